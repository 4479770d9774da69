import assert from 'node:assert/strict';
import { scanItems, scanStructures } from '../../src/syntax/scanner.ts';

/** Each item of the fixture stands between `«` and `»`. */
function check(fixture: string): void {
  const text = fixture.replace(/[«»]/g, '');
  const marked = scanItems(text, 'ml').reduceRight(
    (rest, { start, end }) => `${rest.slice(0, start)}«${rest.slice(start, end)}»${rest.slice(end)}`,
    text,
  );
  assert.equal(marked, fixture);
}

describe('the item scanner', () => {
  it('cuts at each definition, wherever it stands', () => {
    check('«let a = 1» «let b = 2 and c = 3»\n  «type t = A» (* note *) «exception E»');
    check('\uFEFF«let a = 1»\r\n«let b = 2»\r\n');
    check(' (* nothing *) ');
  });

  it('tells `let … in` from a definition, even without indentation', () => {
    check('«let f x =\nlet y = x in\nlet z = y in\nz»\n«let g = 1»');
    check('«let f x =\nlet* y = x in\nlet open M in\nlet module N = M in\nlet exception E in y»');
    check('«let a = 1 in\nlet b = 2 in\na + b»');
  });

  it('finds expressions after `;;`', () => {
    check('«let a = 1»;;\n«print a» ;; ;; «if a then b»\n«let c = 1»');
    check('«#use "a.ml"»;;\n«let a = 1»');
  });

  it('is not misled by comments, strings and characters', () => {
    check('«let a = 1»\n(* (* inner *)\nlet b = "*)"\n*)\n«let c = 3»');
    check('«let a = "\\"\nlet b = (*"»\n«let c = {x|"\nlet d = |} |x}»');
    check(`«let a = '"'»\n«type 'a t = 'a * 'b'c»\n«let b' = '\\''» (* it's '"' *) «let c = '('»`);
  });

  it('keeps modules, signatures, classes and payloads whole', () => {
    check('«module M = struct\nlet a = 1;;\ntype t\nlet b = begin 2 end\nend»\n«let c = 3»');
    check('«module type S = sig\ntype t\nend with\ntype t = int and type u = t»\n«include module type of M»');
    check('«class c = let a = 1 in object\nval v = a end»\n«class type d = object end»');
    check('«[%%test\nlet a = 1\nlet b = 2\n]»\n«[@@@warning "-a"]»\n«let c = 1 [@@inline]»');
  });

  it('finds the structures of a module, but none inside an expression', () => {
    const text = 'include F ((val (module struct let a = (1) end))) (struct [@@@end] end)';
    assert.deepEqual(
      scanStructures(text, 'ml').map(({ start, end }) => text.slice(start, end)),
      [' [@@@end] '],
    );
  });

  it('knows the keywords that can also continue a phrase', () => {
    check('«let f (type a) (module M : S) = match g () with\nexception E -> 1 | exception F -> 2»');
    check('«let f :\ntype a. a -> a = fun x -> x»');
    check('«type t = < a : int >» «let a = 1» «type u = ..» «let b = 2»');
  });

  for (const broken of [
    'let f x =',
    'let',
    'let f x = x +',
    'let f x = (x',
    'let f x = [x; (',
    'let f x = x)',
    'let f x =\n  let y = 1 in',
    'let f x =\n  let y = 1\n  let z = 2 in z',
    'let f x = match x with',
    'let f x = begin x',
    'let f x = x [@@atmost',
    'let f x = "text',
    'let f x = {|text',
    'let f x = x (* note',
    '(* note',
    'type t =',
    'module M = struct\n  let inner = 1',
  ]) {
    it(`recovers after ${JSON.stringify(broken)}`, () => {
      check(`«let a = 1»\n«${broken}»\n«let b =\nlet c = "s" in c» (* ok *)\n«type t = A»\n«let d = (4)»`);
    });
  }

  it('stays linear on many unclosed brackets and comments', () => {
    for (const line of ['let a = (*\n', 'let a = ( ]\n', 'module M = struct\n']) {
      assert.equal(scanItems(line.repeat(50_000), 'ml').length, 50_000);
    }
  });
});
