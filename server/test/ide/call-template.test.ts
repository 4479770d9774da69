import assert from 'node:assert/strict';
import { callTemplateAt } from '../../src/ide/call-template.ts';
import { analyseText } from '../../src/engine/document.ts';
import { POWER } from './check.ts';

/** `‹…›` is the selection. */
function check(fixture: string, expected: string | undefined): void {
  const template = callTemplateAt(
    analyseText(fixture.replace('$0', ''), 'ml', 'steps'),
    fixture.indexOf('$0'),
  );
  if (!template) return assert.equal(undefined, expected);
  const {
    call,
    selection: { start, end },
    isHidden,
  } = template;
  assert.equal(
    `${call.slice(0, start)}‹${call.slice(start, end)}›${call.slice(end)}${isHidden ? ' hidden' : ''}`,
    expected,
  );
}

describe('the call that is proposed for specialising', () => {
  it('names the static parameters, and selects the first that stand together', () => {
    check(`${POWER}$0`, 'power ‹n› _');
    check('$0let f a (b, _) = function _ -> 0', 'f ‹a value› _');
    check('$0let f a (b [@dynamic]) c = 0', 'f ‹a› _ c');
    check('$0let f x = 0', 'f _‹›');
  });

  it('is of the definition at the cursor', () => {
    check('let rec f a x = g a x\nand g b y = $0f b y', 'g ‹b› _');
    check('module M = struct\n  let ( +! ) a b = $0a + b\nend', 'M.( +! ) ‹a› _');
  });

  it('has the labels', () => check('$0let f ?(by = 1) ~n:m x = by + m + x', 'f ~by:‹by› ~n:m _'));

  it('leaves a dynamic optional argument optional', () =>
    check('$0let f ?by (x [@static]) = x', 'f ?by:_ ‹x›'));

  it('tells of a later definition of the name', () => check('$0let f a b = 0\nlet f = 1', 'f ‹a› _ hidden'));

  it('is missing outside a function', () => {
    check('$0let n = 1', undefined);
    check('$0', undefined);
  });
});
