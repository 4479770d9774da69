// Functions that loop, assign, raise and catch, and then spend as much as their references hold.
import type { Random } from '../random.ts';
import type { Bindings } from './recursion.ts';
import { arrow, INT, INTS } from './types.ts';
import { type Kind, literal, type Writer } from './writer.ts';

/** The names in scope, by what they stand for. */
type Names = Record<
  'ints' | 'lists' | 'counters' | 'stacks' | 'thunks' | 'arrays' | 'lazies',
  readonly string[]
>;

const HANDLERS = ['Exit', 'Exit | Not_found', 'Failure _ | Invalid_argument _ | Division_by_zero | Exit'];

export function imperative(writer: Writer): Bindings {
  const name = writer.name('f');
  const names = {
    ints: ['n', 'm'],
    lists: ['l'],
    counters: [],
    stacks: [],
    thunks: [],
    arrays: [],
    lazies: [],
  };
  return {
    text: `${name} (n : int) (m : int) (l : int list) =\n  ${new Statements(writer).block(names, 2, true)}`,
    defined: [{ text: name, type: arrow(INT, INT, INTS, INT) }],
  };
}

class Statements {
  private readonly random: Random;

  constructor(private readonly writer: Writer) {
    this.random = writer.random;
  }

  /** Declarations, then statements; at the top, then an integer that depends on what they did. */
  block(outer: Names, depth: number, isTop = false): string {
    let names = outer;
    const declarations = this.random.several(Number(isTop), isTop ? 3 : 1, () => {
      const [kind, value] = this.declaration(names, depth);
      const name = this.writer.name(kind[0]!);
      names = { ...names, [kind]: [...names[kind], name] };
      return `let ${name} = ${value} in `;
    });
    const statements = this.random.several(1, 2, () => this.statement(names, depth));
    const last = isTop ? [`${this.spending(names)}; ${this.integer(names)}`] : [];
    return `(${declarations.join('')}${[...statements, ...last].join('; ')})`;
  }

  private declaration(names: Names, depth: number): [keyof Names, string] {
    const noting = (kind: Kind, what: keyof Names, text: string): [keyof Names, string] =>
      this.writer.note(kind, [what, text]);
    const hasState = names.counters.length + names.stacks.length > 0;
    return this.random.oneOf(
      [4, () => noting('reference', 'counters', `ref ${this.integer(names)}`)],
      [2, () => noting('reference', 'stacks', `ref ${this.list(names)}`)],
      [
        hasState && depth > 0 ? 3 : 0,
        () => noting('closure that assigns', 'thunks', `fun () -> ${this.block(names, depth - 1)}`),
      ],
      [
        names.counters.length * 0.4,
        () => noting('aliased reference', 'counters', this.random.pick(names.counters)),
      ],
      [0.8, () => noting('array', 'arrays', `Array.make ${this.integer(names)} ${this.integer(names)}`)],
      [
        hasState ? 0.8 : 0.2,
        () => noting('lazy', 'lazies', `lazy (${this.statement(names, 0)}; ${this.integer(names)})`),
      ],
      [hasState ? 0.8 : 0, () => ['ints', this.integer(names)]],
    );
  }

  private statement(names: Names, depth: number): string {
    const { random, writer } = this;
    const { counters, stacks, thunks, arrays } = names;
    const inner = (more: Partial<Names> = {}): string => this.block({ ...names, ...more }, depth - 1);
    const nests = Number(depth > 0);
    const each = (make: (name: string, body: string) => string): string => {
      const name = writer.name('i');
      return make(name, inner({ ints: [...names.ints, name] }));
    };
    return random.oneOf(
      [2 * counters.length, () => `${random.pick(['incr', 'decr'])} ${random.pick(counters)}`],
      [2 * counters.length, () => `${random.pick(counters)} := ${this.integer(names)}`],
      [3 * stacks.length, () => `${random.pick(stacks)} := ${this.list(names)}`],
      [
        0.5 * arrays.length,
        () => `${random.pick(arrays)}.(${this.integer(names)}) <- ${this.integer(names)}`,
      ],
      [3 * thunks.length, () => this.running(random.pick(thunks), names)],
      [1.5, () => this.spending(names)],
      [
        0.7,
        () =>
          `(if ${this.test(names)} then ${random.pick(['raise Exit', 'raise Not_found', 'failwith "no"', 'assert (n > 0)'])})`,
      ],
      [
        nests * 2,
        () =>
          writer.note(
            'for loop',
            each(
              (i, body) =>
                `for ${i} = ${this.integer(names)} ${random.pick(['to', 'to', 'downto'])} ${this.integer(names)} do ${body} done`,
            ),
          ),
      ],
      [nests * 2 * counters.length, () => this.counting(random.pick(counters), names, inner())],
      [nests * stacks.length, () => this.draining(random.pick(stacks), inner())],
      [nests * 1.5, () => each((x, body) => `ignore (map (fun ${x} -> ${body}) ${this.list(names)})`)],
      [nests * 1.5, () => `(if ${this.test(names)} then ${inner()} else ${inner()})`],
      [
        nests * 2,
        () => writer.note('handler', `(try ${inner()} with ${random.pick(HANDLERS)} -> ${inner()})`),
      ],
      [
        nests * 0.5,
        () =>
          writer.note('handler', `(match ${inner()} with () -> ${inner()} | exception Exit -> ${inner()})`),
      ],
    );
  }

  /** Directly, through other functions, and by ways on which the analysis loses sight of it. */
  private running(thunk: string, names: Names): string {
    return this.random.pick([
      `${thunk} ()`,
      `${thunk} ()`,
      `twice ${thunk} ()`,
      `times ${this.integer(names)} ${thunk} ()`,
      `ignore (map (fun g -> g ()) [ ${thunk}; ignore; ${thunk} ])`,
      `(if ${this.test(names)} then ${thunk} else ignore) ()`,
      `[| ${thunk} |].(0) ()`,
    ]);
  }

  private counting(counter: string, names: Names, body: string): string {
    const [test, step] = this.random.pick([
      [`> ${this.integer(names)}`, `decr ${counter}`],
      [`< ${this.integer(names)}`, `incr ${counter}`],
      ['> 0', `${counter} := !${counter} / 2`],
      ['<> 0', `decr ${counter}`],
    ]);
    const parts = this.random.shuffled([body, step]);
    return this.writer.note('while loop', `while !${counter} ${test} do ${parts.join('; ')} done`);
  }

  private draining(stack: string, body: string): string {
    return this.writer.note(
      'while loop',
      `while !${stack} <> [] do ${stack} := drop 1 !${stack}; ${body} done`,
    );
  }

  private spending(names: Names): string {
    return this.random.chance(0.6)
      ? `ignore (spin ${this.integer(names)})`
      : `ignore (length ${this.list(names)})`;
  }

  private test(names: Names): string {
    return `${this.integer(names)} ${this.random.pick(['<', '>', '=', '<='])} ${this.integer(names)}`;
  }

  private integer(names: Names, depth = 1): string {
    const { random } = this;
    const { ints, counters, arrays, lazies } = names;
    return random.oneOf(
      [3, () => random.pickLate(ints)],
      [1.5, () => literal(random.between(-1, 4))],
      [3 * counters.length, () => `!${random.pick(counters)}`],
      [2 * arrays.length, () => `(Array.length ${random.pick(arrays)})`],
      [0.2 * arrays.length, () => `${random.pick(arrays)}.(0)`],
      [2 * lazies.length, () => `(match ${random.pick(lazies)} with lazy v -> v)`],
      [
        depth * 1.5,
        () => `(${this.integer(names, 0)} ${random.pick(['+', '+', '-', '/'])} ${this.integer(names, 0)})`,
      ],
      [depth * 0.5, () => `(length ${this.list(names, 0)})`],
    );
  }

  private list(names: Names, depth = 1): string {
    const { random } = this;
    return random.oneOf(
      [2, () => random.pick(names.lists)],
      [0.5, () => '[]'],
      [3 * names.stacks.length, () => `!${random.pick(names.stacks)}`],
      [depth * 4, () => `(${this.integer(names, 0)} :: ${this.list(names, 0)})`],
      [depth, () => `(${this.list(names, 0)} @ ${this.list(names, 0)})`],
    );
  }
}
