// What is said to be raised, or never to run, against what happened.
import { describeRun, type Evidence, type Finding, lastName, runsByDefinition } from './findings.ts';
import { lineOf } from './product.ts';

export function* checkRaises(evidence: Evidence): Iterable<Finding> {
  for (const [{ line, raises }, runs] of runsByDefinition(evidence)) {
    if (!raises) continue;
    const listed = withOriginals(raises.map(lastName), evidence.source);
    const escaped = new Map(runs.filter(({ ending }) => ending === 'raised').map((run) => [run.result, run]));
    for (const [name, run] of escaped) {
      const fault = `${describeRun(evidence, run)} raises ${name}, which is not in [${raises.join(', ')}]`;
      yield { claim: 'raises', line, fault: listed.has(name) ? undefined : fault };
    }
  }
}

/** A run knows an exception only by its first name, and a report may use a later one. */
function withOriginals(names: readonly string[], source: string): Set<string> {
  const rebindings = [...source.matchAll(/exception (\w+) = ([\w.]+)/g)];
  const all = new Set(names);
  for (const name of all)
    for (const [, later, first] of rebindings) if (later === name) all.add(lastName(first));
  return all;
}

export function* checkUnreachable({ source, report, behaviour }: Evidence): Iterable<Finding> {
  for (const { start, end } of report.unreachable) {
    const isInside = (offset: number): boolean => start <= offset && offset < end;
    if (!behaviour.branches.some(isInside)) continue;
    const fault = behaviour.taken.some(isInside) ? `this runs: ${source.slice(start, end)}` : undefined;
    yield { claim: 'unreachable', line: lineOf(source, start), fault };
  }
}
