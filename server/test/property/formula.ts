// Reads a printed bound as a script would, with none of the code that printed it.

const FUNCTIONS = new Map<string, (...operands: number[]) => number>([
  ['max', Math.max],
  ['min', Math.min],
  ['log2', Math.log2],
  ['ceil', Math.ceil],
  ['floor', Math.floor],
]);

/** Throws on anything but integers, known symbols, `+ - * / ^`, brackets and the five functions. */
export function evaluateFormula(text: string, symbols: ReadonlyMap<string, number>): number {
  const tokens = text.match(/\d+|[A-Za-z_][\w.']*|\S/g) ?? ([] as string[]);
  const accept = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());
  const reject = (token: string | undefined): never => {
    throw new Error(`Unexpected ${token ?? 'end'} in the formula ${text}`);
  };

  function sum(): number {
    for (let value = product(); ;) {
      if (accept('+')) value += product();
      else if (accept('-')) value -= product();
      else return value;
    }
  }
  function product(): number {
    for (let value = power(); ;) {
      if (accept('*')) value *= power();
      else if (accept('/')) value /= power();
      else return value;
    }
  }
  function power(): number {
    const base = atom();
    return accept('^') ? base ** power() : base;
  }
  function atom(): number {
    const token = tokens.shift() ?? reject(undefined);
    if (/^\d/.test(token)) return Number(token);
    const apply = FUNCTIONS.get(token);
    if (token !== '(' && !(apply && accept('('))) return symbols.get(token) ?? reject(token);
    const operands = [sum()];
    while (apply && accept(',')) operands.push(sum());
    if (!accept(')')) reject(tokens[0]);
    return apply ? apply(...operands) : operands[0]!;
  }

  const value = sum();
  return tokens.length > 0 ? reject(tokens[0]) : value;
}

export function comparisonHolds(text: string, symbols: ReadonlyMap<string, number>): boolean {
  const [, left, relation, right] = /^(.*) ([<>]=) (.*)$/.exec(text) ?? [];
  if (!left || !right) throw new Error(`${text} is not a comparison`);
  const lead = evaluateFormula(left, symbols) - evaluateFormula(right, symbols);
  return (relation === '>=' ? lead : -lead) >= -1e-9;
}
