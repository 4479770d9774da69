import assert from 'node:assert/strict';
import { specialise } from '../../src/engine/runs/specialise.ts';
import { documentOf, fixtures, outcomeOf, specialised } from './support.ts';

const FIXTURES = fixtures();
const sourceOf = (file: string) => FIXTURES.find((fixture) => fixture.file === file)!.source;
const [CLASSICS, EFFECTS] = [sourceOf('classics.ml'), sourceOf('effects.ml')];

function check(source: string, call: string, expected: string): void {
  assert.equal(specialised(source, call).program, `${expected}\n`);
}

function refusal(source: string, call: string): string {
  const result = specialise(documentOf(source), call);
  assert.ok('problem' in result);
  return result.problem.message;
}

describe('the specialiser', () => {
  it('unfolds static recursion', () => {
    check(CLASSICS, 'power 3 _', 'let power x = x * (x * (x * 1))');
    check(CLASSICS, 'horner [1; -2; 3] _', 'let horner x = 1 + x * (-2 + x * (3 + x * 0))');
    check(CLASSICS, 'dot [1; 2] [_; _]', 'let dot y y1 = 1 * y + (2 * y1 + 0)');
    check(CLASSICS, 'power 3 2', 'let power = 8');
  });

  it('makes one function for each static pattern under dynamic control', () => {
    check(
      CLASSICS,
      'ack 2 _',
      'let rec ack_1 n = if n = 0 then 2 else ack_1 (n - 1) + 1\n\nlet rec ack n = if n = 0 then 3 else ack_1 (ack (n - 1))',
    );
  });

  it('compiles an interpreted program', () => {
    const cases = FIXTURES.filter(({ file }) => file === 'interpreters.ml');
    assert.ok(cases.length >= 8);
    for (const { source, call } of cases) {
      const { program, notes } = specialised(source, call);
      assert.doesNotMatch(program.replace(/^\(\*.*/, ''), /["[A-Z]|::|match|type/, call);
      assert.equal(notes.length, Number(call.startsWith('fuelled')), call);
    }
  });

  it('keeps work that can fail or has an effect, once and in order', () => {
    check(EFFECTS, 'twice say _', 'let twice x = print_int x; x + x');
    check(EFFECTS, 'unused 1 _', 'let unused x = print_int (10 / x); 1');
    check('let f n x = (x / 2, x / n) |> fst', 'f 0 _', 'let f x = let _ = x / 0 in x / 2');
    check('let f g x = let a = g 1 in let b = g 2 in b - a', 'f _ 0', 'let f g = let a = g 1 in g 2 - a');
  });

  it('obeys a mark inside a definition', () => {
    check(
      'let f n x = let (m [@dynamic]) = n in if m > 0 then x else 0',
      'f 1 _',
      'let f x = if 1 > 0 then x else 0',
    );
  });

  it('gives a name inside a module that name', () => {
    const { program } = specialised('module M = struct let ( +! ) a b = a + b end', 'M.( +! ) 1 _');
    assert.equal(outcomeOf(documentOf(program), 'M.( +! ) 2', 100), '3');
  });

  describe('always ends', () => {
    const notesOf = (source: string, call: string) => specialised(source, call).notes;

    it('and tells of an argument that grows', () => {
      assert.deepEqual(notesOf(CLASSICS, 'count 0 _'), [
        'In `count`, `seen` grows under dynamic control, so it was made dynamic.',
      ]);
      assert.match(notesOf(CLASSICS, 'sum_then (fun s -> s) _')[0]!, /`k` grows/);
      assert.match(
        notesOf('let rec f s n = if n = 0 then s else f (s ^ s) (n - 1)', 'f "a" _')[0]!,
        /`s` grows/,
      );
    });

    it('where the static part alone does not', () => {
      assert.match(notesOf(CLASSICS, 'power (-1) _')[0]!, /`n` takes too many values/);
      check(
        'let rec spin n x = spin n x',
        'spin 1 _',
        'let rec spin_1 () = spin_1 ()\n\nlet spin _ = spin_1 ()',
      );
    });
  });

  it('says what it cannot do', () => {
    assert.match(refusal(CLASSICS, 'powr 3 _'), /`powr`/);
    for (const call of ['1 + _', '_']) assert.match(refusal(CLASSICS, call), /a function's name/);
    assert.match(refusal('let g = )\nlet f n x = g', 'f 1 _'), /needs `g`, which was not analysed/);
    assert.match(
      refusal('let rec ones = 1 :: twos and twos = 2 :: ones\nlet f n x = List.hd ones', 'f 1 _'),
      /`ones`.*not a function/,
    );
  });
});
