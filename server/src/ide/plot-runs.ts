// Runs one function on inputs of growing size.
import type { Type } from '../core/data-types.ts';
import type { Metric } from '../core/metric.ts';
import type { CostReport } from '../cost/report.ts';
import { measureCall } from '../eval/machine.ts';
import { OutOfFuel } from '../eval/meter.ts';
import type { Value } from '../eval/value.ts';
import { boundAt, limitAt } from '../engine/runs/measure.ts';
import { type InputPattern, type IntegerRule, PatternedInputs, patternsFor } from './plot-inputs.ts';

export interface Subject {
  readonly parameters: readonly Type[];
  readonly report: CostReport;
  readonly metric: Metric;
  /** The function, with top-level state that no run has touched. */
  fresh(): Value;
}

export interface Point {
  readonly size: number;
  readonly outcome: 'value' | 'exception' | 'out-of-fuel';
  /** Null if the run did not end. */
  readonly cost: number | null;
  /** Null for ω, and where an assumption does not hold. */
  readonly bound: number | null;
  /** The value of each size symbol of the bound, by its plain name. */
  readonly sizes: Readonly<Record<string, number>>;
}

export interface Series {
  readonly label: string;
  /** In order of size. Every series has the same sizes, but one that runs out of fuel stops early. */
  readonly points: readonly Point[];
}

/** With at most 4 patterns, 19 runs for each and 8 integers to probe, a plot burns less than 8 million. */
export const FUEL_PER_RUN = 100_000;
const FUEL_PER_PROBE = 4_000;
const MOST_INTEGERS = 8;
const PROBE_SIZE = 8;
const INTERVALS = 16;
/** The largest size, unless the function is too slow even for these. */
const LARGEST_SIZES = [64, 32];
const MOST_FAILURES = 3;

export function measureSeries(subject: Subject): { series: Series[]; rules: readonly IntegerRule[] } {
  const patterns = patternsFor(subject.parameters);
  const rules = chooseIntegers(subject, patterns[0] as InputPattern);
  const at = (pattern: InputPattern, size: number): Point =>
    measure(subject, new PatternedInputs(pattern, size, rules), size, FUEL_PER_RUN);
  const largest =
    LARGEST_SIZES.find((size) => patterns.every((pattern) => at(pattern, size).cost !== null)) ?? INTERVALS;

  const series = patterns.map((pattern) => {
    const points: Point[] = [];
    let failures = 0;
    for (const size of sizesUpTo(largest)) {
      const point = at(pattern, size);
      points.push(point);
      failures = point.cost === null ? failures + 1 : 0;
      if (failures === MOST_FAILURES) break;
    }
    return { label: pattern.label, points };
  });
  return { series, rules };
}

/** Every other one is odd, since much code is quicker or slower on even sizes. */
function sizesUpTo(largest: number): number[] {
  const step = largest / INTERVALS;
  return Array.from({ length: INTERVALS + 1 }, (_, i) => i * step - (step > 1 ? i % 2 : 0));
}

function measure(subject: Subject, inputs: PatternedInputs, size: number, fuel: number): Point {
  const args = argumentsFrom(inputs, subject);
  if (!args) return { size, outcome: 'out-of-fuel', cost: null, bound: null, sizes: {} };
  // Sizes come first, since the call may change its arguments.
  const { bound, sizes } = boundAt(subject.report, args);
  const run = measureCall(subject.fresh(), args, { fuel, metric: subject.metric });
  const cost = run.outcome === 'out-of-fuel' ? null : run.cost;
  return { size, outcome: run.outcome, cost, bound: Number.isFinite(bound) ? bound : null, sizes };
}

/** Nothing, if they would be too large. */
function argumentsFrom(inputs: PatternedInputs, { parameters }: Subject): Value[] | undefined {
  try {
    return parameters.map((type) => inputs.argument(type));
  } catch (error) {
    if (error instanceof OutOfFuel) return undefined;
    throw error;
  }
}

/**
 * Not every integer should grow: `range lo hi` does nothing if both do. Each in turn takes the rule that meets
 * the most assumptions, and then gives the greatest bound, or with no bound the greatest cost of a run that ends.
 */
function chooseIntegers(subject: Subject, pattern: InputPattern): IntegerRule[] {
  const limit = subject.report.exact.cost;
  const score = (rules: readonly IntegerRule[]): { unmet: number; cost: number } => {
    const inputs = new PatternedInputs(pattern, PROBE_SIZE, rules);
    if (!limit) return { unmet: 0, cost: measure(subject, inputs, PROBE_SIZE, FUEL_PER_PROBE).cost ?? -1 };
    const args = argumentsFrom(inputs, subject) ?? [];
    const given = (assumes: typeof limit.assumes): number | undefined =>
      limitAt(subject.report, { formula: limit.formula, assumes }, args);
    return {
      unmet: limit.assumes.filter((fact) => given([fact]) === undefined).length,
      cost: given([]) ?? 0,
    };
  };

  const counter = new PatternedInputs(pattern, PROBE_SIZE, []);
  argumentsFrom(counter, subject);
  let rules = new Array<IntegerRule>(Math.min(counter.integerArguments, MOST_INTEGERS)).fill('n');
  let best = score(rules);
  const improveWith = (candidates: readonly IntegerRule[]): void => {
    for (const index of rules.keys()) {
      for (const rule of candidates) {
        const tried = rules.with(index, rule);
        const { unmet, cost } = score(tried);
        if (unmet < best.unmet || (unmet === best.unmet && cost > best.cost))
          [rules, best] = [tried, { unmet, cost }];
      }
    }
  };
  improveWith([0, 1, 2]);
  if (best.unmet > 0 || best.cost <= 0) improveWith(['-n', 'n', 0, 1, 2]);
  return rules;
}
