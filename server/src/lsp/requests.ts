// The requests about what the analyses find.
import * as lsp from 'vscode-languageserver/node';
import type { CallTemplate } from '../ide/call-template.ts';
import type { AnalysisThread } from './analysis-thread.ts';
import { SPECIALISE_COMMAND, type ClientFeatures } from './capabilities.ts';
import { rewritingIn, toCodeActions } from './code-actions.ts';
import { languageOf, toCodeLens, toHover, toInlayHint, toRange, toSpan, toWorkspaceEdit } from './convert.ts';
import type { Answers } from './messages.ts';
import type { Settings } from './settings.ts';
import type { Snapshot } from './snapshot.ts';
import {
  NO_ANSWER,
  notOpen,
  specialiseParamsIn,
  toSpecialiseResult,
  type SpecialiseResult,
} from './specialise.ts';

export interface RequestHost {
  readonly connection: lsp.Connection;
  readonly analysis: AnalysisThread;
  client(): ClientFeatures;
  settings(): Settings;
  documentOf(uri: string): Snapshot | undefined;
}

interface DocumentParams {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

const DYNAMIC_OPERATORS = new lsp.RequestType<DocumentParams, lsp.Range[], void>('atmost/dynamicOperators');
const CALL_TEMPLATE = new lsp.RequestType<lsp.TextDocumentPositionParams, CallTemplate | null, void>(
  'atmost/callTemplate',
);
const SPECIALISE = new lsp.RequestType<unknown, SpecialiseResult, void>('atmost/specialize');
const PLOT = new lsp.RequestType<lsp.TextDocumentPositionParams, Answers['plot'], void>('atmost/plot');

export function serveRequests(host: RequestHost): void {
  const requests = new Requests(host);
  requests.serveResults();
  requests.serveActions();
  requests.serveSpecialiser();
}

class Requests {
  constructor(private readonly host: RequestHost) {}

  serveResults(): void {
    const { connection, analysis } = this.host;
    connection.onHover(async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return null;
      const span = toSpan(document, { start: params.position, end: params.position });
      const hover = await analysis.ask(document.uri, { kind: 'hover', span }, token);
      return hover ? toHover(document, hover, this.host.client()) : null;
    });
    connection.languages.inlayHint.on(async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return [];
      const span = toSpan(document, params.range);
      const mode = this.host.settings().inlayHints;
      const withTooltips = !this.host.client().resolvesTooltips;
      const hints = await analysis.ask(document.uri, { kind: 'hints', span, mode, withTooltips }, token);
      return hints?.map((hint) => toInlayHint(document, hint, this.host.client())) ?? [];
    });
    connection.languages.inlayHint.resolve(async (shown, token) => {
      const origin: unknown = shown.data;
      if (!lsp.VersionedTextDocumentIdentifier.is(origin)) return shown;
      const document = this.documentOf({ textDocument: origin });
      // After an edit, another name may stand in its place.
      if (document?.version !== origin.version) return shown;
      const span = toSpan(document, { start: shown.position, end: shown.position });
      const hints = await analysis.ask(
        document.uri,
        { kind: 'hints', span, mode: 'all', withTooltips: true },
        token,
      );
      const hint = hints?.find(({ side }) => (side === 'after') === Boolean(shown.paddingLeft));
      return hint ? { ...shown, tooltip: toInlayHint(document, hint, this.host.client()).tooltip } : shown;
    });
    connection.onCodeLens(async (params, token) => {
      const document = this.documentOf(params);
      if (!document || !this.host.settings().codeLens) return [];
      const lenses = await analysis.ask(document.uri, { kind: 'lenses' }, token);
      return lenses?.map((lens) => toCodeLens(document, lens, this.host.client())) ?? [];
    });
    connection.onRequest(PLOT, async (params, token) => {
      const document = this.documentOf(params);
      if (!document || languageOf(document) === 'fl') throw notOpen(params.textDocument);
      const span = toSpan(document, { start: params.position, end: params.position });
      const plot = await analysis.ask(document.uri, { kind: 'plot', span }, token);
      return plot ?? { problem: NO_ANSWER };
    });
    connection.onRequest(DYNAMIC_OPERATORS, async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return [];
      const spans = await analysis.ask(document.uri, { kind: 'dynamic-operators' }, token);
      return spans?.map((span) => toRange(document, span)) ?? [];
    });
  }

  serveActions(): void {
    const { connection, analysis } = this.host;
    connection.onCodeAction(async (params, token) => {
      const document = this.documentOf(params);
      if (!document || this.host.client().codeActions === 'none') return [];
      const span = toSpan(document, params.range);
      const actions = await analysis.ask(document.uri, { kind: 'actions', span }, token);
      return toCodeActions(document, actions ?? [], params.context.only, this.host.client());
    });
    connection.onExecuteCommand(async (params, token) => {
      if (params.command === SPECIALISE_COMMAND) return this.specialise(params.arguments?.[0], token);
      const { uri, version, edit } = rewritingIn(params);
      if (this.documentOf({ textDocument: { uri } })?.version !== version) {
        throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed.');
      }
      const client = this.host.client();
      const outcome: lsp.ApplyWorkspaceEditResult | null = client.appliesEdits
        ? await connection.workspace.applyEdit(toWorkspaceEdit({ uri, version }, [edit], client))
        : { applied: false };
      if (outcome?.applied !== false) return null;
      const reason = `The editor did not apply the edit. ${outcome.failureReason ?? ''}`.trim();
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
    });
  }

  serveSpecialiser(): void {
    this.host.connection.onRequest(CALL_TEMPLATE, async (params, token) => {
      const document = this.documentOf(params);
      if (!document) throw notOpen(params.textDocument);
      const offset = document.offsetAt(params.position);
      return (await this.host.analysis.ask(document.uri, { kind: 'call-template', offset }, token)) ?? null;
    });
    this.host.connection.onRequest(SPECIALISE, (given, token) => this.specialise(given, token));
  }

  private async specialise(given: unknown, token: lsp.CancellationToken): Promise<SpecialiseResult> {
    const { textDocument, call } = specialiseParamsIn(given);
    const document = this.documentOf({ textDocument });
    if (!document || languageOf(document) === 'fl') throw notOpen(textDocument);
    return toSpecialiseResult(
      await this.host.analysis.ask(document.uri, { kind: 'specialise', call }, token),
    );
  }

  private documentOf({ textDocument }: DocumentParams): Snapshot | undefined {
    return this.host.documentOf(textDocument.uri);
  }
}
