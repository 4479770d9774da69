import { check, LENGTH } from './check.ts';

/** `‹…›` is what the action at `$0` inserts. The budget that it writes must hold. */
function budget(fixture: string): void {
  const after = fixture.replace(/\$0|[‹›]/g, '');
  check('actions', fixture.replace(/‹[^]*›/, ''), after);
  check('diagnostics', after, '');
}

describe('the action that writes a budget', () => {
  it('puts it after the last token, brackets and attributes too', () => {
    budget(`$0${LENGTH}‹ [@@atmost "O(xs)"]›`);
    budget('let $0f x = (x + 1) [@@inline]‹ [@@atmost "O(1)"]› (* why *) ;;\nlet y = 1');
  });

  it('gives it a line of its own after several lines', () => {
    budget('let $0f x =\r\n  x‹\r\n[@@atmost "O(1)"]›\r\n');
    budget('module M = struct\n  let $0f x =\n    x‹\n  [@@atmost "O(1)"]›\nend');
  });

  it('finds the end of each `and` binding', () => {
    const even = 'let rec even xs = let a = 1 and b = 2 in match xs with [] -> a < b | _ :: r -> odd r';
    const odd = 'and odd ys = match ys with [] -> false | _ :: r -> even r';
    budget(`$0${even}‹ [@@atmost "O(xs)"]›\n(* and *) ${odd}`);
    budget(`${even} [@@atmost "O(xs)"]\n$0${odd}‹ [@@atmost "O(ys)"]›`);
  });

  it('is not offered without a bound, with a budget, or for a value or a pattern', () => {
    check('actions', 'let rec $0f x = f x', '');
    check('actions', 'let $0f x = x [@@atmost "1"]', '');
    check('actions', 'let $0x = 1', '');
    check('actions', 'let $0f, g = (fun x -> x + 1), (fun x -> x - 1)', '');
    check('actions', ['let f x = x', 'let $0f x = x +'], '');
  });
});

describe('a slow pattern', () => {
  const slow = 'let zero = 0\nlet is_empty xs = $0List.length xs = 0 [@@atmost "O(xs)"]';

  it('is information', () => {
    check('diagnostics', slow, /^information slow-pattern ‹List\.length xs/);
  });

  it('has a quick fix', () => {
    check(
      'actions',
      slow,
      /^let zero = 0\nlet is_empty xs = (?!.*length).*xs.*\[\].* \[@@atmost "O\(xs\)"\]$/,
    );
  });
});
