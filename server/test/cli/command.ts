import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..', '..', '..');
export const COMMAND = path.join(ROOT, 'dist', 'atmost.cjs');

export const POWER = 'let rec power n x = if n = 0 then 1 else x * power (n - 1) x\n';
export const LENGTH = 'let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest\n';
export const STUCK = 'let rec stuck xs = match xs with [] -> 0 | _ :: _ -> 1 + stuck xs\n';

export type Files = Record<string, string | Buffer>;

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Checked {
  readonly files: {
    path: string;
    definitions: {
      name: string;
      line: number;
      cost: { bound: string; order: string } | null;
      skipped?: string;
    }[];
    diagnostics: { code: string; severity: string; line: number; column: number }[];
  }[];
  readonly summary: Record<'bounded' | 'unbounded' | 'skipped' | 'settled' | 'partial', number>;
  readonly since?: Record<'regressions' | 'unanalysed', { name: string; before: string; after?: string }[]>;
  readonly errors?: string[];
}

let scratch: string | undefined;

/** A new folder that holds these files, until the tests end. */
export function folderWith(files: Files): string {
  if (scratch === undefined) {
    const made = (scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-cli-')));
    process.on('exit', () => fs.rmSync(made, { recursive: true }));
  }
  const folder = fs.mkdtempSync(path.join(scratch, 'case-'));
  write(folder, files);
  return folder;
}

export function write(folder: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}

/** Runs the built command in a folder, or in a new one with these files. */
export function atmost(where: Files | string, args: string[], env: NodeJS.ProcessEnv = {}): Finished {
  const cwd = typeof where === 'string' ? where : folderWith(where);
  const options = {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

export function checkJson(where: Files | string, ...args: string[]): Checked & Finished {
  const finished = atmost(where, ['check', ...args, '--json']);
  return { ...finished, ...(JSON.parse(finished.stdout) as Checked) };
}

/** A file's results, wherever it is. */
export function withoutPath(file) {
  return JSON.parse(JSON.stringify(file).replaceAll(JSON.stringify(file.path), '""'));
}
