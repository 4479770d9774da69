import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { load, measure } from './run.ts';

interface Measured {
  readonly cases: readonly {
    readonly runs: readonly { readonly call: string; readonly steps: number | null }[];
  }[];
}

const FILES = ['papers.atm', 'lists.ml', 'naturals.ml', 'traps.ml', 'closures.ml', 'sorting.ml', 'trees.ml'];

function read(name: string): string {
  return readFileSync(new URL(`../../../test-fixtures/corpus/${name}`, import.meta.url), 'utf8');
}

describe('step counts against those measured under OCaml', () => {
  const measured = JSON.parse(read('measured.json')) as Record<string, Measured>;
  for (const file of FILES) {
    it(`agrees on ${file}`, () => {
      const runs = measured[file]?.cases.flatMap((entry) => entry.runs) ?? [];
      assert.ok(runs.length > 0);
      const calls = runs.map(({ call }) => call);
      const { globals, expressions } = load(read(file), calls, file.endsWith('.atm') ? 'atm' : 'ml');
      const ours = runs.map(({ call, steps }, index) => {
        // A call that ends gets just the fuel that it should need, with a little for comparisons.
        const result = measure(expressions[index], globals, 'steps', (steps ?? 100_000) + 100);
        return { call, steps: result.outcome === 'out-of-fuel' ? null : result.cost };
      });
      assert.deepEqual(ours, runs);
    });
  }
});
