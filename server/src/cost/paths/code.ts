// Functions whose code is known, and the definitions that they belong to.
import type { Poly } from '../../algebra/poly.ts';
import type { Allowance } from '../../algebra/work.ts';
import type { Binder, Binding, Definition, Expr, ExprOf, Group } from '../../core/language.ts';
import { children, freeBinders } from '../../core/traverse.ts';
import type { System } from '../../solver/system.ts';
import type { Span } from '../../text/span.ts';
import type { TypedGroup } from '../sizes/loss.ts';
import type { ResultSize, Summary } from '../summary/summary.ts';
import type { Shape } from '../sizes/shape.ts';
import { layoutOf, outwardsFrom } from '../layout.ts';
import { identity, newIdentity } from '../sizes/head.ts';
import type { CellHead, Head } from '../sizes/head.ts';
import { ANYTHING, node } from '../sizes/sized.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import { bind, lookUp } from './patterns.ts';
import type { Environment } from './patterns.ts';

/** What later definitions know of an earlier one. */
export interface Global {
  readonly name: string;
  readonly source: { readonly owner: Owner; readonly definition: Definition };
  readonly traits: ReadonlySet<Trait>;
  readonly summary: Summary;
  /** The rest of its summary, which is worked out when a caller first needs a size of its result. */
  readonly resultSizes: () => readonly ResultSize[];
  /** The shape of the tuple of its arguments, whose sizes the summary numbers. */
  readonly input: Shape;
  /** How much code a use of it brings along. */
  readonly weight: number;
  /** Its value; or, where that has sizes to be solved for, the system that computes it. */
  readonly value: () => Sized | Instance;
}

/**
 * What running some code may involve. It `acts` if it has an effect or reads a cell. It `compares` whole values,
 * which looks into their mutable parts and raises on functions. It `fails` if it may raise where its paths do not
 * show that. It `sees mutable` data, or `sees any`, of a type that is not known. What it does may hang on what it
 * `reads` from outside the program, on mutable state that it `consults`, or on code that it `runs unseen`.
 */
export type Trait =
  'acts' | 'compares' | 'fails' | 'sees mutable' | 'sees any' | 'reads' | 'consults' | 'runs unseen';

export interface Owner extends TypedGroup {
  /** A name that is missing was not analysed, or is `inDoubt`. */
  readonly globals: ReadonlyMap<string, Global>;
  readonly inDoubt: readonly string[];
  readonly codes: Map<Expr, Code>;
  /** Greater than that of any group that it uses. */
  readonly depth: number;
  /** Of its callees that have unknowns, those whose code it has run. */
  readonly hasRun: Set<Global['source']>;
  /** The systems that it keeps for all callers. Nothing, for one that was too much to build. */
  readonly shared: Map<string, Instance | undefined>;
  /** It pays for all that is worked out about its code until its summaries are there. */
  readonly allowance: Allowance;
  /** It or something that it uses has a summary with unknowns, so it matters whether callees' code is run. */
  readonly meetsUnknowns: boolean;
  /** It has a settled bound only where the code of its callees is run. */
  needsCode: boolean;
}

export interface Code {
  readonly key: string;
  readonly fun: ExprOf<'fun'>;
  readonly owner: Owner;
  readonly captured: readonly Binder[];
  /** Local functions that it does not capture but makes again, from what they captured: lambda lifting. */
  readonly lifted: readonly { readonly binder: Binder; readonly code: Code }[];
  /** Of the closures that are known to lie inside each other in its own. */
  readonly depth: number;
  /** The `let rec` that it belongs to, if that is recursive. All its functions capture the same values. */
  readonly siblings?: readonly Binding[];
  /** It names itself only in the closures that it returns, as a sequence does, so it can be run in place. */
  readonly isLazy: boolean;
  readonly weight: number;
}

/** A function at one shape of arguments. */
export interface Instance {
  readonly kind: 'instance';
  readonly system: System;
  readonly code?: Code;
  input: Shape;
  result: Shape;
  /** The cells whose contents are the last parts of its input and of its result. */
  readonly cells?: readonly CellHead[];
  /** The declared costs and the notes that its cost rests on. */
  readonly trusts: Set<Trust>;
  runsUnknownCode: boolean;
  /** It took a callee's summary, though the arguments say more than that could know. */
  mayImprove: boolean;
}

export type CodeHead = Extract<Head, { kind: 'code' }> & (Closure | Trusted | Summarised | Printing);

/** Its fields are the captured values, then the arguments so far. */
export interface Closure {
  readonly role: 'closure';
  readonly code: Code;
  /** It was named inside its own `let rec`, so a call of it is a recursive call. */
  readonly inner: boolean;
}

/** A function whose cost is taken on trust. Its fields are the function, then the arguments so far. */
export interface Trusted {
  readonly role: 'trusted';
  readonly trust: Trust;
}

/** A definition that may be called by its summary. Its fields are the function, then the arguments so far. */
export interface Summarised {
  readonly role: 'summarised';
  /** As the caller knows it. */
  readonly name: string;
  readonly global: Global;
}

/** One of the natives that take a format, on its way through its arguments. They are its fields. */
export interface Printing {
  readonly role: 'printing';
  /**
   * - `collect` takes a continuation and a format, and becomes `take`.
   * - `take` has the continuation, takes the format's arguments, and passes on a `print`.
   * - `print` has those arguments, and takes a channel and a place for the text.
   * - `printf` has what stands for it if the format is not known, takes any channel and a format, and becomes `output`.
   * - `output` has the channel, and takes the format's arguments.
   */
  readonly step: 'collect' | 'take' | 'print' | 'printf' | 'output' | '^^';
  readonly name: string;
  /** With how many fields it acts. */
  readonly arity: number;
  /** For each argument of the format: `a` or `t` if it is called, and otherwise `.`. */
  readonly letters: string;
}

export interface Trust {
  readonly name: string;
  readonly arity: number;
  /** What the prelude says of its cost, such as `amortised`. */
  readonly note?: string;
  /** The declared cost, if there is one. */
  readonly costAt?: (args: readonly Sized[]) => Poly;
}

/** Heavier functions are solved once; lighter ones are evaluated at each call, which keeps their paths apart. */
export const HEAVIEST_INLINED = 120;
/** Sizes keep only a few levels, so a longer chain of local functions is lifted. */
const DEEPEST_CAPTURED = 2;

export function closureNode(code: Code, inner: boolean, fields: readonly Sized[]): Node {
  const head: CodeHead = {
    kind: 'code',
    role: 'closure',
    code,
    inner,
    key: `${code.key}${inner ? '*' : '+'}${fields.length}`,
  };
  return node(head, fields);
}

export function trustedNode(trust: Trust, fields: readonly Sized[]): Node {
  const head: CodeHead = { kind: 'code', role: 'trusted', trust, key: `${identity(trust)}!${fields.length}` };
  return node(head, fields);
}

export function summarisedNode(name: string, global: Global, fields: readonly Sized[]): Node {
  const key = `${identity(global.summary)}~${name}~${fields.length}`;
  const head: CodeHead = { kind: 'code', role: 'summarised', name, global, key };
  return node(head, fields);
}

export function codeHeadOf(value: Sized): CodeHead | undefined {
  return value.kind === 'node' && value.head.kind === 'code' ? (value.head as CodeHead) : undefined;
}

export function closureOf(fun: ExprOf<'fun'>, owner: Owner, environment: Environment): Node {
  return closureIn(codeOf(fun, owner), environment);
}

function closureIn(code: Code, environment: Environment): Node {
  return closureNode(
    code,
    false,
    code.captured.map((binder) => lookUp(environment, binder)),
  );
}

/** The environment with the functions of a `let rec` in it. */
export function withRecursive(
  bindings: readonly Binding[],
  owner: Owner,
  environment: Environment,
  inner = false,
): Environment {
  // Cyclic data has no size.
  if (bindings.some(({ value }) => value.kind !== 'fun'))
    return bindings.reduce((scope, { binder }) => bind(scope, binder, ANYTHING), environment);
  const codes = bindings.map(({ value }) => codeOf(value as ExprOf<'fun'>, owner, bindings));
  const captured = codes[0]!.captured.map((binder) => lookUp(environment, binder));
  return codes.reduce(
    (scope, code, i) => bind(scope, bindings[i]!.binder, closureNode(code, inner, captured)),
    environment,
  );
}

/** The environment of a function's body. */
export function entering(
  { captured, lifted, siblings, owner, fun }: Code,
  values: readonly Sized[],
): Environment {
  let environment: Environment;
  let next = 0;
  for (const binder of captured) environment = bind(environment, binder, values[next++]!);
  for (const { binder, code } of lifted)
    environment = bind(environment, binder, closureIn(code, environment));
  if (siblings) environment = withRecursive(siblings, owner, environment, true);
  for (const binder of fun.parameters) environment = bind(environment, binder, values[next++]!);
  return environment;
}

export function weightOf(expr: Expr, owner: Owner): number {
  const own = expr.kind === 'global' ? (owner.globals.get(expr.name)?.weight ?? 1) : 1;
  return children(expr).reduce((sum, child) => sum + weightOf(child, owner), own);
}

export function codeOf(fun: ExprOf<'fun'>, owner: Owner, bindings?: readonly Binding[]): Code {
  const known = owner.codes.get(fun);
  if (known) return known;
  const free = new Set<Binder>();
  for (const { value } of bindings ?? [{ value: fun }])
    for (const binder of freeBinders(value)) free.add(binder);
  const isRecursive = bindings?.filter(({ binder }) => free.delete(binder)).length;
  const { captured, lifted, depth } = capturesOf(fun, [...free], owner);
  const code = {
    key: newIdentity(),
    fun,
    owner,
    captured,
    lifted,
    depth,
    siblings: isRecursive ? bindings : undefined,
    isLazy: bindings?.length === 1 && defersRecursion(fun.body, bindings[0]!.binder, fun.parameters.length),
    weight: weightOf(fun, owner),
  };
  owner.codes.set(fun, code);
  return code;
}

function capturesOf(fun: Expr, free: Binder[], owner: Owner): Pick<Code, 'captured' | 'lifted' | 'depth'> {
  const captured = new Set<Binder>();
  const lifted: Code['lifted'][number][] = [];
  let depth = 1;
  for (const binder of free) {
    const code = codeNamed(binder, fun, owner);
    if (code && code.depth > DEEPEST_CAPTURED) {
      lifted.push({ binder, code });
      for (const inner of code.captured) captured.add(inner);
      depth = Math.max(depth, code.depth);
    } else {
      captured.add(binder);
      depth = Math.max(depth, 1 + (code?.depth ?? 0));
    }
  }
  return { captured: [...captured], lifted, depth };
}

/** The local function that a name stands for in `user`, unless that is part of its definition. */
function codeNamed(name: Binder, user: Expr, owner: Owner): Code | undefined {
  if (owner.types.ofBinder(name).kind !== 'arrow') return undefined;
  const layout = layoutOf(owner);
  const { value, siblings } = layout.bindings.get(name) ?? {};
  if (value?.kind !== 'fun' || siblings?.some((each) => each.value.kind !== 'fun')) return undefined;
  if (siblings)
    for (const outer of outwardsFrom(user, layout))
      if (layout.bindings.get(outer)?.siblings === siblings) return undefined;
  return codeOf(value, owner, siblings);
}

/** Whether the function is named only in partial applications that are put straight into data. */
function defersRecursion(expr: Expr, self: Binder, arity: number): boolean {
  const isDeferred = (field: Expr): field is ExprOf<'apply'> =>
    field.kind === 'apply' &&
    field.callee.kind === 'local' &&
    field.callee.binder === self &&
    field.arguments.length < arity;
  if (expr.kind === 'local') return expr.binder !== self;
  const defers = (part: Expr): boolean => defersRecursion(part, self, arity);
  return children(expr).every((part) =>
    expr.kind === 'construct' && isDeferred(part) ? part.arguments.every(defers) : defers(part),
  );
}

export function definitionAt({ start, end }: Span, group: Group): Definition | undefined {
  return group.definitions.find(({ value }) => value.span.start <= start && end <= value.span.end);
}
