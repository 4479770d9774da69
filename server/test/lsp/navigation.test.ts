import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { folderWith, write } from '../cli/command.ts';
import { Client, range } from './client.ts';

const URI = 'file:///no-such-folder/a.atm';
const TEXT = [
  '(* Two',
  '   lines. *)',
  'module M = struct',
  '  let f x =',
  '    [ x;',
  '      x',
  '    ]',
  'end',
  'let broken y =',
  '  (y +',
].join('\n');
const at = (line: number, character: number) => ({ position: { line, character } });

describe('navigation through the protocol', () => {
  let client: Client;
  beforeEach(() => void (client = new Client()));
  afterEach(() => client.stop());

  it('gives a plain client a flat outline, folds, and edits by URI', async () => {
    const { capabilities } = await client.initialize();
    assert.deepEqual([capabilities.definitionProvider, capabilities.renameProvider], [true, true]);
    await client.open(URI, TEXT);
    const symbols = await client.ask<lsp.SymbolInformation[]>('documentSymbol', URI);
    assert.deepEqual(
      symbols.map(({ name, containerName }) => [name, containerName]),
      [
        ['M', undefined],
        ['f', 'M'],
        ['broken', undefined],
      ],
    );
    const folds = await client.ask<lsp.FoldingRange[]>('foldingRange', URI);
    assert.deepEqual(folds.map(Object.values), [
      [0, 1, 'comment'],
      [2, 7],
      [3, 6],
      [4, 5],
      [8, 9],
    ]);
    assert.deepEqual(await client.ask('rename', URI, { ...at(3, 6), newName: 'g' }), {
      changes: { [URI]: [{ range: range(3, 6, 7), newText: 'g' }] },
    });
  });

  it('gives an able client a tree, versioned edits, and the reason for a refusal', async () => {
    const { capabilities } = await client.initialize({
      textDocument: {
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
        rename: { prepareSupport: true },
        foldingRange: { rangeLimit: 2 },
      },
      workspace: { workspaceEdit: { documentChanges: true } },
    });
    assert.deepEqual(capabilities.renameProvider, { prepareProvider: true });
    await client.open(URI, TEXT);
    const [module] = await client.ask<lsp.DocumentSymbol[]>('documentSymbol', URI);
    assert.deepEqual(
      [module?.range, module?.children?.[0]?.selectionRange],
      [lsp.Range.create(2, 0, 7, 3), range(3, 6, 7)],
    );
    assert.equal((await client.ask<unknown[]>('foldingRange', URI)).length, 2);
    assert.deepEqual(await client.ask('prepareRename', URI, at(4, 7)), range(4, 6, 7));
    const edit = await client.ask<lsp.WorkspaceEdit>('rename', URI, { ...at(4, 7), newName: 'z' });
    assert.deepEqual((edit.documentChanges?.[0] as lsp.TextDocumentEdit).textDocument, {
      uri: URI,
      version: 1,
    });
    await assert.rejects(client.ask('prepareRename', URI, at(9, 3)), {
      code: lsp.LSPErrorCodes.RequestFailed,
      message: /syntax error/,
    });
  });

  it('completes with the last good type of an item that the new word runs into', async () => {
    await client.initialize();
    await client.open(URI, 'let zeta x = x + 1\n');
    await client.change(URI, 'zet', range(1, 0, 0));
    const { items } = await client.ask<lsp.CompletionList>('completion', URI, at(1, 3));
    assert.deepEqual(
      items.map(({ detail, textEdit }) => [detail, textEdit]),
      [['int -> int', { range: range(1, 0, 3), newText: 'zeta' }]],
    );
  });

  it('serves FL', async () => {
    await client.initialize();
    await client.open('untitled:1', '-- One,\n-- two.\ndef f ≡\n  g\ndef g ≡ id', 'fl');
    assert.deepEqual(await client.ask('definition', 'untitled:1', at(3, 2)), [
      { uri: 'untitled:1', range: range(4, 4, 5) },
    ]);
    const folds = await client.ask<lsp.FoldingRange[]>('foldingRange', 'untitled:1');
    assert.deepEqual(folds.map(Object.values), [
      [0, 1, 'comment'],
      [2, 3],
    ]);
  });

  it('registers for .ml only when the setting says so, without a restart', async () => {
    const registered = () => client.next<lsp.RegistrationParams>('client/registerCapability');
    const languagesOf = ({ registrations }: lsp.RegistrationParams) =>
      registrations.flatMap(({ registerOptions }) =>
        registerOptions.documentSelector.flatMap(({ language }) => language ?? []),
      );
    const first = registered();
    const { capabilities } = await client.initialize({
      textDocument: { definition: { dynamicRegistration: true } },
    });
    assert.equal(capabilities.definitionProvider, undefined);
    assert.deepEqual(languagesOf(await first), ['atmost', 'fl']);
    const uri = 'file:///no-such-folder/a.ml';
    await client.open(uri, 'let f x = x');
    assert.equal(await client.ask('definition', uri, at(0, 10)), null);

    const [second, withdrawn] = [
      registered(),
      client.next<lsp.UnregistrationParams>('client/unregisterCapability'),
    ];
    await client.configure({ atmost: { navigation: 'all' } });
    assert.equal((await withdrawn).unregisterations[0]?.id, (await first).registrations[0]?.id);
    assert.ok(languagesOf(await second).includes('ocaml'));
    assert.deepEqual(await client.ask('definition', uri, at(0, 10)), [{ uri, range: range(0, 6, 7) }]);
  });

  it('follows names to the disk and to buffers, and spares what a dune project uses', async () => {
    const folder = path.join(folderWith({}), 'atmost é');
    const uriOf = (name: string) => pathToFileURL(path.join(folder, name)).href;
    write(folder, {
      'dune-project': '',
      'lib/util.ml': '\uFEFFlet one = 1 let two = 2',
      'lib/util.mli': 'val one : int val two : int',
      'bin/run.ml': 'let z = Lib.Main.used',
    });
    await client.initialize({}, { navigation: 'all' });
    const [main, util] = [uriOf('lib/main.ml'), uriOf('lib/util.ml')];
    await client.open(main, 'let used = Util.one');
    assert.deepEqual(await client.ask('definition', main, at(0, 17)), [{ uri: util, range: range(0, 4, 7) }]);
    await client.open(util, 'let two = 2\nlet one = 1');
    assert.deepEqual(await client.ask('definition', main, at(0, 17)), [{ uri: util, range: range(1, 4, 7) }]);
    await assert.rejects(client.ask('prepareRename', main, at(0, 5)), /run\.ml may use `used`/);
    await assert.rejects(client.ask('prepareRename', util, at(0, 5)), /util\.mli may use `two`/);
  });
});
