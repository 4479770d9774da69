import assert from 'node:assert/strict';
import { children } from '../../src/core/traverse.ts';
import { analyseText } from '../../src/engine/document.ts';
import { stage } from './stage.ts';

function last(source: string) {
  const { text, group, staging, problems } = analyseText(source, 'ml', 'steps').items.at(-1)!.analysis;
  const definition = group!.definitions[0]!;
  return { text, problems, definition, staging: staging!.definitions.get(definition.binder)! };
}

/** The times of some names in the last item, and of its result. */
function check(source: string, expected: Record<string, string>): void {
  const { binders, result } = last(source).staging;
  const times = new Map([...binders].map(([{ name }, time]) => [name, time.full])).set('result', result.full);
  assert.deepEqual(
    Object.fromEntries(Object.keys(expected).map((name) => [name, times.get(name)])),
    expected,
  );
}

function warnings(source: string): string[][] {
  const { problems, text } = last(source);
  return problems
    .filter(({ code }) => code === 'binding-time')
    .map(({ span, related = [] }) => [
      text.slice(span.start, span.end),
      ...related.map(({ span, label }) => `${text.slice(span.start, span.end)}: ${label}`),
    ]);
}

const INTERPRETER = `type e = Num of int | Var of string | Add of e * e | Let of string * e * e
let rec lookup name env = match env with [] -> failwith "unbound" | (k, v) :: r -> if k = name then v else lookup name r
let rec eval e env = match e with
  | Num n -> n | Var x -> lookup x env | Add (a, b) -> eval a env + eval b env
  | Let (x, a, b) -> eval b ((x, eval a env) :: env)
`;

describe('partly static data', () => {
  it('keeps the static parts of tuples, records and constructors', () => {
    check('let f n x = let p = (n, x) in fst p + 1', { p: 'S × D', result: 'S' });
    check('let f n x = let p = (n, x) in snd p + 1', { result: 'D' });
    check('type r = { a : int; b : int }\nlet f n x = let r = { a = n; b = x } in r.a', {
      r: '{ a: S; b: D }',
      result: 'S',
    });
    check('type r = { a : int; b : int }\nlet f r x = let s = { r with b = x } in s.a + r.b', {
      r: 'S',
      result: 'S',
    });
    check('type t = L | N of t * int * t\nlet f n x = N (N (L, x, L), n, L)', { result: 'N (t, D, t)' });
    check('let f n x = Some (n, [x], n)', { result: '(S × D list × S) option' });
    check('let f n x = n :: x', { result: 'S :: D' });
  });

  it('gives each use of the prelude its own instance', () => {
    check('let f n x = List.length [x; x]', { result: 'S' });
    check(
      'let f n x = let a = List.map fst [(n, x)] in let b = List.map snd [(n, x)] in List.rev (List.combine a b)',
      { a: 'S', b: 'D list', result: '(S × D) list' },
    );
    check('let f k x = List.assoc k [("a", (1, x))]', { result: 'S × D' });
    check('let f k x = List.mem_assoc k [("a", x)]', { result: 'S' });
    check('let f k x = List.mem k [("a", x)]', { result: 'D' });
  });

  it('leaves what was put in static', () => {
    check('let f xs d = (d :: xs, List.fold_left ( + ) 0 xs)', { xs: 'S', result: 'D list × S' });
  });

  it('tests only the positions that a pattern inspects', () => {
    check('let f n x = match [(n, x)] with (0, _) :: _ -> 1 | _ -> 2', { result: 'S' });
    check('let f n x = match [(n, x)] with (_, 0) :: _ -> 1 | _ -> 2', { result: 'D' });
    check('let f n x = match n :: x with [] -> 1 | _ :: _ -> 2', { result: 'S' });
    check('let f n x = match n :: x with [_] -> 1 | _ -> 2', { result: 'D' });
  });

  it('needs every part for a comparison, also in a definition that never looks inside', () => {
    check('let f n x = (n, x) = (1, 2)', { result: 'D' });
    check('let same a b = a = b\nlet again a = same a a\nlet f n x = again [Some (n, x)]', { result: 'D' });
    check('let f g x = g (1, x) + 1', { result: 'D' });
  });

  it('looks up names early in an environment of late values', () => {
    check(INTERPRETER + 'let run e x = let env = [("x", x)] in eval e env', { e: 'S', env: '(S × D) list' });
    const local = `let run name x =
      let rec lookup env = match env with [] -> 0 | (k, v) :: r -> if k = name then v + 1 else lookup r in
      lookup [("x", x); ("y", 2)]`;
    check(local, { env: '(S × D) list', k: 'S', v: 'D' });
    assert.deepEqual(
      last(local).staging.dynamicOperators.map(({ name }) => name),
      ['+'],
    );
  });

  it('gives up an accumulator that grows under a dynamic test', () => {
    const go = 'let rec go acc xs = match xs with [] -> acc | x :: r -> go (1 :: acc) r';
    check(go, { acc: 'D' });
    check(go + '\nlet f n x = go [x] [n]', { result: 'D list' });
  });

  it('makes a value with a mutable field dynamic', () => {
    check('type r = { a : int; mutable b : int }\nlet f n x = let r = { a = n; b = n } in r.a', {
      r: 'D',
      result: 'D',
    });
  });

  it('treats data with very many fields as a whole, and only that data', () => {
    const wide = (last: string) => `(${'0, '.repeat(70)}${last})`;
    check(`let f n x = let w = ${wide('x')} in (n, w)`, { w: 'D', result: 'S × D' });
    check(`let wrap p = ${wide('p')}\nlet f n x = (wrap (n, n), wrap (n, x))`, { result: 'S × D' });
    const names = Array.from({ length: 40 }, (_, index) => `a${index}`).join(', ');
    // Each half is within the limit until the caller joins them.
    check(`let wrap (${names}) p = Some (p, (${names}))\nlet f w x = wrap w (${'0, '.repeat(40)}x)`, {
      result: 'D option',
    });
  });

  it('has a time for every subterm', () => {
    const { definition, staging } = last(
      'let f n x = match (n, x) with (0, _) -> [n; x] | _ -> for i = 1 to n do () done; []',
    );
    const all = [definition.value];
    for (const expr of all) all.push(...children(expr));
    assert.deepEqual(
      all.filter((expr) => !staging.timeOf(expr)),
      [],
    );
    const list = all.find((expr) => expr.kind === 'construct' && expr.fields.length > 0)!;
    assert.deepEqual(staging.timeOf(list), { value: 'partial', isLate: false });
  });

  it('analyses a recursive group too large to solve member by member', () => {
    const members = Array.from(
      { length: 600 },
      (_, i) => `f${i} n x = if n = 0 then x else f${(i + 1) % 600} (n - 1) x`,
    );
    const times = stage(`let rec ${members.join('\nand ')}`).map(({ staging }) =>
      staging.parameters.map(({ time }) => time.full).join(),
    );
    assert.deepEqual(new Set(times), new Set(['S,D']));
  });
});

describe('a static mark', () => {
  it('warns with the chain of causes where it cannot be honoured', () => {
    assert.deepEqual(warnings('let rec f (a [@static]) n = let m = n * 2 in f (a + m) n'), [
      [
        'a',
        'a + m: `f` is given a dynamic argument.',
        '+: `+` has a dynamic operand.',
        'm: `m` holds a dynamic value.',
        '*: `*` has a dynamic operand.',
        'n: `n` is dynamic, as only the parameters marked `[@static]` are static.',
      ],
    ]);
    assert.deepEqual(
      warnings('let f x = let (k [@static]) = read_int () in k + x').map(([name]) => name),
      ['k'],
    );
  });

  it('names an accumulator that grows', () => {
    const [chain] = warnings('let rec go (acc [@static]) n = if n = 0 then acc else go (1 :: acc) (n - 1)');
    assert.match(chain![1]!, /`acc` grows at each call, under a dynamic test/);
  });

  it('is honoured by partly static data', () => {
    assert.deepEqual(
      warnings('let rec f (p [@static]) x = if fst p = 0 then snd p else f (fst p - 1, x) x'),
      [],
    );
  });
});
