import type { Metric } from '../core/metric.ts';
import { diagnosticsOf } from '../ide/diagnostics.ts';
import { dynamicOperators, inlayHints } from '../ide/hints.ts';
import { hoverAt } from '../ide/hover.ts';
import { codeLenses } from '../ide/lenses.ts';
import { DocumentView } from '../ide/view.ts';
import { describeFault } from '../workspace/fault.ts';
import type { Answer, FromWorker, Question, Revision, ToWorker } from './messages.ts';

interface OpenDocument {
  newest: Revision;
  /** Brought up to date only when its turn comes, so a burst of edits costs one analysis. */
  view?: DocumentView;
  viewed?: Revision;
}

/** Decides what to analyse next: what has been asked about, and then what was edited last. */
export class Scheduler {
  private metric: Metric = 'steps';
  private readonly documents = new Map<string, OpenDocument>();
  /** Those whose diagnostics are still to be sent, the one edited last at the end. */
  private readonly unfinished = new Set<OpenDocument>();
  private readonly questions = new Map<number, { document: OpenDocument; question: Question }>();

  constructor(private readonly send: (message: FromWorker) => void) {}

  receive(message: ToWorker): void {
    switch (message.kind) {
      case 'metric':
        return this.setMetric(message.metric);
      case 'update':
        return this.update(message);
      case 'close':
        return this.close(message.uri);
      case 'ask':
        return this.ask(message.id, message.uri, message.question);
      case 'withdraw':
        this.questions.delete(message.id);
    }
  }

  /** Analyses at most one item afresh, and says whether there is more to do. */
  step(): boolean {
    const document = [...this.questions.values()].at(-1)?.document ?? [...this.unfinished].at(-1);
    if (!document) return false;
    try {
      this.workOn(document);
    } catch (error) {
      this.giveUpOn(document, error);
    }
    return this.questions.size + this.unfinished.size > 0;
  }

  private setMetric(metric: Metric): void {
    if (metric === this.metric) return;
    this.metric = metric;
    for (const document of this.documents.values()) {
      document.view = document.viewed = undefined;
      this.unfinished.add(document);
    }
  }

  private update(newest: Revision): void {
    const document = this.documents.get(newest.uri) ?? { newest };
    document.newest = newest;
    this.documents.set(newest.uri, document);
    this.unfinished.delete(document);
    this.unfinished.add(document);
  }

  private close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.abandon(document);
  }

  private ask(id: number, uri: string, question: Question): void {
    const document = this.documents.get(uri);
    if (document) this.questions.set(id, { document, question });
    else this.send({ kind: 'answer', id, answer: undefined });
  }

  private workOn(document: OpenDocument): void {
    const { uri, revision, dialect, text } = document.newest;
    const view = (document.view ??= new DocumentView(dialect, this.metric));
    if (document.viewed !== document.newest) view.setText(text);
    document.viewed = document.newest;

    if (!this.answerWhatIsReady(document, view)) {
      const faults = view.document.advance()?.faults ?? [];
      for (const fault of faults) this.send({ kind: 'fault', details: `${uri}: ${fault}` });
    }
    if (view.document.finished && this.unfinished.delete(document)) {
      this.send({ kind: 'analysed', uri, revision, diagnostics: diagnosticsOf(view.document) });
    }
  }

  private answerWhatIsReady(document: OpenDocument, view: DocumentView): boolean {
    const waiting = this.questions.size;
    for (const [id, { document: about, question }] of this.questions) {
      if (about !== document) continue;
      if (!view.document.hasReached('span' in question ? question.span.end : Infinity)) continue;
      this.send({ kind: 'answer', id, answer: this.answer(view, question) });
      this.questions.delete(id);
    }
    return this.questions.size < waiting;
  }

  private answer(view: DocumentView, question: Question): Answer {
    try {
      return answerOf(view, question);
    } catch (error) {
      this.send({ kind: 'fault', details: describeFault(error) });
      return undefined;
    }
  }

  /** Until the next edit or question, which starts afresh. */
  private giveUpOn(document: OpenDocument, error: unknown): void {
    const { uri, revision } = document.newest;
    document.view = document.viewed = undefined;
    this.abandon(document);
    this.send({ kind: 'fault', details: `${uri}: ${describeFault(error)}` });
    this.send({ kind: 'analysed', uri, revision, diagnostics: [] });
  }

  private abandon(document: OpenDocument): void {
    this.unfinished.delete(document);
    for (const [id, { document: about }] of this.questions) {
      if (about !== document) continue;
      this.questions.delete(id);
      this.send({ kind: 'answer', id, answer: undefined });
    }
  }
}

function answerOf(view: DocumentView, question: Question): Answer {
  switch (question.kind) {
    case 'hover':
      return hoverAt(view, question.span.start);
    case 'hints':
      return inlayHints(view, question.span, question.mode);
    case 'lenses':
      return codeLenses(view);
    case 'dynamic-operators':
      return dynamicOperators(view);
  }
}
