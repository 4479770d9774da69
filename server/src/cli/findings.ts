import type { DefinitionReport } from '../ide/definitions.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import type { FindingCode } from './codes.ts';
import type { TextFile } from './source-file.ts';

/** A diagnostic, or a result of comparing with an earlier commit. */
export interface Finding extends Omit<Diagnostic, 'code'> {
  readonly code: FindingCode;
}

export interface CheckedFile {
  readonly file: TextFile;
  readonly definitions: readonly DefinitionReport[];
  readonly findings: readonly Finding[];
  /** An FL file has these in place of `definitions`. */
  readonly results?: readonly FlResult[];
}

export interface FlResult {
  readonly name: string;
  readonly line: number;
  /** Of the result on any argument, or of a value. Missing if the definition does not parse. */
  readonly type?: string;
}

/** An error, if it has one of these codes, or would have had outside a `.ml` file. */
export function denying(codes: readonly FindingCode[], finding: Finding): Finding {
  const isDenied = codes.some((code) => code === finding.code || code === finding.cause);
  return isDenied ? { ...finding, severity: 'error' } : finding;
}
