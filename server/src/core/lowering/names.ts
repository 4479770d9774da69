// Resolves the names of one item: its locals and local modules first, then earlier items, then what is built in.
import type { Dialect, Name, PackageType } from '../../syntax/surface.ts';
import { unseenType } from '../built-in-types.ts';
import { BOOL, dataType, type Constructor, type Type } from '../data-types.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Binder, Expr } from '../language.ts';
import { builtInNamed, builtInNames, freeAccessNamed, type BuiltIn } from '../primitives.ts';
import type { Scope, TypeDeclaration, TypeScope } from '../scope.ts';
import { didYouMean } from '../suggest.ts';
import {
  Definitions,
  lazyModule,
  naming,
  own,
  type Frame,
  type Members,
  type Module,
  type Outer,
  type Place,
} from './modules/members.ts';
import { KeptTypes } from './modules/kept-types.ts';
import { filledIn, packageOf, unpacked } from './modules/packages.ts';
import {
  APPLICATION,
  localsAt,
  memberAt,
  moduleAt,
  perhapsOpened,
  typeScopeAt,
  withOpen,
} from './modules/places.ts';
import { lastOf, TypeNames, withoutStdlib } from './type-names.ts';

export { lastOf } from './type-names.ts';

export type Value = Expr | { readonly kind: 'built-in'; readonly builtIn: BuiltIn };

/** Reading a signature lowers types, and a type may name a signature, so one of the two is handed in. */
type PackageReader = (written: PackageType, constrainedTo: readonly Type[], names: Names) => Type;

const MOST_APPLICATIONS = 64;
const DEEPEST_PACKAGE = 4;
const CAPITALISED = /^\p{Lu}/u;

export class Names extends TypeNames {
  /** The globals resolved so far. */
  readonly uses = new Set<string>();
  /** The names being defined without `rec`, which is the likely slip if one of them is not found. */
  readonly beingDefined: string[] = [];
  /** The functions of each item in a cycle through recursive modules. */
  readonly cycle: ReadonlyMap<string, Binder>[] = [];
  readonly keptTypes: KeptTypes;
  private current: Place;
  private applications = 0;
  private packageDepth = 0;

  constructor(
    scope: Scope,
    dialect: Dialect,
    inquiry: Inquiry,
    private readonly readPackage: PackageReader,
    /** Whether a value that nothing defines is an error even in OCaml, as it is in a call that the user asks for. */
    private readonly needsDefinitions = false,
  ) {
    super(dialect, inquiry);
    this.current = { scope, path: scope.modulePath };
    this.keptTypes = new KeptTypes(scope, inquiry.answers.size === 0);
  }

  /** Of the expression being lowered. */
  get place(): Place {
    return this.current;
  }

  get inPrelude(): boolean {
    return this.current.scope.inPrelude;
  }

  /** A name that this item defines, behind the modules around it. */
  qualified(name: string): string {
    const { scope, path } = this.current;
    return withoutStdlib([...(scope.inPrelude ? scope.modulePath : path), name].join('.'));
  }

  at<Result>(place: Place, inside: () => Result): Result {
    const before = this.current;
    this.current = place;
    try {
      return inside();
    } finally {
      this.current = before;
    }
  }

  /** The binder of a pattern `(module M)` has the module's name. */
  bind(binders: readonly Binder[]): void {
    let { frame } = this.current;
    for (const binder of binders) {
      const module = CAPITALISED.test(binder.name) ? naming(binder.name, this.unpacking(binder)) : undefined;
      frame = { binder, module, outer: frame };
    }
    this.current = { ...this.current, frame };
  }

  unbind(binders: readonly Binder[]): void {
    const left = new Set(binders);
    const kept: Frame[] = [];
    let { frame } = this.current;
    for (; frame && left.size > 0; frame = frame.outer)
      if (!frame.binder || !left.delete(frame.binder)) kept.push(frame);
    for (const each of kept.reverse()) frame = { ...each, outer: frame };
    this.current = { ...this.current, frame };
  }

  /** The innermost local of each name, and those that local modules hold. */
  localsInScope(): Binder[] {
    return localsAt(this.current);
  }

  opening<Result>(path: string, inside: () => Result): Result {
    return this.at(withOpen(this.current, moduleAt(this.current, path)), inside);
  }

  withException<Result>(meaning: Constructor, inside: () => Result): Result {
    const part = new Definitions().define('constructors', meaning.name, () => own(meaning));
    return this.at(withOpen(this.current, part), inside);
  }

  withTypes<Result>(types: Iterable<readonly [string, Type]>, inside: () => Result): Result {
    const part = new Definitions();
    for (const [name, type] of types) part.define('types', name, () => own({ name, arity: 0, type }));
    return this.at(withOpen(this.current, part), inside);
  }

  /** In an item of a local structure, `'a` is that item's own, and may be generalised. */
  override typeVariable(name: string | undefined): number {
    const { typeVariables } = this.current;
    if (!typeVariables || name === undefined) return super.typeVariable(name);
    if (!typeVariables.has(name)) typeVariables.set(name, super.typeVariable(undefined));
    return typeVariables.get(name)!;
  }

  /** `F(X).t` is the type of every such application, and we make a new one at each. So its uses must tell which. */
  override typeNamed(written: Name, arity?: number): TypeDeclaration {
    const declared = super.typeNamed(written, arity);
    const { name, type } = declared;
    const isOwn = APPLICATION.test(written.name) && type.kind === 'data' && lastOf(type.data.name) === name;
    return isOwn ? { ...declared, type: { kind: 'variable', id: declared.arity } } : declared;
  }

  /** `constrainedTo` has the type of each of its constraints. */
  packageType(written: PackageType, constrainedTo: readonly Type[]): Type {
    // A signature may hold packages of itself, through recursive modules.
    if (this.packageDepth >= DEEPEST_PACKAGE) return dataType(unseenType(`(module ${written.path.name})`, 0));
    this.packageDepth++;
    try {
      return this.readPackage(written, constrainedTo, this);
    } finally {
      this.packageDepth--;
    }
  }

  /** The module in a local. Without a written signature it has the one that inference finds. */
  unpacking(binder: Binder): Module {
    return lazyModule(() => {
      const anyType = (): Type => ({ kind: 'variable', id: this.typeVariable(undefined) });
      const written = binder.annotations?.find(packageOf);
      if (written) return unpacked(binder, written, anyType);
      const topic = this.inquiry.about(binder.span, `unpack ${binder.name}`);
      const inferred = topic.answer;
      if (!packageOf(inferred)) topic.ask(binder, (type) => packageOf(type) !== undefined);
      return unpacked(binder, inferred ? filledIn(inferred, anyType, anyType, anyType) : anyType(), anyType);
    });
  }

  /** Functors that apply each other could make code without limit. */
  mayApplyFunctor(): boolean {
    return ++this.applications <= MOST_APPLICATIONS;
  }

  value(written: Name): Value {
    return this.valueOf(memberAt(this.current, 'values', written.name), written);
  }

  valueOf(member: Members['values'] | undefined, written: Name): Value {
    const { name, span } = written;
    if (member?.kind === 'own') return member.meaning(span);
    if (member?.kind === 'unseen') return { kind: 'foreign', name: member.name, ...member.why, span };
    const found = member && this.outerValue(member, written);
    if (found) return found;
    if (!this.isStrict) return { kind: 'foreign', name, span };
    throw this.unknown(`\`${name}\``, span, this.hintFor(name));
  }

  /** Whether the program has a value of its own at this path, in the place of the prelude's. */
  redefines(path: string): boolean {
    const member = memberAt(this.current, 'values', path);
    if (member?.kind !== 'outer' || member.scope.cycleMemberAt(member.path)) return true;
    return member.scope.resolveValue(member.path) === undefined
      ? member.path !== path
      : member.scope.preludeName(member.path) !== path;
  }

  protected get scope(): TypeScope {
    return typeScopeAt(this.current);
  }

  private get isStrict(): boolean {
    return (this.dialect === 'atm' || this.needsDefinitions) && !this.current.isInlined;
  }

  private outerValue({ scope, path }: Outer, written: Name): Value | undefined {
    const { span } = written;
    const member = scope.cycleMemberAt(path);
    if (member && 'unanalysed' in member) return { kind: 'foreign', name: written.name, ...member, span };
    if (member) return { kind: 'local', binder: this.cycle[member.index]!.get(member.name)!, span };
    const global = scope.resolveValue(path);
    if (global !== undefined) {
      // Most values are told apart by their type, which spares the question.
      const operator = isLogical(scope.typeOfValue(path)) ? scope.shortCircuitAt(path) : undefined;
      const access = operator
        ? builtInNamed(operator, this.dialect)
        : freeAccessNamed(scope.preludeName(path));
      if (access) return { kind: 'built-in', builtIn: access };
      this.uses.add(global);
      return { kind: 'global', name: global, span };
    }
    const isListed = scope.isUnseen('values', path);
    const builtIn = !isListed && builtInNamed(withoutStdlib(path), this.dialect);
    if (builtIn) return { kind: 'built-in', builtIn };
    const opened = isListed ? undefined : perhapsOpened(this.current, 'values', path);
    if (opened && opened.kind !== 'outer') return this.valueOf(opened, written);
    const foreign = opened?.path ?? scope.foreignName('values', path);
    if (foreign === undefined || (this.isStrict && scope.lacks(path))) return undefined;
    // Without its module, the name could come from anything that is open.
    const isParameter = (isListed || CAPITALISED.test(path)) && scope.isParameter(foreign);
    return { kind: 'foreign', name: foreign, ...(isParameter && { isParameter }), span };
  }

  private hintFor(name: string): string | undefined {
    if (this.beingDefined.includes(name))
      return `To use \`${name}\` in its own definition, write \`let rec\`.`;
    const [, module, last = name] = /^(\p{Lu}.*)\.([^.]+)$/u.exec(name) ?? [];
    if (module === undefined)
      return didYouMean(name, [
        ...this.localsInScope().map((binder) => binder.name),
        ...builtInNames(this.dialect),
      ]);
    const others = moduleAt(this.current, module).listed?.('values');
    return didYouMean(last, others ?? [])?.replace('`', `\`${module}.`);
  }
}

function isLogical(type: Type | undefined): boolean {
  return type?.kind === 'arrow' && type.from.kind === 'data' && type.from.data === BOOL;
}
