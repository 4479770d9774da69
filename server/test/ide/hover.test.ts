import { check, LENGTH } from './check.ts';

const MAP = 'let rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest';
const APPEND = 'let rec app$0end xs ys = match xs with [] -> ys | x :: rest -> x :: append rest ys';
const UNION = `
let any = λp. fix any'. λxs. if null(xs) then false else if p head(xs) then true else any' tail(xs)
let un$0ion = λeq. λxs. fix union'. λys.
  if null(ys) then xs else if any (eq head(ys)) xs then union' tail(ys) else head(ys) :: union' tail(ys)`;
const LINEAR = /^O\(\|xs\|\) · at most `\|xs\|` steps\n/;

describe('a hover', () => {
  it('starts with the growth class and the bound, and ends with the sized type and the recurrences', () =>
    check(
      'hover',
      APPEND,
      /^O\(\|xs\|\) · at most `2·\|xs\|` steps\nResult: exactly `\|xs\| \+ \|ys\|`.*\nRaises no exception\.\nappend : .+\nRecurrences for the cost `T` and the result's size `S`:\nT\(/,
    ));

  it("gives the paper's union its bound, and explains the costs that it does not know", () =>
    check(
      'hover',
      UNION,
      /^O\(.*\|xs\|.*\|ys\|.*\n.* call of `any` on line 4\.\nResult: at most `\|xs\| \+ \|ys\|`.*\n- `eq₁`: .+\n- `eq₂`: /,
      {
        dialect: 'atm',
      },
    ));

  it('is the same on a use, recursive or later', () => {
    check('hover', LENGTH.replace('+ length', '+ $0length'), LINEAR);
    check('hover', `${LENGTH}\nlet n = length$0 []`, LINEAR);
  });

  it('follows shadowing', () => {
    check('hover', `${LENGTH}\nlet length xs = len$0gth (xs @ xs)`, LINEAR);
    check('hover', `${LENGTH}\nlet f xs = let length _ = 0 in len$0gth xs`, /^O\(1\) · no steps\n/);
  });

  it('works on local functions', () => {
    check('hover', `let f ys = ${LENGTH.replace('length', 'len$0gth')} in length ys`, LINEAR);
    check('hover', `let f ys = ${LENGTH} in len$0gth ys`, LINEAR);
  });

  it('works on an operator of the prelude, however tightly it is written', () =>
    check('hover', 'let f xs ys = xs$0@ys', /^O\(\|front\|\)[^]*\n\( @ \) : /));

  it('says when the stack grows with the input', () => {
    check('hover', APPEND, /Stack depth grows with the input: O\(\|xs\|\)\./);
    check('hover', 'let rec la$0st x = function [] -> x | y :: rest -> last y rest', /^(?![^]*Stack)O\(/);
  });

  it('shows the type as instantiated at a use of a higher-order function', () =>
    check(
      'hover',
      `${MAP}\n${LENGTH}\nlet lengths rows = m$0ap length rows`,
      /\(\* here \*\)\nmap : \('a list -> int\) -> 'a list list⟨\|xs\|⟩ -\[3·\|xs\| \+ Σ/,
    ));

  it('names the metric', () =>
    check('hover', APPEND, /^O\(\|xs\|\) · at most `\|xs\|` allocations\n/, { metric: 'alloc' }));

  it('states assumptions', () =>
    check(
      'hover',
      'let rec co$0unt n = if n = 0 then 0 else count (n - 1)',
      /^O\(n\) .*\nAssumes `n ≥ 0`\.\n/,
    ));

  it('says what it takes on trust', () =>
    check(
      'hover',
      'let rec spin n = spin (n + 0) [@@atmost.assume "1"]\nlet us$0er n = spin n',
      /\nTakes the declared cost of `spin` on trust\.\n/,
    ));

  it('gives the reason for an unknown, what to do, and where', () =>
    check(
      'hover',
      LENGTH.replace(/length rest/, 'len$0gth xs'),
      /^O\(rounds\) · .*\nIt rests on one unknown:\n- `rounds`: .*passes `xs` on unchanged\. Give it a counter.* · line 1\n/,
    ));

  it('adds the bound as instantiated to a use of a higher-order function', () =>
    check(
      'hover',
      `${MAP}\nlet copy ys = m$0ap (fun y -> y) ys`,
      /^O\(.* at most .*f.*\nHere O\(\|\w+\|\) · at most `3·/,
    ));

  it('gives the cost of a value where it is computed, and not where it is used', () => {
    check('hover', `${LENGTH}\nlet $0n = length [1; 2]`, /^O\(1\) · at most `3` steps to compute\n/);
    check('hover', 'let n = 1\nlet m = $0n', '');
  });

  it('says why a definition was not analysed', () => {
    check('hover', 'let $0f x = )', /^Not analysed · .*Expected an expression/);
    check('hover', 'let f x = )\nlet g x = $0f x', /^Not analysed · .*Expected an expression/);
  });

  it('is absent from keywords and comments', () => {
    check('hover', 'l$0et f x = x', '');
    check('hover', 'let f x = x (* $0f *)', '');
  });
});

describe('a hover in everyday code', () => {
  const STACK = 'module Stack = struct\n  let size s = List.length s\nend\n';

  it('shows that `List.length` is linear', () => {
    check('hover', 'let f xs = List.len$0gth xs', /^O\(\|\w+\|\) · [^]*\nList\.length : /);
  });

  it('qualifies a name in a module, however it is reached', () => {
    check('hover', STACK.replace('size', 'si$0ze'), /^O\(\|s\|\) · [^]*\nStack\.size : /);
    check('hover', `${STACK}let f s = Stack.si$0ze s`, /\nStack\.size : /);
    check('hover', `${STACK}let f s = let open Stack in si$0ze s`, /\nStack\.size : /);
  });

  it('names the call that gives the leading term', () => {
    const source =
      '\r\nlet $0f xs =\r\n  List.length xs +\r\n  List.length (List.map (fun x ->\r\n  List.mem x xs) xs)';
    check('hover', source, /\nThe leading term comes from the call of `List\.mem` on line 5\.\n/);
  });

  it('says what is not worst-case', () => {
    check('hover', 'let $0f table key = Hashtbl.find table key', /`Hashtbl\.find`.*expected/);
  });

  it('says that it cannot see into another library', () => {
    check('hover', 'let f x = Zarith.fa$0ct x', /^Unknown cost · /);
  });

  it('comes with lenses and hints inside modules', () => {
    check('lenses', STACK, 'size: O(|s|) steps');
    check('hints', 'module M = struct let f a b = b end', 'module M = struct let f a‹S› b‹D› = b end');
  });
});
