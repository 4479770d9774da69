import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { atmost, checkJson, folderWith, LENGTH, POWER, ROOT, STUCK, withoutPath } from './command.ts';

describe('atmost check', () => {
  it('gives the fields that scripts rely on', () => {
    const { status, stdout } = atmost({ 'power.ml': POWER }, ['check', 'power.ml', '--json']);
    assert.equal(status, 0);
    const power = {
      name: 'power',
      line: 1,
      type: 'int -> int -> int',
      cost: {
        bound: '2*n',
        order: 'O(n)',
        label: 'O(n)',
        unknowns: [],
        assumes: ['n >= 0'],
        symbols: { n: { kind: 'value', means: 'value of n' } },
      },
      raises: [],
      shapes: {
        conditions: [],
        passesOn: { parameters: [], unseen: [], others: false },
        returns: true,
        result: null,
      },
      bindingTime: {
        parameters: ['S', 'D'],
        result: 'D',
        dynamicOperators: ['*'],
        lifts: 1,
        detail: { parameters: ['S', 'D'], result: 'D' },
      },
    };
    assert.deepEqual(JSON.parse(stdout), {
      version: 1,
      metric: 'steps',
      files: [{ path: 'power.ml', definitions: [power], diagnostics: [] }],
      summary: { bounded: 1, unbounded: 0, skipped: 0, settled: 1, partial: 0 },
    });
  });

  it('prints a table, and points at the cause of an unknown', () => {
    const { status, stdout } = atmost({ 'a.ml': POWER + STUCK }, ['check', 'a.ml']);
    assert.equal(status, 0);
    assert.match(stdout, /^ +1 +power +O\(n\) +2·n +if n ≥ 0$/m);
    assert.match(stdout, /^ +2 +stuck +O\(rounds\) +1 \+ rounds +This call passes `xs` on unchanged\.$/m);
    const column = STUCK.lastIndexOf('stuck');
    assert.ok(stdout.includes(`a.ml:2:${column + 1}: warning[unbounded]: `), stdout);
    assert.ok(stdout.includes(`  2 │ ${STUCK}    │ ${' '.repeat(column)}^^^^^`), stdout);
    assert.match(stdout, /\n1 settled, 1 partial, 0 without a bound, 0 skipped\n$/);
  });

  it('counts what the metric says', () => {
    const { files } = checkJson({ 'a.ml': LENGTH }, 'a.ml', '--metric', 'alloc');
    assert.equal(files[0]?.definitions[0]?.cost?.bound, '0');
  });

  it('fails on a type error in .atm, and leaves it to the compiler in .ml', () => {
    const source = `let wrong = 1 + true\n${POWER}`;
    const outcome = (name: string) => {
      const { status, files } = checkJson({ [name]: source }, name);
      const [wrong, power] = files[0].definitions;
      assert.equal(power.cost?.bound, '2*n');
      const places = files[0].diagnostics.map(({ code, severity, line, column }) => [
        code,
        severity,
        line,
        column,
      ]);
      return [status, wrong.cost?.bound, /bool/.test(wrong.skipped ?? ''), places];
    };
    assert.deepEqual(outcome('a.atm'), [1, undefined, true, [['type', 'error', 1, 17]]]);
    assert.deepEqual(outcome('a.ml'), [0, '0', false, []]);
  });

  it('searches folders, past build products and round loops of links', () => {
    const hidden = ['_build/x.ml', '_opam/x.ml', 'lib/node_modules/x.ml', '.git/x.ml', 'x.mli'];
    const wanted = ['a.atm', path.join('lib', 'déjà vu.ml'), 'z.ml'];
    const folder = folderWith(Object.fromEntries([...hidden, ...wanted].map((name) => [name, ''])));
    fs.symlinkSync('..', path.join(folder, 'lib', 'up'));
    fs.symlinkSync('self.ml', path.join(folder, 'self.ml'));
    const { status, files } = checkJson(folder, '.', 'z.ml');
    assert.deepEqual([status, files.map((file) => file.path)], [0, wanted]);
    assert.equal(checkJson(folder, '_build').files.length, 1);
  });

  it('goes on after a file that it cannot read', () => {
    const { status, files, errors } = checkJson({ 'a.ml': 'abc\0def', 'b.ml': POWER }, '.');
    assert.deepEqual([status, files.map((file) => file.path)], [2, ['b.ml']]);
    assert.deepEqual(errors, ['a.ml is not text in UTF-8, UTF-16 or Latin-1']);
  });

  it('reads a file alike however it was saved', () => {
    const source = `${POWER}(* déjà *) ${STUCK}`;
    const saved = {
      'utf8.ml': source,
      'marked.ml': `\ufeff${source}`,
      'crlf.ml': source.replaceAll('\n', '\r\n'),
      'latin1.ml': Buffer.from(source, 'latin1'),
      'little.ml': Buffer.from(`\ufeff${source}`, 'utf16le'),
      'big.ml': Buffer.from(`\ufeff${source}`, 'utf16le').swap16(),
      'unmarked.ml': Buffer.from(source, 'utf16le'),
    };
    const { files } = checkJson(saved, ...Object.keys(saved));
    assert.equal(files.length, Object.keys(saved).length);
    assert.equal(files[0]?.diagnostics[0]?.column, '(* déjà *) '.length + STUCK.lastIndexOf('stuck') + 1);
    for (const file of files) assert.deepEqual(withoutPath(file), withoutPath(files[0]));
  });

  it('keeps the rest of a UTF-8 file that has a stray byte', () => {
    const mixed = Buffer.concat([Buffer.from('(* é *)\n', 'latin1'), Buffer.from('let id = λx. x')]);
    const { status, files } = checkJson({ 'A.ATM': mixed }, '.');
    assert.deepEqual([status, files[0]?.definitions[0]?.cost?.bound], [0, '0']);
  });

  it('has the stack for deep nesting', () => {
    const { files } = checkJson({ 'a.ml': `let f x = ${'('.repeat(1000)}x${')'.repeat(1000)}` }, 'a.ml');
    assert.equal(files[0]?.definitions[0]?.cost?.bound, '0');
  });

  it('finds in the examples only the slips that they point out', () => {
    const { files } = checkJson(ROOT, 'examples');
    const inOCaml = files.filter(({ path }) => !path.endsWith('.fl'));
    const unbounded = inOCaml.flatMap(({ definitions }) =>
      definitions.filter(({ cost }) => !cost || cost.bound === 'omega').map(({ name }) => name),
    );
    assert.deepEqual(unbounded, ['count', 'forever']);
    assert.deepEqual(
      files.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)),
      ['unbounded', 'slow-pattern'],
    );
  });
});
