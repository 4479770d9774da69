// The long run of the soundness property: npx tsx bench/soak.ts --programs 100000 --seed 1 --jobs 2
import { buildSync } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { METRICS } from '../server/src/core/metric.ts';
import type { Verdict } from '../server/test/property/checker.ts';
import type { Job } from '../server/test/property/soak-worker.ts';
import { addTally, count, type Tally } from '../server/test/property/tally.ts';
import { describeTrial } from '../server/test/property/trial.ts';

const USAGE = `Usage: npx tsx bench/soak.ts [options]
  --programs N  how many programs to generate (1000); each gets one metric, in rotation
  --seed S      the series (1)
  --longest N   pass over programs of more characters (600); shorter ones are much quicker
  --thorough P  the share of programs whose result sizes, local functions and uses are checked too (1)
  --from N      the number of the first program (0)
  --jobs N      threads (1)
  --slow MS     also print a program if an item's analysis or a full report takes longer (1000)
  --file F      check this program instead, under every metric; it may call the generator's library
  --kinds       also print how many definitions of each kind were compared with a run`;

/** A new thread now and then frees what the library's summaries have cached. */
const PROGRAMS_PER_THREAD = 2000;
const PATIENCE_MS = 120_000;

const options = readOptions();
const series = { seed: options.seed, longest: options.longest, thorough: options.thorough };
const tally: Tally = { faults: 0 };
const started = performance.now();

// Bundled as the product is, so that it runs as fast, and so that edits during a long run do not reach it.
const workerCode = buildSync({
  entryPoints: [path.join(import.meta.dirname, '../server/test/property/soak-worker.ts')],
  bundle: true,
  platform: 'node',
  format: 'cjs',
  write: false,
}).outputFiles[0]!.text;

if (options.file) await checkFile(options.file);
else await checkSeries();
printTally();
process.exitCode = tally.faults ? 1 : 0;

function readOptions() {
  const text = (fallback: string) => ({ type: 'string', default: fallback }) as const;
  try {
    const { values } = parseArgs({
      options: {
        programs: text('1000'),
        seed: text('1'),
        longest: text('600'),
        thorough: text('1'),
        from: text('0'),
        jobs: text('1'),
        slow: text('1000'),
        file: text(''),
        kinds: { type: 'boolean' },
      },
    });
    const whole = (name: 'programs' | 'longest' | 'from' | 'jobs' | 'slow', least: number): number => {
      if (!/^\d+$/.test(values[name]) || Number(values[name]) < least)
        throw new Error(`--${name} takes a whole number, ${least} or more`);
      return Number(values[name]);
    };
    const thorough = Number(values.thorough);
    if (!(thorough >= 0 && thorough <= 1)) throw new Error('--thorough takes a number from 0 to 1');
    if (values.file) fs.accessSync(values.file, fs.constants.R_OK);
    return {
      ...values,
      thorough,
      longest: whole('longest', 100),
      programs: whole('programs', 1),
      from: whole('from', 0),
      jobs: whole('jobs', 1),
      slow: whole('slow', 0),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

async function checkFile(file: string): Promise<void> {
  const metrics = [...METRICS];
  await inThread({ ...series, source: fs.readFileSync(file, 'utf8') }, (findings) => {
    const metric = metrics.shift();
    for (const finding of findings) console.log(`${metric}: ${finding}`);
  });
}

async function checkSeries(): Promise<void> {
  const end = options.from + options.programs;
  const batch = Math.min(PROGRAMS_PER_THREAD, Math.ceil(options.programs / options.jobs));
  let next = options.from;
  const work = async (): Promise<void> => {
    while (next < end) {
      let index = next;
      const to = (next = Math.min(next + batch, end));
      // A thread that dies loses only the program that it was on.
      while (index < to) {
        await inThread({ ...series, from: index, to }, (findings) => {
          if (findings.length > 0) console.log(describeTrial(series, index, findings));
          index++;
        });
      }
      console.error(`${tally.programs} programs, ${tally.faults} faults`);
    }
  };
  await Promise.all(Array.from({ length: options.jobs }, work));
}

/** Calls back once for each verdict, and once more if the thread hangs or dies. */
function inThread(job: Job, onFindings: (findings: string[]) => void): Promise<void> {
  const resourceLimits = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 128 };
  const worker = new Worker(workerCode, { eval: true, workerData: job, execArgv: [], resourceLimits });
  let death: string | undefined;
  const watchdog = setTimeout(() => {
    death = `no answer in ${PATIENCE_MS / 1000} s`;
    void worker.terminate();
  }, PATIENCE_MS);
  worker.on('message', (verdict: Verdict) => {
    watchdog.refresh();
    onFindings(record(verdict));
  });
  worker.on('error', (error: Error) => (death = error.stack));
  return new Promise((resolve) =>
    worker.on('exit', () => {
      clearTimeout(watchdog);
      if (death) {
        addTally(tally, { programs: 1, faults: 1 });
        onFindings([`FAULT crash: ${death}`]);
      }
      resolve();
    }),
  );
}

function record({ faults, tally: more, milliseconds }: Verdict): string[] {
  const slow = Object.entries(milliseconds).filter(([, taken]) => taken > options.slow);
  addTally(tally, more);
  count(tally, 'faults', faults.length);
  count(tally, 'slow programs', slow.length > 0);
  return [
    ...faults.map(({ kind, message }) => `FAULT ${kind}: ${message.split('\n').slice(0, 6).join('\n')}`),
    ...slow.map(([phase, taken]) => `SLOW ${phase}: ${Math.round(taken)} ms`),
  ];
}

function printTally(): void {
  const seconds = (performance.now() - started) / 1000;
  const { user, system } = process.cpuUsage();
  const rows = Object.entries(tally)
    .filter(([what]) => options.kinds || !what.startsWith('kind: '))
    .sort(([a], [b]) => a.localeCompare(b));
  for (const [what, amount] of rows) {
    const whole = what.endsWith(' bounded') && tally[what.replace(' bounded', '')];
    console.log(
      `${String(amount).padStart(10)}  ${what}${whole ? ` (${((100 * amount) / whole).toFixed(1)}%)` : ''}`,
    );
  }
  const rate = (tally.programs ?? 0) / ((user + system) / 1e6);
  console.log(`${seconds.toFixed(0)} s, ${rate.toFixed(1)} programs for each second of processor time`);
}
