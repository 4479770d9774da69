import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { folderWith, write } from '../cli/command.ts';
import { Client } from './client.ts';

const CONSTANT = 'let size (xs : int list) = 0';
const LINEAR = 'let rec size (xs : int list) = match xs with [] -> 0 | _ :: rest -> 1 + size rest';
const MAIN = 'let count xs = Util.size xs [@@atmost "O(1)"]';

describe('the server in a project', () => {
  let client: Client;
  let folder: string;
  const uriOf = (name: string) => pathToFileURL(path.join(folder, name)).href;
  const codesOf = (diagnostics: lsp.Diagnostic[]) => diagnostics.map(({ code }) => code);

  /** What is next said of main.ml, which nobody edits. */
  async function codesAfter(cause: () => unknown) {
    const published = client.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ uri }) => uri === uriOf('main.ml'),
    );
    await cause();
    return codesOf((await published).diagnostics);
  }

  beforeEach(() => {
    client = new Client();
    folder = folderWith({ 'dune-project': '', 'util.ml': CONSTANT, 'main.ml': '' });
  });
  afterEach(async () => {
    // The answer comes after any request of the server's, which must be answered before the pipe is closed.
    await client.lenses(uriOf('main.ml'));
    await client.stop();
  });

  it('links an unknown in a hover to its root cause in another file', async () => {
    write(folder, { 'util.ml': '\nlet rec size xs = 1 + size xs' });
    await client.initialize({ textDocument: { hover: { contentFormat: ['markdown'] } } });
    await client.open(uriOf('main.ml'), 'let count xs = Util.size xs');
    const { contents } = await client.hover(uriOf('main.ml'), 0, 5);
    assert.ok(contents.value.includes(`[util.ml, line 2](${uriOf('util.ml')}#L2,23)`), contents.value);
  });

  it('lets a buffer win over the disk until it is closed, and updates its users', async () => {
    await client.initialize({ workspace: { codeLens: { refreshSupport: true } } });
    assert.deepEqual(await client.open(uriOf('main.ml'), MAIN), []);
    const refreshed = client.next('workspace/codeLens/refresh');
    assert.deepEqual(await codesAfter(() => client.open(uriOf('util.ml'), LINEAR)), ['over-budget']);
    await refreshed;
    assert.deepEqual(await codesAfter(() => client.change(uriOf('util.ml'), CONSTANT)), []);
    assert.deepEqual(await codesAfter(() => client.change(uriOf('util.ml'), LINEAR)), ['over-budget']);
    assert.deepEqual(await codesAfter(() => client.close(uriOf('util.ml'))), []);
  });

  it('sees a buffer that was never saved, and hovers across files', async () => {
    await client.initialize();
    await client.open(uriOf('main.ml'), 'let count xs = Fresh.size xs');
    await client.open(uriOf('fresh.ml'), LINEAR);
    const hover = await client.hover(uriOf('main.ml'), 0, 22);
    assert.match(hover?.contents.value ?? '', /^O\(\|xs\|\) · [^]*Fresh\.size : /);
  });

  it('reads an open interface from its buffer, and finds no fault with it', async () => {
    write(folder, { 'util.ml': LINEAR, 'util.mli': 'val size : int list -> int' });
    await client.initialize();
    await client.open(uriOf('main.ml'), MAIN);
    assert.deepEqual(await client.open(uriOf('util.mli'), 'val size : int list -> int'), []);
    const titlesAfter = async (event: Promise<unknown>) =>
      event.then(() => client.lensTitles(uriOf('main.ml')));
    assert.notDeepEqual(await titlesAfter(client.change(uriOf('util.mli'), '')), ['O(|xs|) steps']);
    assert.deepEqual(await titlesAfter(client.close(uriOf('util.mli'))), ['O(|xs|) steps']);
  });

  it('registers for changes on the disk, and follows them', async () => {
    const registered = client.next<lsp.RegistrationParams>('client/registerCapability');
    await client.initialize({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
    assert.equal((await registered).registrations[0]?.method, 'workspace/didChangeWatchedFiles');
    await client.open(uriOf('main.ml'), MAIN);
    const tell = (name: string, type: lsp.FileChangeType) => () =>
      client.connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: [{ uri: uriOf(name), type }],
      });

    write(folder, { 'util.ml': LINEAR });
    assert.deepEqual(await codesAfter(tell('util.ml', lsp.FileChangeType.Changed)), ['over-budget']);
    fs.rmSync(path.join(folder, 'util.ml'));
    await codesAfter(tell('util.ml', lsp.FileChangeType.Deleted));
    assert.deepEqual(await client.lensTitles(uriOf('main.ml')), ['O(Util.size) steps']);
    write(folder, { 'sub/util.ml': LINEAR, dune: '(include_subdirs unqualified)' });
    assert.deepEqual(await codesAfter(tell('dune', lsp.FileChangeType.Created)), ['over-budget']);
  });

  it('marks a dune file that cannot be read, until it is mended', async () => {
    const dune = (text: string) => {
      const published = client.next<lsp.PublishDiagnosticsParams>(
        'textDocument/publishDiagnostics',
        ({ uri }) => uri === uriOf('dune'),
      );
      write(folder, { dune: text });
      return published.then(({ diagnostics }) =>
        diagnostics.map(({ code, range }) => [code, range.start.line]),
      );
    };
    await client.initialize({});
    await client.open(uriOf('main.ml'), MAIN);
    assert.deepEqual(await dune('\n(library (name app)'), [['project', 1]]);
    assert.deepEqual(await client.lensTitles(uriOf('main.ml')), ['O(Util.size) steps']);
    assert.deepEqual(await dune('(library (name app))'), []);
    assert.deepEqual(await client.lensTitles(uriOf('main.ml')), ['O(1) steps']);
  });

  it('says in a hover which library a cost came from', async () => {
    write(folder, {
      dune: '(library (name app) (libraries kit))',
      '_opam/lib/kit/META': '',
      '_opam/lib/kit/kit.ml': LINEAR,
    });
    await client.initialize({});
    await client.open(uriOf('main.ml'), 'let count xs = Kit.size xs');
    for (const column of [5, 20])
      assert.match((await client.hover(uriOf('main.ml'), 0, column)).contents.value, /the library .?kit/);
  });

  it('follows the disk for a client that does not watch it', async () => {
    await client.initialize({});
    await client.open(uriOf('main.ml'), MAIN);
    assert.deepEqual(await codesAfter(() => write(folder, { 'util.ml': LINEAR })), ['over-budget']);
    write(folder, { 'util.ml': CONSTANT });
    assert.deepEqual(await client.lensTitles(uriOf('main.ml')), ['O(1) steps']);
    assert.deepEqual(client.requests, []);
  });
});
