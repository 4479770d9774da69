import * as lsp from 'vscode-languageserver';
import type { Action } from '../ide/actions.ts';
import { REWRITE_COMMAND, type ClientFeatures } from './capabilities.ts';
import { toDiagnostic, toRange, toWorkspaceEdit } from './convert.ts';
import type { Snapshot } from './snapshot.ts';

/** The one argument of `REWRITE_COMMAND`. */
export interface Rewriting {
  readonly uri: string;
  readonly version: number;
  readonly edit: lsp.TextEdit;
}

/** A client without literals gets commands, which the server carries out by asking it to apply the edit. */
export function toCodeActions(
  document: Snapshot,
  actions: readonly Action[],
  only: readonly string[] | undefined,
  client: ClientFeatures,
): (lsp.CodeAction | lsp.Command)[] {
  const { uri, version } = document;
  return actions.flatMap(({ title, span, text, diagnostic }): (lsp.CodeAction | lsp.Command)[] => {
    const kind = diagnostic ? lsp.CodeActionKind.QuickFix : lsp.CodeActionKind.RefactorRewrite;
    if (only && !only.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`))) return [];
    const edit = lsp.TextEdit.replace(toRange(document, span), text);
    if (client.codeActions === 'commands') {
      return [lsp.Command.create(title, REWRITE_COMMAND, { uri, version, edit } satisfies Rewriting)];
    }
    const diagnostics = diagnostic && [toDiagnostic(document, diagnostic, client)];
    return [{ title, kind, diagnostics, edit: toWorkspaceEdit(document, [edit], client) }];
  });
}

export function rewritingIn({ command, arguments: given }: lsp.ExecuteCommandParams): Rewriting {
  const { uri, version, edit } = (given?.[0] ?? {}) as Partial<Rewriting>;
  if (
    command === REWRITE_COMMAND &&
    typeof uri === 'string' &&
    typeof version === 'number' &&
    lsp.TextEdit.is(edit)
  ) {
    return { uri, version, edit };
  }
  throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'This is not a command that Atmost has offered.');
}
