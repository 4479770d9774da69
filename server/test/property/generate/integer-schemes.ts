// Recursion that integers drive.
import { condition, leaf } from './expressions.ts';
import { type Bindings, type Descent, Recursion, type Scheme, together } from './recursion.ts';
import { INT } from './types.ts';
import { type Kind, literal, type Scope, type Writer } from './writer.ts';

interface Loop {
  readonly kind: Kind;
  readonly stops: string;
  /** The arguments of each call that a round may make. */
  readonly moves: readonly (readonly string[])[];
  /** Where it holds a round takes the first move, and elsewhere the others. */
  readonly turns?: string;
}

export const oneInteger: Scheme = (writer, outer) => {
  const { random } = writer;
  return looping(writer, outer, 1, (scope, n) => {
    const less = (): string[] => [`(${n} - ${random.pick([1, 1, 1, 2, 3])})`];
    const part = (): string[] => [
      random.pick([
        `(${n} / 2)`,
        `(${n} / 2)`,
        `(${n} / 3)`,
        `(${n} asr 1)`,
        `(${n} lsr 1)`,
        `(${n} - ${n} / 2)`,
        `((${n} - 1) / 2)`,
        `(2 * ${n} / 3)`,
      ]),
    ];
    const limit = (): string =>
      random.chance(0.8) ? literal(random.between(-1, 2)) : leaf(writer, INT, scope);
    return random.oneOf<Loop>(
      [
        2,
        () => ({
          kind: 'down to = 0',
          stops: random.pick([`${n} = 0`, `${n} = 0`, `${n} = 1`, `${n} = 0 || ${n} = 1`]),
          moves: [[`(${n} - 1)`], random.pick([less, part])()],
        }),
      ],
      [
        3,
        () => ({
          kind: 'down to <= 0',
          stops: `${n} ${random.pick(['<=', '<'])} ${limit()}`,
          moves: [less(), less()],
        }),
      ],
      [
        1,
        () => ({
          kind: 'counting up',
          stops: `${n} ${random.pick(['>=', '>', '='])} ${random.between(0, 9)}`,
          moves: [[`(${n} + 1)`], [`(${n} + 2)`]],
        }),
      ],
      [
        3,
        () => ({
          kind: 'halving',
          stops: `${n} ${random.pick(['<= 0', '<= 1', '<= 1', '< 2', '< 3', '= 0', '= 1'])}`,
          moves: [part(), part()],
        }),
      ],
    );
  });
};

export const twoIntegers: Scheme = (writer, outer) => {
  const { random } = writer;
  return looping(writer, outer, 2, (scope, a, b) => {
    const stride = (): string =>
      random.chance(0.9) ? String(random.pick([1, 1, 1, 2, 3])) : leaf(writer, INT, scope);
    const met = `${a} ${random.pick(['>=', '>=', '>=', '>', '>', '='])} ${b}`;
    const middle = random.pick([`((${a} + ${b}) / 2)`, `(${a} + (${b} - ${a}) / 2)`]);
    const either = random.chance(0.7) ? condition(writer, scope, 0) : undefined;
    return random.oneOf<Loop>(
      [
        3,
        () => ({
          kind: 'counting up',
          stops: random.chance(0.1) ? `${a} * ${a} > ${b}` : met,
          moves: [[`(${a} + ${stride()})`, b]],
        }),
      ],
      [
        2,
        () => ({
          kind: 'two moving ends',
          stops: met,
          moves: [
            [`(${a} + ${stride()})`, `(${b} - ${random.between(0, 1)})`],
            [a, `(${b} - ${stride()})`],
          ],
          turns: either,
        }),
      ],
      [
        2,
        () => ({
          kind: 'halving',
          stops: random.pick([met, `${b} - ${a} <= 1`]),
          moves: [
            [a, random.pick([middle, `(${middle} - 1)`])],
            [random.pick([middle, `(${middle} + 1)`, `(${middle} + 1)`]), b],
          ],
          turns: either,
        }),
      ],
      [
        2,
        () => ({
          kind: 'lexicographic pair',
          stops: `${a} ${random.pick(['<=', '<=', '='])} 0`,
          turns: `${b} ${random.pick(['<=', '<=', '='])} 0`,
          moves: [
            [`(${a} - 1)`, random.pick([a, '3', leaf(writer, INT, scope)])],
            [a, `(${b} - ${stride()})`],
          ],
        }),
      ],
      [
        2,
        () => ({
          kind: 'doubling',
          stops: random.pick([met, `${a} <= 0 || ${met}`]),
          moves: [
            [random.pick([`(2 * ${a})`, `(${a} + ${a})`, `(3 * ${a})`, `(2 * ${a} + 1)`, `(${a} lsl 1)`]), b],
          ],
        }),
      ],
      [
        1.5,
        () => ({
          kind: 'remainder loop',
          stops: `${b} ${random.pick(['=', '<='])} 0`,
          moves: [
            random.pick([
              [b, `(${a} mod ${b})`],
              [b, `(${a} mod ${b})`],
              [a, `(${b} / ${a})`],
              [b, `(min ${a} ${b} - 1)`],
            ]),
          ],
        }),
      ],
      [
        1,
        () => ({
          kind: 'down to <= 0',
          stops: `${a} <= 0 ${random.pick(['||', '||', '&&'])} ${b} <= 0`,
          moves: [
            [`(${a} - ${random.pick(['1', b])})`, b],
            random.pick([
              [a, `(${b} - 1)`],
              [`(${b} - 1)`, a],
            ]),
          ],
          turns: either,
        }),
      ],
    );
  });
};

function looping(
  writer: Writer,
  outer: Scope,
  arity: number,
  loopOf: (scope: Scope, ...names: string[]) => Loop,
): Bindings {
  const { random } = writer;
  const recursion = new Recursion(writer, outer);
  const names = random.chance(0.1)
    ? writer.note('mutual recursion', [recursion.name, writer.name('f')])
    : [recursion.name];
  const drivers = Array.from({ length: arity }, () => writer.variable(INT));
  const bodyOf = (callee: string, scope: Scope): string => {
    const { kind, stops, moves, turns } = loopOf(scope, ...drivers.map(({ text }) => text));
    const descents = moves.map((move): Descent => [
      callee,
      ...move.map((each) => recursion.smaller(each, INT, scope)),
    ]);
    const round = turns
      ? `if ${turns} then ${recursion.step(scope, descents.slice(0, 1), 0)} else ${recursion.step(scope, descents.slice(1))}`
      : recursion.step(scope, descents.slice(0, random.chance(0.3) ? 2 : 1));
    const test = writer.perturbs() ? condition(writer, scope, 0) : stops;
    return writer.note(kind, `if ${test} then ${recursion.base(scope)}\n  else ${round}`);
  };
  return together(
    names.map((name, i) => recursion.define(drivers, (scope) => bodyOf(names.at(i - 1)!, scope), name)),
  );
}
