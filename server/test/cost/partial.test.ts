import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';

const SETTLE =
  'let rec settle n = if n = 1 then 0 else 1 + settle (if n mod 2 = 0 then n / 2 else (3 * n) + 1)\n';
const REPEAT = 'let rec repeat n x = if n = 0 then [] else x :: repeat (n - 1) x\n';

function reportOn(source, metric = 'steps') {
  return definitionsOf(analyseText(source, 'ml', metric)).findLast(({ name }) => name.endsWith('it')).cost;
}

/** The class of `it`, and the kinds of its unknowns. */
function check(source, expected, metric = 'steps') {
  const { order, unknowns } = reportOn(source, metric);
  assert.equal([order.pretty, ...unknowns.map(({ kind }) => kind)].join(' '), expected);
}

function diagnostics(source) {
  return diagnosticsOf(analyseText(source, 'ml', 'steps')).filter(({ code }) => code !== 'slow-pattern');
}

describe('an unknown number of rounds', () => {
  const until = (body, next) =>
    `let rec it n xs = if Remote.done_ () then 0 else (${body}; it (n + 1) (${next}))`;

  it('multiplies what each round costs', () =>
    assert.equal(
      reportOn('let rec it n xs = if n = 1 then 0 else List.length xs + it (n * n) xs').order.pretty,
      'O(rounds·|xs|)',
    ));
  it('counts again in a size that each round adds to', () =>
    assert.match(reportOn(until('ignore (List.length xs)', '0 :: xs')).order.pretty, /rounds²/));
  it('leaves a size that shrinks as it was', () =>
    assert.doesNotMatch(
      reportOn(until('ignore (List.length xs)', 'List.tl xs')).order.pretty,
      /rounds²|peak/,
    ));
  it('has a size that doubles as an unknown of its own', () =>
    assert.match(
      reportOn(until('ignore (List.length xs)', 'xs @ xs')).order.pretty,
      /rounds·peak\(\|xs\|\)/,
    ));
  it('follows sizes that change places', () =>
    check(
      'let rec it n xs ys = if n = 1 then 0 else List.length xs + it (n * n) ys xs',
      'O(rounds·|xs| + rounds·|ys|) loop',
    ));
  it('deepens the stack only by calls that are not tail calls', () => {
    check(`${SETTLE}let rec it n = if n = 1 then 0 else 1 + it (n * n)`, 'O(rounds) loop', 'stack');
    check('let rec it n = if n = 1 then 0 else it (n * n)', 'O(1)', 'stack');
  });
});

describe('an unknown size', () => {
  it('is named after the value', () => {
    check('let cache = ref []\nlet it () = List.length !cache', 'O(|!cache|) size');
    check('type t = { mutable items : int list }\nlet it t = List.length t.items', 'O(|t.items|) size');
    check('let it table = Hashtbl.iter (fun _ _ -> ()) table', 'O(|table|) size');
  });
  it('is one symbol for all the uses of a name', () =>
    check('let it r = let rows = !r in List.filter (fun x -> List.mem x rows) rows', 'O(|rows|²) size'));
  it('bounds a `for` loop whose end comes from unseen code', () =>
    check(
      'let it t = let last = Remote.last t in for _ = 0 to last do () done',
      'O(Remote.last + last) size unseen',
    ));
  it('is left out where a known size will do', () => check('let it r i = List.nth !r i', 'O(i)'));
});

describe('a callee with unknowns', () => {
  it('is one unknown, where they do not hang on sizes', () =>
    check(`${SETTLE}let it xs = List.map settle xs`, 'O(|xs|·settle) callee'));
  it('passes them up with the sizes that they multiply', () =>
    check(`${SETTLE}let all xs = List.map settle xs\nlet it xs = all (xs @ xs)`, 'O(|xs|·settle) callee'));
  it('still tells the size of its result', () =>
    check(
      `${SETTLE}let all xs = List.map settle xs\nlet it xs = List.length (all xs)`,
      'O(|xs|·settle) callee',
    ));
  it('is run on arguments that settle it', () => {
    const maybe = `${SETTLE}let maybe o xs = match o with Some n -> settle n | None -> List.length xs\n`;
    check(`${maybe}let it xs = maybe None xs`, 'O(|xs|)');
    check('let it xs = List.concat_map (fun x -> [ x; x ]) xs', 'O(|xs|)');
  });
  it('pays for what it does before it has all its arguments', () =>
    check(
      `${SETTLE}let staged n = let k = settle n in fun x -> x + k\nlet it n = ignore (staged n)`,
      'O(settle) callee',
    ));
  it('may be one that was skipped', () =>
    check('let make _ = )\nlet it xs = List.map make xs', 'O(|xs|·make) callee'));
});

describe("a callee's assumption", () => {
  it("is stated over the caller's sizes", () =>
    assert.deepEqual(
      reportOn(
        `${REPEAT}let it width rows = List.map (fun s -> repeat (width - String.length s) ' ') rows`,
      ).assumes.map(({ plain }) => plain),
      ['width >= rows.max'],
    ));
  it('leaves that call alone unknown, where it cannot be', () =>
    check(`${REPEAT}let it r xs = ignore (List.length xs); repeat !r 0`, 'O(|xs| + repeat) callee'));
});

describe('a function that is not followed', () => {
  it('is unanalysed, with the true reason', () => {
    const { order, reason } = reportOn('let hook = ref ignore\nlet it xs = List.iter !hook xs');
    assert.deepEqual(
      [order.pretty, reason],
      ['O(|xs|·!hook)', '`!hook` is read from mutable state, so its code is not known.'],
    );
  });
  it("is no unknown if it is a functor's parameter", () => {
    check('module F (K : sig val f : int -> unit end) = struct let it xs = List.iter K.f xs end', 'O(|xs|)');
    check('module F (K : Remote.S) = struct let it xs = List.iter K.f xs end', 'O(|xs|)');
  });
  it('may be run by `exit`', () => check('let it () = exit 0', 'O(exit) unseen'));
});

describe('the warning that a loop may not end', () => {
  for (const [what, source, reason] of [
    [
      'a slip beside an accumulator',
      'let rec it p acc xs = match xs with [] -> acc | x :: rest -> if p x then it p (x :: acc) xs else it p acc rest',
      /passes `xs` on unchanged/,
    ],
    [
      'a slip beside unseen code',
      'let rec it xs = match xs with [] -> () | x :: rest -> Remote.send x; it xs',
      /passes `xs` on unchanged/,
    ],
    [
      'a counter that is never stepped',
      'let it n = let i = ref 0 in while !i < n do Remote.send !i done',
      /closer to its end/,
    ],
    ['a loop with no way out', 'let it () = while true do print_endline "y" done', /no way out/],
  ]) {
    it(`is given for ${what}`, () =>
      assert.match(
        diagnostics(source)
          .map(({ message }) => message)
          .join(),
        reason,
      ));
  }

  for (const [what, source, reason] of [
    ['input', 'let it ic = while true do if input_line ic = "" then raise Exit done', /depends on its input/],
    ['unseen code', 'let it () = while Remote.more () do () done', /code that Atmost cannot see/],
    [
      'a callback',
      'let rec it ic = Remote.bind (Remote.read ic) (function None -> Remote.stop | Some _ -> it ic)',
      /code that Atmost cannot see/,
    ],
    ['mutable state', 'let it r = while !r > 0 do decr r done', /mutable state/],
    [
      'a parameter',
      'let rec it attempt = if attempt () then () else it attempt',
      /a function or a lazy value that it is given/,
    ],
    [
      'a value that is not measured',
      'let rec it = function `Leaf -> 0 | `Node t -> 1 + it t',
      /does not (measure|follow)/,
    ],
    ['the characters of a string', "let rec it s i = if s.[i] = ' ' then it s (i + 1) else i", /characters/],
  ]) {
    it(`is not given where ${what} decides`, () => {
      assert.deepEqual(diagnostics(source), []);
      assert.match(reportOn(source).reason, reason);
    });
  }
});

describe('a budget on a bound with unknowns', () => {
  const codes = (source) => diagnostics(source).map(({ code, severity }) => `${severity} ${code}`);
  const SEND = 'let it xs = List.iter Remote.send xs';

  it('is unproved if it needs unseen code to be constant', () =>
    assert.deepEqual(codes(`${SEND} [@@atmost "O(xs)"]`), ['warning unproved']));
  it('is broken if even that would not do', () =>
    assert.deepEqual(codes(`${SEND} [@@atmost "O(1)"]`), ['error over-budget']));
  it('holds if it allows for that code by name', () =>
    assert.deepEqual(codes(`${SEND} [@@atmost "O(xs * Remote.send)"]`), []));
  it('is broken by any other unknown', () =>
    assert.deepEqual(codes('let it r = List.length !r [@@atmost "O(1)"]'), ['error over-budget']));
});

describe('a growth class', () => {
  for (const [end, order] of [
    ['for _ = min a b to 0 do () done', 'O(a + b)'],
    ['for _ = 0 to - max a b do () done', 'O(min(a, b))'],
    ['for _ = 1 to min a 0 * min b 0 do () done', 'O(a·b)'],
  ]) {
    it(`allows for integers far below zero in ${end}`, () => check(`let it a b = ${end}`, order));
  }
});

describe('a constructor that may have another name', () => {
  it('may match a case for that name', () =>
    check('let it xs = match Remote.A with Remote.B -> List.length xs | _ -> 0', 'O(|xs|)'));
});

describe('an operator that is not seen', () => {
  it('stands in brackets, so that it does not read as arithmetic', () =>
    check('open Remote\nlet it xs = List.iter (fun x -> ignore (x +! x)) xs', 'O(|xs|·(+!)) unseen'));
});
