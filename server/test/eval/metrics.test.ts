import assert from 'node:assert/strict';
import { METRICS, type Metric } from '../../src/core/metric.ts';
import { load, measure } from './run.ts';

function check(
  source: string,
  call: string,
  expected: Partial<Record<Metric, number | 'out-of-fuel'>>,
): void {
  const { globals, expressions } = load(source, [call]);
  const costs = METRICS.filter((metric) => metric in expected).map((metric) => {
    const result = measure(expressions[0], globals, metric);
    return [metric, result.outcome === 'out-of-fuel' ? result.outcome : result.cost];
  });
  assert.deepEqual(Object.fromEntries(costs), expected);
}

const DOWN = 'let rec down n = if n = 0 then [] else n :: down (n - 1)\n';
const ADD = 'let add a b = a + b\n';
const ADDER = 'let adder a = let b = a in fun c -> b + c\n';

describe('metrics', () => {
  it('counts a recursion in every metric', () => {
    check(DOWN, 'down 3', { steps: 3, calls: 4, alloc: 3, stack: 3, ticks: 0 });
  });

  it('keeps the depth in a tail call', () => {
    check('let rec go n a = if n = 0 then a else go (n - 1) (a + n)', 'go 5 0', {
      steps: 10,
      calls: 6,
      stack: 0,
    });
  });

  it('finds tail calls under let, match, ||, &&, annotations and ticks', () => {
    const body = 'n = 0 || (n > 0 && let m = n - 1 in match m with k -> ((go k : bool) [@tick 2]))';
    check(`let rec go n = ${body}`, 'go 4', { stack: 0, ticks: 8 });
  });

  it('enters no body in a partial application', () => {
    check(`${ADD}let f x = let _g = add x in 0`, 'f 1', { steps: 1, calls: 1, stack: 0 });
    check(`${ADD}let f x = let g = add x in g 1 + g 2`, 'f 1', { steps: 3, calls: 3, stack: 1 });
  });

  it('takes the inner call of an over-application for a non-tail one', () => {
    check(`${ADDER}let f x = adder x x`, 'f 1', { steps: 2, calls: 3, stack: 1 });
    check(`${ADDER}let f x = 1 + adder x x`, 'f 1', { stack: 1 });
  });

  it('does not count passing the measured arguments, even to a returned function', () => {
    check(ADDER, 'adder 1 2', { steps: 0, calls: 2, stack: 0 });
    check(ADD, 'add 1', { steps: 0, calls: 0 });
  });

  it('builds a tuple under match only if a case names it', () => {
    check('let f a b = match (a, b) with (0, _) | (_, 0) -> 0 | _ -> 1', 'f 1 2', { alloc: 0 });
    check('let f a b = match (a, b) with (0, _) -> 0 | p -> fst p', 'f 1 2', { alloc: 1 });
    check('let f a = (Some a, None, [a; a])', 'f 1', { alloc: 4 });
  });

  it('counts up to an exception, and charges a tick before its body', () => {
    check(`${DOWN}let f n = ((down n; failwith "no") [@tick 7])`, 'f 2', { steps: 3, ticks: 7 });
  });

  it('recurses deeper than JavaScript can', () => {
    check(DOWN, 'down 300000', { stack: 300000 });
  });

  it('runs out of fuel whatever the metric', () => {
    check('let rec loop x = loop x', 'loop 0', { alloc: 'out-of-fuel' });
  });

  it('runs out of fuel on a huge comparison or string', () => {
    const grow =
      'type t = L | N of t * t\nlet rec grow n = if n = 0 then L else let t = grow (n - 1) in N (t, t)\n';
    const { globals, expressions } = load(`${grow}let f n = grow n = grow n`, ['f 100']);
    assert.equal(measure(expressions[0], globals, 'steps', 10_000).outcome, 'out-of-fuel');
    check('let rec f n s = if n = 0 then s else f (n - 1) (s ^ s)', 'f 100 "a"', { steps: 'out-of-fuel' });
  });
});
