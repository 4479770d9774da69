// Speed and memory through the protocol, as ratios within one run: `npm run bench [-- PART…]`. See docs/measurements.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { ALL_CAPABILITIES, Client, SERVER } from '../../server/test/lsp/client.ts';
import { fileOf, projectOf } from './programs.ts';
import { inTurns, median, medianOf, Session, timed } from './session.ts';

const SIZES = [100, 1000, 10_000] as const;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

function save(name: string, text: string): { file: string; uri: string; text: string } {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  return { file, uri: pathToFileURL(file).href, text };
}

/** As the product is, so that neither side pays for loading many modules. */
function bundled(name: string): string {
  const outfile = path.join(folder, `${name}.cjs`);
  buildSync({
    entryPoints: [path.join(import.meta.dirname, `${name}.ts`)],
    bundle: true,
    platform: 'node',
    outfile,
  });
  return outfile;
}

function report(
  measure: string,
  [one, other]: readonly number[],
  unit: string,
  goal?: `${'≤' | '≥'} ${number}`,
): void {
  const ratio = one! / (other ?? 1);
  const shown = [one!, other ?? []].flat().map((value) => value.toFixed(value < 100 ? 1 : 0));
  const isMet =
    !goal || (goal.startsWith('≤') ? ratio <= Number(goal.slice(2)) : ratio >= Number(goal.slice(2)));
  console.log(
    `| ${measure} | ${shown.join(' / ')} ${unit} | ${other ? ratio.toFixed(2) : ''} | ${goal ?? ''}${isMet ? '' : ', **missed**'} |`,
  );
}

/** Each round opens every file in a new server, and then has Ohm parse the largest. */
async function opening(): Promise<void> {
  const saved = SIZES.map((lines) => save(`lines${lines}/main.ml`, fileOf(lines, 'file')));
  const parser = bundled('parse-alone');
  const rounds = saved.map((): Record<'hover' | 'costs' | 'all' | 'memory', number>[] => []);
  const parses: number[] = [];
  for (let round = 0; round < 7; round++) {
    for (const [index, { uri, text }] of saved.entries()) {
      const session = await Session.start();
      rounds[index]!.push({ ...(await session.open(uri, text)), memory: session.memory });
      await session.client.stop();
    }
    parses.push(Number(execFileSync(process.execPath, [parser, saved[2]!.file])));
  }
  const [small, medium, large] = rounds.map(
    (all) => (measure: keyof (typeof all)[0]) => median(all.map((each) => each[measure])),
  );
  const parse = median(parses);
  report('Opening 10,000 lines, until costs are shown / Ohm alone', [large!('costs'), parse], 'ms', '≤ 2.5');
  report('The same, until shapes are too', [large!('all'), parse], 'ms', '≤ 2.5');
  report(
    'A hover on the last line while opening / all of the opening',
    [large!('hover'), large!('all')],
    'ms',
  );
  report('Opening 1,000 lines / 100', [medium!('all'), small!('all')], 'ms', '≤ 12');
  report('Opening 10,000 lines / 1,000', [large!('all'), medium!('all')], 'ms', '≤ 12');
  report('Memory, 10,000 lines / 1,000', [large!('memory'), medium!('memory')], 'MB', '≤ 12');
}

async function edits(): Promise<void> {
  const opened = [];
  for (const lines of [SIZES[0], SIZES[2]]) {
    const { file, uri, text } = save(`lines${lines}/main.ml`, fileOf(lines, 'file'));
    const session = await Session.start();
    await session.open(uri, text);
    await session.client.lenses(uri);
    opened.push({ file, session, memory: session.memory, edit: session.editor(uri, text) });
  }
  const [smallEdit, largeEdit] = await inTurns(opened.map(({ edit }) => edit));
  const large = opened[1]!;
  const memory = Math.max(large.memory, large.session.memory);
  for (const { session } of opened) await session.client.stop();
  const compiler = await medianOf(5, () =>
    timed(() => execFileSync('ocamlc', ['-w', '-a', '-i', large.file], { maxBuffer: 1 << 28 })),
  );
  report('Edit to hover and diagnostics, 10,000 lines / 100', [largeEdit!, smallEdit!], 'ms', '≤ 2');
  report('`ocamlc -i` / that edit, 10,000 lines', [compiler, largeEdit!], 'ms', '≥ 20');
  report('Memory at 10,000 lines, with lenses, also after the edits', [memory], 'MB', '≤ 300');
}

async function start(): Promise<void> {
  const { uri, text } = save(
    'start/main.ml',
    'let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest\n',
  );
  const scripts = [SERVER, bundled('empty-server')];
  const times = scripts.map((): number[] => []);
  for (let round = 0; round < 31; round++) {
    for (const [index, script] of scripts.entries()) {
      const begun = performance.now();
      const client = new Client(script);
      await client.initialize(ALL_CAPABILITIES);
      void client.open(uri, text);
      if (!(await client.hover(uri, 0, 10))) throw new Error('No hover.');
      times[index]!.push(performance.now() - begun);
      await client.stop();
    }
  }
  report('Start to first hover / an empty server', times.map(median), 'ms', '≤ 3');
}

async function project(): Promise<void> {
  const parts = Object.entries(projectOf(500)).map(([name, text]) => save(`project/${name}`, text));
  const alone = save('alone/main.ml', fileOf(60, 'alone'));
  // A file that has only just changed is read again at each look.
  await sleep(2100);
  const sessions = [];
  for (const { uri, text } of [parts[499]!, alone]) {
    const session = await Session.start();
    const { all } = await session.open(uri, text);
    const edit = session.editor(uri, text);
    await medianOf(200, () => timed(edit));
    sessions.push({ all, edit: await medianOf(100, () => timed(edit)) });
    await session.client.stop();
  }
  report(
    'Opening the last of 500 files / a file alone',
    sessions.map(({ all }) => all),
    'ms',
  );
  report(
    'An edit there / in the file alone',
    sessions.map(({ edit }) => edit),
    'ms',
  );
}

async function memory(): Promise<void> {
  const { uri, text } = save('edits/main.ml', fileOf(100, 'file'));
  const session = await Session.start();
  await session.open(uri, text);
  /** The least over the second and the last fifth of the rounds, since the collector comes and goes. */
  const over = async (rounds: number, act: (round: number) => Promise<unknown>): Promise<number[]> => {
    const samples: number[] = [];
    for (let round = 1; round <= rounds; round++) {
      await act(round);
      if (round % (rounds / 100) === 0) samples.push(session.memory);
    }
    return [Math.min(...samples.slice(80)), Math.min(...samples.slice(20, 40))];
  };
  report('Memory, by 10,000 edits / by 4,000', await over(10_000, session.editor(uri, text)), 'MB', '≤ 1.1');
  const openAndClose = async (round: number): Promise<void> => {
    const file = save(`many/${round}/main.ml`, fileOf(30, `many ${round}`));
    await session.open(file.uri, file.text);
    await session.client.close(file.uri);
  };
  report('Memory, by 1,000 files opened and closed / by 400', await over(1000, openAndClose), 'MB', '≤ 1.1');
  await session.client.stop();
}

/** Against the server that ATMOST_BASELINE names, such as that of an earlier release. */
async function baseline(): Promise<void> {
  if (!process.env.ATMOST_BASELINE) return;
  const sessions = [await Session.start(), await Session.start(process.env.ATMOST_BASELINE)];
  for (const lines of SIZES.slice(0, 2)) {
    const { uri, text } = save(`baseline${lines}/main.ml`, fileOf(lines, 'file'));
    const times = [];
    for (const { client } of sessions) {
      times.push(await timed(() => client.open(uri, text)));
      await sleep(2 * lines);
    }
    report(`Opening ${lines} lines, until costs are shown / baseline`, times, 'ms');
    for (const hovers of [false, true]) {
      const times = await inTurns(sessions.map((session) => session.editor(uri, text, hovers)));
      report(`Edit to ${hovers ? 'hover and ' : ''}diagnostics, ${lines} lines / baseline`, times, 'ms');
    }
  }
  for (const { client } of sessions) await client.stop();
}

const wanted = process.argv.slice(2);
console.log('| Measure | Measured | Ratio | Goal |\n| - | - | - | - |');
for (const [name, part] of Object.entries({ edits, opening, start, project, memory, baseline }))
  if (wanted.length === 0 || wanted.includes(name)) await part();
