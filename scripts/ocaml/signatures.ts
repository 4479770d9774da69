// What `ocamlc -i` says of each file in a folder, with type aliases expanded.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expandAlias, readType, Tokens, type Alias, type Tree } from './printed-types.ts';

export interface Signature {
  /** By their paths within the file, such as `Make.add`. */
  readonly values: Map<string, Tree>;
  /** A type that is no alias has no entry of its own, but still hides an outer alias. */
  readonly types: Map<string, Alias | undefined>;
  readonly moduleAliases: Map<string, string>;
}

const ITEM_STARTS = new Set(['val', 'external', 'type', 'module', 'exception', 'class', 'end', '']);

/** Atmost does not tell `floatarray` from it. */
const FLOAT_ARRAY: Tree = { head: 'array', parts: [{ head: 'float', parts: [] }] };

const SEALED = /\b(module\s+[A-Z]\w*(?:\s*\([^()]*\))*)\s*:[^]*?=\s*struct\b/g;

export class Signatures {
  private readonly known = new Map<string, Signature>();

  /** `files` has the path of each module. */
  constructor(private readonly files: ReadonlyMap<string, string>) {}

  of(moduleName: string): Signature | undefined {
    const file = this.files.get(moduleName);
    return file === undefined ? undefined : this.read(file);
  }

  /** What the file's .mli declares. */
  declared(file: string): Signature | undefined {
    return fs.existsSync(`${file}i`) ? this.read(`${file}i`) : undefined;
  }

  /** Of the file as it would be if its inner modules had no signatures. */
  unsealed(file: string): Signature {
    return this.read(`unsealed ${file}`, () => {
      const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-'));
      const copy = path.join(folder, path.basename(file));
      try {
        fs.writeFileSync(copy, fs.readFileSync(file, 'utf8').replace(SEALED, '$1 = struct'));
        return printSignature(copy);
      } finally {
        fs.rmSync(folder, { recursive: true });
      }
    });
  }

  private read(key: string, print = () => printSignature(key)): Signature {
    const known = this.known.get(key);
    if (known) return known;
    const signature: Signature = { values: new Map(), types: new Map(), moduleAliases: new Map() };
    this.known.set(key, signature);
    this.readItems(new Tokens(print()), [], signature);
    return signature;
  }

  private readItems(tokens: Tokens, within: readonly string[], signature: Signature): void {
    while (tokens.peek() && !tokens.accept('end')) {
      const keyword = tokens.next();
      if (keyword === 'val' || keyword === 'external') {
        const name = tokens.next().replace(/^\( (.*) \)$/, '$1');
        tokens.accept(':');
        signature.values.set([...within, name].join('.'), this.expand(readType(tokens), within, signature));
      } else if (keyword === 'type' || keyword === 'and') this.readDeclaration(tokens, within, signature);
      else if (keyword === 'module') this.readModule(tokens, within, signature);
    }
  }

  private readDeclaration(tokens: Tokens, within: readonly string[], signature: Signature): void {
    tokens.accept('nonrec');
    const parameters: string[] = [];
    while (tokens.peek() && !/^[a-zA-Z]|^_./.test(tokens.peek())) {
      const token = tokens.next();
      if (/^['_]/.test(token)) parameters.push(token);
    }
    const name = [...within, tokens.next()].join('.');
    const isAlias = tokens.accept('=') && !/^([A-Z][\w']*|[{|.])$/.test(tokens.peek());
    const body = isAlias ? this.expand(readType(tokens), within, signature) : undefined;
    signature.types.set(name, body && { parameters, body });
  }

  /** The values of a functor's parameters and of module types are not definitions. */
  private readModule(tokens: Tokens, within: readonly string[], signature: Signature): void {
    const isType = tokens.accept('type');
    tokens.accept('rec');
    const inner = [...within, tokens.next()];
    if (!isType && tokens.accept('=')) signature.moduleAliases.set(inner.join('.'), tokens.next());
    while (!ITEM_STARTS.has(tokens.peek())) {
      const token = tokens.next();
      if (token === '(') tokens.enclosed('(', ')');
      else if (token === 'sig' && isType) tokens.enclosed('sig', 'end');
      else if (token === 'sig') return this.readItems(tokens, inner, signature);
    }
  }

  private expand({ head, parts }: Tree, within: readonly string[], signature: Signature): Tree {
    if (head === 'floatarray') return FLOAT_ARRAY;
    const expanded = parts.map((part) => this.expand(part, within, signature));
    const alias = /^\w/.test(head) ? this.aliasNamed(head, within, signature) : undefined;
    return alias ? expandAlias(alias, expanded) : { head, parts: expanded };
  }

  /** `t/2` is the `t` that the innermost one shadows. */
  private aliasNamed(written: string, within: readonly string[], signature: Signature): Alias | undefined {
    const [name, rank = '1'] = written.split('/');
    let toPass = Number(rank) - 1;
    const [first, ...rest] = name.replace(/^Stdlib(\.|__)(?=[A-Z])/, '').split('.');
    for (let depth = within.length; depth >= 0; depth--) {
      const outer = within.slice(0, depth);
      const full = [...outer, name].join('.');
      if (signature.types.has(full) && toPass-- === 0) return signature.types.get(full);
      const target = signature.moduleAliases.get([...outer, first].join('.'));
      if (target && target !== first) return this.aliasNamed([target, ...rest].join('.'), outer, signature);
    }
    if (rest.length === 0) return this.of('Stdlib')?.types.get(name);
    return this.of(first)?.types.get(rest.join('.'));
  }
}

function printSignature(file: string): string {
  const flags = path.parse(file).name === 'stdlib' ? ['-nopervasives', '-no-alias-deps'] : [];
  return execFileSync('ocamlc', ['-w', '-a', ...flags, '-i', file], { encoding: 'utf8' });
}
