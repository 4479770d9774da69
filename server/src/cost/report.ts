import type { Variable } from '../algebra/poly.ts';
import type { Binder, Expr } from '../core/language.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import type { Span } from '../text/span.ts';
import type { Quantity } from './sizes/quantity.ts';
import type { Limit, Route, Standing } from './summary/summary.ts';
import type { Unknown } from './unknowns/unknown.ts';

export type { Limit };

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
  | 'standing'
  | 'bound'
  | 'label'
  | 'reason'
  | 'unknowns'
  | 'assumes'
  | 'trusts'
  | 'caveats'
  | 'symbols'
  | 'exact'
>;

export interface OnDemand<Key> {
  get(key: Key): CostReport | undefined;
}

/** What only a hover shows, from `resultSize` on, is worked out when it is first read. */
export interface CostReport {
  readonly standing: Standing;
  /** It may have unknowns in it. `omega` where there is none. */
  readonly bound: Formula;
  /** The growth class, with all the unknowns that it rests on: `O(n^2 * settle)` and `O(n²·settle)`, or `omega` and `ω`. */
  readonly order: Formula;
  /** The same for where there is little room: many unknowns are folded into one `?`, and counted. */
  readonly label: string;
  /** The class where unseen code takes constant time. `omega` if there is any other unknown. */
  readonly ownOrder: Formula;
  /** Why there is no bound but in other unknowns than unseen code, as a sentence. */
  readonly reason?: string;
  /** The nearest first. */
  readonly unknowns: readonly ReportedUnknown[];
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
  /** Only where it has no unknowns but unseen code. */
  readonly cost?: Limit;
  /** Any bound that there is. */
  readonly partial?: Limit;
  readonly sizes: ReadonlyMap<Variable, ArgumentSize>;
  /** A limit on each size of the result that has one. */
  resultLimits(): readonly ResultLimit[];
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
  readonly kind: 'length' | 'value' | 'nodes' | 'height' | 'cost' | 'rounds';
  readonly means: string;
}

export interface ReportedUnknown extends Pick<Unknown, 'kind' | 'isPerUse'> {
  readonly symbol: ReportedSymbol;
  /** A sentence. */
  readonly reason: string;
  readonly route: Route;
}
