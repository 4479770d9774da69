// Which templates to try, in order of growth. Every one that fails costs a linear program.
import Fraction from 'fraction.js';
import { power } from '../algebra/functions.ts';
import { LOGARITHM } from '../algebra/growth.ts';
import { Poly } from '../algebra/poly.ts';
import type { Descent } from './descent.ts';
import type { Recipe } from './monomials.ts';
import type { Recurrences } from './recurrences.ts';
import { inInputs } from './substitution.ts';
import { atCall, pivotOf } from './system.ts';
import type { Claim, Inequality, Use } from './system.ts';

type Plan = Omit<Recipe, 'signless'>;

/** Simple fractions just above the roots that come up: 13/8 is for Fibonacci's 1.618. */
const BASES = [
  ...['5/4', '4/3', '3/2', '13/8', '7/4', '15/8', '2', '5/2'].map((text) => new Fraction(text)),
  ...Array.from({ length: 14 }, (_, i) => new Fraction(i + 3)),
];

/** Beyond this, heights in a polynomial template make its linear program too large. */
const MOST_CALLS_WITH_HEIGHTS = 4;

export function* recipes(
  recurrences: Recurrences,
  descent: Descent | undefined,
  localDegree: number,
  mostDegree: number,
): Generator<Plan> {
  const { claims, inequalities } = recurrences;
  const { objective, system } = claims[0]!;
  const lowest = Math.floor(localDegree);
  const ownLogarithms = localDegree - lowest + LOGARITHM / 2;
  const isRanked = descent?.unranked.length === 0;
  // Bounds on integers and lower bounds are seldom needed, and seldom there.
  const isWanted = objective.natural && (isRanked || system.cycle.length > 1);
  const logarithms = (claim: Claim): Poly[] => descent?.logarithms(claim.system) ?? [];
  const halves = isRanked && logarithms(claims[0]!).length > 0;

  const mayExplode = descent && mostDegree === Infinity && (isRanked || isWanted);
  const growth = mayExplode ? exponentialGrowth(recurrences, descent) : undefined;
  const exponentials = (growth && (isWanted || growth.isCertain) ? [lowest, lowest + 1] : []).map(
    (degree) => ({
      degree: degree + ownLogarithms,
      extras: (claim: Claim) => descent!.depths(claim.system).map((depth) => power(growth!.base, depth)),
    }),
  );
  if (growth?.isCertain) yield* exponentials;

  const rise = !isWanted || growth?.isCertain ? 1 : halves || !growth ? 3 : 2;
  const highest = Math.min(
    mostDegree,
    lowest + (claims.length > 2 ? Math.min(rise, 2) : rise) + Number(isRanked && !isWanted && !growth),
  );
  const addsUp =
    [...objective.variables].every(({ role, side }) => role !== 'height' && !side) &&
    system.combine === 'sum';
  const branches =
    system.cycle.length > 1 ||
    inequalities.some(
      ({ uses, value }) => uses.filter((use) => value.variables.has(pivotOf(use))).length > 1,
    );
  const callCount = new Set(inequalities.flatMap(({ uses }) => uses.map(({ call }) => call))).size;
  for (let degree = lowest; degree <= highest; degree++) {
    const lean = addsUp && branches && (degree === 1 || callCount > MOST_CALLS_WITH_HEIGHTS);
    if (degree > 0 || ownLogarithms > LOGARITHM)
      yield { degree: degree + ownLogarithms, lean, extras: () => [] };
    const isWorthALogarithm =
      halves && degree <= Math.min(lowest + 1, highest - 1) && (degree > 0 || !branches);
    if (isWorthALogarithm) yield { degree: degree + ownLogarithms + LOGARITHM, extras: logarithms };
  }
  if (!growth?.isCertain) yield* exponentials;
}

interface Growth {
  readonly base: Fraction;
  /** The calls multiply while their distance falls only by a constant, so no polynomial will do. */
  readonly isCertain: boolean;
}

/** What branching calls, or an argument that is multiplied, can cause. */
function exponentialGrowth(
  { claims, inequalities, relevant }: Recurrences,
  descent: Descent,
): Growth | undefined {
  const strideOf = ({ claim, call }: Use, inequality: Inequality): number | undefined => {
    const [depth] = descent.depths(claim.system);
    const clamp = depth!.soleAtom;
    const distance = clamp?.kind === 'max' ? clamp.operands.find((each) => !each.isZero)! : depth!;
    const stride =
      claim === inequality.claim ? distance.minus(atCall(distance, call)).constant?.valueOf() : undefined;
    return stride && stride > 0 ? stride : undefined;
  };
  const multiplierOf = ({ claim, call }: Use, inequality: Inequality): number => {
    const steering = Poly.sum(descent.norms(claim.system)).variables;
    const slopes = call.callee.inputs.map((input, i) => {
      const matters = relevant.get(claim)!.has(input) && !steering.has(input);
      return (
        (matters && inInputs(call.arguments[i]!, inequality)?.splitBy(input)?.slope.constant?.valueOf()) || 1
      );
    });
    return Math.max(1, ...slopes);
  };
  const paths = inequalities.map((inequality) =>
    inequality.uses.map((use) => ({
      weight:
        Math.abs(inequality.value.splitBy(pivotOf(use))?.slope.constant?.valueOf() ?? 1) *
        multiplierOf(use, inequality),
      stride: strideOf(use, inequality),
    })),
  );
  const outgrows = (calls: (typeof paths)[number], base: number): boolean =>
    calls.reduce((sum, { weight, stride = 1 }) => sum + weight / base ** stride, 0) > 1 + 1e-9;
  const isCoupled = claims.length > 1 && paths.some((calls) => calls.length > 1);
  if (!isCoupled && !paths.some((calls) => outgrows(calls, 1))) return undefined;
  const base = BASES.find((each) => !paths.some((calls) => outgrows(calls, each.valueOf())));
  const isUpper = claims[0]!.objective.terms.every(({ coefficient }) => coefficient.s > 0n);
  const isCertain =
    isUpper &&
    paths.some((calls) =>
      outgrows(
        calls.filter(({ stride }) => stride),
        1,
      ),
    );
  return base && { base, isCertain };
}
