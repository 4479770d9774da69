import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const URI = 'file:///no such (folder)/é.ml';
const CHAIN = '(* 🐫 *) let f a b =\r\n  let c = a + b in\r\n  c';
const LINK = '[line 1](file:///no%20such%20%28folder%29/%C3%A9.ml#L1,18)';

function capabilities(textDocument: lsp.TextDocumentClientCapabilities): lsp.ClientCapabilities {
  return { textDocument: { ...ALL_CAPABILITIES.textDocument, ...textDocument } };
}

describe('binding times through the protocol', () => {
  let client: Client;
  beforeEach(() => void (client = new Client()));
  afterEach(() => client.stop());

  it('link each cause, in hovers and tooltips', async () => {
    await client.initialize(ALL_CAPABILITIES);
    await client.open(URI, CHAIN);
    const hover = await client.hover(URI, 2, 2);
    assert.equal(hover?.contents.value.slice(-LINK.length), LINK);
    assert.deepEqual((await client.hints(URI, range(1, 7, 7)))[0]?.tooltip, hover.contents);
  });

  it('name lines for a client without Markdown', async () => {
    await client.initialize({});
    await client.open(URI, CHAIN);
    assert.match((await client.hover(URI, 2, 2))!.contents.value, / · line 2\n- `b` .* · line 1$/);
  });

  it('keep tooltips back from a client that can ask for them, and give none after an edit', async () => {
    await client.initialize(capabilities({ inlayHint: { resolveSupport: { properties: ['tooltip'] } } }));
    await client.open(URI, CHAIN);
    const hints = await client.hints(URI);
    assert.deepEqual(
      hints.filter(({ tooltip }) => tooltip),
      [],
    );
    const tooltipOf = async (hint: unknown) =>
      (await client.connection.sendRequest<lsp.InlayHint>('inlayHint/resolve', hint)).tooltip;
    assert.deepEqual(
      await tooltipOf(hints.find(({ position }) => position.line === 1)),
      (await client.hover(URI, 2, 2))?.contents,
    );
    assert.match(JSON.stringify(await tooltipOf(hints.find(({ label }) => label === 'lift'))), /\*\*Lift/);
    assert.equal(await tooltipOf({ ...hints[0], data: 7 }), undefined);
    await client.change(URI, `${CHAIN} `);
    assert.equal(await tooltipOf(hints[0]), undefined);
  });

  it('warn of a mark that cannot be honoured, with its causes and a quick fix', async () => {
    await client.initialize(
      capabilities({ codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } }),
    );
    const text =
      'let one = 1\nlet rec f (k [@static]) (n [@static]) x =\n  if k <= 0 then n else f (k - 1) x x';
    const [warning, ...others] = await client.open(URI, text);
    assert.deepEqual(
      [warning?.code, warning?.severity, warning?.range, others],
      ['binding-time', lsp.DiagnosticSeverity.Warning, range(1, 25, 26), []],
    );
    assert.deepEqual(warning!.relatedInformation?.at(-1)?.location, { uri: URI, range: range(1, 38, 39) });

    const [fix] = await client.actions(URI, warning!.range, ['quickfix']);
    assert.deepEqual([fix?.title, fix?.diagnostics], ['Make n dynamic', [warning]]);
    const [edit] = fix!.edit!.changes![URI]!;
    assert.deepEqual(await client.change(URI, edit!.newText, edit!.range), []);
  });
});
