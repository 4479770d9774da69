// Random expressions of a given type. Each needs no brackets as an argument.
import { LIBRARY } from './library.ts';
import { applied, binding, covering, type Pattern, selective, variantsOf } from './patterns.ts';
import { BOOL, fits, instantiate, INT, mentions, same, type Type } from './types.ts';
import { literal, type Scope, type Term, type Writer } from './writer.ts';

export function expression(writer: Writer, type: Type, scope: Scope, depth: number): string {
  const { random } = writer;
  if (depth <= 0) return leaf(writer, type, scope);
  const inner = (wanted: Type, within = scope): string => expression(writer, wanted, within, depth - 1);
  const own = callsGiving(type, scope);
  const earlier = callsGiving(type, writer.definitions);
  const subjects = scope.filter((term) => term.type.name !== '->');
  return random.oneOf(
    [3, () => leaf(writer, type, scope)],
    [7, () => built(writer, type, scope, depth)],
    [own.length && 6, () => call(writer, random.pickLate(own), scope, depth)],
    [
      earlier.length && 4,
      () =>
        writer.note('call of an earlier definition', call(writer, random.pickLate(earlier), scope, depth)),
    ],
    [3, () => call(writer, random.pick(callsGiving(type, LIBRARY)), scope, depth)],
    [1.3, () => `(if ${condition(writer, scope, depth - 1)} then ${inner(type)} else ${inner(type)})`],
    [
      0.8,
      () =>
        letIn(
          writer,
          random.chance(0.25) ? writer.functionType() : writer.dataType(),
          scope,
          depth,
          (within) => inner(type, within),
        ),
    ],
    [
      subjects.length && 0.9,
      () => matchOn(writer, random.pickLate(subjects), scope, (within) => inner(type, within)),
    ],
    [1.2, () => withWork(writer, scope, inner(type))],
    [0.15, () => writer.note('failwith', random.pick(['(failwith "no")', '(raise Not_found)']))],
  );
}

export function condition(writer: Writer, scope: Scope, depth: number): string {
  const { random } = writer;
  const comparable = scope.filter(({ type }) => !mentions(type, '->') && type.name !== 'int');
  const tests = callsGiving(BOOL, scope);
  const operator = (): string => random.pick(['<', '<=', '>', '>=', '=', '<>']);
  const inner = (): string => condition(writer, scope, depth - 1);
  const compared = ({ text, type }: Term): string =>
    `(${text} ${random.pick(['=', '<>', '=', '<>', '<', '==', '!='])} ${random.chance(0.6) ? built(writer, type, scope, 0) : leaf(writer, type, scope)})`;
  return random.oneOf(
    [6, () => `(${expression(writer, INT, scope, depth)} ${operator()} ${leaf(writer, INT, scope)})`],
    [2, () => `(${leaf(writer, INT, scope)} ${operator()} ${random.between(0, 4)})`],
    [0.7, () => `(${leaf(writer, INT, scope)} mod 2 = ${random.between(0, 1)})`],
    [comparable.length && 1.5, () => compared(random.pickLate(comparable))],
    [tests.length && 5, () => call(writer, random.pickLate(tests), scope, depth)],
    [depth >= 0 && 1.2, () => `(${inner()} ${random.pick(['&&', '||'])} ${inner()})`],
    [depth >= 0 && 0.3, () => `(not ${inner()})`],
  );
}

/** Adds a cost that does not change the value. */
export function withWork(writer: Writer, scope: Scope, body: string): string {
  const { random } = writer;
  const lists = scope.filter(({ type }) => type.name === 'list');
  return random.oneOf(
    [3, () => writer.note('tick', `(${body} [@tick ${random.between(0, 3)}])`)],
    [
      2,
      () => writer.note('result as a count', `(ignore (spin ${expression(writer, INT, scope, 1)}); ${body})`),
    ],
    [lists.length && 2, () => `(ignore (length ${random.pickLate(lists).text}); ${body})`],
  );
}

export function letIn(
  writer: Writer,
  type: Type,
  scope: Scope,
  depth: number,
  body: (scope: Scope) => string,
): string {
  const { text, bound } = binding(writer, type);
  return `(let ${text} = ${expression(writer, type, scope, depth - 1)} in ${body([...scope, ...bound])})`;
}

/** Covers the type, mostly, and may try a special case first. */
export function matchOn(
  writer: Writer,
  subject: Term,
  scope: Scope,
  body: (scope: Scope, bound: Scope) => string,
): string {
  const { random } = writer;
  const arm = ({ text, bound }: Pattern, isGuarded: boolean): string => {
    const within = [...scope, ...bound];
    const guard = isGuarded
      ? writer.note('guard', ` when ${condition(writer, within, random.between(0, 1))}`)
      : '';
    return `${text}${guard} -> ${body(within, bound)}`;
  };
  const general = covering(writer, subject.type);
  if (general.length > 1 && random.chance(0.06))
    writer.note('inexhaustive match', general.splice(random.between(0, general.length - 1), 1));
  const special = random.oneOf<string[]>(
    [general.length > 1 ? 6 : 0.5, () => []],
    [2, () => [arm(selective(writer, subject.type, 2), random.chance(0.2))]],
    [1, () => [arm(covering(writer, subject.type).at(-1)!, true)]],
  );
  const arms = (random.chance(0.2) ? random.shuffled(general) : general).map((each) => arm(each, false));
  return `(match ${subject.text} with ${[...special, ...arms].join(' | ')})`;
}

/** Applies the type's own constructors or operators. */
export function built(writer: Writer, type: Type, scope: Scope, depth: number): string {
  const { random } = writer;
  const inner = (wanted: Type): string => expression(writer, wanted, scope, depth - 1);
  if (type.name === 'int')
    return depth > 0 ? arithmetic(writer, scope, depth) : literal(random.pick([0, 0, 1, 1, 2, 3, 5, -1]));
  if (type.name === 'bool' && depth > 0) return condition(writer, scope, depth - 1);
  if (type.name === '*') return `(${type.parts.map(inner).join(', ')})`;
  if (type.name === '->') {
    const { text, bound } = binding(writer, type.parts[0]!);
    const body = expression(
      writer,
      type.parts[1]!,
      [...scope, ...bound],
      Math.max(depth - 1, Number(depth >= 0)) || -1,
    );
    return writer.note('closure', `(fun ${text} -> ${body})`);
  }
  if (type.name === 'list' && depth > 0 && random.chance(0.35))
    return random.chance(0.7)
      ? `(${inner(type)} @ ${inner(type)})`
      : `[${random.several(1, 3, () => inner(type.parts[0]!)).join('; ')}]`;
  const variants = variantsOf(writer, type)!;
  const { name, fields } = depth > 0 || type.name === 'bool' ? random.pickLate(variants) : variants[0]!;
  return applied(name, fields.map(inner));
}

export function leaf(writer: Writer, type: Type, scope: Scope): string {
  const { random } = writer;
  const terms = [...writer.definitions, ...scope].filter((term) => same(term.type, type));
  if (terms.length > 0 && random.chance(0.88)) return random.pickLate(terms).text;
  const pairs = scope.filter((term) => term.type.name === '*' && same(term.type.parts[0]!, type));
  if (pairs.length > 0) return `(fst ${random.pick(pairs).text})`;
  return built(writer, type, type.name === '->' ? scope.filter((term) => term.type.name !== '->') : scope, 0);
}

function arithmetic(writer: Writer, scope: Scope, depth: number): string {
  const { random } = writer;
  const inner = (): string => expression(writer, INT, scope, depth - 1);
  const small = (): string => literal(random.pick([1, 2, 2, 2, 3, 4, -2]));
  const either = (): string => (random.chance(0.7) ? small() : inner());
  return random.oneOf(
    [6, () => `(${inner()} + ${inner()})`],
    [3, () => `(${inner()} ${random.pick(['+', '-'])} ${small()})`],
    [2, () => `(${inner()} - ${inner()})`],
    [1.5, () => writer.note('product', `(${random.pick([small, inner])()} * ${inner()})`)],
    [1.5, () => writer.note('division', `(${inner()} ${random.pick(['/', 'mod'])} ${either()})`)],
    [
      2,
      () =>
        writer.note(
          'min, max or abs',
          random.chance(0.25) ? `(abs ${inner()})` : `(${random.pick(['min', 'max'])} ${inner()} ${inner()})`,
        ),
    ],
    [
      0.8,
      () =>
        writer.note(
          'bit operation',
          `(${inner()} ${random.pick(['lsl', 'lsr', 'asr', 'land', 'land', 'lor'])} ${random.between(0, 3)})`,
        ),
    ],
    [0.5, () => `(${random.pick(['succ', 'pred', '-', `compare ${inner()}`])} ${inner()})`],
  );
}

export interface Call {
  readonly callee: Term;
  readonly parameters: readonly Type[];
  readonly chosen: Map<string, Type>;
  readonly isPartial: boolean;
}

/** The ways to get a value of this type by giving one of the functions some of its arguments. */
export function callsGiving(wanted: Type, functions: Scope): Call[] {
  return functions.flatMap((callee) => {
    const calls: Call[] = [];
    const parameters: Type[] = [];
    for (let { type } = callee; type.name === '->';) {
      parameters.push(type.parts[0]!);
      type = type.parts[1]!;
      const chosen = new Map<string, Type>();
      if (fits(type, wanted, chosen))
        calls.push({ callee, parameters: [...parameters], chosen, isPartial: type.name === '->' });
    }
    return calls;
  });
}

export function call(
  writer: Writer,
  { callee, parameters, chosen, isPartial }: Call,
  scope: Scope,
  depth: number,
): string {
  const { random } = writer;
  const elements = scope.flatMap(({ type }) => (type.name === 'list' ? type.parts : []));
  const choose = (): Type => (elements.length > 0 && random.chance(0.8) ? random.pickLate(elements) : INT);
  const args = parameters.map((parameter) => {
    const type = instantiate(parameter, chosen, choose);
    return expression(writer, type, scope, depth - 1);
  });
  if (isPartial) writer.kinds.add('partial application');
  if (callee.text.startsWith('fold')) writer.kinds.add('fold');
  // Brackets in the middle of a call change which bodies are entered in tail position.
  const cut = random.chance(0.1) ? random.between(1, args.length) : args.length;
  const first = `(${callee.text} ${args.slice(0, cut).join(' ')})`;
  return cut < args.length
    ? writer.note('partial application', `(${first} ${args.slice(cut).join(' ')})`)
    : first;
}
