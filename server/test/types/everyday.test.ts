import assert from 'node:assert/strict';
import { parseFormat } from '../../src/core/formats.ts';
import type { Expr } from '../../src/core/language.ts';
import { children } from '../../src/core/traverse.ts';
import { compile, Program } from '../support/compile.ts';
import { check } from './check.ts';

function checkProblem(source: string, message: string): void {
  assert.equal(new Program(source, 'atm').problems[0]?.problem.message, message);
}

/** The last definition once its labels are resolved. */
function checkElaborated(source: string, expected: string): void {
  const value = compile(source).at(-1)?.group.definitions[0]?.value;
  assert.equal(value && sketch(value), expected);
}

function sketch(expr: Expr): string {
  const parts = children(expr).map(sketch);
  if (expr.kind === 'literal') return String(expr.literal.value);
  if (expr.kind === 'global') return expr.name;
  if (expr.kind === 'local') return expr.binder.name;
  if (expr.kind === 'construct') parts.unshift(expr.constructor.name);
  else if (expr.kind === 'fun') parts.unshift('fun', ...expr.parameters.map(({ name }) => name), '->');
  else if (expr.kind !== 'apply') parts.unshift(expr.kind);
  return parts.length === 1 ? parts.join() : `(${parts.join(' ')})`;
}

describe('labelled arguments', () => {
  const f = 'let f ?(by = 1) ~base x = base + by * x ';

  it('are printed as OCaml prints them', () => {
    check(f, '?by:int -> base:int -> int -> int');
    check('let g ?k ~f () = f ~x:k ?y:None', "?k:'a -> f:(x:'a option -> ?y:'b -> 'c) -> unit -> 'c");
  });

  it('commute, and optional ones are wrapped or defaulted', () => {
    checkElaborated(`${f} let g = f 3 ~base:2`, '(f None 2 3)');
    checkElaborated(`${f} let g = f ~base:2 3 ~by:4`, '(f (Some 4) 2 3)');
    checkElaborated(`${f} let g = f ?by:None ~base:2 3`, '(f None 2 3)');
  });

  it('may lose their labels in a full application', () => {
    checkElaborated(`${f} let g = f 2 3`, '(f None 2 3)');
  });

  it('are left to the result of a partial application, which evaluates the others once', () => {
    check(`${f} let g = f ~base:2`, '?by:int -> int -> int');
    check(`${f} let g = f 3`, 'base:int -> int');
    checkElaborated(`${f} let g = f (1 + 2)`, '(let (primitive 1 2) (fun base -> (f None base arg)))');
  });

  it('get their defaults where a plain function is expected', () => {
    const source = 'let h ?(k = 1) x = x + k let on f = f 0 let g = on h';
    check(source, 'int');
    checkElaborated(source, '(on (fun arg -> (h None arg)))');
  });

  it('are known before the definition, in a recursive group', () => {
    check(
      'let rec f x = g ~b:x ~a:"" and g ~a ~b = if a = "" then b else f b + 1',
      'a:string -> b:int -> int',
    );
  });

  it('must be among the parameters', () => {
    checkProblem(
      'let f ~a = a + 1 let g = f ~b:1',
      '`f` has type `a:int -> int`, so it takes no such argument `~b`.',
    );
  });
});

describe('formats', () => {
  it('give a string its type where a format is expected', () => {
    check(
      'let f = Printf.sprintf "%d%% of %-*s: %.2f %c %b%!"',
      'int -> int -> string -> float -> char -> bool -> string',
    );
    check('let f p x = Printf.sprintf "%a" p x', "(unit -> 'a -> string) -> 'a -> string");
    check('let f = "%d"', 'string');
    checkProblem('let f = Printf.sprintf "100%"', 'A `%` in this format starts no conversion.');
  });

  it('are cut into text and conversions', () => {
    assert.deepEqual(parseFormat('a%%%05.*Ld'), [
      'a',
      '%',
      { letter: 'd', flags: '0', width: 5, precision: '*', size: 'L' },
    ]);
  });
});

describe('polymorphic variants', () => {
  it('list the tags that are made or accepted', () => {
    check('let f x = if x then `No else `Yes 1', 'bool -> [> `No | `Yes of int ]');
    check('let f = function `A n -> n | `B -> 0', '[< `A of int | `B ] -> int');
    check('let f = function `A n -> n | _ -> 0', '[> `A of int ] -> int');
  });

  it('may be recursive', () => {
    check('let rec f = function `Zero -> 0 | `Next n -> 1 + f n', '[< `Next of [> ] | `Zero ] -> int');
  });

  it('fit written types', () => {
    check('type t = [ `A | `B of int ] let f (x : t) = match x with `A -> 0 | `B n -> n let g = f `A', 'int');
  });
});

describe('effects', () => {
  it('types handlers', () => {
    check('exception E of int let f g = try g () with E n -> n', '(unit -> int) -> int');
    check('let f g = match g () with x -> [ x ] | exception Exit -> []', "(unit -> 'a) -> 'a list");
  });

  it('does not quantify what can be mutated', () => {
    check('let r = ref []', "'_weak1 list ref");
    check(
      'let f () = let l = lazy [] in 1 :: Lazy.force l, "" :: Lazy.force l',
      'unit -> int list * string list',
    );
    assert.equal(
      new Program('let f () = let r = ref [] in r := [ 1 ]; r := [ "" ]', 'atm').problems[0]?.problem.code,
      'type',
    );
  });

  it('types cyclic values, and gives what it cannot see any type', () => {
    check('let f x = let rec xs = x :: xs in xs', "'a -> 'a list");
    check('let f x = Unseen.g ~k:x 1 + Unseen.g ""', "'a -> int");
  });
});

describe('a name that several types have', () => {
  it('is taken from the type that is expected', () => {
    check('type a = X | Y type b = X let f (g : a -> int) = g X', '(a -> int) -> int');
    check('type a = X | Y type b = X let f = function Y -> 0 | X -> 1', 'a -> int');
    check('type a = { n : int; id : int } type b = { id : string } let f r = r.n + r.id', 'a -> int');
  });
});
