import assert from 'node:assert/strict';
import { dialectOf, readFixture } from '../support/fixtures.ts';
import { load, measure } from './run.ts';

interface Measured {
  readonly cases: readonly {
    readonly runs: readonly { readonly call: string; readonly steps: number | null }[];
  }[];
}

const FILES = ['papers.atm', 'lists.ml', 'naturals.ml', 'traps.ml', 'closures.ml', 'sorting.ml', 'trees.ml'];

describe('step counts against those measured under OCaml', () => {
  const measured = JSON.parse(readFixture('corpus/measured.json')) as Record<string, Measured>;
  for (const file of FILES) {
    it(`agrees on ${file}`, () => {
      const runs = measured[file]?.cases.flatMap((entry) => entry.runs) ?? [];
      assert.ok(runs.length > 0);
      const calls = runs.map(({ call }) => call);
      const { globals, expressions } = load(readFixture(`corpus/${file}`), calls, dialectOf(file));
      const ours = runs.map(({ call, steps }, index) => {
        // A call that ends gets just the fuel that it should need, with a little for comparisons.
        const result = measure(expressions[index], globals, 'steps', (steps ?? 100_000) + 100);
        return { call, steps: result.outcome === 'out-of-fuel' ? null : result.cost };
      });
      assert.deepEqual(ours, runs);
    });
  }
});
