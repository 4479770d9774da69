// When a group's summaries still hold, though the code of something that it uses has changed. They do if that code
// was never run, and the summaries that stood in for it are as they were.
import { codeHeadOf } from '../paths/code.ts';
import type { Global, Owner } from '../paths/code.ts';
import type { Effort } from '../paths/effort.ts';
import { holdsFunctions } from '../sizes/shape.ts';
import { hashOf } from './fingerprint.ts';
import { standsForCode } from './summary.ts';
import type { Summary } from './summary.ts';

/** What a group's analysis came to, as plain data. */
export interface Reusable {
  readonly summaries: readonly Summary[];
  readonly ways: readonly (Effort['way'] | undefined)[];
  /** The names of which it has used the summary alone. */
  readonly summarised: readonly string[];
}

/** Nothing, if it ran all that it uses, or if callers rely on what its own analysis has left in its systems. */
export function reusableOf(
  owner: Owner,
  summaries: Reusable['summaries'],
  ways: Reusable['ways'],
): Reusable | undefined {
  const { globals, hasRun, allowance, group } = owner;
  const summarised = [...globals]
    .filter(([, global]) => standsIn(global) && !hasRun.has(global.source))
    .map(([name]) => name);
  return summarised.length === 0 || allowance.ranOut || group.definitions.length > 1
    ? undefined
    : { summaries, ways, summarised };
}

const fingerprints = new WeakMap<Summary, string>();

/** A hash of all that a caller learns from its summary. Nothing, if that is not all that a caller may go by. */
export function summaryFingerprintOf(global: Global): string | undefined {
  if (!standsIn(global)) return undefined;
  const { summary, traits, source } = global;
  const awaited = source.definition.value.kind === 'fun' && source.definition.value.parameters.length;
  if (!fingerprints.has(summary))
    fingerprints.set(
      summary,
      hashOf(
        JSON.stringify([summary, global.resultSizes(), [...traits].sort(), awaited, source.owner.depth]),
      ),
    );
  return fingerprints.get(summary);
}

/** Whether callers take its summary unless they say otherwise. They do look into how it calls a function. */
function standsIn({ summary, source, input, value }: Global): boolean {
  if (!standsForCode(summary) || source.definition.value.kind !== 'fun' || holdsFunctions(input))
    return false;
  const known = value();
  return known.kind !== 'instance' && codeHeadOf(known)?.role === 'closure';
}
