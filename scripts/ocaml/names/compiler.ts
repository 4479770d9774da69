// Asks one installation of OCaml where each name is defined, by way of meanings.ml.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { decodeText } from '../../../server/src/project/decode.ts';

export interface Point {
  readonly file: string;
  readonly offset: number;
}

export interface Use {
  readonly space: string;
  readonly name: string;
  readonly end: Point;
  /** Missing in code that the build has generated. */
  readonly definition?: Point & { readonly end: number };
}

export class Compiler {
  readonly version: string;
  /** The folder of the standard library. */
  readonly library: string;
  private readonly tool: string;

  constructor(
    scratch: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    const folder = path.join(scratch, 'tool');
    fs.mkdirSync(folder);
    this.version = this.run(folder, 'ocamlc', ['-version']).trim();
    this.library = fs.realpathSync(this.run(folder, 'ocamlc', ['-where']).trim());
    const copy = (from: string, to: string): void =>
      fs.copyFileSync(path.join(import.meta.dirname, from), path.join(folder, to));
    copy(`version${this.version.charAt(0)}.ml`, 'version.ml');
    copy('meanings.ml', 'meanings.ml');
    this.tool = path.join(folder, 'meanings');
    const sources = ['ocamlcommon.cma', 'version.ml', 'meanings.ml'];
    this.run(folder, 'ocamlc', ['-w', '-11', '-I', '+compiler-libs', ...sources, '-o', this.tool]);
  }

  usesInStandardLibrary(): Use[] {
    return this.usesIn(this.standardTrees(), [], (name) => this.standardSource(name));
  }

  /** It installs the project in `dependency` first. Dune builds from copies, so a source is known by its text. */
  usesInWorkspace(workspace: string, dependency: string, installed: string): Use[] {
    this.run(dependency, 'dune', ['build', '--root=.', '@install']);
    this.run(dependency, 'dune', [
      'install',
      '--root=.',
      `--prefix=${path.dirname(installed)}`,
      `--libdir=${installed}`,
    ]);
    this.run(workspace, 'dune', ['build', '--root=.', '@check'], { OCAMLPATH: installed });
    const builds = [workspace, dependency].map((root) => path.join(root, '_build', 'default'));
    const sources = [workspace, installed]
      .flatMap((root) => filesIn(root, '.ml'))
      .filter((file) => !file.includes('_build'));
    const byText = new Map(sources.map((file) => [fs.readFileSync(file, 'utf8'), file]));
    const sourceOf = (name: string): string | undefined => {
      const copy = builds.map((build) => path.join(build, name)).find((file) => fs.existsSync(file));
      return copy ? byText.get(fs.readFileSync(copy, 'utf8')) : this.standardSource(name);
    };
    return this.usesIn(
      [...filesIn(builds[0], '.cmt'), ...filesIn(installed, '.cmt')],
      this.standardTrees(),
      sourceOf,
    );
  }

  private standardTrees(): string[] {
    return filesIn(this.library, '.cmt').filter((file) => path.dirname(file) === this.library);
  }

  private standardSource(name: string): string | undefined {
    return [path.join(this.library, path.basename(name).replace(/\.ml\w*(\.in)?$/, '.ml'))].find((file) =>
      fs.existsSync(file),
    );
  }

  private usesIn(asked: string[], others: string[], sourceOf: (name: string) => string | undefined): Use[] {
    const files = new Map<string, SourceText | undefined>();
    const textOf = (name: string): SourceText | undefined => {
      if (!files.has(name))
        files.set(name, [sourceOf(name) ?? []].flat().map((file) => new SourceText(file))[0]);
      return files.get(name);
    };
    const lines = new Set(this.run(this.library, this.tool, [...asked, '--', ...others]).split('\n'));
    return [...lines].filter(Boolean).flatMap((line) => {
      const [space, name, file, row, column, ...defined] = line.split('\t');
      const end = textOf(file)?.endOf(name, +row, +column);
      const [from, to] = [0, 3].map((at) => textOf(defined[at])?.pointAt(+defined[at + 1], +defined[at + 2]));
      return end ? { space, name, end, definition: from && to && { ...from, end: to.offset } } : [];
    });
  }

  private run(cwd: string, command: string, words: readonly string[], env: NodeJS.ProcessEnv = {}): string {
    const all = { ...process.env, ...this.env, ...env };
    return execFileSync(command, words, {
      cwd,
      env: all,
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: 'pipe',
    });
  }
}

class SourceText {
  private readonly text: string;
  private readonly lines: readonly string[];
  private readonly starts: number[] = [];

  constructor(private readonly file: string) {
    this.text = decodeText(fs.readFileSync(file)) ?? '';
    this.lines = this.text.split('\n');
    this.lines.reduce((start, line) => (this.starts.push(start), start + line.length + 1), 0);
  }

  /** The compiler's columns count bytes. */
  pointAt(line: number, column: number): Point {
    const before = Buffer.from(this.lines[line - 1] ?? '').toString('utf8', 0, column);
    return { file: this.file, offset: (this.starts[line - 1] ?? 0) + before.length };
  }

  /** Nothing, for a name that is not written there, as `Array.get` is not in `a.(i)`. */
  endOf(name: string, line: number, column: number): Point | undefined {
    const { offset } = this.pointAt(line, column);
    const start = Math.max(0, offset - name.length - 2);
    const written = this.text.slice(start, offset).replace(/\s*\)$/, '');
    return written.endsWith(name) ? { file: this.file, offset: start + written.length } : undefined;
  }
}

function filesIn(root: string, ending: string): string[] {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => path.join(root, name))
    .sort();
}
