import fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { IgnoreRules } from '../project/ignored.ts';
import type { Libraries } from '../project/libraries.ts';
import { readTextFile } from '../project/read.ts';
import { isFl, isSource, type FileTree } from '../project/tree.ts';
import { Complaint } from './job.ts';

/** The files that these paths name or hold, in a fixed order, each once however many links lead to it. */
export function findSources(
  paths: readonly string[],
  { files: disk, libraries }: { files: FileTree; libraries: Libraries },
  complain: (text: string) => void,
): string[] {
  const found: string[] = [];
  const seen = new Set<string>();

  /** `rules` are those of the folder being searched. What the user named has none: it is always wanted. */
  function visit(place: string, rules?: IgnoreRules): void {
    try {
      // Inside a folder, a link to nothing is passed over.
      if (rules && !fs.existsSync(place)) return;
      const stats = fs.statSync(place);
      const name = path.basename(place);
      if (rules && !stats.isDirectory() && !(stats.isFile() && (isSource(place) || isFl(place)))) return;
      if (rules?.passesOver(name, stats.isDirectory() ? 'folder' : 'file')) return;
      const real = fs.realpathSync(place);
      if (seen.has(real)) return;
      // Dune keeps quiet about other people's code too.
      if (rules && stats.isDirectory() && libraries.startsVendored(real)) return;
      seen.add(real);
      if (!stats.isDirectory()) return void found.push(place);
      const inner = rules?.inside(name) ?? IgnoreRules.at(disk, real);
      for (const entry of fs.readdirSync(place).sort()) visit(path.join(place, entry), inner);
    } catch (error) {
      complain(cannotRead(place, error));
    }
  }

  for (const place of paths) visit(place);
  return found;
}

export function foldersAmong(paths: readonly string[]): string[] {
  const folders = paths.filter((place) => fs.existsSync(place) && fs.statSync(place).isDirectory());
  return folders.map((folder) => fs.realpathSync.native(folder));
}

export function readSource(file: string): string {
  let text: string | undefined;
  try {
    text = readTextFile(file);
  } catch (error) {
    throw new Complaint(cannotRead(file, error));
  }
  if (!isSource(file) && !isFl(file))
    throw new Complaint(`${file} is not a .ml or .atm file, nor a .fl file`);
  if (text === undefined) throw new Complaint(`${file} is not text in UTF-8, UTF-16 or Latin-1`);
  return text;
}

/** Absolute, and the same by whichever links its folder was reached. A linked file belongs where its link is. */
export function idOf(file: string): string {
  return path.join(fs.realpathSync.native(path.dirname(file)), path.basename(file));
}

function cannotRead(place: string, error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return `cannot read ${place}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`;
}
