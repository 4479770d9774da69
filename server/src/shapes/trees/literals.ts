// Each number, character and string is a symbol, as the paper's implementation propagates atoms.
import { makeSymbol, SORT, type TreeSymbol } from './shape.ts';

export type Atom =
  | { readonly kind: 'atom'; readonly type: 'int'; readonly value: bigint }
  | { readonly kind: 'atom'; readonly type: 'float'; readonly value: number }
  | { readonly kind: 'atom'; readonly type: 'char' | 'string'; readonly value: string };

const symbols = new Map<string, WeakRef<TreeSymbol<Atom>>>();
const forgetting = new FinalizationRegistry<string>((key) => {
  if (!symbols.get(key)?.deref()) symbols.delete(key);
});

/** Zero is the only symbol of its sort, so shapes have it through that sort and never list it. */
export function atomSymbol(literal: Omit<Atom, 'kind'>): TreeSymbol<Atom> {
  const { type, value } = literal;
  const key = `${type} ${value}`;
  const known = symbols.get(key)?.deref();
  if (known) return known;
  const ofInteger =
    value === 0n ? SORT.zero : typeof value === 'bigint' && value < 0n ? SORT.negative : SORT.positive;
  const sort = { int: ofInteger, float: SORT.real, char: SORT.char, string: SORT.string }[type];
  const made = makeSymbol({ kind: 'atom', type, value } as Atom, sort);
  symbols.set(key, new WeakRef(made));
  forgetting.register(made, key);
  return made;
}

export function atomOf({ meaning }: TreeSymbol): Atom | undefined {
  return (meaning as Partial<Atom> | undefined)?.kind === 'atom' ? (meaning as Atom) : undefined;
}
