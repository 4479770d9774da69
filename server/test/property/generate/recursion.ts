// What all recursion schemes share. A scheme says only which arguments get smaller, and when.
import { built, condition, expression, leaf, letIn, withWork } from './expressions.ts';
import { applied, binding, variantsOf } from './patterns.ts';
import { arrow, INT, INTS, same, type Type } from './types.ts';
import { type Scope, type Term, textsOf, type Writer } from './writer.ts';

/** The text after `let rec`, and the functions that it defines. */
export interface Bindings {
  readonly text: string;
  readonly defined: readonly Term[];
}

export type Scheme = (writer: Writer, outer: Scope) => Bindings;

/** One recursive call: the callee's name, then the arguments that drive the recursion. */
export type Descent = readonly [callee: string, ...drivers: string[]];

/** One or several functions that share their result type and the parameters that do not drive them. */
export class Recursion {
  readonly name: string;
  readonly result: Type;
  private readonly extras: readonly Term[];
  private readonly continuation: Term | undefined;
  private readonly extrasFirst: boolean;

  constructor(
    private readonly writer: Writer,
    private readonly outer: Scope,
    likelyResult?: Type,
  ) {
    const { random } = writer;
    this.name = writer.name('f');
    this.result = random.oneOf(
      [likelyResult ? 12 : 0, () => likelyResult!],
      [10, () => writer.dataType()],
      [
        0.8,
        () => writer.note('closure built by recursion', random.pick([arrow(INT, INT), arrow(INTS, INTS)])),
      ],
    );
    if (this.result.name === '*') writer.kinds.add('tuple result');
    if (this.result.name === 'option') writer.kinds.add('option result');
    const continues = this.result.name !== '->' && random.chance(0.07);
    this.continuation = continues
      ? writer.note('continuation', writer.variable(arrow(this.result, this.result)))
      : undefined;
    this.extras = [
      ...(random.chance(0.35) ? [writer.parameter()] : []),
      ...(random.chance(0.3) ? [writer.note('accumulator', writer.variable(this.result))] : []),
    ];
    this.extrasFirst = random.chance(0.3);
  }

  define(drivers: readonly Term[], body: (scope: Scope) => string, name = this.name): Bindings {
    const parameters = [
      ...this.ordered(drivers, this.extras),
      ...(this.continuation ? [this.continuation] : []),
    ];
    return {
      text: `${name} ${textsOf(parameters)} =\n  ${body([...this.outer, ...drivers, ...this.extras])}`,
      defined: [
        {
          text: name,
          arity: parameters.length,
          type: arrow(...parameters.map(({ type }) => type), this.result),
        },
      ],
    };
  }

  /** The argument that the scheme intends, or now and then any other. */
  smaller(intended: string, type: Type, scope: Scope): string {
    return this.writer.perturbs() ? expression(this.writer, type, scope, 1) : intended;
  }

  base(scope: Scope): string {
    return this.returned(expression(this.writer, this.result, scope, this.writer.random.pick([0, 0, 1])));
  }

  /** An expression that makes these calls, on most paths, and uses their results. */
  step(scope: Scope, descents: readonly Descent[], depth = 1): string {
    const { writer } = this;
    const { random } = writer;
    if (descents.length === 0) return this.base(scope);
    if (descents.length > 1) writer.kinds.add('branching');
    const again = (within: Scope, some = descents): string => this.step(within, some, depth - 1);
    const fewer = (): Descent[] => random.shuffled(descents).slice(random.between(0, 1));
    return random.oneOf(
      [6, () => this.calling(scope, descents, [])],
      [
        depth > 0 && 1.7,
        () =>
          `(if ${condition(writer, scope, random.between(0, 1))} then ${again(scope, fewer())} else ${again(scope)})`,
      ],
      [depth > 0 && 2.5, () => withWork(writer, scope, again(scope))],
      [depth > 0 && 0.5, () => letIn(writer, writer.dataType(), scope, 2, again)],
    );
  }

  private calling(scope: Scope, [descent, ...later]: readonly Descent[], results: Scope): string {
    const { writer, continuation } = this;
    const { random } = writer;
    if (!descent) return this.returned(this.combining(scope, results));
    const call = this.call(descent, scope);
    const { text, bound } = binding(writer, this.result);
    const rest = (more: Scope): string => this.calling([...scope, ...more], later, [...results, ...more]);
    if (continuation) return `(${call} (fun ${text} -> ${rest(bound)}))`;
    return random.oneOf(
      [later.length === 0 && (results.length === 0 ? 3 : 1), () => `(${call})`],
      [4, () => `(let ${text} = ${call} in ${rest(bound)})`],
      [2, () => rest([{ text: `(${call})`, type: this.result }])],
    );
  }

  private call([callee, ...drivers]: Descent, scope: Scope): string {
    const { writer } = this;
    const passed = (extra: Term): string =>
      writer.random.oneOf(
        [same(extra.type, this.result) ? 2 : 8, () => extra.text],
        [3, () => this.grown(extra, scope)],
        [1.5, () => expression(writer, extra.type, scope, 1)],
        [
          same(extra.type, this.result) && !this.continuation && 0.7,
          () => writer.note('nested recursive call', `(${spelt(this.extras.map(({ text }) => text))})`),
        ],
      );
    const spelt = (extras: readonly string[]): string => [callee, ...this.ordered(drivers, extras)].join(' ');
    return spelt(this.extras.map(passed));
  }

  private combining(scope: Scope, results: Scope): string {
    const { writer, result } = this;
    const { random } = writer;
    const from = (type: Type): string => {
      const terms = results.filter((term) => same(term.type, type));
      if (terms.length === 0)
        return type.name === '*'
          ? `(${type.parts.map(from).join(', ')})`
          : expression(writer, type, scope, 1);
      const joiner = { int: random.pick(['+', '+', '+', '-', '*']), list: '@', bool: '||' }[type.name];
      const all =
        joiner && terms.length > 1 && random.chance(0.6)
          ? `(${terms.map(({ text }) => text).join(` ${joiner} `)})`
          : random.pick(terms).text;
      return random.chance(0.7) ? this.grown({ text: all, type }, scope) : all;
    };
    return random.chance(0.65) ? from(result) : expression(writer, result, scope, random.between(1, 2));
  }

  /** A value that is built around the given one. */
  private grown({ text, type }: Term, scope: Scope): string {
    const { writer } = this;
    const other = (wanted: Type): string => expression(writer, wanted, scope, writer.random.pick([0, 0, 1]));
    if (type.name === 'int')
      return writer.random.pick([
        `(${text} + 1)`,
        `(${other(INT)} + ${text})`,
        `(max ${text} ${other(INT)})`,
      ]);
    if (type.name === 'list' && writer.random.chance(0.25))
      return writer.random.chance(0.5) ? `(${other(type)} @ ${text})` : `(${text} @ ${other(type)})`;
    if (type.name === '->' && same(type.parts[0]!, type.parts[1]!)) {
      const x = writer.variable(type.parts[0]!);
      const inner = writer.random.chance(0.5)
        ? `${text} ${this.grown(x, scope)}`
        : this.grown({ ...x, text: `(${text} ${x.text})` }, scope);
      return writer.note('closure', `(fun ${x.text} -> ${inner})`);
    }
    const holders = variantsOf(writer, type)?.filter(({ fields }) =>
      fields.some((field) => same(field, type)),
    );
    if (!holders?.length) return built(writer, type, [...scope, { text, type }], 1);
    const { name, fields } = writer.random.pick(holders);
    const place = fields.findLastIndex((field) => same(field, type));
    return applied(
      name,
      fields.map((field, i) => (i === place ? text : leaf(writer, field, scope))),
    );
  }

  private returned(value: string): string {
    return this.continuation ? `(${this.continuation.text} ${value})` : value;
  }

  private ordered<Item>(drivers: readonly Item[], extras: readonly Item[]): Item[] {
    return this.extrasFirst ? [...extras, ...drivers] : [...drivers, ...extras];
  }
}

export function together(members: readonly Bindings[]): Bindings {
  return {
    text: members.map(({ text }) => text).join('\nand '),
    defined: members.flatMap(({ defined }) => defined),
  };
}
