import type { Metric } from '../core/metric.ts';
import { outlineInterface, type InterfaceOutline } from '../core/outline.ts';
import { isTooLarge } from '../syntax/limits.ts';
import { dialectOf } from '../syntax/dialect.ts';
import type { Dialect } from '../syntax/surface.ts';
import { Document } from './document.ts';
import type { Analyser } from './item-cache.ts';
import { preludeScope } from './library.ts';
import type { Members, Module, Space } from './names/members.ts';
import { lazyModule, UNSEEN } from './names/modules.ts';
import { PathScope } from './names/scope.ts';
import { constrained } from './names/signatures.ts';

/** The files, as the editor or the command line sees them. An id is any string that names one file. */
export interface ProjectHost {
  /** The file that `moduleName` stands for in the code of `fileId`. */
  siblingOf(fileId: string, moduleName: string): string | undefined;
  read(fileId: string): string | undefined;
  /** The file's .mli, if it has one. It is read with `read`, and its edits are told with `changed`. */
  interfaceOf?(fileId: string): string | undefined;
}

interface File {
  readonly document: Document;
  /** What the host said of each module that the file has named. */
  readonly siblings: Map<string, string | undefined>;
  /** Read when another file first uses this one. */
  interface?: Interface;
}

interface Interface {
  readonly fileId: string | undefined;
  readonly text: string | undefined;
  readonly signature: Module | undefined;
}

/**
 * Documents that see each other. One that is `stale` is not `finished`, and `advance` brings it up to date.
 * An item says where it is from: `item.home.fileId`, `item.home.inPrelude`, `item.modulePath`.
 */
export class Project {
  private readonly files = new Map<string, File>();

  constructor(
    readonly metric: Metric,
    private readonly host: ProjectHost,
    private readonly analyse?: Analyser,
  ) {}

  /** Always the same object for one file and dialect. Calling its `setText` does what `changed` does. */
  document(fileId: string, dialect?: Dialect): Document {
    return this.file(fileId, dialect).document;
  }

  /** Reads the file again. If its text is new, the documents that used it become stale. */
  changed(fileId: string): void {
    this.reread(fileId);
    for (const [id, file] of this.files) if (file.interface?.fileId === fileId) this.checkInterface(id, file);
  }

  /** Files were added, deleted or regrouped: reads all again, and makes stale those that are affected. */
  filesChanged(): void {
    for (const [fileId, file] of this.files) {
      this.reread(fileId);
      this.checkInterface(fileId, file);
      if ([...file.siblings].every(([name, known]) => this.siblingOf(fileId, name) === known)) continue;
      file.siblings.clear();
      file.document.outdate();
    }
  }

  /** Forgets the files that none of these has used. */
  keepOnly(fileIds: readonly string[]): void {
    const needed = new Set(fileIds);
    for (const fileId of needed)
      for (const used of this.files.get(fileId)?.siblings.values() ?? [])
        if (used !== undefined) needed.add(used);
    for (const [fileId, { document }] of this.files) {
      if (needed.has(fileId)) document.forgetUsers(({ home }) => !needed.has(home.fileId!));
      else this.files.delete(fileId);
    }
  }

  private reread(fileId: string): void {
    const document = this.files.get(fileId)?.document;
    const text = document && (this.host.read(fileId) ?? '');
    if (text !== undefined && text !== document?.text) document?.setText(text);
  }

  private checkInterface(fileId: string, file: File): void {
    if (!file.interface) return;
    const before = file.interface.text;
    file.interface = this.readInterface(fileId);
    if (file.interface.text !== before) file.document.outdate();
  }

  private file(fileId: string, dialect?: Dialect): File {
    const known = this.files.get(fileId);
    if (known && known.document.dialect === (dialect ?? known.document.dialect)) return known;
    known?.document.outdate();

    const prelude = preludeScope(this.metric).environment;
    const outer = new PathScope({
      member: <In extends Space>(space: In, name: string) =>
        ((space === 'modules' ? this.sibling(fileId, file, name) : undefined) as Members[In] | undefined) ??
        prelude.member(space, name),
      hasGaps: () => false,
    });
    const chosen = dialect ?? dialectOf(fileId);
    const document = new Document(chosen, this.metric, () => outer, { fileId, analyse: this.analyse });
    const file: File = { document: document.setText(this.host.read(fileId) ?? ''), siblings: new Map() };
    this.files.set(fileId, file);
    return file;
  }

  private sibling(fileId: string, { document, siblings }: File, name: string): Module | undefined {
    if (!siblings.has(name)) siblings.set(name, this.siblingOf(fileId, name));
    const siblingId = siblings.get(name);
    if (siblingId === undefined) return undefined;
    const sibling = this.file(siblingId);
    const module = sibling.document.exportsTo(document);
    if (isTooLarge(sibling.document.text)) return UNSEEN;
    const { signature } = (sibling.interface ??= this.readInterface(siblingId));
    if (signature === UNSEEN) return UNSEEN;
    return signature ? constrained(module, signature) : module;
  }

  /** In list.ml, `List` is the library's. */
  private siblingOf(fileId: string, name: string): string | undefined {
    const found = this.host.siblingOf(fileId, name);
    return found === fileId ? undefined : found;
  }

  private readInterface(owner: string): Interface {
    const fileId = this.host.interfaceOf?.(owner);
    const text = fileId === undefined ? undefined : this.host.read(fileId);
    return { fileId, text, signature: text === undefined ? undefined : signatureOf(text) };
  }
}

function signatureOf(text: string): Module {
  return isTooLarge(text) ? UNSEEN : outlined(outlineInterface(text));
}

function outlined(outline: InterfaceOutline): Module {
  const { names, includes } = outline;
  return lazyModule(() => ({
    member<In extends Space>(space: In, name: string) {
      const inner = space === 'modules' ? outline.inner(name) : undefined;
      return inner && (outlined(inner) as Members[In]);
    },
    offers: (space, name) => (names.has(`${space} ${name}`) ? 'yes' : includes ? 'maybe' : 'no'),
  }));
}
