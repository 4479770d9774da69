// A program after each quick fix, against the program before.
import { describeRun, type Evidence, type Finding } from './findings.ts';
import type { Behaviour, Run } from './machine.ts';

/** What is hoisted out of a loop that makes no round is paid once, where it was free. */
const STEPS_FOR_ONE_ROUND = 10_000;

export function* checkFixes(evidence: Evidence): Iterable<Finding> {
  for (const [index, { title, line, source }] of evidence.report.fixes.entries()) {
    const change = changeIn(evidence, evidence.afterFixes[index]);
    const fault = change && `after "${title}", ${change}\n      ${source.split('\n')[line - 1].trim()}`;
    yield { claim: 'fix', line, fault };
  }
}

function changeIn(evidence: Evidence, { rejected, runs }: Behaviour): string | undefined {
  if (rejected) return `OCaml refuses the program: ${rejected}`;
  const originals = new Map(evidence.behaviour.runs.map((run) => [`${run.input} ${run.instance}`, run]));
  // A run that was cut short leaves the program's state to chance, until the next input.
  const cutShort = new Set<number>();
  for (const after of runs) {
    const before = originals.get(`${after.input} ${after.instance}`)!;
    if (before.ending === 'out of fuel') cutShort.add(before.input);
    if (cutShort.has(before.input)) continue;
    const name = describeRun(evidence, before);
    if (after.totals[0] > 2 * before.totals[0] + STEPS_FOR_ONE_ROUND)
      return `${name} takes ${after.totals[0]} steps or more, and took ${before.totals[0]}`;
    if (after.ending === 'out of fuel') cutShort.add(after.input);
    else if (outcomeOf(after) !== outcomeOf(before))
      return `${name} gives ${outcomeOf(after)}, and gave ${outcomeOf(before)}`;
  }
  return undefined;
}

function outcomeOf({ ending, result, printed }: Run): string {
  // Only the program before the fix has its unknowns marked.
  return `${ending.replace('passed on', 'raised')} ${result} with output #${printed}`;
}
