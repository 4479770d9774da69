import type { Growth } from './growth.ts';
import { degreeOf } from './growth.ts';
import { byKey, commonFactor, isPositive, Poly } from './poly.ts';
import type { Atom, Term, Variable } from './poly.ts';

export interface Spelling {
  /** For people, or else in the notation of the JSON output: no unary minus, a value at every size. */
  readonly pretty: boolean;
  readonly nameOf: (variable: Variable) => string;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MOST_FACTORED = 30;

/** Multiplied out, or factored where that is clearly shorter. */
export function printFormula(poly: Poly, spelling: Spelling): string {
  const fractions = poly.terms.filter((term) => term.coefficient.d > 1n);
  const expanded = printSum(summands(poly, spelling), spelling);
  if (fractions.length < 2) return expanded;
  const denominator = commonFactor(fractions).d;
  const together = `${printFactor(poly.scaled(denominator), spelling)}/${denominator}`;
  return together.length <= expanded.length ? together : expanded;
}

/** `poly ≥ 0`, or `= 0`, with the negative terms moved to the other side. */
export function printComparison(poly: Poly, spelling: Spelling, isEquality = false): string {
  const isVarying = (term: Term): boolean => term.factors.length > 0;
  const rising = poly.filter((term) => isVarying(term) && isPositive(term.coefficient));
  const [left, right] = rising.isZero
    ? [poly.filter(isVarying).negated(), Poly.of(poly.constantTerm)]
    : [rising, rising.minus(poly)];
  const [atLeast, atMost] = spelling.pretty ? ['≥', '≤'] : ['>=', '<='];
  const relation = isEquality ? '=' : rising.isZero ? atMost : atLeast;
  return `${printFormula(left, spelling)} ${relation} ${printFormula(right, spelling)}`;
}

export function printGrowth(growths: readonly Growth[], spelling: Spelling): string {
  const printProduct = (factors: Growth): string => {
    const ordered = factors.toSorted((a, b) => Number(a.kind === 'bits') - Number(b.kind === 'bits'));
    const texts = withExponents(ordered).map(([atom, exponent]) => {
      const text =
        atom.kind === 'bits' ? `log ${printFactor(atom.operands[0], spelling)}` : printAtom(atom, spelling);
      return raised(atom.kind === 'bits' && exponent > 1 ? `(${text})` : text, exponent, spelling);
    });
    return texts.join(spelling.pretty ? '·' : ' * ');
  };
  const [only] = growths.length === 1 && growths[0]!.length === 1 ? growths[0]! : [];
  if (only?.kind === 'max' && only.operands.length === 1)
    return `O(${printFormula(only.operands[0]!, spelling)})`;
  const ordered = growths.toSorted(
    (a, b) => degreeOf(Poly.product(b)) - degreeOf(Poly.product(a)) || byKey(a[0]!, b[0]!),
  );
  return `O(${ordered.map(printProduct).join(' + ') || '1'})`;
}

interface Summand {
  readonly negative: boolean;
  readonly text: string;
}

function summands(poly: Poly, spelling: Spelling): Summand[] {
  const terms = poly.terms;
  // Latent costs read best as the papers write them, after the constant: `2 + f`.
  const isRate = terms.some(({ factors }) => factors.length > 0 && factors.every(isCostSymbol));
  const degree = ({ factors }: Term): number => degreeOf(Poly.product(factors)) + factors.length / 4096;
  const inOrder = terms.toSorted(
    (a, b) =>
      (degree(a) - degree(b)) * (isRate ? 1 : -1) || byKey(Poly.product(a.factors), Poly.product(b.factors)),
  );
  const expanded = inOrder.map((term) => printTerm(term, spelling));
  if (terms.length > MOST_FACTORED) return expanded;

  const occurrences = (atom: Atom): Term[] =>
    terms.filter(({ factors }) => factors.some(({ key }) => key === atom.key));
  const [common] = terms
    .flatMap(({ factors }) => factors)
    .filter((atom) => occurrences(atom).length > 1)
    .sort(
      (a, b) =>
        Number(isCostSymbol(a)) - Number(isCostSymbol(b)) ||
        occurrences(b).length - occurrences(a).length ||
        byKey(b, a),
    );
  if (!common) return expanded;
  const shared = occurrences(common);
  const quotient = Poly.fromTerms(
    shared.map(({ coefficient, factors }) => ({
      coefficient,
      factors: factors.toSpliced(
        factors.findIndex(({ key }) => key === common.key),
        1,
      ),
    })),
  );
  const negative = shared.every(({ coefficient }) => !isPositive(coefficient));
  const text = `${printFactor(negative ? quotient.negated() : quotient, spelling)}${times(spelling)}${printAtom(common, spelling)}`;
  const rest = summands(
    poly.filter((term) => !shared.includes(term)),
    spelling,
  );
  const factored = isRate ? [...rest, { negative, text }] : [{ negative, text }, ...rest];
  const saving = printSum(expanded, spelling).length - printSum(factored, spelling).length;
  return saving >= ([...quotient.variables].some(isCostSymbol) ? -2 : 4) ? factored : expanded;
}

function printSum(parts: readonly Summand[], { pretty }: Spelling): string {
  const firstPositive = Math.max(
    parts.findIndex(({ negative }) => !negative),
    0,
  );
  const [first, ...rest] = [
    ...parts.slice(firstPositive, firstPositive + 1),
    ...parts.toSpliced(firstPositive, 1),
  ];
  const minus = pretty ? '−' : '-';
  const start = !first ? '0' : first.negative ? `${pretty ? minus : '0 - '}${first.text}` : first.text;
  return start + rest.map(({ negative, text }) => ` ${negative ? minus : '+'} ${text}`).join('');
}

function printTerm({ coefficient, factors }: Term, spelling: Spelling): Summand {
  const ordered = factors.toSorted((a, b) => Number(isCostSymbol(b)) - Number(isCostSymbol(a)));
  const powers = withExponents(ordered).map(([atom, exponent]) => {
    const text = printAtom(atom, spelling);
    return raised(atom.kind === 'power' && exponent > 1 ? `(${text})` : text, exponent, spelling);
  });
  const product = (
    coefficient.n === 1n && powers.length > 0 ? powers : [String(coefficient.n), ...powers]
  ).join(times(spelling));
  return {
    negative: !isPositive(coefficient),
    text: coefficient.d === 1n ? product : `${product}/${coefficient.d}`,
  };
}

/** In brackets, unless it is a name, a whole number or a function. */
function printFactor(poly: Poly, spelling: Spelling): string {
  const text = printFormula(poly, spelling);
  const isWhole = poly.constant !== undefined && poly.integral && poly.natural;
  return isWhole || (poly.soleAtom && poly.soleAtom.kind !== 'power') ? text : `(${text})`;
}

function printAtom(atom: Atom, spelling: Spelling): string {
  switch (atom.kind) {
    case 'variable':
      return spelling.nameOf(atom);
    case 'max':
    case 'min': {
      if (atom.operands.length === 1) return printFactor(atom.operands[0]!, spelling);
      const operands = atom.operands.toSorted(
        (a, b) => Number(a.constant !== undefined) - Number(b.constant !== undefined),
      );
      return `${atom.kind}(${operands.map((operand) => printFormula(operand, spelling)).join(', ')})`;
    }
    case 'bits': {
      const operand = atom.operands[0].plus(1);
      if (spelling.pretty) return `⌈log₂${operand.soleAtom ? ' ' : ''}${printFactor(operand, spelling)}⌉`;
      const text = printFormula(operand, spelling);
      return `ceil(log2(${atom.operands[0].natural ? text : `max(${text}, 1)`}))`;
    }
    case 'power': {
      const { base } = atom;
      const text =
        base.d === 1n || (spelling.pretty && 1000n % base.d === 0n)
          ? base.toString()
          : `(${base.toFraction()})`;
      return `${text}^${printFactor(atom.operands[0], spelling)}`;
    }
  }
}

function withExponents(factors: readonly Atom[]): [Atom, number][] {
  const firsts = factors.filter((atom, i) => atom.key !== factors[i - 1]?.key);
  return firsts.map((atom) => [atom, factors.filter(({ key }) => key === atom.key).length]);
}

function raised(text: string, exponent: number, spelling: Spelling): string {
  if (exponent === 1) return text;
  // `Σ|xs[i]|²` would read as a sum of squares.
  if (/^(Σ|max)\S*\|$/.test(text)) return raised(`(${text})`, exponent, spelling);
  return spelling.pretty
    ? text + [...String(exponent)].map((digit) => SUPERSCRIPTS[Number(digit)]).join('')
    : `${text}^${exponent}`;
}

function times({ pretty }: Spelling): string {
  return pretty ? '·' : '*';
}

function isCostSymbol(atom: Atom): boolean {
  return atom.kind === 'variable' && atom.role === 'cost';
}
