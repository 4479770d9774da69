// Parses the items of a long file, ahead of the thread that analyses them.
import { parentPort, workerData } from 'node:worker_threads';
import { ItemParser } from '../syntax/parser.ts';
import type { ParseJob } from './parse-ahead.ts';

const BATCH = 20;

const { dialect, texts } = workerData as ParseJob;
const parser = new ItemParser(dialect);
for (let start = 0; start < texts.length; start += BATCH)
  parentPort?.postMessage(texts.slice(start, start + BATCH).map((text) => parser.parse(text)));
