import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import * as lsp from 'vscode-languageserver/node';

export const SERVER = fileURLToPath(new URL('../../../dist/atmost.cjs', import.meta.url));

export const ALL_CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
  },
  workspace: {
    configuration: true,
    didChangeConfiguration: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
};

export function range(line: number, start: number, end: number): lsp.Range {
  return lsp.Range.create(line, start, line, end);
}

/** An editor that drives the built server over its standard streams. */
export class Client {
  /** What it answers to `workspace/configuration`. */
  settings: unknown = null;
  /** The methods of the requests that the server has made. */
  readonly requests: string[] = [];
  readonly published: lsp.PublishDiagnosticsParams[] = [];
  readonly connection: lsp.MessageConnection;
  readonly process;
  readonly exited: Promise<number | null>;
  private readonly events = new EventEmitter();
  private readonly versions = new Map<string, number>();
  /** Anything on standard error, in the log, or on standard output that is not protocol. */
  private readonly complaints: string[] = [];

  constructor(script = SERVER, nodeOptions: string[] = []) {
    this.process = spawn(process.execPath, [...nodeOptions, script, 'lsp', '--stdio']);
    this.exited = once(this.process, 'close').then(([code]) => code as number | null);
    this.process.stderr.on('data', (data) => this.complaints.push(String(data)));
    this.connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onError(([error]) => this.complaints.push(error.message));
    this.connection.onNotification((method, params) => {
      if (method === 'textDocument/publishDiagnostics')
        this.published.push(params as lsp.PublishDiagnosticsParams);
      if (method === 'window/logMessage') this.complaints.push((params as lsp.LogMessageParams).message);
      this.events.emit(method, params);
    });
    // The library would take these for itself.
    this.connection.onUnhandledProgress((params) => this.events.emit('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.requests.push(method);
      this.events.emit(method, params);
      return method === 'workspace/configuration' ? [this.settings] : null;
    });
    this.connection.listen();
  }

  async initialize(capabilities: lsp.ClientCapabilities = {}, initializationOptions?: unknown) {
    const params = { processId: null, rootUri: null, capabilities, initializationOptions };
    const result = await this.connection.sendRequest<lsp.InitializeResult>('initialize', params);
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  /** The parameters of the next such message from the server. Call it before whatever causes the message. */
  next<Params>(method: string, matches: (params: Params) => boolean = () => true): Promise<Params> {
    return new Promise((resolve) => {
      const listener = (params: Params) => {
        if (!matches(params)) return;
        this.events.off(method, listener);
        resolve(params);
      };
      this.events.on(method, listener);
    });
  }

  /** Gives the diagnostics of this version. */
  open(uri: string, text: string, languageId = 'ocaml'): Promise<lsp.Diagnostic[]> {
    this.versions.set(uri, 1);
    return this.diagnosticsAfter('didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  /** Gives the diagnostics of this version, unless a later one overtakes it. */
  change(uri: string, text: string, range?: lsp.Range): Promise<lsp.Diagnostic[]> {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    return this.diagnosticsAfter('didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  close(uri: string): Promise<lsp.Diagnostic[]> {
    return this.diagnosticsAfter('didClose', { textDocument: { uri } });
  }

  configure(settings: unknown): Promise<void> {
    return this.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  }

  /** A request whose method starts with `textDocument/`. */
  ask<Result>(method: string, uri: string, more = {}) {
    return this.connection.sendRequest<Result>(`textDocument/${method}`, { textDocument: { uri }, ...more });
  }

  hover(uri: string, line: number, character: number) {
    const params = { textDocument: { uri }, position: { line, character } };
    type Hover = lsp.Hover & { contents: lsp.MarkupContent };
    return this.connection.sendRequest<Hover | null>('textDocument/hover', params);
  }

  hints(uri: string, range = lsp.Range.create(0, 0, 1_000_000, 0)) {
    return this.connection.sendRequest<lsp.InlayHint[]>('textDocument/inlayHint', {
      textDocument: { uri },
      range,
    });
  }

  lenses(uri: string, token = lsp.CancellationToken.None) {
    return this.connection.sendRequest<lsp.CodeLens[]>(
      'textDocument/codeLens',
      { textDocument: { uri } },
      token,
    );
  }

  async lensTitles(uri: string) {
    return (await this.lenses(uri)).map(({ command }) => command?.title);
  }

  actions<Offer = lsp.CodeAction>(uri: string, range: lsp.Range, only?: string[]) {
    const params = { textDocument: { uri }, range, context: { diagnostics: [], only } };
    return this.connection.sendRequest<Offer[]>('textDocument/codeAction', params);
  }

  dynamicOperators(uri: string) {
    return this.connection.sendRequest<lsp.Range[]>('atmost/dynamicOperators', { textDocument: { uri } });
  }

  /** Gives what the server has complained of so far, and forgets it. */
  takeComplaints(): string[] {
    return this.complaints.splice(0);
  }

  async stop(): Promise<void> {
    this.process.stdin.end();
    await this.exited;
    this.connection.dispose();
    assert.deepEqual(this.complaints, []);
  }

  private async diagnosticsAfter(
    event: string,
    params: { textDocument: Partial<lsp.TextDocumentItem> } & Record<string, unknown>,
  ): Promise<lsp.Diagnostic[]> {
    const { uri, version } = params.textDocument;
    const published = this.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      (candidate) => candidate.uri === uri && candidate.version === version,
    );
    await this.connection.sendNotification(`textDocument/${event}`, params);
    return (await published).diagnostics;
  }
}
