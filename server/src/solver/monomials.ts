// Chooses the monomials of a template: those of what each call adds, times powers of what shrinks.
import { directionOf } from '../algebra/eliminate.ts';
import { positivePart } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { distinct, Poly, variablesOf } from '../algebra/poly.ts';
import type { Atom, Variable } from '../algebra/poly.ts';
import type { Descent } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import { inInputs, isInvariant } from './substitution.ts';
import { atCall, pivotOf } from './system.ts';
import type { Claim, Inequality } from './system.ts';

export interface Recipe {
  /** The greatest degree, where a logarithm counts as a little and an exponential as nothing. */
  readonly degree: number;
  /** Whether integers of unknown sign enter by their positive and negative parts. */
  readonly signless: boolean;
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
  private readonly firstOfShape = new Map<string, Atom>();

  constructor(
    private readonly recurrences: Recurrences,
    private readonly descent: Descent | undefined,
  ) {
    for (const claim of recurrences.claims) {
      for (const norm of this.normsOf(claim)) this.monomialsIn(norm, claim);
      const own = recurrences.inequalities.filter((each) => each.claim === claim);
      const locals = own.flatMap((each) => this.majorants(withoutHypotheses(each), each));
      this.seeds.set(
        claim,
        distinct([Poly.ONE, ...locals.flatMap((local) => this.monomialsIn(local, claim))]),
      );
    }
    this.localDegree = Math.max(...[...this.seeds.values()].flat().map(polynomialDegree));
  }

  template({ degree, signless, extras }: Recipe): Map<Claim, Poly[]> | undefined {
    const { claims, inequalities } = this.recurrences;
    const pools = new Map(claims.map((claim) => [claim, new Map<string, Poly>()]));
    const add = (claim: Claim, monomial: Poly): void => {
      const pool = pools.get(claim)!;
      if (pool.has(monomial.key) || polynomialDegree(monomial) > degree || pool.size > MOST_MONOMIALS) return;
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
    const followed = new Set<string>();
    for (let round = 0; round <= claims.length; round++) {
      inequalities.forEach((inequality, index) => {
        inequality.uses.forEach((use, position) => {
          for (const monomial of [...pools.get(use.claim)!.values()]) {
            const key = `${index} ${position} ${monomial.key}`;
            const isKnown = use.claim === inequality.claim && factorsOf(monomial).length > 1;
            if (followed.has(key)) continue;
            followed.add(key);
            const images = factorsOf(monomial).map((factor) => this.imageOf(factor, inequality, position));
            if (
              isKnown &&
              images.every((image, i) =>
                image.every(
                  (each) => each === Poly.ONE || each.soleAtom?.key === factorsOf(monomial)[i]!.key,
                ),
              )
            )
              continue;
            const products = images.reduce(
              (all, image) => all.flatMap((a) => image.map((b) => a.times(b))),
              [Poly.ONE],
            );
            for (const product of products) add(inequality.claim, product);
          }
        });
      });
    }
    const extended = claims.map((claim): [Claim, Poly[]] => {
      const plain = [...pools.get(claim)!.values()];
      const more = extras(claim)
        .flatMap((extra) => this.monomialsIn(extra, claim, false))
        .filter((each) => !each.constant);
      const products = plain.flatMap((monomial) => more.map((extra) => monomial.times(extra)));
      return [claim, distinct([...plain, ...products.filter((each) => polynomialDegree(each) <= degree)])];
    });
    return extended.every(([, pool]) => pool.length <= MOST_MONOMIALS) ? new Map(extended) : undefined;
  }

  private normsOf(claim: Claim): Poly[] {
    return this.descent?.norms(claim.system) ?? [];
  }

  private readonly ranks = new Map<Claim, Poly[]>();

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

  private readonly images = new Map<string, Poly[]>();

  private imageOf(factor: Atom, inequality: Inequality, position: number): Poly[] {
    const key = `${this.recurrences.inequalities.indexOf(inequality)} ${position} ${factor.key}`;
    const known = this.images.get(key);
    if (known) return known;
    const argument = atCall(Poly.atom(factor), inequality.uses[position]!.call);
    const bounds = [argument, ...(factor.natural ? [] : [argument.negated()])].flatMap((each) =>
      this.majorants(each, inequality),
    );
    const image = distinct(bounds.flatMap((bound) => this.monomialsIn(bound, inequality.claim, false)));
    this.images.set(
      key,
      image.map((each) => (each.constant ? Poly.ONE : each)),
    );
    return this.images.get(key)!;
  }

  /** Bounds in the inputs by the first and by the last of each variable's limits: by `max` and by total. */
  private majorants(poly: Poly, inequality: Inequality): Poly[] {
    const { inputs } = inequality.claim.system;
    if ([...poly.variables].every((variable) => inputs.includes(variable))) return [poly];
    const pivots = new Set([
      ...variablesOf(inequality.uses.map((use) => use.value)),
      ...[...poly.variables].filter((variable) => variable.role === 'coefficient'),
    ]);
    return [0, -1]
      .map((end) => inInputs(poly, inequality, undefined, (limits) => limits.at(end), pivots))
      .filter((bound) => bound !== undefined);
  }

  private monomialsIn(poly: Poly, claim: Claim, withOperands = true): Poly[] {
    const { inputs } = claim.system;
    const isOwn = (atom: Atom): boolean => [...atom.variables].every((variable) => inputs.includes(variable));
    return [...poly.terms.values()].flatMap(({ factors }) => {
      const choices = factors.map((atom) => {
        const whole = isOwn(atom) ? [Poly.atom(this.representative(atom, claim))] : [Poly.ONE];
        const isSelection =
          (atom.kind === 'max' || atom.kind === 'min') && atom.operands.every((each) => each.natural);
        const changes = [...atom.variables].some((variable) => !this.isConstant(variable, claim));
        if (!isSelection || !changes || !(withOperands || !isOwn(atom))) return whole;
        return [...whole, ...atom.operands.flatMap((operand) => this.monomialsIn(operand, claim))];
      });
      return choices.reduce((all, choice) => all.flatMap((a) => choice.map((b) => a.times(b))), [Poly.ONE]);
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

export function polynomialDegree(monomial: Poly): number {
  return degreeOf(Poly.product(factorsOf(monomial).filter((atom) => atom.kind !== 'power')));
}

export function factorsOf(monomial: Poly): readonly Atom[] {
  return [...monomial.terms.values()][0]?.factors ?? [];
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
    [...poly.terms.values()]
      .filter((term) => term.factors.length > 0)
      .map((term) => `${term.coefficient.s}${term.factors.map(shapeOf).join('*')}`)
      .sort()
      .join('+');
  return `${atom.kind}${atom.kind === 'power' ? atom.base.valueOf() : ''}(${atom.operands.map(shapeOfPoly).sort().join()})`;
}
