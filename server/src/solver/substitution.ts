// The cheapest guesses: put bounds into the inequalities, and take the greatest of what comes out.
import { boundAbove, limitsFrom } from '../algebra/eliminate.ts';
import { max, substitute, termwiseMax } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { distinct, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { proves, simplified } from '../algebra/prove.ts';
import type { Guess } from './checker.ts';
import type { Descent } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import { argumentFor, atCall, isInput, pivotOf } from './system.ts';
import type { Claim, Inequality, Use } from './system.ts';

const MOST_OPERANDS = 3;
const ROUNDS = 3;

/** Without recursion: the greatest of the paths' values, leaving out those that another covers. */
export function greatestPath({ claims, inequalities }: Recurrences): Guess {
  if (inequalities.length === 1) return new Map<Claim, Poly>().set(claims[0]!, inequalities[0]!.value);
  let groups = distinct(inequalities.map((each) => each.value))
    .sort((a, b) => degreeOf(a) - degreeOf(b))
    .map((value) => ({ value, covers: inequalities.filter((each) => each.value.key === value.key) }));
  for (const group of [...groups]) {
    const heir = groups.findLast(
      (other) =>
        other !== group && group.covers.every(({ facts, value }) => proves(facts, other.value.minus(value))),
    );
    if (!heir) continue;
    heir.covers.push(...group.covers);
    groups = groups.filter((other) => other !== group);
  }
  const values = groups.map((group) => group.value);
  const merged = values.length > MOST_OPERANDS ? termwiseMax(values) : undefined;
  return new Map([[claims[0]!, merged ?? (values.length > 0 ? max(...values) : Poly.ZERO)]]);
}

/** The commonest recurrence: one measure falls by one, and each call adds the same. */
export function summed({ claims, inequalities }: Recurrences, descent: Descent): Guess | undefined {
  const claim = claims[0]!;
  const norms = descent.norms(claim.system);
  if (claims.length > 1 || descent.unranked.length > 0) return undefined;
  const uses = ([] as Use[]).concat(...inequalities.map((each) => each.uses));
  // Where every round makes as many calls, and they share out a tree's nodes, its height is of no use.
  const branching = Math.max(...inequalities.map((each) => each.uses.length));
  const [norm, rival] = branching > 1 ? norms.filter((each) => !isHeight(each)) : norms;
  if (!norm || rival) return undefined;
  const locals: Poly[] = [];
  const bases: Poly[] = [];
  for (const { facts, uses: own, value } of inequalities) {
    const local = own.reduce((rest, use) => rest.minus(use.value), value);
    if (!local.natural || (own.length > 0 && own.length < branching)) return undefined;
    for (const variable of local.variables)
      if (!isInput(variable, claim.system) || !isInvariant(variable, uses)) return undefined;
    if (own.length === 0) {
      if (!entails(facts, norm.minus(1))) bases.push(local);
      else if (branching > 1) return undefined;
      continue;
    }
    const excess = simplified(
      own.reduce((rest, use) => rest.minus(atCall(norm, use.call)), norm.minus(1)),
      facts,
    );
    if (!excess.isZero && !(branching > 1 && entails(facts, excess) && entails(facts, excess.negated())))
      return undefined;
    locals.push(local);
  }
  if (bases.length === 0) return undefined;
  const base = termwiseMax(bases)!;
  const rate = termwiseMax(locals)!.plus(base.scaled(Math.max(branching - 1, 0)));
  return new Map<Claim, Poly>().set(claim, rate.times(norm).plus(base));
}

function isHeight({ soleAtom }: Poly): boolean {
  return soleAtom?.kind === 'variable' && soleAtom.role === 'height';
}

/** Iterates from the base cases, which soon settles where a value is only passed along or selected. */
export function* iterated(recurrences: Recurrences): Generator<Guess> {
  for (const inInvariants of [false, true]) {
    let guess: Guess | undefined = new Map();
    for (let round = 0; guess && round < ROUNDS + recurrences.claims.length; round++) {
      const next = unfolded(recurrences, guess, inInvariants);
      if (
        next &&
        recurrences.claims.every(
          (claim) => next.has(claim) && next.get(claim)!.key === guess!.get(claim)?.key,
        )
      ) {
        yield next;
        return;
      }
      guess = next;
    }
  }
}

/** That the recursion never passes its base cases, as a product of naturals never falls below one. */
export function* baseCases(recurrences: Recurrences): Generator<Guess> {
  const guess = unfolded(recurrences, new Map(), false);
  if (guess?.size === recurrences.claims.length) yield guess;
}

/** `inInvariants`: an input that changes gives way to the limit that a test puts on it, if there is one. */
function unfolded({ inequalities }: Recurrences, guess: Guess, inInvariants: boolean): Guess | undefined {
  const next = new Map(guess);
  for (const inequality of inequalities) {
    if (!inequality.uses.every((use) => guess.has(use.claim))) continue;
    const isKept = (input: Variable): boolean => isInvariant(input, inequality.uses);
    const value = valueUnder(inequality, guess);
    const bound = (inInvariants && inInputs(value, inequality, isKept)) || inInputs(value, inequality);
    if (!bound) return undefined;
    next.set(inequality.claim, max(bound, next.get(inequality.claim) ?? bound));
  }
  return next;
}

/** The inequality's value, with every recursive call at the most that its formula allows. */
export function valueUnder(
  { uses, value }: Inequality,
  formulas: Guess,
  formulaAt = (use: Use): Poly => atCall(formulas.get(use.claim)!, use.call),
): Poly {
  const pivots = new Map<Variable, Poly>();
  for (const use of uses) {
    const pivot = pivotOf(use);
    const solved = substitute(formulaAt(use), pivots).minus(use.value).solveFor(pivot);
    if (solved && !pivots.has(pivot)) pivots.set(pivot, solved.root);
  }
  return substitute(value, pivots);
}

/** An upper bound in the claim's inputs, from the inequality's facts. */
export function inInputs(
  poly: Poly,
  { claim, facts }: Inequality,
  isKept: (input: Variable) => boolean = () => true,
  choose: (limits: Poly[]) => Poly | undefined = (limits) => limits[0],
  also: ReadonlySet<Variable> = new Set(),
): Poly | undefined {
  const keeps = (variable: Variable): boolean =>
    also.has(variable) || (isInput(variable, claim.system) && isKept(variable));
  const limit = (variable: Variable, direction: 1 | -1): Poly | undefined =>
    choose(limitsFrom(facts, variable, direction, keeps));
  const bound = boundAbove(poly, { facts, keeps, limit });
  return bound instanceof Poly ? bound : undefined;
}

export function isInvariant(input: Variable, uses: readonly Use[]): boolean {
  return uses.every(({ call }) => argumentFor(input, call)?.soleAtom === input);
}
