import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH, POWER } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const STUCK = LENGTH.replace(/rest$/, 'xs');
const ILL_TYPED = 'let f x = 1 + true';
const LONG_FILE = Array.from({ length: 5000 }, (_, index) => LENGTH.replaceAll('length', `f${index}`)).join(
  '\n',
);

describe('the server, on documents', () => {
  let client: Client;
  before(() => (client = new Client()).initialize(ALL_CAPABILITIES));
  after(() => client.stop());

  it('hovers in Markdown', async () => {
    await client.open('file:///hover.ml', LENGTH);
    const hover = await client.hover('file:///hover.ml', 0, 10);
    assert.deepEqual([hover?.range, hover?.contents.kind], [range(0, 8, 14), 'markdown']);
    assert.match(hover?.contents.value ?? '', /^\*\*O\(\|xs\|\)\*\* · at most `\|xs\|` steps\n/);
  });

  it('gives hints with tooltips, within the range asked for', async () => {
    await client.open('file:///hints.ml', `${POWER}\n${POWER}\n${POWER}`);
    const hints = await client.hints('file:///hints.ml', range(1, 0, 100));
    assert.deepEqual(
      hints.map(({ position, label }) => [position.line, position.character, label]),
      [
        [1, 16, 'S'],
        [1, 29, 'D'],
        [1, 46, 'lift'],
      ],
    );
    assert.ok(hints.every(({ tooltip }) => lsp.MarkupContent.is(tooltip)));
  });

  it('says when a version is analysed, and then gives its dynamic operators', async () => {
    const uri = 'file:///operators.ml';
    const analysed = client.next<{ uri: string }>('atmost/analysed', (params) => params.uri === uri);
    await client.open(uri, POWER);
    assert.deepEqual(await analysed, { uri, version: 1 });
    assert.deepEqual(await client.dynamicOperators(uri), [range(0, 55, 56)]);
  });

  it('lets a warning come and go', async () => {
    const uri = 'file:///warning.ml';
    assert.deepEqual(await client.open(uri, LENGTH), []);
    const [warning] = await client.change(uri, 'xs', range(0, 68, 72));
    assert.deepEqual(
      [warning?.source, warning?.code, warning?.severity, warning?.range],
      ['atmost', 'unbounded', lsp.DiagnosticSeverity.Warning, range(0, 61, 70)],
    );
    assert.deepEqual(await client.change(uri, 'rest', range(0, 68, 70)), []);
  });

  it('keeps the lens of a half-typed item, at its new place', async () => {
    const uri = 'file:///half.ml';
    await client.open(uri, LENGTH);
    await client.change(uri, ' + (', range(0, 72, 72));
    await client.change(uri, '\n\n', range(0, 0, 0));
    assert.deepEqual(
      (await client.lenses(uri)).map((lens) => lens.range),
      [range(2, 8, 14)],
    );
  });

  it('takes the dialect from the extension, and else from the language', async () => {
    const codeOf = async (uri: string, language: string) =>
      (await client.open(uri, ILL_TYPED, language))[0]?.code;
    assert.equal(await codeOf('file:///a.atm', 'ocaml'), 'type');
    assert.equal(await codeOf('file:///a.atm/b.ml', 'atmost'), 'unsupported');
    assert.equal(await codeOf('git:/a.atm?ref=b.ml', 'plaintext'), 'type');
    assert.equal(await codeOf('untitled:Untitled-1', 'atmost'), 'type');
    assert.equal(await codeOf('untitled:Untitled-2', 'ocaml'), 'unsupported');
  });

  it('echoes a URI as it was spelt', async () => {
    for (const uri of ['file:///C%3a/My%20Caf%C3%A9/a.ml', 'file:///c:/My Café/a.ml']) {
      await client.open(uri, STUCK);
      assert.equal(client.published.at(-1)?.uri, uri);
    }
  });

  it('counts columns in UTF-16, past a byte-order mark, emoji and CRLF', async () => {
    const uri = 'file:///windows.atm';
    const text = '\uFEFFlet f x = x\r\n(* 😀 *) let g x = "😀" ^ 1\r\n';
    assert.deepEqual((await client.open(uri, text))[0]?.range, range(1, 26, 27));
    assert.deepEqual((await client.hover(uri, 0, 5))?.range, range(0, 5, 6));
    assert.deepEqual(await client.change(uri, '"\r\n"', range(1, 26, 27)), []);
    assert.deepEqual((await client.hover(uri, 1, 13))?.range, range(1, 13, 14));
  });

  it('clears a closed document, and answers empty for it as for one never opened', async () => {
    await client.open('untitled:closed', `${STUCK}\n${POWER}`);
    assert.deepEqual(await client.close('untitled:closed'), []);
    for (const uri of ['untitled:closed', 'file:///unknown.ml']) {
      const answers = [
        client.hover(uri, 0, 10),
        client.hints(uri),
        client.lenses(uri),
        client.dynamicOperators(uri),
      ];
      assert.deepEqual(await Promise.all(answers), [null, [], [], []]);
    }
  });

  it('answers empty for an empty document, and past the end of one', async () => {
    assert.deepEqual(await client.open('file:///empty.ml', ''), []);
    assert.equal(await client.hover('file:///empty.ml', 7, 7), null);
  });

  it('has the stack for deep nesting', async () =>
    assert.deepEqual(
      await client.open('file:///deep.ml', `let n = ${'('.repeat(1000)}1${')'.repeat(1000)}`),
      [],
    ));

  describe('while a long file is being analysed', () => {
    const uri = 'file:///long.ml';
    const versionsPublished = () =>
      client.published.filter((sent) => sent.uri === uri).map(({ version }) => version);
    beforeEach(() => {
      client.published.length = 0;
      void client.open(uri, LONG_FILE);
    });
    afterEach(() => client.close(uri));

    it('answers about its start', async () => {
      assert.deepEqual((await client.hover(uri, 1, 9))?.range, range(1, 8, 10));
      assert.deepEqual(versionsPublished(), []);
    });

    it('serves a document that was edited since', async () => {
      assert.equal((await client.open('file:///short.ml', STUCK)).length, 1);
      assert.deepEqual(versionsPublished(), []);
    });

    it('drops it for a newer version, with the requests about it', async () => {
      const outdated = assert.rejects(client.lenses(uri), { code: lsp.LSPErrorCodes.ContentModified });
      await client.change(uri, LENGTH);
      await outdated;
      assert.deepEqual(versionsPublished(), [2]);
    });

    it('answers a cancelled request', async () => {
      const source = new lsp.CancellationTokenSource();
      const lenses = client.lenses(uri, source.token);
      source.cancel();
      await assert.rejects(lenses, { code: lsp.LSPErrorCodes.RequestCancelled });
    });
  });
});
