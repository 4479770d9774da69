// The names met in one walk over a file, in an order that renaming does not change, each with the resolver's answer.
import type {
  Definition,
  Environment,
  Located,
  Members,
  Module,
  Place,
  Signature,
} from '../../modules/definitions.ts';
import { named, type Site } from '../../modules/elaborate.ts';
import {
  binding,
  hasGaps,
  moduleAt,
  partsOfStep,
  splitPath,
  stepsOf,
  UNSEEN,
} from '../../modules/modules.ts';
import { asModuleSource } from '../../modules/parts.ts';
import { extended } from '../../modules/structure.ts';
import { spanInFile, spanOf } from '../../modules/written.ts';
import { Slot } from '../../modules/slot.ts';
import type { Source } from '../../modules/sources.ts';
import type { Name } from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';
import type { Span } from '../../text/span.ts';
import type { Neighbours, Occurrence, SourceFile, Space, Target } from './names.ts';

/** Parsing is the slow part, and few items matter to a question about one name. */
export interface Interest {
  reads(source: Source, span: Span): boolean;
  /** Other names are not looked up, unless they are those of modules or signatures. */
  readonly names?: readonly string[];
  /** The file that defines them, if that may be another. */
  readonly home?: string;
  /** For completion: a made-up name. */
  readonly probe?: string;
}

/** Where the made-up name stands. */
export interface Probed {
  readonly space: Space | 'pattern';
  readonly owner: Pick<Environment, 'member' | 'names'>;
  readonly path: readonly string[];
  readonly reading: Reading;
}

/** The keys of the names that a pattern, a group or a structure has defined so far. */
export type Group = Set<string>;

const NOWHERE: Span = { start: 0, end: 0 };

export class Reading {
  readonly occurrences: Occurrence[] = [];
  /** Pairs that must have one name, such as a `val` and its `let`. */
  readonly ties: [Target, Target][] = [];
  /** Why a definition cannot be renamed, by its key. */
  readonly pinned = new Map<string, string>();
  /** Code that we do not understand. */
  readonly unread: Span[] = [];
  /** The items with budgets. A loose one has a name that nothing in its item binds. */
  readonly budgets: { readonly item: Span; readonly isLoose: boolean }[] = [];
  probed: Probed | undefined;
  /** The item in hand. */
  at!: Located;
  /** Whether the walk is inside an expression. */
  isLocal = false;
  private readonly locals = new Set<string>();

  constructor(
    readonly file: SourceFile,
    private readonly neighbours: Neighbours,
    readonly interest: Interest,
    private readonly start: Place,
  ) {}

  get item(): Span {
    return spanOfItem(this.at);
  }

  /** From a span of the item's tree to one of the file. */
  place(span: Span): Span {
    return spanInFile(this.at, span);
  }

  /** For the resolver to elaborate a part of the item in hand. */
  siteIn(environment: Environment): Site {
    return { ...this.at.place, environment, slot: new Slot(), source: asModuleSource(this.at.source) };
  }

  definitionOf(space: Space, { name, span }: Name): Definition {
    return { name, item: this.at, written: { space, name, span } };
  }

  /** `group` has the names that it must differ from, and takes it in. */
  define(space: Space, written: Name, group: Group): Target {
    const target = this.declare(space, written);
    const { name, span } = target;
    const repeats = group.has(`${space} ${name}`);
    this.occurrences.push({ space, name, span, target, role: 'definition', repeats });
    group.add(`${space} ${name}`);
    return target;
  }

  /** The same, without an occurrence. */
  declare(space: Space, written: Name): Target {
    const target = this.targetAt(space, this.definitionOf(space, written))!;
    if (this.isLocal) this.locals.add(target.key);
    return target;
  }

  /** The scope in which these are bound too. */
  within(outer: Environment, targets: readonly Target[]): Environment {
    if (targets.length === 0) return outer;
    const member = (space: Space, name: string): Definition | undefined =>
      targets.findLast((each) => each.space === space && each.name === name)?.definition;
    const keys = targets.map(({ space, name }) => `${space} ${name}`);
    return extended(outer, 'defines', { member, offers: () => 'yes' } as Module, keys);
  }

  withModule(outer: Environment, name: Name, make: () => Module): Environment {
    return binding(outer, name.name, named(name, this.siteIn(outer), make));
  }

  targetOf<In extends Space>(space: In, member: Members[In] | undefined): Target | undefined {
    const definition =
      space === 'modules'
        ? (member as Module | undefined)?.definition?.()
        : space === 'signatures'
          ? (member as Signature | undefined)?.definition
          : (member as Definition | undefined);
    return this.targetAt(space, definition);
  }

  /** Notes each part of a path, and gives what its last one means. `choose` may prefer another field. */
  use<In extends Space>(
    space: In,
    written: Name,
    scope: Environment,
    choose?: (name: string, latest: Definition | undefined) => Definition | undefined,
  ): Members[In] | undefined {
    const whole = this.place(written.span);
    const text = this.file.text.slice(whole.start, whole.end);
    let from = 0;
    const note = <Own extends Space>(
      own: Own,
      name: string,
      modules: readonly string[],
    ): Members[Own] | undefined => {
      const owner = modules.length > 0 ? moduleAt(scope, modules) : scope;
      if (name === this.interest.probe) this.probed ??= { space: own, owner, path: modules, reading: this };
      const find = (): Members[Own] | undefined => {
        const latest = owner.member(own, name);
        return choose && own === 'fields' ? (choose(name, latest as Definition) as Members[Own]) : latest;
      };
      const member = this.wants(own, name) ? find() : undefined;
      const target = this.targetOf(own, member);
      if (target?.definition.isInDoubt) this.pin(target, 'a use of its name may also mean something else');
      if (target && owner === scope && scope.mayBeShadowed?.(own, name))
        this.pin(target, 'it is used where a module that Atmost cannot see is open');
      // The `~-` of `-x` and the `()` of `begin end` are not written.
      const at = text.indexOf(name, from);
      if (at < 0) return member;
      from = at + name.length;
      const span = { start: whole.start + at, end: whole.start + from };
      this.occurrences.push({ space: own, name, span, target, role: 'use' });
      return member;
    };
    const noteSteps = (steps: readonly string[]): void =>
      steps.forEach((step, index) => {
        const [name = '', ...applied] = partsOfStep(step);
        let functor = note('modules', name, steps.slice(0, index));
        for (const argument of applied.map(stepsOf)) {
          noteSteps(argument);
          functor = this.apply(functor ?? UNSEEN, moduleAt(scope, argument));
        }
      });
    if (space === 'modules') {
      noteSteps(stepsOf(written.name));
      return moduleAt(scope, stepsOf(written.name)) as Members[In];
    }
    const { modules, name } = splitPath(written.name);
    noteSteps(modules);
    return note(space, name, modules);
  }

  /** Such code may match a module that it names against any signature. The span is the file's. */
  passOver(span: Span, scope: Environment): void {
    this.unread.push(span);
    const tokens = tokenize(this.file.text.slice(span.start, span.end), this.file.dialect);
    tokens.forEach(({ kind, text }, index) => {
      if (kind !== 'capitalised' || tokens[index - 1]?.text === '.') return;
      if (tokens[index + 1]?.text === '.' && tokens[index + 2]?.kind !== 'capitalised') return;
      for (const space of ['modules', 'signatures'] as const)
        this.pinAll(
          contentsOf(space, scope.member(space, text)),
          `code that is not analysed uses \`${text}\``,
        );
    });
  }

  pin({ key }: Target, reason: string): void {
    if (!this.pinned.has(key)) this.pinned.set(key, reason);
  }

  pinAll(module: Module | undefined, reason: string): void {
    if (!module || !this.isRenaming) return;
    const parameter = module.parameter?.();
    if (parameter) for (const part of [parameter, resultOf(module, parameter)]) this.pinAll(part, reason);
    for (const [space, name] of this.wantedIn(module)) {
      const member = module.member(space, name);
      const target = this.targetOf(space, member);
      const matters = target?.file && (target.file === this.file || target.file.id === this.interest.home);
      if (!matters || this.pinned.has(target.key)) continue;
      this.pin(target, reason);
      this.pinAll(contentsOf(space, member), reason);
    }
  }

  apply(functor: Module, argument: Module): Module {
    this.match(argument, functor.parameter?.() ?? UNSEEN);
    return resultOf(functor, argument);
  }

  /** Ties each name of the signature to the module's. */
  match(module: Module, signature: Module): void {
    if (!this.isRenaming) return;
    const [own, asked] = [module.parameter?.(), signature.parameter?.()];
    if (own && asked) {
      this.match(asked, own);
      return this.match(resultOf(module, asked), resultOf(signature, asked));
    }
    if (hasGaps(signature)) this.pinAll(module, 'a signature that Atmost cannot see may ask for it');
    for (const [space, name] of this.wantedIn(signature)) {
      const [inModule, inSignature] = [module.member(space, name), signature.member(space, name)];
      const [defined, declared] = [this.targetOf(space, inModule), this.targetOf(space, inSignature)];
      if (!declared) continue;
      if (!defined) this.pin(declared, 'a module that Atmost cannot see has to define it');
      else if (defined.key !== declared.key) this.ties.push([defined, declared]);
      const inner = contentsOf(space, inSignature);
      if (inner && defined?.key !== declared.key) this.match(contentsOf(space, inModule) ?? UNSEEN, inner);
    }
  }

  /** The names of a module that bear on the question. */
  wantedIn(module: Module): [Space, string][] {
    return [...new Set(module.names?.())]
      .map((key): [Space, string] => [
        key.slice(0, key.indexOf(' ')) as Space,
        key.slice(key.indexOf(' ') + 1),
      ])
      .filter(([space, name]) => this.wants(space, name));
  }

  /** Ties and pins matter only to a question about certain names. */
  get isRenaming(): boolean {
    return (this.interest.names?.length ?? 0) > 0;
  }

  private wants(space: Space, name: string): boolean {
    return space === 'modules' || space === 'signatures' || (this.interest.names?.includes(name) ?? true);
  }

  private targetAt(space: Space, definition: Definition | undefined): Target | undefined {
    const home = definition?.file ?? definition?.item?.place.home;
    if (!definition || !home) return undefined;
    const { item, name, written } = definition;
    const { locals } = this;
    const file =
      home === this.start.home
        ? this.file
        : home.inPrelude
          ? undefined
          : this.neighbours.read(home.fileId ?? '');
    let span = item ? undefined : NOWHERE;
    // The place may take parsing, and completion has no use for it.
    return {
      space,
      name,
      file,
      definition,
      item: item ? spanOfItem(item) : NOWHERE,
      get span() {
        return (span ??= spanOf(space, { ...definition, item: item! }));
      },
      get key() {
        return `${file?.id ?? `prelude ${this.item.end}`} ${this.span.start} ${space} ${name}`;
      },
      get isLocal() {
        return written !== undefined && locals.has(this.key);
      },
    };
  }
}

function spanOfItem({ source, place: { origin } }: Located): Span {
  return { start: origin.start, end: origin.start + source.text.length };
}

/** Of a module or a signature. */
export function contentsOf<In extends Space>(space: In, member: Members[In] | undefined): Module | undefined {
  if (space === 'signatures')
    return (member as Signature | undefined)?.({ slot: new Slot(), modulePath: [] });
  return space === 'modules' ? (member as Module | undefined) : undefined;
}

function resultOf(functor: Module, argument: Module): Module {
  return functor.apply?.(argument, new Slot()) ?? UNSEEN;
}
