import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH, POWER } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, SERVER } from './client.ts';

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

  it('gives plain text to a client with no capabilities, and asks nothing of it', async () => {
    await client.initialize({});
    await client.open(URI, `${LENGTH}\n${POWER}`);
    const hover = await client.hover(URI, 0, 10);
    assert.equal(hover?.contents.kind, 'plaintext');
    assert.match(hover.contents.value, /^O\(\|xs\|\) · /);
    assert.equal(typeof (await client.hints(URI))[0]?.tooltip, 'string');

    await client.configure({ atmost: { inlayHints: 'off', codeLens: false } });
    assert.deepEqual([await client.hints(URI), await client.lenses(URI)], [[], []]);
    assert.deepEqual(client.requests, []);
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

describe('the server, when its worker dies', () => {
  let folder: string;
  let client: Client;
  before(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-'));
    fs.copyFileSync(SERVER, path.join(folder, 'atmost.cjs'));
    fs.writeFileSync(path.join(folder, 'worker.cjs'), 'throw new Error("out of order");');
    client = new Client(path.join(folder, 'atmost.cjs'));
  });
  after(async () => {
    await client.stop();
    fs.rmSync(folder, { recursive: true });
  });

  it('logs why, answers empty, and starts another at the next edit', async () => {
    const logged = client.next('window/logMessage');
    await client.initialize();
    void client.open(URI, LENGTH);
    assert.deepEqual(await client.lenses(URI), []);
    await logged;
    assert.match(client.takeComplaints().join(), /out of order/);

    fs.copyFileSync(path.join(path.dirname(SERVER), 'worker.cjs'), path.join(folder, 'worker.cjs'));
    await client.change(URI, LENGTH);
    assert.deepEqual(await client.lensTitles(URI), ['O(|xs|) steps']);
  });
});
