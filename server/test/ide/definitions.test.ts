import assert from 'node:assert/strict';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { analyseText } from '../../src/engine/document.ts';
import { LENGTH } from './check.ts';

describe('the list of definitions', () => {
  const listOf = (text: string) => definitionsOf(analyseText(text, 'ml', 'steps'));

  it('gives a name, its place, its type, its cost and its binding times', () => {
    const [length] = listOf(`type t = A\n${LENGTH}`);
    assert.deepEqual(
      [length?.name, length?.span, length?.type, length?.cost?.bound.plain, length?.staging?.result.short],
      ['length', { start: 19, end: 25 }, "'a list -> int", 'xs', 'D'],
    );
  });

  it('holds shadowed and skipped definitions, but no nameless ones', () => {
    const list = listOf('let f x = x\nlet () = ()\nlet f = )\nlet g = 1 +');
    assert.deepEqual(
      list.map(({ name, cost, skipped }) => [name, cost !== undefined, skipped !== undefined]),
      [
        ['f', true, false],
        ['f', false, true],
        ['g', false, true],
      ],
    );
  });
});
