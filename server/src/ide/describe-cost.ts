// The wording of a cost, in lenses and hovers.
import type { Metric } from '../core/metric.ts';
import type { CostReport, ReportedSymbol, ReportedUnknown, StageCost } from '../cost/report.ts';
import { listed, paragraph, type Block, type Prose, type Step } from './rich-text.ts';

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
  /** Unless it is that of the file in view. */
  readonly library?: string;
  /** Where the root cause of an unknown of the report, or of the instance, is now. */
  readonly causeOf: (unknown: ReportedUnknown, of: CostReport) => Cause | undefined;
}

export type Cause = Omit<Step, 'text'> & { readonly detail?: string };

const MOST_LISTED = 12;
const LONGEST_FORMULA = 160;

const ASSUME = 'declare its cost with `[@@atmost.assume]`';
const ADVICE: Record<ReportedUnknown['kind'], (symbol: string) => Prose> = {
  unseen: () => `If you know what it costs, call it through a function of your own, and ${ASSUME}.`,
  callee: (symbol) => `Settle ${symbol}, or ${ASSUME}.`,
  loop: () => `Give it a counter or an argument that shrinks, or ${ASSUME}.`,
  size: () => 'Pass the value in as an argument, and the bound will be in its size.',
  unanalysed: () => `Move this into a function of its own, and ${ASSUME}.`,
};

export interface LeadingCall {
  readonly name: string;
  readonly line?: number;
  /** Unless it is the file in view. */
  readonly file?: string;
  /** That of the function called, likewise. */
  readonly library?: string;
}

export function describeGrowth(report: CostReport, metric: Metric): string {
  const units = `${UNITS[metric]}s`;
  return isBounded(report) ? labelled(report.label, units) : `ω ${units} · no bound found`;
}

/** As in `O(|xs|·?) steps, with 5 unknowns`. */
function labelled(label: string, units: string): string {
  return label.replace(/( with \d+ unknowns)?$/, (count) => ` ${units}${count && ','}${count}`);
}

/** What matters most comes first. `alsoKnown` stands between the cost and the working behind it. */
export function describeCost(
  { name, report, instance, isFunction, leadingCall, library, causeOf }: NamedCost,
  metric: Metric,
  alsoKnown: readonly Block[] = [],
): Block[] {
  const { resultSize, stackGrowth } = report;
  const unknowns = (of: CostReport): Block[] =>
    describeUnknowns(of.unknowns, (unknown) => causeOf(unknown, of));
  const symbols = [
    ...knownSymbolsOf(report),
    ...(instance ? knownSymbolsOf(instance) : []),
    ...(resultSize?.symbols ?? []),
  ];
  const typed = ({ sizedType }: CostReport): string => `${name} : ${sizedType}`;
  const facts = [
    resultSize && `Result: ${resultSize.text}.`,
    stackGrowth && `Stack depth grows with the input: ${stackGrowth.pretty}.`,
  ].filter(Boolean);
  return [
    paragraph(` · ${describeBound(report, metric)}${isFunction ? '' : ' to compute'}`, report.label),
    ...(library ? [paragraph(`From the sources of the library \`${library}\`.`)] : []),
    ...conditionsOf(report),
    ...unknowns(report),
    ...(leadingCall ? [describeLeadingCall(leadingCall)] : []),
    ...(instance
      ? [
          paragraph(` · ${describeBound(instance, metric)}`, `Here ${instance.label}`),
          ...conditionsOf(instance, report.caveats),
          ...unknowns(instance),
        ]
      : []),
    ...(facts.length > 0 ? [paragraph(facts.join(' '))] : []),
    ...legendOf(symbols),
    ...alsoKnown,
    { kind: 'code', lines: instance ? [typed(report), '(* here *)', typed(instance)] : [typed(report)] },
    ...describeRecurrences(report.recurrences),
  ];
}

/** Each with what it stands for, why it is not known, what can be done about that, and where. */
export function describeUnknowns(
  unknowns: readonly ReportedUnknown[],
  causeOf: (unknown: ReportedUnknown) => Cause | undefined = () => undefined,
): Block[] {
  if (unknowns.length === 0) return [];
  const advised = new Set<string>();
  const steps = unknowns.slice(0, MOST_LISTED).map((unknown): Step => {
    const { kind, symbol, reason, isPerUse } = unknown;
    const { detail, ...place } = causeOf(unknown) ?? {};
    const name = `\`${symbol.pretty}\``;
    const advice = isPerUse ? 'Hover on a use to see its own bound.' : ADVICE[kind](name);
    const means = kind === 'unseen' ? `cost of one call` : symbol.means;
    const sentences = [
      `${name}: ${means}.`,
      reason,
      detail,
      advised.size < advised.add(advice).size && advice,
    ];
    return { text: sentences.filter(Boolean).join(' '), ...place };
  });
  const more = unknowns.slice(MOST_LISTED).map(({ symbol }) => symbol.pretty);
  return [
    paragraph(`It rests on ${unknowns.length === 1 ? 'one unknown' : `${unknowns.length} unknowns`}:`),
    { kind: 'chain', steps: more.length > 0 ? [...steps, { text: `Also ${listedAsCode(more)}.` }] : steps },
  ];
}

export function knownSymbolsOf({ symbols, unknowns }: StageCost): ReportedSymbol[] {
  return symbols.filter(({ plain }) => !unknowns.some(({ symbol }) => symbol.plain === plain));
}

export function legendOf(symbols: readonly ReportedSymbol[]): Block[] {
  const entries = new Set(
    symbols.filter((symbol) => !isObvious(symbol)).map(({ pretty, means }) => `\`${pretty}\`: ${means}`),
  );
  return entries.size > 0 ? [{ kind: 'list', entries: [...entries] }] : [];
}

function describeLeadingCall({ name, line, file, library }: LeadingCall): Block {
  const place = line === undefined ? '' : ` on line ${line}${file ? ` of \`${file}\`` : ''}`;
  const owner = library ? ` Its cost is from the library \`${library}\`.` : '';
  return paragraph(`The leading term comes from the call of \`${name}\`${place}.${owner}`);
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
  if (pretty.length > LONGEST_FORMULA && report.standing === 'partial')
    return `${unit}s, by a formula too long to show`;
  return `at most \`${pretty}\` ${plain === '1' ? unit : `${unit}s`}`;
}

export function conditionsOf(
  { standing, reason, assumes, trusts, caveats = [] }: StageCost,
  said: readonly string[] = [],
): Block[] {
  const sentences = [
    standing === 'omega' && reason,
    assumes.length > 0 && `Assumes ${listedAsCode(assumes.map(({ pretty }) => pretty))}.`,
    trusts.length > 0 && `Takes the declared cost of ${listedAsCode(trusts)} on trust.`,
    ...caveats
      .filter((caveat) => !said.includes(caveat))
      .map((caveat) => caveat.replace(/^\p{Ll}/u, (first) => first.toUpperCase()).replace(/\.?$/, '.')),
  ].filter(Boolean);
  return sentences.length > 0 ? [paragraph(sentences.join(' '))] : [];
}

function isBounded({ standing }: StageCost): boolean {
  return standing !== 'omega';
}

/** Nobody needs telling that `|xs|` is the length of `xs`, or `n` the value of `n`. */
function isObvious({ kind, plain, means }: ReportedSymbol): boolean {
  return (kind === 'length' || kind === 'value') && means.replaceAll('`', '') === `${kind} of ${plain}`;
}

function listedAsCode(names: readonly string[]): Prose {
  return listed(names.map((name) => `\`${name}\``));
}
