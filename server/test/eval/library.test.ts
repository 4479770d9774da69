import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ran } from './run-call.ts';

interface Recorded {
  readonly source: readonly string[];
  /** By topic: what the top level of OCaml 4.13 or 5.3 printed for each expression, after the source. */
  readonly printed: Record<string, Record<string, string>>;
}

for (const file of ['library-values.json', 'library-values-5.json']) {
  const recorded = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8')) as Recorded;
  for (const [topic, cases] of Object.entries(recorded.printed)) {
    describe(`values as in OCaml: ${topic}`, () => {
      for (const [expression, printed] of Object.entries(cases)) {
        it(expression, () => assert.equal(ran(recorded.source.join('\n'), expression).shown, printed));
      }
    });
  }
}

describe('what the interpreter cannot do as OCaml would', () => {
  const refuses = (call: string, reason: RegExp, source = ''): void =>
    assert.match(ran(source, call).shown, reason);

  it('is refused, with the reason', () => {
    refuses('Sys.getenv "HOME"', /`Sys.getenv`, which Atmost does not run/);
    refuses('(Obj.magic 0 : int list)', /`Obj.magic`, which Atmost does not run/);
    refuses('Format.asprintf "@[<hov %d>a@]" 2', /a directive that takes an argument/);
    refuses(
      'let t = H.create 1 in List.iter (fun x -> H.add t x x) [1; 2; 3; 4]',
      /have the same hash/,
      'module H = Hashtbl.Make (struct type t = int let equal = ( = ) let hash _ = 0 end)',
    );
  });
});

describe('values of functions that are newer than OCaml 4.13', () => {
  const check = (expression: string, printed: string): void =>
    assert.equal(ran('', expression).shown, printed);

  it('takes and drops', () => {
    check('List.(take 2 [1; 2; 3], drop 2 [1; 2; 3], take 5 [1], drop 5 [1])', '([1; 2], [3], [1], [])');
    check('List.(take_while (( > ) 2) [1; 2; 1], drop_while (( > ) 2) [1; 2; 1])', '([1], [2; 1])');
  });

  it('makes a map of a list, in which later bindings win', () => {
    const call = 'M.to_list (M.add_to_list 1 0 (M.of_list [(2, []); (1, [4]); (2, [5])]))';
    assert.equal(ran('module M = Map.Make (Int)', call).shown, '[(1, [0; 4]); (2, [5])]');
  });

  it('finds positions', () => {
    check('(List.find_index (( = ) 5) [4; 5], Array.find_index (( = ) 6) [|4; 5|])', '(Some 1, None)');
  });

  it('reads no more of a sequence than it needs', () => {
    check('List.of_seq Seq.(take 2 (drop 1 (zip (ints 0) (iterate (( * ) 2) 1))))', '[(1, 2); (2, 4)]');
  });
});
