// Fourier-Motzkin elimination. Each monomial counts as an unknown of its own. Arithmetic is on safe integers,
// so it is exact: a row that would outgrow them is forgotten, which can only lose a proof.
import { isNaturalProduct, Poly } from './poly.ts';
import type { Atom } from './poly.ts';
import { spend } from './work.ts';

/** `cells[0] + Σ cells[i]·column(i)` is at least zero, or above it if strict. */
interface Row {
  readonly cells: number[];
  strict: boolean;
}

const LARGEST_PRODUCT = 2 ** 50;
const MOST_ROWS = 120;

/** Whether the facts, each at least zero, cannot all hold, nor with a fact that is above zero. */
export function refute(facts: readonly Poly[], strictFact?: Poly): boolean {
  const polys = strictFact ? [strictFact, ...facts] : [...facts];
  if (holdAtEqualSizes(polys, strictFact !== undefined)) return false;
  const columns = new Map<string, number>().set('', 0);
  const monomials: (readonly Atom[])[] = [[]];
  for (const poly of polys) {
    for (const { key, factors } of poly.terms) {
      if (columns.has(key)) continue;
      columns.set(key, monomials.push(factors) - 1);
      if (!poly.linear) polys.push(...knownOf(factors));
    }
  }
  const rows: Row[] = [];
  polys.forEach((poly, index) => {
    const values = wholeCoefficientsOf(poly);
    if (!values) return;
    const cells = monomials.map(() => 0);
    for (let i = 0; i < values.length; i++) cells[columns.get(poly.terms[i]!.key)!] = values[i]!;
    rows.push({ cells, strict: index === 0 && strictFact !== undefined });
  });
  monomials.forEach((factors, column) => {
    if (column > 0 && isNaturalProduct(factors))
      rows.push({ cells: monomials.map((_, i) => Number(i === column)), strict: false });
  });
  const integral = monomials.map((factors) => factors.every((atom) => atom.integral));
  return eliminateAll(rows, integral);
}

/** What holds of a monomial whatever its variables are. */
export function knownOf(factors: readonly Atom[]): Poly[] {
  const [first, second] = factors;
  if (factors.length === 2 && first!.key === second!.key && first!.integral) {
    const [square, root] = [Poly.product(factors), Poly.atom(first!)];
    return first!.natural ? [square.minus(root)] : [square.minus(root), square.plus(root)];
  }
  if (second || (first?.kind !== 'max' && first?.kind !== 'min')) return [];
  const whole = Poly.atom(first);
  return first.operands.map((operand) =>
    first.kind === 'max' ? whole.minus(operand) : operand.minus(whole),
  );
}

/** Most sets of facts are met by giving all variables one natural value, and that is quick to see. */
function holdAtEqualSizes(polys: readonly Poly[], isFirstStrict: boolean): boolean {
  spend(polys.length);
  let least = 0;
  let most = Infinity;
  for (let i = 0; i < polys.length; i++) {
    if (!polys[i]!.linear) return false;
    let constant = i === 0 && isFirstStrict ? -1 : 0;
    let slope = 0;
    for (const { small, factors } of polys[i]!.terms) {
      if (small === 0) return false;
      if (factors.length === 0) constant += small;
      else slope += small;
    }
    if (slope > 0) least = Math.max(least, Math.ceil(-constant / slope));
    else if (constant < 0) return false;
    else if (slope < 0) most = Math.min(most, Math.floor(constant / -slope));
  }
  return least <= most;
}

/** A multiple of its coefficients, in the order of its terms, unless that is too large. */
function wholeCoefficientsOf({ terms }: Poly): number[] | undefined {
  const small = terms.map((term) => term.small);
  if (!small.includes(0)) return small;
  let scale = 1n;
  for (const { coefficient } of terms) if (scale % coefficient.d !== 0n) scale *= coefficient.d;
  const values = terms.map(({ coefficient: { s, n, d } }) => Number((s * n * scale) / d));
  return values.every(Number.isSafeInteger) ? values : undefined;
}

function eliminateAll(given: Row[], integral: readonly boolean[]): boolean {
  let rows: Row[] = [];
  for (let fresh = given; ;) {
    spend(1 + (((fresh.length + rows.length) * integral.length) >> 4));
    for (const row of fresh) {
      if (normalise(row, integral)) keepStrongest(rows, row);
      else if (row.cells[0]! < 0 || (row.strict && row.cells[0] === 0)) return true;
    }
    const column = cheapestColumn(rows, integral.length);
    if (column === undefined) return false;
    const above: Row[] = [];
    const below: Row[] = [];
    const others: Row[] = [];
    for (const row of rows)
      (row.cells[column]! > 0 ? above : row.cells[column]! < 0 ? below : others).push(row);
    rows = others;
    fresh = [];
    for (const a of above) {
      for (const b of below) {
        const row = fresh.length + rows.length < MOST_ROWS && cancelling(a, b, column);
        if (row) fresh.push(row);
      }
    }
  }
}

/** The sum of multiples of the two in which the column is zero. */
function cancelling(above: Row, below: Row, column: number): Row | undefined {
  const cells = above.cells.slice();
  for (let i = 0; i < cells.length; i++) {
    const a = above.cells[i]! * -below.cells[column]!;
    const b = below.cells[i]! * above.cells[column]!;
    if (Math.abs(a) >= LARGEST_PRODUCT || Math.abs(b) >= LARGEST_PRODUCT) return undefined;
    cells[i] = a + b;
  }
  return { cells, strict: above.strict || below.strict };
}

/** Divides through, rounding the constant where the unknowns are integers. False if none is left. */
function normalise(row: Row, integral: readonly boolean[]): boolean {
  const { cells } = row;
  let divisor = 0;
  let whole = true;
  for (let i = 1; i < cells.length; i++) {
    if (cells[i] === 0) continue;
    if (divisor !== 1) divisor = gcd(divisor, Math.abs(cells[i]!));
    whole &&= integral[i]!;
  }
  if (divisor === 0) return false;
  if (whole) {
    const constant = cells[0]! - Number(row.strict);
    cells[0] = divisor === 1 ? constant : constant - (((constant % divisor) + divisor) % divisor);
    row.strict = false;
  } else divisor = gcd(divisor, Math.abs(cells[0]!));
  if (divisor > 1) for (let i = 0; i < cells.length; i++) cells[i]! /= divisor;
  return true;
}

function keepStrongest(rows: Row[], row: Row): void {
  const { cells } = row;
  for (let index = 0; index < rows.length; index++) {
    const other = rows[index]!.cells;
    let same = 1;
    while (same < cells.length && other[same] === cells[same]) same++;
    if (same < cells.length) continue;
    if (cells[0]! < other[0]! || (cells[0] === other[0] && row.strict)) rows[index] = row;
    return;
  }
  rows.push(row);
}

function cheapestColumn(rows: readonly Row[], width: number): number | undefined {
  let best: number | undefined;
  let leastGrowth = Infinity;
  for (let column = 1; column < width; column++) {
    let above = 0;
    let below = 0;
    let isSteep = false;
    for (let i = 0; i < rows.length; i++) {
      const cell = rows[i]!.cells[column]!;
      if (cell > 0) above++;
      if (cell < 0) below++;
      isSteep ||= cell > 1 || cell < -1;
    }
    // A column with a multiple in it goes late, so that rounding can use its parity.
    const growth = above * below - above - below + (isSteep && above * below > 0 ? 100 : 0);
    if (above + below === 0 || growth >= leastGrowth) continue;
    best = column;
    leastGrowth = growth;
  }
  return best;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
