import Fraction from 'fraction.js';
import { spend } from './work.ts';

export type Atom = Variable | Extremum | Bits | Power;

interface AtomFacts {
  /** Equal for equal atoms; orders variables by age. */
  readonly key: string;
  /** Never negative. */
  readonly natural: boolean;
  readonly integral: boolean;
  readonly variables: ReadonlySet<Variable>;
}

export interface Variable extends AtomFacts, Traits {
  readonly kind: 'variable';
  /** The name of a cost that is the same throughout a program, and so an input of every system. */
  readonly shared?: string;
}

export interface Traits {
  /** A `coefficient` is an unknown of a template. All but a `value` and a `coefficient` are natural. */
  readonly role: 'value' | 'count' | 'height' | 'cost' | 'coefficient';
  /** Set where the variable is only a limit on many sizes, so that one side of it is of no interest. */
  readonly side?: 'least' | 'most';
  /** Counts of the same unit are worth adding up. */
  readonly unit?: string;
  /** It is the sum of many sizes, and so at most their number times the greatest. */
  readonly isTotal?: boolean;
}

export interface Extremum extends AtomFacts {
  readonly kind: 'max' | 'min';
  readonly operands: readonly Poly[];
}

/** `⌈log₂(max(operand, 0) + 1)⌉`, the number of binary digits. */
export interface Bits extends AtomFacts {
  readonly kind: 'bits';
  readonly operands: readonly [Poly];
}

/** `base ^ operand`, for a base above one. */
export interface Power extends AtomFacts {
  readonly kind: 'power';
  readonly base: Fraction;
  readonly operands: readonly [Poly];
}

/** Factors are sorted by key, and repeated for powers. */
export interface Term {
  readonly coefficient: Fraction;
  readonly factors: readonly Atom[];
}

export type Scalar = Fraction | number | bigint;

const UNIT = new Fraction(1);
const NOUGHT = new Fraction(0);
const MINUS_ONE = new Fraction(-1);
const HUGE = 1n << 8192n;
let variablesMade = 0;

export function newVariable({ role, side, unit, isTotal }: Traits, natural = role !== 'value'): Variable {
  const variables = new Set<Variable>();
  const key = (variablesMade++).toString(36).padStart(7, '0');
  const integral = role !== 'coefficient';
  const variable: Variable = {
    kind: 'variable',
    key,
    natural,
    integral,
    variables,
    role,
    side,
    unit,
    isTotal,
  };
  variables.add(variable);
  return variable;
}

const sharedCosts = new Map<string, Variable>();

export function sharedCost(name: string): Variable {
  let variable = sharedCosts.get(name);
  if (!variable) {
    const variables = new Set<Variable>();
    const key = `!${name.replace(/\W/gu, (character) => `%${character.codePointAt(0)}%`)}`;
    variable = { ...newVariable({ role: 'cost' }), key, variables, shared: name };
    sharedCosts.set(name, variable);
    variables.add(variable);
  }
  return variable;
}

export function byKey(a: { readonly key: string }, b: { readonly key: string }): number {
  return a.key < b.key ? -1 : Number(a.key > b.key);
}

export function monomialKey(factors: readonly Atom[]): string {
  let key = factors[0]?.key ?? '';
  for (let i = 1; i < factors.length; i++) key += `*${factors[i]!.key}`;
  return key;
}

/** Whether a product is never negative: each factor is natural or comes twice. */
export function isNaturalProduct(factors: readonly Atom[]): boolean {
  for (let i = 0; i < factors.length; i++) {
    if (factors[i]!.natural) continue;
    if (factors[i + 1]?.key !== factors[i]!.key) return false;
    i++;
  }
  return true;
}

export function isPositive(value: Fraction): boolean {
  return value.s > 0n && value.n !== 0n;
}

/** A polynomial with exact rational coefficients over variables and a few functions of polynomials. */
export class Poly {
  static readonly ZERO = new Poly(new Map());
  static readonly ONE = Poly.of(1);

  private cachedKey: string | undefined;
  private cachedVariables: Set<Variable> | undefined;
  private cachedNegation: Poly | undefined;
  /** For `linear.ts`: the coefficients as safe integers, in the order of the terms; null if they are too large. */
  wholeCoefficients: number[] | null | undefined;

  private constructor(readonly terms: ReadonlyMap<string, Term>) {}

  static of(value: Scalar): Poly {
    return Poly.product([], fractionOf(value));
  }

  static atom(atom: Atom): Poly {
    return Poly.product([atom]);
  }

  static product(factors: readonly Atom[], coefficient = UNIT): Poly {
    if (coefficient.n === 0n) return new Poly(new Map());
    return new Poly(new Map<string, Term>().set(monomialKey(factors), { coefficient, factors }));
  }

  static fromTerms(terms: Iterable<Term>): Poly {
    const sum = new Map<string, Term>();
    for (const term of terms) addTerm(sum, monomialKey(term.factors), term);
    return new Poly(sum);
  }

  static sum(polys: Iterable<Poly>): Poly {
    const sum = new Map<string, Term>();
    for (const poly of polys) for (const [key, term] of poly.terms) addTerm(sum, key, term);
    return new Poly(sum);
  }

  plus(other: Poly | number): Poly {
    if (typeof other === 'number') return this.plus(Poly.of(other));
    if (other.isZero) return this;
    return this.isZero ? other : Poly.sum([this, other]);
  }

  minus(other: Poly | number): Poly {
    return this.plus(typeof other === 'number' ? -other : other.negated());
  }

  negated(): Poly {
    spend(this.terms.size);
    return (this.cachedNegation ??= this.mapCoefficients((coefficient) => coefficient.neg()));
  }

  scaled(by: Scalar): Poly {
    const factor = fractionOf(by);
    spend(this.terms.size);
    if (factor.n === 0n) return Poly.ZERO;
    if (isUnit(factor)) return this;
    return factor.n === factor.d
      ? this.negated()
      : this.mapCoefficients((coefficient) => times(coefficient, factor));
  }

  times(other: Poly): Poly {
    if (this === Poly.ONE) return other;
    const product = new Map<string, Term>();
    for (const left of this.terms.values()) {
      for (const right of other.terms.values()) {
        const factors = merged(left.factors, right.factors);
        const coefficient = times(left.coefficient, right.coefficient);
        // Repeated squaring makes few terms, but huge ones.
        spend(factors.length + (coefficient.n > HUGE || coefficient.d > HUGE ? 10_000 : 0));
        addTerm(product, monomialKey(factors), { coefficient, factors });
      }
    }
    return new Poly(product);
  }

  filter(keep: (term: Term) => boolean): Poly {
    const kept = new Map<string, Term>();
    for (const [key, term] of this.terms) if (keep(term)) kept.set(key, term);
    return kept.size === this.terms.size ? this : new Poly(kept);
  }

  get isZero(): boolean {
    return this.terms.size === 0;
  }

  get constantTerm(): Fraction {
    return this.terms.get('')?.coefficient ?? NOUGHT;
  }

  /** Its value, if it has no other term. */
  get constant(): Fraction | undefined {
    return this.terms.size === Number(this.terms.has('')) ? this.constantTerm : undefined;
  }

  /** The atom that it consists of, if that is all. */
  get soleAtom(): Atom | undefined {
    if (this.terms.size !== 1) return undefined;
    const { coefficient, factors } = this.terms.values().next().value!;
    return factors.length === 1 && isUnit(coefficient) ? factors[0] : undefined;
  }

  /** Plainly never negative, term by term. */
  get natural(): boolean {
    for (const { coefficient, factors } of this.terms.values()) {
      if (coefficient.s < 0n || !isNaturalProduct(factors)) return false;
    }
    return true;
  }

  /** Plainly an integer, term by term. */
  get integral(): boolean {
    for (const { coefficient, factors } of this.terms.values()) {
      if (coefficient.d !== 1n || !factors.every((atom) => atom.integral)) return false;
    }
    return true;
  }

  /** Of the first degree in its variables, with no function of them. */
  get linear(): boolean {
    for (const { factors } of this.terms.values()) {
      if (factors.length > 1 || (factors[0] && factors[0].kind !== 'variable')) return false;
    }
    return true;
  }

  get key(): string {
    if (this.cachedKey !== undefined) return this.cachedKey;
    const parts: string[] = [];
    for (const [key, { coefficient }] of this.terms) parts.push(`${key}:${textOf(coefficient)}`);
    return (this.cachedKey = parts.length === 1 ? parts[0]! : parts.sort().join(' '));
  }

  get variables(): ReadonlySet<Variable> {
    if (this.cachedVariables) return this.cachedVariables;
    const found = new Set<Variable>();
    for (const { factors } of this.terms.values()) {
      for (const atom of factors) for (const variable of atom.variables) found.add(variable);
    }
    return (this.cachedVariables = found);
  }

  /** Writes it as `slope · atom + rest`, if the atom occurs in no other way. */
  splitBy(atom: Atom): { slope: Poly; rest: Poly } | undefined {
    const slope: Term[] = [];
    const rest = new Map<string, Term>();
    for (const [key, term] of this.terms) {
      const others = term.factors.filter((factor) => factor.key !== atom.key);
      if (atom.kind === 'variable' && others.some((factor) => factor.variables.has(atom))) return undefined;
      if (others.length === term.factors.length) rest.set(key, term);
      else if (others.length < term.factors.length - 1) return undefined;
      else slope.push({ coefficient: term.coefficient, factors: others });
    }
    return { slope: Poly.fromTerms(slope), rest: new Poly(rest) };
  }

  /** The value of the atom that makes this zero, where the atom's slope is a constant other than zero. */
  solveFor(atom: Atom): { root: Poly; slope: Fraction } | undefined {
    if (!this.terms.has(atom.key)) return undefined;
    const split = this.splitBy(atom);
    const slope = split?.slope.constant;
    return split && slope && { root: split.rest.scaled(slope.inverse().neg()), slope };
  }

  private mapCoefficients(change: (coefficient: Fraction) => Fraction): Poly {
    const terms = new Map<string, Term>();
    for (const [key, { coefficient, factors }] of this.terms) {
      terms.set(key, { coefficient: change(coefficient), factors });
    }
    return new Poly(terms);
  }
}

function fractionOf(value: Scalar): Fraction {
  if (typeof value === 'object') return value;
  return value === 1 ? UNIT : value === -1 ? MINUS_ONE : new Fraction(value);
}

function isUnit({ s, n, d }: Fraction): boolean {
  return n === d && s > 0n;
}

function times(a: Fraction, b: Fraction): Fraction {
  return isUnit(a) ? b : isUnit(b) ? a : a.mul(b);
}

function textOf({ s, n, d }: Fraction): string {
  const size = n === d ? '1' : d === 1n ? `${n}` : `${n}/${d}`;
  return s < 0n ? `-${size}` : size;
}

function merged(left: readonly Atom[], right: readonly Atom[]): readonly Atom[] {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const factors = left.concat(right);
  return left.at(-1)!.key <= right[0]!.key ? factors : factors.sort(byKey);
}

function addTerm(sum: Map<string, Term>, key: string, term: Term): void {
  spend(1);
  const earlier = sum.get(key);
  const coefficient = earlier ? earlier.coefficient.add(term.coefficient) : term.coefficient;
  if (coefficient.n === 0n) sum.delete(key);
  else sum.set(key, earlier ? { coefficient, factors: term.factors } : term);
}

export function variablesOf(polys: Iterable<Poly>): Set<Variable> {
  const found = new Set<Variable>();
  for (const poly of polys) for (const variable of poly.variables) found.add(variable);
  return found;
}

export function youngest(variables: Iterable<Variable>): Variable | undefined {
  let found: Variable | undefined;
  for (const variable of variables) if (!found || variable.key > found.key) found = variable;
  return found;
}

export function distinct<Keyed extends { readonly key: string }>(items: Iterable<Keyed>): Keyed[] {
  const found = new Map<string, Keyed>();
  for (const item of items) if (!found.has(item.key)) found.set(item.key, item);
  return [...found.values()];
}

/** All atoms, the inner ones of a function before the function. */
export function atomsOf(polys: Iterable<Poly>, found = new Map<string, Atom>()): Atom[] {
  for (const poly of polys) {
    for (const { factors } of poly.terms.values()) {
      for (const atom of factors) {
        if (found.has(atom.key)) continue;
        if (atom.kind !== 'variable') atomsOf(atom.operands, found);
        found.set(atom.key, atom);
      }
    }
  }
  return [...found.values()];
}

/** The greatest fraction of which all the coefficients are whole multiples. */
export function commonFactor(terms: Iterable<Term>): Fraction {
  let common = NOUGHT;
  for (const { coefficient } of terms) {
    if (common.n === 0n) common = coefficient.s < 0n ? coefficient.neg() : coefficient;
    else if (!isUnit(common) || coefficient.d !== 1n) common = common.gcd(coefficient);
  }
  return common.n === 0n ? UNIT : common;
}
