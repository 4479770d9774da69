import fs from 'node:fs';
import { LARGEST_FILE } from '../syntax/limits.ts';
import { decodeText } from './decode.ts';

const CHUNK = 1 << 16;

/** Nothing, if it is not text. It stops reading once the file is past the limit, so a pipe need not end. */
export function readTextFile(file: string): string | undefined {
  const descriptor = fs.openSync(file, 'r');
  try {
    const { size } = fs.fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(size > 0 ? Math.min(size, CHUNK) : CHUNK);
      const length = fs.readSync(descriptor, chunk);
      if (length === 0) return decodeText(Buffer.concat(chunks));
      chunks.push(chunk.subarray(0, length));
      total += length;
      if (Math.max(size, total) > LARGEST_FILE) return standInFor(chunks[0]!);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** For a file past the limit: its first line, for the diagnostic to show, and blanks that keep it past the limit. */
export function standInFor(beginning: Buffer): string | undefined {
  const text = decodeText(beginning.subarray(0, 400));
  return text === undefined ? undefined : `${text.split('\n', 1)[0]}\n`.padEnd(LARGEST_FILE + 1);
}
