import { withFirstOf } from '../shapes/engine/effort.ts';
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
  return withFirstOf(EFFORTS, work, isTooMuch);
}
