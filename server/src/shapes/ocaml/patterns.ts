// A pattern splits a path into those on which it matches and those on which it does not.
import type { Binder, Pattern } from '../../core/language.ts';
import { isUnseenConstructor, TAGS } from '../../core/tags.ts';
import { exclude, narrow, takeApart, unknown, type State, type Value } from '../engine/state.ts';
import { atomSymbol } from '../trees/literals.ts';
import { union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING, TooLarge, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { anyUnder, constructorSymbol, familyOf, tupleSymbol } from './symbols.ts';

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
  const under = (symbol: TreeSymbol, family: Shape, fields: readonly Pattern[]): Split => {
    const typed = narrow(value, family, path.state);
    if (!typed) return { matched: [], failed: [] };
    const splits = takeApart(value, symbol, typed.state).map((part) =>
      matchAll(fields, part.fields, { ...path, state: part.state }, tags),
    );
    const other = exclude(value, symbol, typed.state);
    return together([...splits, { matched: [], failed: other ? [other.state] : [] }]);
  };
  switch (pattern.kind) {
    case 'any':
      return { matched: [path], failed: [] };
    case 'annotated':
      return match(pattern.pattern, value, path, tags);
    case 'bind':
      return match(
        pattern.pattern,
        value,
        { ...path, environment: bind(path.environment, pattern.binder, value) },
        tags,
      );
    case 'literal':
      return under(literalSymbol(pattern.literal), EVERYTHING, []);
    case 'tuple': {
      const symbol = tupleSymbol(pattern.parts.length);
      return under(symbol, anyUnder(symbol), pattern.parts);
    }
    case 'construct': {
      const { constructor, fields } = pattern;
      if (!isUnseenConstructor(constructor))
        return under(
          constructorSymbol(constructor),
          constructor.data === TAGS ? tags : familyOf(constructor.data),
          fields,
        );
      // A library's name may be another name for anything.
      const parts = fields.map(() => unknown(EVERYTHING));
      return { matched: matchAll(fields, parts, path, tags).matched, failed: [path.state] };
    }
    case 'or': {
      const left = match(pattern.left, value, path, tags);
      const right = together(
        left.failed.map((state) => match(pattern.right, value, { ...path, state }, tags)),
      );
      return { matched: [...left.matched, ...right.matched], failed: right.failed };
    }
  }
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

function together(splits: readonly Split[]): Split {
  return {
    matched: splits.flatMap(({ matched }) => matched),
    failed: splits.flatMap(({ failed }) => failed),
  };
}

/** Or-patterns multiply the paths. */
const MOST_PATHS = 256;

function matchAll(patterns: readonly Pattern[], values: readonly Value[], path: Path, tags: Shape): Split {
  let split: Split = { matched: [path], failed: [] };
  for (const [index, pattern] of patterns.entries()) {
    const next = split.matched.map((each) => match(pattern, values[index]!, each, tags));
    split = together([{ matched: [], failed: split.failed }, ...next]);
    if (split.matched.length + split.failed.length > MOST_PATHS) throw new TooLarge();
  }
  return split;
}
