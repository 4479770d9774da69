// Marks parameters of a generated program, and compares its costs by stage with measured runs.
import { evaluate } from '../../src/algebra/functions.ts';
import type { Metric } from '../../src/core/metric.ts';
import type { StageCost } from '../../src/cost/report.ts';
import { argumentsOf } from '../../src/cost/sizes/shape.ts';
import { printValue } from '../../src/eval/print.ts';
import type { Value } from '../../src/eval/value.ts';
import { Document } from '../../src/engine/document.ts';
import { sizeAt } from '../../src/engine/runs/measure.ts';
import { execute } from '../property/execute.ts';
import { LIBRARY_SOURCE } from '../property/generate/library.ts';
import { define } from '../property/globals.ts';
import { Inputs } from '../property/inputs.ts';
import type { Random } from '../property/random.ts';
import { Stubs } from '../property/stubs.ts';
import { count, type Tally } from '../property/tally.ts';

const SCALES = [0, 1, 2, 2, 3, 4, 5, 7, 9, 14];
const libraries = new Map<Metric, Document>();

export function withMarks(source: string, random: Random): string {
  const marked = (name: string): string =>
    random.chance(0.6) ? `(${name} [@static])` : random.chance(0.3) ? `(${name} [@dynamic])` : name;
  return source.replace(
    /^((?:let rec|let|and) \w+)((?: [a-z]\w*)+)(?= =)/gm,
    (_, head, parameters) => head + parameters.replace(/\w+/g, marked),
  );
}

/** The faults found. `share` scales the early bound, to see that one too low is noticed. */
export function checkStages(
  source: string,
  metric: Metric,
  random: Random,
  tally: Tally,
  share = 1,
): string[] {
  if (!libraries.has(metric))
    libraries.set(metric, new Document('ml', metric).setText(LIBRARY_SOURCE).finish());
  const library = libraries.get(metric)!;
  const globals = new Map<string, Value>();
  for (const { analysis } of library.items) define(analysis, globals);
  const stubs = new Stubs(globals.get('spin')!, metric);
  const faults: string[] = [];

  for (const { analysis } of new Document('ml', metric, () => library.scope).setText(source).finish().items) {
    if (analysis.skipped) return [analysis.skipped.message];
    if (!define(analysis, globals)) break;
    for (const [binder, staging] of analysis.staging?.definitions ?? []) {
      const split = staging.marked ? analysis.costs!.splitOf(binder, staging) : undefined;
      if (!split) continue;
      const isBounded = analysis.costs!.reports.get(binder)!.exact.cost !== undefined;
      count(tally, 'bounded', isBounded);
      count(
        tally,
        'bounded in both stages',
        isBounded && Boolean(split.early.exact.cost && split.remaining.exact.cost),
      );
      const types = argumentsOf(analysis.types!.ofBinder(binder));
      const isStatic = (i: number) =>
        staging.parameters[i]?.time.short === 'S' || staging.parameters[i]?.time.isPartial;

      for (const scale of SCALES) {
        const inputs = new Inputs(random, scale, stubs);
        const [args, others] = [0, 1].map(() => types.map((type) => inputs.argument(type)));
        const sized = args.map((each) => stubs.withLatentCosts(each));
        const [early, remaining] = [valueOf(split.early, sized), valueOf(split.remaining, sized)];
        const call = [binder.name, ...sized.map((each) => `(${printValue(each, 200)})`)].join(' ');
        const changed = sized.map((each, i) => (isStatic(i) ? each : stubs.withLatentCosts(others[i])));
        if (valueOf(split.early, changed) !== early)
          faults.push(`${call}: the early bound needs a dynamic argument`);
        if (early === undefined || remaining === undefined) continue;

        const { cost } = execute(globals.get(binder.name)!, args, metric);
        count(tally, 'runs');
        count(tally, 'runs that need the early bound', cost > remaining);
        count(tally, 'runs that need both bounds', cost > remaining && cost > early);
        if (Math.min(early, remaining) < 0 || cost > (share * early + remaining) * (1 + 1e-9))
          faults.push(`${call} costs ${cost} ${metric}, above ${early} early and ${remaining} remaining`);
      }
    }
  }
  return faults;
}

function valueOf({ exact: { cost, sizes } }: StageCost, parts: readonly Value[]): number | undefined {
  const at = (poly) =>
    evaluate(poly, (variable) => sizeAt({ kind: 'tuple', parts }, sizes.get(variable)!.quantity.path) ?? 0);
  return cost?.assumes.every((fact) => at(fact) >= 0) ? at(cost.formula) : undefined;
}
