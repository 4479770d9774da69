// The primitives' names. eval/ says what each does to a value, and rules/ what it does to a type.

/** Each takes a first argument and gives a function. */
// prettier-ignore
const COMBINING = {
  comp: [], cons: [], cond: [], K: ['const'], seqof: [], map: ['α', 'alpha'], insert: ['fold'], catch: [],
} as const;

// prettier-ignore
const PLAIN = {
  id: [], signal: [], apply: [], tag: [], untag: [], tagof: [],
  add: ['+'], sub: ['-'], mul: ['*', '×'], div: ['/', '÷'], mod: [], neg: [], abs: [],
  eq: ['='], ne: ['!=', '≠', 'neq'], lt: ['<', 'less'], gt: ['>', 'greater'], le: ['<=', '≤'], ge: ['>=', '≥'],
  not: ['¬'], and: ['∧'], or: ['∨'],
  isint: [], isreal: [], isnum: [], ischar: [], isbool: [], isatom: [], isfunc: [], istagged: [],
  isseq: [], isnull: ['null'], ispair: [], isstring: [], iszero: [], ispos: [], isneg: [],
  tl: ['tail'], last: [], tlr: [], al: ['apndl'], ar: ['apndr'], len: ['length'], reverse: ['rev'],
  cat: ['concat', 'append'], distl: [], distr: [], trans: [], iota: ['intsto'],
} as const;

export type Combining = keyof typeof COMBINING;
export type Plain = keyof typeof PLAIN;

export type Primitive =
  | { readonly kind: 'combining'; readonly name: Combining }
  | { readonly kind: 'plain'; readonly name: Plain }
  /** `s1` has the position 1. */
  | { readonly kind: 'selector'; readonly position: number };

const BY_SPELLING = new Map<string, Primitive>([
  ...spellingsOf('combining', COMBINING),
  ...spellingsOf('plain', PLAIN),
  ...['hd', 'head', 's1'].map((name) => [name, { kind: 'selector', position: 1 }] as const),
]);

export const PRIMITIVE_NAMES: readonly string[] = [...BY_SPELLING.keys()];

export function primitiveNamed(name: string): Primitive | undefined {
  const known = BY_SPELLING.get(name);
  return (
    known ??
    (/^s[1-9]\d{0,2}$/.test(name) ? { kind: 'selector', position: Number(name.slice(1)) } : undefined)
  );
}

function spellingsOf(kind: string, table: Record<string, readonly string[]>): [string, Primitive][] {
  return Object.entries(table).flatMap(([name, others]) =>
    [name, ...others].map((spelling): [string, Primitive] => [spelling, { kind, name } as Primitive]),
  );
}
