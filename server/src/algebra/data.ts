// A polynomial as plain data, which can be stored, compared and sent to another thread.
import Fraction from 'fraction.js';
import { bits, extremum, power } from './functions.ts';
import { Poly } from './poly.ts';
import type { Atom, Variable } from './poly.ts';

/** A sum of products. Each has its coefficient first, as a fraction. */
export type PolyData = readonly (readonly [string, ...AtomData[]])[];

/** A number is a place in a table of variables. */
type AtomData =
  | number
  | {
      readonly kind: Exclude<Atom['kind'], 'variable'>;
      readonly operands: readonly PolyData[];
      readonly base?: string;
    };

export function toData(poly: Poly, numberOf: (variable: Variable) => number): PolyData {
  const ofAtom = (atom: Atom): AtomData =>
    atom.kind === 'variable'
      ? numberOf(atom)
      : {
          kind: atom.kind,
          operands: atom.operands.map((operand) => toData(operand, numberOf)),
          ...(atom.kind === 'power' && { base: atom.base.toFraction() }),
        };
  return poly.terms.map(({ coefficient, factors }) => [coefficient.toFraction(), ...factors.map(ofAtom)]);
}

export function fromData(data: PolyData, values: readonly Poly[]): Poly {
  const ofAtom = (atom: AtomData): Poly => {
    if (typeof atom === 'number') return values[atom]!;
    const operands = atom.operands.map((operand) => fromData(operand, values));
    if (atom.kind === 'bits') return bits(operands[0]!);
    return atom.kind === 'power'
      ? power(new Fraction(atom.base!), operands[0]!)
      : extremum(atom.kind, operands);
  };
  return Poly.sum(
    data.map(([coefficient, ...factors]) =>
      factors.reduce((product, atom) => product.times(ofAtom(atom)), Poly.of(new Fraction(coefficient))),
    ),
  );
}
