import { TextDocument, type Position } from 'vscode-languageserver-textdocument';

/** A version of an open document, which the protocol's library edits in place while a request waits. */
export class Snapshot {
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  readonly text: string;

  constructor(private document: TextDocument) {
    ({ uri: this.uri, languageId: this.languageId, version: this.version } = document);
    this.text = document.getText();
  }

  offsetAt(position: Position): number {
    return this.lines().offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines().positionAt(offset);
  }

  /** Counting them again takes long in a large file, so it is done only after an edit. */
  private lines(): TextDocument {
    if (this.document.version !== this.version || this.document.getText() !== this.text)
      this.document = TextDocument.create(this.uri, this.languageId, this.version, this.text);
    return this.document;
  }
}
