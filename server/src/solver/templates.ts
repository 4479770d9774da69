// Guesses by linear programming: a template has an unknown coefficient for each monomial, and the least
// coefficients that satisfy the inequalities are the guess. Templates are tried in order of growth.

import { casesOf } from '../algebra/cases.ts';
import { certificateSearch } from '../algebra/certificate.ts';
import { replaceAtoms, substitute } from '../algebra/functions.ts';

import { isUnknown, LinearProgram } from '../algebra/linear-program.ts';
import { connectedTo, mentionsAny, projected } from '../algebra/linear.ts';
import { atomsOf, isPositive, newVariable, Poly } from '../algebra/poly.ts';
import type { Atom, Summand, Variable } from '../algebra/poly.ts';
import type { Guess } from './checker.ts';
import type { Descent } from './descent.ts';
import { Monomials } from './monomials.ts';
import { recipes } from './recipes.ts';
import type { Recurrences } from './recurrences.ts';
import { inInputs, valueUnder } from './substitution.ts';
import { atCall, isInput, pivotOf } from './system.ts';
import type { Claim, Inequality, Use } from './system.ts';

/** A guess, with values for the unknown coefficients that the objectives had in them. */
export interface Fitted {
  readonly guess: Guess;
  readonly coefficients: ReadonlyMap<Variable, Poly>;
}

/** The size at which templates are compared. */
const TYPICAL_SIZE = 200;

export function* fitted(
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree = Infinity,
): Generator<Fitted> {
  if (!recurrences.inequalities.every(isLinearInHypotheses)) return;
  const monomials = new Monomials(recurrences, descent);
  const threaded = threadedInputs(recurrences);
  for (const { degree, lean, extras } of recipes(recurrences, descent, monomials.localDegree, mostDegree)) {
    for (const signless of [false, true]) {
      const template =
        (!signless || monomials.sawSignedInteger) && monomials.template({ degree, lean, extras, signless });
      if (!template) continue;
      for (const carried of threaded.size > 0 ? [1, 0] : [0]) {
        const found = fit(recurrences, template, threaded, carried);
        if (!found) continue;
        const rounder = rounded(found.guess);
        if (rounder) yield { ...found, guess: rounder };
        yield found;
      }
    }
  }
}

/** A logarithm or an irrational base is an estimate anyway, and not worth coefficients such as 128/65. */
function rounded(guess: Guess): Guess | undefined {
  const formulas = [...guess.values()];
  const terms = formulas.flatMap((formula) => formula.terms);
  const isEstimate = atomsOf(formulas).some(
    (atom) => atom.kind === 'bits' || (atom.kind === 'power' && atom.base.d > 1n),
  );
  if (!isEstimate || terms.every(({ coefficient }) => coefficient.d <= 2n)) return undefined;
  const outwards = ({ coefficient, factors }: Summand): Summand => ({
    coefficient: coefficient.abs().ceil().mul(coefficient.s),
    factors,
  });
  return new Map([...guess].map(([claim, formula]) => [claim, Poly.fromTerms(formula.terms.map(outwards))]));
}

function isLinearInHypotheses({ uses, value }: Inequality): boolean {
  const pivots = new Set(uses.map(pivotOf));
  return [...withoutSelections(value, pivots).terms].every(({ factors }) => {
    const varying = factors.filter((atom) => mentionsAny(Poly.atom(atom), pivots));
    return varying.length === 0 || (varying.length === 1 && varying[0]!.kind === 'variable');
  });
}

/** A `min` is at most any of its operands, and a `max` that could not be split at most their sum. */
function withoutSelections(poly: Poly, pivots: ReadonlySet<Variable>): Poly {
  return replaceAtoms(poly, (atom) => {
    if ((atom.kind !== 'min' && atom.kind !== 'max') || !mentionsAny(Poly.atom(atom), pivots))
      return undefined;
    const operands =
      atom.kind === 'max' ? atom.operands : [atom.operands.find((each) => mentionsAny(each, pivots))!];
    return withoutSelections(Poly.sum(operands), pivots);
  });
}

/** An argument as a bound in inputs and in earlier recursive calls' results, if it has any of the latter. */
function threadedArgument(argument: Poly, inequality: Inequality): Poly | undefined {
  const pivots = new Set(inequality.uses.map(pivotOf));
  const { system } = inequality.claim;
  if ([...argument.variables].every((variable) => isInput(variable, system))) return undefined;
  const bound = inInputs(argument, inequality, undefined, undefined, pivots);
  return bound && mentionsAny(bound, pivots) ? withoutSelections(bound, pivots) : undefined;
}

/** Inputs that are given one call's result in another. Their coefficient is fixed, to keep the program linear. */
function threadedInputs({ inequalities, relevant }: Recurrences): Set<Variable> {
  const threaded = new Set<Variable>();
  for (const inequality of inequalities.filter((each) => each.uses.length > 1)) {
    for (const { call, claim } of inequality.uses) {
      call.callee.inputs.forEach((input, i) => {
        if (relevant.get(claim)!.has(input) && threadedArgument(call.arguments[i]!, inequality))
          threaded.add(input);
      });
    }
  }
  return threaded;
}

function fit(
  { claims, inequalities, relevant }: Recurrences,
  template: ReadonlyMap<Claim, readonly Poly[]>,
  threaded: ReadonlySet<Variable>,
  carried: number,
): Fitted | undefined {
  const program = new LinearProgram();
  const weights = new Map<Variable, number>();
  const formulas = new Map<Claim, Poly>();
  for (const claim of claims) {
    const importance = claim === claims[0] ? 1 : 0.01;
    const terms = template
      .get(claim)!
      .filter((monomial) => !mentionsAny(monomial, threaded))
      .map((monomial) => {
        const unknown = newVariable({ role: 'coefficient' }, false);
        weights.set(unknown, importance * weightOf(monomial));
        return monomial.times(Poly.atom(unknown));
      });
    const sign = claim.objective.terms.every((term) => isPositive(term.coefficient)) ? carried : -carried;
    const fixed = [...relevant.get(claim)!.keys()].filter((input) => threaded.has(input));
    formulas.set(claim, Poly.sum([...terms, ...fixed.map((input) => Poly.atom(input).scaled(sign))]));
    // A refund is worth having, but never worth a steeper bound.
    for (const { factors } of claim.objective.terms) {
      const refund = factors.find(isUnknown);
      const output = Poly.product(factors.filter((atom) => atom !== refund));
      if (refund) weights.set(refund, -0.05 * importance * weightOf(output));
    }
  }

  const required = new Set<string>();
  for (const inequality of inequalities) {
    const pivots = new Set(inequality.uses.map(pivotOf));
    const formulaAt = ({ claim, call }: Use): Poly => {
      const bounded = call.arguments.map((argument, i) =>
        threaded.has(call.callee.inputs[i]!)
          ? (threadedArgument(argument, inequality) ?? argument)
          : argument,
      );
      return atCall(formulas.get(claim)!, { ...call, arguments: bounded });
    };
    const value = valueUnder(
      { ...inequality, value: withoutSelections(inequality.value, pivots) },
      formulas,
      formulaAt,
    );
    const goal = formulas.get(inequality.claim)!.minus(value);
    if (atomsOf([goal]).some((atom) => atom.kind !== 'variable' && [...atom.variables].some(isUnknown)))
      return undefined;
    const known = inequality.facts.filter((fact) => !mentionsAny(fact, pivots));
    const facts = projected(connectedTo(goal.variables, known), goal.variables);
    const key = [goal, ...facts].map((poly) => poly.key).join(';');
    if (required.has(key)) continue;
    required.add(key);
    for (const each of casesOf({ facts, goal })) program.require(certificateSearch(each));
  }
  const coefficients = program.minimise(weights);
  if (!coefficients) return undefined;
  return {
    coefficients,
    guess: new Map(claims.map((claim) => [claim, substitute(formulas.get(claim)!, coefficients)])),
  };
}

/** About the polynomial's value at typical sizes, so that the least weighted sum is the least bound. */
function weightOf(poly: Poly): number {
  let sum = 0;
  for (const { coefficient, factors } of poly.terms) {
    const product = factors.reduce((weight, atom) => weight * atomWeight(atom), coefficient.valueOf());
    sum += product < 0 && factors.length > 0 ? product / 4 : product;
  }
  return sum;
}

function atomWeight(atom: Atom): number {
  if (atom.kind === 'variable')
    return (
      TYPICAL_SIZE * (atom.isTotal ? 10 : atom.role === 'height' ? 0.2 : atom.role === 'cost' ? 0.05 : 1)
    );
  const operands = atom.operands.map(weightOf);
  switch (atom.kind) {
    case 'max':
      return 1.01 * Math.max(...operands, ...operands.map((weight) => -3 * weight));
    case 'min':
      return 0.3 * Math.max(Math.min(...operands), 1);
    case 'bits':
      return 8;
    case 'power':
      return 50 * atom.base.valueOf() * Math.max(operands[0]!, TYPICAL_SIZE / 10);
  }
}
