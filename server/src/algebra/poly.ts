import type Fraction from 'fraction.js';
import {
  fractionOf,
  isRising,
  monomialKey,
  negatedTerm,
  productOf,
  termOf,
  TermSum,
  textOf,
} from './term.ts';
import type { Scalar, TermOver } from './term.ts';
import { spend } from './work.ts';

export { byKey, monomialKey } from './term.ts';

export type Atom = Variable | Extremum | Bits | Power;

interface AtomFacts {
  /** Equal for equal atoms; orders variables by age. */
  readonly key: string;
  /** Never negative. */
  readonly natural: boolean;
  readonly integral: boolean;
  readonly variables: ReadonlySet<Variable>;
}

export class Variable implements AtomFacts, Traits {
  readonly kind = 'variable';
  readonly role: Traits['role'];
  readonly side: Traits['side'];
  readonly unit: Traits['unit'];
  readonly isTotal: Traits['isTotal'];
  private knownAlone: Poly | undefined;
  private knownVariables: ReadonlySet<Variable> | undefined;

  /** A `shared` one has one value throughout a run, and so is an input of every system. Its maker says what it is. */
  constructor(
    readonly key: string,
    { role, side, unit, isTotal }: Traits,
    readonly natural: boolean,
    readonly integral: boolean,
    readonly shared?: Shared,
  ) {
    this.role = role;
    this.side = side;
    this.unit = unit;
    this.isTotal = isTotal;
  }

  get alone(): Poly {
    return (this.knownAlone ??= Poly.product([this]));
  }

  get variables(): ReadonlySet<Variable> {
    return (this.knownVariables ??= new Set<Variable>().add(this));
  }
}

export interface Shared {
  readonly name: string;
  /** A bound with it in is partial whatever else is known, so its constants are worth little work. */
  readonly isRough?: boolean;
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

export type Term = TermOver<Atom>;
export type Summand = Pick<Term, 'coefficient' | 'factors'>;

const NOUGHT = fractionOf(0);
const NO_FACTORS: readonly Atom[] = [];
const NO_VARIABLES: ReadonlySet<Variable> = new Set();
const HUGE = 1n << 8192n;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
let variablesMade = 0;
let keyStart = '';

export function newVariable(
  traits: Traits,
  natural = traits.role !== 'value',
  integral = traits.role !== 'coefficient',
): Variable {
  const digit = variablesMade++ % DIGITS.length;
  if (digit === 0) keyStart = ((variablesMade - 1) / DIGITS.length).toString(DIGITS.length).padStart(6, '0');
  return new Variable(keyStart + DIGITS[digit], traits, natural, integral);
}

const sharedVariables = new Map<string, WeakRef<Variable>>();
const unused = new FinalizationRegistry<string>((key) => {
  if (!sharedVariables.get(key)?.deref()) sharedVariables.delete(key);
});

/** There is one for each `identity`. It counts as a cost, so the solver takes it for a coefficient. */
export function sharedVariable(identity: string, meaning: Shared): Variable {
  const key = `!${identity.replace(/\W/gu, (character) => `%${character.codePointAt(0)}%`)}`;
  let variable = sharedVariables.get(key)?.deref();
  if (!variable) {
    variable = new Variable(key, { role: 'cost' }, true, true, meaning);
    sharedVariables.set(key, new WeakRef(variable));
    unused.register(variable, key);
  }
  return variable;
}

/** Whether a product is never negative: each factor is natural or comes twice. */
export function isNaturalProduct(factors: readonly Atom[]): boolean {
  for (let i = 0; i < factors.length; i++) {
    if (factors[i]!.natural) continue;
    if (i + 1 === factors.length || factors[i + 1]!.key !== factors[i]!.key) return false;
    i++;
  }
  return true;
}

export function isPositive(value: Fraction): boolean {
  return value.s > 0n && value.n !== 0n;
}

/** A polynomial with exact rational coefficients over variables and a few functions of polynomials. */
export class Poly {
  static readonly ZERO = new Poly([]);
  static readonly ONE = new Poly([termOf('', NO_FACTORS, 1)!]);

  /** Plainly never negative, term by term. */
  readonly natural: boolean = true;
  /** Of the first degree in its variables, with no function of them. */
  readonly linear: boolean = true;
  private cachedKey: string | undefined;
  private cachedVariables: ReadonlySet<Variable> | undefined;
  private cachedNegation: Poly | undefined;

  private constructor(readonly terms: readonly Term[]) {
    for (const term of terms) {
      const { factors } = term;
      this.natural &&= isRising(term) && isNaturalProduct(factors);
      this.linear &&= factors.length === 0 || (factors.length === 1 && factors[0]!.kind === 'variable');
    }
  }

  static of(value: Scalar): Poly {
    return Poly.product(NO_FACTORS, value);
  }

  static atom(atom: Atom): Poly {
    return atom.kind === 'variable' ? atom.alone : Poly.product([atom]);
  }

  static product(factors: readonly Atom[], coefficient: Scalar = 1): Poly {
    const term = termOf(monomialKey(factors), factors, coefficient);
    return term ? new Poly([term]) : Poly.ZERO;
  }

  static fromTerms(terms: readonly Summand[]): Poly {
    return Poly.sum(terms.map(({ coefficient, factors }) => Poly.product(factors, coefficient)));
  }

  static sum(polys: readonly Poly[]): Poly {
    const sum = new TermSum<Atom>();
    for (const { terms } of polys) {
      spend(terms.length);
      for (const term of terms) sum.add(term);
    }
    return new Poly(sum.result());
  }

  plus(other: Poly | number): Poly {
    if (typeof other === 'number') return this.plus(Poly.of(other));
    if (other.terms.length === 0) return this;
    if (this.terms.length === 0) return other;
    spend(this.terms.length + other.terms.length);
    const sum = new TermSum(this.terms);
    for (const term of other.terms) sum.add(term);
    return new Poly(sum.result());
  }

  minus(other: Poly | number): Poly {
    return this.plus(typeof other === 'number' ? -other : other.negated());
  }

  negated(): Poly {
    spend(this.terms.length);
    return (this.cachedNegation ??= new Poly(this.terms.map(negatedTerm)));
  }

  scaled(by: Scalar): Poly {
    spend(this.terms.length);
    const factor = termOf('', NO_FACTORS, by);
    if (!factor) return Poly.ZERO;
    if (factor.small === 1) return this;
    return factor.small === -1 ? this.negated() : new Poly(this.terms.map((term) => productOf(term, factor)));
  }

  times(other: Poly): Poly {
    if (this === Poly.ONE) return other;
    const product = new TermSum<Atom>();
    for (const left of this.terms) for (const right of other.terms) product.add(paidProduct(left, right));
    return new Poly(product.result());
  }

  /** Replaces the factors of its terms, all at once. It does not look into functions. */
  withFactors(imageOf: (atom: Atom) => Poly | undefined): Poly {
    const untouched: Term[] = [];
    const changed: Poly[] = [];
    for (const term of this.terms) {
      const image = replacedIn(term, imageOf);
      if (image) changed.push(image);
      else untouched.push(term);
    }
    if (changed.length === 0) return this;
    if (changed.length === 1 && untouched.length === 0) return changed[0]!;
    spend(2 * untouched.length);
    const sum = new TermSum(untouched);
    for (const { terms } of changed) {
      spend(terms.length);
      for (const term of terms) sum.add(term);
    }
    return new Poly(sum.result());
  }

  filter(keep: (term: Term) => boolean): Poly {
    const kept = this.terms.filter(keep);
    return kept.length === this.terms.length ? this : new Poly(kept);
  }

  /** By the key of its monomial. */
  termAt(key: string): Term | undefined {
    for (const term of this.terms) if (term.key === key) return term;
    return undefined;
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get constantTerm(): Fraction {
    return this.termAt('')?.coefficient ?? NOUGHT;
  }

  /** Its value, if it has no other term. */
  get constant(): Fraction | undefined {
    const { terms } = this;
    if (terms.length === 0) return NOUGHT;
    return terms.length === 1 && terms[0]!.factors.length === 0 ? terms[0]!.coefficient : undefined;
  }

  /** The atom that it consists of, if that is all. */
  get soleAtom(): Atom | undefined {
    if (this.terms.length !== 1) return undefined;
    const { small, factors } = this.terms[0]!;
    return factors.length === 1 && small === 1 ? factors[0] : undefined;
  }

  /** Plainly an integer, term by term. */
  get integral(): boolean {
    for (const { small, coefficient, factors } of this.terms) {
      if (small === 0 && coefficient.d !== 1n) return false;
      for (const atom of factors) if (!atom.integral) return false;
    }
    return true;
  }

  get key(): string {
    return (this.cachedKey ??= keyOf(this.terms));
  }

  get variables(): ReadonlySet<Variable> {
    if (this.cachedVariables) return this.cachedVariables;
    const atoms: Atom[] = [];
    for (const { factors } of this.terms) for (const atom of factors) atoms.push(atom);
    if (atoms.length < 2)
      return (this.cachedVariables = atoms.length === 0 ? NO_VARIABLES : atoms[0]!.variables);
    const found = new Set<Variable>();
    for (const atom of atoms) {
      if (atom.kind === 'variable') found.add(atom);
      else for (const variable of atom.variables) found.add(variable);
    }
    return (this.cachedVariables = found);
  }

  /** Writes it as `slope · atom + rest`, if the atom occurs in no other way. */
  splitBy(atom: Atom): { slope: Poly; rest: Poly } | undefined {
    const slope: Term[] = [];
    const rest: Term[] = [];
    for (const term of this.terms) {
      const { factors } = term;
      let position = -1;
      for (let i = 0; i < factors.length; i++) {
        const factor = factors[i]!;
        if (factor.key === atom.key && position >= 0) return undefined;
        if (factor.key === atom.key) position = i;
        else if (atom.kind === 'variable' && factor.kind !== 'variable' && factor.variables.has(atom))
          return undefined;
      }
      if (position < 0) rest.push(term);
      else {
        const others = factors.length === 1 ? NO_FACTORS : factors.toSpliced(position, 1);
        slope.push({
          key: monomialKey(others),
          factors: others,
          coefficient: term.coefficient,
          small: term.small,
        });
      }
    }
    spend(slope.length);
    return { slope: new Poly(slope), rest: new Poly(rest) };
  }

  /** The value of the atom that makes this zero, where the atom's slope is a constant other than zero. */
  solveFor(atom: Atom): { root: Poly; slope: Fraction } | undefined {
    const own = this.termAt(atom.key);
    const split = own && this.splitBy(atom);
    if (split?.slope.terms.length !== 1) return undefined;
    const { small, coefficient: slope } = own!;
    return { root: split.rest.scaled(Math.abs(small) === 1 ? -small : slope.inverse().neg()), slope };
  }
}

function keyOf(terms: readonly Term[]): string {
  if (terms.length !== 2) return terms.length === 1 ? textOf(terms[0]!) : terms.map(textOf).sort().join(' ');
  const one = textOf(terms[0]!);
  const other = textOf(terms[1]!);
  return one < other ? `${one} ${other}` : `${other} ${one}`;
}

function paidProduct(left: Term, right: Term): Term {
  const product = productOf(left, right);
  // Repeated squaring makes few terms, but huge ones.
  const isHuge = product.small === 0 && (product.coefficient.n > HUGE || product.coefficient.d > HUGE);
  spend(1 + product.factors.length + (isHuge ? 10_000 : 0));
  return product;
}

/** Nothing, if no factor has an image. */
function replacedIn(term: Term, imageOf: (atom: Atom) => Poly | undefined): Poly | undefined {
  const { factors, small, coefficient } = term;
  if (factors.length === 0) return undefined;
  if (factors.length === 1) return imageOf(factors[0]!)?.scaled(small || coefficient);
  const images = factors.map(imageOf);
  const kept = factors.filter((_, i) => !images[i]);
  if (kept.length === factors.length) return undefined;
  let product = Poly.product(kept, small || coefficient);
  for (const image of images) if (image) product = product.times(image);
  return product;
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

export function distinct<Keyed extends { readonly key: string }>(items: readonly Keyed[]): Keyed[] {
  if (items.length < 2) return items.slice();
  const seen = new Set<string>();
  return items.filter(({ key }) => seen.size < seen.add(key).size);
}

/** All atoms, the inner ones of a function before the function. */
export function atomsOf(polys: Iterable<Poly>, found = new Map<string, Atom>()): Atom[] {
  for (const poly of polys) {
    for (const { factors } of poly.terms) {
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
export function commonFactor(terms: readonly Term[]): Fraction {
  const hasUnit = terms.some(({ small }) => Math.abs(small) === 1) && terms.every(({ small }) => small !== 0);
  if (hasUnit || terms.length === 0) return fractionOf(1);
  return terms.reduce((common, { coefficient }) => common.gcd(coefficient), terms[0]!.coefficient.abs());
}
