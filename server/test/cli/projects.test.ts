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

  it('says of a project that is parsed on a second thread what it says of each file alone', () => {
    const names = ['a.ml', 'b.ml', 'c.ml'];
    const item = (file: number, n: number): string =>
      n % 50 === 7
        ? `let broken${n} = ${file} +* ) 2`
        : `let f${n} xs = ${file < 2 ? `C.f${n} xs` : 'List.length xs'} + ${file}`;
    const project = Object.fromEntries(
      names.map((name, file) => [name, Array.from({ length: 200 }, (_, n) => item(file, n)).join('\n')]),
    );
    const { files } = checkJson(project, ...names);
    assert.equal(files[0].definitions[0].cost.order, 'O(xs)');
    assert.deepEqual(
      files,
      names.map((name) => checkJson(project, name).files[0]),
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

describe('the unknowns in the JSON', () => {
  const files = {
    'loops.ml':
      '(* Collatz *)\nlet rec settle n = if n = 1 then 0 else settle (n * n)\nlet make () = )\nlet send x = Remote.send x',
    'main.ml':
      'let all xs = List.map Loops.settle xs\nlet one () = Loops.make ()\nlet sent x = Loops.send x\nlet dump t = Hashtbl.copy t',
  };
  let costs;
  before(() => (costs = checkJson(files, 'main.ml').files[0].definitions.map(({ cost }) => cost)));

  it('have their root causes, in whichever file', () =>
    assert.deepEqual(
      costs.flatMap(({ unknowns }) =>
        unknowns.map(({ symbol, kind, path, line, column }) => `${symbol} ${kind} ${path}:${line}:${column}`),
      ),
      [
        'Loops.settle callee loops.ml:2:41',
        'Loops.make callee loops.ml:3:15',
        'Remote.send unseen loops.ml:4:14',
        'Hashtbl.copy callee main.ml:4:14',
      ],
    ));

  it('leave `bound` and `order` for what is known but for unseen code', () => {
    const [all, , sent] = costs;
    assert.deepEqual(
      [all.bound, all.order, all.symbols, all.partial.order],
      ['omega', 'omega', {}, 'O(xs * Loops.settle)'],
    );
    assert.deepEqual(
      [sent.bound, sent.order, sent.label, sent.partial],
      ['2 + Remote.send', 'O(1)', 'O(Remote.send)', undefined],
    );
  });
});
