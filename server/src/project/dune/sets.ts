// Dune's small languages for sets: ordered sets of words, globs, and predicates over names.
import { headOf, isAtom, tailOf, wordsIn, type Sexp } from '../sexp.ts';

/** Nothing stands for words that only a build could tell. */
export type Words = readonly (string | undefined)[];

export interface SetContext {
  readonly standard: Words;
  /** What a file among the sources holds. */
  included(file: string): readonly Sexp[] | undefined;
  /** Makes equal the words that mean the same. */
  normal?(word: string): string;
}

const DEEPEST_INCLUDE = 8;

export function evaluateSet(set: readonly Sexp[], context: SetContext, depth = 0): Words {
  const [before, after] = aroundMinus(set);
  if (after) {
    const removed = evaluateSet(after, context, depth);
    const kept = evaluateSet(before, context, depth).filter((word) => !word || !removed.includes(word));
    return removed.includes(undefined) ? [...kept, undefined] : kept;
  }
  const include = (file = ''): Words => {
    const contents = depth < DEEPEST_INCLUDE ? context.included(file) : undefined;
    return contents ? evaluateSet(contents, context, depth + 1) : [undefined];
  };
  return set.flatMap((part): Words => {
    if (headOf(part) === ':include') return include(wordsIn(tailOf(part))[0]);
    if (!isAtom(part)) return evaluateSet(part.items, context, depth);
    if (part.text === ':standard') return context.standard;
    const read = /^%\{read(?:-lines|-strings)?:(.*)\}$/.exec(part.text);
    if (read) return include(read[1]);
    return [part.text.startsWith('%{') ? undefined : (context.normal?.(part.text) ?? part.text)];
  });
}

export function satisfies(name: string, predicate: readonly Sexp[], isStandard: boolean): boolean {
  const [before, after] = aroundMinus(predicate);
  if (after) return satisfies(name, before, isStandard) && !satisfies(name, after, isStandard);
  return predicate.some((part) => {
    if (isAtom(part)) return part.text === ':standard' ? isStandard : matchesGlob(name, part.text);
    const holds = (each: Sexp): boolean => satisfies(name, [each], isStandard);
    if (headOf(part) === 'not') return !tailOf(part).some(holds);
    if (headOf(part) === 'and') return tailOf(part).every(holds);
    return satisfies(name, headOf(part) === 'or' ? tailOf(part) : part.items, isStandard);
  });
}

export function matchesGlob(name: string, glob: string): boolean {
  let depth = 0;
  const pattern = glob.replace(/\*+|\[!?[\w.-]+\]|\\.|\W/g, (part) => {
    if (part.startsWith('*')) return '.*';
    if (part === '?') return '.';
    if (part.length > 2) return part.replace('!', '^');
    if (part === '{' && ++depth) return '(?:';
    if (part === '}' && depth > 0 && depth--) return ')';
    return part === ',' && depth > 0 ? '|' : `\\${part.at(-1)}`;
  });
  try {
    return new RegExp(`^${pattern}$`).test(name);
  } catch {
    return false;
  }
}

function aroundMinus(set: readonly Sexp[]): [readonly Sexp[], (readonly Sexp[])?] {
  const minus = set.findIndex((part) => isAtom(part) && part.text === '\\');
  return minus < 0 ? [set] : [set.slice(0, minus), set.slice(minus + 1)];
}
