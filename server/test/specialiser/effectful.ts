// Programs that mix static and dynamic data with effects and failures, whose order shows in `trace`.
import type { Random } from '../property/random.ts';

type Kind = 'int' | 'list' | 'pair' | 'option' | 'function' | 'ref';
type Scope = readonly (readonly [name: string, Kind])[];

const SUPPORT = `exception Stop of int
let trace = ref []
let say n = trace := n :: !trace; n
let rec sum xs = match xs with [] -> 0 | x :: rest -> x + sum rest
let rec repeat n f x = if n <= 0 then x else repeat (n - 1) f (f x)
let rec assoc key pairs = match pairs with [] -> raise Not_found | (k, v) :: rest -> if k = key then v else assoc key rest
`;

const PARAMETERS: Scope = [
  ['a', 'int'],
  ['b', 'int'],
  ['xs', 'list'],
  ['p', 'pair'],
];

/** `main` takes two integers, a list and a pair, marked by the division, and also returns what was said. */
export function effectfulProgram(random: Random, isStatic: readonly boolean[]): string {
  let names = 0;
  const under = (scope: Scope, kinds: Kind[], make: (names: string[], inner: Scope) => string): string => {
    const bound = kinds.map((kind) => [`v${names++}`, kind] as const);
    return make(
      bound.map(([name]) => name),
      [...scope, ...bound],
    );
  };

  function term(kind: Kind, scope: Scope, depth: number): string {
    const visible = scope.filter((each) => each[1] === kind);
    if (visible.length > 0 && random.chance(depth <= 0 ? 0.8 : 0.2)) return random.pickLate(visible)[0];
    const of = (wanted: Kind, inner = scope): string => term(wanted, inner, depth - 1);
    if (depth <= 0) return own(kind, scope, of, true);
    const test = (inner = scope): string =>
      `${of('int', inner)} ${random.pick(['<', '=', '>='])} ${of('int', inner)}`;
    const any = random.pick(['int', 'int', 'list', 'pair', 'option', 'function', 'ref'] as const);
    return `(${random.oneOf(
      [7, () => own(kind, scope, of, false)],
      [2, () => `if ${test()} then ${of(kind)} else ${of(kind)}`],
      [2, () => under(scope, [any], ([v], inner) => `let ${v} = ${of(any)} in ${of(kind, inner)}`)],
      [
        1,
        () =>
          under(
            scope,
            ['int', 'int'],
            ([v, w], inner) => `let ${v}, ${w} = ${of('pair')} in ${of(kind, inner)}`,
          ),
      ],
      [
        1,
        () =>
          under(
            scope,
            ['int', 'list'],
            ([v, w], inner) =>
              `match ${of('list')} with [] -> ${of(kind)} | ${v} :: ${w} -> ${of(kind, inner)}`,
          ),
      ],
      [
        1,
        () =>
          under(
            scope,
            ['int'],
            ([v], inner) =>
              `match ${of('option')}, ${of('list')} with (Some ${v}, [] | _, [${v}]) ${random.chance(0.5) ? `when ${test(inner)}` : ''} -> ${of(kind, inner)} | ${random.pick(['_', '_', 'None, _'])} -> ${of(kind)}`,
          ),
      ],
      [
        1,
        () =>
          under(
            scope,
            ['int'],
            ([v], inner) =>
              `try ${of(kind)} with Stop ${v} -> ${of(kind, inner)} | ${random.pick(['Not_found', 'Division_by_zero'])} -> ${of(kind)}`,
          ),
      ],
      [
        0.5,
        () =>
          under(
            scope,
            [any],
            ([v], inner) =>
              `match ${of(any)} with ${v} -> ${of(kind, inner)} | exception Stop _ -> ${of(kind)}`,
          ),
      ],
      [0.7, () => `${of('ref')} := ${of('int')}; ${of(kind)}`],
      [
        0.4,
        () =>
          under(
            scope,
            ['int'],
            ([v], inner) =>
              `for ${v} = 1 to ${of('int')} mod 4 do ignore ${of('int', inner)} done; ${of(kind)}`,
          ),
      ],
      [
        0.4,
        () =>
          under(
            scope,
            [kind],
            ([v], inner) => `repeat (${of('int')} mod 4) (fun ${v} -> ${of(kind, inner)}) ${of(kind)}`,
          ),
      ],
      [0.3, () => `if ${test()} then raise (Stop ${of('int')}) else ${of(kind)}`],
    )})`;
  }

  function own(kind: Kind, scope: Scope, of: (kind: Kind, scope?: Scope) => string, isLeaf: boolean): string {
    const digit = (): string => `${random.between(0, 3)}`;
    const int = isLeaf ? digit : () => of('int');
    switch (kind) {
      case 'pair':
        return `(${int()}, ${int()})`;
      case 'option':
        return random.chance(0.3) ? 'None' : `(Some ${int()})`;
      case 'ref':
        return `(ref ${int()})`;
      case 'function':
        return isLeaf ? 'say' : under(scope, ['int'], ([v], inner) => `fun ${v} -> ${of('int', inner)}`);
      case 'list':
        return random.oneOf(
          [2, () => `[${random.several(0, 3, int).join('; ')}]`],
          [!isLeaf, () => `${int()} :: ${of('list')}`],
          [!isLeaf, () => `List.map ${of('function')} ${of('list')}`],
          [!isLeaf, () => `${of('list')} @ ${of('list')}`],
        );
      case 'int':
        if (isLeaf) return digit();
        return random.oneOf(
          [4, () => `${int()} ${random.pick(['+', '-', '*', '+', '/'])} ${int()}`],
          [3, () => `say ${int()}`],
          [2, () => `${of('function')} ${int()}`],
          [1, () => `${random.pick(['fst', 'snd'])} ${of('pair')}`],
          [1, () => `${random.pick(['sum', 'List.length', 'List.hd'])} ${of('list')}`],
          [1, () => `assoc ${int()} [${of('pair')}; ${of('pair')}]`],
          [1, () => `!${of('ref')}`],
        );
    }
  }

  const parameters = PARAMETERS.map(
    ([name], index) => `(${name} [@${isStatic[index] ? 'static' : 'dynamic'}])`,
  );
  const body = term(random.pick(['int', 'int', 'list', 'pair'] as const), PARAMETERS, 4);
  return `${SUPPORT}let main ${parameters.join(' ')} =
  ignore (a + b, 0 :: xs, p = (0, 0));
  let result = try Ok ${body} with failure -> Error failure in
  (result, !trace)\n`;
}

export function effectfulArguments(random: Random): string[] {
  const int = (): string => `(${random.between(-1, 4)})`;
  return [int(), int(), `[${random.several(0, 3, int).join('; ')}]`, `(${int()}, ${int()})`];
}
