import { evaluate, type Result } from '../fl/eval/machine.ts';
import { printException, printValue } from '../fl/eval/print.ts';
import { parseExpression } from '../fl/syntax/parser.ts';
import { sentencesOf, type Problem } from '../text/problem.ts';
import { Complaint, type RunJob } from './job.ts';
import { printable } from './printable.ts';
import { LONGEST_SHOWN, row } from './run.ts';
import { readFl, withinLimit, type FlFile } from './source-file.ts';
import type { Colours, Terminal } from './terminal.ts';

/** As for OCaml. A step is an application, and there are no bounds. */
export function runFl({ file, calls, metric, fuel }: RunJob, { send, colours }: Terminal): void {
  const source = withinLimit(readFl(file));
  if (metric !== 'steps') throw new Complaint(`FL is measured only in steps, not in ${metric}`);
  const runs = calls.map((call) => {
    const result = resultOf(source, call, fuel);
    if ('error' in result) {
      send({ kind: 'complaint', text: `cannot run '${call}': ${result.error}` });
      return { call, error: result.error, cost: null, bound: null, sizes: {} };
    }
    send({
      kind: 'text',
      text: [colours.bold(printable(call)), ...describe(result, fuel, colours)].join('\n'),
    });
    return {
      call,
      outcome: result.outcome,
      value: result.outcome === 'value' ? printValue(result.value) : undefined,
      exception: result.outcome === 'exception' ? printException(result.value) : undefined,
      cost: result.outcome === 'out-of-fuel' ? null : result.cost,
      bound: null,
      sizes: {},
    };
  });
  send({ kind: 'json', fields: { metric, runs } });
}

/** A problem of the file, in one line that says where it is. */
export function locate(source: FlFile, problem: Problem): string {
  const { line, column } = source.placeOf(problem.span.start);
  return `${source.path}:${line}:${column}: ${sentencesOf(problem)}`;
}

function resultOf(source: FlFile, call: string, fuel: number): Result | { error: string } {
  const { document } = source;
  const parsed = parseExpression(call);
  if ('problem' in parsed) return { error: sentencesOf(parsed.problem) };
  const [unknown] = document.program.unknownNamesIn(parsed.expr);
  if (unknown) return { error: sentencesOf(unknown) };
  const obstacle = document.obstacleTo(parsed.expr);
  return obstacle ? { error: locate(source, obstacle) } : evaluate(document.program, parsed.expr, fuel);
}

function describe(result: Result, fuel: number, colours: Colours): string[] {
  if (result.outcome === 'out-of-fuel')
    return [row('gave up', `${colours.yellow('out of fuel')} (--fuel ${fuel})`, colours)];
  return [
    result.outcome === 'value'
      ? row('value', printable(printValue(result.value, LONGEST_SHOWN)), colours)
      : row('raised', colours.red(printable(printException(result.value, LONGEST_SHOWN))), colours),
    row('steps', colours.cyan(result.cost), colours),
  ];
}
