import { trimCaches } from '../shapes/trees/grammar.ts';
import type { Effort } from './rules/rewriting.ts';
import { isTooMuch } from './types/basic.ts';

/** The second is for a definition that the first was too costly for. */
const EFFORTS: readonly Effort[] = [
  { steps: 8_000, inlining: 6 },
  { steps: 20_000, inlining: 0 },
];

/** Nothing, if every effort fails. */
export function withSomeEffort<Result>(work: (effort: Effort) => Result): Result | undefined {
  trimCaches();
  for (const effort of EFFORTS) {
    try {
      return work(effort);
    } catch (error) {
      if (!isTooMuch(error)) throw error;
    }
  }
  return undefined;
}
