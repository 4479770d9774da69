// The protocol's side of navigation.
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Completion } from '../ide/navigation/completion.ts';
import type { Fold, Heading } from '../ide/navigation/outline.ts';
import type { Place } from '../ide/navigation/references.ts';
import type { Refusal } from '../ide/navigation/rename.ts';
import type { AnalysisThread } from './analysis-thread.ts';
import type { ClientFeatures } from './capabilities.ts';
import { toRange } from './convert.ts';
import { NOWHERE, NOWHERE_IN_PARTICULAR, type Cursor } from './messages.ts';

export interface NavigationHost {
  readonly connection: lsp.Connection;
  readonly analysis: AnalysisThread;
  client(): ClientFeatures;
  /** Unless it is not open, or navigation is off for its language. */
  documentOf(uri: string): TextDocument | undefined;
  openDocuments(): TextDocument[];
}

// Only kinds that every client knows.
const SYMBOL_KINDS: Record<Heading['kind'], lsp.SymbolKind> = {
  function: lsp.SymbolKind.Function,
  values: lsp.SymbolKind.Variable,
  types: lsp.SymbolKind.Class,
  constructors: lsp.SymbolKind.Constructor,
  fields: lsp.SymbolKind.Field,
  modules: lsp.SymbolKind.Module,
  signatures: lsp.SymbolKind.Interface,
};
const COMPLETION_KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  function: lsp.CompletionItemKind.Function,
  values: lsp.CompletionItemKind.Value,
  local: lsp.CompletionItemKind.Variable,
  types: lsp.CompletionItemKind.Class,
  constructors: lsp.CompletionItemKind.Constructor,
  fields: lsp.CompletionItemKind.Field,
  modules: lsp.CompletionItemKind.Module,
  signatures: lsp.CompletionItemKind.Interface,
  keyword: lsp.CompletionItemKind.Keyword,
};

export function serveNavigation(host: NavigationHost): void {
  const { connection, analysis } = host;
  const openFiles = (): Map<string, TextDocument> =>
    new Map(host.openDocuments().flatMap((each) => pathsOf(each.uri).map((path) => [path, each] as const)));
  const cursorAt = (document: TextDocument, position: lsp.Position): Cursor => ({
    span: NOWHERE,
    offset: document.offsetAt(position),
    buffers: new Map([...openFiles()].map(([path, each]) => [path, each.getText()])),
  });
  const toLocations = (document: TextDocument, places: readonly Place[] = []): lsp.Location[] => {
    const files = openFiles();
    return places.map(({ span, file }) => {
      if (file && !files.has(file.id))
        files.set(file.id, TextDocument.create(pathToFileURL(file.id).href, '', 0, file.text));
      const home = file ? files.get(file.id)! : document;
      return { uri: home.uri, range: toRange(home, span) };
    });
  };
  /** Answers null for a document that has no navigation. */
  const about =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (document: TextDocument, params: Params, token: lsp.CancellationToken) => Promise<Result>,
    ) =>
    (params: Params, token: lsp.CancellationToken): Promise<Result> | null => {
      const document = host.documentOf(params.textDocument.uri);
      return document ? answer(document, params, token) : null;
    };

  connection.onDefinition(
    about(async (document, { position }, token) =>
      toLocations(
        document,
        await analysis.ask(document.uri, { kind: 'definition', ...cursorAt(document, position) }, token),
      ),
    ),
  );
  connection.onReferences(
    about(async (document, { position, context }, token) => {
      const withDefinitions = context?.includeDeclaration !== false;
      const question = { kind: 'references', withDefinitions, ...cursorAt(document, position) } as const;
      return toLocations(document, await analysis.ask(document.uri, question, token));
    }),
  );
  connection.onPrepareRename(
    about(async (document, { position }, token) => {
      const question = { kind: 'renameable', ...cursorAt(document, position) } as const;
      return toRange(document, granted(await analysis.ask(document.uri, question, token)));
    }),
  );
  connection.onRenameRequest(
    about(async (document, { position, newName }, token): Promise<lsp.WorkspaceEdit> => {
      const { uri, version } = document;
      const question = { kind: 'rename', newName, ...cursorAt(document, position) } as const;
      const edits = granted(await analysis.ask(uri, question, token)).map(({ span, text }) =>
        lsp.TextEdit.replace(toRange(document, span), text),
      );
      return host.client().checksVersions
        ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
        : { changes: { [uri]: edits } };
    }),
  );
  connection.onCompletion(
    about(async (document, { position }, token): Promise<lsp.CompletionList | null> => {
      const found = await analysis.ask(
        document.uri,
        { kind: 'completions', ...cursorAt(document, position) },
        token,
      );
      if (!found) return null;
      const range = toRange(document, found.span);
      const items = found.items.map(({ label, kind, detail }, index) => ({
        label,
        detail,
        kind: COMPLETION_KINDS[kind],
        sortText: String(index).padStart(4, '0'),
        textEdit: { range, newText: label },
      }));
      return { isIncomplete: found.isIncomplete, items };
    }),
  );
  connection.onDocumentSymbol(
    about(async (document, _params, token) => {
      const headings =
        (await analysis.ask(document.uri, { kind: 'outline', span: NOWHERE_IN_PARTICULAR }, token)) ?? [];
      return host.client().nestsSymbols ? toSymbolTree(document, headings) : toSymbolList(document, headings);
    }),
  );
  connection.onFoldingRanges(
    about(async (document, _params, token) => {
      const folds =
        (await analysis.ask(document.uri, { kind: 'folds', span: NOWHERE_IN_PARTICULAR }, token)) ?? [];
      return toFoldingRanges(document, folds).slice(0, host.client().mostFolds);
    }),
  );
}

function granted<Result extends object>(answer: Result | Refusal | undefined): Result {
  if (answer && !('refusal' in answer)) return answer;
  const reason = answer?.refusal ?? 'This document is not being analysed.';
  throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}

function toSymbolTree(document: TextDocument, headings: readonly Heading[]): lsp.DocumentSymbol[] {
  return headings.map(({ name, kind, span, nameSpan, children }) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    range: toRange(document, span),
    selectionRange: toRange(document, nameSpan),
    children: toSymbolTree(document, children),
  }));
}

function toSymbolList(
  document: TextDocument,
  headings: readonly Heading[],
  containerName?: string,
): lsp.SymbolInformation[] {
  return headings.flatMap(({ name, kind, span, children }) => [
    {
      name,
      kind: SYMBOL_KINDS[kind],
      containerName,
      location: { uri: document.uri, range: toRange(document, span) },
    },
    ...toSymbolList(document, children, name),
  ]);
}

/** Whole lines, and of those that start on one line the longest. */
function toFoldingRanges(document: TextDocument, folds: readonly Fold[]): lsp.FoldingRange[] {
  const byLine = new Map<number, lsp.FoldingRange>();
  for (const { start, end, isComment } of folds) {
    const [startLine, endLine] = [document.positionAt(start).line, document.positionAt(end).line];
    if (endLine > (byLine.get(startLine)?.endLine ?? startLine))
      byLine.set(startLine, { startLine, endLine, ...(isComment && { kind: lsp.FoldingRangeKind.Comment }) });
  }
  return [...byLine.values()].sort((one, other) => one.startLine - other.startLine);
}

function pathsOf(uri: string): string[] {
  try {
    return /\.(mli?|atm)$/i.test(uri) ? [fileURLToPath(uri)] : [];
  } catch {
    return [];
  }
}
