// Growth classes: what is left of a formula without its constants, cost symbols and smaller terms.
import { alternatives, evaluate, extremum } from './functions.ts';
import { byKey, distinct, isPositive, monomialKey, Poly } from './poly.ts';
import type { Atom, Term, Variable } from './poly.ts';

/** What a logarithm adds to a degree. */
export const LOGARITHM = 1 / 64;
const EXPONENTIAL = 1000;

/** A rough order on growth, for choosing between formulas. */
export function degreeOf(poly: Poly): number {
  let greatest = 0;
  for (const { factors } of poly.terms) {
    greatest = Math.max(
      greatest,
      factors.reduce((sum, atom) => sum + atomDegree(atom), 0),
    );
  }
  return greatest;
}

/** Its value where every structure has a thousand elements, each of that size. */
export function atEvenSizes(formula: Poly): number {
  return evaluate(formula, ({ role, isTotal }) => (role === 'cost' ? 0 : isTotal ? 1e6 : 1e3));
}

function atomDegree(atom: Atom): number {
  if (atom.kind === 'variable') return atom.role === 'cost' || atom.role === 'coefficient' ? 0 : 1;
  const degree = (atom.kind === 'min' ? Math.min : Math.max)(...atom.operands.map(degreeOf));
  if (degree === 0 || atom.kind === 'max' || atom.kind === 'min') return degree;
  return atom.kind === 'bits' ? LOGARITHM : EXPONENTIAL;
}

/** A product of factors, each of which is a size, a difference of sizes, or a function of such. */
export type Growth = readonly Atom[];

export interface GrowthOptions {
  /** The variable that stands for this one, as a tree does for each of its counts. A cost is left out. */
  readonly standIn: (variable: Variable) => Variable;
  /** Whether the first size never passes the second. */
  readonly isWithin: (small: Variable, large: Variable) => boolean;
}

/** The leading terms; none for a constant. */
export function growthOf(poly: Poly, options: GrowthOptions): Growth[] {
  const all = distinct(
    withDistances(termsOf(poly, options)).map((factors) => Poly.fromTerms([{ coefficient: ONE, factors }])),
  );
  let leading = all.map((each) => each.terms[0]!.factors).filter((factors) => factors.length > 0);
  for (const growth of leading) {
    const others = leading.filter((other) => other !== growth);
    if (others.some((other) => isDominated(growth, other, options))) leading = others;
  }
  return leading;
}

/** Whether the first formula is at most a multiple of the second, once all sizes are large. */
export function growsWithin(poly: Poly, limit: Poly, options: GrowthOptions): boolean {
  const limits = growthOf(limit, options);
  return growthOf(poly, options).every((growth) =>
    limits.some((other) => isDominated(growth, other, options)),
  );
}

function asPoly(growths: readonly Growth[]): Poly {
  return growths.length === 0 ? Poly.ONE : Poly.sum(growths.map((factors) => Poly.product(factors)));
}

const ONE = Poly.ONE.constantTerm;

function termsOf(poly: Poly, options: GrowthOptions): Growth[] {
  const isSubtracted = ({ coefficient, factors }: Term): boolean =>
    !isPositive(coefficient) && factors.some(({ natural }) => !natural);
  if (poly.terms.some(isSubtracted)) {
    // `hi − lo` grows as a whole: neither end says much.
    if (poly.linear) return [[difference(poly.filter((term) => term.factors.length > 0))]];
    const subtracted = poly.terms.filter(isSubtracted).flatMap(({ factors }) => factors);
    const ways = alternatives('max', poly, (atom) => !atom.natural && subtracted.includes(atom));
    if (ways.length > 1) return ways.flatMap((way) => termsOf(way, options));
  }
  return poly.terms.flatMap(({ coefficient, factors }) => {
    const signed = factors.filter(({ natural }) => !natural);
    if (signed.length === 0 && !isPositive(coefficient)) return [];
    // Two factors that fall below zero make a product that rises.
    const sidesOf = (atom: Atom): Growth[] => [
      ...(atom.natural || signed.length > 1 || isPositive(coefficient) ? factorsOf(atom, options) : []),
      ...(!atom.natural && (signed.length > 1 || !isPositive(coefficient)) ? fallOf(atom, options) : []),
    ];
    return factors.reduce<Growth[]>(
      (products, atom) => {
        const sides = distinctGrowths(sidesOf(atom));
        return products.flatMap((a) => sides.map((b) => sorted([...a, ...b])));
      },
      [[]],
    );
  });
}

function distinctGrowths(growths: Growth[]): Growth[] {
  return growths.length < 2
    ? growths
    : [...new Map(growths.map((each) => [monomialKey(each), each])).values()];
}

/** How far below zero it can go. An integer in a class stands for its magnitude. */
function fallOf(atom: Atom, options: GrowthOptions): Growth[] {
  if (atom.kind !== 'max' && atom.kind !== 'min') return factorsOf(atom, options);
  const negations = atom.operands.map((operand) => operand.negated());
  return [[], ...termsOf(extremum(atom.kind === 'max' ? 'min' : 'max', negations), options)];
}

function factorsOf(atom: Atom, options: GrowthOptions): Growth[] {
  if (atom.kind === 'variable') {
    const size = options.standIn(atom);
    return size.role === 'cost' ? [[]] : [[size]];
  }
  const operands = atom.operands.map((operand) => growthOf(operand, options));
  if (atom.kind === 'max') return [[], ...operands.flat()];
  if (operands.some((leading) => leading.length === 0)) return [[]];
  if (atom.kind === 'power') return [[rebuilt(atom, [exponentOf(atom.operands[0])])]];
  if (atom.kind === 'bits') {
    const exponents = operands[0]!
      .flat()
      .flatMap((each) => (each.kind === 'power' ? termsOf(each.operands[0], options) : []));
    const sizes = operands[0]!.flat().filter((each) => each.kind !== 'power');
    return [...exponents, ...sizes.map((size) => [rebuilt(atom, [Poly.atom(size)])])];
  }
  const sums = distinct(operands.map(asPoly)).sort(byKey);
  const least = sums.find((sum) => sums.every((other) => growsWithin(sum, other, options)));
  return least ? growthOf(least, options) : [[rebuilt(atom, sums)]];
}

/** Without the constants, which only scale an exponential. */
function exponentOf(poly: Poly): Poly {
  const parts = poly.terms
    .filter((term) => term.factors.length > 0)
    .map((term) => {
      const [atom, other] = term.factors;
      const varying =
        !other && atom?.kind === 'max' ? atom.operands.filter((operand) => !operand.constant) : [];
      return varying.length === 1 ? exponentOf(varying[0]!).scaled(term.coefficient) : Poly.fromTerms([term]);
    });
  return Poly.sum(parts);
}

/** A `max` of one operand stands for the operand as one size. */
function difference(poly: Poly): Atom {
  const [first] = poly.terms;
  if (poly.terms.length === 1) return first!.factors[0]!;
  const whole = poly.scaled(first!.coefficient.abs().inverse());
  return {
    kind: 'max',
    operands: [whole],
    key: `~(${whole.key})`,
    natural: true,
    integral: false,
    variables: whole.variables,
  };
}

/** `a − b` and `b − a` in one formula are the distance between the two, whichever is greater. */
function withDistances(growths: readonly Growth[]): Growth[] {
  const sides = growths
    .flat()
    .flatMap((atom) => (atom.kind === 'max' && atom.operands.length === 1 ? atom.operands : []));
  const widened = (atom: Atom): Atom => {
    const opposite = atom.kind === 'max' && sides.find((side) => side.plus(atom.operands[0]!).isZero);
    return opposite ? rebuilt(atom, [atom.operands[0]!, opposite].sort(byKey)) : atom;
  };
  return growths.map((growth) => sorted(growth.map(widened)));
}

function rebuilt(atom: Exclude<Atom, Variable>, operands: readonly Poly[]): Atom {
  const key = `~${atom.kind}${atom.kind === 'power' ? atom.base.valueOf() : ''}(${operands.map((each) => each.key).join()})`;
  return { ...atom, operands, key } as Atom;
}

function sorted(factors: Atom[]): Atom[] {
  return factors.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
}

function isDominated(small: Growth, large: Growth, options: GrowthOptions): boolean {
  const [factor, ...rest] = small.toSorted((a, b) => atomDegree(b) - atomDegree(a));
  if (!factor) return true;
  if (factor.kind === 'min' && !large.some((atom) => atom.key === factor.key)) {
    return factor.operands.some((operand) =>
      growthOf(operand, options).every((growth) => isDominated([...growth, ...rest], large, options)),
    );
  }
  return large.some((atom, i) => {
    const margin = marginOver(atom, factor, options);
    // What outgrows a factor by a whole class, as `n` does `log n`, can cover more of them.
    const isSpent =
      margin === 'equal' ||
      (margin === 'wide' && atom.kind !== 'power' && rest.some((each) => each.kind !== 'bits'));
    return margin !== undefined && isDominated(rest, isSpent ? large.toSpliced(i, 1) : large, options);
  });
}

function marginOver(large: Atom, small: Atom, options: GrowthOptions): 'equal' | 'wide' | undefined {
  const isSideOf =
    large.kind === 'max' &&
    small.kind === 'max' &&
    small.operands.every((side) => large.operands.some(({ key }) => key === side.key));
  if (large.key === small.key || isSideOf) return 'equal';
  if (small.kind === 'variable' && large.kind === 'variable')
    return options.isWithin(small, large) ? 'equal' : undefined;
  const within = (a: Poly, b: Poly): boolean => growsWithin(a, b, options);
  if (small.kind === 'power') {
    if (
      large.kind !== 'power' ||
      small.base.gt(large.base) ||
      small.operands[0].key !== large.operands[0].key
    )
      return undefined;
    return small.base.lt(large.base) ? 'wide' : 'equal';
  }
  if (large.kind === 'power') return within(Poly.atom(small), large.operands[0]) ? 'wide' : undefined;
  if (small.kind !== 'bits') return undefined;
  if (large.kind === 'bits') return within(small.operands[0], large.operands[0]) ? 'equal' : undefined;
  return within(small.operands[0], Poly.atom(large)) ? 'wide' : undefined;
}
