import { commands, Uri, ViewColumn, window, workspace, type Disposable, type Extension } from 'vscode';
import { ocamlLanguage } from './ocaml-highlighting.ts';

/** It opens a copy, since the tour asks to be edited. */
export function offerTour(self: Extension<unknown>): Disposable {
  return commands.registerCommand('atmost.openTour', async () => {
    const bytes = await workspace.fs.readFile(Uri.joinPath(self.extensionUri, 'examples', 'tour.ml'));
    const content = new TextDecoder().decode(bytes);
    const document = await workspace.openTextDocument({ language: ocamlLanguage(self), content });
    await window.showTextDocument(document, ViewColumn.Beside);
  });
}
