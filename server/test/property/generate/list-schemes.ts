// Recursion that lists drive: structural, by splitting, and amortised.
import { callsGiving, condition, expression, leaf, matchOn, withWork } from './expressions.ts';
import { type Descent, Recursion, type Scheme, together } from './recursion.ts';
import { arrow, BOOL, INT, INTS, list, pair, same } from './types.ts';
import type { Scope, Term, Writer } from './writer.ts';

export const oneList: Scheme = (writer, outer) => {
  const { random } = writer;
  const xs = writer.note('list recursion', writer.variable(list(writer.elementType())));
  const recursion = new Recursion(writer, outer, random.chance(0.2) ? xs.type : undefined);
  const names = random.chance(0.12)
    ? writer.note('mutual recursion', [recursion.name, writer.name('f')])
    : [recursion.name];
  const arm = (scope: Scope, bound: Scope): string => {
    const tail = bound.findLast(({ type }) => same(type, xs.type));
    const descent = (): Descent => [
      random.pick(names),
      recursion.smaller(shrunk(writer, tail!, scope), xs.type, scope),
    ];
    return recursion.step(scope, tail ? random.several(1, random.chance(0.15) ? 2 : 1, descent) : []);
  };
  return together(
    names.map((name) => recursion.define([xs], (scope) => matchOn(writer, xs, scope, arm), name)),
  );
};

/** A list and a second list, or a counter. */
export const twoDrivers: Scheme = (writer, outer) => {
  const { random } = writer;
  const [xs, ys, a, b] = [1, 2, 3, 4].map(() => writer.variable(INTS)) as [Term, Term, Term, Term];
  const [x, y] = [writer.variable(INT), writer.variable(INT)];
  const recursion = new Recursion(writer, outer, random.chance(0.4) ? INTS : undefined);
  const calls = (scope: Scope, ...moves: [string, string][]): string => {
    const descents = random
      .shuffled(moves)
      .map(([first, second]): Descent => [recursion.name, recursion.smaller(first, INTS, scope), second]);
    return descents.length > 1 && random.chance(0.5)
      ? `if ${condition(writer, scope, 0)} then ${recursion.step(scope, [descents[0]!], 0)} else ${recursion.step(scope, [descents[1]!], 0)}`
      : recursion.step(scope, descents.slice(0, random.pick([1, 1, 1, 2])));
  };
  if (random.chance(0.35)) {
    return recursion.define([xs, y], (scope) => {
      const going = calls(
        [...scope, x, a],
        [a.text, `(${y.text} - 1)`],
        random.pick([
          [xs.text, `(${y.text} - 1)`],
          [a.text, x.text],
          [a.text, `(${y.text} + 1)`],
        ]),
      );
      const guard = writer.note('guard', `${y.text} ${random.pick(['>', '>', '<>', '>='])} 0`);
      return `match ${xs.text} with ${x.text} :: ${a.text} when ${guard} -> ${going}\n  | _ -> ${recursion.base(scope)}`;
    });
  }
  return recursion.define([xs, ys], (scope) => {
    const [left, right] = [`${x.text} :: ${a.text}`, `${y.text} :: ${b.text}`];
    const both = calls(
      [...scope, x, y, a, b],
      [a.text, ys.text],
      [xs.text, b.text],
      random.pick([
        [a.text, b.text],
        [ys.text, a.text],
        [a.text, `(${x.text} :: ${ys.text})`],
      ]),
    );
    const otherwise = random.oneOf(
      [2, () => `_ -> ${recursion.base(scope)}`],
      [
        2,
        () => writer.note('or-pattern', `[], ${a.text} | ${a.text}, [] -> ${recursion.base([...scope, a])}`),
      ],
      [
        1.5,
        () =>
          `${left}, [] -> ${calls([...scope, x, a], [a.text, leaf(writer, INTS, [...scope, a])])} | _ -> ${recursion.base(scope)}`,
      ],
    );
    return writer.note(
      'two lists',
      `match (${xs.text}, ${ys.text}) with ${left}, ${right} -> ${both}\n  | ${otherwise}`,
    );
  });
};

/** Deals the elements out to two results, and may lose or copy some. */
export const split: Scheme = (writer, outer) => {
  const { random } = writer;
  const name = writer.name('f');
  const [xs, rest, a, b] = [1, 2, 3, 4].map(() => writer.variable(INTS).text);
  const x = writer.variable(INT);
  const dealt = (): string => {
    const [first, second] = random.shuffled([a, b]);
    const parts = random.oneOf(
      [8, () => [`${x.text} :: ${first}`, second]],
      [1, () => [first, second]],
      [
        0.7,
        () =>
          writer.note('perturbed', [
            `${x.text} :: ${first}`,
            random.pick([`${x.text} :: ${second}`, first, rest]),
          ]),
      ],
    );
    return `(${random.shuffled(parts).join(', ')})`;
  };
  const test = (): string => condition(writer, [...outer, x], 0);
  const early = random.oneOf(
    [3, () => ''],
    [1, () => ` | [${x.text}] -> ([${x.text}], [])`],
    [1, () => ` | ${x.text} :: _ when ${test()} -> ([], ${xs})`],
  );
  const result = random.chance(0.5) ? dealt() : `if ${test()} then ${dealt()} else ${dealt()}`;
  return writer.note('split', {
    text: `${name} ${xs} = match ${xs} with [] -> ([], [])${early}\n  | ${x.text} :: ${rest} -> let ${a}, ${b} = ${name} ${rest} in ${result}`,
    defined: [{ text: name, type: arrow(INTS, pair(INTS, INTS)) }],
  });
};

export const divideAndConquer: Scheme = (writer, outer) => {
  const { random } = writer;
  const [xs, rest, a, b] = [1, 2, 3, 4].map(() => writer.variable(INTS)) as [Term, Term, Term, Term];
  const x = writer.variable(INT);
  const recursion = new Recursion(writer, outer, INTS);
  const own = callsGiving(pair(INTS, INTS), writer.definitions).filter(
    ({ parameters }) => parameters.length === 1 && same(parameters[0]!, INTS),
  );
  const isHalving = random.chance(0.45);
  const whole = isHalving || writer.perturbs() ? xs.text : rest.text;
  const halves = random.oneOf(
    [
      own.length && 10,
      () => writer.note('call of an earlier definition', `${random.pick(own).callee.text} ${whole}`),
    ],
    [2, () => `deal ${whole}`],
    [
      isHalving ? 0.1 : 4,
      () =>
        `${random.pick(['partition', 'partition', 'span'])} (fun y -> y ${random.pick(['<', '<=', '='])} ${x.text}) ${whole}`,
    ],
    [1, () => `let k = length ${whole} / ${random.pick([2, 2, 3])} in (take k ${whole}, drop k ${whole})`],
  );
  return recursion.define([xs], (scope) => {
    const within = [...scope, x, a, b];
    const [left, right] = [a, b].map(({ text }): Descent => [
      recursion.name,
      recursion.smaller(text, INTS, within),
    ]);
    const short = isHalving && !writer.perturbs() ? writer.note('or-pattern', '[] | [_]') : '[]';
    const conquered = recursion.step(within, random.chance(0.8) ? [left!, right!] : [right!]);
    return writer.note(
      'divide and conquer',
      `match ${xs.text} with ${short} -> ${recursion.base(scope)}\n  | ${x.text} :: ${rest.text} -> let ${a.text}, ${b.text} = ${halves} in ${conquered}`,
    );
  });
};

/** Replays commands on a queue of two lists, or on a stack that is popped many times at once. */
export const amortised: Scheme = (writer, outer) => {
  const { random } = writer;
  const [name, remove] = [writer.name('f'), writer.name('f')];
  const x = writer.variable(INT);
  const scope = [...outer, x];
  const pushed = (onto: string): string =>
    `(${random.several(1, random.pick([1, 1, 2]), () => `${leaf(writer, INT, scope)} :: `).join('')}${onto})`;
  const maybeWork = (body: string): string => (random.chance(0.4) ? withWork(writer, scope, body) : body);
  const replay = (state: string, add: string, take: string): string =>
    `${name} commands ${state} = match commands with [] -> ${state}\n  | ${x.text} :: rest -> if ${condition(writer, scope, 0)} then ${maybeWork(`(${name} rest ${add})`)} else ${maybeWork(`(${name} rest ${take})`)}`;
  if (random.chance(0.5)) {
    const queue = pair(INTS, INTS);
    const refill = random.oneOf(
      [6, () => 'rev_onto back []'],
      [1, () => 'back @ []'],
      [1, () => 'rev_onto back back'],
    );
    const left = random.chance(0.15) ? writer.note('perturbed', 'back') : '[]';
    const pop = `${remove} = function _ :: front, back -> (front, back)\n  | [], back -> (match ${refill} with [] -> ${random.pick(['([], [])', 'failwith "empty"'])} | ${random.pick(['_ :: front', 'front'])} -> (front, ${left}))`;
    return writer.note('queue', {
      text: `${pop}\nand ${replay('(front, back)', `(front, ${pushed('back')})`, `(${remove} (front, back))`)}`,
      defined: [
        { text: remove, type: arrow(queue, queue) },
        { text: name, type: arrow(INTS, queue, queue) },
      ],
    });
  }
  const top = writer.variable(INT);
  const kept = random.pick(['stack', 'stack', 'below', `${x.text} :: stack`, `${x.text} :: below`]);
  const popped = random.chance(0.15)
    ? `${top.text} :: ${remove} ${x.text} below`
    : `(${remove} ${x.text} below [@tick 1])`;
  const pop = `${remove} ${x.text} stack = match stack with [] -> ${random.pick(['[]', `[${x.text}]`])}\n  | ${top.text} :: below -> if ${condition(writer, [...scope, top], 0)} then ${popped} else ${kept}`;
  const after = `(${remove} ${x.text} stack)`;
  return writer.note('amortised stack', {
    text: `${pop}\nand ${replay('stack', pushed(random.pick(['stack', after])), after)}`,
    defined: [
      { text: remove, type: arrow(INT, INTS, INTS) },
      { text: name, type: arrow(INTS, INTS, INTS) },
    ],
  });
};

/** The tail, or a list that a function has made of it and that is no longer. */
function shrunk(writer: Writer, tail: Term, scope: Scope): string {
  const { random } = writer;
  const element = tail.type.parts[0]!;
  return random.oneOf(
    [16, () => tail.text],
    [1, () => `(filter ${expression(writer, arrow(element, BOOL), scope, 1)} ${tail.text})`],
    [0.7, () => `(map ${expression(writer, arrow(element, element), scope, 1)} ${tail.text})`],
    [1, () => `(${random.pick(['take', 'drop'])} ${leaf(writer, INT, scope)} ${tail.text})`],
    [0.5, () => `(rev_onto ${tail.text} [])`],
  );
}
