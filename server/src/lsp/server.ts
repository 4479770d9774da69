import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import type { CallTemplate } from '../ide/call-template.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import { AnalysisThread } from './analysis-thread.ts';
import { clientFeatures, serverCapabilities, SPECIALISE_COMMAND } from './capabilities.ts';
import { rewritingIn, toCodeActions } from './code-actions.ts';
import { toCodeLens, toDiagnostic, toHover, toInlayHint, toRange, toSpan } from './convert.ts';
import { connect } from './gate.ts';
import type { Answers, Language } from './messages.ts';
import { NavigationOffers } from './navigation-offers.ts';
import { serveNavigation } from './navigation.ts';
import { Progress } from './progress.ts';
import { readSettings, SECTION, sectionOf } from './settings.ts';
import {
  notOpen,
  positionParamsIn,
  specialiseParamsIn,
  toSpecialiseResult,
  type SpecialiseResult,
} from './specialise.ts';

interface DocumentParams {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

const DYNAMIC_OPERATORS = new lsp.RequestType<DocumentParams, lsp.Range[], void>('atmost/dynamicOperators');
const CALL_TEMPLATE = new lsp.RequestType<unknown, CallTemplate | null, void>('atmost/callTemplate');
const SPECIALISE = new lsp.RequestType<unknown, SpecialiseResult, void>('atmost/specialize');
const PLOT = new lsp.RequestType<lsp.TextDocumentPositionParams, Answers['plot'], void>('atmost/plot');
const ANALYSED = new lsp.NotificationType<{ uri: string; version: number }>('atmost/analysed');
const WATCHED = ['**/*.{ml,mli,atm}', '**/{dune,dune-project,.gitignore}'];
const POLLING_INTERVAL_MS = 1000;

/** Serves standard input and output, and ends the process when the client is done. */
export function startServer(): void {
  new Server(connect()).listen();
}

class Server {
  private phase: 'starting' | 'running' | 'shut down' = 'starting';
  private offers: NavigationOffers | undefined;
  private progress: Progress | undefined;
  private client = clientFeatures();
  private initialSettings: unknown;
  private settings = readSettings();
  /** Counts changes, so that a slow answer about the settings cannot undo a later one. */
  private settingsChanges = 0;
  private readonly documents = new lsp.TextDocuments(TextDocument);
  private readonly analysis = new AnalysisThread({
    analysed: (uri, diagnostics, again) => {
      this.progress?.end(uri);
      this.publish(uri, diagnostics);
      this.announce(uri);
      if (again) this.refresh({ hints: true, lenses: true });
    },
    amended: (uri, diagnostics) => this.publish(uri, diagnostics),
    progress: (uri, percentage) => this.progress?.report(uri, percentage),
    died: () => this.progress?.end(),
    fault: (details) => this.connection.console.error(details),
  });

  constructor(private readonly connection: lsp.Connection) {}

  listen(): void {
    // The worker loads while the client gets ready.
    this.analysis.start();
    this.serveLifecycle();
    this.serveDocuments();
    this.serveRequests();
    this.serveActions();
    this.serveSpecialiser();
    serveNavigation({
      connection: this.connection,
      analysis: this.analysis,
      client: () => this.client,
      openDocuments: () => this.documents.all(),
      documentOf: (uri) => {
        const document = this.documents.get(uri);
        return document && (languageOf(document) !== 'ml' || this.settings.navigation === 'all')
          ? document
          : undefined;
      },
    });
    this.connection.listen();
  }

  private serveLifecycle(): void {
    const { connection } = this;
    connection.onInitialize((params) => {
      this.offers = new NavigationOffers(connection, params.capabilities.textDocument ?? undefined);
      this.client = clientFeatures(params.capabilities, params.initializationOptions);
      this.initialSettings = sectionOf(params.initializationOptions) ?? params.initializationOptions;
      this.settings = readSettings(this.initialSettings);
      this.analysis.setMetric(this.settings.metric);
      if (this.client.showsProgress) this.progress = new Progress(connection);
      const capabilities = { ...serverCapabilities(this.client), ...this.offers.fixed };
      return { capabilities, serverInfo: { name: 'atmost' } };
    });
    connection.onInitialized(() => {
      if (this.phase !== 'starting') return;
      this.phase = 'running';
      this.offerNavigation();
      if (this.client.registersForSettings) {
        this.inBackground(
          connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: SECTION }),
        );
      }
      this.inBackground(this.changeSettings(undefined));
      this.watchFiles();
    });
    connection.onDidChangeConfiguration((params) =>
      this.inBackground(this.changeSettings(sectionOf(params.settings))),
    );
    connection.onShutdown(() => {
      this.phase = 'shut down';
      this.progress?.end();
      this.analysis.stop();
    });
  }

  private serveDocuments(): void {
    this.documents.onDidChangeContent(({ document }) => {
      this.analysis.update(document.uri, languageOf(document), document.getText());
    });
    this.documents.onDidClose(({ document: { uri } }) => {
      this.analysis.close(uri);
      this.progress?.end(uri);
      this.inBackground(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
    });
    this.connection.onDidChangeWatchedFiles(() => this.analysis.lookAtDisk());
    this.documents.listen(this.connection);
  }

  /** Edits and requests look at the disk anyway; this is for what changes while the user does nothing. */
  private watchFiles(): void {
    const poll = (): void => void setInterval(() => this.analysis.lookAtDisk(), POLLING_INTERVAL_MS).unref();
    if (!this.client.watchesFiles) return poll();
    const watchers = [
      ...WATCHED.map((globPattern) => ({ globPattern })),
      // A folder that is moved or deleted may be reported without its files.
      { globPattern: '**/*', kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
    ];
    this.connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(poll);
  }

  private serveRequests(): void {
    const { connection, analysis } = this;
    connection.onHover(async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return null;
      const span = toSpan(document, { start: params.position, end: params.position });
      const hover = await analysis.ask(document.uri, { kind: 'hover', span }, token);
      return hover ? toHover(document, hover, this.client) : null;
    });
    connection.languages.inlayHint.on(async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return [];
      const span = toSpan(document, params.range);
      const mode = this.settings.inlayHints;
      const withTooltips = !this.client.resolvesTooltips;
      const hints = await analysis.ask(document.uri, { kind: 'hints', span, mode, withTooltips }, token);
      return hints?.map((hint) => toInlayHint(document, hint, this.client)) ?? [];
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
      return hint ? { ...shown, tooltip: toInlayHint(document, hint, this.client).tooltip } : shown;
    });
    connection.onCodeLens(async (params, token) => {
      const document = this.documentOf(params);
      if (!document || !this.settings.codeLens) return [];
      const lenses = await analysis.ask(document.uri, { kind: 'lenses' }, token);
      return lenses?.map((lens) => toCodeLens(document, lens, this.client)) ?? [];
    });
    connection.onRequest(PLOT, async (params, token) => {
      const document = this.documentOf(params);
      if (!document || languageOf(document) === 'fl') throw notOpen(params.textDocument);
      const span = toSpan(document, { start: params.position, end: params.position });
      const plot = await analysis.ask(document.uri, { kind: 'plot', span }, token);
      return (
        plot ?? {
          problem: "The document was closed, or its analysis failed; Atmost's log tells of a failure.",
        }
      );
    });
    connection.onRequest(DYNAMIC_OPERATORS, async (params, token) => {
      const document = this.documentOf(params);
      if (!document) return [];
      const spans = await analysis.ask(document.uri, { kind: 'dynamic-operators' }, token);
      return spans?.map((span) => toRange(document, span)) ?? [];
    });
  }

  private serveActions(): void {
    const { connection, analysis } = this;
    connection.onCodeAction(async (params, token) => {
      const document = this.documentOf(params);
      if (!document || this.client.codeActions === 'none') return [];
      const span = toSpan(document, params.range);
      const actions = await analysis.ask(document.uri, { kind: 'actions', span }, token);
      return toCodeActions(document, actions ?? [], params.context.only, this.client);
    });
    connection.onExecuteCommand(async (params, token) => {
      if (params.command === SPECIALISE_COMMAND) return this.specialise(params.arguments?.[0], token);
      const { uri, version, edit } = rewritingIn(params);
      if (this.documentOf({ textDocument: { uri } })?.version !== version) {
        throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed.');
      }
      const outcome = this.client.appliesEdits
        ? await connection.workspace.applyEdit({ changes: { [uri]: [edit] } })
        : { applied: false };
      if (outcome?.applied !== false) return null;
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, 'The editor did not apply the edit.');
    });
  }

  private serveSpecialiser(): void {
    this.connection.onRequest(CALL_TEMPLATE, async (given, token) => {
      const params = positionParamsIn(given);
      const document = this.documentOf(params);
      if (!document) throw notOpen(params.textDocument);
      const offset = document.offsetAt(params.position);
      return (await this.analysis.ask(document.uri, { kind: 'call-template', offset }, token)) ?? null;
    });
    this.connection.onRequest(SPECIALISE, (given, token) => this.specialise(given, token));
  }

  private async specialise(given: unknown, token: lsp.CancellationToken): Promise<SpecialiseResult> {
    const { textDocument, call } = specialiseParamsIn(given);
    const document = this.documentOf({ textDocument });
    if (!document || languageOf(document) === 'fl') throw notOpen(textDocument);
    return toSpecialiseResult(await this.analysis.ask(document.uri, { kind: 'specialise', call }, token));
  }

  private documentOf({ textDocument }: DocumentParams): TextDocument | undefined {
    return this.documents.get(textDocument.uri);
  }

  private offerNavigation(): void {
    if (this.offers) this.inBackground(this.offers.offer(this.settings.navigation));
  }

  private publish(uri: string, found: readonly Diagnostic[]): void {
    const document = this.documents.get(uri);
    if (!document) return;
    const { version } = document;
    const diagnostics = found.map((diagnostic) => toDiagnostic(document, diagnostic, this.client));
    this.inBackground(this.connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  private announce(uri: string): void {
    const version = this.documents.get(uri)?.version;
    if (version !== undefined)
      this.inBackground(this.connection.sendNotification(ANALYSED, { uri, version }));
  }

  /** Some clients send the new settings; others only say that there are some, and wait to be asked. */
  private async changeSettings(sent: unknown): Promise<void> {
    if (sent === undefined && !this.client.answersForSettings) return;
    const change = ++this.settingsChanges;
    const section: unknown = sent ?? (await this.connection.workspace.getConfiguration(SECTION));
    if (change !== this.settingsChanges || this.phase === 'shut down') return;

    const old = this.settings;
    this.settings = readSettings(this.initialSettings, section);
    const { metric, inlayHints, codeLens } = this.settings;
    this.analysis.setMetric(metric);
    this.offerNavigation();
    this.refresh({
      hints: inlayHints !== old.inlayHints,
      lenses: metric !== old.metric || codeLens !== old.codeLens,
    });
  }

  private refresh({ hints, lenses }: Record<'hints' | 'lenses', boolean>): void {
    if (hints && this.client.refreshesHints) {
      this.inBackground(this.connection.sendRequest(lsp.InlayHintRefreshRequest.type));
    }
    if (lenses && this.client.refreshesLenses) {
      this.inBackground(this.connection.sendRequest(lsp.CodeLensRefreshRequest.type));
    }
  }

  /** A client that refuses a message is no reason to stop serving it. */
  private inBackground(exchange: Promise<unknown>): void {
    exchange.catch((error: unknown) => process.stderr.write(`atmost: ${String(error)}\n`));
  }
}

function languageOf({ uri, languageId }: TextDocument): Language {
  const extension = /^[^?#]*\.(ml|atm|fl)(?:[?#]|$)/.exec(uri)?.[1];
  if (extension) return extension as Language;
  return languageId === 'atmost' ? 'atm' : languageId === 'fl' ? 'fl' : 'ml';
}
