import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { underlineDynamicOperators } from './dynamic-operators.ts';
import { highlightOcamlIfNobodyDoes } from './ocaml-highlighting.ts';
import { offerSpecialiser } from './specialise.ts';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'atmost',
    'Atmost',
    // The client runs the module with the editor's own Node, and adds `--stdio`.
    { module: context.asAbsolutePath('dist/atmost.cjs'), args: ['lsp'], transport: TransportKind.stdio },
    {
      documentSelector: [
        { scheme: 'file', language: 'atmost' },
        { scheme: 'file', pattern: '**/*.ml' },
        { scheme: 'file', language: 'fl' },
        { scheme: 'untitled', language: 'atmost' },
        { scheme: 'untitled', language: 'fl' },
        { scheme: 'untitled', language: 'ocaml' },
        { scheme: 'untitled', language: 'atmost-ocaml' },
      ],
    },
  );
  context.subscriptions.push(
    highlightOcamlIfNobodyDoes(context.extension),
    underlineDynamicOperators(client),
    offerSpecialiser(client, context.extension),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
