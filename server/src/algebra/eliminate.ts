// Bounds a polynomial from above by one without certain variables, putting in their limits.
import { extremum, max, positivePart, replaceAtom, withOperands } from './functions.ts';
import { entails } from './linear.ts';
import { atomsOf, isNaturalProduct, isPositive, newVariable, Poly, youngest } from './poly.ts';
import type { Atom, Term, Variable } from './poly.ts';
import { proves } from './prove.ts';

/** Up or down. */
export type Direction = 1 | -1;

export interface Limits {
  readonly facts: readonly Poly[];
  keeps(variable: Variable): boolean;
  /** A bound on the variable in that direction, in variables that are older or kept. */
  limit(variable: Variable, direction: Direction): Poly | undefined;
  /** A chance to bound several variables at once, before this one is eliminated. */
  jointly?(poly: Poly, variable: Variable): Poly;
}

/** The bound, or the variable that has no limit. */
export function boundAbove(given: Poly, limits: Limits): Poly | Variable {
  for (let poly = given; ;) {
    const variable = youngest([...poly.variables].filter((each) => !limits.keeps(each)));
    if (!variable) return poly;
    const next =
      eliminate(limits.jointly?.(poly, variable) ?? poly, variable, limits) ??
      sidestepped(poly, variable, limits);
    if (!next) return variable;
    poly = next;
  }
}

/** A `min` is at most any of its operands, so one that has no limit can be left out. */
function sidestepped(poly: Poly, variable: Variable, { facts }: Limits): Poly | undefined {
  for (const atom of atomsOf([poly])) {
    if ((atom.kind !== 'min' && atom.kind !== 'max') || !atom.variables.has(variable)) continue;
    const others = atom.operands.filter((operand) => !operand.variables.has(variable));
    // Without an operand, a natural `max` might no longer be one.
    if (others.length === 0 || (atom.natural && !extremum(atom.kind, others).natural)) continue;
    const standIn = newVariable({ role: 'value' }, atom.natural);
    const direction = directionOf(replaceAtom(poly, atom, Poly.atom(standIn)), standIn, facts);
    if (direction === (atom.kind === 'min' ? 1 : -1))
      return replaceAtom(poly, atom, extremum(atom.kind, others));
  }
  return undefined;
}

/** The limits that some facts put on a variable, without those that another plainly beats. */
export function limitsFrom(
  facts: readonly Poly[],
  variable: Variable,
  direction: Direction,
  keeps: Limits['keeps'],
): Poly[] {
  const found: Poly[] = [];
  for (const fact of facts) {
    const own = fact.termAt(variable.key);
    const solved = own && isPositive(own.coefficient) !== direction > 0 && fact.solveFor(variable);
    if (solved && [...solved.root.variables].every((other) => other.key < variable.key || keeps(other)))
      found.push(solved.root);
  }
  if (found.length < 2) return found;
  const beats = (a: Poly, b: Poly): boolean => a.key !== b.key && b.minus(a).scaled(direction).natural;
  return found.filter((limit) => !found.some((other) => beats(other, limit)));
}

/** Which way the polynomial moves as the variable grows, where its terms plainly agree. */
export function directionOf(
  poly: Poly,
  variable: Variable,
  facts: readonly Poly[] = [],
): Direction | undefined {
  const own = poly.linear && poly.termAt(variable.key);
  if (own) return isPositive(own.coefficient) ? 1 : -1;
  const varying = poly.terms.filter((term) => varies(term, variable));
  return agreed(varying.map((term) => termDirection(term, variable, facts)));
}

function eliminate(poly: Poly, variable: Variable, limits: Limits): Poly | undefined {
  if (!poly.variables.has(variable)) return poly;
  const { facts } = limits;
  const split = poly.splitBy(variable);
  const limit = (direction: Direction): Poly | undefined => {
    const found = limits.limit(variable, direction);
    if (direction > 0 || (split && found) || !entails(facts, Poly.atom(variable))) return found;
    // The polynomial was seen to be monotone over natural values only.
    return found ? positivePart(found) : Poly.ZERO;
  };
  const at = (direction: Direction): Poly | undefined => {
    const value = limit(direction);
    return value && replaceAtom(poly, variable, value);
  };
  const atEitherEnd = (): Poly | undefined => {
    const [high, low] = [at(1), at(-1)];
    return high && low && max(high, low);
  };

  const direction = directionOf(poly, variable, facts);
  if (direction) return at(direction);
  if (split) {
    if (proves(facts, split.slope)) return at(1);
    if (proves(facts, split.slope.negated())) return at(-1);
    if (!split.slope.terms.every(({ factors }) => isNaturalProduct(factors))) return atEitherEnd();
  }
  const high = limit(1);
  const raised = !split && high && replaceAtom(poly, variable, high);
  if (raised && proves([...facts, high.minus(Poly.atom(variable))], raised.minus(poly))) return raised;

  const terms = poly.terms;
  if (terms.length > 1) {
    const parts = terms.map((term) => eliminate(Poly.fromTerms([term]), variable, limits));
    return parts.every((part) => part !== undefined) ? Poly.sum(parts) : undefined;
  }
  const { coefficient, factors } = terms[0]!;
  if (poly.negated().natural) return Poly.ZERO;
  if (!poly.natural && factors.length > 1) return undefined;
  const isConvex = factors.every((atom) => atom === variable || !atom.variables.has(variable));
  if (isConvex) return atEitherEnd();
  const sign = isPositive(coefficient) ? 1 : -1;
  const parts = factors.map((atom) => {
    if (atom.kind === 'variable')
      return atom.natural ? eliminate(Poly.atom(atom), variable, limits) : undefined;
    if (!atom.natural && factors.length > 1) return undefined;
    const operands = atom.operands.map((operand) =>
      eliminate(operand.scaled(sign), variable, limits)?.scaled(sign),
    );
    return operands.every((operand) => operand !== undefined) ? withOperands(atom, operands) : undefined;
  });
  return parts.every((part) => part !== undefined)
    ? parts.reduce((a, b) => a.times(b), Poly.of(coefficient))
    : undefined;
}

function varies(term: Term, variable: Variable): boolean {
  return term.factors.some((atom) => atom.variables.has(variable));
}

function termDirection(
  { coefficient, factors }: Term,
  variable: Variable,
  facts: readonly Poly[],
): Direction | undefined {
  const varying = factors.filter((atom) => atom.variables.has(variable));
  const staysNatural = (atom: Atom): boolean =>
    atom.natural || ((atom === variable || !varying.includes(atom)) && entails(facts, Poly.atom(atom)));
  const scaling = varying.length === 1 ? factors.filter((atom) => atom !== varying[0]) : factors;
  if (!scaling.every(staysNatural)) return undefined;
  const direction = agreed(
    varying.flatMap((atom) =>
      atom.kind === 'variable'
        ? [1 as const]
        : atom.operands
            .filter((each) => each.variables.has(variable))
            .map((each) => directionOf(each, variable, facts)),
    ),
  );
  return direction && (isPositive(coefficient) ? direction : (-direction as Direction));
}

function agreed(directions: readonly (Direction | undefined)[]): Direction | undefined {
  return directions.every((direction) => direction === directions[0]) ? directions[0] : undefined;
}
