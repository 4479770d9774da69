// Which lines a plot has. Series that agree share one, since otherwise only the last could be seen.
import type { Plot, Series } from '../src/plot.ts';

export interface Line {
  readonly kind: 'cost' | 'bound';
  readonly label: string;
  /** One for each of the plot's sizes. */
  readonly values: (number | null)[];
  /** Which of the chart's colours it takes. A bound for all the series has none. */
  readonly colour?: number;
}

export function sizesOf({ series }: Plot): number[] {
  return [...new Set(series.flatMap(({ points }) => points.map(({ size }) => size)))];
}

export function distinctSeries({ series }: Plot): Series[] {
  const groups = groupedBy(series, ({ points }) =>
    points.map(({ cost, bound, outcome }) => [cost, bound, outcome]),
  );
  return groups.map((group) => ({ points: group[0].points, label: labelOf(group) }));
}

/** Bounds come first, so that the measurements are drawn over them. */
export function linesOf(plot: Plot): Line[] {
  const sizes = sizesOf(plot);
  const lines = (kind: Line['kind']): Line[] =>
    distinctSeries(plot).map(({ label, points }, colour) => {
      return { kind, label, colour, values: sizes.map((_, i) => points[i]?.[kind] ?? null) };
    });
  const drawn = lines('bound').filter(({ values }) => values.some((value) => value !== null));
  const bounds = groupedBy(drawn, ({ values }) => values).map((group, _, all): Line =>
    all.length === 1
      ? { ...group[0], label: 'bound', colour: undefined }
      : {
          ...group[0],
          label: `bound (${labelOf(group)})`,
          colour: group.length === 1 ? group[0].colour : undefined,
        },
  );
  return [...bounds, ...lines('cost')];
}

function labelOf(group: readonly { readonly label: string }[]): string {
  return group.map(({ label }) => label).join(', ');
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key);
    groups.set(key, group ? [...group, item] : [item]);
  }
  return [...groups.values()];
}
