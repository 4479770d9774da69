// Through the built command, which has the stack for these, under a cap on memory.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { atmost, folderWith, type Checked, type Files } from '../cli/command.ts';
import { nest, repeat } from '../support/long-text.ts';

const CAPPED = { NODE_OPTIONS: '--max-old-space-size=512' };

function ask<Answer>(where: Files | string, ...words: string[]): Answer {
  const { stdout, stderr } = atmost(where, [...words, '--json'], CAPPED);
  assert.equal(stderr, '');
  return JSON.parse(stdout) as Answer;
}

const checked = (where: Files | string) => ask<Checked>(where, 'check', '.').files;
const codesOf = ({ diagnostics }: Checked['files'][number]) => [
  ...new Set(diagnostics.map(({ code }) => code)),
];

describe('what is merely long', () => {
  const LONG = {
    'a.ml': `let list = [${repeat(5000, String, '; ')}]
let lets v0 = ${repeat(500, (index) => `let v${index + 1} = v${index} + 1 in\n`)} v500
let steps x = ${repeat(1000, () => 'print_int x;\n')} x
let choice x = ${repeat(500, (index) => `if x = ${index} then ${2 * index} else\n`)} 0
let all x = List.length list + lets x + steps x + choice x`,
  };

  it('has bounds, binding times and shapes', () => {
    const [file] = checked(LONG);
    assert.deepEqual(file!.diagnostics, []);
    const definitions = file!.definitions as unknown as {
      cost: { order: string };
      raises: unknown;
      bindingTime: unknown;
    }[];
    assert.deepEqual(
      definitions.map(({ cost, raises, bindingTime }) => [cost.order, raises, bindingTime !== null]),
      Array.from({ length: 5 }, () => ['O(1)', [], true]),
    );
  });

  it('has a bound when it tests at every step', () => {
    const text = `let f x = ${repeat(300, (index) => `if x > ${index} then print_int x;\n`)} 0`;
    const { runs } = ask<{ runs: { cost: number; bound: number }[] }>(
      { 'a.ml': text },
      'run',
      'a.ml',
      'f 999',
    );
    assert.deepEqual([runs[0]!.cost, runs[0]!.bound], [300, 300]);
  });

  it('has an exact bound when each local function calls the one before', () => {
    const chain = (name: string, count: number, link: (own: string, before: string) => string): string =>
      `let ${name} xs = let seen = ref 0 in let f0 l = List.iter (fun _ -> incr seen) l in
${repeat(count, (index) => `let ${link(`f${index + 1}`, `f${index}`)} in\n`)} f${count} xs; for _ = 1 to !seen do () done\n`;
    const text =
      chain('plain', 500, (own, before) => `${own} l = incr seen; ${before} l`) +
      chain(
        'recursive',
        20,
        (own, before) => `rec ${own} = function [] -> ${before} xs | _ :: l -> ${own} l`,
      );
    const { runs } = ask<{ runs: { cost: number; bound: number }[] }>(
      { 'a.ml': text },
      'run',
      'a.ml',
      'plain [1; 2; 3]',
      'recursive [1; 2; 3]',
    );
    assert.deepEqual(
      runs.map(({ cost, bound }) => [cost, bound]),
      [
        [1015, 1015],
        [95, 95],
      ],
    );
  });

  it('may still fail to match, or raise in a late case', () => {
    const cases = repeat(350, (index) => `| ${index} -> ${index === 340 ? 'raise Exit' : index}\n`);
    const [file] = checked({ 'a.ml': `let f = function ${cases}` });
    assert.deepEqual((file!.definitions[0] as { raises?: string[] }).raises, ['Exit', 'Match_failure']);
  });

  it('is run', () => {
    const [run] = ask<{ runs: { value: string; cost: number; bound: number }[] }>(
      LONG,
      'run',
      'a.ml',
      'all 3',
    ).runs;
    assert.equal(run!.value, String(5000 + 503 + 3 + 6));
    assert.ok(run!.cost <= run!.bound);
  });

  it('is specialised', () => {
    assert.match(ask<{ program: string }>(LONG, 'specialize', 'a.ml', 'all 3').program, /5512/);
  });
});

describe('what is past a limit', () => {
  it('is not read to its end, and is an unseen module to its siblings', () => {
    const folder = folderWith({
      'main.atm': 'let f x = Big.g x',
      'big.atm': 'let g x = x\n'.repeat(99),
      'big.fl': 'def g ≡ id\n'.repeat(99),
    });
    // Sparse files of 3 GB, which is more than Node reads at once.
    for (const name of ['big.atm', 'big.fl']) fs.truncateSync(path.join(folder, name), 3e9);
    const files = checked(folder);
    assert.deepEqual(files.map(codesOf), [['limit'], ['limit'], []]);
    assert.match(files[2]!.definitions[0]!.cost!.bound, /Big/);
    assert.match(atmost(folder, ['run', 'big.atm', 'g 1']).stderr, /larger than 5 MB/);
  });

  it('may be types that double', () => {
    const files = checked({
      'functions.ml': `let f0 x = (x, x)\n${repeat(30, (index) => `let f${index + 1} x = f${index} (f${index} x)\n`)}`,
      'values.atm': `let p0 = (1, 1)\n${repeat(20, (index) => `let p${index + 1} = (p${index}, p${index})\n`)}`,
      'wide.fl': `def p0 ≡ <1, 1>\n${repeat(20, (index) => `def p${index + 1} ≡ <p${index}, p${index}>\n`)}`,
    });
    assert.deepEqual(files.map(codesOf), [[], ['limit'], []]);
  });

  it('starts only after a nesting of 2,000', () => {
    const files = checked({
      'a.atm': `let a = ${nest(2000, '(', '1', ')')}\nlet b = ${nest(2001, '(', '1', ')')}`,
      'b.fl': `def a ≡ ${nest(2000, '(', '1', ')')}\ndef b ≡ ${nest(2001, '(', '1', ')')}`,
    });
    for (const { diagnostics } of files)
      assert.deepEqual(
        diagnostics.map(({ code, line }) => [code, line]),
        [['limit', 2]],
      );
  });
});
