/** Stands in a table for a row or a variable that is not there. */
export const NONE = -1;

/** Rows of up to six integers, in one growing array: an object for each would take several times the memory. */
export class Table {
  size = 0;
  private readonly width: number;
  private cells: Int32Array;

  constructor(width: number) {
    this.width = width;
    this.cells = new Int32Array(32 * width);
  }

  /** Returns the new row's number. */
  add(a: number, b: number = 0, c: number = 0, d: number = 0, e: number = 0, f: number = 0): number {
    const { width } = this;
    const at = this.size * width;
    if (at === this.cells.length) {
      // Pages that are never written cost nothing, and each copy costs fresh ones.
      const larger = new Int32Array(4 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at] = a;
    if (width > 1) cells[at + 1] = b;
    if (width > 2) cells[at + 2] = c;
    if (width > 3) cells[at + 3] = d;
    if (width > 4) cells[at + 4] = e;
    if (width > 5) cells[at + 5] = f;
    return this.size++;
  }

  get(row: number, column: number): number {
    return this.cells[row * this.width + column] as number;
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * this.width + column] = value;
  }

  copy(): Table {
    const copy = new Table(this.width);
    copy.size = this.size;
    copy.cells = this.cells.slice();
    return copy;
  }
}
