import { printable } from './printable.ts';
import { widthOf } from './terminal.ts';

const ERASE_LINE = '\r\x1b[K';
const USUAL_COLUMNS = 80;

/** One line on standard error that is written over, if that is a terminal. */
export class ProgressLine {
  private readonly isWanted = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private isShown = false;

  show(done: number, total: number, path: string): void {
    if (!this.isWanted) return;
    const count = `[${done + 1}/${total}] `;
    // A line that wrapped could not be erased.
    const room = (process.stderr.columns || USUAL_COLUMNS) - count.length - 1;
    const shown = [...printable(path)];
    while (shown.length > 0 && widthOf(shown.join('')) > room) shown.shift();
    process.stderr.write(ERASE_LINE + count + shown.join(''));
    this.isShown = true;
  }

  erase(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
