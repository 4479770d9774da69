import assert from 'node:assert/strict';
import { ordinal } from '../../src/cost/describe/parameters.ts';
import { lines } from '../support/long-text.ts';
import { analysed, check, LIBRARY } from './analysed.ts';

describe('assumptions', () => {
  it('are proved by a caller that can', () => check('let it xs = count (length xs)', '2*xs + 2'));
  it('are proved from a test', () => check('let it n = if n > 0 then count n else 0', 'max(n + 1, 0)'));
  it('are inherited', () => check('let it a b = count (a - b)', 'a - b + 1 if a >= b'));
  it('are no stronger than a test leaves them', () =>
    check('let it n = if n = 0 then 0 else count (n - 1)', 'n if n >= 0'));
  it('are inherited about elements', () =>
    check('let it xs = map count xs', 'xs*max(xs.max, 0) + 3*xs + 2 if xs.min >= 0'));
  it('leave the call unknown where they are false', () =>
    check('let it () = count (-1)', '1 + count with callee'));
  it('are not made where a list ends the recursion', () =>
    check('let rec it n = function [] -> 0 | _ :: rest -> if n = 0 then 0 else it (n - 1) rest', '2*xs'));
});

describe('what a callee promises of its result', () => {
  const SHORTER =
    'let rec shorter = function [] -> failwith "" | [ _ ] -> [] | x :: rest -> x :: shorter rest\n';

  it('does not pay for a run in which it raises', () =>
    check(`${SHORTER}let it xs = match shorter xs with [] -> 0 | ys -> length ys`, '2*xs + 1'));
  it('does not hide a recursion that never returns', () =>
    check('let rec it xs = match it xs with [] -> [] | _ :: rest -> rest', '1 + rounds with loop'));
  it('has a lower side', () =>
    check(
      'let rec odd = function [] -> [] | x :: r -> if x mod 2 = 1 then x :: odd r else odd r\nlet it xs = let n = length (odd xs) in spin (1000 - 10 * n)',
      '2*xs + 1003',
    ));
});

describe('a tree whose children come in pairs', () => {
  it('may have none', () =>
    check(
      'type t = C of (int * t) list\nlet rec first (C l) = match l with [] -> 0 | (_, t) :: _ -> first t\nlet it () = first (C [])',
      '1',
    ));
});

describe('metrics', () => {
  const SLOW = 'let rec it = function [] -> [] | x :: rest -> append (it rest) [ (x [@tick 2]) ]';
  it('steps', () => check(SLOW, 'xs^2 + 2*xs'));
  it('calls', () => check(SLOW, '(xs^2 + 3*xs + 2)/2', 'calls'));
  it('alloc', () => check(SLOW, '(xs^2 + xs)/2', 'alloc'));
  it('stack', () => check(SLOW, 'xs', 'stack'));
  it('ticks', () => check(SLOW, '2*xs', 'ticks'));
  it('stack is constant for tail calls', () =>
    check('let rec it n acc = if n = 0 then acc else it (n - 1) (acc + n)', '0', 'stack'));
  it('stack follows the longest element, not all of them', () =>
    check('let it rows = map length rows', 'rows + rows.max', 'stack'));
});

describe('symbols', () => {
  const symbolsOf = (source) =>
    analysed(LIBRARY + source)
      .reports.get('it')
      .symbols.map(({ plain, kind, means }) => `${plain} (${kind}): ${means}`);

  it('take the names of the parts of a tuple', () =>
    assert.deepEqual(symbolsOf('let it (front, _) = length front'), ['front (length): length of front']));
  it('are never the name of a function of the formulas', () =>
    assert.deepEqual(symbolsOf('let it max = spin max'), ["max' (value): value of max"]));
  it('are invented where there is no name, and avoid the names in use', () =>
    assert.deepEqual(symbolsOf('let rec it = function [] -> 0 | xs :: rest -> it rest + xs'), [
      'ys (length): length of the argument',
    ]));
  it('reach into options', () =>
    assert.deepEqual(symbolsOf('let it o = match o with None -> 0 | Some l -> length l'), [
      'o.Some (length): length of the content of Some in o',
    ]));
});

describe('large definitions', () => {
  it('join their paths', () =>
    check(
      `let it n xs =\n${lines(40, (i) => `let a${i} = if n > ${i} then length xs else 0 in`)}\n0`,
      '40*xs + 40',
    ));
  it('are not unfolded exponentially', () =>
    check(
      `let f0 xs = length xs\n${lines(30, (i) => `let f${i + 1} xs = f${i} xs + f${i} xs`)}\nlet it xs = f30 xs`,
      '1073741824*xs + 3221225471',
    ));
  it('may match on many constants', () =>
    check(`let it n = match n with\n${lines(100, (i) => `| ${i} -> ${i}`)}\n| _ -> 0`, '0'));
});

describe('a symbol of an unnamed argument', () => {
  it('is explained by its place', () =>
    assert.deepEqual([0, 8, 10, 20, 21, 22, 111].map(ordinal), [
      'first',
      '9th',
      '11th',
      '21st',
      '22nd',
      '23rd',
      '112th',
    ]));
});
