import assert from 'node:assert/strict';
import { atmost, POWER } from './command.ts';

const COUNT = 'let rec count seen n = if n = 0 then seen else count (seen + 1) (n - 1)';

describe('atmost specialize', () => {
  it('prints the residual program', () => {
    const finished = atmost({ 'a.ml': POWER }, ['specialize', 'a.ml', 'power 2 _']);
    assert.deepEqual(finished, { status: 0, stdout: 'let power x = x * (x * 1)\n', stderr: '' });
  });

  it("copies what it needs of the project's other files", () => {
    const files = { 'a.ml': 'let cube x = Maths.power 3 x', 'maths.ml': POWER, dune: '(library (name a))' };
    assert.equal(atmost(files, ['specialize', 'a.ml', 'cube _']).stdout, 'let cube x = x * (x * (x * 1))\n');
  });

  it('tells of a growing argument in the program, beside it, and in JSON', () => {
    const { stdout, stderr } = atmost({ 'a.ml': COUNT }, ['specialize', 'a.ml', 'count 0 _']);
    const json = JSON.parse(atmost({ 'a.ml': COUNT }, ['specialize', 'a.ml', 'count 0 _', '--json']).stdout);
    assert.equal(json.program, stdout);
    assert.ok(stdout.startsWith(`(* ${json.notes[0]} *)`));
    assert.match(stderr, /^atmost: .*`seen` grows.*\n$/);
  });

  it('refuses a call that does not type', () => {
    const { status, stdout, stderr } = atmost({ 'a.ml': POWER }, ['specialize', 'a.ml', 'power "3" _']);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^atmost: cannot specialize 'power "3" _': .*string/);
  });
});
