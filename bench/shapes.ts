// What shapes add to the wait for costs, through the protocol: `npm run bench:shapes -- BASELINE [LINES...]`.
// BASELINE is the dist/atmost.cjs of a build without shapes.
import fs from 'node:fs';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { Client, range, SERVER } from '../server/test/lsp/client.ts';
import { generatedLines } from './generated-file.ts';
import { interleaved, timed } from './interleave.ts';

const URI = 'untitled:bench.ml';
const [STARTS, WARM_UP, EDITS, KEYS_IN_A_BURST] = [5, 6, 21, 3];
/** At the end of the file, so its warning says that all shapes are known. */
const FAILING = 'let failing () = List.hd []';

const [baseline, ...given] = process.argv.slice(2);
const sizes = given.length > 0 ? given.map(Number) : [100, 1000];
if (!baseline || !fs.existsSync(baseline) || !sizes.every((size) => Number.isInteger(size) && size >= 10)) {
  console.error('Usage: npm run bench:shapes -- BASELINE [LINES...]');
  console.error('BASELINE is the dist/atmost.cjs of a build without shapes; LINES are at least 10.');
  process.exit(2);
}
const scripts = [baseline, SERVER];

function report(measure: string, [without, withShapes]: readonly number[]): void {
  const cells = [without!.toFixed(1), withShapes!.toFixed(1), (withShapes! / without!).toFixed(2)];
  console.log(measure.padEnd(48) + cells.map((cell) => cell.padStart(10)).join(''));
}

async function costHover(client: Client, line: number): Promise<void> {
  const hover = await client.hover(URI, line, 'let r'.length);
  if (!hover?.contents.value.startsWith('O(')) throw new Error(`Line ${line + 1} has no cost in its hover.`);
}

async function fromStart(
  script: string,
  wait: (client: Client, opened: Promise<unknown>) => Promise<unknown>,
) {
  const client = new Client(script);
  const time = await timed(async () => {
    await client.initialize();
    await wait(client, client.open(URI, generatedLines(10).join('\n')));
  });
  await client.stop();
  return time;
}

async function compareEdits(size: number): Promise<void> {
  const lines = [...generatedLines(size), FAILING];
  // `top` uses two definitions and the prelude, and another uses it.
  const line = lines.findIndex((text, index) => index >= size / 4 && text.startsWith('let top'));
  let serial = 0;
  const edit = (client: Client) =>
    client.change(URI, lines[line]!.replace('then 0', `then ${++serial}`), range(line, 0, 1000));

  const clients: Client[] = [];
  for (const script of scripts) {
    const client = new Client(script);
    await client.initialize();
    const settled = client.next<PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => script === baseline || diagnostics.some(({ code }) => code === 'always-raises'),
    );
    await client.open(URI, lines.join('\n'));
    await settled;
    clients.push(client);
  }

  const measures: Record<string, (client: Client) => Promise<number>> = {
    'edit to diagnostics': (client) => timed(() => edit(client)),
    'edit to hover': async (client) => {
      const published = edit(client);
      const time = await timed(() => costHover(client, line));
      await published;
      return time;
    },
    // Each edit follows at once on the diagnostics of the one before, whose shapes are still to do.
    'edit to diagnostics, in a burst': async (client) => {
      let total = 0;
      for (let key = 0; key < KEYS_IN_A_BURST; key++) total += await timed(() => edit(client));
      return total / KEYS_IN_A_BURST;
    },
  };
  await interleaved(clients, WARM_UP, measures['edit to hover']!);
  for (const [name, measure] of Object.entries(measures))
    report(`${size} lines: ${name}`, await interleaved(clients, EDITS, measure));
  for (const client of clients) await client.stop();
}

console.log(
  'Medians in ms'.padEnd(48) + ['without', 'with', 'ratio'].map((cell) => cell.padStart(10)).join(''),
);
report(
  '10 lines: start to diagnostics',
  await interleaved(scripts, STARTS, (script) => fromStart(script, (_, opened) => opened)),
);
report(
  '10 lines: start to first hover',
  await interleaved(scripts, STARTS, (script) => fromStart(script, (client) => costHover(client, 9))),
);
for (const size of sizes) await compareEdits(size);
