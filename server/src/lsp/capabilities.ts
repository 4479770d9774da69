import {
  CodeActionKind,
  DiagnosticTag,
  MarkupKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';

export const REWRITE_COMMAND = 'atmost.rewrite';
/** Not `atmost.specialize`: VS Code registers the server's commands beside the extension's own. */
export const SPECIALISE_COMMAND = 'atmost.specializeCall';
/** The client's own. */
export const PLOT_COMMAND = 'atmost.plot';

/** Hints and lenses are offered even when turned off, so that turning them on needs no restart. */
export function serverCapabilities({ codeActions, resolvesTooltips }: ClientFeatures): ServerCapabilities {
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    inlayHintProvider: resolvesTooltips ? { resolveProvider: true } : true,
    codeLensProvider: { resolveProvider: false },
    ...(codeActions === 'literals' && {
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
    }),
    ...(codeActions === 'commands' && { codeActionProvider: true }),
    executeCommandProvider: {
      commands: [...(codeActions === 'commands' ? [REWRITE_COMMAND] : []), SPECIALISE_COMMAND],
    },
  };
}

/** All that the server asks about its client. */
export interface ClientFeatures {
  readonly markdown: boolean;
  readonly relatedInformation: boolean;
  readonly fadesCode: boolean;
  readonly answersForSettings: boolean;
  readonly registersForSettings: boolean;
  readonly resolvesTooltips: boolean;
  readonly refreshesHints: boolean;
  readonly refreshesLenses: boolean;
  readonly watchesFiles: boolean;
  readonly appliesEdits: boolean;
  readonly checksVersions: boolean;
  readonly nestsSymbols: boolean;
  readonly mostFolds: number | undefined;
  readonly showsProgress: boolean;
  /** It has `PLOT_COMMAND`. */
  readonly plots: boolean;
  /** The form in which it can take an edit, if any. */
  readonly codeActions: 'literals' | 'commands' | 'none';
}

export function clientFeatures(
  { textDocument, workspace, window }: ClientCapabilities = {},
  options?: unknown,
): ClientFeatures {
  return {
    // The client lists formats in its order of preference, and may list some that we do not know.
    markdown: textDocument?.hover?.contentFormat?.find(MarkupKind.is) === MarkupKind.Markdown,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    fadesCode:
      textDocument?.publishDiagnostics?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary) === true,
    answersForSettings: workspace?.configuration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    resolvesTooltips: textDocument?.inlayHint?.resolveSupport?.properties?.includes('tooltip') === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
    refreshesLenses: workspace?.codeLens?.refreshSupport === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    appliesEdits: workspace?.applyEdit === true,
    checksVersions: workspace?.workspaceEdit?.documentChanges === true,
    nestsSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    mostFolds: textDocument?.foldingRange?.rangeLimit ?? undefined,
    showsProgress: window?.workDoneProgress === true,
    plots: (options as { plots?: unknown } | null | undefined)?.plots === true,
    codeActions: textDocument?.codeAction?.codeActionLiteralSupport
      ? 'literals'
      : workspace?.applyEdit
        ? 'commands'
        : 'none',
  };
}
