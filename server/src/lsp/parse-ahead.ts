// Parsing is a quarter of the work of opening a file, and the only part that another core can do.
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Dialect, ParsedItem } from '../syntax/surface.ts';
import type { Document } from '../workspace/document.ts';
import { tuneForLongFile } from './tuning.ts';

export interface ParseJob {
  readonly dialect: Dialect;
  readonly texts: readonly string[];
}

/** Fewer are not worth a thread, and the first few are reached before one has started. */
const [FEWEST_ITEMS, HEAD_START] = [400, 8];
/** A longer item may need more stack than the thread has. */
const LONGEST_ITEM = 4000;

/** Returns a function that stops it. If the thread fails, the items are parsed when they are needed, as ever. */
export function parseAhead(document: Document): (() => void) | undefined {
  if (document.text.length < FEWEST_ITEMS * 10 || os.availableParallelism() < 2) return undefined;
  const sources = document
    .unparsed()
    .filter(({ text }, index) => index >= HEAD_START && text.length <= LONGEST_ITEM);
  if (sources.length < FEWEST_ITEMS) return undefined;
  tuneForLongFile();
  const job: ParseJob = { dialect: document.dialect, texts: sources.map(({ text }) => text) };
  const worker = new Worker(path.join(import.meta.dirname, 'parse-worker.cjs'), {
    workerData: job,
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  sources.reverse();
  worker.on('message', (batch: readonly ParsedItem[]) => {
    for (const parsed of batch) {
      const source = sources.pop();
      if (parsed.kind === 'parsed') source?.adopt?.(parsed);
    }
  });
  worker.on('error', () => undefined).unref();
  return () => void worker.terminate();
}
