import uPlot from 'uplot';
import { METRICS } from '../src/metrics.ts';
import type { Plot } from '../src/plot.ts';
import { type Line, linesOf, sizesOf } from './lines.ts';
import { formatNumber } from './text.ts';

const COLOURS = ['charts-blue', 'charts-red', 'charts-green', 'charts-purple'];
const FONT_SIZE = 12;
/** A bound this many times the greatest cost would press the measurements flat on a linear scale. */
const FAR_ABOVE = 12;

export function suitsLogarithms(plot: Plot): boolean {
  const lines = linesOf(plot);
  const greatestOf = (kind: Line['kind']): number => greatest(lines.filter((line) => line.kind === kind));
  return greatestOf('bound') > FAR_ABOVE * Math.max(greatestOf('cost'), 1);
}

/** A canvas keeps the colours that it was drawn in, so a new theme needs a new chart. */
export function drawChart(plot: Plot, holder: HTMLElement, isLogarithmic: boolean): uPlot {
  const lines = linesOf(plot);
  const top = Math.max(greatest(lines), 1);
  const font = `${FONT_SIZE}px ${themed('font-family')}`;
  const rule = { stroke: faded(themed('foreground'), 15), width: 1 };
  const axis: uPlot.Axis = {
    stroke: themed('foreground'),
    font,
    labelFont: `600 ${font}`,
    labelSize: 22,
    grid: rule,
    ticks: { ...rule, size: 4 },
    incrs: wholeIntervals(top),
    values: (_, splits) => splits.map(formatNumber),
  };
  const options: uPlot.Options = {
    ...dimensionsIn(holder),
    padding: [12, 14, 0, 0],
    cursor: { y: false, drag: { x: false, y: false } },
    legend: { markers: { dash: (_, index) => (lines[index - 1]?.kind === 'bound' ? 'dashed' : 'solid') } },
    scales: {
      x: { time: false },
      // Unlike a logarithm, the inverse hyperbolic sine has room for a cost of zero.
      y: { distr: isLogarithmic ? 4 : 1, range: [0, top * (isLogarithmic ? 1.5 : 1.05)] },
    },
    axes: [
      { ...axis, label: plot.sizeTitle, size: 28 },
      {
        ...axis,
        label: METRICS[plot.metric].title,
        size: 18 + 0.65 * FONT_SIZE * Math.max(formatNumber(Math.ceil(Math.min(top, 1e8))).length, 2),
        ...(isLogarithmic && { splits: () => powersOfTen(top), filter: (_, splits) => splits }),
      },
    ],
    series: [{ label: plot.sizeTitle, value: valueInLegend }, ...lines.map(styleOf)],
  };
  return new uPlot(options, [sizesOf(plot), ...lines.map(({ values }) => values)], holder);
}

export function dimensionsIn({ clientWidth: width }: HTMLElement): { width: number; height: number } {
  return { width, height: Math.round(Math.max(200, Math.min(0.7 * width, 0.55 * window.innerHeight))) };
}

function styleOf({ kind, label, colour }: Line): uPlot.Series {
  const stroke = themed(COLOURS[colour ?? -1] ?? 'foreground');
  const shared = { label, stroke, value: valueInLegend };
  if (kind === 'bound')
    return {
      ...shared,
      width: 2,
      dash: [6 * devicePixelRatio, 4 * devicePixelRatio],
      points: { show: false },
    };
  // A run that meets its bound must not hide it, so its line is the thinner.
  return { ...shared, width: 1, points: { show: true, size: 7, stroke, fill: stroke } };
}

function valueInLegend(_: uPlot, value: number | null): string {
  return value === null ? '' : formatNumber(value);
}

function greatest(lines: readonly Line[]): number {
  return Math.max(0, ...lines.flatMap(({ values }) => values.map((value) => value ?? 0)));
}

/** Sizes and costs are counts, so no tick falls between two whole numbers. */
function wholeIntervals(top: number): number[] {
  return decades(Math.max(top, 100)).flatMap((power) => [power, 2 * power, 5 * power]);
}

function powersOfTen(top: number): number[] {
  const powers = decades(top);
  const stride = Math.ceil(powers.length / 8);
  return [0, ...powers.filter((_, exponent) => exponent % stride === 0 && (exponent > 0 || stride === 1))];
}

function decades(top: number): number[] {
  return Array.from({ length: Math.floor(Math.log10(top)) + 1 }, (_, exponent) => 10 ** exponent);
}

function themed(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--vscode-${name}`).trim();
}

function faded(colour: string, percent: number): string {
  return `color-mix(in srgb, ${colour} ${percent}%, transparent)`;
}
