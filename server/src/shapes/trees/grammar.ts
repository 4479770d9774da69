// Makes shapes from grammars: drops what derives no tree, merges equal nonterminals, and shares equal shapes.
import { componentsOf } from '../../core/components.ts';
import { Memo } from './memo.ts';
import {
  ALL_SORTS,
  EVERYTHING,
  makeShape,
  NOTHING,
  type Product,
  type Shape,
  type TreeSymbol,
} from './shape.ts';

/** A nonterminal that is still being written. */
export class Draft {
  readonly cases = new Map<TreeSymbol, (Draft | Shape)[][]>();
  others = 0;
}

type Part = Draft | Shape;
type Cases<Of> = ReadonlyMap<TreeSymbol, readonly (readonly Of[])[]>;

const MOST_CACHED = 10_000;
const caches: Memo<unknown>[] = [];
/** By the text of their productions. */
const known = cache<Shape>();
/** Those with one production, which most are, by its symbol and fields. */
const single = cache<Shape>();

/** A table of results, by shapes and symbols. */
export function cache<Result>(): Memo<Result> {
  const made = new Memo<Result>();
  caches.push(made);
  return made;
}

/** Sharing only saves work, so the tables may be emptied between analyses. */
export function trimCaches(): void {
  if (Memo.made <= MOST_CACHED) return;
  for (const each of caches) each.clear();
  Memo.made = 0;
}

/** The shape with these productions, whose parts are finished. */
export function shapeOf(written: Cases<Shape>, others: number): Shape {
  const cases = new Map<TreeSymbol, readonly Product[]>();
  let size = 1;
  const symbols = [...written.keys()];
  if (symbols.length > 1) symbols.sort((a, b) => a.id - b.id);
  for (const symbol of symbols) {
    const products = distinct(written.get(symbol)!.filter((each) => !each.includes(NOTHING)));
    if (isImplied(symbol, products, others)) continue;
    cases.set(symbol, products);
    for (const product of products) for (const part of product) size += part.size;
  }
  if (cases.size === 0 && (others === 0 || others === ALL_SORTS)) return others === 0 ? NOTHING : EVERYTHING;
  return (placeOf(cases, others).result ??= makeShape(cases, others, size));
}

/** The same for one production. */
export function shapeUnder(symbol: TreeSymbol, fields: Product): Shape {
  const place = singlePlaceOf(symbol, fields);
  if (place.result) return place.result;
  if (fields.includes(NOTHING)) return NOTHING;
  const size = fields.reduce((sum, field) => sum + field.size, 1);
  return (place.result = makeShape(new Map<TreeSymbol, Product[]>().set(symbol, [fields.slice()]), 0, size));
}

function placeOf(cases: Cases<Shape>, others: number): Memo<Shape> {
  if (others === 0 && cases.size === 1)
    for (const [symbol, products] of cases)
      if (products.length === 1) return singlePlaceOf(symbol, products[0]!);
  return known.under(keyOf(cases, others, idOf));
}

function singlePlaceOf(symbol: TreeSymbol, fields: Product): Memo<Shape> {
  let place = single.under(symbol);
  for (let index = 0; index < fields.length; index++) place = place.under(fields[index]!);
  return place;
}

/** The least solution of the grammar that starts here. */
export function finish(root: Draft): Shape {
  const drafts = new Set([root]);
  for (const draft of drafts) for (const part of partsOf(draft)) if (part instanceof Draft) drafts.add(part);
  trim([...drafts]);
  const done = new Map<Draft, Shape>();
  const finished = (part: Part): Shape => (part instanceof Draft ? done.get(part)! : part);
  for (const component of componentsOf([root], (draft) =>
    partsOf(draft).filter((part) => part instanceof Draft),
  )) {
    const [first] = component as [Draft];
    if (component.length > 1 || partsOf(first).includes(first)) finishCycle(component, done);
    else done.set(first, shapeOf(mapCases(first.cases, finished), first.others));
  }
  return done.get(root)!;
}

function trim(drafts: readonly Draft[]): void {
  const inhabited = new Set<Draft>();
  const isInhabited = (part: Part): boolean =>
    part instanceof Draft ? inhabited.has(part) : part !== NOTHING;
  const derivesTree = ({ cases, others }: Draft): boolean =>
    others !== 0 ||
    [...cases.values()].some((products) => products.some((product) => product.every(isInhabited)));
  for (let before = -1; before < inhabited.size;) {
    before = inhabited.size;
    for (const draft of drafts.toReversed())
      if (!inhabited.has(draft) && derivesTree(draft)) inhabited.add(draft);
  }
  for (const { cases } of drafts)
    for (const [symbol, products] of cases)
      cases.set(
        symbol,
        products.filter((product) => product.every(isInhabited)),
      );
}

function finishCycle(component: readonly Draft[], done: Map<Draft, Shape>): void {
  for (const { cases, others } of component)
    for (const [symbol, products] of cases)
      if (products.length === 0 && !(others & symbol.sort)) cases.delete(symbol);
  const outside = (part: Part): Shape | undefined => (part instanceof Draft ? done.get(part) : part);
  // Nonterminals stay in one class until their productions tell them apart. A class is named by its rank, which
  // does not depend on where the cycle was entered.
  let classes = new Map<Part, number>(component.map((draft) => [draft, 0]));
  let keys: string[];
  for (let count = 0; ; count = keys.length) {
    const own = component.map(
      (draft) =>
        `${classes.get(draft)}:${keyOf(draft.cases, draft.others, (part) => outside(part)?.id ?? `#${classes.get(part)}`)}`,
    );
    keys = [...new Set(own)].sort();
    const ranks = new Map(keys.map((key, rank) => [key, rank]));
    classes = new Map(component.map((draft, index) => [draft, ranks.get(own[index]!)!]));
    if (keys.length === count) break;
  }
  const cycle = known.under(keys.join('\n'));
  const isNew = !cycle.under(0).result;
  const shapes = keys.map((_, rank) => (cycle.under(rank).result ??= makeShape(new Map(), 0, Infinity)));
  for (const draft of component) done.set(draft, shapes[classes.get(draft)!]!);
  if (!isNew) return;
  for (const draft of component) {
    const shape = done.get(draft)!;
    const cases = mapCases(draft.cases, (part) => outside(part)!);
    for (const [symbol, products] of cases) cases.set(symbol, distinct(products));
    Object.assign(shape, makeShape(cases, draft.others, Infinity, shape.id));
    // So that the cycle, unrolled once, is the cycle itself.
    placeOf(cases, draft.others).result = shape;
  }
}

function isImplied(symbol: TreeSymbol, products: readonly (readonly Shape[])[], others: number): boolean {
  if (!(others & symbol.sort)) return products.length === 0;
  return products.some((product) => product.every((part) => part === EVERYTHING));
}

function keyOf<Of>(cases: Cases<Of>, others: number, nameOf: (part: Of) => number | string): string {
  const lines: string[] = [];
  cases.forEach((products, symbol) => {
    const texts = products.map((product) => textOf(product, nameOf));
    lines.push(`${symbol.id}(${texts.length > 1 ? [...new Set(texts)].sort().join('|') : (texts[0] ?? '')})`);
  });
  return `${others} ${lines.length === 1 ? lines[0] : lines.sort().join('')}`;
}

function textOf<Of>(product: readonly Of[], nameOf: (part: Of) => number | string): string {
  let text = '.';
  for (const part of product) text += `${nameOf(part)},`;
  return text;
}

function idOf({ id }: Shape): number {
  return id;
}

function distinct(products: readonly Product[]): readonly Product[] {
  if (products.length < 2) return products;
  return [...new Map(products.map((each) => [textOf(each, idOf), each])).values()];
}

function partsOf({ cases }: Draft): Part[] {
  const parts: Part[] = [];
  for (const products of cases.values()) for (const product of products) parts.push(...product);
  return parts;
}

function mapCases(cases: Cases<Part>, change: (part: Part) => Shape): Map<TreeSymbol, readonly Product[]> {
  return new Map(
    [...cases].map(([symbol, products]) => [symbol, products.map((product) => product.map(change))]),
  );
}
