import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { POWER } from '../ide/check.ts';
import { Client } from './client.ts';

const textDocument = { uri: 'untitled:a' };

describe('the specialiser through the protocol', () => {
  let client: Client;
  let capabilities: lsp.ServerCapabilities;
  before(async () => {
    client = new Client();
    ({ capabilities } = await client.initialize({}));
    await client.open(textDocument.uri, POWER);
  });
  after(() => client.stop());

  type Result = { program: string; notes: string[]; error: { message: string; span: unknown } };
  const specialise = (params: unknown) => client.connection.sendRequest<Result>('atmost/specialize', params);

  it('proposes a call', async () => {
    const params = { textDocument, position: { line: 0, character: 40 } };
    assert.deepEqual(await client.connection.sendRequest('atmost/callTemplate', params), {
      call: 'power n _',
      selection: { start: 6, end: 7 },
      isHidden: false,
    });
  });

  it('works on the newest text, also as a command', async () => {
    void client.change(textDocument.uri, `${POWER}\nlet add a b = (a * a) + b`);
    const params = { textDocument, call: 'add 12 _' };
    const result = await specialise(params);
    assert.match(result.program, /let add b =\s+144 \+ b/);
    const [command] = capabilities.executeCommandProvider!.commands;
    assert.deepEqual(
      await client.connection.sendRequest('workspace/executeCommand', { command, arguments: [params] }),
      result,
    );
  });

  it('says what is wrong with a call', async () => {
    const { error } = await specialise({ textDocument, call: 'powr 3 _' });
    assert.match(error.message, /no definition of `powr`/);
    assert.deepEqual(error.span, { start: 0, end: 8 });
  });

  it('refuses unknown documents and bad parameters', async () => {
    const code = lsp.ErrorCodes.InvalidParams;
    await assert.rejects(specialise({ textDocument: { uri: 'untitled:b' }, call: 'f _' }), {
      code,
      message: /untitled:b/,
    });
    for (const params of [
      {},
      { textDocument },
      { textDocument, call: 3 },
      { textDocument: null, call: '' },
    ]) {
      await assert.rejects(specialise(params), { code, message: /^Expected/ });
      await assert.rejects(client.connection.sendRequest('atmost/callTemplate', params), { code });
    }
    await assert.rejects(
      client.connection.sendRequest('workspace/executeCommand', { command: 'atmost.specializeCall' }),
      { code },
    );
  });
});
