// Parsing is a third of the work of opening a file or checking a project, and the only part that another core can do.
import os from 'node:os';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Dialect, ParsedItem } from '../syntax/surface.ts';
import type { Document } from '../engine/document.ts';
import type { PlainSource, Source } from '../modules/sources.ts';

export interface ParseJob {
  readonly dialect: Dialect;
  readonly texts: readonly string[];
  readonly port: MessagePort;
  /** Shared: the index of the last text whose tree the analysis has looked for. */
  readonly reached: Int32Array;
}

/** The trees of the texts from `start` on. */
export interface ParsedBatch {
  readonly start: number;
  readonly trees: readonly ParsedItem[];
}

/** Fewer are not worth a thread. */
const FEWEST_ITEMS = 400;
/** A longer item may need more stack than the thread has. */
const LONGEST_ITEM = 4000;

/** The documents are in the order in which they will be analysed. Only those in the first one's dialect count. */
export function parseAhead(documents: readonly Document[]): ParseAhead | undefined {
  const length = documents.reduce((sum, { text }) => sum + text.length, 0);
  if (length < FEWEST_ITEMS * 10 || os.availableParallelism() < 2) return undefined;
  const { dialect } = documents[0]!;
  const sources = documents
    .flatMap((document) => (document.dialect === dialect ? document.unparsed() : []))
    .filter(({ text }) => text.length <= LONGEST_ITEM);
  if (sources.length < FEWEST_ITEMS) return undefined;
  return new ParseAhead(path.join(import.meta.dirname, 'parse-worker.cjs'), dialect, sources);
}

/** Nobody waits for the thread. What it is late with, or if it fails, is parsed when it is needed, as ever. */
export class ParseAhead {
  readonly worker: Worker;
  private readonly indices: ReadonlyMap<Source | undefined, number>;
  private readonly reached = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private received = 0;
  private hasFailed = false;

  /** The sources are distinct, and in the order in which they will be needed. */
  constructor(
    script: string,
    dialect: Dialect,
    private readonly sources: readonly PlainSource[],
  ) {
    const { port1, port2 } = new MessageChannel();
    const texts = sources.map(({ text }) => text);
    this.indices = new Map(sources.map((source, index) => [source, index]));
    this.port = port1;
    this.worker = new Worker(script, {
      workerData: { dialect, texts, port: port2, reached: this.reached } satisfies ParseJob,
      transferList: [port2],
      resourceLimits: { maxYoungGenerationSizeMb: 24 },
    });
    this.worker.on('error', () => (this.hasFailed = true)).unref();
  }

  /** Takes in the trees up to this source's, and says whether that one is still to come. */
  isBehind(source: Source | undefined): boolean {
    const index = this.indices.get(source) ?? -1;
    while (this.received <= index) {
      Atomics.store(this.reached, 0, index);
      if (!this.takeBatch()) return !this.hasFailed && this.sources[index]!.adopt !== undefined;
    }
    return false;
  }

  /** Takes in all the trees that have come, since the item with this source may use those of later files. */
  catchUp(source: Source | undefined): void {
    this.isBehind(source);
    while (this.takeBatch());
  }

  private takeBatch(): boolean {
    const batch = receiveMessageOnPort(this.port)?.message as ParsedBatch | undefined;
    if (!batch) return false;
    this.received = batch.start;
    for (const tree of batch.trees) {
      const owner = this.sources[this.received++]!;
      if (tree.kind === 'parsed') owner.adopt?.(tree);
    }
    return true;
  }

  stop(): void {
    void this.worker.terminate();
    this.port.close();
  }
}
