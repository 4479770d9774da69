// Growth classes against their formulas, far out in many directions.
import { comparisonHolds, evaluateFormula } from '../../server/test/property/formula.ts';
import { Random } from '../../server/test/property/random.ts';
import { formulaOf } from './check-bounds.ts';
import type { Evidence, Finding } from './findings.ts';
import type { Cost, Formula } from './product.ts';

type Point = ReadonlyMap<string, number>;

const DIRECTIONS = 60;
/** The second has three times the logarithm. A power would overflow there, so it gets the other pair. */
const SCALES = [
  [2 ** 16, 2 ** 48],
  [25, 225],
];

export function* checkOrders({ report, metrics }: Evidence): Iterable<Finding> {
  const judged = new Set<string>();
  for (const { name, line, costs } of report.definitions)
    for (const metric of metrics) {
      const formula = formulaOf(costs[metric]);
      const claim = `${formula?.order} for ${formula?.bound}`;
      if (!formula || Object.keys(formula.symbols).length === 0 || judged.has(claim)) continue;
      judged.add(claim);
      const ways = waysOut(formula, costs[metric]!);
      const steep = ways.find(({ near, far }) => far > 1 && far > 2.5 * near);
      const point = [...(steep?.point ?? [])].map(([symbol, value]) => `${symbol} = ${value.toPrecision(2)}`);
      const fault =
        steep && `${name} in ${metric} has ${claim}, which outgrows it towards ${point.join(', ')}`;
      if (ways.length > 0) yield { claim: 'order', line, fault };
    }
}

/** For each direction in which the assumptions hold, the formula over its class at two distances. */
function waysOut({ bound, order, assumes, symbols }: Formula, { partial, unknowns = [] }: Cost) {
  const random = new Random(bound);
  const isUnknown = (symbol: string): boolean => unknowns.some((each) => each.symbol === symbol);
  const ratio = (point: Point): number => Math.max(1, evaluateFormula(bound, point)) / valueOf(order, point);
  return random
    .several(DIRECTIONS, DIRECTIONS, () => {
      const direction = Object.entries(symbols).map(([symbol, { kind }]) => ({
        symbol,
        // Only the class of a partial bound has costs among its factors.
        power: kind === 'cost' && !(partial && isUnknown(symbol)) ? 0 : random.pick([0, 0.5, 1, 1]),
        sign: kind === 'value' && !isUnknown(symbol) && random.chance(0.5) ? -1 : 1,
      }));
      const at = (scale: number): Point =>
        new Map(direction.map(({ symbol, power, sign }) => [symbol, sign * 2 * scale ** power]));
      const isFinite = (point: Point): boolean => ratio(point) > 0 && ratio(point) < Infinity;
      const points = SCALES.map((pair) => pair.map(at)).find((pair) => pair.every(isFinite));
      if (!points?.every((point) => assumes.every((each) => comparisonHolds(each, point)))) return [];
      return [{ near: ratio(points[0]), far: ratio(points[1]), point: points[1] }];
    })
    .flat();
}

/** In a class, a symbol stands for its magnitude, and a difference for at least a constant. */
function valueOf(order: string, point: Point): number {
  const values = new Map([...point].map(([symbol, value]) => [symbol, Math.abs(value)]));
  const formula = order
    .slice(1)
    .replace(/\([^()]* - [^()]*\)/g, (difference, offset) => {
      values.set(`difference${offset}`, Math.max(2, evaluateFormula(difference, point)));
      return ` difference${offset}`;
    })
    .replace(/\blog(\^\d+)? +([\w.']+)/g, 'log2($2)$1')
    .replace(/([\w')]) log2/g, '$1 * log2')
    .replace(/(?<![\w.])(\d+)\.(\d+)/g, (_, whole, part) => `(${whole}${part}/${10 ** part.length})`);
  return evaluateFormula(formula, values);
}
