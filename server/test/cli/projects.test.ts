import assert from 'node:assert/strict';
import { atmost, checkJson, LENGTH, POWER } from './command.ts';

const PROJECT = {
  'dune-project': '',
  'lib/dune': '(include_subdirs unqualified)\n(library (name shop))',
  'lib/base/util.ml': LENGTH + POWER,
  'lib/main.ml':
    'module Cart = struct\n  let count xs = Util.length xs\n  let raised n x = Util.power n x\nend\n',
};

describe('a command in a project', () => {
  it('checks a file with its library, and qualifies the names in modules', () => {
    const { files } = checkJson(PROJECT, 'lib/main.ml');
    assert.deepEqual(
      files.flatMap(({ definitions }) =>
        definitions.map(({ name, line, cost }) => [name, line, cost?.order]),
      ),
      [
        ['Cart.count', 2, 'O(xs)'],
        ['Cart.raised', 3, 'O(n)'],
      ],
    );
  });

  it('runs a call into another file', () => {
    const { stdout } = atmost(PROJECT, ['run', 'lib/main.ml', 'Cart.count [1; 2; 3]', '--json']);
    const [{ value, cost, bound }] = JSON.parse(stdout).runs;
    assert.deepEqual([value, cost, bound], ['3', 4, 4]);
  });

  it('stages a definition by its qualified name', () => {
    assert.match(atmost(PROJECT, ['stage', 'lib/main.ml', 'Cart.raised']).stdout, /^let raised n:S x:D = /);
  });
});
