// The wording of a cost, in lenses and hovers.
import type { Metric } from '../core/metric.ts';
import type { CostReport, ReportedSymbol, StageCost } from '../cost/report.ts';
import { listed, paragraph, type Block, type Prose } from './rich-text.ts';

const UNITS: Record<Metric, string> = {
  steps: 'step',
  calls: 'call',
  alloc: 'allocation',
  stack: 'stack frame',
  ticks: 'tick',
};

export interface NamedCost {
  readonly name: string;
  readonly report: CostReport;
  /** The bound as instantiated at one use of a higher-order function. */
  readonly instance?: CostReport;
  readonly isFunction: boolean;
  readonly leadingCall?: LeadingCall;
}

export interface LeadingCall {
  readonly name: string;
  readonly line?: number;
  /** Unless it is the file in view. */
  readonly file?: string;
}

export function describeGrowth(report: CostReport, metric: Metric): string {
  const units = `${UNITS[metric]}s`;
  return isBounded(report) ? `${report.order.pretty} ${units}` : `ω ${units} · no bound found`;
}

/** What matters most comes first. `alsoKnown` stands between the cost and the working behind it. */
export function describeCost(
  { name, report, instance, isFunction, leadingCall }: NamedCost,
  metric: Metric,
  alsoKnown: readonly Block[] = [],
): Block[] {
  const { resultSize, stackGrowth } = report;
  const symbols = [...report.symbols, ...(instance?.symbols ?? []), ...(resultSize?.symbols ?? [])];
  const typed = ({ sizedType }: CostReport): string => `${name} : ${sizedType}`;
  const facts = [
    resultSize && `Result: ${resultSize.text}.`,
    stackGrowth && `Stack depth grows with the input: ${stackGrowth.pretty}.`,
  ].filter(Boolean);
  return [
    paragraph(` · ${describeBound(report, metric)}${isFunction ? '' : ' to compute'}`, report.order.pretty),
    ...conditionsOf(report),
    ...(leadingCall ? [describeLeadingCall(leadingCall)] : []),
    ...(instance
      ? [
          paragraph(` · ${describeBound(instance, metric)}`, `Here ${instance.order.pretty}`),
          ...conditionsOf(instance, report.caveats),
        ]
      : []),
    ...(facts.length > 0 ? [paragraph(facts.join(' '))] : []),
    ...legendOf(symbols),
    ...alsoKnown,
    { kind: 'code', lines: instance ? [typed(report), '(* here *)', typed(instance)] : [typed(report)] },
    ...describeRecurrences(report.recurrences),
  ];
}

export function legendOf(symbols: readonly ReportedSymbol[]): Block[] {
  const entries = new Set(
    symbols.filter((symbol) => !isObvious(symbol)).map(({ pretty, means }) => `\`${pretty}\`: ${means}`),
  );
  return entries.size > 0 ? [{ kind: 'list', entries: [...entries] }] : [];
}

function describeLeadingCall({ name, line, file }: LeadingCall): Block {
  const place = line === undefined ? '' : ` on line ${line}${file ? ` of \`${file}\`` : ''}`;
  return paragraph(`The leading term comes from the call of \`${name}\`${place}.`);
}

function describeRecurrences(lines: readonly string[]): Block[] {
  if (lines.length === 0) return [];
  const hasSizes = lines.some((line) => line.startsWith('S'));
  return [
    paragraph(`Recurrences for the cost \`T\`${hasSizes ? " and the result's size `S`" : ''}:`),
    { kind: 'code', lines },
  ];
}

export function describeBound(report: StageCost, metric: Metric): Prose {
  const { plain, pretty } = report.bound;
  const unit = UNITS[metric];
  if (!isBounded(report)) return `no bound found on ${unit}s`;
  if (plain === '0') return `no ${unit}s`;
  return `at most \`${pretty}\` ${plain === '1' ? unit : `${unit}s`}`;
}

export function conditionsOf(
  { reason, assumes, trusts, caveats = [] }: StageCost,
  said: readonly string[] = [],
): Block[] {
  const sentences = [
    reason,
    assumes.length > 0 && `Assumes ${listedAsCode(assumes.map(({ pretty }) => pretty))}.`,
    trusts.length > 0 && `Takes the declared cost of ${listedAsCode(trusts)} on trust.`,
    ...caveats
      .filter((caveat) => !said.includes(caveat))
      .map((caveat) => caveat.replace(/^\p{Ll}/u, (first) => first.toUpperCase()).replace(/\.?$/, '.')),
  ].filter(Boolean);
  return sentences.length > 0 ? [paragraph(sentences.join(' '))] : [];
}

function isBounded({ order }: StageCost): boolean {
  return order.plain !== 'omega';
}

/** Nobody needs telling that `|xs|` is the length of `xs`, or `n` the value of `n`. */
function isObvious({ kind, plain, means }: ReportedSymbol): boolean {
  return (kind === 'length' || kind === 'value') && means.replaceAll('`', '') === `${kind} of ${plain}`;
}

function listedAsCode(names: readonly string[]): Prose {
  return listed(names.map((name) => `\`${name}\``));
}
