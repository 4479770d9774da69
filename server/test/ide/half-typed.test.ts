import assert from 'node:assert/strict';
import { codeLenses } from '../../src/ide/lenses.ts';
import { DocumentView } from '../../src/ide/view.ts';
import { check, LENGTH, POWER } from './check.ts';

describe('a half-typed item', () => {
  it('keeps its lens, which says that it is outdated', () =>
    check('lenses', [LENGTH, `${LENGTH} +`, `${LENGTH} + (`], 'length: O(|xs|) steps (outdated)'));

  it('keeps its hints on both sides of the edit, shifted', () =>
    check(
      'hints',
      [
        'let f a b = let c = b in c',
        'let f a b = ( let c = b in c',
        '(* new *)\nlet f a b = ( let c = b in c',
      ],
      '(* new *)\nlet f a‹S› b‹D› = ( let c‹D› = b in c',
    ));

  it('keeps a hint at the end of a name that grows', () =>
    check('hints', ['let f a b = b', 'let f a big = b'], 'let f a‹S› big‹D› = b'));

  it('loses the hints of what was deleted', () =>
    check('hints', ['let f a b = b', 'let f a b = b +', 'let f a = b +'], 'let f a‹S› = b +'));

  it('keeps its underlines', () => {
    const broken = POWER.replace('then', 'then (');
    check('underlines', [POWER, broken], broken.replace('*', '‹*›'));
  });

  it('keeps its hover, where defined and where used', () => {
    const outdated = /^Outdated .*\nO\(\|xs\|\)/;
    check('hover', [LENGTH, `${LENGTH.replace('length', 'len$0gth')} +`], outdated);
    check('hover', [`${LENGTH}\nlet n = length []`, `${LENGTH} +\nlet n = len$0gth []`], outdated);
  });

  it('shows the current cost of other functions that it uses', () =>
    check(
      'hover',
      [`${LENGTH}\nlet f xs = length xs`, `${LENGTH}\nlet f xs = len$0gth xs +`],
      /^O\(\|xs\|\)/,
    ));

  it('has fresh hints beside an outdated lens while it is ill typed', () => {
    const versions = ['let f a b = b', 'let f a b c = c + true'];
    check('hints', versions, 'let f a‹S› b‹S› c‹D› = c + ‹lift›true');
    check('lenses', versions, 'f: O(1) steps (outdated)');
  });

  it('follows the edits of one whose types have clashed from the start', () =>
    check('lenses', ['let f xs = 1 + true', 'let f xs = List.length xs + true'], 'f: O(|xs|) steps'));

  it('keeps its lens while the first letters of the next item run into it', () =>
    check('lenses', [`${LENGTH}\n\n`, `${LENGTH}\n\nle`], 'length: O(|xs|) steps (outdated)'));

  it('is up to date again once mended', () =>
    check('lenses', [LENGTH, `${LENGTH} +`, `${LENGTH} + 1`], 'length: O(|xs|) steps'));

  it('shows nothing once it is commented out', () =>
    check('lenses', [LENGTH, `${LENGTH} *)`, `(* ${LENGTH} *)`], ''));

  it('takes nothing from the item that stood in its place', () =>
    check('lenses', [LENGTH, `let rec other (\n${LENGTH}`], 'other: not analysed\nlength: O(|xs|) steps'));

  it('keeps its results through versions that were never analysed', () => {
    const view = new DocumentView('ml', 'steps');
    view.setText(LENGTH).document.finish();
    view.setText(`\n${LENGTH}`).setText(`\n${LENGTH} +`).document.finish();
    assert.deepEqual(codeLenses(view), [{ span: { start: 9, end: 15 }, title: 'O(|xs|) steps (outdated)' }]);
  });
});
