// Finds the items of an edited text by scanning only around the edit.
import { firstWhere, growthOf, type Edit } from '../text/edit.ts';
import { Scanner, type ScannedItem } from './scanner.ts';
import type { Dialect } from './surface.ts';
import { feedClosedTokens, feedTokens } from './tokens.ts';

export interface Scan {
  readonly items: readonly ScannedItem[];
  /** An unclosed string or comment makes every token depend on all the text. */
  readonly isClosed: boolean;
}

/** `items` are in the new text. They take the place of the old ones from `from` up to `to`. */
export interface Rescan extends Scan {
  readonly from: number;
  readonly to: number;
}

/** Nothing before an item that starts afresh bears on the items from there on, nor the other way round. */
export function rescan(text: string, dialect: Dialect, old: Scan, edit: Edit): Rescan {
  const { items } = old;
  // Whether a token starts an item can depend on the word after it, so the search begins one item earlier.
  let from = Math.max(0, firstWhere(items.length, (index) => items[index]!.start >= edit.start) - 2);
  while (from > 0 && !items[from]!.startsAfresh) from--;
  const growth = growthOf(edit);
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = edit.start + edit.length;
  const untouched = lineEnd.exec(text)!.index;

  const scanner = new Scanner(text);
  let to = items.length;
  const isInStep = (): boolean => {
    const start = scanner.startedAfreshAt;
    if (start === undefined || start <= untouched) return false;
    const index = firstWhere(items.length, (each) => items[each]!.start + growth >= start);
    if (items[index]?.start !== start - growth || !items[index].startsAfresh) return false;
    to = index;
    return true;
  };
  if (old.isClosed && feedClosedTokens(text, dialect, scanner, from === 0 ? 0 : items[from]!.start, isInStep))
    return { from, to, items: scanner.items().slice(0, to < items.length ? -1 : undefined), isClosed: true };

  let scanners = 0;
  const whole = feedTokens(text, dialect, () => (scanners++, new Scanner(text)));
  return { from: 0, to: items.length, items: whole.items(), isClosed: scanners === 1 };
}
