import assert from 'node:assert/strict';
import { CONS } from '../../src/core/data-types.ts';
import { parametersOf } from '../../src/core/traverse.ts';
import { Instances, type Known, type Layout } from '../../src/staging/instances.ts';
import { analyseText } from '../../src/engine/document.ts';

/** The layout of each parameter, given what is known of each. */
function layouts(source: string, ...known: Known[]): Layout[] {
  const group = analyseText(source, 'ml', 'steps').items.at(-1)!.analysis.group!;
  const parameters = parametersOf(group.definitions[0]!.value);
  const instance = new Instances(group, () => undefined).under(
    new Map(known.map((each, i) => [parameters[i]!, each])),
  );
  return parameters.map((binder) => instance.layoutOf(binder));
}

const pair = (a: Known, b: Known): Known => ({ head: 'tuple', fields: [a, b] });
const parts = (layout: Layout) =>
  [layout, layout.field('tuple', 0), layout.field('tuple', 1)].map(({ isDynamic }) => isDynamic);

describe('instances for the specialiser', () => {
  it('have no division but the seeds', () => {
    const source = 'let rec f (a [@dynamic]) n = if n = 0 then a else f (a + n) (n - 1)';
    assert.deepEqual(
      layouts(source, 'static', 'static').map(({ isDynamic }) => isDynamic),
      [false, false],
    );
    assert.deepEqual(
      layouts(source, 'static', 'dynamic').map(({ isDynamic }) => isDynamic),
      [true, true],
    );
  });

  it('keep the parts of a seed that the group never looks at', () => {
    const [a, b] = layouts(
      'let rec f a b n = if n = 0 then a else f a a (n - 1)',
      pair('static', 'dynamic'),
      'static',
    );
    assert.deepEqual(
      [parts(a!), parts(b!)],
      [
        [false, false, true],
        [false, false, true],
      ],
    );
  });

  it('take a seed that is deeper than the stack', () => {
    let list: Known = 'static';
    let nest: Known = 'dynamic';
    for (let i = 0; i < 20_000; i++) {
      list = { head: CONS, fields: [pair('static', 'dynamic'), list] };
      nest = pair('static', nest);
    }
    const [xs, deep] = layouts('let f xs deep = 0', list, nest);
    assert.equal(xs!.field(CONS, 1), xs);
    assert.deepEqual(parts(xs!.field(CONS, 0)), [false, false, true]);
    let position = deep!;
    for (let i = 0; i < 20_000; i++) position = position.field('tuple', 1);
    assert.ok(position.isDynamic);
  });
});
