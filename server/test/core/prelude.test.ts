import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Document } from '../../src/engine/document.ts';
import { nativeNamed } from '../../src/eval/natives/index.ts';
import { PRELUDE_MODULES, preludeText } from '../../src/library/prelude.ts';
import { outsideReason } from '../../src/library/externals.ts';

/** For each module, the functions that are not `O(1)`, by growth. */
const EXPECTED: Record<string, Record<string, string>> = JSON.parse(
  readFileSync(new URL('prelude-growth.json', import.meta.url), 'utf8'),
);

/** They only rename what is tested already. */
const DERIVED = /^Atmost_|Labels$|^(Pervasives|Int32|Nativeint)$/;
const INSTANCES: Record<string, string> = { Map: '.Make (Int)', Set: '.Make (Int)' };

/** With every size called `n`. */
function growthClass(order: string): string {
  if (order === 'omega' || order === 'O(1)') return order;
  if (order.includes('log')) return order.includes('*') ? 'O(n log n)' : 'O(log n)';
  return /[*^]/.test(order) ? 'O(n^2)' : 'O(n)';
}

function growthsIn(module: string, source: string): Record<string, string> {
  const text = `module M = ${module}${INSTANCES[module] ?? ''} module Made = Hashtbl.MakeSeeded (Int)`;
  const { scope } = new Document('ml', 'steps').setText(text);
  const inner = [...source.matchAll(/^module (\w+) = struct$/gm)].map(([, name]) => `M.${name}.`);
  const owners = ['M.', ...(module === 'Float' ? [] : module === 'Hashtbl' ? ['Made.'] : inner)];
  const names = new Set(source.match(/(?<=^ *(?:let rec|let|external) (?:\( )?)(?!rec |\( )\S+/gm));
  const growths: Record<string, string[]> = {};
  for (const path of owners.flatMap((owner) => [...names].map((name) => owner + name))) {
    const found = scope.find('values', path);
    if (!found) continue;
    const { skipped, faults, costs } = found.item.analysis;
    assert.deepEqual([skipped, faults], [undefined, []], path);
    const { ownOrder, assumes } = costs!.reports.get(found.meaning.binder!)!;
    assert.deepEqual(assumes, [], path);
    (growths[growthClass(ownOrder.plain)] ??= []).push(path.replace(/^M\./, ''));
  }
  assert.ok(Object.keys(growths).length > 0);
  delete growths['O(1)'];
  return Object.fromEntries(
    Object.entries(growths).map(([growth, paths]) => [growth, paths.sort().join(' ')]),
  );
}

describe('the prelude', function () {
  this.timeout(0);
  const all = [...PRELUDE_MODULES].map(preludeText).join('\n');

  for (const module of PRELUDE_MODULES) {
    if (DERIVED.test(module)) continue;
    it(`analyses all of ${module}, without assumptions, to the growth that is expected`, () => {
      assert.deepEqual(growthsIn(module, preludeText(module)), EXPECTED[module] ?? {});
    });
  }

  it('declares each native once, and the interpreter has them all', () => {
    const names = [...all.matchAll(/^ *external (?:\( )?(\S+) [^"]*"native"$/gm)].map(([, name]) => name!);
    assert.ok(names.length > 100);
    assert.equal(new Set(names).size, names.length);
    assert.deepEqual(
      names.filter((name) => nativeNamed(name) === undefined),
      [],
    );
  });

  it('has a reason for each cost that depends on the outside', () => {
    const declared = all.match(/(?<== ")outside[^"]*/g)!;
    assert.deepEqual(
      declared.filter((text) => !outsideReason(text)),
      [],
    );
  });
});
