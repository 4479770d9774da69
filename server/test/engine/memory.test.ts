import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { Document } from '../../src/engine/document.ts';

v8.setFlagsFromString('--expose-gc');
const collect = vm.runInNewContext('gc');

const EDITS = 60;
const versionOf = (n) => `let edited xs = List.length xs + ${n}
let user xs = edited xs
module M = struct let inner xs = edited xs let also = ${n} end
module F (X : sig val also : int end) = struct let applied xs = M.inner xs + X.also end
module A = F (M)
let local xs = let module B = F (M) in B.applied xs + A.applied xs
class c = object method size xs = user (0 :: xs) end
let sent xs = (new c)#size xs`;

describe('a document that is edited again and again', () => {
  it('lets go of its early analyses', async () => {
    const document = new Document('ml', 'steps');
    const analysesOf = (n) =>
      document
        .setText(versionOf(n))
        .finish()
        .items.map(({ analysis }) => new WeakRef(analysis));
    // The first version sets up what is shared, such as the prelude.
    analysesOf(0);
    const early = analysesOf(1);
    for (let n = 2; n < EDITS; n++) analysesOf(n);
    // A weak reference holds until the end of the task that made it.
    await setImmediate();
    collect();
    const kept = early.flatMap((each) => each.deref()?.text ?? []);
    assert.deepEqual([early.length >= 8, kept, document.finished], [true, [], true]);
  });
});
