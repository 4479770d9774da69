import assert from 'node:assert/strict';
import { fork, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { atmost, folderWith } from '../cli/command.ts';
import { SERVER } from './client.ts';

async function serves(child: ChildProcess, connection: lsp.MessageConnection, leave: () => void) {
  connection.listen();
  const { serverInfo } = await connection.sendRequest<lsp.InitializeResult>('initialize', {
    capabilities: {},
  });
  assert.equal(serverInfo?.name, 'atmost');
  leave();
  assert.deepEqual(await once(child, 'exit'), [1, null]);
  connection.dispose();
}

async function servesAt(address: net.ListenOptions, flags: (port: number) => string[]) {
  const editor = net.createServer().listen(address);
  await once(editor, 'listening');
  const child = spawn(process.execPath, [
    SERVER,
    'lsp',
    ...flags((editor.address() as net.AddressInfo).port),
  ]);
  const [socket] = (await once(editor, 'connection')) as [net.Socket];
  editor.close();
  await serves(child, lsp.createMessageConnection(socket, socket), () => socket.end());
}

describe('the server, until its editor leaves, talks', () => {
  it('over a port', () => servesAt({ host: '127.0.0.1', port: 0 }, (port) => ['--socket', `--port=${port}`]));

  it('over a socket file', () => {
    const file = path.join(folderWith({}), 'editor');
    return servesAt({ path: file }, () => [`--pipe=${file}`]);
  });

  it("over Node's channel", () => {
    const child = fork(SERVER, ['lsp', '--node-ipc'], { execArgv: [] });
    const connection = lsp.createMessageConnection(
      new lsp.IPCMessageReader(child),
      new lsp.IPCMessageWriter(child),
    );
    return serves(child, connection, () => child.disconnect());
  });

  it('or says why it cannot', () => {
    const reasons = {
      '--pipe=missing': /cannot reach the editor at missing: ENOENT/,
      '--socket': /needs a port/,
      '--node-ipc': /needs a parent/,
    };
    for (const [flag, reason] of Object.entries(reasons)) {
      const { status, stderr } = atmost({}, ['lsp', flag]);
      assert.equal(status, 2);
      assert.match(stderr, reason);
    }
  });
});
