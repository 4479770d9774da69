import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PRELUDE_MODULES } from '../../src/library/prelude.ts';
import { nativeNamed } from '../../src/eval/natives/index.ts';
import { Document } from '../../src/engine/document.ts';

const FUNCTORS = ['Map', 'Set'];
const page = readFileSync(new URL('../../../docs/prelude.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^\| `(\w+)` +\| (`O\(.*?\)`|per use|none) +\| (.*?) +\|$/gm)];

function documented(module: string): Record<string, string> {
  return Object.fromEntries(
    rows
      .filter((row) => row[1] === module)
      .flatMap(([, , growth, names]) =>
        names!
          .split(', ')
          .map((name) => [name.slice(1, -1), growth!.startsWith('`') ? growth!.slice(1, -1) : 'omega']),
      ),
  );
}

/** With every size called `n`. */
function growthClass(order: string): string {
  if (order === 'omega' || order === 'O(1)') return order;
  if (order.includes('log')) return order.includes('*') ? 'O(n log n)' : 'O(log n)';
  return /[*^]/.test(order) ? 'O(n^2)' : 'O(n)';
}

describe('the prelude', function () {
  this.timeout(0);

  for (const [module, source] of PRELUDE_MODULES) {
    if (module.startsWith('Atmost_')) continue;
    it(`analyses all of ${module}, without assumptions, to the growth that docs/prelude.md states`, () => {
      const isFunctor = FUNCTORS.includes(module);
      const { scope } = new Document('ml', 'steps').setText(
        `module M = ${module}${isFunctor ? '.Make (Int)' : ''}`,
      );
      const definition = new RegExp(
        `^${isFunctor ? '  ' : ''}(?:let rec|let|external) (?!rec )(?:\\( )?([^ ]+)`,
        'gm',
      );
      const offered = [...source.matchAll(definition)];
      const growths = offered.map(([, name]) => {
        const { meaning, item } = scope.find('values', `M.${name}`)!;
        assert.deepEqual([item.analysis.skipped, item.analysis.faults], [undefined, []], name);
        const { ownOrder, assumes } = item.analysis.costs!.reports.get(meaning.binder!)!;
        assert.deepEqual(assumes, [], name);
        return [name, growthClass(ownOrder.plain)];
      });
      assert.ok(growths.length > 0);
      assert.deepEqual(
        Object.fromEntries(growths.filter(([, growth]) => growth !== 'O(1)')),
        documented(module),
      );
    });
  }

  it('declares each native once, and the interpreter has them all', () => {
    const all = [...PRELUDE_MODULES.values()].join('\n');
    const names = [...all.matchAll(/^ *external (\w+) .*"native"$/gm)].map(([, name]) => name!);
    assert.ok(names.length > 0);
    assert.equal(new Set(names).size, names.length);
    assert.deepEqual(
      names.filter((name) => nativeNamed(name) === undefined),
      [],
    );
  });
});
