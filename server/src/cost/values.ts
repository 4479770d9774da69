// What a top-level definition stands for in later code.
import { positivePart, substitute } from '../algebra/functions.ts';
import type { Attribute, Definition } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import type { Problem } from '../text/problem.ts';
import { fault, readDeclaration } from './attributes.ts';
import { Symbols } from './describe/symbols.ts';
import { closureOf, trustedNode, withRecursive } from './paths/code.ts';
import type { CodeHead, Global, Instance, Owner, Trust } from './paths/code.ts';
import { Evaluator, systemOf } from './paths/evaluator.ts';
import { lookUp } from './paths/patterns.ts';
import { outermost } from './paths/position.ts';
import type { Outcome } from './paths/state.ts';
import { TUPLE } from './sizes/head.ts';
import { measure } from './sizes/measure.ts';
import { freshVariables } from './sizes/quantity.ts';
import { tuple } from './sizes/shape.ts';
import { ANYTHING, node } from './sizes/sized.ts';
import type { Sized } from './sizes/sized.ts';
import type { Subject } from './subjects.ts';

/** What its attributes declare of a definition's cost, and what is wrong with them. */
export function trustIn(
  { binder, attributes }: Definition,
  subject: Subject,
): { trust?: Trust; problems: Problem[] } {
  if (attributes.length === 0) return { problems: [] };
  const note = attributes.find(({ name }) => name === 'atmost.note')?.payload;
  const declared = attributes
    .filter(({ name }) => name === 'atmost.assume')
    .map((each) => declaredCost(each, binder.name, subject));
  const costAt = declared.findLast((each) => typeof each === 'function');
  const arity = subject.parameters.length;
  const trust = arity > 0 && (costAt ?? note) ? { name: binder.name, arity, note, costAt } : undefined;
  return { trust, problems: declared.filter((each) => typeof each !== 'function') };
}

/** The same definition, which a bound that rests on it will call by this name. */
export function knownAs<Callee extends Global>(name: string, summary: Callee): Callee {
  let known: Sized | Instance | undefined;
  const renamed = (value: Sized | Instance): Sized | Instance => {
    const head = value.kind === 'node' && value.head.kind === 'code' ? (value.head as CodeHead) : undefined;
    return value.kind === 'node' && head?.role === 'trusted' && value.fields.length === 1
      ? trustedNode({ ...head.trust, name }, value.fields)
      : value;
  };
  return name === summary.name ? summary : { ...summary, value: () => (known ??= renamed(summary.value())) };
}

/** The value itself where it is a constant, as a function is; or else the system that computes it. */
export function valueOf(
  { binder, value }: Definition,
  owner: Owner,
  metric: Metric,
  trust: Trust | undefined,
): Sized | Instance {
  const trusted = (real: Sized): Sized => (trust ? trustedNode(trust, [real]) : real);
  if (owner.group.recursive)
    return trusted(lookUp(withRecursive(owner.group.definitions, owner, undefined), binder));
  if (value.kind === 'fun') return trusted(closureOf(value, owner, undefined));
  let outcomes: Outcome[] = [];
  const evaluator = new Evaluator({ metric, owner, allowance: owner.allowance, way: 'summaries' });
  const instance = systemOf(evaluator, tuple([]), (_, state) => {
    const computed = evaluator.evaluate(value, outermost(owner, undefined, 'outermost', true), state);
    return (outcomes = computed.map((each) => ({ ...each, value: trusted(each.value) })));
  });
  const isConstant =
    outcomes.length === 1 && instance?.system.paths[0]!.results!.every((size) => size.constant);
  return isConstant && hasNoVariables(outcomes[0]!.value)
    ? outcomes[0]!.value
    : (instance ?? trusted(ANYTHING));
}

function hasNoVariables(value: Sized, seen = new Set<Sized>()): boolean {
  if (value.kind !== 'node')
    return value.kind === 'unknown' || (value.kind !== 'some' && value.amount.constant !== undefined);
  return seen.has(value) || (seen.add(value) && value.fields.every((field) => hasNoVariables(field, seen)));
}

function declaredCost(
  attribute: Attribute,
  name: string,
  { inputs, input, parameters }: Subject,
): NonNullable<Trust['costAt']> | Problem {
  if (parameters.length === 0)
    return fault(
      attribute,
      `Only a function's cost can be taken on trust, and \`${name}\` takes no arguments.`,
    );
  const variables = freshVariables(input);
  const declaration = readDeclaration(attribute, name, new Symbols(inputs, input, variables));
  if ('code' in declaration) return declaration;
  return (args) => {
    const sizes = measure(node(TUPLE, args), input);
    const values = new Map(variables.map((variable, i) => [variable, sizes[i]!]));
    return positivePart(substitute(declaration.formula, values));
  };
}
