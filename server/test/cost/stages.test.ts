import assert from 'node:assert/strict';
import { describeStages } from '../../src/ide/describe-stages.ts';
import { toPlainText } from '../../src/ide/rich-text.ts';
import { Document } from '../../src/engine/document.ts';
import { Random } from '../property/random.ts';
import { programOf } from '../property/trial.ts';
import { checkStages, withMarks } from './stage-trial.ts';

const HELPERS = `
let rec power n x = if n <= 0 then 1 else x * power (n - 1) x
let rec slow x = if x <= 0 then 0 else 1 + slow (x - 1)
let rec size = function [] -> 0 | _ :: r -> 1 + size r
let rec each f = function [] -> [] | x :: r -> f x :: each f r
`;

function lastOf(source, metric) {
  const { analysis } = new Document('ml', metric)
    .setText(HELPERS + source)
    .finish()
    .items.at(-1);
  return { analysis, binder: analysis.binders[0] };
}

function shown(source, metric = 'steps') {
  const { analysis, binder } = lastOf(source, metric);
  return toPlainText(describeStages(analysis, binder, metric));
}

const POWER = 'let rec it (n [@static]) x = if n = 0 then 1 else x * it (n - 1) x';

// prettier-ignore
const SPLITS = [
  ['unfolds a static recursion', POWER, '2*n', '0'],
  ['leaves the call itself', POWER, 'n', '1', 'calls'],
  ['pays once for what is hoisted', 'let it (t [@static]) xs = let n = size t in each (fun x -> x + n) xs', 't + 1', '3*xs + 2'],
  ['pays each time for what is not', 'let it (t [@static]) xs = each (fun x -> x + size t) xs', '0', 't*xs + 4*xs + 2'],
  ['follows helpers', 'let it (n [@static]) x = power n x + slow x', '2*max(n, 0) + 2', 'max(x, 0) + 1'],
  ['gives each call of a helper its own times', 'let it (a [@static]) b = size a + size b', 'a + 1', 'b + 1'],
  ['does both branches of a dynamic test', 'let it (a [@static]) (b [@static]) x = if x > 0 then size a else size b', 'a + b + 2', '0'],
  ['does one branch of a static test', 'let it (a [@static]) (n [@static]) x = x + if n > 0 then size a else size a', 'a + 1', '0'],
  ['goes on after a branch that raises', 'let it (a [@static]) x = if x > 0 then (ignore (size a); raise Exit) else size a', '2*a + 2', '0'],
  ['does what the run never reaches', 'let it (a [@static]) x = if x > 0 then (if x < 0 then size a else 0) else 0', 'a + 1', '0'],
  ['learns nothing early from a dynamic guard', 'let it (n [@static]) x = match x with y when y > n && y < 3 -> slow n | _ -> 0', 'max(n, 0) + 1', '0'],
  ['unrolls a dot product along the known vector', 'let rec it (xs [@static]) ys = match xs with [] -> 0 | x :: r -> x * List.hd ys + it r (List.tl ys)', '4*xs', '0'],
  ['keeps a dot product that the other vector steers', 'let rec it (xs [@static]) ys = match (xs, ys) with x :: r, y :: s -> x * y + it r s | _ -> 0', '0', '2*min(xs, ys)'],
  ['unrolls a static loop', 'let it (v [@static]) w = let s = ref 0 in for i = 0 to Array.length v - 1 do s := !s + v.(i) * w.(i) done; !s', 'v', '0'],
  ['follows a closure over a dynamic value', 'let it (cs [@static]) x = each (fun c -> c * x) cs', '3*cs + 2', '0'],
  ['builds partly static data late', 'let it (cs [@static]) x = each (fun c -> c * x) (each succ cs)', 'cs', 'cs', 'alloc'],
  ['walks a list of known length early', 'let it (cs [@static]) x = size (each (fun c -> c * x) cs)', '4*cs + 3', '0'],
  ['splits the calls of a static function', 'let it (k [@static]) (n [@static]) x = k n + k x', '1 + k', '1 + k'],
  ['leaves what follows from an effect', 'let it (n [@static]) x = let r = ref n in x + size (if !r > 0 then [ 1 ] else [])', '0', '2'],
  ['leaves a handler', 'let it (a [@static]) x = try x / size a with _ -> 0', '0', 'a + 1'],
  ['obeys a mark inside', 'let it (a [@static]) x = let (b [@dynamic]) = a in x + size b', '0', 'a + 1'],
  ['leaves a tick on dynamic work', 'let it (n [@static]) x = ((n + 1) [@tick 2]) + ((x + 1) [@tick 5])', '2', '5', 'ticks'],
  ['bounds the early part alone', 'let rec spin x = if x = 1 then 0 else spin (x * x)\nlet it (a [@static]) x = size a + spin x', 'a + 1', '1 + spin'],
  ['bounds the remaining part alone', 'let rec spin x = if x = 1 then 0 else spin (x * x)\nlet it (n [@static]) xs = spin n + size xs', '1 + spin', 'xs + 1'],
  ['takes a declared cost whole', 'let told a x = size a + x [@@atmost.assume "7*a + 1"]\nlet it (a [@static]) x = told a 1 + told a x', '7*a + 3', '7*a + 3'],
];

describe('a cost by stage', () => {
  for (const [what, source, early, remaining, metric = 'steps'] of SPLITS) {
    it(what, () => {
      const { analysis, binder } = lastOf(source, metric);
      const split = analysis.costs.splitOf(binder, analysis.staging.definitions.get(binder));
      assert.deepEqual([split.early.bound.plain, split.remaining.bound.plain], [early, remaining]);
      assert.deepEqual(checkStages(HELPERS + source, metric, new Random(what), {}), []);
    });
  }

  it('is worded for the hover', () => {
    assert.equal(shown(POWER), 'Once, early · at most `2·n` steps\nEach call · no steps');
    assert.match(shown('let it (n [@static]) x = power n x + slow x'), /Dynamic tests steer `slow`/);
    assert.match(
      shown('let rec it (n [@static]) x = if n = 1 then x else it (n * n) x'),
      /early · at most `4 \+ 2·rounds` steps/,
    );
    assert.match(shown(POWER, 'stack'), /does not split/);
  });

  it('is shown only for marked functions', () => {
    assert.equal(shown('let it n x = power n x'), '');
    assert.equal(shown('let it = let (n [@dynamic]) = 3 in slow n'), '');
  });
});

describe('generated programs with marks', function () {
  this.timeout(120_000);
  const METRICS = ['steps', 'calls', 'alloc', 'ticks'] as const;
  const faultsIn = (programs, tally, share = 1) =>
    Array.from({ length: programs }, (_, index) => {
      const { source, random } = programOf({ seed: 'stages', longest: 320, thorough: 0 }, index);
      const marked = withMarks(source, random);
      const [fault] = checkStages(marked, METRICS[index % METRICS.length], random, tally, share);
      return fault ? [`${fault}\n${marked}`] : [];
    }).flat();

  it('never cost more than both stages together', () => {
    const tally = {};
    assert.deepEqual(faultsIn(48, tally), []);
    assert.ok(tally['bounded in both stages'] > 0.9 * tally['bounded'], JSON.stringify(tally));
    assert.ok(tally['runs that need both bounds'] > 20, JSON.stringify(tally));
  });

  it('would show an early bound that is too low', () => {
    assert.notDeepEqual(faultsIn(12, {}, 0.8), []);
  });
});
