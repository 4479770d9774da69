// A pattern splits a path into those on which it matches and those on which it does not.
import { isRecord, type Constructor } from '../../core/data-types.ts';
import { isExtension, mayRename, stampOf } from '../../core/exceptions.ts';
import type { Binder, Pattern } from '../../core/language.ts';
import { isUnseenConstructor, TAGS } from '../../core/tags.ts';
import {
  exclude,
  isNode,
  lookUp,
  narrow,
  takeApart,
  unknown,
  type State,
  type Value,
} from '../engine/state.ts';
import { atomSymbol } from '../trees/literals.ts';
import { union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING, symbolsOf, TooLarge, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { mayMatch, stampedBy } from './identity.ts';
import { anyUnder, constructorOf, constructorSymbol, familyOf, tupleSymbol } from './symbols.ts';

export type Environment =
  { readonly binder: Binder; readonly value: Value; readonly outer: Environment } | undefined;

export interface Path {
  readonly state: State;
  readonly environment: Environment;
}

export interface Split {
  readonly matched: Path[];
  readonly failed: State[];
}

export function bind(outer: Environment, binder: Binder, value: Value): Environment {
  return { binder, value, outer };
}

export function valueOf(environment: Environment, binder: Binder): Value {
  for (let link = environment; link; link = link.outer) if (link.binder === binder) return link.value;
  throw new Error(`${binder.name} is not bound.`);
}

/** `tags` is what a polymorphic variant can be. */
export function match(pattern: Pattern, value: Value, path: Path, tags: Shape = EVERYTHING): Split {
  switch (pattern.kind) {
    case 'any':
      return { matched: [path], failed: [] };
    case 'annotated':
      return match(pattern.pattern, value, path, tags);
    case 'bind': {
      const environment = bind(path.environment, pattern.binder, value);
      return match(pattern.pattern, value, { state: path.state, environment }, tags);
    }
    case 'literal':
      return matchUnder(literalSymbol(pattern.literal), EVERYTHING, [], value, path, tags);
    case 'tuple': {
      const symbol = tupleSymbol(pattern.parts.length);
      return matchUnder(symbol, anyUnder(symbol), pattern.parts, value, path, tags);
    }
    case 'construct': {
      const { constructor, fields } = pattern;
      if (isExtension(constructor))
        return matchExtension(meantBy(constructor, path), fields, value, path, tags);
      const family = constructor.data === TAGS ? tags : familyOf(constructor.data);
      const seen = holdsNamesake(value, constructor, path.state) ? unknown(EVERYTHING) : value;
      return matchUnder(constructorSymbol(constructor), family, fields, seen, path, tags);
    }
    case 'or': {
      const left = match(pattern.left, value, path, tags);
      const split: Split = { matched: left.matched, failed: [] };
      for (const state of left.failed)
        addTo(split, match(pattern.right, value, { state, environment: path.environment }, tags));
      return split;
    }
  }
}

/** Whether the value may be of another type that has the same names, for which we have mistaken it. */
function holdsNamesake(value: Value, constructor: Constructor, state: State): boolean {
  const known = lookUp(value, state);
  const { data } = constructor;
  return (isNode(known) ? [known.symbol] : symbolsOf(known)).some((symbol) => {
    const other = constructorOf(symbol);
    if (!other || other.data === data) return false;
    const names = other.data.open ? [other] : other.data.constructors;
    return isRecord(other) ? isRecord(constructor) : names.some(({ name }) => name === constructor.name);
  });
}

/** The constructor itself, unless it is a local exception that may be any evaluation's. */
export function meantBy(constructor: Constructor, { environment, state }: Path): Constructor {
  const stamp = stampOf(constructor);
  return stamp ? stampedBy(valueOf(environment, stamp), constructor, state) : constructor;
}

/** Two symbols may be one exception, and one symbol two. Such a match teaches nothing of the value. */
function matchExtension(
  constructor: Constructor,
  patterns: readonly Pattern[],
  value: Value,
  path: Path,
  tags: Shape,
): Split {
  const known = lookUp(value, path.state);
  const mayBeAny = !isNode(known) && known.others !== 0;
  const isUnsure =
    isUnseenConstructor(constructor) || (constructor.isLocal && (mayRename(constructor) || mayBeAny));
  const split = isUnsure
    ? { matched: [], failed: [path.state] }
    : matchUnder(constructorSymbol(constructor), EVERYTHING, patterns, value, path, tags);
  const mayAlsoMatch =
    isUnsure ||
    (mayBeAny && mayRename(constructor)) ||
    (isNode(known) ? [known.symbol] : symbolsOf(known)).some((symbol) => {
      const other = constructorOf(symbol);
      return other && mayMatch(constructor, other);
    });
  if (!mayAlsoMatch) return split;
  const parts = patterns.map(() => unknown(EVERYTHING));
  return { ...split, matched: split.matched.concat(matchAll(patterns, parts, path, tags).matched) };
}

/** `family` is what its type says of the value. */
function matchUnder(
  symbol: TreeSymbol,
  family: Shape,
  patterns: readonly Pattern[],
  value: Value,
  { state, environment }: Path,
  tags: Shape,
): Split {
  const split: Split = { matched: [], failed: [] };
  const typed = narrow(value, family, state);
  if (!typed) return split;
  for (const part of takeApart(value, symbol, typed.state))
    addTo(split, matchAll(patterns, part.fields, { state: part.state, environment }, tags));
  const other = exclude(value, symbol, typed.state);
  if (other) split.failed.push(other.state);
  return split;
}

export function literalSymbol(literal: Parameters<typeof atomSymbol>[0]): TreeSymbol {
  const { type, value } = literal;
  return atomSymbol({ type, value: typeof value === 'bigint' ? BigInt.asIntN(63, value) : value });
}

/** The tags that a pattern names. */
export function tagsIn(pattern: Pattern): Shape {
  switch (pattern.kind) {
    case 'any':
    case 'literal':
      return NOTHING;
    case 'annotated':
    case 'bind':
      return tagsIn(pattern.pattern);
    case 'or':
      return union(tagsIn(pattern.left), tagsIn(pattern.right));
    case 'tuple':
      return union(...pattern.parts.map(tagsIn));
    case 'construct': {
      const own =
        pattern.constructor.data === TAGS ? anyUnder(constructorSymbol(pattern.constructor)) : NOTHING;
      return union(own, ...pattern.fields.map(tagsIn));
    }
  }
}

function addTo(split: Split, { matched, failed }: Split): void {
  for (const path of matched) split.matched.push(path);
  for (const state of failed) split.failed.push(state);
}

/** Or-patterns multiply the paths. */
const MOST_PATHS = 256;

function matchAll(patterns: readonly Pattern[], values: readonly Value[], path: Path, tags: Shape): Split {
  let split: Split = { matched: [path], failed: [] };
  for (let index = 0; index < patterns.length; index++) {
    const { matched, failed } = split;
    if (matched.length === 1 && failed.length === 0) {
      split = match(patterns[index]!, values[index]!, matched[0]!, tags);
    } else {
      split = { matched: [], failed };
      for (const each of matched) addTo(split, match(patterns[index]!, values[index]!, each, tags));
    }
    if (split.matched.length + split.failed.length > MOST_PATHS) throw new TooLarge();
  }
  return split;
}
