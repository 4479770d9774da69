// Runs programs under the OCaml on the PATH, with the counter woven in.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { encodeInputs, type Input } from './inputs.ts';
import { offsetOf, type Program, type Unknown } from './product.ts';

export interface Job extends Pick<Program, 'name' | 'source'> {
  readonly unknowns: readonly Unknown[];
  readonly withLargeInputs: boolean;
}

/** One call of one definition on one input. */
export interface Run {
  readonly line: number;
  readonly name: string;
  /** Tells the applications of a functor apart. */
  readonly instance: number;
  readonly input: number;
  /** `passed on` is an exception that came out of a function parameter or of unseen code. */
  readonly ending: 'value' | 'raised' | 'passed on' | 'exit' | 'out of fuel';
  /** The value, or the exception's name. */
  readonly result: string;
  /** A hash of the output. */
  readonly printed: number;
  /** For each metric. */
  readonly totals: readonly number[];
  /** By key, the greatest value in each metric of each unknown that the run met. */
  readonly measured: Readonly<Record<string, readonly number[]>>;
}

export interface Behaviour {
  /** The compiler's error. */
  rejected?: string;
  /** The keys of the unknowns whose code was found. */
  placed: string[];
  /** Where each branch starts, and each that some run took. */
  branches: number[];
  taken: number[];
  runs: Run[];
}

const WEAVER = ['typed', 'build', 'places', 'weave', 'weaver'];
const SUPPORT = ['counter', 'process', 'library', 'remote', 'inputs', 'harness'];

/** Unseen code goes by name, so that it is measured even if not listed. A loop's name differs among its callers. */
export function keyOf({ kind, symbol, line, column }: Unknown): string {
  return kind === 'unseen' ? symbol : `${kind} ${kind === 'loop' ? '' : symbol} ${line}:${column}`;
}

export class Machine {
  private readonly folder: string;

  constructor(scratch: string) {
    this.folder = mkdtempSync(path.join(scratch, 'ocaml-'));
    cpSync(fileURLToPath(new URL('ocaml', import.meta.url)), this.folder, { recursive: true });
    renameSync(this.file('remote.ml'), this.file('remote.source'));
    const weaver = ['ocamlcommon.cmxa', ...WEAVER.map((name) => `${name}.ml`)];
    this.execute('ocamlopt', ['-I', '+compiler-libs', ...weaver, '-o', 'weaver']);
    this.execute('./weaver', ['support']);
    this.compile('-c', ...SUPPORT.map((name) => `${name}.ml`));
  }

  run(jobs: readonly Job[], inputs: readonly Input[]): Map<string, Behaviour> {
    const behaviours = new Map<string, Behaviour>();
    for (const { name, source } of jobs) {
      writeFileSync(this.file(`${name}.source`), source);
      behaviours.set(name, { placed: [], branches: [], taken: [], runs: [] });
    }
    const take = (output: string): void => {
      for (const line of output.split('\n').filter(Boolean)) {
        const { program, ...fields } = JSON.parse(line);
        if ('ending' in fields) behaviours.get(program)!.runs.push(fields);
        else Object.assign(behaviours.get(program)!, fields);
      }
    };
    take(this.execute('./weaver', ['programs'], [jobs.length, ...jobs.map(encodeJob)].join('\n')));
    const accepted = jobs.filter(({ name }) => !behaviours.get(name)!.rejected);
    this.compile(
      ...SUPPORT.map((name) => `${name}.cmo`),
      ...accepted.map(({ name }) => `${name}.ml`),
      '-o',
      'runs',
    );
    take(this.execute('./runs', [], encodeInputs(inputs)));
    return behaviours;
  }

  private file(name: string): string {
    return path.join(this.folder, name);
  }

  // Only the bytecode compiler has the order of evaluation that Atmost follows.
  private compile(...options: string[]): void {
    this.execute('ocamlc', ['-w', '-a', ...options]);
  }

  private execute(command: string, options: string[], input = ''): string {
    const { stdout, stderr, status, error } = spawnSync(command, options, {
      cwd: this.folder,
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (status !== 0) throw new Error(`${command} failed: ${error ?? ''} ${stderr}`);
    return stdout;
  }
}

function encodeJob({ name, source, unknowns, withLargeInputs }: Job): string {
  const encoded = new Set(
    unknowns.map((unknown) => {
      const { kind, symbol, line, column } = unknown;
      const offset = path.basename(unknown.path) === `${name}.ml` ? offsetOf(source, line, column) : -1;
      return [
        JSON.stringify(keyOf(unknown)),
        kind,
        JSON.stringify(kind === 'loop' ? '' : symbol),
        offset,
      ].join(' ');
    }),
  );
  return [name, withLargeInputs, encoded.size, ...encoded].join(' ');
}
