// Chooses the monomials of a template: those of what each call adds, times powers of what shrinks.
import { directionOf } from '../algebra/eliminate.ts';
import { bits, positivePart } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { distinct, Poly, variablesOf } from '../algebra/poly.ts';
import type { Atom, Variable } from '../algebra/poly.ts';
import type { Descent } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import { inInputs, isInvariant } from './substitution.ts';
import { atCall, isInput, pivotOf } from './system.ts';
import type { Claim, Inequality, Use } from './system.ts';

export interface Recipe {
  /** The greatest degree, where a logarithm counts as a little and an exponential as nothing. */
  readonly degree: number;
  /** Whether integers of unknown sign enter by their positive and negative parts. */
  readonly signless: boolean;
  /** Whether to leave out heights and maxima, for which counts and totals can stand. */
  readonly lean?: boolean;
  /** Factors that may each appear once: logarithms or exponentials. */
  readonly extras: (claim: Claim) => readonly Poly[];
}

const MOST_MONOMIALS = 120;

export class Monomials {
  /** The degree of what a single call adds. */
  readonly localDegree: number;
  /** Whether `signless` makes a difference, once some template has been made. */
  sawSignedInteger = false;
  private readonly seeds = new Map<Claim, Poly[]>();
  private readonly ranks = new Map<Claim, Poly[]>();
  private readonly images = new Map<Use, Map<string, Poly[]>>();
  private readonly firstOfShape = new Map<string, Atom>();

  constructor(
    private readonly recurrences: Recurrences,
    private readonly descent: Descent | undefined,
  ) {
    for (const claim of recurrences.claims) {
      for (const measure of [...this.normsOf(claim), ...(descent?.logarithms(claim.system) ?? [])])
        this.monomialsIn(measure, claim);
      const own = recurrences.inequalities.filter((each) => each.claim === claim);
      const locals = own.flatMap((each) => this.majorants(withoutHypotheses(each), each));
      this.seeds.set(
        claim,
        distinct([Poly.ONE, ...locals.flatMap((local) => this.monomialsIn(local, claim))]),
      );
    }
    this.localDegree = Math.max(...[...this.seeds.values()].flat().map(polynomialDegree));
  }

  template({ degree, signless, lean, extras }: Recipe): Map<Claim, Poly[]> | undefined {
    const { claims, inequalities, relevant } = this.recurrences;
    const pools = new Map(claims.map((claim) => [claim, new Map<string, Poly>()]));
    const add = (claim: Claim, monomial: Poly): void => {
      const pool = pools.get(claim)!;
      if (pool.has(monomial.key) || polynomialDegree(monomial) > degree || pool.size > MOST_MONOMIALS) return;
      const isLeftOut = (size: Variable): boolean =>
        !relevant.get(claim)!.has(size) || (lean === true && isDispensable(size, claim));
      if ([...monomial.variables].some(isLeftOut)) return;
      const signed = factorsOf(monomial).find((atom) => this.isSigned(atom, claim));
      this.sawSignedInteger ||= signed !== undefined;
      if (signed && signless) {
        const rest = without(monomial, signed);
        for (const part of this.partsOf(signed, claim)) add(claim, rest.times(part));
        return;
      }
      pool.set(monomial.key, monomial);
      for (const factor of factorsOf(monomial)) add(claim, without(monomial, factor));
      for (const rank of this.ranksOf(claim)) add(claim, monomial.times(rank));
    };
    for (const claim of claims) for (const seed of this.seeds.get(claim)!) add(claim, seed);

    // What a monomial becomes at a recursive call has to be in the caller's template too.
    const calls = inequalities.flatMap((inequality) =>
      inequality.uses.map((use) => ({ inequality, use, followed: new Set<Poly>() })),
    );
    const distinctCalls = calls.filter(
      ({ use }, i) =>
        !calls.slice(0, i).some((other) => other.use.call === use.call && other.use.claim === use.claim),
    );
    for (let round = 0; round <= claims.length; round++) {
      for (const { inequality, use, followed } of distinctCalls) {
        for (const monomial of [...pools.get(use.claim)!.values()].filter((each) => !followed.has(each))) {
          followed.add(monomial);
          const images = factorsOf(monomial).map((factor) => this.imageOf(factor, inequality, use));
          for (const product of products(images)) add(inequality.claim, product);
        }
      }
    }
    const extended = claims.map((claim): [Claim, Poly[]] => {
      const plain = [...pools.get(claim)!.values()];
      const more = extras(claim)
        .flatMap((extra) => this.monomialsIn(extra, claim, false))
        .filter((each) => !each.constant);
      const bare = plain.filter((monomial) => factorsOf(monomial).every(({ kind }) => kind !== 'power'));
      const multiples = bare.flatMap((monomial) => more.map((extra) => monomial.times(extra)));
      return [claim, distinct([...plain, ...multiples.filter((each) => polynomialDegree(each) <= degree)])];
    });
    return extended.every(([, pool]) => pool.length <= MOST_MONOMIALS) ? new Map(extended) : undefined;
  }

  private normsOf(claim: Claim): Poly[] {
    return this.descent?.norms(claim.system) ?? [];
  }

  /** The norms, and the relevant sizes that the recursion changes. */
  private ranksOf(claim: Claim): Poly[] {
    const known = this.ranks.get(claim);
    if (known) return known;
    const changing = [...this.recurrences.relevant.get(claim)!.keys()].filter(
      (input) => input.natural && input.role !== 'cost' && !input.side && !this.isConstant(input, claim),
    );
    const norms = this.normsOf(claim).flatMap((norm) => this.monomialsIn(norm, claim, false));
    const ranks = distinct([...norms, ...changing.map(Poly.atom)]).filter(
      (rank) => polynomialDegree(rank) > 0,
    );
    this.ranks.set(claim, ranks);
    return ranks;
  }

  private imageOf(factor: Atom, inequality: Inequality, use: Use): Poly[] {
    const known = this.images.get(use) ?? new Map<string, Poly[]>();
    this.images.set(use, known);
    if (known.has(factor.key)) return known.get(factor.key)!;
    const { claim } = inequality;
    const argument = atCall(Poly.atom(factor), use.call);
    const isDirect = [...argument.variables].every((variable) => isInput(variable, claim.system));
    // A norm is at most what it was, however the argument was computed.
    const isNorm = factor.kind !== 'variable' && this.normsOf(claim).some((norm) => norm.termAt(factor.key));
    const sides = factor.natural ? [argument] : [argument, argument.negated()];
    const nests =
      factor.kind !== 'variable' && depthOf(argument) > depthOf(Poly.atom(factor)) && use.claim === claim;
    const bounds =
      (isNorm && !isDirect) || nests
        ? [Poly.atom(factor)]
        : sides.flatMap((each) => this.majorants(each, inequality));
    // The logarithm of an accumulator is greatest in the last round.
    const [norm] = this.normsOf(claim);
    const grown =
      factor.kind === 'bits' && bounds[0]?.soleAtom?.kind === 'bits'
        ? bounds[0].soleAtom.operands[0].minus(factor.operands[0])
        : undefined;
    if (norm && factor.kind === 'bits' && grown?.natural && !grown.isZero)
      bounds.push(bits(factor.operands[0].plus(grown.times(norm))));
    known.set(factor.key, distinct(bounds.flatMap((bound) => this.monomialsIn(bound, claim, false))));
    return known.get(factor.key)!;
  }

  /** Bounds in the inputs by the first and by the last of each variable's limits: by `max` and by total. */
  private majorants(poly: Poly, inequality: Inequality): Poly[] {
    const { system } = inequality.claim;
    if ([...poly.variables].every((variable) => isInput(variable, system))) return [poly];
    const pivots = new Set([
      ...variablesOf(inequality.uses.map((use) => use.value)),
      ...[...poly.variables].filter((variable) => variable.role === 'coefficient'),
    ]);
    return [0, -1]
      .map((end) => inInputs(poly, inequality, undefined, (limits) => limits.at(end), pivots))
      .filter((bound) => bound !== undefined);
  }

  private monomialsIn(poly: Poly, claim: Claim, withOperands = true): Poly[] {
    const { system } = claim;
    const isOwn = (atom: Atom): boolean => [...atom.variables].every((variable) => isInput(variable, system));
    return poly.terms.flatMap(({ factors }) => {
      const choices = factors.map((atom) => {
        const isCapped = atom.kind === 'min' && atom.operands.some((operand) => operand.constant);
        if (isCapped) return [Poly.ONE];
        const whole = isOwn(atom) ? [Poly.atom(this.representative(atom, claim))] : [Poly.ONE];
        const isSelection =
          (atom.kind === 'max' || atom.kind === 'min') && atom.operands.every((each) => each.natural);
        const changes = [...atom.variables].some((variable) => !this.isConstant(variable, claim));
        if (!isSelection || !changes || !(withOperands || !isOwn(atom))) return whole;
        return [...whole, ...atom.operands.flatMap((operand) => this.monomialsIn(operand, claim))];
      });
      return products(choices);
    });
  }

  /** `max(i + 1, 0)`, `max(i + 2, 0)` and so on would never end; the first one met stands for them all. */
  private representative(atom: Atom, claim: Claim): Atom {
    if ([...atom.variables].every((variable) => this.isConstant(variable, claim))) return atom;
    const shape = shapeOf(atom);
    if (!this.firstOfShape.has(shape)) this.firstOfShape.set(shape, atom);
    return this.firstOfShape.get(shape)!;
  }

  private isConstant(input: Variable, claim: Claim): boolean {
    const own = this.recurrences.inequalities.filter((each) => each.claim === claim);
    return own.every((each) => isInvariant(input, each.uses));
  }

  private isSigned(atom: Atom, claim: Claim): boolean {
    return !atom.natural && !entails(this.descent?.assumptions.get(claim.system) ?? [], Poly.atom(atom));
  }

  private partsOf(atom: Atom, claim: Claim): Poly[] {
    const whole = Poly.atom(atom);
    const ways = [...atom.variables].flatMap((variable) => {
      const slope = directionOf(whole, variable) ?? 1;
      return [...(this.recurrences.relevant.get(claim)!.get(variable) ?? [1])].map((way) => way * slope);
    });
    return [...new Set(ways)]
      .flatMap((way) => this.monomialsIn(positivePart(whole.scaled(way)), claim, false))
      .filter((part) => part.natural);
  }
}

function isDispensable({ role, side }: Variable, { system }: Claim): boolean {
  return (
    role === 'height' ||
    (role === 'count' && side !== undefined && system.inputs.some((input) => input.isTotal))
  );
}

function polynomialDegree(monomial: Poly): number {
  return degreeOf(Poly.product(factorsOf(monomial).filter((atom) => atom.kind !== 'power')));
}

export function factorsOf(monomial: Poly): readonly Atom[] {
  return monomial.terms[0]?.factors ?? [];
}

/** Every way of multiplying one from each. */
function products(choices: readonly (readonly Poly[])[]): Poly[] {
  return choices.reduce<Poly[]>(
    (all, choice) => all.flatMap((a) => choice.map((b) => a.times(b))),
    [Poly.ONE],
  );
}

function depthOf(poly: Poly): number {
  const atoms = poly.terms.flatMap(({ factors }) => factors);
  return Math.max(
    0,
    ...atoms.map((atom) => (atom.kind === 'variable' ? 0 : 1 + Math.max(...atom.operands.map(depthOf)))),
  );
}

function without(monomial: Poly, factor: Atom): Poly {
  const factors = factorsOf(monomial);
  return Poly.product(factors.toSpliced(factors.indexOf(factor), 1));
}

function withoutHypotheses({ uses, value }: Inequality): Poly {
  const pivots = uses.map(pivotOf);
  return value.filter(({ factors }) => !pivots.some((pivot) => factors.includes(pivot)));
}

function shapeOf(atom: Atom): string {
  if (atom.kind === 'variable') return atom.key;
  const shapeOfPoly = (poly: Poly): string =>
    poly.terms
      .filter((term) => term.factors.length > 0)
      .map((term) => `${term.coefficient.s}${term.factors.map(shapeOf).join('*')}`)
      .sort()
      .join('+');
  return `${atom.kind}${atom.kind === 'power' ? atom.base.valueOf() : ''}(${atom.operands.map(shapeOfPoly).sort().join()})`;
}
