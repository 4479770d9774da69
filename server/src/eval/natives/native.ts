import type { Meter } from '../meter.ts';
import { type Closure, type Computation, UNIT_VALUE, type Value } from '../value.ts';

export type Natives = Readonly<Record<string, Value>>;

/** A function whose body costs nothing. Its arguments are the first slots of the frame. */
export function nativeOfArity(arity: number, run: Computation): Closure {
  const routine = {
    arity,
    template: new Array<Value>(arity).fill(UNIT_VALUE),
    captureSlots: [],
    entry: { kind: 'compute', run, slot: 0, next: { kind: 'return', slot: 0 } },
    isInline: true,
  } as const;
  return { kind: 'closure', routine, captured: [], applied: [] };
}

export function unary(run: (a: Value, meter: Meter) => Value): Closure {
  return nativeOfArity(1, ([a], meter) => run(a as Value, meter));
}

export function binary(run: (a: Value, b: Value, meter: Meter) => Value): Closure {
  return nativeOfArity(2, ([a, b], meter) => run(a as Value, b as Value, meter));
}

export function ternary(run: (a: Value, b: Value, c: Value, meter: Meter) => Value): Closure {
  return nativeOfArity(3, ([a, b, c], meter) => run(a as Value, b as Value, c as Value, meter));
}

/** One entry for each of the names. */
export function each(names: string, make: (name: string) => Value): Natives {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, make(name)]));
}
