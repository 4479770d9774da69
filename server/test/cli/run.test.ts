import assert from 'node:assert/strict';
import { atmost, LENGTH, POWER, STUCK } from './command.ts';

const DOWN = 'let rec down n = if n <= 0 then [] else n :: down (n - 1)\n';

function run(source: string, ...args: string[]) {
  const { status, stdout } = atmost({ 'a.ml': source }, ['run', 'a.ml', ...args, '--json']);
  const { runs } = JSON.parse(stdout) as { runs: Record<string, unknown>[] };
  return { status, runs: runs.map(({ call: _, ...rest }) => rest) };
}

describe('atmost run', () => {
  it('measures a call, but not its arguments', () => {
    assert.deepEqual(run(DOWN + LENGTH, 'length (down 7)', 'down 2 |> length'), {
      status: 0,
      runs: [
        { outcome: 'value', value: '7', cost: 7, bound: 7, sizes: { xs: 7 } },
        { outcome: 'value', value: '2', cost: 2, bound: 2, sizes: { xs: 2 } },
      ],
    });
  });

  it('shows the cost beside the bound', () => {
    const { stdout } = atmost({ 'a.ml': POWER }, ['run', 'a.ml', 'power 3 2']);
    assert.equal(stdout, 'power 3 2\n  value    8\n  steps    6\n  bound    6 = 2·n  if n ≥ 0  with n = 3\n');
  });

  it('gives sizes but no bound where an assumption fails', () => {
    assert.deepEqual(run(POWER, 'power (-1) 2', '--fuel', '1000').runs, [
      { outcome: 'out-of-fuel', cost: null, bound: null, sizes: { n: -1 } },
    ]);
  });

  it('gives the cost up to an exception', () => {
    const source = 'let rec fall xs = match xs with [] -> failwith "end" | _ :: rest -> fall rest';
    assert.deepEqual(run(source, 'fall [1; 2]').runs, [
      { outcome: 'exception', exception: 'Failure "end"', cost: 2, bound: 2, sizes: { xs: 2 } },
    ]);
  });

  it('includes in the bound what the functions that are passed cost', () => {
    const map = 'let rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest\n';
    const first = 'let first pair = (fst pair) (snd pair)';
    const { runs } = run(DOWN + map + first, 'map succ [5; 5]', 'map down [5; 5]', 'first (down, 9)');
    assert.deepEqual(
      runs.map(({ cost, bound, sizes }) => [cost, bound, sizes]),
      [
        [6, 6, { xs: 2 }],
        [16, 16, { xs: 2 }],
        [10, null, {}],
      ],
    );
  });

  it('measures any other expression whole', () => {
    const { runs } = run(LENGTH + POWER, '1 + length [5; 6]', 'power 3', '--metric', 'calls');
    assert.deepEqual(runs, [
      { outcome: 'value', value: '3', cost: 3, bound: null, sizes: {} },
      { outcome: 'value', value: '<fun>', cost: 0, bound: null, sizes: {} },
    ]);
  });

  it('evaluates only the definitions that a call needs', () => {
    const source = `${STUCK}let never = stuck [1] and one = 1\nlet odd = )\nlet next x = x + one`;
    const { runs } = run(source, 'next 1', 'next never', 'next odd', '--fuel', '1000');
    assert.deepEqual(
      runs.map(({ outcome }) => outcome),
      ['value', 'out-of-fuel', undefined],
    );
    assert.match(String(runs[2]?.error), /needs `odd`, which was not analysed/);
  });

  it('gives each name the meaning that it had where it was used', () => {
    const { runs } = run('let k = 1\nlet f x = x + k\nlet k = 10', 'f k');
    assert.equal(runs[0]?.value, '11');
  });

  it('explains a wrong call, and runs the others', () => {
    const { status, runs } = run(POWER, 'power true 1', 'power (', 'missing 1', '', 'power 1 5');
    assert.equal(status, 2);
    assert.deepEqual(
      runs.map(({ error }) => typeof error),
      ['string', 'string', 'string', 'string', 'undefined'],
    );
    assert.match(String(runs[0]?.error), /bool/);
    assert.match(String(runs[2]?.error), /`missing`/);
    assert.equal(runs[4]?.value, '5');
  });

  it('recurses deeply, and sends a long result whole through a pipe', () => {
    const { runs } = run(DOWN + LENGTH, 'down 100000', 'length (down 1000000)');
    assert.match(String(runs[0]?.value), /^\[100000; .*; 2; 1\]$/);
    assert.equal(runs[1]?.cost, 1_000_000);
  });
});
