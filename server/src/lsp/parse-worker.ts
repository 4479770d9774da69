// Parses the items of a long file, ahead of the thread that analyses them.
import { workerData } from 'node:worker_threads';
import { ItemParser } from '../syntax/parser.ts';
import type { ParsedBatch, ParseJob } from './parse-ahead.ts';
import { giveWay } from './tuning.ts';

const BATCH = 20;
/** The analysis gets through about this many items before a batch could come. */
const HEAD_START = 8;

const { dialect, texts, port, reached } = workerData as ParseJob;
const parser = new ItemParser(dialect);

function sendBatch(next: number): number {
  const analysed = Atomics.load(reached, 0);
  const start = analysed < next ? next : analysed + HEAD_START;
  const trees = texts.slice(start, start + BATCH).map((text) => parser.parse(text));
  if (trees.length > 0) port.postMessage({ start, trees } satisfies ParsedBatch);
  return start + BATCH;
}

let next = sendBatch(0);
giveWay();
while (next < texts.length) next = sendBatch(next);
