import assert from 'node:assert/strict';
import { analysed, LIBRARY } from './analysed.ts';

function notes(source) {
  return analysed(LIBRARY + source).problems.filter(({ code }) => code === 'slow-pattern');
}

// prettier-ignore
const SLOW = [
  ['let rec it acc = function [] -> acc | x :: r -> it (acc @ [ x ]) r', 'acc @ [ x ]', /copies its first list/],
  ['let rec it = function [] -> [] | x :: r -> append (it r) [ x ]', 'append (it r) [ x ]', /`append` copies/],
  ['let it l = List.fold_left (fun acc x -> acc @ [ x ]) [] l', 'acc @ [ x ]', /copies its first list/],
  ['let it l = let acc = ref [] in List.iter (fun x -> acc := !acc @ [ x ]) l; !acc', '!acc @ [ x ]', /copies/],
  ['let it l n = for i = 0 to n - 1 do ignore (List.nth l i) done', 'List.nth l i', /walks the list from its start/],
  ['let rec it l i = if i < 0 then 0 else List.nth l i + it l (i - 1)', 'List.nth l i', /walks the list/],
  ['let it l = if List.length l = 0 then 1 else 2', 'List.length l', /whether it is empty/],
  ['let it l = let n = length l in n > 0', 'length l', /whether it is empty/],
  ['let rec it n = if n <= 0 then 1 else it (n - 1) + it (n - 1)', 'it (n - 1)', /made twice/],
];

const FINE = [
  'let rec it acc = function [] -> acc | x :: r -> it ([ x ] @ acc) r',
  'let rec it = function [] -> [] | xs :: r -> xs @ it r',
  'let it l = List.nth l 3',
  'let it l = List.length l = 3',
  'let it l = let n = List.length l in if n = 0 then 1 else n',
  'let rec it n = if n <= 1 then 1 else it (n - 1) + it (n - 2)',
  'let rec it n = if n > 0 then (it (n - 1); print_int n; it (n - 1))',
];

describe('a slow pattern', () => {
  for (const [source, at, message] of SLOW) {
    it(`is in ${source}`, () => {
      const found = notes(source);
      assert.deepEqual(
        found.map((each) => each.at),
        [at],
      );
      assert.match(found[0].message, message);
    });
  }
  for (const source of FINE) it(`is not in ${source}`, () => assert.deepEqual(notes(source), []));

  it("has a fix only for the library's length, which surely does nothing else", () => {
    assert.equal(notes('let it l = List.length l > 0')[0].fix.replacement[1], ' <> []');
    assert.equal(notes('let it l = length l > 0')[0].fix, undefined);
  });
});

describe('the leading call', () => {
  it('is the one with the greatest growth', () => {
    const source = 'let it l = let n = length l in (n, map (fun _ -> append l l) l, List.rev l)';
    assert.equal(analysed(LIBRARY + source).reports.get('it').leadingCall.name, 'append');
  });
});
