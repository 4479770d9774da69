// Handelman certificates: a goal is never negative if, less some multiples of products of the facts,
// it is a sum of terms that plainly are not.
import type { Statement } from './cases.ts';
import { distinct, isNaturalProduct, isPositive, newVariable, Poly } from './poly.ts';
import type { Atom, Summand, Term } from './poly.ts';
import { knownOf } from './refute.ts';
import { spend } from './work.ts';

/** The statement holds if `goal − Σ λᵢ·productsᵢ` is natural, term by term, for some `λᵢ ≥ 0`. */
export interface CertificateSearch {
  readonly goal: Poly;
  readonly products: () => Poly[];
}

export function certificateSearch(statement: Statement): CertificateSearch {
  const { facts, goal } = inSlackVariables(statement);
  return { goal: inFallingPowers(goal), products: () => usefulProducts(facts, goal).map(inFallingPowers) };
}

/** Turns facts into coordinates where it can: given `n ≥ a + 1`, `n` becomes `a + 1 + s`. */
function inSlackVariables(statement: Statement): Statement {
  const facts = statement.facts.filter((fact) => !fact.natural);
  for (const fact of facts.toSorted((a, b) => a.terms.length - b.terms.length)) {
    const atoms = fact.terms.flatMap(({ factors }) => (factors.length === 1 ? factors : []));
    for (const atom of atoms.reverse()) {
      const split = splitAsOpaque(fact, atom);
      if (!split) continue;
      const { root, slope } = split;
      if (atom.natural && !(isPositive(slope) && root.natural)) continue;
      const slack = newVariable({ role: 'count' }, true, fact.integral);
      const value = root.plus(Poly.product([slack], slope.inverse()));
      const rewrite = (poly: Poly): Poly =>
        poly.withFactors(({ key }) => (key === atom.key ? value : undefined));
      return inSlackVariables({
        facts: facts.filter((other) => other !== fact).map(rewrite),
        goal: rewrite(statement.goal),
      });
    }
  }
  return { facts, goal: statement.goal };
}

// From here on a function is an unknown of its own, so nothing looks at or changes its operands.
function splitAsOpaque(fact: Poly, atom: Atom): ReturnType<Poly['solveFor']> {
  const slope = fact.termAt(atom.key)!.coefficient;
  const rest = fact.filter(({ factors }) => !factors.some((factor) => factor.key === atom.key));
  return rest.terms.length === fact.terms.length - 1
    ? { root: rest.scaled(slope.inverse().neg()), slope }
    : undefined;
}

/**
 * Rewrites powers of natural integers in the basis `s`, `s(s − 1)`, `s(s − 1)(s − 2)`, … (spelt as the
 * powers were), whose members are never negative. That proves `s² − s ≥ 0`, which is false of fractions.
 */
function inFallingPowers(poly: Poly): Poly {
  return poly.linear ? poly : Poly.fromTerms(poly.terms.flatMap((term) => fallingTerms(term, 0)));
}

function fallingTerms(term: Summand, from: number): Summand[] {
  const { coefficient, factors } = term;
  const start = factors.findIndex(
    (atom, i) => i >= from && atom.natural && atom.integral && factors[i + 1]?.key === atom.key,
  );
  if (start < 0) return [term];
  const exponent = factors.filter((atom) => atom.key === factors[start]!.key).length;
  return stirlingNumbers(exponent).flatMap((count, lower) => {
    if (count === 0n) return [];
    const fewer = factors.toSpliced(start, exponent - lower);
    return fallingTerms({ coefficient: coefficient.mul(count), factors: fewer }, start + lower);
  });
}

function stirlingNumbers(exponent: number): bigint[] {
  let row = [1n];
  for (let n = 0; n < exponent; n++)
    row = [...row, 0n].map((count, k) => BigInt(k) * count + (row[k - 1] ?? 0n));
  return row;
}

/** The products of facts and monomials that have a monomial in common with the goal. */
function usefulProducts(given: readonly Poly[], goal: Poly): Poly[] {
  const sizesOnly = ({ factors }: Term): Poly =>
    Poly.product(factors.filter((atom) => atom.kind !== 'variable' || atom.role !== 'coefficient'));
  const monomials = distinct(goal.terms.map(sizesOnly)).map((poly) => poly.terms[0]!.factors);
  const squares = [...monomials, ...given.flatMap((fact) => fact.terms.map((term) => term.factors))]
    .filter((factors) => factors.length === 2 && !factors[0]!.natural)
    .flatMap(knownOf);
  const facts = distinct([...given, ...squares]);
  spend(((facts.length + given.length ** 2) * monomials.length) >> 1);
  const multiples = (fact: Poly): Poly[] =>
    fact.terms
      .flatMap(({ factors }) =>
        monomials.map((monomial) => factors.length > 0 && quotient(monomial, factors)),
      )
      .filter((rest): rest is Atom[] => Boolean(rest && isNaturalProduct(rest)))
      .map((rest) => Poly.product(rest));
  const withMultiples = (fact: Poly): Poly[] =>
    distinct(multiples(fact)).map((monomial) => fact.times(monomial));
  const pairs = monomials.some((factors) => factors.length > 1)
    ? given.flatMap((fact, i) => given.slice(i).map((other) => fact.times(other)))
    : [];
  const leading = (pair: Poly): Poly => pair.filter(({ factors }) => factors.length > 1);
  const pairProducts = pairs.flatMap((pair) =>
    distinct(multiples(leading(pair))).map((monomial) => pair.times(monomial)),
  );
  return distinct([...facts, ...facts.flatMap(withMultiples), ...pairProducts]);
}

export function quotient(dividend: readonly Atom[], divisor: readonly Atom[]): Atom[] | undefined {
  if (divisor.length > dividend.length) return undefined;
  const rest = [...dividend];
  for (const atom of divisor) {
    const index = rest.findIndex((factor) => factor.key === atom.key);
    if (index < 0) return undefined;
    rest.splice(index, 1);
  }
  return rest;
}
