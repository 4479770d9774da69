// The protocol's side of the specialiser.
import * as lsp from 'vscode-languageserver';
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

export function specialiseParamsIn(given: unknown): SpecialiseParams {
  const { textDocument, call } = (given ?? {}) as Partial<SpecialiseParams>;
  if (lsp.TextDocumentIdentifier.is(textDocument) && typeof call === 'string') return { textDocument, call };
  throw invalid('Expected `{ textDocument: { uri }, call }`, with a call such as "power 3 _".');
}

export function positionParamsIn(given: unknown): lsp.TextDocumentPositionParams {
  const { textDocument, position } = (given ?? {}) as Partial<lsp.TextDocumentPositionParams>;
  if (lsp.TextDocumentIdentifier.is(textDocument) && lsp.Position.is(position))
    return { textDocument, position };
  throw invalid('Expected `{ textDocument: { uri }, position }`.');
}

export function notOpen({ uri }: lsp.TextDocumentIdentifier): lsp.ResponseError {
  return invalid(`Atmost is not analysing ${uri}: open it as a .ml or .atm document.`);
}

export function toSpecialiseResult(answer: Answers['specialise'] | undefined): SpecialiseResult {
  if (!answer) {
    const reason = "The document was closed, or its analysis failed; Atmost's log tells of a failure.";
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
  }
  if (!('problem' in answer)) return { program: answer.program, notes: answer.notes };
  const { message, hint, span } = answer.problem;
  return { error: { message: hint ? `${message} ${hint}` : message, span } };
}

function invalid(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}
