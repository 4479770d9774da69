import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Metric } from '../core/metric.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import { isUrgent } from './messages.ts';
import type { Answer, Answers, FromWorker, Language, Question, Revision, ToWorker } from './messages.ts';

/** The parser and the analyses recurse as deeply as the program nests. */
const STACK_SIZE_MB = 64;

export interface AnalysisListener {
  /** Only ever about the newest version of an open document. */
  analysed(uri: string, diagnostics: readonly Diagnostic[], again: boolean): void;
  /** Likewise, when nothing but the diagnostics has changed. */
  amended(uri: string, diagnostics: readonly Diagnostic[]): void;
  progress?(uri: string, percentage: number): void;
  fault(details: string): void;
}

interface Waiting {
  readonly uri: string;
  resolve(answer: Answer): void;
  reject(error: ResponseError): void;
}

/** The server's end of the worker. No result about an outdated text gets past it. */
export class AnalysisThread {
  private worker: Worker | undefined;
  private metric: Metric = 'steps';
  private readonly documents = new Map<string, Revision<Language>>();
  private readonly waiting = new Map<number, Waiting>();
  private serial = 0;
  private urgentSent: Int32Array | undefined;

  constructor(private readonly listener: AnalysisListener) {}

  /** A worker that has died is replaced only at the next edit, so it cannot crash in a loop. */
  start(): void {
    if (this.worker) return;
    const worker = new Worker(path.join(import.meta.dirname, 'worker.cjs'), {
      resourceLimits: { stackSizeMb: STACK_SIZE_MB },
      workerData: (this.urgentSent = new Int32Array(new SharedArrayBuffer(4))),
      stdout: true,
    });
    // Standard output belongs to the protocol.
    worker.stdout.pipe(process.stderr);
    worker.on('message', (message: FromWorker) => this.receive(message));
    worker.on('error', (error) =>
      this.listener.fault(`The analysis stopped: ${error.stack ?? error.message}`),
    );
    worker.on('exit', () => {
      this.worker = undefined;
      for (const id of this.waiting.keys()) this.take(id)?.resolve(undefined);
    });
    this.worker = worker;
    this.post({ kind: 'metric', metric: this.metric });
    for (const revision of this.documents.values()) this.post({ kind: 'update', ...revision });
  }

  stop(): void {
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
    for (const id of this.questionsAbout(uri)) {
      this.withdraw(id, LSPErrorCodes.ContentModified, 'The document has changed.');
    }
    const revision = { uri, revision: ++this.serial, dialect, text };
    this.documents.set(uri, revision);
    this.post({ kind: 'update', ...revision });
    this.start();
  }

  close(uri: string): void {
    for (const id of this.questionsAbout(uri)) this.take(id)?.resolve(undefined);
    this.documents.delete(uri);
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
    if (!this.worker) return undefined;
    const id = ++this.serial;
    const answer = new Promise<Answer>((resolve, reject) => this.waiting.set(id, { uri, resolve, reject }));
    this.post({ kind: 'ask', id, uri, question });
    const cancel = (): void =>
      this.withdraw(id, LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
    // A token that was cancelled before its request was read never fires.
    if (token.isCancellationRequested) cancel();
    const cancellation = token.onCancellationRequested(cancel);
    try {
      return (await answer) as Answers[Asked['kind']] | undefined;
    } finally {
      cancellation.dispose();
    }
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case 'answer':
        return this.take(message.id)?.resolve(message.answer);
      case 'analysed':
        if (this.documents.get(message.uri)?.revision !== message.revision) return;
        return this.listener.analysed(message.uri, message.diagnostics, message.again);
      case 'amended':
        if (this.documents.get(message.uri)?.revision !== message.revision) return;
        return this.listener.amended(message.uri, message.diagnostics);
      case 'progress':
        return this.listener.progress?.(message.uri, message.percentage);
      case 'fault':
        return this.listener.fault(message.details);
    }
  }

  private questionsAbout(uri: string): number[] {
    return [...this.waiting].filter(([, waiting]) => waiting.uri === uri).map(([id]) => id);
  }

  private withdraw(id: number, code: number, message: string): void {
    this.take(id)?.reject(new ResponseError(code, message));
    this.post({ kind: 'withdraw', id });
  }

  private take(id: number): Waiting | undefined {
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    return waiting;
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
    if (this.urgentSent && isUrgent(message)) Atomics.add(this.urgentSent, 0, 1);
  }
}
