import type { Metric } from '../core/metric.ts';
import { Buffers } from '../project/buffers.ts';
import { Disk } from '../project/disk.ts';
import { searchPathIn } from '../project/installed/search-path.ts';
import { Libraries } from '../project/libraries.ts';
import { isInterface } from '../project/tree.ts';
import { DocumentView } from '../ide/view.ts';
import { Project } from '../engine/project.ts';
import type { Revision, UnreadableFile } from './messages.ts';
import { pathOf } from './paths.ts';

interface OpenFile {
  readonly id: string;
  shown: Revision;
  view?: DocumentView;
}

/** The editor's buffers, over the disk, as one project. */
export class OpenFiles {
  private readonly disk = new Disk();
  private readonly buffers = new Buffers(this.disk);
  private readonly libraries = new Libraries(this.buffers, searchPathIn(process.env));
  private readonly open = new Map<string, OpenFile>();
  private project: Project;

  constructor(metric: Metric) {
    this.project = new Project(metric, this.libraries);
  }

  /** Forgets every result. */
  restart(metric: Metric): void {
    this.project = new Project(metric, this.libraries);
    for (const file of this.open.values()) file.view = undefined;
  }

  /** Makes this the text that the document and its users see. */
  show(revision: Revision): DocumentView {
    const { uri, dialect, text } = revision;
    const known = this.open.get(uri);
    if (known?.view && known.shown === revision) return known.view;

    const file = known ?? { id: this.idOf(uri), shown: revision };
    this.open.set(uri, file);
    file.shown = revision;
    this.buffers.texts.set(file.id, text);
    file.view ??= new DocumentView(dialect, this.project.metric, { project: this.project, id: file.id });
    file.view.setText(text);
    if (isInterface(file.id)) this.project.changed(file.id);
    if (!known && !this.disk.exists(file.id)) this.regroup();
    return file.view;
  }

  /** Its users go back to what is on the disk. */
  close(uri: string): void {
    const file = this.open.get(uri);
    if (!file) return;
    this.open.delete(uri);
    this.buffers.texts.delete(file.id);
    this.project.keepOnly([...this.open.values()].map(({ id }) => id));
    this.disk.forget();
    this.regroup();
  }

  /** Takes in whatever has changed among the files and folders that have been consulted. */
  lookAtDisk(): void {
    // Saving a buffer changes nothing.
    if (this.disk.refresh().some((place) => !this.buffers.texts.has(place))) this.regroup();
  }

  unreadable(): UnreadableFile[] {
    const problems = [...this.open.values()].flatMap(({ id }) => this.libraries.problemsAround(id));
    const byFile = new Map(problems.map((problem) => [problem.file, problem]));
    return [...byFile].map(([file, problem]) => ({ ...problem, text: this.buffers.read(file) ?? '' }));
  }

  private regroup(): void {
    this.libraries.forget();
    this.project.filesChanged();
  }

  /** Its path, unless it has none or is already open under another spelling of its URI. */
  private idOf(uri: string): string {
    const path = pathOf(uri);
    return path !== undefined && !this.buffers.texts.has(path) ? path : uri;
  }
}
