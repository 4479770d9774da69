// The two questions that Aiken and Murphy's inference answers: what a function gives, and what its primitives get.
import { shapeIn, unknown, type Outcome } from '../shapes/engine/state.ts';
import { isEmpty, union } from '../shapes/trees/operations.ts';
import { EVERYTHING, SORT, sortsOf, type Shape } from '../shapes/trees/shape.ts';
import { withSomeEffort } from './effort.ts';
import { shortcutsFor } from './milestones.ts';
import type { FlDefinition, Program } from './program.ts';
import { then } from './rules/paths.ts';
import { Rewriting } from './rules/rewriting.ts';
import { namesIn, type Name } from './syntax/tree.ts';
import { OMEGA, type Type } from './types/basic.ts';

export interface Inferred extends Type {
  /** The work ran out, so the type is Ω: the rule TERM. */
  readonly isUnknown: boolean;
}

/** The history function for the labels of one definition. Only a combining form has a second argument. */
export type Arguments = (label: Name, position: 1 | 2) => Shape;

/** The type of `name:x` for an `x` of this shape, or without one that of `name` itself. */
export function inferResult(program: Program, definition: FlDefinition, given?: Shape): Inferred {
  const shortcuts = shortcutsFor(program, definition);
  const inferred = withSomeEffort((effort) => {
    const rewriting = new Rewriting(program, effort, { shortcuts });
    const own = rewriting.valueOf(definition, undefined);
    if (!given) return typeOf(own);
    return typeOf(
      then(own, (callee, state) => (isEmpty(given) ? [] : rewriting.apply(callee, unknown(given), state))),
    );
  });
  return { ...(inferred ?? OMEGA), isUnknown: !inferred };
}

/** A function's result on any argument, or the type of a definition that is no function. */
export function inferInGeneral(
  program: Program,
  definition: FlDefinition,
): Inferred & { readonly isValue: boolean } {
  const own = inferResult(program, definition);
  if (!(sortsOf(own.values) & SORT.function)) return { ...own, isValue: true };
  return { ...inferResult(program, definition, EVERYTHING), isValue: false };
}

/** They hold wherever the definition is used. */
export function inferArguments(program: Program, definition: FlDefinition): Arguments {
  const labels = new Set(namesIn(definition.body!));
  const histories = withSomeEffort((effort) => {
    const rewriting = new Rewriting(program, effort, { labels });
    rewriting.useInAnyContext(definition);
    return rewriting.histories;
  });
  return (label, position) => histories?.[position - 1]!.of(label) ?? EVERYTHING;
}

function typeOf(outcomes: readonly Outcome[]): Type {
  const shapeOf = (some: Outcome[]): Shape => union(...some.map(({ value, state }) => shapeIn(value, state)));
  return {
    values: shapeOf(outcomes.filter(({ raises }) => !raises)),
    raised: shapeOf(outcomes.filter(({ raises }) => raises)),
  };
}
