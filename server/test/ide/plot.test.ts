import assert from 'node:assert/strict';
import { METRICS, type Metric } from '../../src/core/metric.ts';
import { plotAt, type Plot } from '../../src/ide/plot.ts';
import { DocumentView } from '../../src/ide/view.ts';
import { LENGTH, STUCK } from './check.ts';

const INSERT = 'let rec insert x = function y :: r when y < x -> y :: insert x r | ys -> x :: ys\n';
const SORT = `${INSERT}let rec $0sort xs = match xs with [] -> [] | x :: r -> insert x (sort r)`;
const TREE = "type 'a t = Leaf | Node of 'a t * 'a * 'a t\n";

function answer(fixture: string, metric: Metric = 'steps') {
  const view = new DocumentView('ml', metric).setText(fixture.replace('$0', ''));
  return plotAt(view, fixture.includes('$0') ? fixture.indexOf('$0') : fixture.length);
}

function plot(fixture: string, metric?: Metric): Plot {
  const found = answer(fixture, metric);
  if ('problem' in found) assert.fail(found.problem);
  return found;
}

/** Each series' cost and bound at its largest size. */
function ends(fixture: string, metric?: Metric) {
  return plot(fixture, metric).series.map(({ label, points }) => {
    const { size, cost, bound } = points.at(-1)!;
    return `${label} ${size}: ${cost} of ${bound}`;
  });
}

function isWithinBound({ cost, bound }: { cost: number | null; bound: number | null }): boolean {
  return cost !== null && bound !== null && cost <= bound;
}

describe('a plot', () => {
  it('shows the best and the worst case of a sort', () => {
    const { name, order, sizeTitle, series } = plot(SORT);
    assert.deepEqual([name, order, sizeTitle], ['sort', 'O(|xs|²)', '|xs|']);
    const [ascending, descending, random] = series.map(({ points }) => points.at(-1)!);
    assert.equal(ascending!.cost, 3 * 64);
    assert.equal(descending!.cost, descending!.bound);
    assert.ok(ascending!.cost! < random!.cost! && random!.cost! < descending!.cost!);
  });

  it('is the same each time', () => assert.deepEqual(plot(SORT), plot(SORT)));

  it('counts in the metric of the document', () =>
    assert.equal(ends(LENGTH, 'calls')[0], 'ascending 64: 65 of 65'));

  it('gives trees of each shape their own bound', () => {
    const find =
      'let rec find x = function Leaf -> false | Node (l, y, r) -> find x (if x < y then l else r)';
    assert.deepEqual(ends(TREE + find).slice(0, 3), [
      'balanced 64: 14 of 14',
      'leaning left 64: 2 of 128',
      'leaning right 64: 128 of 128',
    ]);
  });

  it('chooses integers that make work, within the assumptions', () => {
    const range = 'let rec range lo hi = if lo >= hi then [] else lo :: range (lo + 1) hi';
    assert.deepEqual(ends(range), ['measured 64: 128 of 128']);
    assert.deepEqual(ends('let rec up n = if n = 0 then 0 else up (n + 1)'), ['measured 64: 64 of 64']);
  });

  const GROWING = {
    strings: 'let f s = let n = ref 0 in for i = 0 to String.length s - 1 do incr n done; !n',
    arrays: 'let f a = for i = 0 to Array.length a - 1 do a.(i) <- a.(i) +. 1. done',
    tuples: 'let f (xs, ys) = xs @ ys',
    records: 'type r = { mutable n : int; items : string list }\nlet f r = r.n <- List.length r.items',
    'lists of records': 'type r = { tags : int list }\nlet f rs = List.map (fun r -> r.tags) rs',
    'lists of lists': 'let f xss = List.concat xss',
    options: 'let f ?(xs = []) () = List.rev xs',
    'rose trees':
      'type t = T of t list\nlet rec f (T ts) = g ts and g = function [] -> 1 | t :: r -> f t + g r',
    'linked records':
      'type t = { next : t option }\nlet rec f t = match t.next with None -> 0 | Some t -> f t',
    'mutual types': 'type a = A of b and b = B of a | E\nlet rec f (A b) = match b with E -> 0 | B a -> f a',
    predicates: 'let f p xs = List.filter p xs',
    comparisons: 'let f cmp xs = List.sort cmp xs',
    'a hidden function': `let $0f xs = List.rev xs\nlet f = 0`,
    'a function in a module': `module M = struct let $0f xs = List.rev xs end`,
  };
  for (const [what, fixture] of Object.entries(GROWING)) {
    it(`grows within the bound on ${what}`, () => {
      const points = plot(fixture).series.flatMap((each) => each.points);
      assert.ok(points.every(isWithinBound));
      assert.ok(points.every(({ outcome }) => outcome === 'value'));
      assert.ok(points.some(({ cost }) => cost! >= 30));
    });
  }

  it('passes functions that cost nothing in any metric', () => {
    for (const metric of METRICS) {
      const { series } = plot('let rec map f = function [] -> [] | x :: r -> f x :: map f r', metric);
      const { points } = series[0]!;
      assert.ok(points.length > 0 && points.every(isWithinBound), metric);
    }
  });

  it('keeps to sizes that an exponential function can reach', () =>
    assert.match(ends('let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)')[0]!, / 16: 3192 of/));

  it('tries odd sizes as well as even ones', () => {
    const { series } = plot('let f n = if n mod 2 = 1 then for _ = 1 to n do () done');
    assert.ok(series[0]!.points.some(({ cost }) => cost! > 50));
  });

  it('measures a function that has no bound', () => {
    const collatz = 'let rec c n = if n <= 1 then 0 else 1 + c (if n mod 2 = 0 then n / 2 else 3 * n + 1)';
    assert.deepEqual(ends(collatz), ['measured 64: 6 of null']);
  });

  it('gives up on a function that does not end', () => {
    const { series, notes } = plot(STUCK);
    assert.deepEqual(
      series[0]!.points.map(({ cost }) => cost),
      [0, null, null, null],
    );
    assert.match(notes.at(-1)!, /ran out of fuel.*size 1\./);
  });

  it('starts each run from fresh state', () => {
    const once = 'let seen = ref 0\nlet f n = for _ = !seen + 1 to n do incr seen done';
    assert.match(ends(once)[0]!, /64: 64 of/);
  });

  it('says why it cannot run a function', () => {
    const problems = {
      'let x = 1': /`x` is not a function/,
      'type t = int': /no function here/,
      'let f x = x +': /not analysed/,
      'let f t = Hashtbl.length t': /cannot make inputs of type `.*Hashtbl.t`/,
      'let f q = Queue.length q': /cannot make inputs of type `.*Queue.t`/,
      'type t = T of t\nlet f (T _) = 0': /cannot make inputs of type `t`/,
      'let f x = Unseen.g (x + 1)': /`Unseen.g`/,
      'let f name = open_in name': /opens no files/,
      'let k : int = raise Exit\nlet f x = x + k': /Computing `k` raises `Exit`/,
    };
    for (const [fixture, expected] of Object.entries(problems))
      assert.match((answer(fixture) as { problem: string }).problem, expected);
  });
});
