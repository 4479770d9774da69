import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import type { Plot } from '../../src/ide/plot.ts';
import { LENGTH } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const URI = 'file:///a.ml';

describe('the server, from start to end', () => {
  let client: Client;
  beforeEach(() => void (client = new Client()));
  afterEach(() => client.stop());

  it('refuses requests before `initialize` and after `shutdown`, then exits with 0', async () => {
    await assert.rejects(client.hover(URI, 0, 0), { code: lsp.ErrorCodes.ServerNotInitialized });
    await client.initialize();
    await client.open(URI, LENGTH);
    assert.equal(await client.connection.sendRequest('shutdown'), null);
    await assert.rejects(client.hover(URI, 0, 0), { code: lsp.ErrorCodes.InvalidRequest });
    await client.connection.sendNotification('exit');
    assert.equal(await client.exited, 0);
  });

  it('exits when its input ends, with 1 as there was no `shutdown`', async () => {
    await client.initialize();
    await client.open(URI, LENGTH);
    client.process.stdin.end();
    assert.equal(await client.exited, 1);
  });

  it('keeps every method to its phase, and drops notifications outside it', async () => {
    const refusals = (code: number) =>
      Promise.all(
        ['shutdown', 'workspace/executeCommand', 'atmost/specialize', 'textDocument/rename', 'no/such'].map(
          (method) => assert.rejects(client.connection.sendRequest(method, {}), { code }),
        ),
      );
    void client.open(URI, LENGTH);
    await refusals(lsp.ErrorCodes.ServerNotInitialized);
    await client.initialize();
    await assert.rejects(client.initialize(), { code: lsp.ErrorCodes.InvalidRequest });
    void client.change(URI, LENGTH);
    assert.deepEqual(await client.lenses(URI), []);
    await client.connection.sendRequest('shutdown');
    void client.open(URI, LENGTH);
    await refusals(lsp.ErrorCodes.InvalidRequest);
    assert.deepEqual(client.published, []);
  });

  it('exits with 1 on an `exit` that comes first', async () => {
    await client.connection.sendNotification('exit');
    assert.equal(await client.exited, 1);
  });

  it('refuses an unknown request, and ignores an unknown notification', async () => {
    await client.initialize();
    await client.connection.sendNotification('$/unknown', {});
    await client.connection.sendNotification('$/cancelRequest', { id: 999 });
    for (const method of ['$/unknown', 'textDocument/formatting'])
      await assert.rejects(client.connection.sendRequest(method, {}), {
        code: lsp.ErrorCodes.MethodNotFound,
      });
  });

  it('names the parameter that is wrong, and goes on', async () => {
    const invalid = (name: string) => ({ code: lsp.ErrorCodes.InvalidParams, message: new RegExp(name) });
    await assert.rejects(client.connection.sendRequest('initialize', {}), invalid('capabilities'));
    await client.initialize();
    await client.open(URI, LENGTH);
    await assert.rejects(client.hover(URI, -1, 0), invalid('position'));
    await assert.rejects(client.ask('inlayHint', URI), invalid('range'));
    await assert.rejects(client.actions(URI, range(0, 9, 9), 'refactor' as never), invalid('context'));
    await assert.rejects(client.connection.sendRequest('textDocument/codeLens'), invalid('textDocument'));
    await client.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: URI, version: 2 },
    });
    assert.equal((await client.lenses(URI)).length, 1);
    assert.match(client.takeComplaints().join(), /contentChanges/);
  });

  it('answers a message that is not JSON, and goes on', async () => {
    await client.initialize();
    let output = '';
    client.process.stdout.on('data', (data) => (output += String(data)));
    client.process.stdin.write('Content-Length: 1\r\n\r\n{');
    assert.deepEqual(await client.open(URI, LENGTH), []);
    assert.match(output, /"id":null,"error":\{"code":-32700/);
  });

  it('counts in UTF-16 whatever the client prefers, and takes a column past the end for the end', async () => {
    const { capabilities } = await client.initialize({ general: { positionEncodings: ['utf-8', 'utf-16'] } });
    assert.equal(capabilities.positionEncoding, 'utf-16');
    await client.open(URI, 'let f x = x\r\nlet g = f\r\n');
    assert.deepEqual((await client.hover(URI, 1, 500))?.range, range(1, 8, 9));
  });

  it('passes over a format of hovers that it does not know', async () => {
    await client.initialize({
      textDocument: { hover: { contentFormat: ['asciidoc', 'markdown'] as never } },
    });
    await client.open(URI, LENGTH);
    assert.equal((await client.hover(URI, 0, 9))?.contents.kind, 'markdown');
  });

  it('gives lenses a command only for a client that plots, and answers it', async () => {
    await client.initialize({}, { plots: true });
    await client.open(URI, LENGTH);
    const position = { line: 0, character: 8 };
    assert.deepEqual((await client.lenses(URI))[0]?.command, {
      title: 'O(|xs|) steps',
      command: 'atmost.plot',
      arguments: [URI, position],
    });
    const plot = await client.connection.sendRequest<Plot>('atmost/plot', {
      textDocument: { uri: URI },
      position,
    });
    assert.deepEqual([plot.name, plot.series.length > 0], ['length', true]);
  });

  it('starts from its initialization options, which later settings override', async () => {
    await client.initialize({}, { metric: 'calls', inlayHints: 'off' });
    await client.open(URI, 'let f a b = b');
    assert.deepEqual(await client.lensTitles(URI), ['O(1) calls']);
    await client.configure({ atmost: { metric: 'alloc' } });
    assert.deepEqual([await client.lensTitles(URI), await client.hints(URI)], [['O(1) allocations'], []]);
  });

  it('falls back on the defaults for settings that make no sense', async () => {
    await client.initialize({}, { atmost: { metric: 'seconds', inlayHints: 7, codeLens: 'no' } });
    await client.open(URI, 'let f a b = b');
    assert.deepEqual(await client.lensTitles(URI), ['O(1) steps']);
    assert.equal((await client.hints(URI)).length, 2);
  });

  it('asks for settings, applies them to open documents, and has the client refresh', async () => {
    const asked = client.next('workspace/configuration');
    await client.initialize(ALL_CAPABILITIES);
    await asked;
    assert.equal((await client.open(URI, `${LENGTH} [@@atmost "0"]`)).length, 1);

    client.settings = { metric: 'alloc', inlayHints: 'marked' };
    const consequences = [
      client.next('workspace/codeLens/refresh'),
      client.next('workspace/inlayHint/refresh'),
      client.next('textDocument/publishDiagnostics'),
    ];
    await client.configure(null);
    await Promise.all(consequences);
    assert.deepEqual(client.published.at(-1)?.diagnostics, []);
    assert.deepEqual(await client.lensTitles(URI), ['O(1) allocations']);
  });
});
