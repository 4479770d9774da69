import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import manifest from '../../../package.json' with { type: 'json' };
import { isInterface } from '../project/tree.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import { AnalysisThread } from './analysis-thread.ts';
import { clientFeatures, serverCapabilities } from './capabilities.ts';
import { languageOf, toDiagnostic } from './convert.ts';
import { connect } from './gate.ts';
import type { UnreadableFile } from './messages.ts';
import { NavigationOffers } from './navigation-offers.ts';
import { serveNavigation } from './navigation.ts';
import { Progress } from './progress.ts';
import { serveRequests } from './requests.ts';
import { readSettings, SECTION, sectionOf } from './settings.ts';
import { Snapshot } from './snapshot.ts';
import { openTransport, type Channel } from './transport.ts';

const ANALYSED = new lsp.NotificationType<{ uri: string; version: number }>('atmost/analysed');
const WATCHED = ['**/*.{ml,mli,atm}', '**/{dune*,*.inc,*.sexp,*.opam,META,.gitignore}'];
const POLLING_INTERVAL_MS = 1000;

/** It ends the process when the client is done. */
export function startServer(channel: Channel): void {
  new Server(connect(openTransport(channel))).listen();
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
  /** Nothing may be sent before `initialize`. */
  private earlyFaults: string[] | undefined = [];
  /** The URIs of the dune files that have a diagnostic. */
  private unreadable: readonly string[] = [];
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
    unreadable: (files) => this.publishUnreadable(files),
    died: () => this.progress?.end(),
    fault: (details) => this.log(details),
  });

  constructor(private readonly connection: lsp.Connection) {}

  listen(): void {
    this.analysis.start();
    this.serveLifecycle();
    this.serveDocuments();
    const host = { connection: this.connection, analysis: this.analysis, client: () => this.client };
    serveRequests({ ...host, settings: () => this.settings, documentOf: (uri) => this.documentOf(uri) });
    serveNavigation({
      ...host,
      openDocuments: () => this.documents.all().map((document) => new Snapshot(document)),
      documentOf: (uri) => {
        const document = this.documentOf(uri);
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
      for (const details of this.earlyFaults ?? []) connection.console.error(details);
      this.earlyFaults = undefined;
      const capabilities = { ...serverCapabilities(this.client), ...this.offers.fixed };
      return { capabilities, serverInfo: { name: 'atmost', version: manifest.version } };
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

  private documentOf(uri: string): Snapshot | undefined {
    const document = this.documents.get(uri);
    return document && new Snapshot(document);
  }

  private log(details: string): void {
    if (this.earlyFaults) this.earlyFaults.push(details);
    else this.connection.console.error(details);
  }

  private offerNavigation(): void {
    if (this.offers) this.inBackground(this.offers.offer(this.settings.navigation));
  }

  private publish(uri: string, found: readonly Diagnostic[]): void {
    const document = this.documentOf(uri);
    if (!document) return;
    const { version } = document;
    // An interface is open only for its names: it has no code to analyse.
    const shown = isInterface(uri) ? [] : found;
    const diagnostics = shown.map((diagnostic) => toDiagnostic(document, diagnostic, this.client));
    this.inBackground(this.connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  /** These files are read from the disk, and need not be open. */
  private publishUnreadable(files: readonly UnreadableFile[]): void {
    const found = new Map(files.map((each) => [pathToFileURL(each.file).href, each]));
    for (const uri of new Set([...this.unreadable, ...found.keys()])) {
      const problem = found.get(uri);
      const document = new Snapshot(TextDocument.create(uri, 'dune', 0, problem?.text ?? ''));
      const diagnostics = problem
        ? [toDiagnostic(document, { ...problem, severity: 'warning' }, this.client)]
        : [];
      this.inBackground(this.connection.sendDiagnostics({ uri, diagnostics }));
    }
    this.unreadable = [...found.keys()];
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
