// What is left to test, when a pattern meets a partly known value.
import { mayCoincide } from '../core/exceptions.ts';
import type { Binder, Case, Literal, Pattern } from '../core/language.ts';
import { patternBinders } from '../core/traverse.ts';
import { matchesAll } from '../core/views.ts';
import { constructorOf, isOpaque, type Value } from './values.ts';

export interface Test {
  /** Of the value within the one that is matched. */
  readonly position: string;
  readonly value: Value;
  readonly pattern: Pattern;
}

interface Way {
  readonly tests: readonly Test[];
  readonly bindings: readonly (readonly [Binder, Value])[];
}

/** One way in which a case may be chosen. */
export interface Row extends Way {
  readonly chosen: Case;
}

const SURE: Way = { tests: [], bindings: [] };
const MOST_WAYS = 8;

/** In order, up to the first that is sure to be chosen. */
export function rowsOf(cases: readonly Case[], value: Value): Row[] {
  const rows: Row[] = [];
  for (const chosen of cases) {
    const ways = waysOf(chosen.pattern, value, '');
    // A guard is tried once, however many sides of an or-pattern match.
    const isSplit = ways.length <= (chosen.guard ? 1 : MOST_WAYS);
    const whole: Way = { tests: [{ position: '', value, pattern: chosen.pattern }], bindings: [] };
    for (const way of isSplit ? ways : [whole]) {
      rows.push({ ...way, chosen });
      if (way.tests.length === 0 && !chosen.guard) return rows;
    }
  }
  return rows;
}

function waysOf(pattern: Pattern, value: Value, position: string): readonly Way[] {
  if (pattern.kind === 'any') return [SURE];
  if (pattern.kind === 'annotated') return waysOf(pattern.pattern, value, position);
  if (pattern.kind === 'bind') {
    const binding: Way = { tests: [], bindings: [[pattern.binder, value]] };
    return both([binding], waysOf(pattern.pattern, value, position));
  }
  if (isOpaque(value)) {
    const isIdle = matchesAll(pattern) && patternBinders(pattern).length === 0;
    return [isIdle ? SURE : { tests: [{ position, value, pattern }], bindings: [] }];
  }
  switch (pattern.kind) {
    case 'literal':
      return value.head.kind === 'literal' && areEqual(pattern.literal, value.head.literal) ? [SURE] : [];
    case 'tuple':
      return value.fields.length === pattern.parts.length
        ? inFields(pattern.parts, value, position)
        : [{ tests: [{ position, value, pattern }], bindings: [] }];
    case 'construct': {
      const known = constructorOf(value);
      if (known === pattern.constructor) return inFields(pattern.fields, value, position);
      const isOpen = !known || mayCoincide(known, pattern.constructor);
      return isOpen ? [{ tests: [{ position, value, pattern }], bindings: [] }] : [];
    }
    case 'or': {
      const left = waysOf(pattern.left, value, position);
      const isSettled = left.some(({ tests }) => tests.length === 0);
      return isSettled ? left : [...left, ...waysOf(pattern.right, value, position)];
    }
  }
}

function inFields(patterns: readonly Pattern[], { fields }: Value, position: string): readonly Way[] {
  return patterns.reduce<readonly Way[]>(
    (ways, pattern, index) => both(ways, waysOf(pattern, fields[index]!, `${position}.${index}`)),
    [SURE],
  );
}

/** Past the limit it only matters that there are too many. */
function both(ones: readonly Way[], others: readonly Way[]): Way[] {
  return ones
    .flatMap((one) =>
      others.map((other) => ({
        tests: [...one.tests, ...other.tests],
        bindings: [...one.bindings, ...other.bindings],
      })),
    )
    .slice(0, MOST_WAYS + 1);
}

function areEqual(written: Literal, known: Literal): boolean {
  return (written.type === 'int' ? BigInt.asIntN(63, written.value) : written.value) === known.value;
}
