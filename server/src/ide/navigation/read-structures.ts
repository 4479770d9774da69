// Walks items, modules and signatures. What is visible at each place, and what a module holds, is the resolver's to say.
import type { Environment, Module, Place } from '../../modules/definitions.ts';
import {
  bodyOf,
  instanceOf,
  itemsOf,
  moduleOf,
  parameterOf,
  signatureOf,
  type Site,
} from '../../modules/elaborate.ts';
import { binding, NO_NAMES, UNSEEN } from '../../modules/modules.ts';
import type { Interface } from '../../modules/interface.ts';
import { itemOf } from '../../modules/parts.ts';
import { extended } from '../../modules/structure.ts';
import type { Placed, Source } from '../../modules/sources.ts';
import { ItemParser } from '../../syntax/parser.ts';
import type * as Surface from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { completedAfter } from './half-typed.ts';
import { readBudgets } from './read-budgets.ts';
import { readClasses, readClassTypes, readObject } from './read-classes.ts';
import { ExpressionReader } from './read-expressions.ts';
import { readDeclaration, readPackage, readType, readTypeBody } from './read-types.ts';
import { contentsOf, type Group, type Reading } from './reading.ts';

export class StructureReader {
  private readonly expressions: ExpressionReader;

  constructor(private readonly reading: Reading) {
    this.expressions = new ExpressionReader(reading, {
      module: (module, scope) => this.module(module, scope),
      object: (body, scope) => readObject(this.expressions, body, scope),
    });
  }

  structure(items: readonly Placed[], around: Place): Module {
    const { reading } = this;
    const outer = reading.at;
    const { structure } = bodyOf(items, around);
    const group: Group = new Set();
    structure.entries().forEach(({ environment }, index) => {
      const { start, source } = items[index]!;
      reading.at = {
        source,
        place: { ...around, environment, origin: { start: around.origin.start + start } },
      };
      if (!reading.isLocal && !reading.interest.reads(source, reading.item)) return;
      const parsed = source.parse();
      if (parsed.kind === 'parsed') this.item(parsed.item, environment, group);
      else this.broken(source, environment);
    });
    reading.at = outer;
    return structure;
  }

  /** The items of an .mli. Gives its signature. */
  interface(written: Interface, around: Place): Module {
    const { reading } = this;
    const structure = written.structureAt(around);
    const group: Group = new Set();
    structure.entries().forEach(({ environment }, index) => {
      const { start, source, parse } = written.items()[index]!;
      reading.at = { source: source(), place: { ...around, environment, origin: { start } } };
      if (!reading.interest.reads(reading.at.source, reading.item)) return;
      const parsed = parse();
      if (parsed.kind === 'parsed') this.signatureItem(parsed.item, environment, group);
      else reading.passOver(reading.item, environment);
    });
    return structure;
  }

  /** It is read as far as the probe. Failing that, any name before the probe may be a local. */
  private broken({ kind, text, dialect }: Source, scope: Environment): void {
    const { reading } = this;
    const { probe } = reading.interest;
    if (!probe || !text.includes(probe)) return reading.passOver(reading.item, scope);
    const before = text.slice(0, text.indexOf(probe) + probe.length);
    const parsed = new ItemParser(dialect).parse(completedAfter(before, dialect));
    if (parsed.kind === 'parsed' && kind === 'plain') return this.item(parsed.item, scope, new Set());
    const words = tokenize(before, dialect).filter((token) => token.kind === 'name');
    if (words.pop()?.text !== probe) return;
    const locals = this.expressions.locally(() =>
      words.map(({ text: name, start, end }) => reading.declare('values', { name, span: { start, end } })),
    );
    const path = /(?:[A-Z][\w']*\.)*$/.exec(before.slice(-200, -probe.length))?.[0] ?? '';
    reading.use('values', { name: path + probe, span: { start: 0, end: 0 } }, reading.within(scope, locals));
  }

  private item(item: Surface.Item, scope: Environment, group: Group): void {
    const { reading, expressions } = this;
    switch (item.kind) {
      case 'let':
        return void expressions.bindings(item, scope, group, ({ attributes }, from) =>
          readBudgets(reading, attributes, from, scope),
        );
      case 'expression':
        return expressions.locally(() => expressions.expression(item.expression, scope));
      case 'external':
        readType(reading, item.type, scope);
        return void reading.define('values', item.name, group);
      case 'class':
        return readClasses(expressions, item.classes, scope, group);
      case 'class-type':
        return readClassTypes(expressions, item.classes, scope, group);
      case 'item-extension':
        return reading.passOver(reading.item, scope);
      case 'module':
        return this.modules(
          item.bindings.map(({ name, value }) => ({
            name,
            read: (inner) => this.module(value, inner),
            make: (site) => moduleOf(value, site),
          })),
          item.recursive,
          scope,
          group,
        );
      case 'module-type':
        if (item.type) this.signature(item.type, scope);
        return void reading.define('signatures', item.name, group);
      case 'open':
        return void this.module(item.module, scope);
      case 'include':
        return this.include(this.module(item.module, scope), group);
      default:
        return readDeclaration(reading, item, scope, group);
    }
  }

  private include(module: Module, group: Group): void {
    if (!this.reading.isRenaming) return;
    for (const [space, name] of this.reading.wantedIn(module)) group.add(`${space} ${name}`);
  }

  private modules(
    bindings: readonly { name: Surface.Name; read(scope: Environment): Module; make(site: Site): Module }[],
    isRecursive: boolean,
    scope: Environment,
    group: Group,
  ): void {
    const { reading } = this;
    const site = reading.siteIn(scope);
    let inner = scope;
    for (const { name, make } of isRecursive ? bindings : [])
      inner = reading.withModule(inner, name, () => make({ ...site, environment: inner }));
    for (const { name, read } of bindings) {
      reading.define('modules', name, group);
      read(inner);
    }
  }

  private module(module: Surface.ModuleExpression, scope: Environment): Module {
    const { reading } = this;
    const site = reading.siteIn(scope);
    switch (module.kind) {
      case 'path':
        return reading.use('modules', module, scope) ?? UNSEEN;
      case 'struct':
        return this.structure(itemsOf(module, site.source), site);
      case 'functor':
        this.module(module.body, this.parameter(module.parameter, scope));
        break;
      case 'apply': {
        const functor = this.module(module.functor, scope);
        return reading.apply(functor, module.argument ? this.module(module.argument, scope) : UNSEEN);
      }
      case 'constraint':
        reading.match(this.module(module.body, scope), this.signature(module.type, scope));
        break;
      case 'unpack':
        this.expressions.locally(() => this.expressions.expression(module.value, scope));
        if (module.type) readPackage(reading, module.type, scope);
        break;
      case 'unsupported':
        reading.passOver(reading.place(module.span), scope);
    }
    return moduleOf(module, site);
  }

  /** Gives the scope of the functor's body. */
  private parameter(parameter: Surface.FunctorParameter, scope: Environment): Environment {
    const { name, type } = parameter;
    if (type) this.signature(type, scope);
    if (name) this.reading.define('modules', name, new Set());
    return binding(scope, name?.name, parameterOf(parameter, this.reading.siteIn(scope)));
  }

  private signature(type: Surface.ModuleType, scope: Environment): Module {
    const { reading } = this;
    const site = reading.siteIn(scope);
    switch (type.kind) {
      case 'path':
        reading.use('signatures', type, scope);
        break;
      case 'sig': {
        const structure = signatureOf(type.items, site);
        const group: Group = new Set();
        structure
          .entries()
          .forEach(({ environment }, index) => this.signatureItem(type.items[index]!, environment, group));
        return structure;
      }
      case 'functor':
        this.signature(type.body, this.parameter(type.parameter, scope));
        break;
      case 'with': {
        const body = extended(NO_NAMES, 'open', this.signature(type.body, scope));
        for (const constraint of type.constraints) this.constraint(constraint, body, scope);
        break;
      }
      case 'typeof':
        this.module(type.module, scope);
        break;
      case 'unsupported':
        reading.passOver(reading.place(type.span), scope);
    }
    return instanceOf(type, site);
  }

  private constraint(constraint: Surface.WithConstraint, body: Environment, scope: Environment): void {
    const { reading } = this;
    switch (constraint.kind) {
      case 'type':
        reading.use('types', constraint.definition.name, body);
        return void readTypeBody(reading, constraint.definition, scope, new Set());
      case 'module': {
        const declared = reading.use('modules', constraint.name, body) ?? UNSEEN;
        return reading.match(reading.use('modules', constraint.path, scope) ?? UNSEEN, declared);
      }
      case 'module-type': {
        const declared = contentsOf('signatures', reading.use('signatures', constraint.name, body)) ?? UNSEEN;
        return reading.match(this.signature(constraint.type, scope), declared);
      }
    }
  }

  private signatureItem(item: Surface.SignatureItem, scope: Environment, group: Group): void {
    const { reading } = this;
    switch (item.kind) {
      case 'module':
        return this.modules(
          item.bindings.map(({ name, type }) => ({
            name,
            read: (inner) => this.signature(type, inner),
            make: (site) => instanceOf(type, site),
          })),
          item.recursive,
          scope,
          group,
        );
      case 'include':
        return this.include(this.signature(item.type, scope), group);
      case 'unsupported':
        return reading.passOver(reading.place(item.span), scope);
      case 'module-type':
      case 'open':
        return this.item(item, scope, group);
      default:
        return this.item(itemOf(item), scope, group);
    }
  }
}
