// The least that answers a hover, to compare start-up with.
import * as lsp from 'vscode-languageserver/node';

const connection = lsp.createConnection(process.stdin, process.stdout);
connection.onInitialize(() => ({ capabilities: { hoverProvider: true } }));
connection.onHover(() => ({ contents: '' }));
connection.listen();
