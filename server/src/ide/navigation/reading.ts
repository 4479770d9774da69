import { tokenize } from '../../syntax/tokens.ts';
import type { Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { splitPath } from '../../engine/names/modules.ts';
import type { PlainSource } from '../../engine/sources.ts';
import { lookUp, Table, UNSEEN } from './names.ts';
import type { Definition, Module, Occurrence, Scope, SourceFile, Space } from './names.ts';

/** Says what to make of an item. Parsing is the slow part, and few items matter to a question about one name. */
export interface Interest {
  in(source: PlainSource, span: Span, file: SourceFile): 'parse' | 'names' | 'nothing';
  /** For completion: a made-up name, and who is told what could stand in its place. */
  readonly probe?: {
    readonly name: string;
    found(space: Space | 'pattern', scope: Scope, path: string[]): void;
  };
}

/** The names met in one walk over a file, in an order that renaming does not change. */
export class Reading {
  readonly occurrences: Occurrence[] = [];
  /** Pairs that must have one name, such as a `val` and its `let`. */
  readonly ties: [Definition, Definition][] = [];
  /** Why a definition cannot be renamed, by its key. */
  readonly pinned = new Map<string, string>();
  /** Code that we do not understand. */
  readonly unread: Span[] = [];
  /** The items with budgets. A loose one has a name that nothing in its item binds. */
  readonly budgets: { readonly item: Span; readonly isLoose: boolean }[] = [];
  /** The item in hand, and the way from the spans of its tree to those of the file. */
  site: { readonly item: Span; place(span: Span): Span } = {
    item: { start: 0, end: 0 },
    place: (span) => span,
  };

  constructor(
    readonly file: SourceFile,
    readonly interest: Interest,
  ) {}

  /** `group` has the names that it must differ from, and takes it in. */
  define(space: Space, written: Name, group: Table, more: Partial<Definition> = {}): Definition {
    const definition = this.definitionOf(space, written, more);
    const { name, span } = definition;
    const repeats = group.get(space, name) !== undefined;
    this.occurrences.push({ space, name, span, target: definition, role: 'definition', repeats });
    group.add(definition);
    return definition;
  }

  definitionOf(space: Space, written: Name, more: Partial<Definition> = {}): Definition {
    const { file, site } = this;
    const [{ name }, span] = [written, site.place(written.span)];
    const key = `${file.id} ${span.start} ${space} ${name}`;
    return { key, space, name, file, span, item: site.item, isLocal: false, ...more };
  }

  /** Notes each part of a path, and gives what its last one means. `choose` may prefer a namesake. */
  use(
    space: Space,
    written: Name,
    scope: Scope,
    choose = (latest: Definition): Definition => latest,
  ): Definition | undefined {
    const { modules, name } = splitPath(written.name);
    const whole = this.site.place(written.span);
    if (/\w\(/.test(written.name)) return void this.passOver(whole, scope);
    const text = this.file.text.slice(whole.start, whole.end);
    let [inner, from] = [scope, 0];
    let target: Definition | undefined;
    for (const [index, part] of [...modules, name].entries()) {
      const own = index < modules.length ? 'modules' : space;
      if (part === this.interest.probe?.name) this.interest.probe.found(own, inner, modules);
      const { found, isDoubtful } = lookUp(inner, own, part);
      target = found && index === modules.length ? choose(found) : found;
      if (target && isDoubtful) this.pin(target, 'it is used where a module that Atmost cannot see is open');
      inner = { names: target?.members?.() ?? UNSEEN };
      // The `~-` of `-x` and the `()` of `begin end` are not written.
      const at = text.indexOf(part, from);
      if (at < 0) continue;
      from = at + part.length;
      const span = { start: whole.start + at, end: whole.start + from };
      this.occurrences.push({ space: own, name: part, span, target, role: 'use' });
    }
    return target;
  }

  useModule(written: Name, scope: Scope, space: Space = 'modules'): Module {
    return this.use(space, written, scope)?.members?.() ?? UNSEEN;
  }

  /** Such code may match a module that it names against any signature. The span is the file's. */
  passOver(span: Span, scope: Scope): void {
    this.unread.push(span);
    const tokens = tokenize(this.file.text.slice(span.start, span.end), this.file.dialect);
    tokens.forEach(({ kind, text }, index) => {
      if (kind !== 'capitalised' || tokens[index - 1]?.text === '.') return;
      for (const space of ['modules', 'signatures'] as const) {
        const members = lookUp(scope, space, text).found?.members;
        const isWhole = tokens[index + 1]?.text !== '.' || tokens[index + 2]?.kind === 'capitalised';
        if (members && isWhole) this.pinAll(members(), `code that is not analysed uses \`${text}\``);
      }
    });
  }

  pin({ key }: Definition, reason: string): void {
    if (!this.pinned.has(key)) this.pinned.set(key, reason);
  }

  pinAll(module: Module, reason: string): void {
    for (const part of module.functor ? Object.values(module.functor) : []) this.pinAll(part, reason);
    for (const member of module.all()) {
      if (member.file !== this.file || this.pinned.has(member.key)) continue;
      this.pin(member, reason);
      if (member.members) this.pinAll(member.members(), reason);
    }
  }

  /** The module as the signature shows it. */
  constrain(module: Module, signature: Module): Module {
    if (module.functor && signature.functor) {
      this.constrain(signature.functor.parameter, module.functor.parameter);
      const result = this.constrain(module.functor.result, signature.functor.result);
      return functorOf(signature.functor.parameter, result);
    }
    if (signature.hasGaps) this.pinAll(module, 'a signature that Atmost cannot see may ask for it');
    const shown = signature.all().map((declared): Definition => {
      const defined = module.get(declared.space, declared.name);
      if (!defined) {
        this.pin(declared, 'a module that Atmost cannot see has to define it');
        if (declared.members)
          this.pinAll(declared.members(), 'a module that Atmost cannot see has to define it');
        return declared;
      }
      this.ties.push([defined, declared]);
      if (!defined.members || !declared.members) return defined;
      const members = this.constrain(defined.members(), declared.members());
      return { ...defined, members: () => members };
    });
    return new Table([...(signature.hasGaps ? module.all() : []), ...shown], signature.hasGaps);
  }
}

export function functorOf(parameter: Module, result: Module): Module {
  return { get: () => undefined, all: () => [], hasGaps: false, functor: { parameter, result } };
}
