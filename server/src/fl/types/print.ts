// Types as text that parses back to an equal type, except that every closure is printed as `Func`.
import { isRecord } from '../../core/data-types.ts';
import { constructorOf, meaningOf } from '../../shapes/ocaml/symbols.ts';
import { Draft, finish } from '../../shapes/trees/grammar.ts';
import { atomOf } from '../../shapes/trees/literals.ts';
import {
  areEqual,
  difference,
  intersection,
  isEmpty,
  isWithin,
  union,
} from '../../shapes/trees/operations.ts';
import { INTEGERS, onlySymbolOf, productsOf, shapesIn, SORT, sortsOf } from '../../shapes/trees/shape.ts';
import { symbolsOf, TooLarge, type Product, type Shape, type TreeSymbol } from '../../shapes/trees/shape.ts';
import { fold } from '../../shapes/trees/widen.ts';
import { charactersOf, printLiteral, quoted } from '../syntax/literals.ts';
import { cons, CONS, FL_VALUES, isTooMuch, itemsIn, NIL, SEQ, seqOf, TAGGED, type Type } from './basic.ts';

/** `tightness` is -1 for a `fix`, 0 for a union, 1 for `&`, 2 for `::`, and 3 for what needs no brackets. */
interface Text {
  readonly text: string;
  readonly tightness: number;
}

/** A type that is being printed further out. Its variable gets a name once the whole text is chosen. */
interface Outer {
  readonly shape: Shape;
  readonly variable: string;
}

const MOST_WORK = 3000;
/** The nodes of a finite type that is still written out. */
const LARGEST_PRINTED = 600;
const DEEPEST_COMPLEMENT = 2;
// prettier-ignore
const SORT_NAMES = [
  [INTEGERS, 'Int'], [SORT.negative, 'Neg'], [SORT.zero, '0'], [SORT.positive, 'Pos'], [SORT.real, 'Real'],
  [SORT.char, 'Char'], [SORT.string, 'String'], [SORT.function, 'Func'],
] as const;

/** `universe` is the language's values. One that is too intricate is printed as a larger type. */
export function printType({ values, raised }: Type, universe = FL_VALUES): string {
  const [returned, thrown] = [values, raised].map((each) => textOf(each, universe)) as [Text, Text];
  // `!T` holds every exception that `T` does not.
  const excluded = returned.tightness === 3 && returned.text.startsWith('!');
  if (excluded && thrown.text === 'Any') return returned.text;
  const parts = [
    ...(returned.text === 'Nothing' ? [] : [excluded ? `Any & ${returned.text}` : inner(returned, thrown)]),
    ...(thrown.text === 'Nothing' ? [] : [thrown.text === 'Any' ? 'Err' : `Err(${thrown.text})`]),
  ];
  return parts.join(' | ') || 'Nothing';
}

/** As it would stand in a sequence or in `--given`, where only normal values count. */
export function printShape(shape: Shape, universe = FL_VALUES): string {
  return textOf(shape, universe).text;
}

export function withoutClosures(root: Shape): Shape {
  const shapes = [...shapesIn(root)];
  if (!shapes.some(({ cases }) => [...cases.keys()].some(({ sort }) => sort === SORT.function))) return root;
  const drafts = new Map(shapes.map((shape) => [shape, new Draft()]));
  for (const [shape, draft] of drafts) {
    draft.others = shape.others | (sortsOf(shape) & SORT.function);
    for (const [symbol, products] of shape.cases)
      if (symbol.sort !== SORT.function)
        draft.cases.set(
          symbol,
          products.map((product) => product.map((field) => drafts.get(field)!)),
        );
  }
  return finish(drafts.get(root)!);
}

function inner(returned: Text, thrown: Text): string {
  return returned.text.startsWith('fix ') && thrown.text !== 'Nothing' ? `(${returned.text})` : returned.text;
}

function textOf(shape: Shape, universe: Shape): Text {
  const isHuge = shape.size > LARGEST_PRINTED && shape.size < Infinity;
  for (const simplify of isHuge ? [fold] : [(same: Shape): Shape => same, fold]) {
    try {
      const { text, tightness } = new Printer(universe).print(simplify(withoutClosures(shape)), [], 0);
      const variables = [...new Set(text.match(/\uE000\d+\uE000/g))];
      const nameOf = (index: number): string => (index < 8 ? 'abcdefgh'[index]! : `a${index}`);
      return { text: text.replace(/\uE000\d+\uE000/g, (each) => nameOf(variables.indexOf(each))), tightness };
    } catch (error) {
      if (!isTooMuch(error)) throw error;
    }
  }
  return simple('Any');
}

class Printer {
  private work = 0;

  constructor(private readonly universe: Shape) {}

  /** `complements` counts those around it. */
  print(whole: Shape, around: readonly Outer[], complements: number, mayComplement = true): Text {
    if (++this.work > MOST_WORK) throw new TooLarge();
    const shape = intersection(whole, this.universe);
    if (isEmpty(shape)) return simple('Nothing');
    if (isWithin(this.universe, shape)) return simple('Any');
    const outer = shape.size === Infinity && around.find((each) => areEqual(each.shape, shape));
    if (outer) return simple(outer.variable);
    // Constructors cannot all be listed, so there the complement is the only way.
    if (shape.others & SORT.data) return this.complementOf(shape, this.universe, complements);
    const variable = `\uE000${this.work}\uE000`;
    // Every cycle passes through a choice, and a `fix` reads best there.
    const isChoice = onlySymbolOf(shape) !== CONS || productsOf(shape, CONS).length > 1;
    const body = either(
      this.alternativesOf(shape, isChoice ? [...around, { shape, variable }] : around, complements),
    );
    const direct = body.text.includes(variable)
      ? { text: `fix ${variable}. ${body.text}`, tightness: -1 }
      : body;
    const isWide =
      mayComplement &&
      this.universe === FL_VALUES &&
      (shape.others & SORT.function || shape.cases.has(TAGGED));
    return isWide && this.mayTry(complements)
      ? shorter(direct, this.complementOf(shape, this.universe, complements))
      : direct;
  }

  private mayTry(complements: number): boolean {
    return complements < DEEPEST_COMPLEMENT && this.work < MOST_WORK / 10;
  }

  /** No variable may stand under a complement, so what is inside starts afresh. */
  private complementOf(shape: Shape, within: Shape, complements: number): Text {
    if (complements > DEEPEST_COMPLEMENT * 4) throw new TooLarge();
    return simple(`!${tight(this.print(difference(within, shape), [], complements + 1, false), 3)}`);
  }

  private alternativesOf(shape: Shape, around: readonly Outer[], complements: number): Text[] {
    const print = (part: Shape): Text => this.print(part, around, complements);
    const constructed = symbolsOf(shape)
      .filter((symbol) => symbol.sort === SORT.data && symbol !== NIL && symbol !== CONS)
      .sort((one, other) => Number(nameOf(other) === 'True') - Number(nameOf(one) === 'True'))
      .flatMap((symbol) => productsOf(shape, symbol).map((product) => applied(symbol, product.map(print))));
    return [
      ...atomsOf(shape),
      ...constructed,
      ...this.sequencesOf(intersection(shape, SEQ), around, complements),
    ];
  }

  private sequencesOf(shape: Shape, around: readonly Outer[], complements: number): Text[] {
    const print = (part: Shape): Text => this.print(part, around, complements);
    const empty = productsOf(shape, NIL).length > 0 ? [simple('Null')] : [];
    if (productsOf(shape, CONS).length === 0) return empty;
    const items = itemsIn(shape);
    const all = seqOf(items);
    if (isWithin(all, shape)) return [simple(`SeqOf(${print(items).text})`.replace(/^SeqOf\(Any\)$/, 'Seq'))];
    const direct = [
      ...empty,
      ...merged(productsOf(shape, CONS)).map(([head, tail]) =>
        prefixed(print(head!), print(tail!), this.universe === FL_VALUES),
      ),
    ];
    if (direct.length < 2 || !this.mayTry(complements) || !isWithin(this.universe, items)) return direct;
    const rest = { text: `Seq & ${this.complementOf(shape, all, complements).text}`, tightness: 1 };
    return rest.text.length < either(direct).text.length ? [rest] : direct;
  }
}

/** Products that agree in one field are joined, and those that others cover are dropped. */
function merged(products: readonly Product[]): Product[] {
  const kept: Product[] = [];
  for (const [head, tail] of products as [Shape, Shape][]) {
    const index = kept.findIndex((each) => areEqual(each[0]!, head) || areEqual(each[1]!, tail));
    if (index < 0) kept.push([head, tail]);
    else kept[index] = [union(kept[index]![0]!, head), union(kept[index]![1]!, tail)];
  }
  const whole = ([head, tail]: Product): Shape => cons(head!, tail!);
  for (const each of [...kept])
    if (isWithin(whole(each), union(...kept.filter((other) => other !== each).map(whole))))
      kept.splice(kept.indexOf(each), 1);
  return kept;
}

/** In OCaml a string is no list of characters. */
function prefixed(head: Text, tail: Text, hasStrings: boolean): Text {
  const isLetter = hasStrings && head.tightness === 3 && head.text.startsWith("'");
  const rest = tail.tightness === 3 ? tail.text : '';
  if (isLetter && (rest === 'Null' || rest.startsWith('"'))) {
    const letter = head.text.slice(1, -1).replace(/^\\'$/, "'").replace(/^"$/, '\\"');
    return simple(`"${letter}${rest === 'Null' ? '"' : rest.slice(1)}`);
  }
  if (rest === 'Null') return simple(`<${head.text}>`);
  if (rest.startsWith('<')) return simple(`<${head.text}, ${rest.slice(1)}`);
  if (rest.startsWith('"')) {
    const letters = charactersOf(rest.slice(1, -1)).map((each) => quoted(each, "'"));
    return simple(`<${[head.text, ...letters].join(', ')}>`);
  }
  return { text: `${tight(head, 3)} :: ${tight(tail, 2)}`, tightness: 2 };
}

function atomsOf(shape: Shape): Text[] {
  const literals = [...shape.cases.keys()]
    .filter(atomOf)
    .sort((one, other) => (atomOf(one)!.value < atomOf(other)!.value ? -1 : 1));
  const isPresent = (symbol: TreeSymbol): boolean => productsOf(shape, symbol).length > 0;
  const texts = literals.filter((each) => isPresent(each) && !(shape.others & each.sort)).map(literalText);
  const isNonZero = (shape.others & INTEGERS) === (SORT.negative | SORT.positive);
  let left = shape.others | (isNonZero ? SORT.zero : 0);
  const sorts = SORT_NAMES.flatMap(([sort, name]) => {
    if ((left & sort) !== sort) return [];
    left &= ~sort;
    const missing = literals.filter((each) => each.sort & sort && !isPresent(each)).map(literalText);
    if (sort === INTEGERS && isNonZero) missing.unshift(simple('0'));
    return missing.length > 0
      ? { text: `${name} & !${tight(either(missing), 3)}`, tightness: 1 }
      : simple(name);
  });
  return [...sorts, ...texts];
}

function literalText(symbol: TreeSymbol): Text {
  const { type, value } = atomOf(symbol)!;
  return simple(typeof value === 'string' ? quoted(value, type === 'char' ? "'" : '"') : printLiteral(value));
}

function applied(symbol: TreeSymbol, fields: readonly Text[]): Text {
  const constructor = constructorOf(symbol);
  if (constructor && isRecord(constructor))
    return simple(
      `{ ${fields.map(({ text }, index) => `${constructor.labels![index]!.name} = ${text}`).join('; ')} }`,
    );
  return simple(nameOf(symbol) + (fields.length > 0 ? `(${fields.map(({ text }) => text).join(', ')})` : ''));
}

function nameOf(symbol: TreeSymbol): string {
  if (symbol === TAGGED) return 'Tag';
  const name = constructorOf(symbol)?.name ?? (meaningOf(symbol).kind === 'lazy' ? 'Lazy' : '');
  return name === 'true' ? 'True' : name === 'false' ? 'False' : name === '()' ? 'Unit' : name;
}

function either(texts: readonly Text[]): Text {
  return texts.length === 1
    ? texts[0]!
    : { text: texts.map((each) => tight(each, 0)).join(' | '), tightness: 0 };
}

function shorter(one: Text, other: Text): Text {
  return other.text.length < one.text.length ? other : one;
}

function tight({ text, tightness }: Text, needed: number): string {
  return tightness < needed ? `(${text})` : text;
}

function simple(text: string): Text {
  return { text, tightness: 3 };
}
