import assert from 'node:assert/strict';
import { atmost, checkJson, folderWith } from './command.ts';

describe('atmost on FL, and atmost shapes', () => {
  const folder = folderWith({
    'a.fl': 'def product ≡ seqof:isint → *; signal\ndef loop ≡ loop ∘ id\n',
    'broken.fl': 'def bad ≡ <1\ndef user ≡ bad ∘ id\ndef lost ≡ tll\n',
    'a.ml': 'let first l = List.hd l\nlet get = function None -> raise Not_found | Some x -> [x]\n',
  });
  const shapes = (...args: string[]) => {
    const { status, stdout } = atmost(folder, ['shapes', ...args]);
    return [status, stdout.trim()];
  };

  it('runs calls', () => {
    const calls = ['product:<2, 3>', 'product:1', 'loop:1'];
    const { status, stdout } = atmost(folder, ['run', 'a.fl', ...calls, '--fuel', '1000', '--json']);
    const rest = { bound: null, sizes: {} };
    assert.equal(status, 0);
    assert.deepEqual((JSON.parse(stdout) as { runs: unknown }).runs, [
      { call: calls[0], outcome: 'value', value: '6', cost: 8, ...rest },
      { call: calls[1], outcome: 'exception', exception: '≺err, 1≻', cost: 6, ...rest },
      { call: calls[2], outcome: 'out-of-fuel', cost: null, ...rest },
    ]);
  });

  it('finds files in folders, and reports their errors in every format', () => {
    const { status, files } = checkJson(folder, '.');
    assert.equal(status, 1);
    assert.deepEqual(
      files.map(({ path, diagnostics }) => [path, ...diagnostics.map(({ code, line }) => `${code} ${line}`)]),
      [['a.fl'], ['a.ml'], ['broken.fl', 'syntax 1', 'type 3']],
    );
    for (const format of ['text', 'sarif', 'github'])
      assert.match(atmost(folder, ['check', 'broken.fl', '--format', format]).stdout, /Did you mean `tl`/);
  });

  it('exits 0 only if the result is proved to be within a type', () => {
    assert.deepEqual(shapes('a.fl', 'product', '--given', 'SeqOf(Int)', '--within', 'Int'), [0, 'Int']);
    assert.deepEqual(shapes('a.fl', 'product', '--within', 'Int'), [
      1,
      'Int | Err(!SeqOf(Int))\nNot proved to be within Int: it may give Err(!SeqOf(Int))',
    ]);
  });

  it('passes on the exceptions of a given type only if it names them', () => {
    assert.deepEqual(shapes('a.fl', 'product', '--given', '!Seq'), [0, 'Err(!Seq)']);
    assert.deepEqual(shapes('a.fl', 'product', '--given', '<Int> | Err(Char)'), [0, 'Int | Err(Char)']);
  });

  it('gives the shapes of OCaml', () => {
    assert.deepEqual(shapes('a.ml', 'first', '--given', 'SeqOf(Int)'), [0, 'Int | Err(Failure("hd"))']);
    assert.deepEqual(shapes('a.ml', 'get', '--given', 'Some(Int)', '--within', 'SeqOf(Int)'), [0, '<Int>']);
    assert.deepEqual(shapes('a.ml', 'get', '--given', 'None', '--within', 'Err(Not_found)'), [
      0,
      'Err(Not_found)',
    ]);
  });

  for (const [args, says] of [
    [['shapes', 'a.fl', 'prodcut'], /Did you mean `product`/],
    [['shapes', 'a.fl', 'product', '--given', 'Itn'], /--given 'Itn'.*Did you mean `Int`/],
    [['run', 'broken.fl', 'user:1'], /broken\.fl:1:12: Expected `,` or `>`/],
    [['stage', 'a.fl', 'product'], /stage is for OCaml/],
  ] as const) {
    it(`refuses ${args.join(' ')}`, () => {
      const { status, stderr } = atmost(folder, [...args]);
      assert.equal(status, 2);
      assert.match(stderr, says);
    });
  }
});
