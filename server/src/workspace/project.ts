import type { Metric } from '../core/metric.ts';
import type { Dialect } from '../syntax/surface.ts';
import { Document } from './document.ts';

/** The files, as the editor or the command line sees them. An id is any string that names one file. */
export interface ProjectHost {
  /** The file that `moduleName` stands for in the code of `fileId`. */
  siblingOf(fileId: string, moduleName: string): string | undefined;
  read(fileId: string): string | undefined;
  /** The file's .mli, if it has one. It is read with `read`, and its edits are told with `changed`. */
  interfaceOf?(fileId: string): string | undefined;
}

/**
 * Documents that see each other. One that is `stale` is not `finished`, and `advance` brings it up to date.
 * An item says where it is from: `item.home.fileId`, `item.home.inPrelude`, `item.modulePath`.
 */
export class Project {
  private readonly documents = new Map<string, Document>();

  constructor(
    readonly metric: Metric,
    private readonly host: ProjectHost,
  ) {}

  /** Always the same object for one file and dialect. Calling its `setText` does what `changed` does. */
  document(fileId: string, dialect: Dialect = fileId.endsWith('.atm') ? 'atm' : 'ml'): Document {
    const document =
      this.documents.get(fileId) ?? new Document(dialect, this.metric).setText(this.host.read(fileId) ?? '');
    this.documents.set(fileId, document);
    return document;
  }

  /** Reads the file again. If its text is new, the documents that used it become stale. */
  changed(fileId: string): void {
    this.documents.get(fileId)?.setText(this.host.read(fileId) ?? '');
  }

  /** Files were added, deleted or regrouped: reads all again, and makes stale those that are affected. */
  filesChanged(): void {
    for (const fileId of this.documents.keys()) this.changed(fileId);
  }
}
