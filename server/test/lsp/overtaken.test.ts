import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH, POWER } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const TEXT = [LENGTH, POWER, 'let is_empty xs = List.length xs = 0', 'let both = (power, 1)'].join('\n');
const at = (line: number, character: number) => ({ position: { line, character } });

/** A request may be answered before it is cancelled, but may fail for no other reason. */
function assertCancelled(error: lsp.ResponseError): void {
  assert.equal(error.code, lsp.LSPErrorCodes.RequestCancelled, error.message);
}

describe('requests that an edit overtakes', () => {
  let client: Client;
  before(() => {
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
    return (client = new Client()).initialize({
      textDocument: { ...ALL_CAPABILITIES.textDocument, codeAction },
    });
  });
  after(() => client.stop());

  const askAll = async (uri: string) => {
    const answers = await Promise.all([
      client.hover(uri, 1, 9),
      client.hover(uri, 1, 53),
      client.hints(uri),
      client.lenses(uri),
      client.dynamicOperators(uri),
      client.actions(uri, range(2, 20, 20)),
      client.connection.sendRequest('atmost/callTemplate', { textDocument: { uri }, ...at(1, 9) }),
      client.ask('documentSymbol', uri),
      client.ask('rename', uri, { ...at(1, 9), newName: 'pow' }),
      client.ask<lsp.CompletionList>('completion', uri, at(3, 14)).then(({ items }) => items[0]?.textEdit),
    ]);
    return JSON.parse(JSON.stringify(answers).replaceAll(uri, 'URI')) as unknown[];
  };
  const versionsOf = (uri: string) =>
    new Set(client.published.filter((sent) => sent.uri === uri).map(({ version }) => version));

  it('are answered from the new analysis, at the places of the old text', async () => {
    const [calm, hasty] = ['untitled:calm', 'untitled:hasty'];
    // They keep the worker from reaching what is asked about before the edits come.
    const slow = Array.from({ length: 30 }, (_, n) => LENGTH.replaceAll('length', `f${n}`)).join(' ');
    void client.open(hasty, `${TEXT}\n${slow}`, 'atmost');
    const overtaken = askAll(hasty);
    void client.change(hasty, '\n', range(0, 0, 0));
    void client.change(hasty, '(* More. *)\n', range(0, 0, 0));
    const answers = await overtaken;
    assert.deepEqual(versionsOf(hasty), new Set([3]));
    await client.open(calm, `${TEXT}\n${slow}`, 'atmost');
    assert.deepEqual(answers, await askAll(calm));
    assert.ok(answers.every((answer) => Object.keys(answer ?? {}).length > 0));
  });

  it('are answered from their own analysis, if that is finished', async () => {
    const uri = 'untitled:finished';
    await client.open(uri, TEXT, 'atmost');
    const expected = await askAll(uri);
    const overtaken = askAll(uri);
    void client.change(uri, POWER);
    const between = client.ask<lsp.SymbolInformation[]>('documentSymbol', uri);
    await client.change(uri, 'let f x = x');
    assert.deepEqual(await overtaken, expected);
    assert.equal((await between)[0]?.name, 'power');
    assert.deepEqual(await client.lensTitles(uri), ['O(1) steps']);
  });

  it('each get their own places, if they are alike, and whichever is cancelled', async () => {
    const [uri, source] = ['untitled:alike', new lsp.CancellationTokenSource()];
    await client.open(uri, TEXT, 'atmost');
    void client.change(uri, `\n${TEXT}`);
    const cancelled = client.lenses(uri, source.token).catch(assertCancelled);
    const lines = [1, 2, 3].map(async () => {
      const lenses = client.lenses(uri);
      void client.change(uri, '\n', range(0, 0, 0));
      return (await lenses)[0]?.range.start.line;
    });
    void client.next('atmost/analysed').then(() => source.cancel());
    assert.deepEqual(await Promise.all(lines), [1, 2, 3]);
    await cancelled;
  });

  it('hold no edit back once they are cancelled', async () => {
    const [uri, source] = ['untitled:cancelled', new lsp.CancellationTokenSource()];
    await client.open(uri, TEXT, 'atmost');
    const params = { textDocument: { uri }, ...at(0, 9) };
    const plot = client.connection.sendRequest('atmost/plot', params, source.token).catch(assertCancelled);
    const diagnostics = client.change(uri, 'let f x = x');
    source.cancel();
    assert.deepEqual(await diagnostics, []);
    await plot;
  });
});
