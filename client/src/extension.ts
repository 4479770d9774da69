import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { underlineDynamicOperators } from './dynamic-operators.ts';
import { showMetric } from './metric-status.ts';
import { highlightOcamlIfNobodyDoes } from './ocaml-highlighting.ts';
import { offerPlots } from './plot-panel.ts';
import { offerSpecialiser } from './specialise.ts';
import { offerTour } from './tour.ts';

const OCAML_DOCUMENTS = [
  { scheme: 'file', language: 'atmost' },
  { scheme: 'file', pattern: '**/*.ml' },
  { scheme: 'untitled', language: 'atmost' },
  { scheme: 'untitled', language: 'ocaml' },
  { scheme: 'untitled', language: 'atmost-ocaml' },
];
const FL_DOCUMENTS = [
  { scheme: 'file', language: 'fl' },
  { scheme: 'untitled', language: 'fl' },
];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'atmost',
    'Atmost',
    // The client runs the module with the editor's own Node, and adds `--stdio`.
    { module: context.asAbsolutePath('dist/atmost.cjs'), args: ['lsp'], transport: TransportKind.stdio },
    { documentSelector: [...OCAML_DOCUMENTS, ...FL_DOCUMENTS], initializationOptions: { plots: true } },
  );
  context.subscriptions.push(
    highlightOcamlIfNobodyDoes(context.extension),
    underlineDynamicOperators(client),
    offerSpecialiser(client, context.extension),
    offerPlots(client, context.extensionUri),
    offerTour(context.extension),
    // FL has no costs.
    showMetric(OCAML_DOCUMENTS),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
