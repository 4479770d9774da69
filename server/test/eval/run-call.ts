import type { Metric } from '../../src/core/metric.ts';
import { printValue } from '../../src/eval/print.ts';
import { Document } from '../../src/engine/document.ts';
import { type Run, Runner } from '../../src/engine/runs/run.ts';

export interface Ran extends Partial<Run> {
  /** The value, the exception, `out-of-fuel`, or why it could not be run. */
  readonly shown: string;
}

const runners = new Map<string, Runner>();

/** Runs a call as `atmost run` does. Calls on one source share their runner. */
export function ran(source: string, call: string, metric: Metric = 'steps'): Ran {
  const key = `${metric} ${source}`;
  const runner = runners.get(key) ?? new Runner(new Document('ml', metric).setText(source), 1_000_000);
  runners.set(key, runner);
  const answer = runner.run(call);
  if ('problem' in answer) return { shown: answer.problem.message };
  const { result } = answer.run;
  if (result.outcome === 'out-of-fuel') return { ...answer.run, shown: result.outcome };
  const shown =
    result.outcome === 'value' ? printValue(result.value) : `Exception: ${printValue(result.exception)}`;
  return { ...answer.run, shown };
}
