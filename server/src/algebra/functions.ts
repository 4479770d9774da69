import Fraction from 'fraction.js';
import { byKey, commonFactor, distinct, isNaturalProduct, isPositive, Poly, variablesOf } from './poly.ts';
import type { Atom, Extremum, Term, Variable } from './poly.ts';
import { spend } from './work.ts';

const MOST_ALTERNATIVES = 12;
const GREATEST_EXPONENT = 1024;

export function max(...operands: Poly[]): Poly {
  return extremum('max', operands);
}

export function min(...operands: Poly[]): Poly {
  return extremum('min', operands);
}

export function positivePart(operand: Poly): Poly {
  return max(operand, Poly.ZERO);
}

/** At least each of them and at least zero, without a `max`. Nothing, if a term may be negative in itself. */
export function termwiseMax(polys: readonly Poly[]): Poly | undefined {
  if (polys.length === 1 && polys[0]!.natural) return polys[0];
  const greatest = new Map<string, Term>();
  for (const poly of polys) {
    for (const term of poly.terms) {
      if (!isNaturalProduct(term.factors)) return undefined;
      if (term.coefficient.gt(greatest.get(term.key)?.coefficient ?? 0)) greatest.set(term.key, term);
    }
  }
  return Poly.fromTerms([...greatest.values()]);
}

/** At least each of them and at least zero, as simply as it can be said. */
export function greatest(polys: readonly Poly[]): Poly {
  return termwiseMax(distinct(polys)) ?? max(Poly.ZERO, ...polys);
}

export function bits(operand: Poly): Poly {
  const value = operand.constant?.ceil();
  if (value) return Poly.of(isPositive(value) ? value.n.toString(2).length : 0);
  const [inner, ...others] = alternatives('max', operand).filter((each) => !each.isZero);
  const bare = inner && others.length === 0 ? inner : operand;
  const { key, variables } = bare;
  return Poly.atom({
    kind: 'bits',
    operands: [bare],
    key: `~bits(${key})`,
    natural: true,
    integral: true,
    variables,
  });
}

export function power(base: Fraction, exponent: Poly): Poly {
  const whole = exponent.constantTerm.floor();
  const shift = whole.n <= GREATEST_EXPONENT ? whole : new Fraction(0);
  const rest = exponent.minus(Poly.of(shift));
  const scale = base.pow(shift);
  if (rest.isZero) return Poly.of(scale);
  const key = `~power(${base.toFraction()},${rest.key})`;
  const { variables } = rest;
  return Poly.product(
    [{ kind: 'power', base, operands: [rest], key, natural: true, integral: false, variables }],
    scale,
  );
}

/** Polynomials whose maximum (or minimum) this is: `1 + max(a, b)` gives `1 + a` and `1 + b`. */
export function alternatives(
  kind: Extremum['kind'],
  poly: Poly,
  worthwhile?: (atom: Atom) => boolean,
): Poly[] {
  const found = [poly];
  if (poly.linear) return found;
  for (let i = 0; i < found.length; i++) {
    const spread = spreadOnce(kind, found[i]!, worthwhile);
    if (!spread) continue;
    if (found.length + spread.length > MOST_ALTERNATIVES) break;
    found.splice(i--, 1, ...spread);
  }
  return found;
}

function spreadOnce(
  kind: Extremum['kind'],
  poly: Poly,
  worthwhile?: (atom: Atom) => boolean,
): Poly[] | undefined {
  for (const { factors } of poly.terms) {
    for (const atom of factors) {
      if ((atom.kind !== 'max' && atom.kind !== 'min') || worthwhile?.(atom) === false) continue;
      const split = poly.splitBy(atom);
      if (!split || !(atom.kind === kind ? split.slope : split.slope.negated()).natural) continue;
      return atom.operands.map((operand) => split.slope.times(operand).plus(split.rest));
    }
  }
  return undefined;
}

export function extremum(kind: Extremum['kind'], given: readonly Poly[]): Poly {
  if (given.length === 1) return given[0]!;
  const beats = (a: Poly, b: Poly): boolean => (kind === 'max' ? a.minus(b) : b.minus(a)).natural;
  const unbeaten = (polys: Poly[]): Poly[] =>
    polys.filter((poly) => !polys.some((other) => other !== poly && beats(other, poly)));
  const whole = unbeaten(distinct(given));
  if (whole.length === 1) return whole[0]!;
  const operands = whole.every(({ linear }) => linear)
    ? whole
    : unbeaten(distinct(whole.flatMap((poly) => flattened(kind, poly))));
  if (operands.length === 1) return operands[0]!;

  // One spelling for equal functions lets them cancel: max(2a + 1, 2b + 1) is 1 + 2·max(a, b).
  const shared = sharedPart(operands);
  const reduced = operands.map((operand) => operand.minus(shared));
  const scale = commonFactor(([] as Term[]).concat(...reduced.map((operand) => operand.terms)));
  const inner = (scale.n === scale.d ? reduced : reduced.map((each) => each.scaled(scale.inverse()))).sort(
    byKey,
  );
  const key = `~${kind}(${inner.map((operand) => operand.key).join(',')})`;
  spend(key.length >> 3);
  const atom: Extremum = {
    kind,
    operands: inner,
    key,
    natural: kind === 'max' ? inner.some((p) => p.natural) : inner.every((p) => p.natural),
    integral: inner.every((operand) => operand.integral),
    variables: variablesOf(inner),
  };
  return shared.plus(Poly.product([atom], scale));
}

/** Spreads a sum with one inner extremum; with more, the product of cases would be worse than nesting. */
function flattened(kind: Extremum['kind'], poly: Poly): Poly[] {
  const inner = poly.terms.filter((term) => term.factors.some((atom) => atom.kind === kind));
  return (inner.length === 1 && inner[0]!.factors.length === 1 && spreadOnce(kind, poly)) || [poly];
}

function sharedPart(polys: readonly Poly[]): Poly {
  const shared: Term[] = [];
  for (const first of polys[0]!.terms) {
    const terms = polys.map((poly) => poly.termAt(first.key));
    if (!terms.every((term): term is Term => term?.coefficient.s === first.coefficient.s)) continue;
    shared.push(terms.reduce((a, b) => (a.coefficient.abs().lte(b.coefficient.abs()) ? a : b)));
  }
  return Poly.fromTerms(shared);
}

export function withOperands(atom: Exclude<Atom, Variable>, operands: readonly Poly[]): Poly {
  if (atom.kind === 'bits') return bits(operands[0]!);
  return atom.kind === 'power' ? power(atom.base, operands[0]!) : extremum(atom.kind, operands);
}

/** Replaces atoms at any depth, all at once. */
export function replaceAtoms(poly: Poly, replacement: (atom: Atom) => Poly | undefined): Poly {
  if (poly.linear) return poly.withFactors(replacement);
  const known = new Map<string, Poly | undefined>();
  const imageOf = (atom: Atom): Poly | undefined => {
    if (!known.has(atom.key)) known.set(atom.key, replacement(atom) ?? rebuilt(atom));
    return known.get(atom.key);
  };
  const rebuilt = (atom: Atom): Poly | undefined => {
    if (atom.kind === 'variable') return undefined;
    const operands = atom.operands.map((operand) => operand.withFactors(imageOf));
    return operands.every((operand, i) => operand === atom.operands[i])
      ? undefined
      : withOperands(atom, operands);
  };
  return poly.withFactors(imageOf);
}

export function substitute(poly: Poly, values: ReadonlyMap<Variable, Poly>): Poly {
  return replaceAtoms(poly, (atom) => (atom.kind === 'variable' ? values.get(atom) : undefined));
}

export function replaceAtom(poly: Poly, target: Atom, value: Poly): Poly {
  if (target.kind === 'variable' && !poly.variables.has(target)) return poly;
  return replaceAtoms(poly, (atom) => (atom.key === target.key ? value : undefined));
}

/** The value in floating point, for showing; proofs never use it. */
export function evaluate(poly: Poly, valueOf: (variable: Variable) => number): number {
  const ofAtom = (atom: Atom): number => {
    if (atom.kind === 'variable') return valueOf(atom);
    const operands = atom.operands.map((operand) => evaluate(operand, valueOf));
    if (atom.kind === 'bits') return Math.ceil(Math.log2(Math.max(operands[0]!, 0) + 1));
    return atom.kind === 'power' ? atom.base.valueOf() ** operands[0]! : Math[atom.kind](...operands);
  };
  // Dividing last keeps a whole result whole.
  const denominator = new Fraction(commonFactor(poly.terms).d);
  let sum = 0;
  for (const { coefficient, factors } of poly.terms) {
    const values = factors.map(ofAtom);
    if (!values.includes(0)) sum += values.reduce((a, b) => a * b, coefficient.mul(denominator).valueOf());
  }
  return sum / denominator.valueOf();
}
