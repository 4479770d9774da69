import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH, POWER, STUCK } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

const ILL_TYPED = 'let f x = 1 + true';
const LONG_FILE = Array.from({ length: 5000 }, (_, index) => LENGTH.replaceAll('length', `f${index}`)).join(
  '\n',
);

describe('the server, on documents', () => {
  let client: Client;
  before(() => (client = new Client()).initialize(ALL_CAPABILITIES));
  after(() => client.stop());

  it('hovers in Markdown', async () => {
    await client.open('file:///hover.ml', LENGTH);
    const hover = await client.hover('file:///hover.ml', 0, 10);
    assert.deepEqual([hover?.range, hover?.contents.kind], [range(0, 8, 14), 'markdown']);
    assert.match(hover?.contents.value ?? '', /^\*\*O\(\|xs\|\)\*\* · at most `\|xs\|` steps\n/);
  });

  it('gives hints with tooltips, within the range asked for', async () => {
    await client.open('file:///hints.ml', `${POWER}\n${POWER}\n${POWER}`);
    const hints = await client.hints('file:///hints.ml', range(1, 0, 100));
    assert.deepEqual(
      hints.map(({ position, label }) => [position.line, position.character, label]),
      [
        [1, 16, 'S'],
        [1, 29, 'D'],
        [1, 46, 'lift'],
      ],
    );
    assert.ok(hints.every(({ tooltip }) => lsp.MarkupContent.is(tooltip)));
  });

  it('says when a version is analysed, and then gives its dynamic operators', async () => {
    const uri = 'file:///operators.ml';
    const analysed = client.next<{ uri: string }>('atmost/analysed', (params) => params.uri === uri);
    await client.open(uri, POWER);
    assert.deepEqual(await analysed, { uri, version: 1 });
    assert.deepEqual(await client.dynamicOperators(uri), [range(0, 55, 56)]);
  });

  it('lets a warning come and go', async () => {
    const uri = 'file:///warning.ml';
    assert.deepEqual(await client.open(uri, LENGTH), []);
    const [warning] = await client.change(uri, 'xs', range(0, 68, 72));
    assert.deepEqual(
      [warning?.source, warning?.code, warning?.severity, warning?.range],
      ['atmost', 'unbounded', lsp.DiagnosticSeverity.Warning, range(0, 61, 70)],
    );
    assert.deepEqual(await client.change(uri, 'rest', range(0, 68, 70)), []);
  });

  it('takes the dialect from the extension, and else from the language', async () => {
    const codeOf = async (uri: string, language: string) =>
      (await client.open(uri, ILL_TYPED, language))[0]?.code;
    assert.equal(await codeOf('file:///a.atm', 'ocaml'), 'type');
    assert.equal(await codeOf('file:///a.atm/b.ml', 'atmost'), undefined);
    assert.equal(await codeOf('git:/a.atm?ref=b.ml', 'plaintext'), 'type');
    assert.equal(await codeOf('untitled:Untitled-1', 'atmost'), 'type');
    assert.equal(await codeOf('untitled:Untitled-2', 'ocaml'), undefined);
  });

  describe('gives the same results at the right places', () => {
    const lines = [STUCK, '(* é *) let g x = x ^ 1', POWER, 'let h = power'];
    /** All that is shown, each with the text at its place. */
    async function resultsOf(uri: string, text: string) {
      const document = TextDocument.create(uri, 'atmost', 1, text);
      const at = (place: lsp.Range) => document.getText(place).replaceAll('\t', ' ');
      const diagnostics = await client.open(uri, text);
      const position = document.positionAt(text.lastIndexOf('power'));
      const hover = await client.hover(uri, position.line, position.character);
      const ask = <Result>(method: string, more = {}) =>
        client.ask<Result>(method, uri, { position, ...more });
      const references = await ask<lsp.Location[]>('references', { context: { includeDeclaration: true } });
      const { changes } = await ask<lsp.WorkspaceEdit>('rename', { newName: 'pow' });
      assert.equal(TextDocument.applyEdits(document, changes![uri]!), text.replaceAll('power', 'pow'));
      assert.ok(references.every((each) => each.uri === uri));
      return {
        diagnostics: diagnostics.map(({ code, range }) => [code, range.start.line, at(range)]),
        hover: [at(hover!.range!), hover!.contents.value],
        lenses: (await client.lenses(uri)).map(({ range, command }) => [
          range.start.line,
          at(range),
          command?.title,
        ]),
        hints: (await client.hints(uri)).map(({ position, label }) => [
          text[document.offsetAt(position) - 1]?.trim(),
          label,
        ]),
        underlines: (await client.dynamicOperators(uri)).map(at),
        references: references.map(({ range }) => [range.start.line, at(range)]),
        outline: (await ask<lsp.SymbolInformation[]>('documentSymbol')).map(({ name, location }) => [
          name,
          location.range.end.line,
        ]),
      };
    }
    const plain = `${lines.join('\n')}\n`;
    let expected: Awaited<ReturnType<typeof resultsOf>>;
    before(async () => {
      expected = await resultsOf('file:///plain.atm', plain);
      assert.deepEqual(expected.diagnostics, [
        ['unbounded', 0, 'length xs'],
        ['type', 1, '1'],
      ]);
      assert.ok(Object.values(expected).every((each) => each.length > 0));
    });
    const variants = {
      'after a byte-order mark': ['file:///mark.atm', `\uFEFF${plain}`],
      'with CRLF': ['file:///crlf.atm', plain.replaceAll('\n', '\r\n')],
      'with CR alone': ['file:///cr.atm', plain.replaceAll('\n', '\r')],
      'with tabs': ['file:///tabs.atm', plain.replaceAll(' ', '\t')],
      'after emoji': ['file:///emoji.atm', plain.replace(/^(?=.)/gm, '(*😀👩‍🔬*)')],
      'with no last newline': ['file:///last.atm', plain.trimEnd()],
      'with spaces and accents in the URI': ['file:///My Café/é a.atm', plain],
      'with those encoded': ['file:///My%20Caf%C3%A9/b%20%C3%A9.atm', plain],
    };
    for (const [name, [uri, text]] of Object.entries(variants))
      it(name, async () => assert.deepEqual(await resultsOf(uri!, text!), expected));
  });

  it("keeps users' names and strings as text in Markdown", async () => {
    const markup = '[a](b) <i> **b** ` <i> `` <i>';
    const sources = {
      'file:///markup.atm': [
        `let ( *<*> ) __a__ (_b_ [@static]) = if __a__ = "${markup}" then failwith "${markup}" else "${markup}"`,
        `let f _x_ = match _x_ with \`A -> "${markup}" | \`B -> \`C *<*> 1`,
        `let g _x_ _y_ = match _x_ with "${markup}" -> raise Exit | _ -> (\`C, _y_, "${markup}")`,
      ].join('\n'),
      'file:///markup.fl': `def __f__ ≡ [~"${markup}", ~'\`', ~'<', ~'*', ~'\`']\ndef _g_ ≡ len ∘ __f__`,
    };
    for (const [uri, text] of Object.entries(sources)) {
      await client.open(uri, text);
      const shown = new Set(
        (await client.hints(uri)).map(({ tooltip }) => (tooltip as lsp.MarkupContent).value),
      );
      for (const [line, written] of text.split('\n').entries())
        for (const { index } of written.matchAll(/\S+/g))
          shown.add((await client.hover(uri, line, index))?.contents.value ?? '');
      assert.ok(shown.size > 2);
      for (const markdown of shown) {
        const live = markdown
          .replace(/^(`{3,})\n[^]*?\n\1$/gm, '')
          .replace(/\\.|(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, '')
          .replace(/\[line \d+\]\(file:\S+\)|^\*\*[^*]*\*\*/gm, '');
        assert.doesNotMatch(live, /[`*_<[]/, markdown);
      }
    }
  });

  it('answers empty for an empty document, and past the end of one', async () => {
    assert.deepEqual(await client.open('file:///empty.ml', ''), []);
    assert.equal(await client.hover('file:///empty.ml', 7, 7), null);
  });

  it('has the stack for deep nesting', async () =>
    assert.deepEqual(
      await client.open('file:///deep.ml', `let n = ${'('.repeat(1000)}1${')'.repeat(1000)}`),
      [],
    ));

  describe('while a long file is being analysed', () => {
    const uri = 'file:///long.ml';
    const versionsPublished = () =>
      client.published.filter((sent) => sent.uri === uri).map(({ version }) => version);
    beforeEach(() => {
      client.published.length = 0;
      void client.open(uri, LONG_FILE);
    });
    afterEach(() => client.close(uri));

    it('answers about its start', async () => {
      assert.deepEqual((await client.hover(uri, 1, 9))?.range, range(1, 8, 10));
      assert.deepEqual(versionsPublished(), []);
    });

    it('serves a document that was edited since', async () => {
      assert.equal((await client.open('file:///short.ml', STUCK)).length, 1);
      assert.deepEqual(versionsPublished(), []);
    });

    it('answers a cancelled request', async () => {
      const source = new lsp.CancellationTokenSource();
      const lenses = client.lenses(uri, source.token);
      source.cancel();
      await assert.rejects(lenses, { code: lsp.LSPErrorCodes.RequestCancelled });
    });
  });
});
