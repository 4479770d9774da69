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

  it('fences code with more backticks than it holds', () =>
    assert.equal(toMarkdown([{ kind: 'code', lines: ['```'] }]), '````\n```\n````'));
});
