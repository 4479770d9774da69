// What the command line says of a folder of programs. Nothing of the analyser is imported.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';

/** In the order of ocaml/counter.ml. */
export const METRICS = ['steps', 'calls', 'alloc', 'stack', 'ticks'] as const;
export type Metric = (typeof METRICS)[number];

export interface Formula {
  bound: string;
  order: string;
  assumes: string[];
  symbols: Record<string, { kind: string }>;
}

export interface Unknown {
  symbol: string;
  kind: string;
  path: string;
  line: number;
  column: number;
}

export interface Cost extends Formula {
  unknowns?: Unknown[];
  partial?: Formula;
}

export interface Definition {
  name: string;
  line: number;
  /** Null where it is skipped. */
  costs: Partial<Record<Metric, Cost | null>>;
  raises: string[] | null;
}

export interface Span {
  start: number;
  end: number;
}

export interface Report {
  definitions: Definition[];
  unreachable: Span[];
  /** The whole program after each quick fix. */
  fixes: { title: string; line: number; source: string }[];
}

export interface Program {
  /** Also the name of its file and of its module. */
  readonly name: string;
  readonly source: string;
  /** Those that it is judged in. */
  readonly metrics: readonly Metric[];
}

export function offsetOf(source: string, line: number, column: number): number {
  return source.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
}

export function lineOf(source: string, offset: number): number {
  return source.slice(0, offset).split('\n').length;
}

/** `complaints` is what it wrote to standard error, which is where an internal error goes. */
export function analyse(binary: string, scratch: string, programs: readonly Program[]) {
  const complaints = new Set<string>();
  const check = (chosen: readonly Program[], ...options: string[]) => {
    const cwd = mkdtempSync(path.join(scratch, 'programs-'));
    for (const { name, source } of chosen) writeFileSync(path.join(cwd, `${name}.ml`), source);
    const { stdout, stderr, status, error } = spawnSync(
      process.execPath,
      [binary, 'check', '.', ...options],
      {
        cwd,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
        env: { ...process.env, ATMOST_CACHE: 'off' },
      },
    );
    if (status !== 0 && status !== 1) throw new Error(`atmost check failed: ${error ?? stderr}`);
    for (const line of stderr.split('\n')) if (line.startsWith('atmost:')) complaints.add(line);
    return JSON.parse(stdout);
  };
  const nameOf = (file: string): string => path.basename(file, '.ml');

  const files = METRICS.flatMap((metric) => {
    const chosen = programs.filter(({ metrics }) => metrics.includes(metric));
    return check(chosen, '--json', '--metric', metric).files.map((file) => ({ ...file, metric }));
  });
  const filesOf = ({ name }: Program) => files.filter((file) => nameOf(file.path) === name);
  // Only SARIF has the fixes, and it costs a whole analysis more.
  const withPatterns = programs.filter((program) =>
    filesOf(program).some(({ diagnostics }) => diagnostics.some(({ code }) => code === 'slow-pattern')),
  );
  const results = withPatterns.length > 0 ? check(withPatterns, '--format', 'sarif').runs[0].results : [];
  const resultsOf = ({ name }: Program) =>
    results.filter(({ locations }) => nameOf(locations[0].physicalLocation.artifactLocation.uri) === name);

  const reports = programs.map((program): Report => ({
    definitions: definitionsIn(filesOf(program)),
    unreachable: unreachableIn(program.source, filesOf(program)[0]),
    fixes: fixesIn(program.source, resultsOf(program)),
  }));
  return { reports, complaints: [...complaints] };
}

function definitionsIn(files): Definition[] {
  return files[0].definitions.map(({ name, line, raises }, index) => ({
    name,
    line,
    raises: raises ?? null,
    costs: Object.fromEntries(files.map(({ metric, definitions }) => [metric, definitions[index].cost])),
  }));
}

function unreachableIn(source: string, { diagnostics }): Span[] {
  return diagnostics
    .filter(({ code }) => code === 'unreachable')
    .map(({ line, column, endLine, endColumn }) => ({
      start: offsetOf(source, line, column),
      end: offsetOf(source, endLine, endColumn),
    }));
}

function fixesIn(source: string, results): Report['fixes'] {
  return results
    .flatMap(({ fixes = [] }) => fixes)
    .map(({ description, artifactChanges: [{ replacements }] }) => {
      const edits = replacements.map(({ deletedRegion: region, insertedContent }) => ({
        start: offsetOf(source, region.startLine, region.startColumn),
        end: offsetOf(source, region.endLine ?? region.startLine, region.endColumn),
        text: insertedContent?.text ?? '',
      }));
      return {
        title: description.text,
        line: replacements[0].deletedRegion.startLine,
        source: edits
          .sort((a, b) => b.start - a.start)
          .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source),
      };
    });
}
