// The protocol's side of the specialiser.
import * as lsp from 'vscode-languageserver';
import { sentencesOf } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import type { Answers } from './messages.ts';

export interface SpecialiseParams {
  readonly textDocument: lsp.TextDocumentIdentifier;
  readonly call: string;
}

/** The span of an error counts UTF-16 code units of the call. */
export type SpecialiseResult =
  | { readonly program: string; readonly notes: readonly string[] }
  | { readonly error: { readonly message: string; readonly span: Span } };

export const NO_ANSWER = "The document was closed, or its analysis failed; Atmost's log tells of a failure.";

export function specialiseParamsIn(given: unknown): SpecialiseParams {
  const { textDocument, call } = (given ?? {}) as Partial<SpecialiseParams>;
  if (lsp.TextDocumentIdentifier.is(textDocument) && typeof call === 'string') return { textDocument, call };
  throw invalid('Expected `{ textDocument: { uri }, call }`, with a call such as "power 3 _".');
}

export function notOpen({ uri }: lsp.TextDocumentIdentifier): lsp.ResponseError {
  return invalid(`Atmost is not analysing ${uri}: open it as a .ml or .atm document.`);
}

export function toSpecialiseResult(answer: Answers['specialise'] | undefined): SpecialiseResult {
  if (!answer) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, NO_ANSWER);
  if (!('problem' in answer)) return { program: answer.program, notes: answer.notes };
  return { error: { message: sentencesOf(answer.problem), span: answer.problem.span } };
}

function invalid(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}
