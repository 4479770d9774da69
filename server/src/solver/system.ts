// What the solver is given and what it answers. It knows nothing of programs.
import { replaceAtoms } from '../algebra/functions.ts';
import { Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import type { Allowance } from '../algebra/work.ts';

/**
 * A relation between the sizes of some inputs, the sizes of some outputs and a cost. Every run follows
 * one of its paths, unless it never comes back from a call on the way.
 */
export interface System {
  inputs: readonly Variable[];
  /** What holds of any inputs. Here and below, a fact is a polynomial that is at least zero. */
  domain: readonly Poly[];
  /** More of the same, which limits each total; to be used only when nothing better is known. */
  fallbacks: readonly Poly[];
  outputs: readonly Variable[];
  readonly cost: Variable;
  /** Whether charges add up, or only the greatest counts. */
  readonly combine: 'sum' | 'max';
  paths: readonly Path[];
  /** The systems that call this one and are called by it. Empty without recursion. */
  cycle: readonly System[];
  /** Set where it has no paths to solve, but is known only by what was found of it before. */
  stated: ((objective: Poly) => Pick<Bound, 'formula' | 'assumes'> | undefined) | undefined;
  /** What pays for the questions about it. */
  readonly allowance: Allowance;
  /** What its maker knows it by. */
  origin: unknown;
  /** What solvers have found out. It stands here because a `WeakMap` would keep it from dying young. */
  notes: Notes | undefined;
}

/** The notes of one solver, and through them those of any others. */
export interface Notes {
  readonly solver: unknown;
  readonly others: Notes | undefined;
}

/** The most that one question may take of an allowance, in operations; and the most once no bound can be settled. */
export const MOST_FOR_A_QUESTION = 220_000;
export const MOST_WHEN_FRUGAL = 15_000;
const MOST_FOR_A_PATH = 2500;

/** Runs one question about a system. */
export function asking<Result>(
  system: System,
  task: () => Result,
  giveUp: () => Result,
  most = MOST_FOR_A_QUESTION,
): Result {
  return system.allowance.spendOn(most, task, giveUp, Math.min(most, MOST_WHEN_FRUGAL));
}

/** Runs a question that goes once through all the paths of the system's cycle, and so may take as long as they are many. */
export function surveying(system: System, task: () => Answer): Answer {
  const paths = system.cycle.reduce((sum, member) => sum + member.paths.length, 0);
  return system.allowance.spendOn(Math.max(MOST_WHEN_FRUGAL, paths * MOST_FOR_A_PATH), task, () => TOO_HARD);
}

/** The unit of a count that is one where an optional part is there, and zero where it is not. */
export const PRESENCE = 'presence';

export interface Path {
  /** Paths with a common beginning share its steps. */
  readonly steps: readonly Step[];
  /** The outputs, unless the path ends without a result. */
  readonly results?: readonly Poly[];
}

export type Step = Fact | Choice | Call | { readonly kind: 'charge'; readonly amount: Poly };

export interface Fact {
  readonly kind: 'fact';
  readonly holds: Poly;
  /**
   * A `guard` is the outcome of a test. A `definition` limits its youngest variable, and some value
   * always meets it. A `fallback` is a definition to use only when nothing better is known.
   */
  readonly use: 'guard' | 'definition' | 'fallback';
}

/** All the facts of at least one alternative hold. */
export interface Choice {
  readonly kind: 'choice';
  readonly alternatives: readonly (readonly Poly[])[];
  /** Set where the choice is a guard that says that this is not zero. */
  readonly nonZero?: Poly;
}

export interface Call {
  readonly kind: 'call';
  readonly callee: System;
  readonly arguments: readonly Poly[];
  readonly outputs: readonly Variable[];
  readonly cost: Variable;
  /** What the caller pays, in terms of `cost`; it never falls as `cost` rises. */
  readonly charge: Poly;
  /** The call raises and the path goes on in a handler, so its outputs mean nothing. */
  readonly raised?: boolean;
  /** What its maker knows it by. */
  readonly origin?: unknown;
}

export type Answer = Bound | Failure;

export interface Bound {
  readonly kind: 'bound';
  /** In the system's inputs. */
  readonly formula: Poly;
  readonly assumes: readonly Poly[];
  /** What is bounded: the objective that was asked for, plus any refund. */
  readonly objective: Poly;
  readonly inequalities: readonly Inequality[];
  /** The formulas that were proved together with this one. */
  readonly solution: ReadonlyMap<Claim, Poly>;
}

export type Failure = { readonly inequalities?: readonly Inequality[] } & (
  | { readonly kind: 'callee'; readonly step: Call; readonly cause: Failure }
  | { readonly kind: 'no-descent' | 'no-closed-form'; readonly step: Call }
  /** The callee's assumption, in the callee's inputs, can be neither proved nor passed on. */
  | { readonly kind: 'assumption'; readonly step: Call; readonly needed: Poly; readonly isFalse?: boolean }
  | UnknownSize
  /** Some charge has an unknown in it, and the bound was to have none. */
  | { readonly kind: 'unknown-cost' }
  /** Nothing was found that falls throughout a cycle, though no one call is known to be at fault. */
  | { readonly kind: 'no-measure' }
  | { readonly kind: 'too-hard' }
);

export interface UnknownSize {
  readonly kind: 'unknown-size';
  /** The call that depends on the size. */
  readonly step?: Call;
  readonly variable: Variable;
  /** The call that returns it, and why it has no bound. */
  readonly producer?: Call;
  readonly cause?: Failure;
}

/** Gives a symbol to what has no bound, so that the rest of a bound can stand. Each is a shared variable. */
export interface Namer {
  /** For the greatest magnitude of a variable of this system. */
  size(system: System, failure: UnknownSize): Variable;
  /** For the greatest cost of this call. */
  cost(system: System, call: Call, failure: Failure): Variable;
  /** For the most calls that its cycle makes of itself, from one call of this system. */
  rounds(system: System, failure: Failure): Variable;
}

export const TOO_HARD: Failure = { kind: 'too-hard' };

/** A bound that was not solved for as a whole, and so has no recurrences of its own. */
export function boundOf(objective: Poly, formula: Poly, assumes: readonly Poly[] = []): Bound {
  return { kind: 'bound', formula, assumes, objective, inequalities: [], solution: new Map() };
}

/** An unknown function of a system's inputs, which is to bound the objective from above. */
export interface Claim {
  readonly system: System;
  /** In the system's inputs, outputs and cost. */
  readonly objective: Poly;
}

/** Given the facts, and that each use is within its claim's bound, `value` is within this claim's. */
export interface Inequality {
  readonly claim: Claim;
  readonly facts: readonly Poly[];
  readonly uses: readonly Use[];
  readonly value: Poly;
  /** It is about a run that has only begun: at the start, or in a call that may not return. */
  readonly isUnfinished?: boolean;
}

/** The induction hypothesis at a recursive call: `value` is at most the claim's bound at the arguments. */
export interface Use {
  readonly claim: Claim;
  readonly call: Call;
  readonly value: Poly;
}

export type Assumptions = ReadonlyMap<System, readonly Poly[]>;

/** A polynomial in the callee's variables, as it reads at this call. */
export function atCall(poly: Poly, call: Call, outputs?: readonly Poly[], cost?: Poly): Poly {
  const { callee } = call;
  return replaceAtoms(poly, (atom) => {
    if (atom.kind !== 'variable') return undefined;
    if (atom === callee.cost) return cost;
    const input = callee.inputs.indexOf(atom);
    if (input >= 0) return call.arguments[input];
    const output = callee.outputs.indexOf(atom);
    return output < 0 ? undefined : outputs?.[output];
  });
}

/** More make a linear program too large. */
export const MOST_CLAIMS = 12;
const MOST_PATHS = 96;

/** Too many functions, or ways through one, to be solved for together. */
export function isWide({ cycle }: System): boolean {
  return cycle.length > MOST_CLAIMS || cycle.some(({ paths }) => paths.length > MOST_PATHS);
}

export function isRough(poly: Poly): boolean {
  for (const { shared } of poly.variables) if (shared?.isRough) return true;
  return false;
}

export function isInput(variable: Variable, { inputs }: System): boolean {
  return variable.shared !== undefined || inputs.includes(variable);
}

/** What a call passes for one of its callee's inputs. */
export function argumentFor(input: Variable, call: Call): Poly | undefined {
  if (input.shared !== undefined) return Poly.atom(input);
  const position = call.callee.inputs.indexOf(input);
  return position < 0 ? undefined : call.arguments[position];
}

export function recursiveCalls(system: System, steps: readonly Step[]): Call[] {
  return steps.filter((step): step is Call => step.kind === 'call' && system.cycle.includes(step.callee));
}

export function polysOf(step: Step): readonly Poly[] {
  switch (step.kind) {
    case 'fact':
      return [step.holds];
    case 'choice':
      return ([] as Poly[]).concat(...step.alternatives);
    case 'call':
      return step.arguments;
    case 'charge':
      return [step.amount];
  }
}

/** The variable that a hypothesis is solved for: the cost if it has one, else its first output. */
export function pivotOf({ call, value }: Use): Variable {
  const { variables } = value;
  return variables.has(call.cost) ? call.cost : call.outputs.find((output) => variables.has(output))!;
}
