import type { DefinitionReport } from '../ide/definitions.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import type { ProblemCode } from '../text/problem.ts';
import type { SourceFile } from './source-file.ts';

export type FindingCode = ProblemCode | 'regression';

/** A diagnostic, or a result of comparing with an earlier commit. */
export interface Finding extends Omit<Diagnostic, 'code'> {
  readonly code: FindingCode;
}

export interface CheckedFile {
  readonly file: SourceFile;
  readonly definitions: readonly DefinitionReport[];
  readonly findings: readonly Finding[];
}

export const MEANINGS: Record<FindingCode, string> = {
  syntax: 'The code cannot be parsed.',
  type: 'The code cannot be typed.',
  unbounded: 'No bound was found on the cost of a definition.',
  'over-budget': 'A budget is broken, or cannot be checked.',
  'binding-time': 'A binding-time mark cannot be honoured.',
  'slow-pattern': 'The code is slower than it needs to be.',
  unsupported: 'The code uses something that Atmost does not analyse.',
  limit: 'The code is too deeply nested or too large to analyse.',
  regression: "A function's growth class has got worse.",
};

export const CODES = Object.keys(MEANINGS) as FindingCode[];

/** An error, if it has one of these codes, or would have had outside a `.ml` file. */
export function denying(codes: readonly FindingCode[], finding: Finding): Finding {
  const isDenied = codes.some((code) => code === finding.code || code === finding.cause);
  return isDenied ? { ...finding, severity: 'error' } : finding;
}

export function messageWithHint({ message, hint }: Finding): string {
  return hint ? `${message}\n${hint}` : message;
}
