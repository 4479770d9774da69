import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { ran } from '../eval/run-call.ts';
import { boundsOf } from './bounds.ts';

const GO = 'module type G = sig val go : int -> int end';
const down = (next: string) => `let go n = if n <= 0 then 0 else ${next} (n - 1)`;

const TREES = `
  module rec Tree : sig type t = Leaf | Node of Forest.t val size : t -> int end = struct
    type t = Leaf | Node of Forest.t
    let size tree = match tree with Leaf -> 0 | Node trees -> 1 + Forest.size trees
  end
  and Forest : sig type t = Tree.t list val size : t -> int end = struct
    type t = Tree.t list
    let none = 0
    let rec size trees = match trees with [] -> none | tree :: rest -> Tree.size tree + size rest
  end`;

function bounds(source: string) {
  return boundsOf(analyseText(source, 'ml', 'steps'));
}

function checkExact(source: string, call: string): void {
  const { cost, promised, shown } = ran(source, call);
  assert.ok(cost! >= 4, shown);
  assert.equal(promised?.bound, cost);
}

describe('recursive modules', () => {
  it('list each function with its bound', () => {
    const source = `${GO} module rec A : G = struct ${down('B.go')} end and B : G = struct ${down('A.go')} end`;
    assert.deepEqual(bounds(source), { 'A.go': 'max(n, 0)', 'B.go': 'max(n, 0)' });
    checkExact(source, 'B.go 9');
  });

  it('follow a cycle through an alias, an include, a functor or a package', () => {
    const step = `module Step (N : G) = struct ${down('N.go')} end let call (module M : G) n = M.go n`;
    for (const other of [
      'struct let go = A.go end',
      'struct include A end',
      'Step (A)',
      'struct let go n = call (module A) n end',
    ]) {
      const source = `${GO} ${step} module rec A : G = struct ${down('B.go')} end and B : G = ${other}`;
      checkExact(source, 'A.go 8');
    }
  });

  it("measure types that mention each other's, whichever is asked for first", () => {
    const call = 'Tree.size (Tree.Node [ Tree.Leaf; Tree.Node [ Tree.Leaf ] ])';
    const { shown, cost, promised } = ran(TREES, call);
    assert.equal(shown, '2');
    assert.ok(promised!.bound! >= cost!);
    assert.doesNotMatch(bounds(TREES)['Tree.size']!, /rounds/);
    const document = analyseText('', 'ml', 'steps').setText(TREES);
    document.scope.find('types', 'Forest.t');
    assert.deepEqual(boundsOf(document), bounds(TREES));
  });

  it('may stand inside an expression', () => {
    const call = 'Tree.size (Tree.Node [ Tree.Leaf; Tree.Node [ Tree.Leaf ] ])';
    const { shown, cost, promised } = ran(`let f () = let open struct ${TREES} end in ${call}`, 'f ()');
    assert.equal(shown, '2');
    assert.ok(promised!.bound! >= cost!);
  });

  it('may hold only types', () =>
    checkExact(
      `module rec A : sig type t = Stop | Next of B.t end = A and B : sig type t = { rest : A.t } end = B
       let rec length a = match a with A.Stop -> 0 | A.Next b -> 1 + length b.B.rest`,
      `length ${'(A.Next { B.rest = '.repeat(5)}A.Stop${' })'.repeat(5)}`,
    ));

  it('have an unknown where a cycle goes through a computed value', () => {
    const source = `${GO} module rec A : G = struct let go = Fun.id (fun n -> B.go n) end and B : G = struct ${down('A.go')} end`;
    assert.match(bounds(source)['B.go']!, /A\.go/);
  });

  it('follow an edit to a later module', () => {
    const text = (next: string) =>
      `${GO} module rec A : G = struct ${down('B.go')} end and B : G = struct ${down(next)} end`;
    const document = analyseText(text('abs'), 'ml', 'steps');
    for (const next of ['A.go', 'abs'])
      assert.deepEqual(boundsOf(document.setText(text(next))), bounds(text(next)));
  });
});
