// All that the installed OCaml's standard library declares, read from what its compiler prints.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface Interface {
  readonly name: string;
  readonly kind: 'module' | 'functor' | 'signature';
  /** How many arguments a functor takes. */
  readonly arity: number;
  readonly members: Member[];
  readonly inner: Interface[];
}

export interface Member {
  readonly space: 'values' | 'types' | 'constructors' | 'modules' | 'signatures';
  readonly name: string;
  /** Of a value. */
  readonly type?: string;
}

const SPACES = {
  val: 'values',
  external: 'values',
  type: 'types',
  and: 'types',
  exception: 'constructors',
} as const;

export function standardInterfaces(): Interface[] {
  const library = execFileSync('ocamlc', ['-where'], { encoding: 'utf8' }).trim();
  const names = fs.readdirSync(library).flatMap((file) => /^stdlib__(\w+)\.cmi$/.exec(file)?.[1] ?? []);
  const source = ['Stdlib', ...names.map((name) => name[0].toUpperCase() + name.slice(1))]
    .map((name) => `module type ${name} = module type of ${name}`)
    .join('\n');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-interfaces-'));
  try {
    fs.writeFileSync(path.join(folder, 'all.ml'), source);
    const printed = execFileSync('ocamlc', ['-w', '-a', '-i', 'all.ml'], { cwd: folder, encoding: 'utf8' });
    return read(printed).inner.map((each) => ({ ...each, kind: 'module' }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function read(printed: string): Interface {
  const open: Interface[] = [{ name: '', kind: 'module', arity: 0, members: [], inner: [] }];
  // A functor's parameter may have a signature of its own, which is not the library's to provide.
  const text = printed.replace(/\s+/g, ' ').replace(/\(\w+ : sig .*? end\)/g, '(_ : _)');
  for (const item of text.split(/ (?=(?:val|external|(?<!module )type|and|exception|module|end)\b)/)) {
    const current = open.at(-1)!;
    const [, isSignature, module] = /^module (type )?(\w+)/.exec(item) ?? [];
    if (/^end\b/.test(item)) open.pop();
    else if (module) {
      current.members.push({ space: isSignature ? 'signatures' : 'modules', name: module });
      if (!item.endsWith(' sig')) continue;
      const arity = item.match(/\(\w+ :/g)?.length ?? 0;
      const kind = isSignature ? 'signature' : arity > 0 ? 'functor' : 'module';
      current.inner.push(open[open.push({ name: module, kind, arity, members: [], inner: [] }) - 1]);
    } else current.members.push(...membersOf(item));
  }
  return open[0];
}

function membersOf(item: string): Member[] {
  const space = SPACES[item.split(' ')[0] as keyof typeof SPACES];
  const [, name, type] = /^\w+ (?:\( )?(\S+)(?: \))? : (.*?)(?: = ".*| \[@@.*)?$/.exec(item) ?? [];
  if (space === 'values') return [{ space, name, type }];
  const declared = /^\w+ (?:nonrec )?(?:\([^)]*\) |[-+!]*['_]\w* )?(\w+)/.exec(item)![1];
  const constructors = [...item.matchAll(/[=|] ([A-Z]\w*)(?![\w.])/g)].map(([, each]) => each);
  return [
    { space, name: declared },
    ...constructors.map((each): Member => ({ space: 'constructors', name: each })),
  ];
}
