import { DecorationRangeBehavior, Disposable, ThemeColor, window, type TextEditor } from 'vscode';
import {
  NotificationType,
  RequestType,
  type LanguageClient,
  type Range,
  type TextDocumentIdentifier,
} from 'vscode-languageclient/node';

const DYNAMIC_OPERATORS = new RequestType<{ textDocument: TextDocumentIdentifier }, Range[], void>(
  'atmost/dynamicOperators',
);
const ANALYSED = new NotificationType<{ uri: string; version: number }>('atmost/analysed');

/** Two-level languages write what is dynamic with a line under it; the protocol has no way to say so. */
export function underlineDynamicOperators(client: LanguageClient): Disposable {
  const underline = window.createTextEditorDecorationType({
    borderStyle: 'solid',
    borderWidth: '0 0 2px 0',
    borderColor: new ThemeColor('atmost.dynamicOperator'),
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
  });
  const uriOf = (editor: TextEditor): string => client.code2ProtocolConverter.asUri(editor.document.uri);

  async function refresh(editor: TextEditor): Promise<void> {
    if (!client.isRunning()) return;
    const { version } = editor.document;
    try {
      const ranges = await client.sendRequest(DYNAMIC_OPERATORS, { textDocument: { uri: uriOf(editor) } });
      // After an edit these are in the wrong places, and another analysis is on its way.
      if (editor.document.version !== version) return;
      editor.setDecorations(underline, await client.protocol2CodeConverter.asRanges(ranges));
    } catch (error) {
      client.warn('Could not underline the dynamic operators.', error, false);
    }
  }

  function refreshAll(editors: readonly TextEditor[]): void {
    for (const editor of editors) void refresh(editor);
  }

  return Disposable.from(
    underline,
    client.onNotification(ANALYSED, ({ uri }) =>
      refreshAll(window.visibleTextEditors.filter((editor) => uriOf(editor) === uri)),
    ),
    window.onDidChangeVisibleTextEditors(refreshAll),
  );
}
