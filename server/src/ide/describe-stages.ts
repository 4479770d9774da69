// The wording of a cost by stage, in the hover of a marked definition.
import type { Binder } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import type { CostReport, CostSplit, StageCost } from '../cost/report.ts';
import type { ItemAnalysis } from '../engine/item.ts';
import { conditionsOf, describeBound, describeUnknowns, knownSymbolsOf, legendOf } from './describe-cost.ts';
import { listed, paragraph, type Block } from './rich-text.ts';

/** Empty unless the binder is that of a marked top-level function. */
export function describeStages(
  { staging, costs, types }: ItemAnalysis,
  binder: Binder,
  metric: Metric,
): Block[] {
  const times = staging?.definitions.get(binder);
  if (!times?.marked || !costs || types?.ofBinder(binder).kind !== 'arrow') return [];
  if (metric === 'stack')
    return [paragraph(' · stack depth is a maximum and not a sum, so it does not split.', 'By stage')];
  const [split, whole] = [costs.splitOf(binder, times), costs.reports.get(binder)];
  if (!split || !whole) return [];
  const { early, remaining } = split;
  const part = (lead: string, cost: StageCost): Block[] => [
    paragraph(` · ${describeBound(cost, metric)}`, lead),
    ...conditionsOf(beyond(whole, cost), whole.caveats),
    ...describeUnknowns(beyond(whole, cost).unknowns),
  ];
  const isNew = ({ pretty }: { pretty: string }): boolean =>
    !whole.symbols.some((each) => each.pretty === pretty);
  return [
    ...part('Once, early', early),
    ...part('Each call', remaining),
    ...describeLateRecursions(split),
    ...legendOf([early, remaining].flatMap(knownSymbolsOf).filter(isNew)),
  ];
}

/** Without the conditions that the hover has given for the whole bound. */
function beyond(whole: CostReport, part: StageCost): StageCost {
  const { standing, bound, label, reason, caveats, symbols, exact } = part;
  const unknowns = part.unknowns.filter(
    ({ symbol }) =>
      !whole.unknowns.some(
        (each) => each.symbol.pretty === symbol.pretty && each.symbol.means === symbol.means,
      ),
  );
  const assumes = part.assumes.filter(({ plain }) => !whole.assumes.some((each) => each.plain === plain));
  const trusts = part.trusts.filter((name) => !whole.trusts.includes(name));
  return { standing, bound, label, reason, unknowns, caveats, symbols, exact, assumes, trusts };
}

function describeLateRecursions({ lateRecursions }: CostSplit): Block[] {
  const names = [
    ...new Set(lateRecursions.map(({ name, isLoop }) => (isLoop ? `the \`${name}\` loop` : `\`${name}\``))),
  ];
  if (names.length === 0) return [];
  const [list, its] = [listed(names), names.length > 1 ? 'their' : 'its'];
  return [paragraph(`Dynamic tests steer ${list}, so all ${its} work counts for each call.`)];
}
