import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lowerItem } from '../../src/core/lowering/items.ts';
import { ItemParser } from '../../src/syntax/parser.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import { Program } from '../support/compile.ts';
import { readFixture } from '../support/fixtures.ts';

const ITEMS = ['papers.atm', 'sorting.ml', 'trees.ml'].flatMap((name) => {
  const text = readFixture(`corpus/${name}`);
  return scanItems(text, 'atm').map(({ start, end }) => text.slice(start, end));
});

// prettier-ignore
const INSERTIONS = [
  '', ' ', '\n', 'x', '1', '_', '(', ')', '[', ']', '(*', '*)', '(* c *)', '"', "'", ';', ',', '|', '-', '>', '.', ':',
  ' + 1', ' in ', 'let y = ', 'fun ', 'λ', ' if ', '[@tick 1]', '{|', '😀',
];

const edits = fc.array(
  fc.record({
    at: fc.nat(),
    removed: fc.constantFrom(0, 0, 1, 3),
    inserted: fc.constantFrom(...INSERTIONS),
    // Undoing most edits keeps the text near to valid code.
    undone: fc.constantFrom(true, true, false),
  }),
  { minLength: 4, maxLength: 8 },
);

describe('an item that is being edited', () => {
  it('parses as a fresh one does, and always lowers to a result', () => {
    const scope = new Program('');
    const seen = { parsed: 0, failed: 0 };
    const property = fc.property(fc.constantFrom(...ITEMS), edits, (original, steps) => {
      const parser = new ItemParser('atm');
      let text = original;
      parser.parse(text);
      for (const { at, removed, inserted, undone } of steps) {
        const start = at % (text.length + 1);
        const edited = text.slice(0, start) + inserted + text.slice(start + removed);
        for (const version of undone ? [edited, text] : [edited]) {
          const parsed = parser.parse(version);
          assert.deepEqual(parsed, new ItemParser('atm').parse(version));
          const lowered = lowerItem(parsed, scope);
          if (lowered.kind === 'failed') assert.ok(lowered.problem.span.end <= version.length);
          seen[parsed.kind]++;
          text = version;
        }
      }
    });
    fc.assert(property, { seed: 2003, numRuns: 80 });
    assert.ok(seen.parsed > 100 && seen.failed > 100, JSON.stringify(seen));
  });
});
