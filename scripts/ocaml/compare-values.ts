// The values that `atmost run` gives for the fixtures' annotated calls, against those of `ocaml`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import type { Figure } from './figure.ts';
import { oneLine, runOcaml } from './top-level.ts';

const root = path.resolve(import.meta.dirname, '../..');
const SIZES = [0, 1, 2, 3, 5];

interface Run {
  readonly outcome?: string;
  readonly value?: string;
  readonly exception?: string;
  readonly error?: string;
}

export function compareValues(): Figure[] {
  let total = 0;
  const misses = gradedFiles().flatMap((file) => {
    const calls = callsIn(file);
    total += calls.length;
    const [ours, theirs] = [
      runAtmost(file, calls),
      runOcaml(
        [`#use ${JSON.stringify(file)}`],
        calls.map((call) => ({ call })),
      ),
    ];
    return calls.flatMap((call, index) =>
      ours[index] !== undefined && ours[index] === theirs[index]
        ? []
        : `${path.relative(root, file)}: ${call}\n    ocaml:  ${theirs[index]}\n    atmost: ${ours[index]}`,
    );
  });
  return [{ title: 'calls that give the same value', total, misses, needed: 1 }];
}

export function gradedFiles(): string[] {
  return ['corpus', 'samples'].flatMap((name) => {
    const folder = path.join(root, 'test-fixtures', name);
    return fs.readdirSync(folder).flatMap((file) => (file.endsWith('.ml') ? path.join(folder, file) : []));
  });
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
