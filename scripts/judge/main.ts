// Judges generated programs under the OCaml on the PATH, at any length: `npm run judge -- --programs 1000 --seed mine`.
import path from 'node:path';
import process from 'node:process';
import { parseArgs } from 'node:util';
import { judgeSeries, programOf, SAMPLE } from './series.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: SAMPLE.seed },
    from: { type: 'string', default: String(SAMPLE.from) },
    programs: { type: 'string', default: String(SAMPLE.programs) },
    'every-metric': { type: 'boolean', default: false },
    // Another build of the command line, such as an earlier release.
    binary: { type: 'string', default: SAMPLE.binary },
    // Prints the program with this number, and judges nothing.
    show: { type: 'string' },
    // Also lists what could not be compared.
    verbose: { type: 'boolean', default: false },
  },
});

if (values.show) process.stdout.write(programOf(values.seed, wholeNumber(values.show)).source);
else {
  const { seed, from, programs, binary, verbose } = values;
  const series = {
    seed,
    from: wholeNumber(from),
    programs: wholeNumber(programs),
    inEveryMetric: values['every-metric'],
    binary: path.resolve(binary),
  };
  const figures = judgeSeries(series, console.log);
  for (const { title, total, misses, needed } of figures) {
    console.log(`${total - misses.length} of ${total} ${title}`);
    if (verbose && needed < 1) for (const miss of misses) console.log(`  ${miss}`);
  }
  process.exitCode = figures.some(({ misses, needed }) => needed === 1 && misses.length > 0) ? 1 : 0;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`${text} is not a whole number`);
  return Number(text);
}
