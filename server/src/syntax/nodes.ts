import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import type { Link } from './precedence.ts';
import type * as Surface from './surface.ts';

/** The operations on Ohm's nodes, and what each gives. */
export interface Readings {
  item: Surface.Item;
  bindings: Surface.Bindings;
  binding: Surface.Binding;
  expression: Surface.Expression;
  expressionLink: Link<Surface.Expression>;
  cases: Surface.Case[];
  pattern: Surface.Pattern;
  patternLink: Link<Surface.Pattern>;
  typeExpression: Surface.TypeExpression;
  typeDefinition: Surface.TypeDefinition;
  typeParameters: string[];
  typeBody: Surface.TypeDefinition['body'];
  constructorDefinition: Surface.ConstructorDefinition;
  identifier: Surface.Name;
  constant: Surface.Constant;
  attribute: Surface.Attribute;
}

/** For each operation, an action for each rule. Ohm passes through rules that have one child and no action. */
export type Actions<Operation extends keyof Readings> = {
  readonly [Each in Operation]: Record<string, (this: Node, ...children: Node[]) => Readings[Each]>;
};

/** Ohm's operations are untyped; this is the one place that trusts them to match `Readings`. */
export function read<Operation extends keyof Readings>(
  operation: Operation,
  node: Node,
): Readings[Operation] {
  return (node as unknown as Record<Operation, () => Readings[Operation]>)[operation]();
}

/** Reads `x*` or `x+`. */
export function readAll<Operation extends keyof Readings>(
  operation: Operation,
  iteration: Node,
): Readings[Operation][] {
  return iteration.children.map((node) => read(operation, node));
}

/** Reads `x?`. */
export function readOptional<Operation extends keyof Readings>(
  operation: Operation,
  option: Node,
): Readings[Operation] | undefined {
  return option.numChildren === 0 ? undefined : read(operation, option.child(0));
}

export function spanOf(first: Node, last: Node = first): Span {
  return { start: first.source.startIdx, end: last.source.endIdx };
}

export function nameOf(node: Node): Surface.Name {
  return { name: node.sourceString, span: spanOf(node) };
}
