import { randomUUID } from 'node:crypto';
import {
  CancellationTokenSource,
  commands,
  Disposable,
  ProgressLocation,
  Uri,
  ViewColumn,
  window,
  type Webview,
  type WebviewPanel,
} from 'vscode';
import {
  RequestType,
  type LanguageClient,
  type Position,
  type TextDocumentPositionParams,
} from 'vscode-languageclient/node';
import { inert } from './inert.ts';
import type { Plot } from './plot.ts';

const PLOT = new RequestType<TextDocumentPositionParams, Plot | { problem: string }, void>('atmost/plot');

/** A lens gives the function's place, and the palette takes the cursor's. One panel shows the latest plot. */
export function offerPlots(client: LanguageClient, home: Uri): Disposable {
  const assets = Uri.joinPath(home, 'dist');
  let panel: WebviewPanel | undefined;
  let pending: CancellationTokenSource | undefined;

  function show(plot: Plot): void {
    const title = `Cost of ${plot.name}`;
    if (panel) panel.reveal(undefined, true);
    else {
      panel = window.createWebviewPanel(
        'atmost.plot',
        title,
        { viewColumn: ViewColumn.Beside, preserveFocus: true },
        { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
      );
      panel.onDidDispose(() => (panel = undefined));
    }
    panel.title = title;
    panel.webview.html = pageOf(plot, panel.webview, assets);
  }

  function atCursor(): TextDocumentPositionParams {
    const editor = window.activeTextEditor;
    if (!editor) throw new Error('Open a .ml or .atm file first.');
    return client.code2ProtocolConverter.asTextDocumentPositionParams(
      editor.document,
      editor.selection.active,
    );
  }

  async function plot(uri?: string, position?: Position): Promise<void> {
    pending?.cancel();
    const { token } = (pending = new CancellationTokenSource());
    try {
      const place = uri && position ? { textDocument: { uri }, position } : atCursor();
      const answer = await window.withProgress(
        { location: ProgressLocation.Window, title: 'Measuring' },
        () => client.sendRequest(PLOT, place, token),
      );
      if (token.isCancellationRequested) return;
      if ('problem' in answer) void window.showWarningMessage(inert(answer.problem));
      else show(answer);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (!token.isCancellationRequested) void window.showErrorMessage(inert(`Could not plot. ${reason}`));
    }
  }

  return Disposable.from(
    commands.registerCommand('atmost.plot', plot),
    new Disposable(() => void panel?.dispose()),
  );
}

/** The plot goes in as data, which the script writes out as text. */
function pageOf(plot: Plot, webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; base-uri 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${asset('plot.css')}">
  </head>
  <body>
    <script type="application/json" id="plot">${JSON.stringify(plot).replaceAll('<', '\\u003c')}</script>
    <script nonce="${nonce}" src="${asset('plot.js')}"></script>
  </body>
</html>`;
}
