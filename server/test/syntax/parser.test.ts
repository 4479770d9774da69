import assert from 'node:assert/strict';
import { ItemParser } from '../../src/syntax/parser.ts';
import type { Dialect, Item } from '../../src/syntax/surface.ts';

function parse(text: string, dialect: Dialect): Item {
  const parsed = new ItemParser(dialect).parse(text);
  assert.ok(parsed.kind === 'parsed', `${text} does not parse`);
  return parsed.item;
}

/** Both texts give the same tree, apart from spans. */
function check(text: string, bracketed: string, dialect: Dialect = 'ml'): void {
  const [actual, expected] = [text, bracketed].map((each) =>
    JSON.stringify(parse(each, dialect), (key, value: unknown) =>
      ['span', 'keyword'].includes(key) ? 0 : value,
    ),
  );
  assert.equal(actual, expected);
}

describe('the parser', () => {
  it("gives operators OCaml's precedence and associativity", () => {
    check('a - b - c * d mod e', '(a - b) - ((c * d) mod e)');
    check('a * b ** c lsl d', 'a * (b ** (c lsl d))');
    check('a @ b :: c + d :: e ^ f', 'a @ ((b :: ((c + d) :: e)) ^ f)');
    check('a || b && c = d <> e || f', 'a || ((b && ((c = d) <> e)) || f)');
    check('a |> f >>= g @@ h', '(a |> f) >>= (g @@ h)');
    check('a +! b *? c', '( +! ) a (( *? ) b c)');
    check('a, b || c, d; e', '(a, (b || c), d); e');
  });

  it('reads signs and prefix operators', () => {
    check('- f x ** y', '(~- (f x)) ** y');
    check('f -1', 'f - 1');
    check('a * - 1', 'a * (-1)');
    check('x::-1::[]', 'x :: ((-1) :: [])');
    check('f !x y', 'f (!x) y');
  });

  it('lets keyword forms reach to the right', () => {
    check('a + if b then c else d + e', 'a + (if b then c else (d + e))');
    check('if a then b; c', '(if a then b); c');
    check('if a then b, c else d, e', 'if a then (b, c) else (d, e)');
    check('if a then if b then c else d', 'if a then (if b then c else d)');
    check('a :: match b with c -> d; e | f -> g', 'a :: (match b with c -> (d; e) | f -> g)');
    check('x |> fun y -> y |> z', 'x |> (fun y -> (y |> z))');
    check('[let a = b in c; d]', '[(let a = b in (c; d))]');
  });

  it('reads constructors, blocks and trailing separators', () => {
    check('Some a :: f None b', '(Some a) :: (f (None) b)');
    check('begin a; b; end', '(a; b)');
    check('begin end', '()');
    check('[a, b; c;]', '[(a, b); c]');
  });

  it('attaches attributes where OCaml does', () => {
    check('a + b :: c [@x]', '((a + b) :: c) [@x]');
    check('a || f b [@x "]" [1]]', 'a || ((f b) [@x "]" [1]])');
  });

  it('groups patterns', () => {
    check('function a :: b, c | d as e -> 0', 'function (((a :: b), c) | d) as e -> 0');
    check('function a as b, Some Some -1 -> 0', 'function ((a as b), Some (Some (-1))) -> 0');
  });

  it('reads fields, elements and assignments', () => {
    check('f !r.a.(i).[j] M.x.N.b', 'f ((((!r).a).(i)).[j]) ((M.x).N.b)');
    check('if c then r.a <- x, y; z', '(if c then (r.a <- (x, y))); z');
    check('{ r with M.a; b : t = 1; }', '{ r with M.a = a; b = (1 : t) }');
    check('function { a; b = [||]; _ } -> 0', 'function { a = a; b = [| |] } -> 0');
  });

  it('reads labels', () => {
    check('f ~a ?b ~(c : t) ~d:r.x y', 'f ~a:a ?b:b ~c:(c : t) ~d:(r.x) y');
    check('fun ~a ?(b = 1) ~(c : t) -> 0', 'fun ~a:a ?b:(b = 1) ~c:(c : t) -> 0');
    check('(f : a:t * t -> ?b:t -> t)', '(f : a:(t * t) -> (?b:t -> t))');
  });

  it('reads modules and signatures', () => {
    check('M.(a + b)', 'let open M in a + b');
    check(
      'module F (X : S) () : T = G (X) (struct end)',
      'module F = functor (X : S) -> functor () -> ((G (X)) (struct end) : T)',
    );
    check(
      'module M : S with type t = int and module N := P = Q',
      'module M = (Q : S with type t = int with module N := P)',
    );
    check(
      'module type S = sig val f : t module F (X : A) : B end',
      'module type S = sig val f : t;; module F : functor (X : A) -> B end',
    );
  });

  it('groups types', () => {
    check("(x : 'a * b list option -> c -> d)", "(x : ('a * ((b list) option)) -> (c -> d))");
  });

  it('skips nested comments and the strings in them', () => {
    check(`f (* a (* b *) "*)" '"' it's *) ( * )`, 'f ( * )');
  });

  it('takes names that only start like keywords', () => {
    check('letter input done_ _x', '((letter) (input) (done_) (_x))');
  });

  it("reads the papers' notation in .atm only", () => {
    check('λx y. \\z. x', 'fun x y -> fun z -> x', 'atm');
    check('f head(x) :: g tail(tail(x))', 'f (head x) :: g (tail (tail x))', 'atm');
    check('f head (x) fix', 'f (head) x (fix)', 'atm');
    check('f head(x)', 'f (head) x');
  });

  it('gives up on nesting that overflows the stack, and works afterwards', () => {
    const parser = new ItemParser('ml');
    const deep = parser.parse(`let a = ${'('.repeat(50_000)}1${')'.repeat(50_000)}`);
    assert.equal(deep.kind === 'failed' && deep.problem.code, 'limit');
    assert.equal(parser.parse('let a = (1)').kind, 'parsed');
  });
});
