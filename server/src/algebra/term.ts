// The terms of polynomials. Nearly all coefficients are small integers, which are worked out without fractions.
import Fraction from 'fraction.js';

export type Scalar = Fraction | number | bigint;

interface Keyed {
  readonly key: string;
}

/** Factors are sorted by key, and repeated for powers. */
export interface TermOver<Factor extends Keyed> {
  /** That of the monomial. */
  readonly key: string;
  readonly factors: readonly Factor[];
  readonly coefficient: Fraction;
  /** The coefficient again if it is a small integer, or else zero, which no coefficient is. */
  readonly small: number;
}

/** The product of two such is exact in floating point. */
const LARGEST_SMALL = 2 ** 24;
const LARGEST_SHARED = 256;
const SHARED: (Fraction | undefined)[] = new Array<undefined>(2 * LARGEST_SHARED + 1).fill(undefined);
/** Up to this many terms, searching them all is quicker than an index. */
const MOST_SEARCHED = 12;

export function fractionOf(value: Scalar): Fraction {
  if (typeof value === 'object') return value;
  const number = Number(value);
  return Number.isInteger(number) && Math.abs(number) <= LARGEST_SHARED
    ? (SHARED[number + LARGEST_SHARED] ??= new Fraction(number))
    : new Fraction(value);
}

/** Nothing, if the coefficient is zero. */
export function termOf<Factor extends Keyed>(
  key: string,
  factors: readonly Factor[],
  scalar: Scalar,
): TermOver<Factor> | undefined {
  if (typeof scalar === 'number' && Number.isInteger(scalar) && Math.abs(scalar) <= LARGEST_SMALL)
    return scalar === 0 ? undefined : { key, factors, coefficient: fractionOf(scalar), small: scalar | 0 };
  const coefficient = fractionOf(scalar);
  const { s, n, d } = coefficient;
  const small = d === 1n && n <= LARGEST_SMALL ? Number(s * n) | 0 : 0;
  return n === 0n ? undefined : { key, factors, coefficient, small };
}

export function isRising({ small, coefficient }: TermOver<Keyed>): boolean {
  return small === 0 ? coefficient.s > 0n : small > 0;
}

export function negatedTerm<Factor extends Keyed>(term: TermOver<Factor>): TermOver<Factor> {
  return termOf(term.key, term.factors, term.small === 0 ? term.coefficient.neg() : -term.small)!;
}

export function productOf<Factor extends Keyed>(
  left: TermOver<Factor>,
  right: TermOver<Factor>,
): TermOver<Factor> {
  if (right.small === 1 && right.factors.length === 0) return left;
  if (left.small === 1 && left.factors.length === 0) return right;
  const product = left.small * right.small || left.coefficient.mul(right.coefficient);
  if (right.factors.length === 0) return termOf(left.key, left.factors, product)!;
  if (left.factors.length === 0) return termOf(right.key, right.factors, product)!;
  const factors = left.factors.concat(right.factors);
  if (left.factors.at(-1)!.key > right.factors[0]!.key) factors.sort(byKey);
  return termOf(monomialKey(factors), factors, product)!;
}

export function textOf({ key, small, coefficient }: TermOver<Keyed>): string {
  return `${key}:${small === 0 ? coefficient.toFraction() : small}`;
}

export function byKey(a: Keyed, b: Keyed): number {
  return a.key < b.key ? -1 : Number(a.key > b.key);
}

export function monomialKey(factors: readonly Keyed[]): string {
  let key = factors.length === 0 ? '' : factors[0]!.key;
  for (let i = 1; i < factors.length; i++) key += `*${factors[i]!.key}`;
  return key;
}

/** Adds terms up, in the order in which their monomials first come. */
export class TermSum<Factor extends Keyed> {
  private readonly terms: (TermOver<Factor> | undefined)[];
  private index: Map<string, number> | undefined;
  private hasGaps = false;

  /** No two of the first terms have the same monomial. */
  constructor(first: readonly TermOver<Factor>[] = []) {
    this.terms = first.slice();
  }

  add(term: TermOver<Factor>): void {
    const { terms } = this;
    const position = this.positionOf(term.key);
    const earlier = position < 0 ? undefined : terms[position];
    if (!earlier) {
      this.index?.set(term.key, terms.length);
      terms.push(term);
      return;
    }
    const sum =
      earlier.small === 0 || term.small === 0
        ? earlier.coefficient.add(term.coefficient)
        : earlier.small + term.small;
    if (!(terms[position] = termOf(term.key, term.factors, sum))) this.hasGaps = true;
  }

  result(): TermOver<Factor>[] {
    return this.hasGaps
      ? this.terms.filter((term) => term !== undefined)
      : (this.terms as TermOver<Factor>[]);
  }

  private positionOf(key: string): number {
    const { terms } = this;
    if (terms.length <= MOST_SEARCHED) {
      for (let i = 0; i < terms.length; i++) if (terms[i]?.key === key) return i;
      return -1;
    }
    if (!this.index) {
      const index = (this.index = new Map());
      terms.forEach((term, position) => term && index.set(term.key, position));
    }
    return this.index.get(key) ?? -1;
  }
}
