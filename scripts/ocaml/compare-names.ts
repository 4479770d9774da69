// What Atmost takes each name to mean, against the compiler's typed trees: on the standard library's sources and on
// the dune workspace in test-fixtures/, under the OCaml on the PATH and the one in `OCAML5_PREFIX`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import { builtInNamed } from '../../server/src/core/primitives.ts';
import { Project } from '../../server/src/engine/project.ts';
import { resolvedNamesIn, type Meant, type ResolvedName } from '../../server/src/ide/navigation/resolved.ts';
import { moduleNameOf } from '../../server/src/project/component.ts';
import { Disk } from '../../server/src/project/disk.ts';
import type { ProjectHost } from '../../server/src/project/host.ts';
import { searchPathIn } from '../../server/src/project/installed/search-path.ts';
import { Libraries } from '../../server/src/project/libraries.ts';
import type { Figure } from './figure.ts';
import { Compiler, type Point, type Use } from './names/compiler.ts';

const FIXTURES = path.resolve(import.meta.dirname, '..', '..', 'test-fixtures', 'workspace');

interface Outcome {
  readonly compared: number;
  readonly wrong: string[];
  /** Uses whose definition the compiler has in a source file, and we do not give. */
  readonly unresolved: string[];
}

export function compareNames(): Figure[] {
  const { PATH, OCAML5_PREFIX: prefix } = process.env;
  const newer = prefix && {
    PATH: `${path.join(prefix, 'bin')}${path.delimiter}${PATH}`,
    OCAMLLIB: path.join(prefix, 'lib', 'ocaml'),
  };
  if (!newer) console.log('OCAML5_PREFIX is not set, so names are compared under one version of OCaml only.');
  return [{}, ...(newer ? [newer] : [])].flatMap((env) => {
    const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-names-')));
    try {
      return compareUnder(new Compiler(scratch, env), scratch);
    } finally {
      fs.rmSync(scratch, { recursive: true });
    }
  });
}

function compareUnder(compiler: Compiler, scratch: string): Figure[] {
  fs.cpSync(FIXTURES, scratch, { recursive: true });
  const [workspace, installed] = [path.join(scratch, 'main'), path.join(scratch, 'prefix', 'lib')];
  const uses = compiler.usesInWorkspace(workspace, path.join(scratch, 'installed'), installed);
  const libraries = new Libraries(new Disk(), searchPathIn({ OCAMLPATH: installed }, []));
  const blindToFlags: ProjectHost = {
    siblingOf: (...question) => libraries.siblingOf(...question),
    read: (file) => libraries.read(file),
    interfaceOf: (file) => libraries.interfaceOf(file),
  };
  const isCaught = compare(uses, blindToFlags, compiler).wrong.length > 0;
  const standard = compare(compiler.usesInStandardLibrary(), libraries, compiler);
  return [
    ...figuresOf(standard, `OCaml ${compiler.version}'s library`, 0.97),
    ...figuresOf(compare(uses, libraries, compiler), `the workspace under OCaml ${compiler.version}`, 0.95),
    {
      title: 'resolvers that ignore `-open` and are caught',
      total: 1,
      misses: isCaught ? [] : ['no name was found wrong'],
      needed: 1,
    },
  ];
}

function figuresOf({ compared, wrong, unresolved }: Outcome, where: string, share: number): Figure[] {
  return [
    {
      title: `resolved names of ${where} that mean what the compiler says`,
      total: compared,
      misses: wrong,
      needed: 1,
    },
    {
      title: `names of ${where} that are resolved`,
      total: compared + unresolved.length,
      misses: unresolved,
      needed: share,
    },
  ];
}

function compare(uses: readonly Use[], host: ProjectHost, compiler: Compiler): Outcome {
  const project = new Project('steps', host);
  const describe = ({ file, offset }: Point): string =>
    `${file}:${project.document(file).text.slice(0, offset).split('\n').length}`;
  const resolved = new Map<string, ReadonlyMap<string, ResolvedName>>();
  const [wrong, unresolved]: string[][] = [[], []];
  let compared = 0;
  for (const use of uses) {
    const { space, name, end, definition } = use;
    if (!resolved.has(end.file)) {
      const names = resolvedNamesIn(project, end.file);
      resolved.set(end.file, new Map(names.map((each) => [`${each.space} ${each.span.end}`, each])));
    }
    const means =
      resolved.get(end.file)!.get(`${space} ${end.offset}`)?.means ??
      builtIn(use, project.document(end.file).text);
    const claim = (): string =>
      `${describe(end)} ${name} is ${definition ? describe(definition) : 'generated'}`;
    if (means === undefined || means === 'doubt') {
      if (definition) unresolved.push(claim());
      continue;
    }
    compared++;
    if (agrees(means, use, compiler)) continue;
    const ours = means.fileId
      ? describe({ file: means.fileId, offset: means.span.start })
      : `the prelude's ${means.path}`;
    wrong.push(`${claim()}, not ${ours}`);
  }
  return { compared, wrong, unresolved };
}

/** Operators and a few functions are the language's own, where nothing else defines them. */
function builtIn({ space, name, end }: Use, text: string): Meant | undefined {
  const isQualified = /\.\(?\s*$/.test(
    text.slice(Math.max(0, end.offset - name.length - 3), end.offset - name.length),
  );
  if (space !== 'values' || isQualified || !builtInNamed(name, 'ml')) return undefined;
  return { inPrelude: true, path: name, span: { start: 0, end: 0 } };
}

function agrees({ fileId, path: meant, span }: Meant, { definition }: Use, { library }: Compiler): boolean {
  if (!definition) return false;
  if (fileId !== undefined)
    return fileId === definition.file && definition.offset <= span.start && span.end <= definition.end;
  const [owner, ...rest] = meant.split('.');
  const isOwnFile =
    rest.length > 0 &&
    fs.existsSync(path.join(library, `${owner.charAt(0).toLowerCase()}${owner.slice(1)}.ml`));
  return (
    path.dirname(definition.file) === library &&
    moduleNameOf(path.basename(definition.file)) === (isOwnFile ? owner : 'Stdlib')
  );
}
