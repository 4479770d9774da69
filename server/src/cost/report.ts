import type { Poly, Variable } from '../algebra/poly.ts';
import type { Binder, Expr } from '../core/language.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import type { Span } from '../text/span.ts';
import type { Quantity } from './sizes/quantity.ts';

/** All that the cost analysis says of one group. */
export interface GroupCosts {
  /** Every named function of the group, top-level and local, and each top-level value. */
  readonly reports: OnDemand<Binder>;
  /** Uses of higher-order functions, by the callee's name node, with the bound as instantiated there. */
  readonly instances: OnDemand<Expr>;
  /** The cost of a top-level function by stage. Nothing for a value, nor in `stack`, which is no sum. */
  splitOf(binder: Binder, staging: DefinitionStaging): CostSplit | undefined;
}

/** Each charge of a run is early or remains, so the two bounds together cover the run. */
export interface CostSplit {
  /** What needs only the static arguments, in all the branches of dynamic tests together. */
  readonly early: StageCost;
  readonly remaining: StageCost;
  /** The recursions and loops that dynamic tests steer. All their work counts as remaining. */
  readonly lateRecursions: readonly { readonly name: string; readonly isLoop: boolean }[];
}

export type StageCost = Pick<
  CostReport,
  'bound' | 'order' | 'reason' | 'assumes' | 'trusts' | 'caveats' | 'symbols' | 'exact'
>;

export interface OnDemand<Key> {
  get(key: Key): CostReport | undefined;
}

/** What only a hover shows, from `resultSize` on, is worked out when it is first read. */
export interface CostReport {
  /** `omega` where there is none. */
  readonly bound: Formula;
  /** The growth class: `O(n^2)` and `O(n²)`, or `omega` and `ω`. */
  readonly order: Formula;
  /** Why there is no bound, as a sentence. */
  readonly reason?: string;
  /** Comparisons that must hold for the bound to. */
  readonly assumes: readonly Formula[];
  /** The definitions whose `[@@atmost.assume]` the bound rests on. */
  readonly trusts: readonly string[];
  /** What the prelude says of the summaries that it rests on, such as "`Hashtbl.find` is expected, not worst-case". */
  readonly caveats?: readonly string[];
  /** The symbols of the bound and its assumptions. */
  readonly symbols: readonly ReportedSymbol[];
  /** A phrase such as "at most `|xs| + |ys|` elements", where anything is known, and its symbols. */
  readonly resultSize?: { readonly text: string; readonly symbols: readonly ReportedSymbol[] };
  /** The growth class of the stack's depth, where that is not constant and not the metric anyway. */
  readonly stackGrowth?: Formula;
  /** The call that gives the bound its leading term, where that is not the function's own recursion. */
  readonly leadingCall?: { readonly name: string; readonly span: Span };
  readonly sizedType: string;
  /** One line for each guarded inequality; empty without recursion. */
  readonly recurrences: readonly string[];
  readonly exact: ExactReport;
}

/** The same bounds as polynomials, to be evaluated on actual arguments. */
export interface ExactReport {
  readonly cost?: Limit;
  readonly sizes: ReadonlyMap<Variable, ArgumentSize>;
  /** A limit on each size of the result that has one. */
  resultLimits(): readonly ResultLimit[];
}

export interface Limit {
  readonly formula: Poly;
  /** It holds where each of these is at least zero. */
  readonly assumes: readonly Poly[];
}

export interface ResultLimit extends Limit {
  readonly quantity: Quantity;
  readonly side: 'least' | 'most';
}

export interface ArgumentSize extends ReportedSymbol {
  /** From the tuple of all the arguments. */
  readonly quantity: Quantity;
}

/** One formula, spelt for programs (`2*xs`) and for people (`2·|xs|`). */
export interface Formula {
  readonly plain: string;
  readonly pretty: string;
}

export interface ReportedSymbol extends Formula {
  readonly kind: 'length' | 'value' | 'nodes' | 'height' | 'cost';
  readonly means: string;
}
