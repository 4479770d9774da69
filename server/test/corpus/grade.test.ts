import assert from 'node:assert/strict';
import { grade, reaches, type Grade } from './grade.ts';

describe('the grader', () => {
  const bounds: [Grade, string, (n: number) => number][] = [
    ['exact', 'the cost itself', (n) => n],
    ['tight', 'a constant more', (n) => n + 2],
    ['order', 'a multiple', (n) => 3 * n],
    ['finite', 'a huge multiple', (n) => 50 * n],
    ['finite', 'faster growth', (n) => n + (n * n) / 100],
    ['sound', 'no bound', () => Infinity],
    ['wrong', 'too little at one size', (n) => (n === 1 ? 0 : n)],
    ['wrong', 'no value at one size', (n) => (n * n) / n],
  ];
  for (const [expected, what, bound] of bounds) {
    it(`calls ${what} ${expected}`, () => {
      assert.equal(grade([0, 1, 32, 128].map((cost) => ({ cost, bound: bound(cost) }))), expected);
    });
  }

  it('accepts no number for a call that does not end', () => {
    assert.ok(reaches(grade([{ cost: Infinity, bound: Infinity }]), 'omega'));
    assert.ok(!reaches(grade([{ cost: Infinity, bound: 1e9 }]), 'omega'));
  });
});
