import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import type { Metric } from '../../src/core/metric.ts';
import {
  evaluate,
  evaluateGroup,
  type Globals,
  measureCall,
  type Measurement,
} from '../../src/eval/machine.ts';
import type { Value } from '../../src/eval/value.ts';
import { compile } from '../support/compile.ts';

export const LIMITS = { fuel: 2_000_000 };

export interface Loaded {
  readonly globals: Globals;
  readonly expressions: readonly Expr[];
}

/** Evaluates the definitions, and compiles the expressions in their scope. */
export function load(source: string, expressions: readonly string[], dialect: 'ml' | 'atm' = 'ml'): Loaded {
  const items = compile([source, ...expressions.map((text) => `let it = ${text}`)].join('\n'), dialect);
  const asked = items.splice(items.length - expressions.length);
  const values = new Map<string, Value>();
  const globals: Globals = (name) => values.get(name);
  for (const { group } of items) {
    const result = evaluateGroup(group, globals, LIMITS);
    assert.equal(result.outcome, 'value');
    group.definitions.forEach(({ binder }, index) => values.set(binder.name, result.values[index] as Value));
  }
  return { globals, expressions: asked.flatMap(({ group }) => group.definitions.map(({ value }) => value)) };
}

/** Computes the callee and the arguments first, uncounted. */
export function measure(
  call: Expr | undefined,
  globals: Globals,
  metric: Metric,
  fuel = LIMITS.fuel,
): Measurement {
  assert.equal(call?.kind, 'apply');
  const [callee, ...args] = [call.callee, ...call.arguments].map((expr) => {
    const result = evaluate(expr, globals, LIMITS);
    assert.equal(result.outcome, 'value');
    return result.value;
  });
  return measureCall(callee as Value, args, { metric, fuel });
}
