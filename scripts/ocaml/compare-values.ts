// The values that `atmost run` gives for the fixtures' annotated calls, against those of `ocaml`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import type { Figure } from './figure.ts';

const root = path.resolve(import.meta.dirname, '../..');
const SIZES = [0, 1, 2, 3, 5];
const MARK = '<<next call>>';

interface Run {
  readonly outcome?: string;
  readonly value?: string;
  readonly exception?: string;
  readonly error?: string;
}

export function compareValues(): Figure[] {
  const files = ['corpus', 'samples'].flatMap((name) => {
    const folder = path.join(root, 'test-fixtures', name);
    return fs.readdirSync(folder).flatMap((file) => (file.endsWith('.ml') ? path.join(folder, file) : []));
  });
  let total = 0;
  const misses = files.flatMap((file) => {
    const calls = callsIn(file);
    total += calls.length;
    const [ours, theirs] = [runAtmost(file, calls), runOcaml(file, calls)];
    return calls.flatMap((call, index) =>
      ours[index] !== undefined && ours[index] === theirs[index]
        ? []
        : `${path.relative(root, file)}: ${call}\n    ocaml:  ${theirs[index]}\n    atmost: ${ours[index]}`,
    );
  });
  return [{ title: 'calls that give the same value', total, misses, needed: 1 }];
}

/** Those of its `(*= grade [upto=K] call *)` comments that end. */
function callsIn(file: string): string[] {
  const cases = fs.readFileSync(file, 'utf8').matchAll(/^\(\*= (?!omega)\w+ (?:upto=(\d+) )?(.+) \*\)$/gm);
  const calls = [...cases].flatMap(([, upto, call]) =>
    SIZES.filter((size) => !upto || size <= Number(upto)).map((size) => call.replace(/\bN\b/g, `${size}`)),
  );
  return [...new Set(calls)];
}

function runAtmost(file: string, calls: readonly string[]): string[] {
  const command = [path.join(root, 'dist/atmost.cjs'), 'run', file, '--json', ...calls];
  const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1 << 28 });
  const runs = stdout ? (JSON.parse(stdout) as { runs: Run[] }).runs : [];
  return runs.map(({ outcome, value, exception, error }) =>
    oneLine(exception ? `Exception: ${exception}.` : (value ?? `(${error ?? outcome})`)),
  );
}

function runOcaml(file: string, calls: readonly string[]): string[] {
  const input = [
    `#use ${JSON.stringify(file)}`,
    '#print_depth 1_000_000',
    '#print_length 1_000_000',
    ...calls.flatMap((call) => [`let () = print_endline "${MARK}"`, call]),
    '',
  ].join(';;\n');
  const options = { input, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 60_000 } as const;
  const { stdout } = spawnSync('ocaml', ['-noprompt', '-noinit', '-w', '-a'], options);
  return stdout
    .split(MARK)
    .slice(1)
    .map((answer) =>
      oneLine(answer)
        .replace(/^- : [^=]*= /, '')
        .replace(/^Exception: Stdlib\./, 'Exception: ')
        // Our `Match_failure` and `Assert_failure` do not say where.
        .replace(/^(Exception: (?:Match|Assert)_failure) .*/, '$1.'),
    );
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
