import assert from 'node:assert/strict';
import { analyseText, Document } from '../../src/engine/document.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { checkCosts, SQUARE } from './check.ts';

const SLOW = `let slow xs = ${SQUARE}\n`;
const check = (text: string, expected: Record<string, string>) =>
  checkCosts({ 'a.ml': SLOW + text }, 'a.ml', expected);

describe('code that goes through cppo', () => {
  it('has each branch analysed apart, and what they define in doubt afterwards', () => {
    const text = `let f _ = 0
#if A
let f xs = slow xs
let first xs = f xs
#elif B
let second xs = f xs
#endif
let after xs = f xs
let other xs = slow xs`;
    check(text, { first: 'O(xs^2)', second: 'O(1)', after: 'unseen', other: 'O(xs^2)' });
  });

  it('does the same in modules, and for opens', () => {
    const text = `module S = struct let abs xs = slow xs end
module M = struct
  #ifdef A
  let f xs = slow xs
  #else
  let f _ = 0
  #endif
  let g xs = slow xs
end
#if A
open S
#endif
let f xs = M.f xs
let g xs = M.g xs
let h x = abs x`;
    check(text, { f: 'unseen', g: 'O(xs^2)', h: 'unseen' });
  });

  it('does not know a definition with a condition or a macro in it', () => {
    const text = `#define FAST slow
let f xs =
#if A
  0
#else
  slow xs
#endif
and g xs = slow xs
let h = function
#if A
  | [] -> 0
#endif
  | xs -> 1
let m xs = FAST xs`;
    check(text, { f: 'unanalysed', g: 'O(xs^2)', h: 'unanalysed', m: 'unanalysed' });
  });

  it('doubts what precedes an #include', () => {
    check('#include "more.ml"\nlet f xs = slow xs', { f: 'unseen' });
  });

  it("reads ppx_optcomp's conditions alike", () => {
    check('[%%if A]\nlet f xs = slow xs\n[%%else]\nlet f _ = 0\n[%%endif]\nlet g xs = f xs', { g: 'unseen' });
  });

  it('finds no directive in a string or a comment', () => {
    check('let s = {|\n#if A\n|}\n(*\n#define slow\n*)\nlet f xs = slow xs', { f: 'O(xs^2)' });
  });

  it('gives after an edit what a fresh document does', () => {
    const rest = 'let f xs = slow xs\nlet g xs = f xs\n';
    const bounds = (document: Document) => definitionsOf(document.finish()).map(({ cost }) => cost?.label);
    const edited = new Document('ml', 'steps');
    for (const text of [
      rest,
      `#define f h\n${rest}`,
      `#if A\n${rest}`,
      `#if A\n${rest.replace('\n', '\n#endif\n')}`,
      rest,
    ])
      assert.deepEqual(
        bounds(edited.setText(SLOW + text)),
        bounds(analyseText(SLOW + text, 'ml', 'steps')),
        text,
      );
  });
});
