// Writes test-fixtures/samples/measured.json: the steps that each annotated call takes, as the built
// command line counts them. Run `npm run build` first. See test-fixtures/README.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const root = path.resolve(import.meta.dirname, '..');
const folder = path.join(root, 'test-fixtures/samples');

const GRADES = ['sound', 'finite', 'order', 'tight', 'exact', 'omega'];
const SMALL_SIZES = [0, 1, 2, 3, 5, 9];
const LARGEST_SIZE = 128;
const FUEL = 2_000_000;

/** The cases that a file's `(*= grade [upto=K] call *)` comments ask for. */
function casesOf(file) {
  const text = fs.readFileSync(path.join(folder, file), 'utf8');
  return [...text.matchAll(/^\(\*=.*$/gm)].map(([line]) => {
    const [, want, upto = LARGEST_SIZE, call] = /^\(\*= (\w+) (?:upto=(\d+) )?(.+) \*\)$/.exec(line) ?? [];
    if (!GRADES.includes(want)) throw new Error(`${file}: cannot read ${line}`);
    const calls = sizesUpTo(Number(upto)).map((size) => call.replace(/\bN\b/g, size));
    return { name: call.split(' ')[0], want, calls: [...new Set(calls)] };
  });
}

/** Growth is judged between the last two. */
function sizesUpTo(largest) {
  const sizes = [...SMALL_SIZES, Math.floor(largest / 4), largest];
  return sizes.filter((size) => size <= largest).sort((a, b) => a - b);
}

function measure(file) {
  const cases = casesOf(file);
  const command = [path.join(root, 'dist/atmost.cjs'), 'run', path.join(folder, file), '--json'];
  const output = execFileSync(
    process.execPath,
    [...command, '--fuel', String(FUEL), ...cases.flatMap(({ calls }) => calls)],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  const steps = new Map(JSON.parse(output).runs.map(({ call, cost }) => [call, cost]));
  return cases.map(({ name, want, calls }) => {
    const runs = calls.map((call) => ({ call, steps: steps.get(call) }));
    const odd = runs.find((run) => (run.steps === null) !== (want === 'omega'));
    if (odd) throw new Error(`${file}: ${odd.call} ${want === 'omega' ? 'ends' : 'has no count'}`);
    return { name, want, runs };
  });
}

// One case a line, so that a change to one case is one line of a diff.
const entries = fs
  .readdirSync(folder)
  .filter((file) => /\.(ml|atm)$/.test(file))
  .sort()
  .map((file) => {
    const lines = measure(file).map((entry) => JSON.stringify(entry));
    return `${JSON.stringify(file)}: {"cases": [\n${lines.join(',\n')}\n]}`;
  });
fs.writeFileSync(path.join(folder, 'measured.json'), `{\n${entries.join(',\n')}\n}\n`);
