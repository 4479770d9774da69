import assert from 'node:assert/strict';
import { describeShapes } from '../../src/ide/describe-shapes.ts';
import { hoverAt } from '../../src/ide/hover.ts';
import { toPlainText } from '../../src/ide/rich-text.ts';
import { DocumentView } from '../../src/ide/view.ts';
import { hasShapes, shapesOf } from '../../src/engine/shapes.ts';
import { check } from './check.ts';

const FIRST = 'let first l = match l with [] -> failwith "empty" | x :: _ -> x';

/** The lines stand just before the sized type. */
function says(fixture: string | string[], lines: string): void {
  check('hover', fixture, new RegExp(`\\n${lines.replace(/[.*+?()[\]|]/g, '\\$&')}\\n\\S+ : `));
}

describe('a hover, on exceptions,', () => {
  it('names them and their arguments, where a function is defined and where it is used', () => {
    says(FIRST.replace('first', 'fir$0st'), 'Can raise `Failure`, when `l` is `[]`.');
    says(`${FIRST}\nlet one = fir$0st [1]`, 'Can raise `Failure`, when `l` is `[]`.');
    check('hover', 'let f o = Option.g$0et o', /\nCan raise `Invalid_argument`, when .+ is `None`\.\n/);
  });

  it('says "only when" of a condition that is not enough', () => {
    says(
      'let $0f l n = match l with [] when n * n > 9 -> raise Exit | _ -> n',
      'Can raise `Exit`, only when `l` is `[]`.',
    );
  });

  it('lists several', () => {
    says(
      'let $0f l = match l with [] -> raise Exit | [x] -> raise Not_found | x :: _ -> x',
      'Can raise:\n- `Exit`, when `l` is `[]`\n- `Not_found`, when `l` is `[_]`',
    );
  });

  it('says that there are none, and what the result is', () => {
    says('let $0f l = if l = [] then 0 else List.hd l', 'Raises no exception.');
    says('let $0f x = Some x', 'Raises no exception. The result is always `Some _`.');
    says('let $0die () = failwith "no"', 'Can raise `Failure`. Never returns.');
  });

  it('keeps apart what parameters and unseen code raise', () => {
    says(
      'let $0f g x = g (Foo.bar x)',
      'Raises no exception of its own. Passes on what is raised by `g` and `Foo.bar`.',
    );
    says(
      'let $0f x = A.f (B.f (C.f (D.f (E.f x))))',
      'Raises no exception of its own. Passes on what is raised by `A.f`, `B.f`, `C.f` and 2 more unseen functions.',
    );
    says('let $0f e = raise e', 'Can raise exceptions that Atmost cannot trace. Never returns.');
  });

  it('speaks of a value only if computing it can fail, and never of a local function', () => {
    says('let $0v = List.hd []', 'Can raise `Failure`. Never returns.');
    check('hover', 'let $0v = List.hd [1]', /^(?![^]*aise)[^]*to compute/);
    check('hover', 'let f l = let $0g l = List.hd l in g l', /^(?![^]*aise)[^]*\ng : /);
  });

  it('admits it when the work ran out or the analysis failed', () => {
    const [item] = new DocumentView('ml', 'steps').setText(FIRST).document.finish().items;
    const [report] = shapesOf(item).reports.values();
    for (const lacking of [{ ...report, isUnknown: true }, undefined])
      assert.match(toPlainText(describeShapes(lacking, true)), /^Exceptions unknown/);
  });

  it('keeps them while the definition is half typed', () => {
    const view = new DocumentView('ml', 'steps');
    view.setText(FIRST).document.finish();
    hoverAt(view, 5);
    view.setText(`${FIRST} +`).document.finish();
    assert.match(toPlainText(hoverAt(view, 5)!.blocks), /^Outdated[^]*Can raise `Failure`/);
  });

  it('works out the shapes of no other item', () => {
    const view = new DocumentView('ml', 'steps').setText(`let a x = x\n${FIRST}\nlet b l = first l`);
    view.document.finish();
    hoverAt(view, view.document.text.indexOf('b l'));
    assert.deepEqual(view.document.items.map(hasShapes), [false, false, true]);
  });
});

describe('the diagnostics of shapes', () => {
  it('warn of a call that must fail, and hint at a branch that never runs', () => {
    check(
      'diagnostics',
      'let id x = x\nlet f () = List.hd []\nlet g l = match 1 :: l with [] -> 0 | x :: _ -> x',
      'warning always-raises ‹List.hd []› This call of `List.hd` always raises `Failure`.\n' +
        'hint unreachable ‹[] -> 0› This case never runs: no value that comes here matches it.',
    );
  });

  it('leave alone what only may fail, or fails on purpose', () => {
    check('diagnostics', `${FIRST}\nlet f l = first l\nlet g () = assert false`, '');
  });
});
