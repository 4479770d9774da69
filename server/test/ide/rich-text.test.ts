import assert from 'node:assert/strict';
import { paragraph, toMarkdown } from '../../src/ide/rich-text.ts';

describe('Markdown', () => {
  const check = (prose: string, expected: string) => assert.equal(toMarkdown([paragraph(prose)]), expected);

  it('leaves names in backticks as they are', () =>
    check("`a_b_c`, `map'` and `**`", "`a_b_c`, `map'` and `**`"));

  it('escapes markup outside them', () =>
    check('_a_ *b* [c](d) <e> &f; $(g)', '\\_a\\_ \\*b\\* \\[c\\](d) \\<e\\> \\&f; \\$(g)'));

  it('escapes a backtick that has no partner', () => check('`f` takes `Red', '`f` takes \\`Red'));

  it('lets nothing out of two names that touch', () => check('`<b>``x`', '\\`\\<b\\>\\``x`'));

  it('lets no text open a block', () => {
    check('# a\n\n# b', '\\# a # b');
    check('1. a', '1\\. a');
  });

  it('escapes a lead', () => assert.equal(toMarkdown([paragraph('', 'O(a_b_c*)')]), '**O(a\\_b\\_c\\*)**'));

  it('links a step to its place, whatever the URI holds', () => {
    const source = { uri: 'file:///a b/é%20(x)[1]<&>.ml#old', positionAt: () => ({ line: 2, character: 4 }) };
    assert.equal(
      toMarkdown([{ kind: 'chain', steps: [{ text: '`a_b` [x', offset: 0 }, { text: 'gone' }] }], source),
      '- `a_b` \\[x · [line 3](file:///a%20b/%C3%A9%20%28x%29%5B1%5D%3C%26%3E.ml#L3,5)\n- gone',
    );
  });

  it('fences code with more backticks than it holds', () =>
    assert.equal(toMarkdown([{ kind: 'code', lines: ['```'] }]), '````\n```\n````'));
});
