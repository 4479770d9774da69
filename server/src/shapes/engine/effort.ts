import { TooLarge } from '../trees/shape.ts';

/** The result of the first effort that is enough. Nothing, if none is: that is the rule TERM. */
export function withFirstOf<Effort, Result>(
  efforts: readonly Effort[],
  work: (effort: Effort) => Result,
  isTooMuch = (error: unknown): boolean => error instanceof TooLarge,
): Result | undefined {
  for (const effort of efforts) {
    try {
      return work(effort);
    } catch (error) {
      if (!isTooMuch(error)) throw error;
    }
  }
  return undefined;
}
