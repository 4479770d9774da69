import assert from 'node:assert/strict';
import { atmost, POWER } from './command.ts';

const STAGED = 'let rec power n:S x:D = if n = 0 then lift(1) else x _*_ power (n - 1) x';

describe('atmost stage', () => {
  it('annotates the last definition of the name', () => {
    const finished = atmost({ 'a.ml': `let power = 0\n${POWER}` }, ['stage', 'a.ml', 'power']);
    assert.deepEqual(finished, { status: 0, stdout: `${STAGED}\n`, stderr: '' });
  });

  it('says the same in JSON', () => {
    assert.deepEqual(JSON.parse(atmost({ 'a.ml': POWER }, ['stage', 'a.ml', 'power', '--json']).stdout), {
      version: 1,
      name: 'power',
      line: 1,
      annotated: STAGED,
      bindingTime: {
        parameters: ['S', 'D'],
        result: 'D',
        dynamicOperators: ['*'],
        lifts: 1,
        detail: { parameters: ['S', 'D'], result: 'D' },
      },
    });
  });

  it('needs no types', () => {
    const { status, stdout } = atmost({ 'a.atm': 'let self x = x x' }, ['stage', 'a.atm', 'self']);
    assert.deepEqual([status, stdout], [0, 'let self x:D = _apply_(x) x\n']);
  });

  it('says why a definition cannot be staged', () => {
    const { status, stderr } = atmost({ 'a.atm': 'let f x = (x +' }, ['stage', 'a.atm', 'f']);
    assert.equal(status, 2);
    assert.match(stderr, /^atmost: `f` was not analysed\. \S.*\n$/);
  });
});
