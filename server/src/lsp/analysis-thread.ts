import type { Worker } from 'node:worker_threads';
import { CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Metric } from '../core/metric.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import { editBetween, type Edit } from '../text/edit.ts';
import { isNavigation, isUrgent } from './messages.ts';
import type {
  Answer,
  Answers,
  FromWorker,
  Language,
  Question,
  Revision,
  ToWorker,
  UnreadableFile,
} from './messages.ts';
import { answerBefore, questionAfter } from './overtaken.ts';
import { Recovery } from './recovery.ts';
import { spawnWorker } from './spawn.ts';

export interface AnalysisListener {
  /** Only ever about the newest version of an open document. */
  analysed(uri: string, diagnostics: readonly Diagnostic[], again: boolean): void;
  /** Likewise, when nothing but the diagnostics has changed. */
  amended(uri: string, diagnostics: readonly Diagnostic[]): void;
  /** Its work on a document goes on, until it is `analysed` or closed or the worker has `died`. */
  progress(uri: string, percentage: number): void;
  unreadable(files: readonly UnreadableFile[]): void;
  died(): void;
  fault(details: string): void;
}

interface Waiting {
  readonly uri: string;
  readonly question: Question;
  /** What it was asked about. */
  readonly text: string;
  /** The worker's name for it, which others may share, and the way to the text that the worker has, if that is another. */
  sent?: { readonly id: number; readonly edit?: Edit };
  resolve(answer: Answer): void;
  reject(error: ResponseError): void;
}

/** The server's end of the worker. An answer is about the text at its question, and diagnostics about the newest. */
export class AnalysisThread {
  private worker: Worker | undefined;
  private metric: Metric = 'steps';
  private readonly documents = new Map<string, Revision<Language>>();
  /** The revisions that the worker has. */
  private readonly shown = new Map<string, { readonly revision: number; readonly isAnalysed: boolean }>();
  private readonly waiting = new Set<Waiting>();
  private serial = 0;
  private urgentSent: Int32Array | undefined;
  private readonly recovery = new Recovery();
  private restart: NodeJS.Timeout | undefined;
  private trials: Worker | undefined;
  private hasAnswered = false;
  private isStopped = false;

  constructor(private readonly listener: AnalysisListener) {}

  start(): void {
    if (this.worker || this.restart || this.isStopped) return;
    const { worker, urgentSent } = spawnWorker();
    this.urgentSent = urgentSent;
    const born = performance.now();
    let cause: Error | undefined;
    worker.on('message', (message: FromWorker) => this.receive(message));
    worker.on('error', (error) => (cause = error));
    worker.on('exit', (code) => this.bury(cause ?? new Error(`exit code ${code}`), performance.now() - born));
    [this.worker, this.hasAnswered] = [worker, false];
    this.post({ kind: 'metric', metric: this.metric });
    for (const uri of this.documents.keys()) this.show(uri);
    void this.holdTrials();
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.restart);
    for (const uri of this.documents.keys()) this.close(uri);
    void this.worker?.terminate();
  }

  setMetric(metric: Metric): void {
    this.metric = metric;
    this.post({ kind: 'metric', metric });
  }

  update(uri: string, dialect: Language, text: string): void {
    // A client may open it again in another language without closing it.
    if ((this.documents.get(uri)?.dialect ?? dialect) !== dialect) this.close(uri);
    for (const waiting of this.questionsAbout(uri)) if (waiting.question.kind === 'trial') this.drop(waiting);
    // The one edited last is at the end, and is tried last.
    this.documents.delete(uri);
    this.documents.set(uri, { uri, revision: ++this.serial, dialect, text });
    this.recovery.edited(uri);
    this.show(uri);
    this.start();
    if (this.recovery.isHeld(uri)) void this.holdTrials();
  }

  close(uri: string): void {
    for (const waiting of this.questionsAbout(uri)) this.drop(waiting);
    this.documents.delete(uri);
    this.shown.delete(uri);
    this.recovery.closed(uri);
    this.post({ kind: 'close', uri });
  }

  lookAtDisk(): void {
    this.post({ kind: 'look-at-disk' });
  }

  async ask<Asked extends Question>(
    uri: string,
    question: Asked,
    token: CancellationToken,
  ): Promise<Answers[Asked['kind']] | undefined> {
    if (this.recovery.hasGivenUp || this.recovery.isSetAside(uri)) return undefined;
    let waiting!: Waiting;
    const text = this.documents.get(uri)?.text ?? '';
    const answer = new Promise<Answer>(
      (resolve, reject) => (waiting = { uri, question, text, resolve, reject }),
    );
    this.waiting.add(waiting);
    if (this.recovery.isHeld(uri)) this.recovery.hurry(uri);
    else if (this.isUpToDate(uri)) this.send(waiting);
    const cancel = (): void => {
      waiting.reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
      this.drop(waiting);
      this.show(uri);
    };
    // A token that was cancelled before its request was read never fires.
    if (token.isCancellationRequested) cancel();
    const cancellation = token.onCancellationRequested(cancel);
    try {
      return (await answer) as Answers[Asked['kind']] | undefined;
    } finally {
      cancellation.dispose();
    }
  }

  /** Gives the worker the newest text of a document, with the questions that are still open. */
  private show(uri: string): void {
    const newest = this.documents.get(uri);
    if (!this.worker || !newest || this.isUpToDate(uri)) return;
    if (this.recovery.isHeld(uri) || this.recovery.isSetAside(uri)) return;
    const questions = this.questionsAbout(uri);
    // Their answers take no more analysis, so the edit can wait for them.
    if (this.shown.get(uri)?.isAnalysed && questions.some(({ sent }) => sent)) return;
    for (const waiting of questions) if (!isNavigation(waiting.question)) this.withdraw(waiting);
    this.shown.set(uri, { revision: newest.revision, isAnalysed: false });
    this.post({ kind: 'update', ...newest });
    this.listener.progress(uri, 0);
    for (const waiting of questions)
      if (!waiting.sent && (isNavigation(waiting.question) || waiting.text === newest.text))
        this.send(waiting);
  }

  /** They come after the diagnostics, and alike ones are asked once, or else results would trail typing. */
  private askOvertaken({ uri, text }: Revision<Language>): void {
    const ids = new Map<string, number>();
    for (const waiting of this.questionsAbout(uri).filter(({ sent }) => !sent)) {
      const edit = editBetween(waiting.text, text);
      const question = questionAfter(edit, waiting.question);
      const key = JSON.stringify(question);
      const id = ids.get(key) ?? ++this.serial;
      if (!ids.has(key)) this.post({ kind: 'ask', id, uri, question });
      ids.set(key, id);
      waiting.sent = { id, edit };
    }
  }

  private isUpToDate(uri: string): boolean {
    return this.shown.get(uri)?.revision === this.documents.get(uri)?.revision;
  }

  private async holdTrials(): Promise<void> {
    const { worker } = this;
    if (!worker || this.trials === worker) return;
    this.trials = worker;
    const trial = (uri: string): Promise<unknown> =>
      this.ask(uri, { kind: 'trial' }, CancellationToken.None).catch(() => undefined);
    // About no document, so that none is blamed for a worker that cannot start.
    await trial('');
    for (let uri; this.worker === worker && (uri = this.recovery.nextTrial()) !== undefined;) {
      this.show(uri);
      await trial(uri);
    }
    if (this.trials === worker) this.trials = undefined;
  }

  private bury(cause: Error, lifeMs: number): void {
    this.worker = undefined;
    this.shown.clear();
    for (const waiting of this.waiting) waiting.sent = undefined;
    const lost = [...this.waiting].filter(({ uri }) => !this.hasAnswered || !this.recovery.isHeld(uri));
    for (const waiting of lost) this.drop(waiting);
    if (this.isStopped) return;
    this.listener.fault(`The analysis stopped: ${cause.stack ?? cause.message}`);
    this.listener.died();
    this.listener.unreadable([]);
    const { culprits, pauseMs } = this.recovery.died({
      lifeMs,
      hadStarted: this.hasAnswered,
      open: [...this.documents.keys()],
      askedAbout: new Set(lost.map(({ uri }) => uri)),
    });
    for (const uri of culprits) {
      for (const waiting of this.questionsAbout(uri)) this.drop(waiting);
      this.listener.analysed(uri, [setAside(cause)], true);
    }
    if (this.recovery.hasGivenUp) return;
    this.restart = setTimeout(() => {
      this.restart = undefined;
      this.start();
    }, pauseMs);
  }

  private receive(message: FromWorker): void {
    this.hasAnswered = true;
    switch (message.kind) {
      case 'answer':
        return this.answer(message.id, message.answer);
      case 'analysed': {
        const { uri, revision, diagnostics, again } = message;
        const newest = this.documents.get(uri);
        if (newest?.revision !== revision) return;
        this.shown.set(uri, { revision, isAnalysed: true });
        this.listener.analysed(uri, diagnostics, again || uri === this.recovery.onTrial);
        return this.askOvertaken(newest);
      }
      case 'amended':
        if (this.documents.get(message.uri)?.revision !== message.revision) return;
        return this.listener.amended(message.uri, message.diagnostics);
      case 'progress':
        if (!this.documents.has(message.uri)) return;
        return this.listener.progress(message.uri, message.percentage);
      case 'unreadable':
        return this.listener.unreadable(message.files);
      case 'fault':
        return this.listener.fault(message.details);
    }
  }

  private answer(id: number, answer: Answer): void {
    const answered = this.sentAs(id);
    for (const waiting of answered) {
      const edit = waiting.sent?.edit;
      this.waiting.delete(waiting);
      waiting.resolve(edit ? answerBefore(edit, waiting.question, answer) : answer);
    }
    if (answered[0]) this.show(answered[0].uri);
  }

  private sentAs(id: number): Waiting[] {
    return [...this.waiting].filter(({ sent }) => sent?.id === id);
  }

  private questionsAbout(uri: string): Waiting[] {
    return [...this.waiting].filter((waiting) => waiting.uri === uri);
  }

  private send(waiting: Waiting): void {
    const { uri, question } = waiting;
    waiting.sent = { id: ++this.serial };
    this.post({ kind: 'ask', id: waiting.sent.id, uri, question });
  }

  private withdraw(waiting: Waiting): void {
    const id = waiting.sent?.id;
    waiting.sent = undefined;
    if (id !== undefined && this.sentAs(id).length === 0) this.post({ kind: 'withdraw', id });
  }

  /** It gets no answer. */
  private drop(waiting: Waiting): void {
    this.withdraw(waiting);
    this.waiting.delete(waiting);
    waiting.resolve(undefined);
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
    if (this.urgentSent && isUrgent(message)) Atomics.add(this.urgentSent, 0, 1);
  }
}

function setAside(cause: NodeJS.ErrnoException): Diagnostic {
  const why = cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : 'stopped';
  return {
    code: 'limit',
    severity: 'warning',
    span: { start: 0, end: 0 },
    message: `The analysis ${why} repeatedly on this document, so it is set aside until you edit it.`,
    hint: "Atmost's log has the details.",
  };
}
