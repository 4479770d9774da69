// The chart as text.
import { METRICS } from '../src/metrics.ts';
import type { Plot, Point } from '../src/plot.ts';
import { distinctSeries, sizesOf } from './lines.ts';
import { element, formatNumber } from './text.ts';

/** Where each series ends. */
export function describeChart(plot: Plot): string {
  const unit = METRICS[plot.metric].title;
  const ends = distinctSeries(plot).map(({ label, points }) => {
    const { size, cost, bound } = points.findLast((point) => point.cost !== null) ?? {};
    if (typeof cost !== 'number') return `${label}: no run ended.`;
    const against = typeof bound === 'number' ? `, against a bound of ${formatNumber(bound)}` : '';
    return `${label}: ${formatNumber(cost)} ${unit} at size ${size}${against}.`;
  });
  return `Chart of ${unit} by ${plot.sizeTitle}. ${ends.join(' ')}`;
}

export function tableOf(plot: Plot): HTMLTableElement {
  const series = distinctSeries(plot);
  const row = (...cells: Node[]): Node => element('tr', {}, ...cells);
  const heading = (text: string): Node => element('th', { scope: 'col' }, text);
  const head = [
    row(
      element('th', { scope: 'col', rowspan: '2' }, plot.sizeTitle),
      ...series.map(({ label }) => element('th', { scope: 'colgroup', colspan: '2' }, label)),
    ),
    row(...series.flatMap(() => [heading(METRICS[plot.metric].title), heading('bound')])),
  ];
  const body = sizesOf(plot).map((size, index) =>
    row(
      element('th', { scope: 'row' }, String(size)),
      ...series.flatMap(({ points }) => cellsOf(points[index])),
    ),
  );
  return element('table', {}, element('thead', {}, ...head), element('tbody', {}, ...body));
}

function cellsOf(point: Point | undefined): Node[] {
  if (!point) return [element('td', { colspan: '2' }, 'not run')];
  const { cost, bound, outcome, sizes } = point;
  const measured =
    cost === null ? 'out of fuel' : formatNumber(cost) + (outcome === 'exception' ? ', raised' : '');
  const title = Object.entries(sizes)
    .map(([symbol, size]) => `${symbol} = ${size}`)
    .join(', ');
  return [
    element('td', {}, measured),
    element('td', { class: 'bound', title }, bound === null ? 'none' : formatNumber(bound)),
  ];
}
