import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { boundsOf } from './bounds.ts';

describe('an alias of a skipped value', () => {
  const text = (value: string): string =>
    `module M = struct let f = ${value} end let g : int -> int = M.f let h = (g : int -> int)`;

  it('is skipped for that reason, with no diagnostic of its own', () => {
    const document = analyseText(text('1 +'), 'ml', 'steps');
    const { g, h } = boundsOf(document);
    assert.equal(g, 'It stands for `M.f`, which was not analysed.');
    assert.equal(h, 'It stands for `g`, which was not analysed.');
    assert.equal(document.items.flatMap(({ analysis }) => analysis.problems).length, 1);
  });

  it('is analysed once that value is', () => {
    const document = analyseText(text('1 +'), 'ml', 'steps').setText(text('fun x -> x'));
    assert.equal(boundsOf(document).h, '0');
  });
});
