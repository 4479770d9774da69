import {
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';

/** Hints and lenses are offered even when turned off, so that turning them on needs no restart. */
export const SERVER_CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: false },
};

/** All that the server asks about its client. */
export interface ClientFeatures {
  readonly markdown: boolean;
  readonly relatedInformation: boolean;
  readonly answersForSettings: boolean;
  readonly registersForSettings: boolean;
  readonly refreshesHints: boolean;
  readonly refreshesLenses: boolean;
}

export function clientFeatures({ textDocument, workspace }: ClientCapabilities = {}): ClientFeatures {
  return {
    // The client lists formats in its order of preference.
    markdown: textDocument?.hover?.contentFormat?.[0] === 'markdown',
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    answersForSettings: workspace?.configuration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
    refreshesLenses: workspace?.codeLens?.refreshSupport === true,
  };
}
