// The documents of a project, each with the modules that its build lets it see.
import type { Metric } from '../core/metric.ts';
import { ALIASES, IN_DOUBT, isFileId, type Layer, type ProjectHost } from '../project/host.ts';
import { dialectOf } from '../syntax/dialect.ts';
import { isTooLarge } from '../syntax/limits.ts';
import type { Dialect } from '../syntax/surface.ts';
import { Document } from './document.ts';
import type { Analyser } from './item-cache.ts';
import { preludeScope } from './library.ts';
import type { Module } from '../modules/definitions.ts';
import { anyOf, UNSEEN } from '../modules/modules.ts';
import { PathScope } from './names/scope.ts';
import { constrained } from '../modules/signatures.ts';
import { aliases, surroundingsOf } from './surroundings.ts';

/** From 5.1 on, `@` and `List.map` take constant stack. */
const RECENT_OCAML = 501;

interface File {
  readonly document: Document;
  /** What the host has said on its behalf. The document is outdated if an answer changes. */
  readonly answers: Map<string, { readonly ask: () => unknown; readonly answer: unknown }>;
  /** The other files that it has named. */
  readonly used: Set<string>;
  interfaceId?: string;
  outer?: PathScope;
}

/**
 * Documents that see each other. One that is `stale` is not `finished`, and `advance` brings it up to date.
 * An item says where it is from: `item.home.fileId`, `item.home.inPrelude`, `item.modulePath`.
 */
export class Project {
  private readonly files = new Map<string, File>();

  constructor(
    readonly metric: Metric,
    readonly host: ProjectHost,
    private readonly analyse?: Analyser,
  ) {}

  /** Always the same object for one file and dialect. Calling its `setText` does what `changed` does. */
  document(fileId: string, dialect?: Dialect): Document {
    return this.file(fileId, dialect).document;
  }

  /** Reads the file again. If its text is new, the documents that used it become stale. */
  changed(fileId: string): void {
    this.reread(fileId);
    for (const file of this.files.values()) if (file.interfaceId === fileId) checkAnswers(file);
  }

  /** Files were added, deleted or regrouped: reads all again, and makes stale those that are affected. */
  filesChanged(): void {
    for (const [fileId, file] of this.files) {
      this.reread(fileId);
      checkAnswers(file);
    }
  }

  /** Forgets the files that none of these has used. */
  keepOnly(fileIds: readonly string[]): void {
    const needed = new Set(fileIds);
    for (const fileId of needed) for (const used of this.files.get(fileId)?.used ?? []) needed.add(used);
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

  private file(fileId: string, dialect?: Dialect): File {
    const known = this.files.get(fileId);
    if (known && known.document.dialect === (dialect ?? known.document.dialect)) return known;
    known?.document.outdate();

    const outer = (): PathScope => (file.outer ??= this.scopeAround(fileId, file));
    const document = new Document(dialect ?? dialectOf(fileId), this.metric, outer, {
      fileId,
      analyse: this.analyse,
      interface: () => {
        const text = this.interfaceTextOf(fileId, file);
        return text === undefined ? undefined : { fileId: file.interfaceId, text };
      },
    });
    const file: File = { document, answers: new Map(), used: new Set() };
    this.files.set(fileId, file);
    document.setText(this.host.read(fileId) ?? '');
    return file;
  }

  private scopeAround(fileId: string, file: File): PathScope {
    const { host } = this;
    const opened = answer(file, 'opened', () => host.openedIn?.(fileId) ?? []);
    const isRecent = answer(file, 'recent', () => (host.oldestOCamlFor?.(fileId) ?? 0) >= RECENT_OCAML);
    return new PathScope(
      surroundingsOf({
        prelude: preludeScope(this.metric, isRecent).environment,
        opened,
        moduleNamed: (name, layer) => this.moduleAt(fileId, file, name, layer),
        moduleNames: () => host.moduleNamesFor?.(fileId) ?? [],
      }),
    );
  }

  private moduleAt(fileId: string, file: File, path: string, layer: Layer | undefined): Module | undefined {
    const { host } = this;
    const found = answer(file, `${layer} ${path}`, () => host.siblingOf(fileId, path, layer));
    const moduleOf = (id: string | undefined): Module | undefined => {
      // In list.ml, `List` is the library's.
      if (id !== ALIASES) return isFileId(id) && id !== fileId ? this.exportsOf(id, file) : undefined;
      return aliases(
        (name) => this.moduleAt(fileId, file, `${path}.${name}`, layer),
        () => host.moduleNamesFor?.(fileId, path) ?? [],
      );
    };
    if (found !== IN_DOUBT) return moduleOf(found);
    const candidates = answer(
      file,
      `${layer} ${path}?`,
      () => host.candidatesFor?.(fileId, path, layer) ?? [],
    );
    return anyOf(candidates.flatMap((each) => moduleOf(each) ?? []));
  }

  private exportsOf(fileId: string, user: File): Module {
    const file = this.file(fileId);
    user.used.add(fileId);
    const module = file.document.exportsTo(user.document);
    const hasInterface = this.interfaceTextOf(fileId, file) !== undefined;
    const hasCode =
      file.document.text !== '' || answer(file, 'code', () => this.host.read(fileId) !== undefined);
    if (isTooLarge(file.document.text) || !(hasCode || hasInterface)) return UNSEEN;
    // An .mli that only a build would make may hide any name.
    return file.interfaceId !== undefined && !hasInterface ? constrained(module, UNSEEN) : module;
  }

  private interfaceTextOf(fileId: string, file: File): string | undefined {
    const id = (file.interfaceId = answer(file, 'interface', () => this.host.interfaceOf?.(fileId)));
    return id === undefined ? undefined : answer(file, 'interface text', () => this.host.read(id));
  }
}

function answer<Answer>(file: File, key: string, ask: () => Answer): Answer {
  if (!file.answers.has(key)) file.answers.set(key, { ask, answer: ask() });
  return file.answers.get(key)!.answer as Answer;
}

function checkAnswers(file: File): void {
  if ([...file.answers.values()].every((each) => isSame(each.ask(), each.answer))) return;
  file.answers.clear();
  file.used.clear();
  file.outer = undefined;
  file.document.outdate();
}

function isSame(one: unknown, other: unknown): boolean {
  return one === other || (typeof one === 'object' && JSON.stringify(one) === JSON.stringify(other));
}
