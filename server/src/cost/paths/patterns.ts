// Matching splits a path: each way on gets the facts that the test has established.
import { Poly } from '../../algebra/poly.ts';
import type { Binder, Pattern } from '../../core/language.ts';
import { areAkin, constructorHead, TUPLE } from '../sizes/head.ts';
import type { Head } from '../sizes/head.ts';
import { ANYTHING, node } from '../sizes/sized.ts';
import type { Node, Sized, Some } from '../sizes/sized.ts';
import { headsOf, unfold } from '../sizes/unfold.ts';
import type { State } from './state.ts';

export type Environment =
  { readonly binder: Binder; readonly value: Sized; readonly outer: Environment } | undefined;

export interface Matching {
  readonly matched: readonly { readonly state: State; readonly environment: Environment }[];
  readonly failed: readonly State[];
}

export interface Inspected {
  readonly state: State;
  readonly node: Node;
}

export function bind(outer: Environment, binder: Binder, value: Sized): Environment {
  return { binder, value, outer };
}

export function lookUp(environment: Environment, binder: Binder): Sized {
  for (let scope = environment; scope; scope = scope.outer) if (scope.binder === binder) return scope.value;
  throw new Error(`${binder.name} is not in scope`);
}

export function match(pattern: Pattern, value: Sized, state: State, environment: Environment): Matching {
  switch (pattern.kind) {
    case 'any':
      return { matched: [{ state, environment }], failed: [] };
    case 'annotated':
      return match(pattern.pattern, value, state, environment);
    case 'bind':
      return match(pattern.pattern, value, state, bind(environment, pattern.binder, value));
    case 'literal': {
      const { literal } = pattern;
      const isTracked = literal.type === 'int' && value.kind === 'value';
      const [equal, unequal] = isTracked
        ? testZero(value.amount.minus(Poly.of(literal.value)), state)
        : [state, state];
      return { matched: equal ? [{ state: equal, environment }] : [], failed: unequal ? [unequal] : [] };
    }
    case 'or': {
      const left = match(pattern.left, value, state, environment);
      const right = left.failed.map((failure) => match(pattern.right, value, failure, environment));
      const matched = [...left.matched];
      for (const each of right.flatMap((tried) => tried.matched)) {
        if (!matched.some((other) => other.state === each.state && other.environment === each.environment))
          matched.push(each);
      }
      return { matched, failed: right.flatMap((each) => each.failed) };
    }
    case 'tuple':
      return matchFields(pattern.parts, inspect(value, TUPLE, pattern.parts.length, state), environment);
    case 'construct': {
      const head = constructorHead(pattern.constructor);
      return matchFields(pattern.fields, inspect(value, head, pattern.fields.length, state), environment);
    }
  }
}

/** The path on which the polynomial is zero, and the one on which it is not. */
export function testZero(difference: Poly, state: State): [State | undefined, State | undefined] {
  const alternatives = [[difference.minus(1)], [difference.negated().minus(1)]];
  return [
    state.guarded(difference, difference.negated()),
    state.choosing({ alternatives, nonZero: difference }),
  ];
}

/** The path on which the value has this head, and the one on which it has another. */
export function inspect(
  given: Sized,
  head: Head,
  arity: number,
  state: State,
): [Inspected | undefined, State | undefined] {
  const value = isOfOtherType(given, head, arity) ? ANYTHING : given;
  const refinement = value.kind === 'some' ? state.refinementOf(value) : undefined;
  const known = refinement && 'kind' in refinement ? refinement : value;
  if (known.kind === 'node') {
    return known.head.key === head.key ? [{ state, node: known }, undefined] : [undefined, state];
  }
  if (value.kind !== 'some') {
    const part = value.kind === 'unknown' ? value : ANYTHING;
    const isOnly =
      head.kind !== 'constructor' ||
      (head.constructor.data.constructors.length === 1 && !head.constructor.data.open);
    return [{ state, node: node(head, new Array<Sized>(arity).fill(part)) }, isOnly ? undefined : state];
  }
  const possible = headsBut(value, refinement as readonly Head[] | undefined);
  const others = possible.filter((each) => each.key !== head.key);
  if (others.length === possible.length) return [undefined, state];
  return [refine(value, head, state), narrow(value, others, state)];
}

/** Such a value says nothing of which way a test goes. A library's result of no known type is one: it stands as a function. */
function isOfOtherType(value: Sized, head: Head, arity: number): boolean {
  if (value.kind === 'node')
    return !areAkin(value.head, head) || (head === TUPLE && value.fields.length !== arity);
  if (value.kind !== 'some') return false;
  const { shape } = value;
  if (shape.kind === 'variant') return !areAkin(shape.cases[0]!.head, head);
  return head.kind !== 'constructor' || head.constructor.data !== shape.member;
}

/** Every way that a value can be taken apart. */
export function everyCase(value: Some, state: State): Inspected[] {
  const known = state.refinementOf(value);
  if (known && 'kind' in known) return [{ state, node: known }];
  return headsBut(value, known).flatMap((head) => refine(value, head, state) ?? []);
}

function headsBut(value: Some, excluded: readonly Head[] | undefined): readonly Head[] {
  if (!excluded) return headsOf(value);
  const keys = new Set(excluded.map(({ key }) => key));
  return headsOf(value).filter(({ key }) => !keys.has(key));
}

function refine(value: Some, head: Head, state: State): Inspected | undefined {
  const { node: found, facts } = unfold(value, head);
  const next = state.given(facts)?.with({ refined: [value, found] });
  return next && { state: next, node: found };
}

function narrow(value: Some, heads: readonly Head[], state: State): State | undefined {
  const [first] = heads;
  if (!first || heads.length === 1) return first && refine(value, first, state)?.state;
  const { shape } = value;
  const isLeaf = ({ key }: Head): boolean =>
    shape.kind === 'recursive' && !shape.family.cases.find(({ head }) => head.key === key)!.counter;
  // Whichever leaf it is, it has no inner nodes.
  const facts = heads.every(isLeaf) ? unfold(value, first).facts.filter(({ use }) => use === 'guard') : [];
  const excluded = headsBut(value, heads);
  return state.given(facts)?.with({ refined: [value, excluded] });
}

function matchFields(
  patterns: readonly Pattern[],
  [found, other]: [Inspected | undefined, State | undefined],
  environment: Environment,
): Matching {
  const failed = other ? [other] : [];
  if (!found) return { matched: [], failed };
  let matched: Matching['matched'] = [{ state: found.state, environment }];
  for (let i = 0; i < patterns.length; i++) {
    const further: Matching['matched'][number][] = [];
    for (const each of matched) {
      const inner = match(patterns[i]!, found.node.fields[i] ?? ANYTHING, each.state, each.environment);
      for (const state of inner.failed) failed.push(state);
      for (const way of inner.matched) further.push(way);
    }
    matched = further;
  }
  return { matched, failed: failed.length > 1 ? [...new Set(failed)] : failed };
}
