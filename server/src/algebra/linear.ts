// Linear reasoning. A fact is a polynomial that is at least zero.
import { byKey, commonFactor, distinct, isPositive, Poly, variablesOf } from './poly.ts';
import type { Variable } from './poly.ts';
import { refute } from './refute.ts';
import { spend } from './work.ts';

export function entails(facts: readonly Poly[], goal: Poly): boolean {
  return goal.natural || facts.includes(goal) || refute(connectedTo(goal.variables, facts), goal.negated());
}

export function contradictory(facts: readonly Poly[]): boolean {
  return refute(facts);
}

/** Whether some more facts can be ruled out, given facts that are taken to be consistent. */
export function excludes(facts: readonly Poly[], more: readonly Poly[]): boolean {
  return refute(facts.length === 0 ? more : connectedTo(variablesOf(more), facts).concat(more));
}

/** The facts that share a variable with the given ones, or with such a fact. */
export function connectedTo(variables: ReadonlySet<Variable>, facts: readonly Poly[]): Poly[] {
  if (facts.length === 0) return [];
  const reached = new Set(variables);
  const isTaken = facts.map(() => false);
  for (let before = -1; before !== reached.size;) {
    before = reached.size;
    spend(facts.length >> 2);
    for (let i = 0; i < facts.length; i++) {
      const fact = facts[i]!;
      if (isTaken[i] || (fact.variables.size > 0 && !mentionsAny(fact, reached))) continue;
      isTaken[i] = true;
      if (fact.variables.size > 1) for (const variable of fact.variables) reached.add(variable);
    }
  }
  return facts.filter((_, i) => isTaken[i]);
}

export function mentionsAny(poly: Poly, variables: ReadonlySet<Variable>): boolean {
  for (const variable of poly.variables) if (variables.has(variable)) return true;
  return false;
}

/** The same fact with coprime coefficients, and sharper where it is about integers. */
export function tightened(fact: Poly): Poly {
  const varying = fact.filter((term) => term.factors.length > 0);
  const common = commonFactor(varying.terms);
  if (common.n === common.d && fact.constantTerm.d === 1n) return fact;
  const scale = common.inverse();
  const scaled = varying.scaled(scale);
  const constant = fact.constantTerm.mul(scale);
  return scaled.plus(Poly.of(scaled.integral ? constant.floor() : constant));
}

/** Facts about the wanted variables alone, as far as that does not make them more numerous. */
export function projected(given: readonly Poly[], wanted: ReadonlySet<Variable>): Poly[] {
  const isWanted = (variable: Variable): boolean => wanted.has(variable);
  let facts = given.filter((fact) => fact.linear || [...fact.variables].every(isWanted));
  const unwanted = facts.length === 0 ? [] : [...variablesOf(facts)].filter((each) => !isWanted(each));
  for (const variable of unwanted.sort((a, b) => byKey(b, a))) {
    const about = facts.filter((fact) => fact.variables.has(variable));
    if (variable.natural) about.push(Poly.atom(variable));
    const limits = about.map((fact) => fact.solveFor(variable)!);
    const lows = limits.filter(({ slope }) => isPositive(slope));
    const highs = limits.filter(({ slope }) => !isPositive(slope));
    if (lows.length * highs.length > about.length) continue;
    facts = facts.filter((fact) => !fact.variables.has(variable));
    for (const low of lows) {
      for (const high of highs) {
        const gap = tightened(high.root.minus(low.root));
        if (!gap.natural) facts.push(gap);
      }
    }
    facts = distinct(facts);
  }
  return facts;
}
