import {
  CancellationTokenSource,
  commands,
  ViewColumn,
  window,
  workspace,
  type Disposable,
  type Extension,
  type TextEditor,
} from 'vscode';
import {
  RequestType,
  type LanguageClient,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageclient/node';
import { inert } from './inert.ts';
import { ocamlLanguage } from './ocaml-highlighting.ts';

interface CallTemplate {
  readonly call: string;
  readonly selection: { readonly start: number; readonly end: number };
  readonly isHidden: boolean;
}

interface Residual {
  readonly program: string;
  readonly notes: readonly string[];
}

type Outcome = Residual | { readonly error: { readonly message: string } };

const CALL_TEMPLATE = new RequestType<TextDocumentPositionParams, CallTemplate | null, void>(
  'atmost/callTemplate',
);
const SPECIALISE = new RequestType<{ textDocument: TextDocumentIdentifier; call: string }, Outcome, void>(
  'atmost/specialize',
);

const PROMPT = 'Give a value for each argument that is known early, and _ for the others.';
const HIDDEN =
  'At the end of the file, where the call is read, this name does not mean the definition at the cursor.';

export function offerSpecialiser(client: LanguageClient, self: Extension<unknown>): Disposable {
  return commands.registerCommand('atmost.specialize', async () => {
    try {
      const editor = window.activeTextEditor;
      if (!editor) throw new Error('Open a .ml or .atm file first.');
      const residual = await askForCall(client, editor);
      if (!residual) return;
      const document = await workspace.openTextDocument({
        language: ocamlLanguage(self),
        content: residual.program,
      });
      await window.showTextDocument(document, ViewColumn.Beside);
      if (residual.notes.length > 0) void window.showInformationMessage(inert(residual.notes.join(' ')));
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      void window.showErrorMessage(inert(`Could not specialise. ${reason}`));
    }
  });
}

/** A mistake in the call leaves the box open, to be mended. */
async function askForCall(client: LanguageClient, editor: TextEditor): Promise<Residual | undefined> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    editor.document,
    editor.selection.active,
  );
  const template = await client.sendRequest(CALL_TEMPLATE, place);
  const box = window.createInputBox();
  box.title = 'Specialise a call';
  box.prompt = template?.isHidden ? HIDDEN : PROMPT;
  box.placeholder = 'power 3 _';
  box.value = template?.call ?? '';
  box.valueSelection = template ? [template.selection.start, template.selection.end] : undefined;

  const dismissal = new CancellationTokenSource();
  try {
    return await new Promise((resolve, reject) => {
      box.onDidHide(() => resolve(undefined));
      box.onDidChangeValue(() => (box.validationMessage = undefined));
      box.onDidAccept(() => {
        if (box.busy || box.value.trim() === '') return;
        box.busy = true;
        const params = { textDocument: place.textDocument, call: box.value };
        client.sendRequest(SPECIALISE, params, dismissal.token).then((outcome) => {
          box.busy = false;
          if ('error' in outcome) box.validationMessage = inert(outcome.error.message);
          else resolve(outcome);
        }, reject);
      });
      box.show();
    });
  } finally {
    dismissal.cancel();
    dismissal.dispose();
    box.dispose();
  }
}
