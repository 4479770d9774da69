import { isDeepStrictEqual } from 'node:util';
import type { Metric } from '../core/metric.ts';
import { actionsIn } from '../ide/actions.ts';
import { callTemplateAt } from '../ide/call-template.ts';
import { diagnosticsOf, type Diagnostic } from '../ide/diagnostics.ts';
import { dynamicOperators, inlayHints } from '../ide/hints.ts';
import { hoverAt } from '../ide/hover.ts';
import { codeLenses } from '../ide/lenses.ts';
import type { DocumentView } from '../ide/view.ts';
import type { Item, ItemAnalysis } from '../workspace/document.ts';
import { describeFault } from '../workspace/fault.ts';
import { lastShapesOf, shapesOf, type ItemShapes } from '../workspace/shapes.ts';
import { specialise } from '../workspace/specialise.ts';
import { FlScheduler } from './fl-scheduler.ts';
import type { Answer, FromWorker, Question, Revision, ToWorker } from './messages.ts';
import { OpenFiles } from './open-files.ts';
import { ShapePass } from './shape-pass.ts';

interface OpenDocument {
  newest: Revision;
  /** What its last diagnostics were made from. */
  reported?: { readonly revision: number; readonly analyses: readonly ItemAnalysis[] };
  published?: readonly Diagnostic[];
  /** The analysis threw, and is not tried again until the next edit or question. */
  failed?: boolean;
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
  private readonly shapePasses = new Map<OpenDocument, ShapePass>();
  private readonly logged = new WeakSet<ItemShapes>();
  private readonly questions = new Map<number, { document: OpenDocument; question: Question }>();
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
      this.fl.step();
      return true;
    }
    if (this.hasNews) this.takeInNews();
    const urgent = [...this.questions.values()].at(-1)?.document ?? [...this.unfinished].at(-1);
    const document = urgent ?? [...this.shapePasses.keys()].at(-1);
    if (!document) return false;
    try {
      if (urgent) this.workOn(document);
      else this.workOnShapes(document);
    } catch (error) {
      this.giveUpOn(document, error);
    }
    return this.questions.size + this.unfinished.size + this.shapePasses.size > 0;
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
    const document = this.documents.get(newest.uri) ?? { newest };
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
    if (document) this.questions.set(id, { document, question });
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
        return document.failed ? [] : { document, view: this.files.show(document.newest) };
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
  }

  private workOn(document: OpenDocument): void {
    const { uri, revision } = document.newest;
    const view = this.files.show(document.newest);
    if (!this.answerWhatIsReady(document, view)) {
      const faults = view.document.advance()?.faults ?? [];
      for (const fault of faults) this.send({ kind: 'fault', details: `${uri}: ${fault}` });
    }
    if (!view.document.finished || !this.unfinished.delete(document)) return;
    // Also if its analyses are the same: shapes depend on more of what it calls than costs do.
    this.shapePasses.delete(document);
    this.shapePasses.set(document, new ShapePass(view.document, this.findShapes));
    if (isReported(document, view)) return;
    const again = document.reported?.revision === revision;
    document.reported = { revision, analyses: view.document.items.map(({ analysis }) => analysis) };
    // The shapes last known stand in, so that their diagnostics do not flicker with edits elsewhere.
    document.published = diagnosticsOf(view.document, lastShapesOf);
    this.send({ kind: 'analysed', uri, revision, diagnostics: document.published, again });
  }

  /** An outdated pass gets no turn: its document is unfinished, until a new pass takes its place. */
  private workOnShapes(document: OpenDocument): void {
    const pass = this.shapePasses.get(document)!;
    if (pass.step()) return;
    this.shapePasses.delete(document);
    const diagnostics = diagnosticsOf(pass.document);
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

  private answerWhatIsReady(document: OpenDocument, view: DocumentView): boolean {
    const waiting = this.questions.size;
    for (const [id, { document: about, question }] of this.questions) {
      if (about !== document) continue;
      if (!('span' in question ? true : view.document.finished))
        continue;
      this.send({ kind: 'answer', id, answer: this.answer(view, question) });
      this.questions.delete(id);
    }
    return this.questions.size < waiting;
  }

  private answer(view: DocumentView, question: Question): Answer {
    try {
      return answerOf(view, question, this.findShapes);
    } catch (error) {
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
    this.shapePasses.delete(document);
    this.unfinished.delete(document);
    for (const [id, { document: about }] of this.questions) {
      if (about !== document) continue;
      this.questions.delete(id);
      this.send({ kind: 'answer', id, answer: undefined });
    }
  }
}

function isReported({ newest, reported }: OpenDocument, { document: { items } }: DocumentView): boolean {
  if (reported?.revision !== newest.revision || reported.analyses.length !== items.length) return false;
  return items.every(({ analysis }, index) => analysis === reported.analyses[index]);
}

function answerOf(view: DocumentView, question: Question, findShapes: typeof shapesOf): Answer {
  switch (question.kind) {
    case 'hover':
      return hoverAt(view, question.span.start, findShapes);
    case 'hints':
      return inlayHints(view, question.span, question.mode, question.withTooltips);
    case 'actions':
      return actionsIn(view, question.span);
    case 'lenses':
      return codeLenses(view);
    case 'dynamic-operators':
      return dynamicOperators(view);
    case 'call-template':
      return callTemplateAt(view.document, question.offset);
    case 'specialise':
      return specialise(view.document, question.call);
  }
}
