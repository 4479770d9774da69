import type { Metric } from '../core/metric.ts';
import { printValue } from '../eval/print.ts';
import { sentencesOf } from '../text/problem.ts';
import { Runner, type Run } from '../engine/runs/run.ts';
import { describeBound } from './check-text.ts';
import type { RunJob } from './job.ts';
import { printable } from './printable.ts';
import { analyseFile } from './source-file.ts';
import { paintProse, type Colours, type Terminal } from './terminal.ts';

/** A long value would scroll its cost off the screen; the JSON has all of it. */
export const LONGEST_SHOWN = 400;

/** A call that is wrong does not stop the others, and keeps its place among the results. */
export function run({ file, calls, metric, fuel }: RunJob, terminal: Terminal): void {
  const { send, colours } = terminal;
  const runner = new Runner(analyseFile(file, terminal, metric).document, fuel);
  const runs = calls.map((call) => {
    const ran = runner.run(call);
    if ('problem' in ran) {
      const error = sentencesOf(ran.problem);
      send({ kind: 'complaint', text: `cannot run '${call}': ${error}` });
      return { call, error, cost: null, bound: null, sizes: {} };
    }
    const lines = [describeResult(ran.run, fuel, colours), ...describeCost(ran.run, metric, colours)];
    send({ kind: 'text', text: [colours.bold(printable(call)), ...lines].join('\n') });
    return { call, ...runToJson(ran.run) };
  });
  send({ kind: 'json', fields: { metric, runs } });
}

function runToJson({ result, cost, promised, sizes }: Run): object {
  return {
    outcome: result.outcome,
    value: result.outcome === 'value' ? printValue(result.value) : undefined,
    exception: result.outcome === 'exception' ? printValue(result.exception) : undefined,
    cost,
    bound: promised?.bound ?? null,
    sizes,
  };
}

function describeResult({ result, failedIn }: Run, fuel: number, colours: Colours): string {
  const where = failedIn ? paintProse(` while computing ${failedIn}`, colours) : '';
  switch (result.outcome) {
    case 'value':
      return row('value', printable(printValue(result.value, LONGEST_SHOWN)), colours);
    case 'exception':
      return row(
        'raised',
        colours.red(printable(printValue(result.exception, LONGEST_SHOWN))) + where,
        colours,
      );
    case 'out-of-fuel':
      return row('gave up', `${colours.yellow('out of fuel')}${where} (--fuel ${fuel})`, colours);
  }
}

function describeCost(ran: Run, metric: Metric, colours: Colours): string[] {
  const measured = ran.cost === null ? [] : [row(metric, colours.cyan(ran.cost), colours)];
  return ran.failedIn ? measured : [...measured, row('bound', describePromise(ran, colours), colours)];
}

function describePromise({ promised }: Run, colours: Colours): string {
  if (!promised) return colours.dim('none: only a top-level function given all its arguments has one');
  const { report, bound, sizes } = promised;
  if (!report.exact.cost)
    return `${colours.yellow(printable(report.label))}  ${paintProse(report.reason ?? '', colours)}`;
  const known = report.symbols.filter(({ plain }) => Object.hasOwn(sizes, plain));
  const values = known.map(({ plain, pretty }) => `${pretty} = ${sizes[plain]}`).join(', ');
  const formula = describeBound(report, colours) + (values && colours.dim(printable(`  with ${values}`)));
  if (bound === null) return `${colours.yellow('none for these arguments:')} ${formula}`;
  const rounded = String(Number(bound.toFixed(2)));
  return rounded === formula ? colours.cyan(rounded) : `${colours.cyan(rounded)} = ${formula}`;
}

export function row(label: string, text: string, colours: Colours): string {
  return `  ${colours.dim(label.padEnd(8))} ${text}`;
}
