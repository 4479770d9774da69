import { outlineModule, outlineSkipped } from '../../core/outline.ts';
import { ItemParser } from '../../syntax/parser.ts';
import type * as Surface from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { shiftSpan } from '../../text/span.ts';
import { NAMESPACES } from '../../engine/names/definitions.ts';
import { spanInText, type Placed, type PlainSource, type Source } from '../../engine/sources.ts';
import { completedAfter } from './half-typed.ts';
import { Table, UNSEEN, within, type Definition, type Module, type Scope, type Space } from './names.ts';
import { readBudgets } from './read-budgets.ts';
import { ExpressionReader } from './read-expressions.ts';
import { readDeclaration, readType, readTypeBody } from './read-types.ts';
import { functorOf, type Reading } from './reading.ts';

/** A structure or a signature, as far as it has been read. */
class Block {
  readonly exports = new Table();
  scope: Scope;
  private latest = new Table();

  constructor(outer: Scope) {
    this.scope = { names: this.latest, outer };
  }

  add(definitions: readonly Definition[]): void {
    for (const each of definitions) for (const table of [this.exports, this.latest]) table.add(each);
  }

  open(module: Module): void {
    this.latest = new Table();
    this.scope = { names: this.latest, outer: { names: module, outer: this.scope } };
  }

  include(module: Module): void {
    this.open(module);
    for (const each of module.all()) this.exports.add(each);
    this.exports.hasGaps ||= module.hasGaps;
  }
}

export class StructureReader {
  private readonly expressions: ExpressionReader;
  private source: Source | undefined;

  constructor(private readonly reading: Reading) {
    this.expressions = new ExpressionReader(reading, (module, scope) => this.module(module, scope));
  }

  /** Gives what the items export. Their starts count from `origin`. */
  structure(items: readonly Placed[], origin: number, outer: Scope): Module {
    const { reading } = this;
    const [site, around] = [reading.site, this.source];
    const block = new Block(outer);
    for (const { start, source } of items) {
      const item = { start: origin + start, end: origin + start + source.text.length };
      const bodies = source.kind === 'module' ? source.bodies : [];
      reading.site = { item, place: (span) => shiftSpan(spanInText(bodies, span), item.start) };
      this.source = source;
      const wanted = source.kind === 'module' ? 'parse' : reading.interest.in(source, item, reading.file);
      if (wanted === 'parse') this.parse(source, block);
      else if (wanted === 'names' && source.kind === 'plain') this.addNames(source, block);
    }
    [reading.site, this.source] = [site, around];
    return block.exports;
  }

  private parse(source: Source, block: Block): void {
    const parsed = source.parse();
    if (parsed.kind === 'parsed') return this.item(parsed.item, block);
    const { reading } = this;
    const { text, dialect } = source;
    const { item } = reading.site;
    reading.site = { item, place: (span) => shiftSpan(span, item.start) };
    const { probe } = reading.interest;
    if (probe && text.includes(probe.name)) return this.halfTyped(source, probe.name, block);
    reading.passOver(item, block.scope);
    if (source.kind === 'plain') return this.addNames(source, block);
    const { role, space, names } = outlineModule(text, dialect);
    if (role !== 'defines') return block[role](UNSEEN);
    block.add(names.map((name) => this.guess(space, name, text)));
  }

  /** It is read as far as the probe. Failing that, any name before the probe may be a local. */
  private halfTyped({ text, dialect }: Source, probe: string, block: Block): void {
    const before = text.slice(0, text.indexOf(probe) + probe.length);
    const parsed = new ItemParser(dialect).parse(completedAfter(before, dialect));
    if (parsed.kind === 'parsed' && this.source?.kind === 'plain') return this.item(parsed.item, block);
    const { reading } = this;
    const words = tokenize(before, dialect).filter(({ kind }) => kind === 'name');
    if (words.pop()?.text !== probe) return;
    const locals = words.map(({ text: name, ...span }) =>
      reading.definitionOf('values', { name, span }, { isLocal: true }),
    );
    const path = /(?:[A-Z][\w']*\.)*$/.exec(before.slice(-200, -probe.length))?.[0] ?? '';
    reading.use('values', { name: path + probe, span: { start: 0, end: 0 } }, within(block.scope, locals));
  }

  private addNames(source: PlainSource, block: Block): void {
    const names = source.names();
    block.add(
      NAMESPACES.flatMap((space) => names[space].map((name) => this.guess(space, name, source.text))),
    );
  }

  /** A definition in an item that has no tree. */
  private guess(space: Space, name: string, text: string): Definition {
    const { reading } = this;
    const { dialect } = reading.file;
    // Completion takes the names of every item, and needs the place of none.
    const span = reading.interest.probe
      ? undefined
      : space === 'values'
        ? outlineSkipped(text, dialect).binders.find((binder) => binder.name === name)?.span
        : tokenize(text, dialect).find((token) => token.text === name);
    return reading.definitionOf(space, { name, span: span ?? { start: 0, end: 0 } });
  }

  private item(item: Surface.Item, block: Block): void {
    const { reading, expressions } = this;
    const { scope, exports } = block;
    switch (item.kind) {
      case 'let':
        return block.add(
          expressions.bindings(item, scope, exports, ({ attributes }, from) =>
            readBudgets(reading, attributes, from, scope),
          ),
        );
      case 'expression':
        return expressions.expression(item.expression, scope);
      case 'external':
        readType(reading, item.type, scope);
        return block.add([reading.define('values', item.name, exports)]);
      case 'module':
        if (item.recursive) return this.recursiveModules(item.bindings, block);
        return block.add(
          item.bindings.map(({ name, value }) =>
            this.named('modules', name, this.module(value, scope), block),
          ),
        );
      case 'module-type':
        return block.add([this.named('signatures', item.name, this.signature(item.type, scope), block)]);
      case 'open':
      case 'include':
        return block[item.kind](this.module(item.module, scope));
      case 'class':
      case 'class-type':
      case 'item-extension':
        return this.reading.passOver(this.reading.site.item, scope);
      default:
        return block.add(readDeclaration(reading, item, scope, exports));
    }
  }

  /** The analyses skip them too. */
  private recursiveModules(bindings: readonly { name: Surface.Name }[], block: Block): void {
    this.reading.passOver(this.reading.site.item, block.scope);
    block.add(bindings.map(({ name }) => this.reading.definitionOf('modules', name)));
  }

  private named(space: Space, name: Surface.Name, members: Module, { exports }: Block): Definition {
    return this.reading.define(space, name, exports, { members: () => members });
  }

  private module(module: Surface.ModuleExpression, scope: Scope): Module {
    const { reading, source } = this;
    switch (module.kind) {
      case 'path':
        return reading.useModule(module, scope);
      case 'struct': {
        const body = source?.kind === 'module' && source.bodies.find(({ at }) => at > module.span.start);
        return body ? this.structure(body.items, reading.site.item.start, scope) : this.unseen(module, scope);
      }
      case 'functor':
        return this.functor(module.parameter, scope, (inner) => this.module(module.body, inner));
      case 'apply': {
        const { functor } = this.module(module.functor, scope);
        if (module.argument)
          reading.constrain(this.module(module.argument, scope), functor?.parameter ?? UNSEEN);
        return functor?.result ?? UNSEEN;
      }
      case 'constraint':
        return reading.constrain(this.module(module.body, scope), this.signature(module.type, scope));
      case 'unpack':
      case 'unsupported':
        return this.unseen(module, scope);
    }
  }

  private functor(
    { name, type }: Surface.FunctorParameter,
    scope: Scope,
    body: (scope: Scope) => Module,
  ): Module {
    const parameter = this.signature(type, scope);
    const bound = name
      ? [this.reading.define('modules', name, new Table(), { members: () => parameter })]
      : [];
    return functorOf(parameter, body(within(scope, bound)));
  }

  private signature(type: Surface.ModuleType | undefined, scope: Scope): Module {
    switch (type?.kind) {
      case undefined:
        return UNSEEN;
      case 'path':
        return this.reading.useModule(type, scope, 'signatures');
      case 'sig': {
        const block = new Block(scope);
        for (const item of type.items) this.signatureItem(item, block);
        return block.exports;
      }
      case 'functor':
        return this.functor(type.parameter, scope, (inner) => this.signature(type.body, inner));
      case 'with': {
        const body = this.signature(type.body, scope);
        for (const constraint of type.constraints) this.constraint(constraint, { names: body }, scope);
        return body;
      }
      case 'typeof':
        return this.module(type.module, scope);
      case 'unsupported':
        return this.unseen(type, scope);
    }
  }

  private constraint(constraint: Surface.WithConstraint, body: Scope, scope: Scope): void {
    const { reading } = this;
    switch (constraint.kind) {
      case 'type':
        reading.use('types', constraint.definition.name, body);
        return void readTypeBody(reading, constraint.definition, scope, new Table());
      case 'module':
        return void reading.constrain(
          reading.useModule(constraint.path, scope),
          reading.useModule(constraint.name, body),
        );
      case 'module-type':
        return void reading.constrain(
          this.signature(constraint.type, scope),
          reading.useModule(constraint.name, body, 'signatures'),
        );
    }
  }

  private signatureItem(item: Surface.SignatureItem, block: Block): void {
    const { scope } = block;
    switch (item.kind) {
      case 'value':
        return this.item({ ...item, kind: 'external', primitive: '' }, block);
      case 'module':
        if (item.recursive) return this.recursiveModules(item.bindings, block);
        return block.add(
          item.bindings.map(({ name, type }) =>
            this.named('modules', name, this.signature(type, scope), block),
          ),
        );
      case 'include':
        return block.include(this.signature(item.type, scope));
      case 'unsupported':
        return block.include(this.unseen(item, scope));
      case 'class':
        return;
      default:
        return this.item(item, block);
    }
  }

  private unseen({ span }: Pick<Surface.Name, 'span'>, scope: Scope): Module {
    this.reading.passOver(this.reading.site.place(span), scope);
    return UNSEEN;
  }
}
