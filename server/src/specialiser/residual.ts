// The code that remains. It starts with one statement for each operation, in the order of evaluation, which
// is why no work is duplicated, dropped or moved.
import { FALSE, TRUE, type Constructor, type Label } from '../core/data-types.ts';
import type { Binder, Expr, Literal, Pattern, Primitive } from '../core/language.ts';

export interface Variable {
  /** Later variables have greater ones. */
  readonly id: number;
  /** The first of the user's names that it was bound to. */
  name?: string;
}

export interface Term {
  readonly operator: Operator;
  /** Evaluated before all else, in an order that OCaml does not fix. */
  operands: Term[];
  /** The operator and its blocks cannot fail or run for ever, and neither read nor change any state. */
  readonly isPure: boolean;
}

export type Labels = readonly (Label | undefined)[];

export type Operator =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'literal'; readonly literal: Literal; readonly isFormat: boolean }
  | { readonly kind: 'library'; readonly name: string }
  | { readonly kind: 'primitive'; readonly name: Primitive }
  /** The first operand is the function. */
  | { readonly kind: 'apply'; readonly labels: Labels }
  | { readonly kind: 'call'; readonly callee: ResidualFunction }
  | { readonly kind: 'tuple' | 'raise' }
  /** An open list's last operand is its tail. */
  | { readonly kind: 'list'; readonly isOpen: boolean }
  | { readonly kind: 'construct'; readonly constructor: Constructor }
  | { readonly kind: 'field' | 'set-field'; readonly constructor: Constructor; readonly index: number }
  | { readonly kind: 'tick'; readonly amount: bigint }
  | { readonly kind: 'fun'; readonly parameters: Variable[]; readonly labels: Labels; readonly body: Block }
  | { readonly kind: 'lazy'; readonly body: Block }
  /** A cyclic value, whose body uses the statement's own target. */
  | { readonly kind: 'cycle'; readonly body: Block }
  | { readonly kind: 'match'; readonly arms: readonly Arm[] }
  | {
      readonly kind: 'try';
      readonly body: Block;
      readonly handlers: readonly Arm[];
      /** Takes the body's results, out of the handlers' reach. */
      readonly then?: { targets: Variable[]; readonly body: Block };
    };

/** One pattern for each operand, unless it is not tested. */
export interface Patterns {
  readonly patterns: readonly (Pattern | undefined)[];
  /** For their names, and for each record whose mutable fields they name. */
  readonly variables: ReadonlyMap<Binder | Pattern, Variable>;
}

export interface Arm extends Patterns {
  readonly guard?: Block;
  readonly body: Block;
}

export interface Statement {
  /** One for each of the term's results. A term with none has type `unit`. */
  targets: Variable[];
  /** If it takes its one result apart. The targets are then the variables of the pattern. */
  readonly destructures?: Patterns;
  term: Term;
  /** The expression that it is left of. */
  readonly origin?: Expr;
}

export interface Block {
  statements: Statement[];
  /** The unknown parts of its value. Missing if its last statement never returns. */
  results?: Term[];
}

export interface ResidualFunction {
  readonly name: string;
  /** Its known arguments, if they are all small numbers, which then go into its name. */
  readonly numbers: readonly bigint[];
  parameters: Variable[];
  readonly labels?: Labels;
  readonly body: Block;
}

export interface ResidualProgram {
  /** Runs once, when the program starts. */
  readonly setUp: Block;
  readonly entry: ResidualFunction;
}

export function pure(operator: Operator, operands: Term[] = []): Term {
  return { operator, operands, isPure: true };
}

export function impure(operator: Operator, operands: Term[]): Term {
  return { operator, operands, isPure: false };
}

export function use(variable: Variable): Term {
  return pure({ kind: 'variable', variable });
}

export function variableOf({ operator }: Term): Variable | undefined {
  return operator.kind === 'variable' ? operator.variable : undefined;
}

/** Writing it twice costs nothing. */
export function isAtom({ operator: { kind }, operands }: Term): boolean {
  return ['variable', 'literal', 'library', 'construct'].includes(kind) && operands.length === 0;
}

export function isPureBlock({ statements, results }: Block): boolean {
  return results !== undefined && statements.every(({ term }) => term.isPure);
}

/** If these arms can be written as an `if`. */
export function branchesOfIf(arms: readonly Arm[]): readonly [Block, Block] | undefined {
  const [yes, no, third] = arms;
  if (!yes || !no || third || yes.guard || no.guard || yes.patterns.length !== 1) return undefined;
  const tests = (pattern: Pattern | undefined, truth: Constructor): boolean =>
    pattern?.kind === 'construct' && pattern.constructor === truth;
  const [other] = no.patterns;
  const isElse = !other || other.kind === 'any' || tests(other, FALSE);
  return tests(yes.patterns[0], TRUE) && isElse ? [yes.body, no.body] : undefined;
}

/** The blocks whose results are the term's own. */
export function outcomesOf({ operator }: Term): Block[] {
  if (operator.kind === 'match') return operator.arms.map(({ body }) => body);
  if (operator.kind !== 'try') return [];
  return [operator.then?.body ?? operator.body, ...operator.handlers.map(({ body }) => body)];
}

export function blocksOf({ operator }: Term): Block[] {
  const inArm = ({ guard, body }: Arm): Block[] => (guard ? [guard, body] : [body]);
  if (operator.kind === 'match') return operator.arms.flatMap(inArm);
  if (operator.kind === 'try')
    return [
      operator.body,
      ...(operator.then ? [operator.then.body] : []),
      ...operator.handlers.flatMap(inArm),
    ];
  return 'body' in operator ? [operator.body] : [];
}

export function termsOf({ statements, results = [] }: Block): Term[] {
  return [...statements.map(({ term }) => term), ...results];
}

/** With all the terms inside them. */
export function allTerms(roots: readonly Term[]): Term[] {
  const all = [...roots];
  for (const term of all)
    for (const inner of [...term.operands, ...blocksOf(term).flatMap(termsOf)]) all.push(inner);
  return all;
}
