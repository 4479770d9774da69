import { renames } from './navigate.ts';

const RECORD = 'type r = { x : int; w : int }\n';
const LENGTH = 'let rec len xs = match xs with [] -> 0 | _ :: r -> 1 + len r';

describe('rename', () => {
  const renamedToY = {
    'let f x$0 = (fun x -> x) x': 'let f y = (fun x -> x) y',
    'let f = function (x$0, 0) | (0, x) -> x': 'let f = function (y, 0) | (0, y) -> y',
    'let f ~x$0 = g ~x ?x ~x:x ~(x : int)': 'let f ~x:y = g ~x:y ?x:y ~x:y ~x:(y : int)',
    'let f ?(x$0 = 1) () = x': 'let f ?x:(y = 1) () = y',
    'let f ~(x$0 : int) = x': 'let f ~x:(y : int) = y',
    'let f x$0 = let* x in x': 'let f y = let* x = y in x',
    'let f x = let* x in x$0': 'let f x = let* y = x in y',
    [`${RECORD}let f { x$0; w } = { x : int; w }`]: `${RECORD}let f { x = y; w } = { x : int = y; w }`,
    [`${RECORD}let f { x; w } = { x : int; w }.x$0`]:
      'type r = { y : int; w : int }\nlet f { y = x; w } = { y : int = x; w }.y',
    'let f x$0 = List.length x [@@atmost "O(x)"] [@@atmost.size "max(x, 1)"]':
      'let f y = List.length y [@@atmost "O(y)"] [@@atmost.size "max(y, 1)"]',
    'module type S = sig val x : int end\nmodule F (X : S) = struct let a = X.x end\nmodule I = F (struct let x$0 = 1 end)':
      'module type S = sig val y : int end\nmodule F (X : S) = struct let a = X.y end\nmodule I = F (struct let y = 1 end)',
    "type 'x x$0 = A of 'x x": "type 'x y = A of 'x y",
    'let f x$0 = x\nlet broken = (x +': 'let f y = y\nlet broken = (x +',
  };
  for (const [fixture, expected] of Object.entries(renamedToY))
    it(`rewrites ${JSON.stringify(fixture)}`, () => renames(fixture, 'y', expected));

  it('rewrites modules and constructors in paths', () => {
    renames(
      'module M = struct type t = A end\nlet a = M$0.A',
      'N',
      'module N = struct type t = A end\nlet a = N.A',
    );
    renames(
      'module M = struct type t = A end\nlet a = M.A$0',
      'B',
      'module M = struct type t = B end\nlet a = M.B',
    );
  });

  it('rewrites an operator to one that binds as it does', () => {
    const text = (name: string) =>
      `module M = struct let ( ${name} ) a b = a end\nlet a = M.( ${name} ) 1 2\nopen M\nlet b = 1 ${name} 2 * (${name}) 3 4`;
    renames(text('+.+').replace('+.', '+$0.'), '+|', text('+|'));
    renames('let (!!) r = !r\nlet f r = !$0!r', '!?', 'let (!?) r = !r\nlet f r = !?r');
  });

  const refusals = [
    ['let x$0 = 1', 'Y', /small letter/],
    ['let x$0 = 1', 'a b', /not one name/],
    ['let x$0 = 1', '', /not one name/],
    ['let x$0 = 1', 'then', /keyword/],
    ['type t = A$0', 'b', /capital/],
    ['let ( +$0+ ) a b = a', 'y', /starts with `\+`/],
    ['let ( *$0> ) a b = a', '**>', /starts with `\*`/],
    ['let ( |$0>> ) a b = a', '||', /ordinary operator/],
    ['let ( ~$0- ) a = a\nlet f x = -x', '~!', /syntax of its own/],
    ['let ( let$0* ) a f = f a', 'let+', /syntax of its own/],
    ['let ( <$0+> ) a b = a\nlet f a = a <= 1', '<=', /would then mean/],
    ['let ( <$0+> ) a b = a\nlet broken = (1 <+>', '<*>', /not analysed/],
    ['let f x$0 = fun z -> let y = 1 in x + y', 'y', /the `y` on line 1 would then mean something else/],
    ['let y = 1\nlet f x$0 =\n y', 'y', /on line 3 would then mean/],
    ['let f x$0 = not true', 'not', /would then mean/],
    ['module M = struct let y = 1 end\nlet f x$0 = M.(x)', 'y', /would then mean/],
    ['let f (x$0, y) = 1', 'y', /defined twice/],
    ['let y = 1\nlet x$0 = 2', 'y', /defined twice/],
    ['let n = List.length$0 []', 'y', /prelude/],
    ['let n = fst$0 (1, 2)', 'y', /built in/],
    ['module S = Set.Make (struct type t = int let compare$0 a b = a - b end)', 'y', /prelude/],
    ['module S = Unseen.Make (struct let x$0 = 1 end)', 'y', /signature that Atmost cannot see/],
    ['module M = struct let x$0 = 1 end\nlet m = (module M : S)', 'y', /not analysed/],
    ['let x$0 = 1\nopen Unseen\nlet z = x', 'y', /cannot see is open/],
    ['let x$0 = 1\nlet broken = (x +', 'y', /not analysed, on line 2, may use `x`/],
    ['let x$0 = 1\nlet broken = (y +', 'y', /may use `y`/],
    ['let x$0 = 1\nlet z = 2 [@@default x]', 'y', /may use `x`/],
    ['type t = A$0\ntype u = A\nlet f (v : t) = match v with A -> 1', 'B', /only types/],
    ['type t$0 = A [@@deriving show]', 'u', /deriving/],
    ['let f$0 x = x\nlet z = List.map f([1])', 'head', /binds more tightly/],
    ['let f xs$0 = List.length xs [@@atmost "xs + 1"]', 'max', /read differently|budget/],
    [
      `${LENGTH.replace('xs', 'xs$0')}\nlet size = len [@@atmost "xs"]`,
      'ys',
      /budget of the definition on line 2/,
    ],
    [
      'module F (X : sig val g$0 : int -> int end) = struct let f n = X.g n [@@atmost "X.g + 1"] end',
      'h',
      /budget/,
    ],
  ] as const;
  for (const [fixture, newName, why] of refusals)
    it(`refuses \`${newName}\` in ${JSON.stringify(fixture)}`, () => renames(fixture, newName, why));

  it('refuses what another file defines or may use', () => {
    renames('let z = Util.x$0', 'y', /defined in util\.atm/, { 'util.atm': 'let x = 1' });
    renames('let x$0 = 1', 'y', /b\.atm may use `x`/, { 'a.atm': 'include Main', 'b.atm': 'let z = A.x' });
    renames('let x$0 = 1', 'y', /a\.atm may use `y`/, { 'a.atm': 'let y = 2 open Main let z = y' });
    renames('let x$0 = 1', 'y', 'let y = 1', { 'a.atm': 'let x = 2' });
  });

  it('works in FL', () => {
    const text = 'def f$0 ≡ f ∘ tl -- f\ndef g ≡ [f, ~"f"]';
    renames(text, 'comp', 'def comp ≡ comp ∘ tl -- f\ndef g ≡ [comp, ~"f"]', 'fl');
    renames(text, 'g', /defined already/, 'fl');
    renames(text, 'tl', /would then mean/, 'fl');
    renames(text, 'o', /keyword/, 'fl');
    renames(text, '1a', /not one name/, 'fl');
    renames(`${text}\ndef h ≡ (f`, 'k', /syntax error/, 'fl');
    renames('def f ≡ tl$0', 'k', /primitive/, 'fl');
  });
});
