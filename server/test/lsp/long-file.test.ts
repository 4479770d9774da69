import assert from 'node:assert/strict';
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import type { FromWorker } from '../../src/lsp/messages.ts';
import { ParseAhead } from '../../src/lsp/parse-ahead.ts';
import { hasBothCores } from '../../src/lsp/priority.ts';
import { Scheduler } from '../../src/lsp/scheduler.ts';
import { ItemParser } from '../../src/syntax/parser.ts';
import { Document } from '../../src/engine/document.ts';
import { Client, SERVER } from './client.ts';

const TEXT = Array.from({ length: 700 }, (_, n) => {
  if (n % 100 === 10) return 'let again x = x';
  if (n % 100 === 20) return `let fails${n} () = List.hd []`;
  if (n % 100 === 50) return `let rec stuck${n} x = stuck${n} x`;
  return n % 100 === 99 ? `let broken${n} = 1 +* ) 2` : `let f${n} x = x + ${n}`;
}).join('\n');
const EXPECTED = [0, 100, 200, 300, 400, 500, 600].flatMap((n) => [
  `always-raises ${n + 20}`,
  `unbounded ${n + 50}`,
  `syntax ${n + 99}`,
]);

describe('a file that is long enough to be parsed on a second thread', () => {
  it('gets each result at its own place', async () => {
    const client = new Client();
    await client.initialize();
    const whole = client.next('textDocument/publishDiagnostics', ({ diagnostics }) =>
      diagnostics.some(({ range }) => range.start.line === 620),
    );
    await client.open('untitled:long', TEXT, 'atmost');
    const { diagnostics } = await whole;
    await client.stop();
    assert.deepEqual(
      diagnostics.map(({ code, range }) => `${code} ${range.start.line}`),
      EXPECTED,
    );
  });

  it('gets shapes, and then its own trees, while the thread sends none', function () {
    if (os.availableParallelism() < 2) this.skip();
    // The source has no script for the thread, and this loop never hears that it failed.
    const sent: FromWorker[] = [];
    const scheduler = new Scheduler((message) => message.kind !== 'progress' && sent.push(message));
    scheduler.receive({ kind: 'update', uri: 'untitled:long', revision: 1, dialect: 'atm', text: TEXT });
    while (scheduler.step());
    const lineOf = (offset: number) => TEXT.slice(0, offset).split('\n').length - 1;
    assert.deepEqual(
      sent.map((each) =>
        each.kind === 'analysed'
          ? each.diagnostics.map(({ code, span }) => `${code} ${lineOf(span.start)}`)
          : each.kind,
      ),
      [EXPECTED],
    );
  });
});

describe('the thread that parses ahead', () => {
  function started(script = 'parse-worker.cjs') {
    const sources = new Document('ml', 'steps').setText(TEXT).unparsed();
    const ahead = new ParseAhead(path.join(path.dirname(SERVER), script), 'ml', sources);
    ahead.worker.ref();
    return { sources, ahead };
  }

  it('is given a text that comes again only once', () => {
    assert.equal(new Document('ml', 'steps').setText(TEXT).unparsed().length, 694);
  });

  for (const reached of [0, 300]) {
    it(`gives each source its own tree, and leaves out what is before number ${reached + 8}`, async () => {
      const { sources, ahead } = started();
      assert.equal(ahead.isBehind(sources[reached]), true);
      await once(ahead.worker, 'exit');
      assert.equal(ahead.isBehind(sources.at(-1)), false);
      ahead.stop();
      const adopted = sources.filter(({ adopt }) => !adopt);
      assert.deepEqual(
        adopted,
        sources.slice(reached + 8).filter(({ text }) => !text.includes('broken')),
      );
      const parser = new ItemParser('ml');
      for (const source of adopted) assert.deepEqual(source.parse(), parser.parse(source.text));
    });
  }

  it('gives way only once the process has had two cores to itself for a while', () => {
    const after = (clockMs: number, processorMs: number) =>
      hasBothCores(
        { clockMs: 500, processorMs: 900 },
        { clockMs: 500 + clockMs, processorMs: 900 + processorMs },
      );
    assert.equal(after(200, 390), true);
    assert.equal(after(20, 40), false);
    // Beside one busy program.
    assert.equal(after(200, 310), false);
  });

  it('is not expected to catch up once it has failed', async () => {
    const { sources, ahead } = started('missing.cjs');
    await once(ahead.worker, 'error');
    assert.equal(ahead.isBehind(sources[0]), false);
    ahead.stop();
  });
});
