import assert from 'node:assert/strict';
import { scanItems } from '../../src/syntax/scanner.ts';
import { Sources } from '../../src/modules/sources.ts';
import { Random } from '../property/random.ts';
import { readFixture } from '../support/fixtures.ts';

// prettier-ignore
const SNIPPETS = [
  '', ' ', '\n', '  ', '(', ')', '(*', '*)', '"', "'", '{|', '|}', ' in ', '\nlet ', 'let ', '\nand ', ';;', '\n#', 'x', ':',
  '\ntype ', ' a b. ', 'struct ', ' end', '\nmodule M = ', 'with ', '[', ']', '%', '\nopen ', '\nexception ', '[@@@', '\uFEFF',
];

describe('scanning around an edit', () => {
  it('finds the items that a whole scan does', () => {
    const original = readFixture('corpus/everyday.ml');
    const random = new Random('rescan');
    for (let run = 0; run < 300; run++) {
      const sources = new Sources('ml');
      let [text, near] = [original, random.between(0, original.length)];
      for (let edit = 0; edit < 12; edit++) {
        const items = sources
          .scan(text)
          .map(({ start, source }) => ({ start, end: start + source.text.length }));
        assert.deepEqual(items, scanItems(text, 'ml'), text);
        near = random.chance(0.8)
          ? Math.max(0, near + random.between(-30, 30))
          : random.between(0, text.length);
        const removed = random.pick([0, 0, 1, 3, 40]);
        text = text.slice(0, near) + random.pick(SNIPPETS) + text.slice(near + removed);
      }
    }
  });
});
