import type { Metric } from '../core/metric.ts';
import type { CostReport } from '../cost/report.ts';
import type { DefinitionReport } from '../ide/definitions.ts';
import { isSource } from '../project/tree.ts';
import { describeDiagnostic } from './excerpt.ts';
import type { CheckedFile, FlResult } from './findings.ts';
import { printable, printablePath } from './printable.ts';
import type { Change, Comparison } from './since.ts';
import type { TextFile } from './source-file.ts';
import { padded, widthOf, type Colours } from './terminal.ts';

/** One long name or formula should not push every row off the screen. */
const WIDEST_COLUMN = 28;
const LONGEST_PARTIAL = 60;

/** `bounded` is `settled`, and what is partial only for unseen code. `unbounded` is the rest but `skipped`. */
export type Tally = Record<'bounded' | 'unbounded' | 'skipped' | 'settled' | 'partial', number>;

export function tallyOf(files: readonly CheckedFile[]): Tally {
  const tally = { bounded: 0, unbounded: 0, skipped: 0, settled: 0, partial: 0 };
  for (const { cost } of files.flatMap(({ definitions }) => definitions)) {
    tally[!cost ? 'skipped' : cost.exact.cost ? 'bounded' : 'unbounded'] += 1;
    if (cost && cost.standing !== 'omega') tally[cost.standing] += 1;
  }
  return tally;
}

export function describeFile(checked: CheckedFile, metric: Metric, colours: Colours): string {
  const { file, definitions, findings, results } = checked;
  const subject = results ? 'results on any argument' : `worst-case ${metric}`;
  const rows = results ? describeResults(results, colours) : describeDefinitions(file, definitions, colours);
  const heading = colours.bold(printablePath(file.path)) + colours.dim(` · ${subject}`);
  const table = [heading, ...rows].join('\n');
  const reports = findings.map((finding) => describeDiagnostic(file, finding, colours));
  return `${(isSource(file.id) || results ? [table, ...reports] : reports).join('\n\n')}\n`;
}

export function describeTally({ bounded, unbounded, skipped, settled, partial }: Tally): string {
  return `${settled} settled, ${partial} partial, ${bounded + unbounded - settled - partial} without a bound, ${skipped} skipped`;
}

export function describeComparison({ ref, regressions, unanalysed }: Comparison, colours: Colours): string {
  // The arrow comes first, as a CI service may obey a line that starts with a file's odd name.
  const row = ({ path, line, name, before }: Change, after: string): string =>
    printable(`  ${before.label} → ${after}  ${name}  ${path}:${line}`);
  const { length } = regressions;
  const count =
    length === 0 ? 'No function has' : length === 1 ? '1 function has' : `${length} functions have`;
  const heading = printable(`${count} got worse since ${ref}${length > 0 ? ':' : '.'}`);
  return [
    length > 0 ? colours.red(heading) : heading,
    ...regressions.map((each) => row(each, each.after.label)),
    ...(unanalysed.length > 0 ? [colours.yellow('No longer analysed, and so not compared:')] : []),
    ...unanalysed.map((each) => row(each, '?')),
  ].join('\n');
}

function describeDefinitions(
  file: TextFile,
  definitions: readonly DefinitionReport[],
  colours: Colours,
): string[] {
  const widest = (cell: (definition: DefinitionReport) => string): number =>
    Math.min(
      WIDEST_COLUMN,
      definitions.reduce((most, each) => Math.max(most, widthOf(cell(each))), 0),
    );
  const lineOf = ({ span }: DefinitionReport): string => String(file.placeOf(span.start).line);
  const lineWidth = widest(lineOf) + 2;
  const nameWidth = widest(({ name }) => name);
  const orderWidth = widest(({ cost }) => cost?.label ?? '');

  return definitions.map((definition) => {
    const { name, cost } = definition;
    const start = `${colours.dim(lineOf(definition).padStart(lineWidth))}  ${padded(printable(name), nameWidth)}`;
    if (!cost) return `${start}  ${colours.dim('not analysed')}`;
    const order = padded(printable(cost.label), orderWidth);
    if (cost.standing === 'omega') return `${start}  ${colours.yellow(`${order}  no bound found`)}`;
    if (cost.standing === 'settled')
      return `${start}  ${colours.cyan(order)}  ${describeBound(cost, colours)}`;
    return `${start}  ${colours.yellow(order)}  ${describePartial(cost, colours)}`;
  });
}

function describeResults(results: readonly FlResult[], colours: Colours): string[] {
  const lineWidth = String(results.at(-1)?.line).length + 2;
  const widest = results.reduce((most, { name }) => Math.max(most, widthOf(name)), 0);
  return results.map(({ name, line, type }) => {
    const start = `${colours.dim(String(line).padStart(lineWidth))}  ${padded(name, Math.min(WIDEST_COLUMN, widest))}`;
    return `${start}  ${type ? colours.cyan(printable(type)) : colours.dim('not analysed')}`;
  });
}

/** The formula while it is short, and then why it is not settled. */
function describePartial(cost: CostReport, colours: Colours): string {
  const why = cost.reason ?? 'Its unknowns are calls of code that is not seen.';
  const formula = cost.bound.pretty.length <= LONGEST_PARTIAL ? `${describeBound(cost, colours)}  ` : '';
  return formula + colours.dim(printable(cost.reason || !formula ? why : 'unseen code'));
}

export function describeBound(
  { bound, assumes, trusts, caveats = [] }: CostReport,
  colours: Colours,
): string {
  const conditions = [
    ...(assumes.length > 0 ? [`if ${assumes.map(({ pretty }) => pretty).join(' and ')}`] : []),
    ...(trusts.length > 0 ? [`trusting ${trusts.join(', ')}`] : []),
    ...caveats,
  ];
  const note = conditions.length > 0 ? colours.dim(printable(`  ${conditions.join(', ')}`)) : '';
  return printable(bound.pretty) + note;
}
