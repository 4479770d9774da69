import { Disposable, extensions, languages, workspace, type Extension, type TextDocument } from 'vscode';

const OCAML = 'ocaml';
const OUR_OCAML = 'atmost-ocaml';

interface Manifest {
  readonly contributes?: { readonly languages?: readonly { readonly id: string }[] };
}

/**
 * A grammar for `ocaml` in our manifest could displace that of a real OCaml extension. So ours
 * belongs to a language of its own, which `.ml` files are given only while there is no such extension.
 */
export function highlightOcamlIfNobodyDoes(self: Extension<unknown>): Disposable {
  // A change of language opens the document again; the user may be undoing ours.
  const seen = new WeakSet<TextDocument>();

  function assignLanguage(document: TextDocument): void {
    const { languageId, uri } = document;
    if (!uri.path.endsWith('.ml') || (languageId !== OCAML && languageId !== OUR_OCAML)) return;
    seen.add(document);
    const wanted = ocamlLanguage(self);
    if (languageId !== wanted) void languages.setTextDocumentLanguage(document, wanted);
  }

  workspace.textDocuments.forEach(assignLanguage);
  return Disposable.from(
    workspace.onDidOpenTextDocument((document) => {
      if (!seen.has(document)) assignLanguage(document);
    }),
    extensions.onDidChange(() => workspace.textDocuments.forEach(assignLanguage)),
  );
}

/** The language under which OCaml is highlighted. */
export function ocamlLanguage(self: Extension<unknown>): string {
  return extensions.all.some((other) => other.id !== self.id && knowsOcaml(other)) ? OCAML : OUR_OCAML;
}

function knowsOcaml(extension: Extension<unknown>): boolean {
  const { contributes } = extension.packageJSON as Manifest;
  return contributes?.languages?.some(({ id }) => id === OCAML) ?? false;
}
