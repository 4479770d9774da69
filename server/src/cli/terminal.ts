import type picocolors from 'picocolors';
import type { SearchPath } from '../project/installed/search-path.ts';
import type { Send } from './job.ts';
import { printable } from './printable.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Where a command's results go, how they are to look, and where its environment keeps libraries. */
export interface Terminal {
  readonly send: Send;
  readonly colours: Colours;
  /** Missing with `--no-installed`. */
  readonly searchPath?: SearchPath;
}

/** A sentence whose names stand in backticks. */
export function paintProse(prose: string, colours: Colours): string {
  return printable(prose).replace(/`([^`]+)`/g, (_, name: string) => `\`${colours.bold(name)}\``);
}

const TWO_CELLS = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

/** How many cells a terminal gives this text. */
export function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(TWO_CELLS, '  ')].length;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}
