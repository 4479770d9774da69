import assert from 'node:assert/strict';
import { printStaged } from '../../src/staging/print.ts';
import { analyseText } from '../../src/engine/document.ts';

const BEFORE = `type p = { x : int; mutable y : int }
let g ?(k = 1) d = k + d
`;

function check(source: string, annotated: string, operators: string): void {
  const { text, group, staging } = analyseText(BEFORE + source, 'ml', 'steps').items.at(-1)!.analysis;
  const definition = group!.definitions[0]!;
  const times = staging!.definitions.get(definition.binder)!;
  assert.equal(printStaged(text, definition, times), annotated);
  assert.equal(times.dynamicOperators.map(({ name }) => name).join(' '), operators);
}

describe('binding times of effects', () => {
  it('keeps mutation late, and unrolls a loop with a static range', () => {
    check(
      'let f n d = let r = ref 0 in for i = 1 to n do r := i * d done',
      'let f n:S d:D = let r:D = _ref_ lift(0) in for i:S = 1 to n do r _:=_ lift(i) _*_ d done',
      'ref := *',
    );
  });

  it('shows a late loop by its keyword alone', () => {
    check(
      'let f n d = for i = n to d do () done',
      'let f n:S d:D = _for_ i:D = lift(n) to d do () done',
      'for',
    );
    check(
      'let f n d = while !d > n do decr d done',
      'let f n:S d:D = _while_ _!_d _>_ lift(n) do _decr_ d done',
      'while ! > decr',
    );
  });

  it('shows no operator for reading a field, an optional argument or an array pattern', () => {
    check('let f n p = p.y <- p.x + n; p.y', 'let f n:S p:D = p.y _<-_ p.x _+_ lift(n); p.y', '<- +');
    check('let f n d = g d + g ~k:d n', 'let f n:S d:D = g d _+_ g ~k:d n', '+');
    check(
      'let f n d = match d with [| a |] -> a | _ -> n',
      'let f n:S d:D = _match_ d with [| a:D |] -> a | _ -> lift(n)',
      'match',
    );
  });

  it('keeps handlers late', () => {
    check('let f n d = try 1 / n with _ -> n', 'let f n:S d:D = _try_ lift(1 / n) with _ -> lift(n)', 'try');
  });

  it('computes pure natives early, but not output or the calls of a library', () => {
    check('let f n d = sqrt (float n) +. d', 'let f n:S d:D = lift(sqrt (float n)) _+._ d', '+.');
    check('let f n d = print_int n', 'let f n:S d:D = _apply_(print_int) lift(n)', 'apply');
    check('let f n d = Unix.sleep n', 'let f n:S d:D = _apply_(Unix.sleep) lift(n)', 'apply');
  });
});
