// What the solver is given and what it answers. It knows nothing of programs.
import { replaceAtoms } from '../algebra/functions.ts';
import { Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';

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

/** The operations that one question may take. */
export const ALLOWANCE = 220_000;

/** The unit of a count that is one where an optional part is there, and zero where it is not. */
export const PRESENCE = 'presence';

export interface Path {
  /** Paths with a common beginning share its steps. */
  readonly steps: readonly Step[];
  /** The outputs, unless the path ends without a result. */
  readonly results?: readonly Poly[];
}

export type Step = Fact | Choice | Call | Unbounded | { readonly kind: 'charge'; readonly amount: Poly };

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

/** Something whose cost nobody knows. */
export interface Unbounded {
  readonly kind: 'unbounded';
  /** Its code is known, but was too much to follow. */
  readonly tooLarge?: boolean;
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
  | { readonly kind: 'unbounded'; readonly step: Unbounded }
  | { readonly kind: 'callee'; readonly step: Call; readonly cause: Failure }
  | { readonly kind: 'no-descent' | 'no-closed-form'; readonly step: Call }
  /** The callee's assumption, in the callee's inputs, can be neither proved nor passed on. */
  | { readonly kind: 'assumption'; readonly step: Call; readonly needed: Poly }
  | UnknownSize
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
    case 'unbounded':
      return [];
  }
}

/** The variable that a hypothesis is solved for: the cost if it has one, else its first output. */
export function pivotOf({ call, value }: Use): Variable {
  const { variables } = value;
  return variables.has(call.cost) ? call.cost : call.outputs.find((output) => variables.has(output))!;
}
