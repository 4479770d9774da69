// Shapes in an OCaml programmer's words. Each description holds of every value in the shape, and may say less.
import { CONS, isRecord, NIL } from '../../core/data-types.ts';
import { isUnseenConstructor } from '../../core/tags.ts';
import { atomOf } from '../trees/literals.ts';
import { INTEGERS, SORT, sortsOf, symbolsOf, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { fieldsOf } from '../trees/widen.ts';
import { constructorOf, meaningOf } from './symbols.ts';

const DEEPEST = 3;
const MOST_ALTERNATIVES = 4;
const LONGEST = 60;
const ANY = '_';

const SIGNS: Readonly<Record<number, string>> = {
  [SORT.negative]: 'negative',
  [SORT.positive]: 'positive',
  [SORT.negative | SORT.zero]: 'not positive',
  [SORT.positive | SORT.zero]: 'not negative',
  [SORT.negative | SORT.positive]: 'not `0`',
};

/** What follows "is", such as "`[]`" or "negative". Nothing, if the type says as much. */
export function phraseFor(shape: Shape): string | undefined {
  for (let depth = DEEPEST; depth > 0; depth--) {
    const all = alternativesOf(shape, depth, []);
    const text = all?.map((each) => `\`${each}\``).join(' or ');
    if (text === '`_ :: _`') return 'not empty';
    if (text && text.length <= LONGEST) return text;
  }
  return SIGNS[sortsOf(shape) & INTEGERS];
}

/** Such as "never empty" or "always `Some _`". */
export function resultPhraseFor(shape: Shape): string | undefined {
  const phrase = phraseFor(shape);
  if (phrase === undefined) return undefined;
  return phrase.startsWith('not ') ? `never ${phrase.slice(4)}` : `always ${phrase}`;
}

function alternativesOf(shape: Shape, depth: number, around: readonly Shape[]): string[] | undefined {
  if (depth === 0 || around.includes(shape) || shape.others & ~SORT.zero) return undefined;
  const symbols = symbolsOf(shape);
  const parts = symbols.map((symbol) =>
    fieldsOf(shape, symbol).map((field) => {
      const inner = alternativesOf(field, depth - 1, [...around, shape]) ?? [ANY];
      return inner.length > 1 ? `(${inner.join(' | ')})` : inner[0]!;
    }),
  );
  const texts = [
    ...(shape.others ? ['0'] : []),
    ...symbols.map((symbol, index) => patternOf(symbol, parts[index]!)),
  ];
  const data = symbols[0] && constructorOf(symbols[0])?.data;
  const isWhole = data ? !data.open && data.constructors.length === symbols.length : false;
  if (isWhole && parts.every((fields) => fields.every((part) => part === ANY))) return undefined;
  return texts.length === 0 || texts.length > MOST_ALTERNATIVES || texts.includes(ANY)
    ? undefined
    : texts.sort();
}

function patternOf(symbol: TreeSymbol, fields: readonly string[]): string {
  const meaning = meaningOf(symbol);
  const isBlank = fields.every((field) => field === ANY);
  if (meaning.kind === 'tuple') return isBlank ? ANY : `(${fields.join(', ')})`;
  if (meaning.kind !== 'constructor') return atomText(symbol) ?? ANY;
  const { constructor } = meaning;
  const tight = (text: string): string =>
    /^[([{"']|^[\w.'`]+$/.test(text) && !/^[^(].* :: /.test(text) ? text : `(${text})`;
  if (constructor === CONS) {
    const [first, rest] = fields as [string, string];
    if (rest === NIL.name) return `[${first}]`;
    return /^\[.*\]$/.test(rest) && !rest.includes(' :: ')
      ? `[${first}; ${rest.slice(1)}`
      : `${first.includes(' :: ') ? `(${first})` : first} :: ${rest}`;
  }
  const labelled = constructor.labels?.flatMap(({ name }, index) =>
    fields[index] === ANY ? [] : `${name} = ${fields[index]}`,
  );
  const record =
    labelled && `{ ${[...labelled, ...(labelled.length < fields.length ? [ANY] : [])].join('; ')} }`;
  if (isRecord(constructor)) return isBlank || constructor.data.isModel ? ANY : record!;
  // A tag's backquote would end the quotation around it.
  const name = constructor.name.replace('`', 'ˋ');
  if (fields.length === 0 || isUnseenConstructor(constructor)) return name;
  return `${name} ${isBlank ? ANY : (record ?? (fields.length === 1 ? tight(fields[0]!) : `(${fields.join(', ')})`))}`;
}

function atomText(symbol: TreeSymbol): string | undefined {
  const atom = atomOf(symbol);
  if (atom?.type === 'int') return `${atom.value}`;
  // Zero stands for both of its signs.
  if (atom?.type === 'float') return `${atom.value}`.replace(/^-?\d+$/, '$&.');
  if (!atom || !/^[ !#-&(-[\]-_a-~]{0,24}$/.test(atom.value)) return undefined;
  return atom.type === 'char' ? `'${atom.value}'` : `"${atom.value}"`;
}
