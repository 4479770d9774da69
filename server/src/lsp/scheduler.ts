import { isDeepStrictEqual } from 'node:util';
import type { Metric } from '../core/metric.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import type { DocumentView } from '../ide/view.ts';
import { Interrupted, uninterrupted } from '../text/interruption.ts';
import type { Item, ItemAnalysis } from '../engine/document.ts';
import { describeFault } from '../core/fault.ts';
import { shapesOf, type ItemShapes } from '../engine/shapes.ts';
import { answerOf } from './answers.ts';
import { Findings } from './findings.ts';
import { FlScheduler } from './fl-scheduler.ts';
import type { Answer, FromWorker, Question, Revision, ToWorker, UnreadableFile } from './messages.ts';
import { OpenFiles } from './open-files.ts';
import { parseAhead, type ParseAhead } from './parse-ahead.ts';
import { tuneForLongFile } from './tuning.ts';

interface OpenDocument {
  newest: Revision;
  readonly findings: Findings;
  /** What its last diagnostics were made from. */
  reported?: { readonly revision: number; readonly items: readonly Item[] };
  percentage?: number;
  /** Set when its analysis first starts, and emptied when that ends. */
  ahead?: ParseAhead | undefined;
  /** How many of its first items were given shapes while the parser was behind. */
  shapedEarly: number;
  published?: readonly Diagnostic[];
  /** The analysis threw, and is not tried again until the next edit or question. */
  failed?: boolean;
}

/** In characters. */
const SHORTEST_WITH_PROGRESS = 2000;
/** In per cent. Each report wakes two more threads. */
const PROGRESS_STEP = 5;

interface Asked {
  readonly id: number;
  readonly document: OpenDocument;
  readonly question: Question;
}

/** Decides what to analyse next: what has been asked about, what was edited last, their users, and then shapes. */
export class Scheduler {
  private metric: Metric = 'steps';
  private readonly files = new OpenFiles(this.metric);
  /** Messages only leave a note of what is to be taken in, so a burst of them costs no more than one. */
  private hasNews = false;
  private readonly closed = new Set<string>();
  private readonly documents = new Map<string, OpenDocument>();
  /** Those whose diagnostics are still to be sent, the one edited last at the end. */
  private unfinished = new Set<OpenDocument>();
  /** Those whose shapes are still to be worked out, the one finished last at the end. */
  private readonly unshaped = new Set<OpenDocument>();
  private readonly logged = new WeakSet<ItemShapes>();
  private readonly faultsLogged = new WeakMap<ItemAnalysis, number>();
  private readonly questions = new Map<number, Asked>();
  private unreadable: readonly UnreadableFile[] = [];
  private readonly fl: FlScheduler;

  constructor(private readonly send: (message: FromWorker) => void) {
    this.fl = new FlScheduler(send);
  }

  receive(message: ToWorker): void {
    if (message.kind !== 'update' && this.fl.takes(message)) return;
    this.hasNews = true;
    switch (message.kind) {
      case 'look-at-disk':
        return;
      case 'metric':
        return this.setMetric(message.metric);
      case 'update':
        return message.dialect === 'fl' ? this.fl.update(message) : this.update(message);
      case 'close':
        return this.close(message.uri);
      case 'ask':
        return this.ask(message.id, message.uri, message.question);
      case 'withdraw':
        this.questions.delete(message.id);
    }
  }

  /** Whether there is more to do than shapes. */
  get hasUrgentWork(): boolean {
    return this.hasNews || this.fl.hasWork || this.questions.size + this.unfinished.size > 0;
  }

  /** Analyses at most one item afresh, and says whether there is more to do. */
  step(): boolean {
    if (this.fl.hasWork) {
      // Its steps are short, and it does not start one again.
      uninterrupted(() => this.fl.step());
      return true;
    }
    if (this.hasNews) this.takeInNews();
    const asked = this.firstQuestion();
    const urgent = asked?.document ?? [...this.unfinished].at(-1);
    const document = urgent ?? [...this.unshaped].at(-1);
    if (!document) return false;
    try {
      if (asked) this.workOnQuestion(asked);
      else if (urgent) this.workOn(document);
      else this.workOnShapes(document);
    } catch (error) {
      if (!(error instanceof Interrupted)) this.giveUpOn(document, error);
    }
    return this.questions.size + this.unfinished.size + this.unshaped.size > 0;
  }

  private setMetric(metric: Metric): void {
    if (metric === this.metric) return;
    this.metric = metric;
    this.files.restart(metric);
    for (const document of this.documents.values()) {
      document.reported = undefined;
      this.unfinished.add(document);
    }
  }

  private update(newest: Revision): void {
    const document = this.documents.get(newest.uri) ?? { newest, findings: new Findings(), shapedEarly: 0 };
    document.newest = newest;
    document.failed = false;
    this.documents.set(newest.uri, document);
    this.unfinished.delete(document);
    this.unfinished.add(document);
  }

  private close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.closed.add(uri);
    this.abandon(document);
  }

  private ask(id: number, uri: string, question: Question): void {
    const document = this.documents.get(uri);
    if (document) this.questions.set(id, { id, document, question });
    else this.send({ kind: 'answer', id, answer: undefined });
  }

  /** Whatever the message, the disk is looked at too: not every client watches it, and none all of it. */
  private takeInNews(): void {
    this.hasNews = false;
    for (const uri of this.closed) this.files.close(uri);
    this.closed.clear();
    this.files.lookAtDisk();
    const views = [...this.documents.values()].flatMap((document) => {
      try {
        if (document.failed) return [];
        const view = this.files.show(document.newest);
        if (!('ahead' in document)) {
          document.ahead = parseAhead([view.document]);
          if (document.ahead) tuneForLongFile();
        }
        return { document, view };
      } catch (error) {
        this.giveUpOn(document, error);
        return [];
      }
    });
    const users = views
      .filter(
        ({ document, view }) =>
          !this.unfinished.has(document) && !(view.document.finished && isReported(document, view)),
      )
      .map(({ document }) => document);
    this.unfinished = new Set([...users, ...this.unfinished]);
    const unreadable = this.files.unreadable();
    if (!isDeepStrictEqual(unreadable, this.unreadable)) this.send({ kind: 'unreadable', files: unreadable });
    this.unreadable = unreadable;
  }

  /** The latest of those about the least text, so that a hover does not wait for the hints of a whole screen. */
  private firstQuestion(): Asked | undefined {
    const extentOf = ({ question }: Asked): number =>
      'span' in question ? question.span.end - question.span.start : Infinity;
    return [...this.questions.values()].reduce<Asked | undefined>(
      (best, each) => (best && extentOf(best) < extentOf(each) ? best : each),
      undefined,
    );
  }

  private workOnQuestion({ id, document, question }: Asked): void {
    const view = this.files.show(document.newest);
    if (!('span' in question) && !view.document.finished) return this.workOn(document);
    if ('span' in question && view.document.advanceIn(question.span)) return;
    this.send({ kind: 'answer', id, answer: this.answer(view, question) });
    this.questions.delete(id);
    // Its binding times may have been read for the first time.
    if ('span' in question)
      for (const { analysis } of view.itemsIn(question.span)) this.logFaults(document.newest.uri, analysis);
  }

  private logFaults(uri: string, analysis: ItemAnalysis | undefined): void {
    if (!analysis?.faults.length) return;
    for (const fault of analysis.faults.slice(this.faultsLogged.get(analysis)))
      this.send({ kind: 'fault', details: `${uri}: ${fault}` });
    this.faultsLogged.set(analysis, analysis.faults.length);
  }

  private workOn(document: OpenDocument): void {
    const { uri, revision } = document.newest;
    const view = this.files.show(document.newest);
    if (document.ahead?.isBehind(view.document.nextSource) && this.shapeEarly(document, view)) return;
    this.logFaults(uri, view.document.advance());
    if (!view.document.finished) return this.tellProgress(document, view);
    stopParsing(document);
    if (!this.unfinished.delete(document)) return;
    const { items, dialect } = view.document;
    // Also if its analyses are the same: shapes depend on more of what it calls than costs do.
    this.unshaped.delete(document);
    this.unshaped.add(document);
    document.findings.follow(items);
    if (isReported(document, view)) return;
    const again = document.reported?.revision === revision;
    document.reported = { revision, items };
    document.published = document.findings.diagnostics(dialect);
    this.send({ kind: 'analysed', uri, revision, diagnostics: document.published, again });
  }

  /** Work that has to be done anyway is better than parsing what the other thread is about to. */
  private shapeEarly(document: OpenDocument, view: DocumentView): boolean {
    const item = view.document.items[document.shapedEarly];
    if (!item) return false;
    this.findShapes(item);
    document.shapedEarly++;
    return true;
  }

  /** Outdated items get no turn: their document is unfinished until new ones take their place. */
  private workOnShapes(document: OpenDocument): void {
    if (document.findings.advanceShapes(this.findShapes)) return;
    const diagnostics = document.findings.diagnostics(document.newest.dialect);
    this.unshaped.delete(document);
    if (isDeepStrictEqual(diagnostics, document.published)) return;
    document.published = diagnostics;
    const { uri, revision } = document.newest;
    this.send({ kind: 'amended', uri, revision, diagnostics });
  }

  private readonly findShapes = (item: Item): ItemShapes => {
    const shapes = shapesOf(item);
    if (shapes.fault !== undefined && !this.logged.has(shapes)) {
      this.logged.add(shapes);
      const names = item.analysis.binders.map(({ name }) => name).join(', ');
      this.send({
        kind: 'fault',
        details: `${item.home.fileId ?? 'prelude'}: shapes of ${names}: ${shapes.fault}`,
      });
    }
    return shapes;
  };

  private tellProgress(document: OpenDocument, { document: { items, text } }: DocumentView): void {
    const exact = (100 * (items.at(-1)?.span.end ?? 0)) / text.length;
    const percentage = Math.floor(exact / PROGRESS_STEP) * PROGRESS_STEP;
    if (percentage === document.percentage || text.length < SHORTEST_WITH_PROGRESS) return;
    document.percentage = percentage;
    this.send({ kind: 'progress', uri: document.newest.uri, percentage });
  }

  private answer(view: DocumentView, question: Question): Answer {
    try {
      return answerOf(view, question, this.findShapes);
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      this.send({ kind: 'fault', details: describeFault(error) });
      return undefined;
    }
  }

  private giveUpOn(document: OpenDocument, error: unknown): void {
    const { uri, revision } = document.newest;
    document.failed = true;
    // What was half done is not to be trusted.
    this.files.restart(this.metric);
    this.abandon(document);
    this.send({ kind: 'fault', details: `${uri}: ${describeFault(error)}` });
    this.send({ kind: 'analysed', uri, revision, diagnostics: [], again: false });
  }

  private abandon(document: OpenDocument): void {
    stopParsing(document);
    this.unshaped.delete(document);
    this.unfinished.delete(document);
    for (const [id, { document: about }] of this.questions) {
      if (about !== document) continue;
      this.questions.delete(id);
      this.send({ kind: 'answer', id, answer: undefined });
    }
  }
}

function stopParsing(document: OpenDocument): void {
  if (!document.ahead) return;
  document.ahead.stop();
  document.ahead = undefined;
}

function isReported({ newest, reported }: OpenDocument, { document: { items } }: DocumentView): boolean {
  if (reported?.revision !== newest.revision || reported.items.length !== items.length) return false;
  return (
    reported.items === items ||
    items.every(({ analysis }, index) => analysis === reported.items[index]!.analysis)
  );
}
