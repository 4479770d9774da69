// A well-typed program: a recursive definition or two, and then code that uses them.
import type { Random } from '../random.ts';
import { declareTypes, overData } from './data-schemes.ts';
import { built, call, condition, expression, withWork } from './expressions.ts';
import { imperative } from './imperative.ts';
import { oneInteger, twoIntegers } from './integer-schemes.ts';
import { amortised, divideAndConquer, oneList, split, twoDrivers } from './list-schemes.ts';
import { binding } from './patterns.ts';
import type { Bindings, Scheme } from './recursion.ts';
import { arrow, INT, INTS, type Type } from './types.ts';
import { type Kind, type Scope, type Term, textsOf, Writer } from './writer.ts';

export interface Program {
  readonly source: string;
  /** By the name of a top-level definition. */
  readonly kinds: ReadonlyMap<string, ReadonlySet<Kind>>;
}

export function generateProgram(random: Random): Program {
  const writer = new Writer(random);
  const items: string[] = [];
  const kinds = new Map<string, Set<Kind>>();
  const add = (keyword: string, scheme: Scheme, kind?: Kind): void => {
    writer.kinds = new Set(kind && [kind]);
    const { text, defined } = scheme(writer, []);
    items.push(`${keyword} ${text}\n`);
    writer.definitions.push(...defined);
    for (const { text: name } of defined) kinds.set(name, writer.kinds);
  };

  if (random.chance(0.04)) add('let', value);
  random.oneOf(
    [10, () => add('let rec', anyScheme)],
    [2, () => add('let', withLocalRecursion)],
    [4, () => add('let', imperative)],
    [0.8, () => add('let', longSequence)],
    [0.8, () => add('let', client)],
    [0.6, () => [split, divideAndConquer].forEach((scheme) => add('let rec', scheme))],
    [
      4,
      () => {
        const { text, kind } = declareTypes(writer);
        items.push(`${text}\n`);
        add('let rec', overData, kind);
      },
    ],
  );
  if (random.chance(0.2)) add('let rec', anyScheme);
  if (random.chance(0.06)) add('let', value);
  if (random.chance(0.5)) add('let', client);
  return { source: items.join(''), kinds };
}

function anyScheme(writer: Writer, outer: Scope): Bindings {
  const scheme = writer.random.oneOf(
    [6, () => oneList],
    [2, () => twoDrivers],
    [4, () => oneInteger],
    [4, () => twoIntegers],
    [0.4, () => split],
    [1, () => divideAndConquer],
    [1, () => amortised],
  );
  return scheme(writer, outer);
}

function withLocalRecursion(writer: Writer): Bindings {
  return plainFunction(writer, (scope) => {
    const { text, defined } = writer.note('local recursion', anyScheme(writer, scope));
    const use = using(writer, writer.random.pick(defined), scope);
    return { ...use, text: `let rec ${text}\n  in ${use.text}`.replaceAll('\nand', '\n  and') };
  });
}

function client(writer: Writer): Bindings {
  return plainFunction(writer, (scope) => usingEarlier(writer, scope));
}

function value(writer: Writer): Bindings {
  const constants = [
    { text: String(writer.random.between(0, 6)), type: INT },
    { text: `(down ${writer.random.between(0, 4)})`, type: INTS },
  ];
  const { text, type } = writer.note('top-level value', usingEarlier(writer, constants));
  const name = writer.name('v');
  return { text: `${name} = ${text}`, defined: [{ text: name, type }] };
}

/** Too heavy to be inlined, and with more paths than are kept apart. */
function longSequence(writer: Writer): Bindings {
  const { random } = writer;
  return plainFunction(writer, (parameters) => {
    let scope = parameters;
    const lines = random.several(4, 7, () => {
      const variable = writer.variable(random.pick([INT, INT, INTS]));
      const branch = (): string => expression(writer, variable.type, scope, random.between(0, 1));
      const line = `let ${variable.text} = if ${condition(writer, scope, -1)} then ${branch()} else ${branch()} in\n  `;
      scope = [...scope, variable];
      return line;
    });
    const last = scope.at(-1)!;
    return writer.note('long sequence of ifs', {
      ...last,
      text: lines.join('') + withWork(writer, scope, last.text),
    });
  });
}

function plainFunction(writer: Writer, bodyOf: (scope: Scope) => Term): Bindings {
  const name = writer.name('f');
  const parameters = [
    writer.variable(writer.random.pick([INT, INTS])),
    ...writer.random.several(0, 2, () => writer.parameter()),
  ];
  const body = bodyOf(parameters);
  return {
    text: `${name} ${textsOf(parameters)} =\n  ${body.text}`,
    defined: [{ text: name, type: arrow(...parameters.map(({ type }) => type), body.type) }],
  };
}

function usingEarlier(writer: Writer, scope: Scope): Term {
  const { random, definitions } = writer;
  if (definitions.length > 0 && random.chance(0.85))
    return writer.note('call of an earlier definition', using(writer, random.pickLate(definitions), scope));
  const type = random.chance(0.15) ? writer.functionType() : writer.dataType();
  return { type, text: random.pick([expression, built])(writer, type, scope, 3) };
}

/** Calls a function with all its arguments, and often spends as much as its result is large. */
function using(writer: Writer, callee: Term, scope: Scope): Term {
  const { random } = writer;
  const parameters: Type[] = [];
  let { type } = callee;
  for (; type.name === '->'; type = type.parts[1]!) parameters.push(type.parts[0]!);
  if (parameters.length > (callee.arity ?? Infinity)) writer.kinds.add('over-application');
  const text =
    parameters.length > 0
      ? call(
          writer,
          { callee, parameters, chosen: new Map(), isPartial: false },
          scope,
          random.pick([1, 2, 2]),
        )
      : callee.text;
  if (random.chance(0.35)) return { text, type };
  const result = binding(writer, type);
  const after = writer.dataType();
  const rest = withWork(writer, result.bound, expression(writer, after, [...scope, ...result.bound], 2));
  return { text: `let ${result.text} = ${text} in ${rest}`, type: after };
}
