import assert from 'node:assert/strict';
import { atmost } from './command.ts';

const FILES = { 'a.ml': 'let f () = List.hd []\nlet g l = match 1 :: l with [] -> 0 | x :: _ -> x\n' };

describe('atmost check, on shapes,', () => {
  it('gives what a definition raises, and null for one that is skipped', () => {
    const text = 'let f g l = match l with [] -> raise Exit | x :: _ -> Some (g (Foo.bar x))\nlet h = 1 +';
    const { files } = JSON.parse(atmost({ 'a.ml': text }, ['check', 'a.ml', '--json']).stdout);
    const [f, h] = files[0].definitions;
    assert.deepEqual(f.raises, ['Exit']);
    assert.deepEqual(f.shapes, {
      conditions: [{ exception: 'Exit', when: '`l` is `[]`', isEnough: true }],
      passesOn: { parameters: ['g'], unseen: ['Foo.bar'], others: false },
      returns: true,
      result: 'always `Some _`',
    });
    assert.deepEqual([h.raises, h.shapes], [null, null]);
  });

  for (const format of ['text', 'json', 'sarif']) {
    it(`reports a call that must fail and a dead branch as ${format}`, () => {
      const { status, stdout } = atmost(FILES, ['check', 'a.ml', '--format', format]);
      assert.equal(status, 0);
      assert.match(stdout, /always raises `Failure`[^]*This case never runs/);
    });
  }

  it('gives GitHub the warning, and the hint only if it is denied', () => {
    const commands = (...more: string[]) =>
      atmost(FILES, ['check', 'a.ml', '--format', 'github', ...more]).stdout.match(/^::\w+/gm);
    assert.deepEqual(commands(), ['::warning']);
    assert.deepEqual(commands('--deny', 'unreachable'), ['::warning', '::error']);
  });

  it('fails on either, if it is denied', () => {
    for (const code of ['always-raises', 'unreachable'])
      assert.equal(atmost(FILES, ['check', 'a.ml', '--deny', code]).status, 1);
  });
});
