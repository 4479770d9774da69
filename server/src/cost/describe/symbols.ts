// The symbols of a bound: a name for each size of the arguments, and formulas spelt with them.
import { growthOf } from '../../algebra/growth.ts';
import type { GrowthOptions } from '../../algebra/growth.ts';
import { byKey, newVariable, Poly, Variable } from '../../algebra/poly.ts';
import { printComparison, printFormula, printGrowth } from '../../algebra/print.ts';
import type { Spelling } from '../../algebra/print.ts';
import type { CodeHead } from '../paths/code.ts';
import type { ArgumentSize, Formula } from '../report.ts';
import { ALL_NODES, LISTS } from '../sizes/family.ts';
import { quantitiesOf } from '../sizes/quantity.ts';
import type { Access, Quantity } from '../sizes/quantity.ts';
import { argumentsOf } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { symbolOf, unknownOf } from '../unknowns/unknown.ts';
import { ordinal } from './parameters.ts';
import type { Named, Naming } from './parameters.ts';

const RESERVED = ['max', 'min', 'log', 'log2', 'ceil', 'floor', 'omega'];
const ANY_UNKNOWN: Formula = { plain: 'unknown', pretty: '?' };
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const AGGREGATES = {
  least: { plain: 'min', pretty: 'min', words: 'least' },
  most: { plain: 'max', pretty: 'max', words: 'greatest' },
  total: { plain: 'total', pretty: 'Σ', words: 'total' },
} as const;

export class Symbols implements GrowthOptions {
  readonly sizes = new Map<Variable, ArgumentSize>();
  /** Trees with several counts, each as one size. */
  private readonly wholes = new Map<string, { variable: Variable; name: Formula; counts: Variable[] }>();
  private readonly standIns = new Map<Variable, Variable>();
  /** What stands for each unknown in a growth class, by its key. */
  private readonly factors = new Map<string, { size: Variable; name: Formula }>();

  /** `input` is the tuple of the arguments, and `variables` are its sizes. */
  constructor(parameters: readonly Named[], input: Shape, variables: readonly Variable[]) {
    const taken = new Set(RESERVED);
    quantitiesOf(input).forEach((quantity, i) => {
      const variable = variables[i]!;
      const symbol = describe(quantity, parameters);
      const { kind, means, whole } = symbol;
      let primes = '';
      while (taken.has(symbol.plain + primes)) primes += "'";
      taken.add(symbol.plain + primes);
      const pretty = symbol.pretty + (RESERVED.includes(symbol.plain) ? '' : primes);
      this.sizes.set(variable, { kind, plain: symbol.plain + primes, pretty, means, quantity });
      if (!whole) return;
      const tree = this.wholes.get(whole.plain) ?? {
        variable: newVariable({ role: 'count' }),
        name: whole,
        counts: [],
      };
      this.wholes.set(whole.plain, tree);
      tree.counts.push(variable);
      this.standIns.set(variable, tree.variable);
    });
  }

  /** Adds the symbols of a formula that are not of the arguments. `unknowns` are among them, in the order to name them. */
  share(poly: Poly, unknowns: readonly Variable[]): void {
    const isSeenElsewhere = (variable: Variable): boolean =>
      ['unseen', 'parameter'].includes(symbolOf(variable)?.kind ?? '');
    const outer = [...poly.variables].filter(isSeenElsewhere).sort(byKey);
    for (const variable of new Set([...outer, ...unknowns])) {
      const symbol = symbolOf(variable)!;
      const { name } = symbol;
      const { measures, pretty, means } =
        symbol.kind === 'parameter'
          ? ({
              measures: 'cost',
              pretty: name,
              means: `cost of a call of ${name}, from the functor's parameter`,
            } as const)
          : symbol;
      const stem = outer.includes(variable)
        ? name.replace(/[^\w.']/gu, '_').replace(/^(?![A-Za-z_])/, '_')
        : plainly(name);
      const isTaken = (plain: string): boolean => RESERVED.includes(plain) || this.named(plain) !== undefined;
      let [plain, number] = [stem, 1];
      while (isTaken(plain))
        plain = outer.includes(variable) ? `${plain}'` : `${stem}${/\d$/.test(stem) ? '_' : ''}${++number}`;
      const twins = [...this.sizes.values()].filter(
        (other) => other.pretty.replace(/[₀-₉]+$/u, '') === pretty,
      ).length;
      const quantity: Quantity = { key: variable.key, role: 'cost', path: [], optional: false };
      this.sizes.set(variable, {
        kind: measures,
        plain,
        pretty: twins > 0 ? pretty + subscript(twins + 1) : pretty,
        means,
        quantity,
      });
    }
  }

  /** What a name stands for in an attribute. */
  named(name: string): Poly | undefined {
    const variables =
      this.wholes.get(name)?.counts ??
      [...this.sizes].filter(([, size]) => size.plain === name).map(([variable]) => variable);
    return variables.length > 0 ? Poly.sum(variables.map(Poly.atom)) : undefined;
  }

  standIn(variable: Variable): Variable {
    return this.standIns.get(variable) ?? variable;
  }

  isWithin(small: Variable, large: Variable): boolean {
    const [name, other] = [this.nameOf(small).plain, this.nameOf(large).plain];
    const isLimit =
      small.natural && [name.replace('.max', '.total'), name.replace('.min', '.max')].includes(other);
    return isLimit || name === `${other}.height`;
  }

  formula(poly: Poly): Formula {
    return this.spelt((spelling) => printFormula(poly, spelling));
  }

  comparison(poly: Poly): Formula {
    return this.spelt((spelling) => printComparison(poly, spelling));
  }

  /** Unknowns are left out as other costs are, unless they are `named`, or `folded` into one that is the greatest. */
  order(poly: Poly, unknowns?: 'named' | 'folded'): Formula {
    const growth = growthOf(poly, unknowns ? this.withUnknowns(unknowns) : this);
    return this.spelt((spelling) => printGrowth(growth, spelling));
  }

  /** For growth classes in which an unknown may be as large as any size. */
  withUnknowns(how: 'named' | 'folded'): GrowthOptions {
    const standIn = (variable: Variable): Variable => {
      if (!unknownOf(variable)) return this.standIn(variable);
      // A product is printed in the order of its keys: the rounds, the sizes, and then the other unknowns.
      const place = String([...this.sizes.keys()].indexOf(variable)).padStart(6, '0');
      const key = how === 'folded' ? '}' : `${unknownOf(variable)!.kind === 'loop' ? '#' : '}'}${place}`;
      if (!this.factors.has(key))
        this.factors.set(key, {
          size: new Variable(key, { role: 'count' }, true, true),
          name: how === 'folded' ? ANY_UNKNOWN : this.nameOf(variable),
        });
      return this.factors.get(key)!.size;
    };
    return { standIn, isWithin: (small, large) => this.isWithin(small, large) };
  }

  nameOf(variable: Variable): Formula {
    const own = this.sizes.get(variable) ?? this.factors.get(variable.key)?.name;
    const whole = own ?? [...this.wholes.values()].find((tree) => tree.variable === variable)?.name;
    return whole ?? { plain: 'unknown', pretty: variable.shared?.name ?? '?' };
  }

  private spelt(print: (spelling: Spelling) => string): Formula {
    const [names, known] = [
      (variable: Variable): Formula => this.nameOf(variable),
      {} as { plain?: string; pretty?: string },
    ];
    // Mostly only one of the two is read.
    return {
      get plain() {
        return (known.plain ??= print({ pretty: false, nameOf: (variable) => names(variable).plain }));
      },
      get pretty() {
        return (known.pretty ??= print({ pretty: true, nameOf: (variable) => names(variable).pretty }));
      },
    };
  }
}

/** `!r`, `rows.(i)` and `[%format]` as names that a script can read. */
function plainly(name: string): string {
  const words = name.match(/[\w']+/g)?.join('.') ?? 'operator';
  return /^[A-Za-z_]/.test(words) ? words : `_${words}`;
}

export function subscript(number: number): string {
  return [...String(number)].map((digit) => SUBSCRIPTS[Number(digit)]).join('');
}

/** The part of an argument that a size belongs to, in the three spellings. */
interface Subject {
  readonly plain: string;
  readonly pretty: string;
  readonly words: string;
  readonly naming?: Naming;
  /** Outermost first. */
  readonly aggregates: readonly (keyof typeof AGGREGATES)[];
}

function describe(
  { path }: Quantity,
  parameters: readonly Named[],
): Omit<ArgumentSize, 'quantity'> & { whole?: Formula } {
  const [first, ...rest] = path;
  const index = first?.kind === 'field' ? first.index : 0;
  const parameter = parameters[index]!;
  const isSpellable = /^[A-Za-z_][\w']*$/.test(parameter.name);
  const start = {
    plain: isSpellable ? parameter.name : `arg${index + 1}`,
    pretty: isSpellable ? parameter.name : `(${parameter.name})`,
    words: parameter.phrase,
    naming: parameter,
  };
  return describeSize(rest, start);
}

/** The size at the end of a way into a value. */
export function describeSize(
  rest: readonly Access[],
  start: Omit<Subject, 'aggregates'>,
): Omit<ArgumentSize, 'quantity'> & { whole?: Formula } {
  const subject = rest.reduce(step, { ...start, aggregates: [] });
  const { plain, pretty, words, aggregates } = subject;
  const over = (inner: string): string =>
    aggregates.reduceRight(
      (text, each) => `${AGGREGATES[each].pretty}${text.startsWith('|') ? text : `(${text})`}`,
      inner,
    );
  const means = (what: string): string =>
    [...aggregates.map((each) => AGGREGATES[each].words), what].join(' ');

  const last = rest.at(-1);
  if (last?.kind === 'presence') {
    const name = last.head.kind === 'constructor' ? last.head.constructor.name : 'Closure';
    return {
      kind: 'nodes',
      plain: `${plain}.is${name}`,
      pretty: `#${name}(${pretty})`,
      means: `1 if ${words} is a ${name}, or else 0`,
    };
  }
  if (last?.kind === 'height')
    return {
      kind: 'height',
      plain: `${plain}.height`,
      pretty: over(`height(${pretty})`),
      means: means(`height of ${words}`),
    };
  if (last?.kind === 'count') {
    const whole = { plain, pretty: over(`|${pretty}|`) };
    if (last.family === LISTS) return { kind: 'length', ...whole, means: means(`length of ${words}`) };
    const isData = last.family.slotTypes.size > 0 || last.family.cases.some(({ member }) => member);
    const counted = !isData
      ? 'closures'
      : last.counter !== ALL_NODES
        ? `${last.counter} nodes`
        : last.family.nested
          ? 'nodes'
          : 'inner nodes';
    const number = means(`number of ${counted} in ${words}`);
    if (last.family.counters.length === 1 || !isData) return { kind: 'nodes', ...whole, means: number };
    return {
      kind: 'nodes',
      means: number,
      plain: `${plain}.${last.counter}`,
      pretty: over(`#${last.counter}(${pretty})`),
      whole,
    };
  }
  if (last?.kind === 'field' && last.head.kind === 'sequence')
    return { kind: 'length', plain, pretty: over(`|${pretty}|`), means: means(`length of ${words}`) };
  if (last?.kind === 'field' && last.head.kind === 'parameter') {
    if (argumentsOf(last.head.type).length === 1)
      return { kind: 'cost', plain, pretty: over(pretty), means: means(`cost of a call of ${words}`) };
    const stage = {
      plain: `${plain}${/\d$/.test(plain) ? '_' : ''}${last.index + 1}`,
      pretty: over(pretty + subscript(last.index + 1)),
    };
    return {
      kind: 'cost',
      ...stage,
      means: means(`cost of ${words} on getting its ${ordinal(last.index)} argument`),
    };
  }
  return { kind: 'value', plain, pretty: over(pretty), means: means(`value of ${words}`) };
}

function step(subject: Subject, access: Access): Subject {
  const { plain, pretty, words, aggregates } = subject;
  const renamed = (name: string, naming?: Naming): Subject => ({
    plain: name,
    pretty: name,
    words: name,
    naming,
    aggregates,
  });
  if (access.kind !== 'slot' && access.kind !== 'field') return subject;
  if (access.kind === 'slot') {
    const isList = access.family === LISTS;
    const place = isList
      ? ''
      : `.${access.slot.replace(/\.(\d+)/g, (_, index: string) => `.${Number(index) + 1}`)}`;
    return {
      plain: `${plain}${place}.${AGGREGATES[access.aggregate].plain}`,
      pretty: isList ? `${pretty}[${'ijkl'[aggregates.length] ?? 'i'}]` : pretty + place,
      words: isList ? `the elements of ${words}` : `the ${place.slice(1)} fields of ${words}`,
      aggregates: [...aggregates, access.aggregate],
    };
  }
  const { head, index } = access;
  if (head.kind === 'parameter' || head.kind === 'sequence') return subject;
  if (head.kind === 'code') {
    const closure = head as CodeHead;
    const binder =
      closure.role === 'closure'
        ? [...closure.code.captured, ...closure.code.fun.parameters][index]
        : undefined;
    return binder && !binder.synthetic ? renamed(binder.name) : subject;
  }
  if (head.kind === 'constructor') {
    const { name, fields, labels, data } = head.constructor;
    const [label, isOnly] = [labels?.[index]?.name, data.constructors.length === 1];
    const own = subject.naming?.parts?.[index];
    if (isOnly && own?.name && /^[A-Za-z_]/.test(own.name)) return renamed(own.name, own);
    const place =
      (isOnly ? '' : `.${name}`) + (label ? `.${label}` : fields.length > 1 ? `.${index + 1}` : '');
    const field = label
      ? `the field ${label}`
      : fields.length > 1
        ? `the ${ordinal(index)} field`
        : 'the content';
    return {
      plain: plain + place,
      pretty: pretty + place,
      words: `${field} of ${isOnly ? words : `${name} in ${words}`}`,
      aggregates,
    };
  }
  const naming = subject.naming?.parts?.[index];
  if (naming?.name && /^[A-Za-z_]/.test(naming.name)) return renamed(naming.name, naming);
  return {
    plain: `${plain}.${index + 1}`,
    pretty: `${pretty}.${index + 1}`,
    words: `the ${ordinal(index)} part of ${words}`,
    naming,
    aggregates,
  };
}
