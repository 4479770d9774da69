// All that is known of one definition's cost, as plain data. It refers to no code, so it can be stored, hashed and
// sent to another thread. Its symbols are records, which become text only when they are shown.
import { fromData, toData } from '../../algebra/data.ts';
import type { PolyData } from '../../algebra/data.ts';
import { Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import type { Metric } from '../../core/metric.ts';
import { symbolOf, variableFor } from '../unknowns/unknown.ts';
import type { FunctorParameter, Unknown } from '../unknowns/unknown.ts';

export interface Summary {
  readonly type: string;
  /** How many arguments the call that it describes is given. */
  readonly arity: number;
  readonly metric: Metric;
  /** Missing where nothing can be said: it took too much work even to say what is unknown. */
  readonly cost?: StatedLimit;
  /** Those of its cost, each with the way to its root cause. */
  readonly unknowns: readonly { readonly unknown: Unknown; readonly route: Route }[];
  /** The declared costs and the prelude's notes that it rests on. */
  readonly trusts: readonly { readonly name: string; readonly note?: string }[];
  /** No closed form was found for some recursion of its own, so running its code again would gain callers little. */
  readonly isRough: boolean;
  /** Much work went into it and left it partial, so no caller runs its code again. */
  readonly isCostly: boolean;
  /** Whether it may run closures that were stored or given away before the call. */
  readonly runsUnknownCode: boolean;
}

export interface StatedLimit {
  readonly formula: PolyData;
  /** It holds where each of these is at least zero. */
  readonly assumes: readonly PolyData[];
  /** What the numbers in those stand for. */
  readonly symbols: readonly SymbolRecord[];
}

/** An `argument`'s is one of the sizes and latent costs that the arguments' types give them, in their order. */
export type SymbolRecord = { readonly kind: 'argument'; readonly index: number } | FunctorParameter | Unknown;

/** A limit on one of the sizes that the result's type gives it. With `way` −1, it is on the size's negation. */
export interface ResultSize extends StatedLimit {
  readonly index: number;
  readonly way: 1 | -1;
}

/** It leads to the same code wherever that has moved. */
export interface Route {
  /** The top-level names to follow, each as the definition before it knows it. */
  readonly through: readonly string[];
  /** The expression's number in the last one's group. There is none if that was skipped. */
  readonly node?: number;
}

export interface Limit {
  readonly formula: Poly;
  /** It holds where each of these is at least zero. */
  readonly assumes: readonly Poly[];
}

/** `partial` is a true bound in terms of unknowns. */
export type Standing = 'settled' | 'partial' | 'omega';

export function standingOf({ cost, unknowns }: Summary): Standing {
  return !cost ? 'omega' : unknowns.length > 0 ? 'partial' : 'settled';
}

/** Whether it has a bound in which nothing is unknown but, perhaps, what some unseen code costs. */
export function isClosed({ cost, unknowns }: Summary): boolean {
  return cost !== undefined && unknowns.every(({ unknown }) => unknown.kind === 'unseen');
}

/** Whether callers go by it at first, and not by its code. */
export function standsForCode(summary: Summary): boolean {
  return summary.isRough || !isClosed(summary);
}

export function stated({ formula, assumes }: Limit, inputs: readonly Variable[]): StatedLimit {
  const variables: Variable[] = [];
  const numberOf = (variable: Variable): number =>
    variables.includes(variable) ? variables.indexOf(variable) : variables.push(variable) - 1;
  return {
    formula: toData(formula, numberOf),
    assumes: assumes.map((fact) => toData(fact, numberOf)),
    symbols: variables.map(
      (variable) => symbolOf(variable) ?? { kind: 'argument', index: inputs.indexOf(variable) },
    ),
  };
}

export function limitIn({ formula, assumes, symbols }: StatedLimit, inputs: readonly Variable[]): Limit {
  const values = symbols.map((symbol) =>
    Poly.atom(symbol.kind === 'argument' ? inputs[symbol.index]! : variableFor(symbol)),
  );
  return { formula: fromData(formula, values), assumes: assumes.map((fact) => fromData(fact, values)) };
}
