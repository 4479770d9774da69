import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { PRIMITIVE_NAMES } from '../../src/fl/primitives.ts';
import { folderWith, ROOT } from '../cli/command.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const URI = 'untitled:Untitled-1';
const PRODUCT = 'def f ≡ seqof:isint → *; signal';

describe('the server, on FL,', () => {
  let client: Client;
  beforeEach(async () => {
    client = new Client();
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
    await client.initialize({ textDocument: { ...ALL_CAPABILITIES.textDocument, codeAction } });
  });
  afterEach(() => client.stop());

  it('says what a primitive receives and what a definition gives', async () => {
    assert.deepEqual(await client.open(URI, PRODUCT, 'fl'), []);
    const star = PRODUCT.indexOf('*');
    for (const column of [star, star + 1]) {
      const hover = await client.hover(URI, 0, column);
      assert.deepEqual(hover?.range, range(0, star, star + 1));
      assert.match(hover.contents.value, /only ever receives sequences of integers/i);
    }
    assert.match((await client.hover(URI, 0, 4))!.contents.value, /`Int \| Err\(!SeqOf\(Int\)\)`/);
  });

  it('reports mistakes as errors, until they are mended', async () => {
    const diagnostics = await client.open(URI, 'def f ≡ [id,\ndef g ≡ nowhere', 'fl');
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      ['syntax', 'type'].map((code) => [code, lsp.DiagnosticSeverity.Error]),
    );
    assert.deepEqual(diagnostics[1].range, range(1, 8, 15));
    assert.deepEqual(await client.change(URI, PRODUCT), []);
  });

  it('answers the other requests with nothing', async () => {
    await client.open(URI, 'let f (n [@static]) x = n + x', 'fl');
    const textDocument = { uri: URI };
    assert.deepEqual(await client.lenses(URI), []);
    assert.deepEqual(await client.hints(URI), []);
    assert.deepEqual(await client.actions(URI, range(0, 7, 7)), []);
    assert.deepEqual(await client.dynamicOperators(URI), []);
    const position = { line: 0, character: 4 };
    assert.equal(
      await client.connection.sendRequest('atmost/callTemplate', { textDocument, position }),
      null,
    );
    await assert.rejects(
      client.connection.sendRequest('atmost/specialize', { textDocument, call: 'f 1 _' }),
      /open it as a \.ml or \.atm document/,
    );
  });

  it('goes by the extension, and makes no module of the file', async () => {
    const folder = folderWith({ 'dune-project': '', 'util.fl': '', 'main.ml': '' });
    const [util, main] = ['util.fl', 'main.ml'].map((name) => pathToFileURL(path.join(folder, name)).href);
    assert.equal((await client.open(util, 'let size x = 0', 'ocaml'))[0].code, 'syntax');
    await client.open(main, 'let f x = Util.size x');
    assert.match((await client.hover(main, 0, 16))!.contents.value, /Unknown cost/);
  });

  it('follows a document from one language to the other', async () => {
    await client.open(URI, PRODUCT, 'fl');
    await client.open(URI, 'let f x = x');
    assert.deepEqual(await client.lensTitles(URI), ['O(1) steps']);
    await client.close(URI);
    await client.open(URI, PRODUCT, 'fl');
    assert.deepEqual(await client.lensTitles(URI), []);
  });
});

describe("FL's highlighting", () => {
  it('knows every primitive', () => {
    const { patterns } = JSON.parse(fs.readFileSync(path.join(ROOT, 'syntaxes/fl.tmLanguage.json'), 'utf8'));
    const known = patterns
      .filter(({ name }) => name?.startsWith('support.function'))
      .map(({ match }) => new RegExp(`^(?:${match})$`, 'u'));
    // These two are brackets more often.
    assert.deepEqual(PRIMITIVE_NAMES.filter((name) => !known.some((rule) => rule.test(name))).sort(), [
      '<',
      '>',
    ]);
  });
});
