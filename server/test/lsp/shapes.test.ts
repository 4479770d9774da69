import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver/node';
import type { FromWorker } from '../../src/lsp/messages.ts';
import { Scheduler } from '../../src/lsp/scheduler.ts';
import { Random } from '../property/random.ts';
import { diagnose } from '../robustness/support.ts';
import { Client, range } from './client.ts';

const URI = 'untitled:shapes.ml';
const FAILING = 'let f () = List.hd []';
const DEAD = 'let g l = match 1 :: l with [] -> 0 | x :: _ -> x';

describe('shapes through the protocol', () => {
  let client: Client;
  beforeEach(() => void (client = new Client()));
  afterEach(() => client.stop());

  async function openAndWaitForShapes(text: string) {
    const amended = client.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => diagnostics.length > 0,
    );
    assert.deepEqual(await client.open(URI, text), []);
    return (await amended).diagnostics;
  }

  it('come after the other diagnostics, and fade a dead branch', async () => {
    const tagSupport = { valueSet: [lsp.DiagnosticTag.Unnecessary] };
    await client.initialize({ textDocument: { publishDiagnostics: { tagSupport } } });
    const diagnostics = await openAndWaitForShapes(`${FAILING}\n${DEAD}`);
    assert.deepEqual(
      diagnostics.map(({ code, severity, range, tags }) => [code, severity, range, tags]),
      [
        ['always-raises', lsp.DiagnosticSeverity.Warning, range(0, 11, 21), undefined],
        ['unreachable', lsp.DiagnosticSeverity.Hint, range(1, 28, 35), [lsp.DiagnosticTag.Unnecessary]],
      ],
    );
  });

  it('have no tag for a client that takes none', async () => {
    await client.initialize();
    const [{ code, tags }] = await openAndWaitForShapes(DEAD);
    assert.deepEqual([code, tags], ['unreachable', undefined]);
  });

  it('are in the first hover', async () => {
    await client.initialize();
    void client.open(URI, 'let next l = List.hd l + 1');
    assert.match((await client.hover(URI, 0, 5))!.contents.value, /Can raise `Failure`, when `l` is/);
  });
});

describe('the scheduling of shapes', () => {
  let sent: FromWorker[];
  let scheduler: Scheduler;
  let revision = 0;
  beforeEach(() => {
    sent = [];
    scheduler = new Scheduler((message) => sent.push(message));
  });

  const edit = (text: string, uri = URI) =>
    scheduler.receive({ kind: 'update', uri, revision: ++revision, dialect: 'ml', text });
  /** Steps until that many messages have been sent or nothing is left, and describes them. */
  function run(most = Infinity): string[] {
    while (scheduler.step() && sent.length < most);
    return sent.splice(0).map((message) => {
      const found = 'diagnostics' in message ? message.diagnostics : [];
      return [message.kind, ...found.map(({ code, span }) => `${code}@${span.start}`)].join(' ');
    });
  }

  it('publishes once if they add nothing', () => {
    edit('let f l = List.hd l');
    assert.deepEqual(run(), ['analysed']);
  });

  it('keeps their diagnostics, in their new places, through an edit elsewhere', () => {
    edit(FAILING);
    assert.deepEqual(run(), ['analysed', 'amended always-raises@11']);
    edit(`let a = 1\n${FAILING}`);
    assert.deepEqual(run(), ['analysed always-raises@21']);
  });

  it('drops them for a newer version, and for a document that is closed', () => {
    edit(FAILING);
    assert.deepEqual(run(1), ['analysed']);
    edit('let f () = List.hd [1]');
    assert.deepEqual(run(), ['analysed']);
    edit(DEAD);
    assert.deepEqual(run(1), ['analysed']);
    scheduler.receive({ kind: 'close', uri: URI });
    assert.deepEqual(run(), []);
  });

  it('lets questions and other documents go first', () => {
    edit(FAILING);
    assert.deepEqual(run(1), ['analysed']);
    edit('let a = 1', 'untitled:other.ml');
    scheduler.receive({ kind: 'ask', id: 1, uri: URI, question: { kind: 'lenses' } });
    assert.deepEqual(run(), ['answer', 'analysed', 'amended always-raises@11']);
  });

  it('follows a change in another file that no cost depends on', () => {
    const name = (text: string) => edit(`let name () = "${text}"`, 'file:///no-such-folder/util.ml');
    name('a');
    edit('let f () = match Util.name () with "a" -> 1 | _ -> 2', 'file:///no-such-folder/main.ml');
    assert.equal(run().at(-1), 'amended unreachable@46');
    name('b');
    assert.equal(run().at(-1), 'amended unreachable@35');
  });

  it('ends with the diagnostics of a fresh open, wherever edits cut its work short', () => {
    const random = new Random('findings');
    const lines = [
      'let source () = []',
      'let source () = [1]',
      'let relay () = source ()',
      'let first () = List.hd (relay ())',
      'let choose () = match source () with [] -> 0 | _ -> 1',
      'module M = struct let first () = List.hd (source ()) let fine = 1 end',
      'let rec spin x = spin x',
      'let broken = (',
      DEAD,
    ];
    const written = random.several(8, 8, () => random.pick(lines));
    const codes = new Set<string>();
    for (let round = 0; round < 300; round++) {
      const added = random.several(0, written.length > 12 ? 1 : 2, () => random.pick(lines));
      written.splice(random.between(0, written.length), random.between(0, 2), ...added);
      const text = written.join('\n');
      edit(text);
      for (let steps = random.between(0, 6); steps > 0; steps--) scheduler.step();
      if (round % 3 > 0) continue;
      while (scheduler.step());
      const { diagnostics } = sent.findLast((message) => 'diagnostics' in message)!;
      assert.deepEqual(diagnostics, diagnose(text, 'ml'), text);
      for (const { code } of diagnostics) codes.add(code);
    }
    assert.deepEqual([...codes].sort(), ['always-raises', 'unbounded', 'unreachable', 'unsupported']);
  });
});
