// One test for each thing that users of other language servers have run into.
import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import { LENGTH, POWER, STUCK } from '../ide/check.ts';
import { ALL_CAPABILITIES, Client, range } from './client.ts';

describe('what went wrong in other servers', () => {
  let client: Client;
  before(() => (client = new Client()).initialize(ALL_CAPABILITIES));
  after(() => client.stop());
  const hintsOf = async (uri: string) =>
    (await client.hints(uri)).map(({ position, label }) => [position.line, position.character, label]);

  it('hints do not vanish at a keystroke (rust-analyzer)', async () => {
    const uri = 'file:///typing.ml';
    await client.open(uri, POWER);
    const hints = await hintsOf(uri);
    assert.equal(hints.length, 3);
    for (const [index, key] of [...' + (1)'].entries()) {
      await client.change(uri, key, range(0, POWER.length + index, POWER.length + index));
      assert.deepEqual((await hintsOf(uri)).slice(0, 3), hints);
    }
  });

  it('results do not sit at stale places (haskell-language-server)', async () => {
    const uri = 'file:///half.ml';
    await client.open(uri, POWER);
    await client.change(uri, ' + (', range(0, POWER.length, POWER.length));
    await client.change(uri, '\n\n ', range(0, 0, 0));
    assert.deepEqual(
      (await client.lenses(uri)).map((lens) => lens.range),
      [range(2, 9, 14)],
    );
    assert.deepEqual(await hintsOf(uri), [
      [2, 17, 'S'],
      [2, 30, 'D'],
      [2, 47, 'lift'],
    ]);
  });

  it('inner bindings and values have no lens (ocaml-lsp)', async () => {
    const uri = 'file:///inner.ml';
    await client.open(
      uri,
      'type t = A\nlet n = 3\nlet f x = let g y = y in g x and h x = x\nlet () = ignore n',
    );
    assert.deepEqual(
      (await client.lenses(uri)).map((lens) => lens.range),
      [range(2, 4, 5), range(2, 33, 34)],
    );
  });

  it('a function has a lens with no setting at all (ocaml-lsp)', async () => {
    await client.open('file:///default.ml', LENGTH);
    assert.deepEqual((await client.lenses('file:///default.ml'))[0]?.command, {
      title: 'O(|xs|) steps',
      command: '',
    });
  });

  it('columns are not counted in bytes (ocaml-lsp)', async () => {
    const uri = 'file:///columns.atm';
    assert.deepEqual((await client.open(uri, '(* 😀 *) let g x = "😀" ^ 1'))[0]?.range, range(0, 26, 27));
    assert.deepEqual(await client.change(uri, '"é"', range(0, 26, 27)), []);
    assert.deepEqual((await client.hover(uri, 0, 13))?.range, range(0, 13, 14));
  });

  it('an edit does not split CRLF (vscode-ocaml-platform)', async () => {
    const uri = 'file:///windows.atm';
    await client.open(uri, 'let f x = x\r\nlet g x = x\r\n');
    const [mistake] = await client.change(uri, ' ^ "\r\n" ^ 1', range(0, 12, 99));
    assert.deepEqual(mistake?.range, range(1, 4, 5));
    assert.deepEqual((await client.hover(uri, 2, 4))?.range, range(2, 4, 5));
  });

  it('a byte-order mark does not break the first line (dockerfile-ast)', async () => {
    assert.deepEqual(await client.open('file:///mark.atm', '\uFEFFlet f x = x'), []);
    assert.deepEqual((await client.hover('file:///mark.atm', 0, 5))?.range, range(0, 5, 6));
  });

  it('a request for a closed, untitled buffer is answered empty (vscode-csharp)', async () => {
    await client.open('untitled:closed', `${STUCK}\n${POWER}`, 'atmost');
    assert.deepEqual(await client.close('untitled:closed'), []);
    for (const uri of ['untitled:closed', 'file:///unknown.atm']) {
      const answers = [
        client.hover(uri, 0, 10),
        client.hints(uri),
        client.lenses(uri),
        client.dynamicOperators(uri),
        client.ask('documentSymbol', uri),
      ];
      assert.deepEqual(await Promise.all(answers), [null, [], [], [], null]);
    }
  });

  it('a drive letter stays as it was spelt (typescript-language-server)', async () => {
    for (const uri of ['file:///C%3a/My%20Caf%C3%A9/a.ml', 'file:///c:/My Café/a.ml']) {
      assert.equal((await client.open(uri, STUCK)).length, 1);
      assert.equal(client.published.at(-1)?.uri, uri);
    }
  });

  it('a client with no capabilities gets plain text, and is asked nothing (metals)', async () => {
    const [bare, uri] = [new Client(), 'file:///bare.ml'];
    try {
      await bare.initialize({});
      await bare.open(uri, `${LENGTH}\n${POWER}`);
      const hover = await bare.hover(uri, 0, 10);
      assert.equal(hover?.contents.kind, 'plaintext');
      assert.match(hover.contents.value, /^O\(\|xs\|\) · /);
      assert.equal(typeof (await bare.hints(uri))[0]?.tooltip, 'string');

      await bare.configure({ atmost: { inlayHints: 'off', codeLens: false, navigation: 'all' } });
      assert.deepEqual([await bare.hints(uri), await bare.lenses(uri)], [[], []]);
      assert.deepEqual(bare.requests, []);
    } finally {
      await bare.stop();
    }
  });

  it('diagnostics do not trail typing: an old version is dropped (golang/go)', async () => {
    const uri = 'file:///long.ml';
    void client.open(
      uri,
      Array.from({ length: 5000 }, (_, index) => LENGTH.replaceAll('length', `f${index}`)).join('\n'),
    );
    const outdated = client.lenses(uri);
    await client.change(uri, LENGTH);
    assert.deepEqual(await outdated, []);
    assert.deepEqual(
      client.published.filter((sent) => sent.uri === uri).map(({ version }) => version),
      [2],
    );
  });

  it('a large file is declined, and starts no crash loop (vscode-python)', async () => {
    const uri = 'file:///large.atm';
    const diagnostics = await client.open(uri, `${LENGTH}\n`.repeat(80_000));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['limit'],
    );
    assert.match(diagnostics[0]!.message as string, /5 MB/);
    assert.deepEqual(
      [await client.ask('documentSymbol', uri), await client.ask('foldingRange', uri)],
      [[], []],
    );
    await client.change(uri, LENGTH);
    assert.deepEqual(await client.lensTitles(uri), ['O(|xs|) steps']);
  });

  it('a call that is no tail call is no warning (ocaml)', async () =>
    assert.deepEqual(await client.open('file:///tail.ml', LENGTH), []));

  it('a quadratic cost on lists is only information, until it breaks a budget (ocaml)', async () => {
    const uri = 'file:///quadratic.ml';
    const text = 'let rec rev xs = match xs with [] -> [] | x :: rest -> rev rest @ [x]';
    const weigh = (diagnostics: lsp.Diagnostic[]) =>
      diagnostics.map(({ code, severity }) => [code, severity]);
    const slow = ['slow-pattern', lsp.DiagnosticSeverity.Information];
    assert.deepEqual(weigh(await client.open(uri, text)), [slow]);
    assert.deepEqual(weigh(await client.change(uri, `${text} [@@atmost "O(xs)"]`)), [
      slow,
      ['over-budget', lsp.DiagnosticSeverity.Error],
    ]);
  });

  it('a lens and a hover name the metric (batteries-included)', async () => {
    const uri = 'file:///metric.ml';
    await client.open(uri, LENGTH);
    const units = {
      calls: 'calls',
      alloc: 'allocations',
      stack: 'stack frames',
      ticks: 'ticks',
      steps: 'steps',
    };
    for (const [metric, unit] of Object.entries(units)) {
      await client.configure({ atmost: { metric } });
      assert.match((await client.lensTitles(uri))[0]!, new RegExp(`^O.* ${unit}$`));
      assert.match((await client.hover(uri, 0, 10))!.contents.value, new RegExp(`^.* ${unit}`));
    }
  });
});
