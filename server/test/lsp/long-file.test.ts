import assert from 'node:assert/strict';
import { Client } from './client.ts';

describe('a file that is long enough to be parsed on a second thread', () => {
  it('gets each result at its own place', async () => {
    const lines = Array.from({ length: 700 }, (_, n) => {
      if (n % 100 === 50) return `let rec stuck${n} x = stuck${n} x`;
      return n % 100 === 99 ? `let broken${n} = 1 +* ) 2` : `let f${n} x = x + ${n}`;
    });
    const client = new Client();
    await client.initialize();
    const diagnostics = await client.open('untitled:long', lines.join('\n'), 'atmost');
    await client.stop();
    assert.deepEqual(
      diagnostics.map(({ code, range }) => `${code} ${range.start.line}`),
      [0, 100, 200, 300, 400, 500, 600].flatMap((n) => [`unbounded ${n + 50}`, `syntax ${n + 99}`]),
    );
  });
});
