import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH } from '../ide/check.ts';
import { Client, range } from './client.ts';

const URI = 'untitled:a';
const LITERALS = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};
const BUDGET = {
  changes: { [URI]: [{ range: range(0, LENGTH.length, LENGTH.length), newText: ' [@@atmost "O(xs)"]' }] },
};

describe('code actions', () => {
  let client: Client;
  beforeEach(() => void (client = new Client()));
  afterEach(() => client.stop());

  it('are literals of the kinds asked for', async () => {
    await client.initialize(LITERALS);
    await client.open(URI, LENGTH);
    const [action] = await client.actions(URI, range(0, 9, 9), ['refactor']);
    assert.deepEqual([action?.kind, action?.edit], ['refactor.rewrite', BUDGET]);
    assert.deepEqual(await client.actions(URI, range(0, 9, 9), ['quickfix']), []);
  });

  it('name their version, for a client that can check it', async () => {
    await client.initialize({ ...LITERALS, workspace: { workspaceEdit: { documentChanges: true } } });
    await client.open(URI, LENGTH);
    assert.deepEqual((await client.actions(URI, range(0, 9, 9)))[0]?.edit, {
      documentChanges: [{ textDocument: { uri: URI, version: 1 }, edits: BUDGET.changes[URI] }],
    });
  });

  it('mend a slow pattern', async () => {
    await client.initialize(LITERALS);
    const [slow] = await client.open(URI, '(* 🐫 *) let is_empty xs = List.length xs = 0');
    assert.deepEqual([slow?.code, slow?.severity], ['slow-pattern', lsp.DiagnosticSeverity.Information]);
    const [fix] = await client.actions(URI, slow!.range, ['quickfix']);
    assert.deepEqual(fix?.diagnostics, [slow]);
    const [edit] = fix.edit!.changes![URI]!;
    assert.deepEqual(await client.change(URI, edit!.newText, edit!.range), []);
    assert.deepEqual(await client.lensTitles(URI), ['O(1) steps']);
  });

  it('are commands for a client without literals, and lapse with the version', async () => {
    const { capabilities } = await client.initialize({ workspace: { applyEdit: true } });
    await client.open(URI, LENGTH);
    const [command] = await client.actions<lsp.Command>(URI, range(0, 9, 9));
    assert.ok(capabilities.executeCommandProvider?.commands.includes(command!.command));
    const applied = client.next<lsp.ApplyWorkspaceEditParams>('workspace/applyEdit');
    await client.connection.sendRequest('workspace/executeCommand', command);
    assert.deepEqual((await applied).edit, BUDGET);

    await client.change(URI, '');
    await assert.rejects(client.connection.sendRequest('workspace/executeCommand', command), {
      code: lsp.LSPErrorCodes.ContentModified,
    });
  });

  it('are not offered to a client that could not apply them', async () => {
    const { capabilities } = await client.initialize({});
    await client.open(URI, LENGTH);
    assert.deepEqual(
      [capabilities.codeActionProvider, await client.actions(URI, range(0, 9, 9))],
      [undefined, []],
    );
  });
});
