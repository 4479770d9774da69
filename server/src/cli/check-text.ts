import type { Metric } from '../core/metric.ts';
import type { CostReport } from '../cost/report.ts';
import type { DefinitionReport } from '../ide/definitions.ts';
import { describeDiagnostic } from './excerpt.ts';
import type { CheckedFile, FlResult } from './findings.ts';
import { printable, printablePath } from './printable.ts';
import type { Change, Comparison } from './since.ts';
import type { TextFile } from './source-file.ts';
import { padded, widthOf, type Colours } from './terminal.ts';

/** One long name or formula should not push every row off the screen. */
const WIDEST_COLUMN = 28;

type Verdict = 'bounded' | 'unbounded' | 'skipped';

export function tallyOf(files: readonly CheckedFile[]): Record<Verdict, number> {
  const tally = { bounded: 0, unbounded: 0, skipped: 0 };
  for (const definition of files.flatMap(({ definitions }) => definitions)) tally[verdictOf(definition)] += 1;
  return tally;
}

function verdictOf({ cost }: DefinitionReport): Verdict {
  if (!cost) return 'skipped';
  return cost.bound.plain === 'omega' ? 'unbounded' : 'bounded';
}

export function describeFile(checked: CheckedFile, metric: Metric, colours: Colours): string {
  const { file, definitions, findings, results } = checked;
  const subject = results ? 'results on any argument' : `worst-case ${metric}`;
  const rows = results ? describeResults(results, colours) : describeDefinitions(file, definitions, colours);
  const heading = colours.bold(printablePath(file.path)) + colours.dim(` · ${subject}`);
  const table = [heading, ...rows].join('\n');
  const reports = findings.map((finding) => describeDiagnostic(file, finding, colours));
  return `${[table, ...reports].join('\n\n')}\n`;
}

export function describeTally({ bounded, unbounded, skipped }: Record<Verdict, number>): string {
  return `${bounded} bounded, ${unbounded} unbounded, ${skipped} skipped`;
}

export function describeComparison({ ref, regressions, unanalysed }: Comparison, colours: Colours): string {
  // The arrow comes first, as a CI service may obey a line that starts with a file's odd name.
  const row = ({ path, line, name, before }: Change, after: string): string =>
    printable(`  ${before.order.pretty} → ${after}  ${name}  ${path}:${line}`);
  const { length } = regressions;
  const count =
    length === 0 ? 'No function has' : length === 1 ? '1 function has' : `${length} functions have`;
  const heading = printable(`${count} got worse since ${ref}${length > 0 ? ':' : '.'}`);
  return [
    length > 0 ? colours.red(heading) : heading,
    ...regressions.map((each) => row(each, each.after.order.pretty)),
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
  const orderWidth = widest(({ cost }) => cost?.order.pretty ?? '');

  return definitions.map((definition) => {
    const { name, cost } = definition;
    const start = `${colours.dim(lineOf(definition).padStart(lineWidth))}  ${padded(printable(name), nameWidth)}`;
    if (!cost) return `${start}  ${colours.dim('not analysed')}`;
    const order = padded(printable(cost.order.pretty), orderWidth);
    if (verdictOf(definition) === 'unbounded')
      return `${start}  ${colours.yellow(`${order}  no bound found`)}`;
    return `${start}  ${colours.cyan(order)}  ${describeBound(cost, colours)}`;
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
