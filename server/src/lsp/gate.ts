// Lets a message through only in its phase of the protocol, and with the parameters that its method needs.
import * as lsp from 'vscode-languageserver/node';
import type { Transport } from './transport.ts';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const has =
  (fields: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));
const position = has({ line: isCount, character: isCount });
const range = has({ start: position, end: position });
const textDocument = has({ uri: isText });
const change = has({ text: isText, range: (value) => value === undefined || range(value) });

const PARAMETERS = new Map<string, Record<string, Check>>([
  ['initialize', { capabilities: has({}) }],
  ['workspace/executeCommand', { command: isText }],
  ['workspace/didChangeConfiguration', {}],
  ['inlayHint/resolve', { position }],
  ['textDocument/didOpen', { textDocument: has({ uri: isText, text: isText, version: Number.isInteger }) }],
  [
    'textDocument/didChange',
    {
      textDocument: has({ uri: isText, version: Number.isInteger }),
      contentChanges: (value) => Array.isArray(value) && value.every(change),
    },
  ],
  ['textDocument/inlayHint', { textDocument, range }],
  [
    'textDocument/codeAction',
    { textDocument, range, context: has({ only: (value) => !value || Array.isArray(value) }) },
  ],
  ['textDocument/rename', { textDocument, position, newName: isText }],
  ['atmost/dynamicOperators', { textDocument }],
  ['atmost/callTemplate', { textDocument, position }],
  ['atmost/plot', { textDocument, position }],
  ...['didClose', 'codeLens', 'documentSymbol', 'foldingRange'].map(
    (name) => [`textDocument/${name}`, { textDocument }] as const,
  ),
  ...['hover', 'definition', 'references', 'prepareRename', 'completion'].map(
    (name) => [`textDocument/${name}`, { textDocument, position }] as const,
  ),
]);

/** It ends the process when the client is done. */
export function connect(transport: Transport): lsp.Connection {
  const { reader, writer } = transport;
  let phase: 'starting' | 'running' | 'shut down' = 'starting';
  const refuse = (id: lsp.ResponseMessage['id'], code: number, message: string): void => {
    const response: lsp.ResponseMessage = { jsonrpc: '2.0', id, error: { code, message } };
    writer.write(response).catch(() => undefined);
  };

  function objectionTo({ method, params }: lsp.NotificationMessage): [number, string] | undefined {
    if (method === 'exit') return undefined;
    if (phase === 'shut down') return [lsp.ErrorCodes.InvalidRequest, 'The server has been shut down.'];
    if (phase === 'starting' && method !== 'initialize')
      return [lsp.ErrorCodes.ServerNotInitialized, 'Send `initialize` first.'];
    if (phase === 'running' && method === 'initialize')
      return [lsp.ErrorCodes.InvalidRequest, 'The server has been initialised already.'];
    const fields = PARAMETERS.get(method);
    if (!fields || has(fields)(params)) return undefined;
    const wrong = Object.entries(fields).find(([name, check]) => !has({ [name]: check })(params))?.[0];
    return [lsp.ErrorCodes.InvalidParams, `\`${method}\` needs a valid \`${wrong ?? 'params'}\`.`];
  }

  const connection: lsp.Connection = lsp.createConnection(reader, writer, {
    messageStrategy: {
      handleMessage(message, next) {
        const isRequest = lsp.Message.isRequest(message);
        if (!isRequest && !lsp.Message.isNotification(message)) return next(message);
        const objection = objectionTo(message);
        if (objection && isRequest) return refuse(message.id, ...objection);
        if (objection)
          return objection[0] === lsp.ErrorCodes.InvalidParams
            ? connection.console.error(objection[1])
            : undefined;
        if (isRequest && message.method === 'initialize') phase = 'running';
        if (isRequest && message.method === 'shutdown') phase = 'shut down';
        return next(message);
      },
    },
  });
  reader.onError((error) => {
    if (error instanceof SyntaxError) refuse(null, lsp.ErrorCodes.ParseError, 'The message is not JSON.');
  });
  transport.onEnd(() => process.exit(phase === 'shut down' ? 0 : 1));
  return connection;
}
