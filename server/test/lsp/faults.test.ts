import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import type * as lsp from 'vscode-languageserver/node';
import { Recovery } from '../../src/lsp/recovery.ts';
import { LENGTH } from '../ide/check.ts';
import { Client, SERVER } from './client.ts';

const [GOOD, BAD] = ['file:///good.ml', 'file:///bad.ml'];

/** An item lingers for as long as this file stands beside the worker. */
const HOLD = 'hold';

/** What goes wrong in an item with such a word. */
const plantedIn = (pass: string, text: string) => `
  if (${text}?.includes('throw_in_${pass}')) throw new Error('planted in ${pass}');
  if (${text}?.includes('die_in_${pass}')) process.exit(3);
  if (${text}?.includes('linger_in_${pass}'))
    while (require('node:fs').existsSync(__dirname + '/${HOLD}')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);;
  if (${text}?.includes('stall_in_${pass}')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  if (${text}?.includes('swell_in_${pass}')) for (const all = []; ; ) all.push(new Array(1e4).fill(0));`;

/** The real worker, with faults planted in front of three analyses. */
async function buildFaultyWorker(outfile: string): Promise<void> {
  const plant = (source: string, name: string, faults: string) => {
    assert.ok(source.includes(`export function ${name}(`));
    const wrapper = `export function ${name}(...given) { ${faults} return real(...given); }\nfunction real(`;
    return source.replace(`export function ${name}(`, wrapper);
  };
  await build({
    entryPoints: [path.join(import.meta.dirname, '../../src/lsp/worker.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.dirname': '__dirname' },
    plugins: [
      {
        name: 'faults',
        setup: (builder) =>
          builder.onLoad({ filter: /(findings.problems|(ocaml|staging).analyse)\.ts$/ }, ({ path: file }) => {
            const source = fs.readFileSync(file, 'utf8');
            const contents = /findings.problems/.test(file)
              ? plant(source, 'problemsIn', plantedIn('costs', 'given[1]'))
              : /staging.analyse/.test(file)
                ? plant(source, 'analyseStages', plantedIn('stages', 'given[0].definitions[0].binder.name'))
                : plant(source, 'analyseShapes', plantedIn('shapes', 'given[1]'));
            return { contents, loader: 'ts' };
          }),
      },
    ],
  });
}

describe('the server, with a faulty worker', () => {
  let folder: string;
  let client: Client;
  before(async () => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-'));
    fs.cpSync(path.dirname(SERVER), folder, { recursive: true });
    await buildFaultyWorker(path.join(folder, 'worker.cjs'));
  });
  after(() => fs.rmSync(folder, { recursive: true }));
  afterEach(() => client.stop());

  async function start(capabilities = {}, nodeOptions: string[] = []) {
    client = new Client(path.join(folder, path.basename(SERVER)), nodeOptions);
    await client.initialize(capabilities);
  }
  const setAside = () =>
    client.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => diagnostics[0]?.code === 'limit',
    );

  it('loses to a fault in costs only that definition, and logs it', async () => {
    await start();
    const diagnostics = await client.open(GOOD, `let throw_in_costs x = x\n${LENGTH}`);
    assert.deepEqual(
      diagnostics.map(({ range }) => range.start.line),
      [0],
    );
    assert.match(diagnostics[0]!.message as string, /a fault in Atmost/);
    assert.deepEqual(await client.lensTitles(GOOD), ['not analysed', 'O(|xs|) steps']);
    assert.match(client.takeComplaints().join(), /good\.ml: Error: planted in costs\n +at /);
  });

  it("loses to a fault in binding times only that definition's hints, and logs it once", async () => {
    await start();
    await client.open(GOOD, 'let throw_in_stages n xs = n :: xs\nlet other n xs = n :: xs');
    for (let round = 0; round < 2; round++)
      assert.deepEqual(
        new Set((await client.hints(GOOD)).map(({ position }) => position.line)),
        new Set([1]),
      );
    assert.deepEqual(await client.lensTitles(GOOD), ['O(1) steps', 'O(1) steps']);
    assert.deepEqual(
      client.takeComplaints().map((line) => /planted in stages/.test(line)),
      [true],
    );
  });

  it("loses to a fault in shapes only that definition's shapes, and logs it once", async () => {
    await start();
    const amended = client.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => diagnostics.length > 0,
    );
    await client.open(GOOD, 'let throw_in_shapes x = x\nlet f () = List.hd []');
    assert.deepEqual(
      (await amended).diagnostics.map(({ code }) => code),
      ['always-raises'],
    );
    assert.match((await client.hover(GOOD, 0, 5))!.contents.value, /^O\(1\)[^]*Exceptions unknown/);
    assert.deepEqual(
      client.takeComplaints().map((line) => /planted in shapes/.test(line)),
      [true],
    );
  });

  for (const word of ['die_in_costs', 'die_in_shapes']) {
    it(`sets aside a document with \`${word}\` until it is edited, and serves the others`, async () => {
      await start();
      const declined = setAside();
      void client.open(BAD, `let ${word} x = x`);
      void client.open(GOOD, LENGTH);
      const { uri, diagnostics } = await declined;
      assert.equal(uri, BAD);
      assert.match(diagnostics[0]!.message as string, /stopped repeatedly .* until you edit it/);
      assert.deepEqual(
        [await client.lensTitles(GOOD), await client.lensTitles(BAD)],
        [['O(|xs|) steps'], []],
      );
      assert.equal(client.takeComplaints().length, 2);

      const again = setAside();
      void client.change(BAD, `let ${word} y = y`);
      assert.equal((await again).version, 2);
      assert.deepEqual(await client.change(BAD, LENGTH), []);
      assert.deepEqual(
        [await client.lensTitles(GOOD), await client.lensTitles(BAD)],
        [['O(|xs|) steps'], ['O(|xs|) steps']],
      );
      assert.equal(client.takeComplaints().length, 1);
    });
  }

  it('says so when it is memory that runs out', async () => {
    // This flag overrides the worker's own limit, which would take long to reach.
    await start({}, ['--max-old-space-size=100']);
    const declined = setAside();
    void client.open(BAD, 'let swell_in_costs x = x');
    assert.match((await declined).diagnostics[0]!.message as string, /ran out of memory/);
    assert.deepEqual(await client.open(GOOD, LENGTH), []);
    assert.equal(client.takeComplaints().length, 2);
  });

  const endings = {
    'the analysis ends': () => undefined,
    'the document is closed': () => client.close(BAD),
    'the worker dies': () => client.change(BAD, 'let die_in_costs x = x'),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`shows the progress of long work, until ${name}`, async () => {
      await start({ window: { workDoneProgress: true } });
      const next = (kind: string) =>
        client.next<{ token: string; value: lsp.WorkDoneProgressBegin }>(
          '$/progress',
          ({ value }) => value.kind === kind,
        );
      const [created, begun, ended] = [
        client.next<{ token: string }>('window/workDoneProgress/create'),
        next('begin'),
        next('end'),
      ];
      fs.writeFileSync(path.join(folder, HOLD), '');
      void client.open(BAD, 'let linger_in_costs x = x');
      assert.equal((await begun).value.message, 'Analysing bad.ml');
      const ending = end();
      // Messages are taken in order, so this refusal shows that the server has had the one before.
      await assert.rejects(client.connection.sendRequest('no/such'));
      fs.rmSync(path.join(folder, HOLD));
      await ending;
      assert.equal((await ended).token, (await created).token);
      assert.equal(client.takeComplaints().length > 0, name === 'the worker dies');
    });
  }

  it('ends the progress that its client cancels', async () => {
    await start({ window: { workDoneProgress: true } });
    const next = () => client.next<{ token: string; value: { kind: string } }>('$/progress');
    void client.open(BAD, 'let stall_in_costs x = x');
    const [{ token }, last] = [await next(), next()];
    await client.connection.sendNotification('window/workDoneProgress/cancel', { token });
    assert.deepEqual(await last, { token, value: { kind: 'end' } });
  });

  it('blames no document for a worker that cannot start, logs it after `initialize`, and tries again at an edit', async () => {
    const worker = path.join(folder, 'worker.cjs');
    fs.renameSync(worker, `${worker}.kept`);
    fs.writeFileSync(worker, 'require("fs").writeSync(2, "out of order"); throw new Error("out of order");');
    client = new Client(path.join(folder, path.basename(SERVER)));
    let deaths = 0;
    const givenUp = client.next('window/logMessage', () => ++deaths === 4);
    // The third start shows that there have been deaths, which may not be logged yet.
    for (let said = ''; said.split('order').length <= 3;)
      said += String(await once(client.process.stderr, 'data'));
    assert.equal(deaths, 0);
    await client.initialize();
    void client.open(GOOD, LENGTH);
    await givenUp;
    assert.deepEqual([await client.lenses(GOOD), client.published], [[], []]);

    fs.renameSync(`${worker}.kept`, worker);
    await client.change(GOOD, LENGTH);
    assert.deepEqual(await client.lensTitles(GOOD), ['O(|xs|) steps']);
    assert.ok(client.takeComplaints().every((line) => line.includes('out of order')));
  });
});

describe('recovery', () => {
  const death = { lifeMs: 10, hadStarted: true, open: [GOOD, BAD], askedAbout: new Set<string>() };

  it('restarts at once, then ever later, and at once again after a long life', () => {
    const recovery = new Recovery();
    const pauses = [10, 10, 10, 10, 1e6].map((lifeMs) => recovery.died({ ...death, lifeMs }).pauseMs);
    assert.deepEqual(pauses, [0, 100, 200, 400, 0]);
  });

  it('sets aside a document whose requests keep killing the worker', () => {
    const recovery = new Recovery();
    const culprits = [1, 2, 3].map(() => recovery.died({ ...death, askedAbout: new Set([BAD]) }).culprits);
    assert.deepEqual(culprits, [[], [], [BAD]]);
  });
});
