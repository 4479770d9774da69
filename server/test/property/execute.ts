// Runs code so that whatever is measured is a fair test of a bound, however the run ends.
import { TRUE } from '../../src/core/data-types.ts';
import type { Expr, Pattern, Primitive } from '../../src/core/language.ts';
import type { Metric } from '../../src/core/metric.ts';
import { measureCall } from '../../src/eval/machine.ts';
import type { Meter } from '../../src/eval/meter.ts';
import { type Closure, type Computation, UNIT_VALUE, type Value } from '../../src/eval/value.ts';
import { mapChildren } from '../../src/core/rebuild.ts';

export const FUEL = 3000;

export interface Execution {
  readonly outcome: 'value' | 'exception' | 'out-of-fuel' | 'near-overflow';
  readonly value?: Value;
  /** Of a run that was cut short, what it had cost by then: the whole run costs no less. */
  readonly cost: number;
}

export function execute(callee: Value, args: readonly Value[], metric: Metric): Execution {
  // The machine tells no cost when fuel runs out, so a first call gets hold of its meter.
  let meter: Meter | undefined;
  const run: Computation = (_, given) => {
    meter = given;
    meter.calls = 0;
    return callee;
  };
  const entry = { kind: 'compute', run, slot: 0, next: { kind: 'return', slot: 0 } } as const;
  const probe: Closure = {
    kind: 'closure',
    routine: { arity: 1, template: [UNIT_VALUE], captureSlots: [], entry },
    captured: [],
    applied: [],
  };
  const result = measureCall(probe, [UNIT_VALUE, ...args], { fuel: FUEL, metric });
  const isNearOverflow = result.outcome === 'exception' && result.exception === LARGEST;
  return { ...result, outcome: isNearOverflow ? 'near-overflow' : result.outcome, cost: meter![metric] };
}

/** No product of two such integers overflows, and no generated shift. */
const LARGEST = 2n ** 30n;
const GROWING: readonly Primitive[] = ['+', '-', '*', 'lsl', 'lsr', 'succ', 'pred'];

/** Bounds do not model overflow. This code raises before one can happen, and costs the same until then. */
export function withOverflowChecks(expr: Expr): Expr {
  const inner = mapChildren(expr, withOverflowChecks, (pattern) => pattern);
  return inner.kind === 'primitive' && GROWING.includes(inner.name) ? checked(inner) : inner;
}

function checked(operation: Expr): Expr {
  const { span } = operation;
  const binder = { name: 'result', span };
  const result: Expr = { kind: 'local', binder, span };
  const largest: Expr = { kind: 'literal', literal: { type: 'int', value: LARGEST }, span };
  const primitive = (name: Primitive, ...args: Expr[]): Expr => ({
    kind: 'primitive',
    name,
    arguments: args,
    keyword: span,
    span,
  });
  const yes: Pattern = { kind: 'construct', constructor: TRUE, fields: [], span };
  const cases = [
    { pattern: yes, body: result },
    { pattern: { kind: 'any', span }, body: { kind: 'raise', exception: largest, span } },
  ] as const;
  const scrutinee = primitive('<=', primitive('abs', result), largest);
  return {
    kind: 'let',
    binder,
    value: operation,
    span,
    body: { kind: 'match', scrutinee, cases, written: 'if', keyword: span, span },
  };
}
