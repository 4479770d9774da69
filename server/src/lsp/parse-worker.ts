// Parses the items of a long file or a project, ahead of the thread that analyses them.
import { workerData } from 'node:worker_threads';
import { ItemParser } from '../syntax/parser.ts';
import type { ParsedBatch, ParseJob } from './parse-ahead.ts';
import { giveWay, hasBothCores, reading } from './priority.ts';

const BATCH = 20;
/** The analysis gets through about this many items before a batch could come. */
const HEAD_START = 8;

const { dialect, texts, port, reached } = workerData as ParseJob;
const parser = new ItemParser(dialect);
const began = reading();
let hasGivenWay = false;

for (let start = 0; start < texts.length; start += BATCH) {
  const analysed = Atomics.load(reached, 0);
  if (analysed >= start) start = analysed + HEAD_START;
  const trees = texts.slice(start, start + BATCH).map((text) => parser.parse(text));
  if (trees.length > 0) port.postMessage({ start, trees } satisfies ParsedBatch);
  if (!hasGivenWay && hasBothCores(began, reading())) {
    giveWay();
    hasGivenWay = true;
  }
}
