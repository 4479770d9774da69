// Linear reasoning by Fourier-Motzkin elimination. A fact is a polynomial that is at least zero; each
// monomial counts as an unknown of its own. Arithmetic is on safe integers, so it is exact: a row that
// would outgrow them is forgotten, which can only lose a proof.
import { byKey, commonFactor, distinct, isNaturalProduct, isPositive, Poly, variablesOf } from './poly.ts';
import type { Atom, Variable } from './poly.ts';
import { spend } from './work.ts';

/** `cells[0] + Σ cells[i]·column(i)` is at least zero, or above it if strict. */
interface Row {
  readonly cells: number[];
  strict: boolean;
}

const LARGEST = 2 ** 25;
const MOST_ROWS = 120;

export function entails(facts: readonly Poly[], goal: Poly): boolean {
  return goal.natural || facts.includes(goal) || refute(connectedTo(goal.variables, facts), goal.negated());
}

export function contradictory(facts: readonly Poly[]): boolean {
  return refute(facts, undefined);
}

/** Whether some more facts can be ruled out, given facts that are taken to be consistent. */
export function excludes(facts: readonly Poly[], more: readonly Poly[]): boolean {
  const variables = more.flatMap((fact) => [...fact.variables]);
  return contradictory([...connectedTo(variables, facts), ...more]);
}

/** The facts that share a variable with the given ones, or with such a fact. */
export function connectedTo(variables: Iterable<Variable>, facts: readonly Poly[]): Poly[] {
  const reached = new Set(variables);
  const taken = new Set<Poly>();
  for (let before = -1; before !== taken.size;) {
    before = taken.size;
    spend(facts.length >> 2);
    for (const fact of facts) {
      if (taken.has(fact) || (fact.variables.size > 0 && !mentionsAny(fact, reached))) continue;
      taken.add(fact);
      for (const variable of fact.variables) reached.add(variable);
    }
  }
  return facts.filter((fact) => taken.has(fact));
}

export function mentionsAny(poly: Poly, variables: ReadonlySet<Variable>): boolean {
  for (const variable of poly.variables) if (variables.has(variable)) return true;
  return false;
}

/** The same fact with coprime coefficients, and sharper where it is about integers. */
export function tightened(fact: Poly): Poly {
  const varying = fact.filter((term) => term.factors.length > 0);
  const common = commonFactor(varying.terms.values());
  if (common.n === common.d && fact.constantTerm.d === 1n) return fact;
  const scale = common.inverse();
  const scaled = varying.scaled(scale);
  const constant = fact.constantTerm.mul(scale);
  return scaled.plus(Poly.of(scaled.integral ? constant.floor() : constant));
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

function wholeCoefficientsOf(poly: Poly): number[] | null {
  if (poly.wholeCoefficients !== undefined) return poly.wholeCoefficients;
  let scale = 1n;
  for (const { coefficient } of poly.terms.values()) if (scale % coefficient.d !== 0n) scale *= coefficient.d;
  const values: number[] = [];
  for (const {
    coefficient: { s, n, d },
  } of poly.terms.values()) {
    const size = Number(scale === 1n ? n : (n * scale) / d);
    values.push(s < 0n ? -size : size);
  }
  return (poly.wholeCoefficients = values.every(Number.isSafeInteger) ? values : null);
}

function refute(facts: readonly Poly[], strictFact: Poly | undefined): boolean {
  const polys = strictFact ? [strictFact, ...facts] : [...facts];
  const columns = new Map<string, number>().set('', 0);
  const monomials: (readonly Atom[])[] = [[]];
  for (const poly of polys) {
    for (const [key, { factors }] of poly.terms) {
      if (columns.has(key)) continue;
      columns.set(key, monomials.push(factors) - 1);
      polys.push(...knownOf(factors));
    }
  }
  const blank = (): number[] => new Array<number>(monomials.length).fill(0);
  const rows: Row[] = [];
  polys.forEach((poly, index) => {
    const values = wholeCoefficientsOf(poly);
    if (!values) return;
    const cells = blank();
    let position = 0;
    for (const key of poly.terms.keys()) cells[columns.get(key)!] = values[position++]!;
    rows.push({ cells, strict: index === 0 && strictFact !== undefined });
  });
  monomials.forEach((factors, column) => {
    if (column > 0 && isNaturalProduct(factors))
      rows.push({ cells: blank().fill(1, column, column + 1), strict: false });
  });
  const integral = monomials.map((factors) => factors.every((atom) => atom.integral));
  return eliminateAll(rows, integral);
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
    const above = rows.filter((row) => row.cells[column]! > 0);
    const below = rows.filter((row) => row.cells[column]! < 0);
    rows = rows.filter((row) => row.cells[column] === 0);
    fresh = [];
    for (const a of above) {
      for (const b of below) {
        const [forA, forB] = [-b.cells[column]!, a.cells[column]!];
        const exact = (cell: number, by: number): boolean => Math.abs(cell * by) < LARGEST ** 2;
        if (!a.cells.every((cell) => exact(cell, forA)) || !b.cells.every((cell) => exact(cell, forB)))
          continue;
        if (fresh.length + rows.length >= MOST_ROWS) continue;
        fresh.push({
          cells: a.cells.map((cell, i) => cell * forA + b.cells[i]! * forB),
          strict: a.strict || b.strict,
        });
      }
    }
  }
}

/** Divides through, rounding the constant where the unknowns are integers. False if none is left. */
function normalise(row: Row, integral: readonly boolean[]): boolean {
  const { cells } = row;
  let divisor = 0;
  let whole = true;
  for (let i = 1; i < cells.length; i++) {
    if (cells[i] === 0) continue;
    divisor = gcd(divisor, Math.abs(cells[i]!));
    whole &&= integral[i]!;
  }
  if (divisor === 0) return false;
  if (whole) {
    const constant = cells[0]! - Number(row.strict);
    cells[0] = constant - (((constant % divisor) + divisor) % divisor);
    row.strict = false;
  } else divisor = gcd(divisor, Math.abs(cells[0]!));
  if (divisor > 1) for (let i = 0; i < cells.length; i++) cells[i]! /= divisor;
  return true;
}

function keepStrongest(rows: Row[], row: Row): void {
  const index = rows.findIndex((other) => other.cells.every((cell, i) => i === 0 || cell === row.cells[i]));
  const twin = rows[index];
  if (!twin) rows.push(row);
  else if (row.cells[0]! < twin.cells[0]! || (row.cells[0] === twin.cells[0] && row.strict))
    rows[index] = row;
}

function cheapestColumn(rows: readonly Row[], width: number): number | undefined {
  let best: number | undefined;
  let leastGrowth = Infinity;
  for (let column = 1; column < width; column++) {
    let [above, below, steepest] = [0, 0, 0];
    for (const { cells } of rows) {
      above += Number(cells[column]! > 0);
      below += Number(cells[column]! < 0);
      steepest = Math.max(steepest, Math.abs(cells[column]!));
    }
    // A column with a multiple in it goes late, so that rounding can use its parity.
    const growth = above * below - above - below + (steepest > 1 && above * below > 0 ? 100 : 0);
    if (above + below > 0 && growth < leastGrowth) [best, leastGrowth] = [column, growth];
  }
  return best;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** Facts about the wanted variables alone, as far as that does not make them more numerous. */
export function projected(given: readonly Poly[], wanted: ReadonlySet<Variable>): Poly[] {
  const isWanted = (variable: Variable): boolean => wanted.has(variable);
  let facts = given.filter((fact) => fact.linear || [...fact.variables].every(isWanted));
  for (const variable of [...variablesOf(facts)]
    .filter((each) => !isWanted(each))
    .sort(byKey)
    .reverse()) {
    const about = [
      ...facts.filter((fact) => fact.variables.has(variable)),
      ...(variable.natural ? [Poly.atom(variable)] : []),
    ];
    const limits = about.map((fact) => fact.solveFor(variable)!);
    const lows = limits.filter(({ slope }) => isPositive(slope));
    const highs = limits.filter(({ slope }) => !isPositive(slope));
    if (lows.length * highs.length > about.length) continue;
    const gaps = lows.flatMap((low) => highs.map((high) => tightened(high.root.minus(low.root))));
    facts = distinct([
      ...facts.filter((fact) => !about.includes(fact)),
      ...gaps.filter((gap) => !gap.natural),
    ]);
  }
  return facts;
}
