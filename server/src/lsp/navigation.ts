// The protocol's side of navigation.
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Completion } from '../ide/navigation/completion.ts';
import type { SourceFile } from '../ide/navigation/names.ts';
import type { Fold, Heading } from '../ide/navigation/outline.ts';
import type { Place } from '../ide/navigation/references.ts';
import type { Refusal } from '../ide/navigation/rename.ts';
import type { AnalysisThread } from './analysis-thread.ts';
import type { ClientFeatures } from './capabilities.ts';
import { toRange, toWorkspaceEdit } from './convert.ts';
import { NOWHERE, NOWHERE_IN_PARTICULAR, type Cursor } from './messages.ts';
import { pathOf } from './paths.ts';
import { Snapshot } from './snapshot.ts';

export interface NavigationHost {
  readonly connection: lsp.Connection;
  readonly analysis: AnalysisThread;
  client(): ClientFeatures;
  /** Unless it is not open, or navigation is off for its language. */
  documentOf(uri: string): Snapshot | undefined;
  openDocuments(): Snapshot[];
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
  const openFiles = (): Map<string, Snapshot> =>
    new Map(
      host.openDocuments().flatMap((each) => {
        const path = pathOf(each.uri);
        return path === undefined ? [] : [[path, each] as const];
      }),
    );
  const cursorAt = (document: Snapshot, position: lsp.Position): Cursor => ({
    span: NOWHERE,
    text: document.text,
    offset: document.offsetAt(position),
    buffers: new Map([...openFiles()].map(([path, each]) => [path, each.text])),
  });
  const toLocations = (document: Snapshot, places: readonly Place[] = []): lsp.Location[] => {
    const files = new Map<string, Snapshot>();
    const open = openFiles();
    // By the text that was read, since another file too may have been edited meanwhile.
    const homeOf = ({ id, text }: SourceFile): Snapshot => {
      const uri = open.get(id)?.uri ?? pathToFileURL(id).href;
      if (!files.has(id)) files.set(id, new Snapshot(TextDocument.create(uri, '', 0, text)));
      return files.get(id)!;
    };
    return places.map(({ span, file }) => {
      const home = file ? homeOf(file) : document;
      return { uri: home.uri, range: toRange(home, span) };
    });
  };
  /** Answers null for a document that has no navigation. */
  const about =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (document: Snapshot, params: Params, token: lsp.CancellationToken) => Promise<Result>,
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
      const question = { kind: 'rename', newName, ...cursorAt(document, position) } as const;
      const edits = granted(await analysis.ask(document.uri, question, token)).map(({ span, text }) =>
        lsp.TextEdit.replace(toRange(document, span), text),
      );
      return toWorkspaceEdit(document, edits, host.client());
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
      const question = { kind: 'outline', span: NOWHERE_IN_PARTICULAR, text: document.text } as const;
      const headings = (await analysis.ask(document.uri, question, token)) ?? [];
      return host.client().nestsSymbols ? toSymbolTree(document, headings) : toSymbolList(document, headings);
    }),
  );
  connection.onFoldingRanges(
    about(async (document, _params, token) => {
      const question = { kind: 'folds', span: NOWHERE_IN_PARTICULAR, text: document.text } as const;
      const folds = (await analysis.ask(document.uri, question, token)) ?? [];
      return toFoldingRanges(document, folds).slice(0, host.client().mostFolds);
    }),
  );
}

function granted<Result extends object>(answer: Result | Refusal | undefined): Result {
  if (answer && !('refusal' in answer)) return answer;
  const reason = answer?.refusal ?? 'This document is not being analysed.';
  throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}

function toSymbolTree(document: Snapshot, headings: readonly Heading[]): lsp.DocumentSymbol[] {
  return headings.map(({ name, kind, span, nameSpan, children }) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    range: toRange(document, span),
    selectionRange: toRange(document, nameSpan),
    children: toSymbolTree(document, children),
  }));
}

function toSymbolList(
  document: Snapshot,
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
function toFoldingRanges(document: Snapshot, folds: readonly Fold[]): lsp.FoldingRange[] {
  const byLine = new Map<number, lsp.FoldingRange>();
  for (const { start, end, isComment } of folds) {
    const [startLine, endLine] = [document.positionAt(start).line, document.positionAt(end).line];
    if (endLine > (byLine.get(startLine)?.endLine ?? startLine))
      byLine.set(startLine, { startLine, endLine, ...(isComment && { kind: lsp.FoldingRangeKind.Comment }) });
  }
  return [...byLine.values()].sort((one, other) => one.startLine - other.startLine);
}
