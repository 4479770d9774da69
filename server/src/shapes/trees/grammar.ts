// Makes shapes from grammars: drops what derives no tree, merges equal nonterminals, and shares equal shapes.
import { componentsOf } from '../../core/components.ts';
import { ALL_SORTS, EVERYTHING, freshId, NOTHING, type Shape, type TreeSymbol } from './shape.ts';

/** A nonterminal that is still being written. */
export class Draft {
  readonly cases = new Map<TreeSymbol, (Draft | Shape)[][]>();
  others = 0;
}

type Part = Draft | Shape;
type Cases<Of> = ReadonlyMap<TreeSymbol, readonly (readonly Of[])[]>;

const known = new Map<string, Shape>();
const caches: Map<string, unknown>[] = [known];
const MOST_CACHED = 50_000;

/** A table of results by the ids of shapes. */
export function cache<Result>(): Map<string, Result> {
  const made = new Map<string, Result>();
  caches.push(made);
  return made;
}

/** Sharing only saves work, so the tables may be emptied between analyses. */
export function trimCaches(): void {
  if (caches.reduce((sum, { size }) => sum + size, 0) > MOST_CACHED) for (const each of caches) each.clear();
}

/** The shape with these productions, whose parts are finished. */
export function shapeOf(written: Cases<Shape>, others: number): Shape {
  const cases = new Map<TreeSymbol, Shape[][]>();
  let size = 1;
  for (const [symbol, all] of [...written].sort(([a], [b]) => a.id - b.id)) {
    const products = [
      ...new Map(
        all.filter((each) => !each.includes(NOTHING)).map((each) => [idsOf(each), [...each]]),
      ).values(),
    ];
    if (isImplied(symbol, products, others)) continue;
    cases.set(symbol, products);
    for (const part of products.flat()) size += part.size;
  }
  if (cases.size === 0 && (others === 0 || others === ALL_SORTS)) return others === 0 ? NOTHING : EVERYTHING;
  const key = keyOf(cases, others, ({ id }) => id);
  if (!known.has(key)) known.set(key, { id: freshId(), cases, others, size });
  return known.get(key)!;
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
  const whole = keys.join('\n');
  const isNew = !known.has(`0 of ${whole}`);
  const shapes = keys.map((_, rank) => {
    const key = `${rank} of ${whole}`;
    if (isNew) known.set(key, { id: freshId(), cases: new Map(), others: 0, size: Infinity });
    return known.get(key)!;
  });
  for (const draft of component) done.set(draft, shapes[classes.get(draft)!]!);
  if (!isNew) return;
  for (const draft of component) {
    const shape = done.get(draft)!;
    const cases = mapCases(draft.cases, (part) => outside(part)!);
    for (const [symbol, products] of cases)
      cases.set(symbol, [...new Map(products.map((each) => [idsOf(each), each])).values()]);
    Object.assign(shape, { cases, others: draft.others });
    // So that the cycle, unrolled once, is the cycle itself.
    known.set(
      keyOf(cases, draft.others, ({ id }) => id),
      shape,
    );
  }
}

function isImplied(symbol: TreeSymbol, products: readonly (readonly Shape[])[], others: number): boolean {
  if (!(others & symbol.sort)) return products.length === 0;
  return products.some((product) => product.every((part) => part === EVERYTHING));
}

function keyOf<Of>(cases: Cases<Of>, others: number, nameOf: (part: Of) => number | string): string {
  const lines = [...cases].map(
    ([symbol, products]) =>
      `${symbol.id}(${[...new Set(products.map((product) => product.map(nameOf).join() || '.'))].sort().join('|')})`,
  );
  return `${others} ${lines.sort().join('')}`;
}

function idsOf(product: readonly Shape[]): string {
  return product.map(({ id }) => id).join();
}

function partsOf({ cases }: Draft): Part[] {
  return [...cases.values()].flat(2);
}

function mapCases(cases: Cases<Part>, change: (part: Part) => Shape): Map<TreeSymbol, Shape[][]> {
  return new Map(
    [...cases].map(([symbol, products]) => [symbol, products.map((product) => product.map(change))]),
  );
}
