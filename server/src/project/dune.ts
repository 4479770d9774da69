// Reads as much of a `dune` file as decides which modules see each other.

export interface DuneFile {
  readonly includeSubdirs?: 'no' | 'unqualified' | 'qualified';
  /** Its libraries, executables and tests. */
  readonly components: readonly Component[];
}

export interface Component {
  has(moduleName: string): boolean;
}

type Sexp = string | readonly Sexp[];

const COMPONENTS = ['library', 'executable', 'executables', 'test', 'tests'];
const SUBDIRECTORY_MODES = ['no', 'unqualified', 'qualified'] as const;
const TOKEN = /;.*|"\\[|>].*|"(?:[^"\\]|\\[^])*"|[()]|[^\s()";]+/g;
/** Lists nested deeper than this are read as part of the one around them. */
const DEEPEST = 100;

export function readDune(text: string): DuneFile {
  const stanzas = parse(text);
  const mode = fieldOf(stanzas, 'include_subdirs')?.[0];
  return {
    includeSubdirs: SUBDIRECTORY_MODES.find((each) => each === mode),
    components: stanzas.flatMap((stanza) => {
      if (typeof stanza === 'string' || !COMPONENTS.some((kind) => kind === stanza[0])) return [];
      const modules = fieldOf(stanza, 'modules') ?? ':standard';
      return { has: (moduleName: string) => contains(modules, moduleName) };
    }),
  };
}

/** The module that a file or a folder of this name is. */
export function moduleNameOf(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/\.(ml|atm)$/i, '');
}

/** Dune's language of ordered sets. What only a build could tell is taken to be every module. */
function contains(set: Sexp, moduleName: string): boolean {
  if (typeof set === 'string')
    return (
      set === ':standard' || set === ':include' || set.includes('%{') || moduleNameOf(set) === moduleName
    );
  const within = (part: Sexp): boolean => contains(part, moduleName);
  const minus = set.indexOf('\\');
  return minus < 0
    ? set.some(within)
    : set.slice(0, minus).some(within) && !set.slice(minus + 1).some(within);
}

function fieldOf(list: readonly Sexp[], name: string): readonly Sexp[] | undefined {
  return list.find((each): each is readonly Sexp[] => typeof each !== 'string' && each[0] === name)?.slice(1);
}

/** A half-typed file gives what there is of it. */
function parse(text: string): Sexp[] {
  const top: Sexp[] = [];
  const open: Sexp[][] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    const current = open.at(-1) ?? top;
    if (token === '(') {
      const list = open.length < DEEPEST ? [] : current;
      if (list !== current) current.push(list);
      open.push(list);
    } else if (token === ')') open.pop();
    else if (!token.startsWith(';')) current.push(token.replace(/^"|"$/g, ''));
  }
  return top;
}
