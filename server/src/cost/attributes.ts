// Reads `[@@atmost …]` attributes. Whatever is wrong with one is an error: a budget must never be
// silently unchecked.
import { FormulaError, parseFormula } from '../algebra/parse.ts';
import type { Poly } from '../algebra/poly.ts';
import { withAllowance } from '../algebra/work.ts';
import type { Attribute } from '../core/language.ts';
import type { Problem } from '../text/problem.ts';
import type { Symbols } from './describe/symbols.ts';

export interface Declaration {
  readonly kind: 'cost' | 'size' | 'assume';
  readonly attribute: Attribute;
  readonly formula: Poly;
  /** It was written `O(…)`. */
  readonly isGrowth: boolean;
}

const KINDS = new Map<string, Declaration['kind']>([
  ['atmost', 'cost'],
  ['atmost.size', 'size'],
  ['atmost.assume', 'assume'],
]);
const ALLOWANCE = 20_000;

export function expectsOmega({ name, payload }: Attribute): boolean {
  return name === 'atmost' && ['omega', 'ω'].includes(payload?.trim() ?? '');
}

/** One that is misspelt counts too, so that it is reported. */
export function isBudget(attribute: Attribute): boolean {
  return !expectsOmega(attribute) && !['atmost.assume', 'atmost.note'].includes(attribute.name);
}

/** For a definition that cannot be analysed. */
export function uncheckedBudgets(name: string, attributes: readonly Attribute[]): Problem[] {
  return attributes
    .filter(isBudget)
    .map(
      (attribute) =>
        misshapen(attribute) ??
        fault(attribute, `This budget cannot be checked, because \`${name}\` is not analysed.`),
    );
}

export function readDeclaration(
  attribute: Attribute,
  owner: string,
  symbols: Symbols,
): Declaration | Problem {
  const problem = misshapen(attribute);
  if (problem) return problem;
  const kind = KINDS.get(attribute.name)!;
  const payload = attribute.payload!.trim();
  const growth = /^O\s*(\(.*\))$/su.exec(payload)?.[1];
  if (growth && kind === 'assume')
    return fault(attribute, 'A cost to take on trust must be a formula, not a growth class.');
  const unreadable = (why: string, hint?: string): Problem =>
    fault(attribute, `This formula cannot be read: ${why}.`, hint);
  let hint: string | undefined;
  const sizeNamed = (name: string): Poly => {
    const size = symbols.named(name);
    if (size && (kind !== 'assume' || [...size.variables].every(({ role }) => role !== 'cost'))) return size;
    const names = [...symbols.sizes.values()]
      .filter((each) => each.kind !== 'cost' || kind === 'cost')
      .filter(({ quantity }) => quantity.side !== 'least');
    hint =
      names.length > 0
        ? `Its sizes are ${names.map(({ plain }) => `\`${plain}\``).join(', ')}.`
        : 'None of its arguments has a size.';
    throw new FormulaError(`\`${name}\` is not a size of \`${owner}\``);
  };
  try {
    const read = (): Declaration => ({
      kind,
      attribute,
      formula: parseFormula(growth ?? payload, sizeNamed),
      isGrowth: growth !== undefined,
    });
    return withAllowance<Declaration | Problem>(ALLOWANCE, read, () => unreadable('it is too large'));
  } catch (error) {
    if (error instanceof FormulaError) return unreadable(error.message, hint);
    throw error;
  }
}

export function fault({ span }: Attribute, message: string, hint?: string): Problem {
  return { code: 'over-budget', span, message, hint };
}

function misshapen(attribute: Attribute): Problem | undefined {
  const { name, payload } = attribute;
  if (!KINDS.has(name))
    return fault(
      attribute,
      `There is no attribute \`${name}\`.`,
      'There are `atmost`, `atmost.size` and `atmost.assume`.',
    );
  if (payload === undefined)
    return fault(
      attribute,
      `\`${name}\` takes a formula in a string.`,
      `For instance: \`[@@${name} "2*n + 1"]\`.`,
    );
  return undefined;
}
