// Bounds against counted runs.
import { comparisonHolds, evaluateFormula } from '../../server/test/property/formula.ts';
import { describeRun, type Evidence, type Finding, runsByDefinition } from './findings.ts';
import { sizesOf } from './inputs.ts';
import { keyOf, type Run } from './machine.ts';
import { type Cost, type Formula, type Metric, METRICS } from './product.ts';

export const UNKNOWN_KINDS = ['unseen', 'callee', 'loop', 'size', 'unanalysed'];

export const SHARES = {
  formula: 'costs of definitions that have a formula',
  compared: 'formulas that are compared with a run',
  met: 'positive bounds that some run meets exactly',
  unknown: (kind: string) => `unknowns of the kind ${kind} that are measured and compared`,
};

/** From one large input to the next, a logarithm over a constant grows by more than this. */
const FASTER = 1.2;

export function formulaOf(cost: Cost | null | undefined): Formula | undefined {
  return cost?.bound === 'omega' ? cost.partial : cost;
}

export function* checkBounds(evidence: Evidence): Iterable<Finding> {
  const sizes = evidence.inputs.map(sizesOf);
  for (const [{ name, line, costs }, runs] of runsByDefinition(evidence))
    for (const metric of evidence.metrics) {
      const [cost, formula] = [costs[metric], formulaOf(costs[metric])];
      const label = `line ${line}: ${name} in ${metric}, ${formula?.bound}`;
      yield { title: SHARES.formula, has: !!formula, label };
      if (!cost || !formula) continue;

      const all = runs.flatMap((run) => compare(evidence, cost, metric, run, sizes[run.input]) ?? []);
      const small = all.filter(({ run }) => !evidence.inputs[run.input].isLarge);
      const unknowns = cost.unknowns ?? [];
      yield { title: SHARES.compared, has: small.length > 0, label };
      for (const unknown of unknowns) {
        const has = small.some(({ run }) => keyOf(unknown) in run.measured);
        yield { title: SHARES.unknown(unknown.kind), has, label: `${label}, ${keyOf(unknown)}` };
      }
      if (small.length === 0) continue;
      if (small.some(({ bound }) => bound > 0))
        yield {
          title: SHARES.met,
          has: small.some(({ spent, bound }) => bound > 0 && spent === bound),
          label,
        };

      const describe = ({ run, spent, bound, values }: Comparison): string =>
        `${describeRun(evidence, run)} costs ${spent} in ${metric}, above ${bound} = ${formula.bound}` +
        [...values].map(([symbol, value], i) => `${i === 0 ? ' with' : ','} ${symbol} = ${value}`).join('');
      // Written so that a formula whose value is no number fails.
      const breach = small.find(({ spent, bound }) => !(spent <= bound + 1e-6));
      yield { claim: unknowns.length > 0 ? 'partial' : 'bound', line, fault: breach && describe(breach) };

      const [first, ...large] = all.filter((each) => !small.includes(each) && isWhole(each.run, runs[0]));
      if (breach || large.length < 2) continue;
      const fault = outgrows([first, ...large])
        ? `${describe(large.at(-1)!)}, after ${first.spent} and ${large[0].spent}`
        : undefined;
      yield { claim: 'growth', line, fault };
    }
}

interface Comparison {
  readonly run: Run;
  readonly spent: number;
  readonly bound: number;
  readonly values: ReadonlyMap<string, number>;
}

/** Nothing where a symbol cannot be measured or an assumption is false. */
function compare(
  { behaviour }: Evidence,
  cost: Cost,
  metric: Metric,
  run: Run,
  sizes: ReadonlyMap<string, number>,
): Comparison | undefined {
  const { bound, assumes, symbols } = formulaOf(cost)!;
  const column = METRICS.indexOf(metric);
  // A run that is cut short may have paid for a round that it has not yet counted.
  if (cost.partial && run.ending === 'out of fuel') return undefined;
  const values = new Map<string, number>();
  for (const symbol of new Set([
    ...Object.keys(symbols),
    ...(cost.unknowns ?? []).map((each) => each.symbol),
  ])) {
    const unknown = cost.unknowns?.find((each) => each.symbol === symbol);
    const key = unknown ? keyOf(unknown) : symbol;
    const isMeasured = key === 'f' || behaviour.placed.includes(key);
    // Unless it is declared an unknown, a library's symbol may not stand in for the user's own printer.
    const given = unknown ? undefined : symbol.startsWith('Printf.') ? 0 : sizes.get(symbol);
    const value = isMeasured ? (run.measured[key]?.[column] ?? 0) : given;
    if (value === undefined) return undefined;
    values.set(symbol, value);
  }
  if (!assumes.every((assumption) => comparisonHolds(assumption, values))) return undefined;
  return { run, spent: run.totals[column], bound: evaluateFormula(bound, values), values };
}

function isWhole(run: Run, first: Run): boolean {
  return run.instance === first.instance && run.ending !== 'out of fuel';
}

/** The run ends above the bound, and gains on it at every step. */
function outgrows(series: readonly Comparison[]): boolean {
  const ratios = series.map(({ spent, bound }) => spent / (bound + 1));
  return ratios.at(-1)! > 1 && ratios.every((ratio, i) => i === 0 || ratio > FASTER * ratios[i - 1]);
}
