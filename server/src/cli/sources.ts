import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { Dialect } from '../syntax/surface.ts';
import { Complaint } from './job.ts';

const SKIPPED_FOLDERS = new Set(['_build', '_opam', 'node_modules']);

/** The files that these paths name or hold, in a fixed order, each once however many links lead to it. */
export function findSources(paths: readonly string[], complain: (text: string) => void): string[] {
  const found: string[] = [];
  const seen = new Set<string>();

  function visit(place: string, named: boolean): void {
    try {
      // Inside a folder, a link to nothing is passed over.
      if (!named && !fs.existsSync(place)) return;
      const stats = fs.statSync(place);
      const wanted = stats.isDirectory()
        ? !SKIPPED_FOLDERS.has(path.basename(place))
        : stats.isFile() && isSource(place);
      if (!named && !wanted) return;
      const real = fs.realpathSync(place);
      if (seen.has(real)) return;
      seen.add(real);
      if (!stats.isDirectory()) return void found.push(place);
      for (const name of fs.readdirSync(place).sort()) {
        if (!name.startsWith('.')) visit(path.join(place, name), false);
      }
    } catch (error) {
      complain(cannotRead(place, error));
    }
  }

  for (const place of paths) visit(place, true);
  return found;
}

/** The only place where bytes become text. */
export function readSource(file: string): string {
  let text: string;
  try {
    text = decode(fs.readFileSync(file));
  } catch (error) {
    throw new Complaint(cannotRead(file, error));
  }
  if (!isSource(file)) throw new Complaint(`${file} is not a .ml or .atm file`);
  if (text.includes('\0')) throw new Complaint(`${file} is not text in UTF-8, UTF-16 or Latin-1`);
  return text.replace(/\r\n?/g, '\n');
}

export function dialectOf(file: string): Dialect {
  return /\.atm$/i.test(file) ? 'atm' : 'ml';
}

function isSource(file: string): boolean {
  return /\.(ml|atm)$/i.test(file);
}

/** Drops a byte-order mark. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII in any program.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  const lines = isUtf8(bytes) ? [bytes.toString()] : bytes.toString('latin1').split('\n').map(asUtf8IfValid);
  return lines.join('\n').replace(/^\ufeff/, '');
}

/** Latin-1 was long OCaml's own encoding. Line by line, so that one stray byte does not spoil every `λ`. */
function asUtf8IfValid(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

function cannotRead(place: string, error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return `cannot read ${place}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`;
}
