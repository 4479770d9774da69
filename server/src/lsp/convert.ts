// From the plain data of ide/, with offsets, to the protocol's types, with lines and columns.
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../ide/diagnostics.ts';
import type { Hint } from '../ide/hints.ts';
import type { Hover } from '../ide/hover.ts';
import type { Lens } from '../ide/lenses.ts';
import { toMarkdown, toPlainText, type Block, type Source } from '../ide/rich-text.ts';
import { messageWithHint } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { PLOT_COMMAND, type ClientFeatures } from './capabilities.ts';
import type { Language } from './messages.ts';
import type { Snapshot } from './snapshot.ts';

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  information: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

export function toSpan(document: Snapshot, { start, end }: lsp.Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function toRange(document: Snapshot, { start, end }: Span): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toDiagnostic(
  document: Snapshot,
  { code, severity, message, span, hint, related }: Diagnostic,
  client: ClientFeatures,
): lsp.Diagnostic {
  const relatedInformation = related?.map(({ span, label }) => ({
    location: { uri: document.uri, range: toRange(document, span) },
    message: label,
  }));
  return {
    source: 'atmost',
    code,
    severity: SEVERITIES[severity],
    range: toRange(document, span),
    message: messageWithHint({ message, hint }),
    tags: code === 'unreachable' && client.fadesCode ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: client.relatedInformation ? relatedInformation : undefined,
  };
}

export function toHover(document: Snapshot, { span, blocks }: Hover, client: ClientFeatures): lsp.Hover {
  return { range: toRange(document, span), contents: toMarkup(document, blocks, client) };
}

/** Without a tooltip, its `data` says where to get one. */
export function toInlayHint(document: Snapshot, hint: Hint, client: ClientFeatures): lsp.InlayHint {
  const tooltip = hint.tooltip && toMarkup(document, hint.tooltip, client);
  return {
    position: document.positionAt(hint.offset),
    label: hint.label,
    tooltip: client.markdown ? tooltip : tooltip?.value,
    paddingLeft: hint.side === 'after',
    paddingRight: hint.side === 'before',
    data: tooltip ? undefined : lsp.VersionedTextDocumentIdentifier.create(document.uri, document.version),
  };
}

export function toCodeLens(document: Snapshot, { span, title }: Lens, client: ClientFeatures): lsp.CodeLens {
  const range = toRange(document, span);
  // An empty command makes a lens plain text.
  if (!client.plots) return { range, command: { title, command: '' } };
  return { range, command: { title, command: PLOT_COMMAND, arguments: [document.uri, range.start] } };
}

/** With its version if the client can check that, since the text may have changed meanwhile. */
export function toWorkspaceEdit(
  { uri, version }: lsp.VersionedTextDocumentIdentifier,
  edits: lsp.TextEdit[],
  client: ClientFeatures,
): lsp.WorkspaceEdit {
  return client.checksVersions
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

function toMarkup(document: Snapshot, blocks: readonly Block[], client: ClientFeatures): lsp.MarkupContent {
  const source: Source = {
    uri: document.uri,
    positionAt: (offset) => document.positionAt(offset),
    uriOf: (fileId) => pathToFileURL(fileId).href,
  };
  return client.markdown
    ? { kind: 'markdown', value: toMarkdown(blocks, source) }
    : { kind: 'plaintext', value: toPlainText(blocks, document) };
}

export function languageOf({ uri, languageId }: Pick<Snapshot, 'uri' | 'languageId'>): Language {
  const extension = /^[^?#]*\.(ml|atm|fl)(?:[?#]|$)/i.exec(uri)?.[1]?.toLowerCase();
  if (extension) return extension as Language;
  return languageId === 'atmost' ? 'atm' : languageId === 'fl' ? 'fl' : 'ml';
}
