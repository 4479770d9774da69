// The ways to reach a client that the protocol recommends. It is always the client that listens.
import net from 'node:net';
import type { Readable, Writable } from 'node:stream';
import * as lsp from 'vscode-languageserver/node';

export type Channel =
  | { readonly kind: 'stdio' }
  | { readonly kind: 'node-ipc' }
  | { readonly kind: 'pipe'; readonly path: string }
  | { readonly kind: 'socket'; readonly port: number };

export interface Transport {
  readonly reader: lsp.MessageReader;
  readonly writer: lsp.MessageWriter;
  /** When the client has gone. */
  onEnd(listener: () => void): void;
}

export function openTransport(channel: Channel): Transport {
  switch (channel.kind) {
    case 'stdio':
      return overStreams(process.stdin, process.stdout);
    case 'pipe':
      return overSocket({ path: channel.path }, channel.path);
    case 'socket':
      return overSocket({ host: '127.0.0.1', port: channel.port, noDelay: true }, `port ${channel.port}`);
    case 'node-ipc':
      return {
        reader: new lsp.IPCMessageReader(process),
        writer: new lsp.IPCMessageWriter(process),
        onEnd: (listener) => void process.on('disconnect', listener),
      };
  }
}

function overSocket(address: net.NetConnectOpts, name: string): Transport {
  const socket = net.connect(address);
  const giveUp = ({ code, message }: NodeJS.ErrnoException): void => {
    process.stderr.write(`atmost: cannot reach the editor at ${name}: ${code ?? message}\n`);
    process.exit(2);
  };
  socket.once('error', giveUp).once('connect', () => socket.off('error', giveUp));
  return overStreams(socket, socket);
}

function overStreams(input: Readable, output: Writable): Transport {
  return {
    reader: new lsp.StreamMessageReader(input),
    writer: new lsp.StreamMessageWriter(output),
    onEnd: (listener) => void input.on('end', listener).on('close', listener),
  };
}
