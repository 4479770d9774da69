// Reads the formulas that users write in attributes, and those that we print.
import Fraction from 'fraction.js';
import { bits, max, min, positivePart, power } from './functions.ts';
import { isPositive, Poly } from './poly.ts';

/** What is wrong with a formula, as a phrase. */
export class FormulaError extends Error {}

const TOKEN = /\d+(?:\.\d+)?|[A-Za-z_][\w.']*|\*\*|\S/gu;
const GREATEST_EXPONENT = 16;
const MOST_TOKENS = 400;

/** `sizeNamed` throws a `FormulaError` for a name that it does not know. */
export function parseFormula(text: string, sizeNamed: (name: string) => Poly): Poly {
  const tokens: string[] = text.match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS) throw new FormulaError('it is too long');
  const accept = (...wanted: string[]): boolean =>
    wanted.includes(tokens[0] ?? '') && Boolean(tokens.shift());
  const fail = (expected: string): never => {
    throw new FormulaError(
      tokens[0]
        ? `${expected} is expected where \`${tokens[0]}\` stands`
        : `${expected} is missing at its end`,
    );
  };
  const closing = <Inner>(inner: Inner, bracket = ')'): Inner =>
    accept(bracket) ? inner : fail(`\`${bracket}\``);

  function sum(): Poly {
    for (let total = product(); ;) {
      if (accept('+')) total = total.plus(product());
      else if (accept('-', '−')) total = total.minus(product());
      else return total;
    }
  }

  function product(): Poly {
    for (let total = raised(); ;) {
      if (accept('*', '·')) total = total.times(raised());
      else if (accept('/')) total = total.scaled(divisor(raised()).inverse());
      else return total;
    }
  }

  function raised(): Poly {
    const base = operand();
    if (accept('²')) return raise(base, Poly.of(2));
    if (accept('³')) return raise(base, Poly.of(3));
    return accept('^', '**') ? raise(base, raised()) : base;
  }

  function operand(): Poly {
    if (accept('(')) return closing(sum());
    if (accept('|')) return closing(sum(), '|');
    if (!/^[\w]/.test(tokens[0] ?? '')) return fail('a number or a name');
    const word = tokens.shift()!;
    if (/^\d/.test(word)) return Poly.of(new Fraction(word));
    if ((word === 'max' || word === 'min') && accept('(')) {
      const operands = [sum()];
      while (accept(',')) operands.push(sum());
      return closing((word === 'max' ? max : min)(...operands));
    }
    if ((word === 'ceil' || word === 'floor') && accept('(')) {
      if (!accept('log', 'log2')) throw new FormulaError(`\`${word}\` can only round a logarithm`);
      return closing(word === 'ceil' ? bits(operand().minus(1)) : logarithm(operand()));
    }
    return (word === 'log' || word === 'log2') && /^[\w(|]/.test(tokens[0] ?? '')
      ? logarithm(operand())
      : sizeNamed(word);
  }

  const formula = sum();
  return tokens.length === 0 ? formula : fail('an operator');
}

/** To base two, rounded down. */
function logarithm(operand: Poly): Poly {
  return positivePart(bits(operand).minus(1));
}

function divisor({ constant }: Poly): Fraction {
  if (!constant || !isPositive(constant)) throw new FormulaError('it can only divide by a positive number');
  return constant;
}

function raise(base: Poly, exponent: Poly): Poly {
  if (base.constant?.gt(1) && !exponent.constant) return power(base.constant, exponent);
  const times = exponent.constant;
  if (times?.d !== 1n || times.s < 0n || times.gt(GREATEST_EXPONENT)) {
    throw new FormulaError(
      `a power needs a whole exponent up to ${GREATEST_EXPONENT}, or a number above 1 as its base`,
    );
  }
  return Array.from({ length: Number(times.n) }).reduce<Poly>((product) => product.times(base), Poly.ONE);
}
