import { relative } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Metric } from '../core/metric.ts';
import { Buffers } from '../project/buffers.ts';
import { Disk } from '../project/disk.ts';
import { Libraries } from '../project/libraries.ts';
import { dialectOf, isFl } from '../project/tree.ts';
import { FlDocument } from '../fl/document.ts';
import { fileTooLarge, isTooLarge } from '../syntax/limits.ts';
import type { Document, Item } from '../engine/document.ts';
import { analyserFor } from '../engine/item-cache.ts';
import { Project } from '../engine/project.ts';
import { parseAhead, type ParseAhead } from '../lsp/parse-ahead.ts';
import { reportFaults } from './faults.ts';
import { Complaint } from './job.ts';
import { idOf, readSource } from './sources.ts';
import type { Terminal } from './terminal.ts';

/** Both start at 1. Columns count UTF-16 units, as editors do. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface TextFile {
  /** As the user would write it. */
  readonly path: string;
  /** Absolute. */
  readonly id: string;
  readonly text: string;
  placeOf(offset: number): Place;
}

export interface SourceFile extends TextFile {
  readonly document: Document;
}

export interface FlFile extends TextFile {
  readonly document: FlDocument;
}

/** The files on the disk as one project, so that each is analysed once however many use it. */
export class WorkTree {
  readonly files = new Buffers(new Disk());
  readonly libraries: Libraries;
  private readonly project: Project;
  private readonly texts = new Map<string, TextFile>();
  private ahead: ParseAhead | undefined;

  /** Costs take most of the time, so a command that shows none gives no metric. */
  constructor(
    metric: Metric | undefined,
    private readonly terminal: Terminal,
  ) {
    this.libraries = new Libraries(this.files, terminal.searchPath);
    this.project = new Project(metric ?? 'steps', this.libraries, analyserFor(metric));
  }

  /** Runs a task that analyses these files in this order, while another thread parses them. */
  parsingAhead<Result>(paths: readonly string[], task: () => Result): Result {
    const readable = paths.filter((path) => !isFl(path) && this.files.read(idOf(path)) !== undefined);
    this.ahead = parseAhead(readable.map((path) => this.project.document(idOf(path), dialectOf(path))));
    try {
      return task();
    } finally {
      this.ahead?.stop();
      this.ahead = undefined;
    }
  }

  analyse(path: string): SourceFile {
    const text = readSource(path);
    const id = idOf(path);
    // A file that the user names may be a pipe, which can be read only once.
    if (this.files.read(id) === undefined) this.files.texts.set(id, text);
    const document = this.project.document(id, dialectOf(path));
    while (!document.finished) {
      this.ahead?.catchUp(document.nextSource);
      document.advance();
    }
    const file = { ...textFile(path, document.text), document };
    this.texts.set(id, file);
    // Binding times wait until they are read, and so would their faults.
    for (const { analysis } of document.items) void analysis.staging?.problems;
    reportFaults(file, ({ analysis }) => analysis.faults, this.terminal.send);
    return file;
  }

  /** By the path that the user gave, or else from the current folder. */
  fileOf({ home }: Item): TextFile {
    return this.textOf(home.fileId!);
  }

  textOf(id: string): TextFile {
    if (!this.texts.has(id))
      this.texts.set(id, textFile(relative(process.cwd(), id), this.files.read(id) ?? ''));
    return this.texts.get(id)!;
  }
}

export function readFl(path: string): FlFile {
  const text = readSource(path);
  return { ...textFile(path, text), document: new FlDocument(text) };
}

function textFile(path: string, text: string): TextFile {
  const lines = TextDocument.create(path, '', 0, text);
  return {
    path,
    id: idOf(path),
    text,
    placeOf(offset) {
      const { line, character } = lines.positionAt(offset);
      return { line: line + 1, column: character + 1 };
    },
  };
}

export function analyseFile(path: string, terminal: Terminal, metric?: Metric): SourceFile {
  return withinLimit(new WorkTree(metric, terminal).analyse(path));
}

/** For the commands that ask for one definition, which would otherwise seem to be missing. */
export function withinLimit<File extends TextFile>(file: File): File {
  if (isTooLarge(file.text)) throw new Complaint(`${file.path}: ${fileTooLarge(file.text).message}`);
  return file;
}
