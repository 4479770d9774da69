// Generalising, testing and filling static patterns.
import { BOOL } from '../core/data-types.ts';
import type { Known, Layout } from '../staging/instances.ts';
import type { Budget } from './budget.ts';
import { fold, type Step } from '../core/task.ts';
import { columnsOf, haveSameHead, type StaticPattern, type Value, type Values } from './values.ts';

export class Patterns {
  private readonly masks = new Map<Layout, Map<StaticPattern, StaticPattern>>();

  constructor(
    private readonly values: Values,
    private readonly budget: Budget,
  ) {}

  /** The most specific pattern that covers them all. Where they differ it has `other`. */
  common(all: readonly StaticPattern[], other: StaticPattern): StaticPattern {
    return this.walk<readonly StaticPattern[], StaticPattern>(all, (column) => {
      const first = column[0]!;
      this.budget.work(column.length);
      if (column.every((each) => each === first)) return { done: first };
      if (!column.every((each) => haveSameHead(each, first))) return { done: other };
      return {
        parts: columnsOf(column),
        combine: (fields) => this.values.worthKeeping(first.head, fields) ?? other,
      };
    });
  }

  /** They are equal, but for the places where `general` takes anything. */
  covers(general: StaticPattern, pattern: StaticPattern): boolean {
    const pending = [[general, pattern]];
    for (let pair; (pair = pending.pop());) {
      const [expected, found] = pair as [StaticPattern, StaticPattern];
      this.budget.work(1);
      if (expected === found || expected === this.values.any) continue;
      if (expected.isClosed || !haveSameHead(expected, found)) return false;
      pending.push(...columnsOf(pair));
    }
    return true;
  }

  /** The parts of a value at the pattern's `open` places. */
  partsAt(pattern: StaticPattern, value: Value, open: StaticPattern): Value[] {
    const parts: Value[] = [];
    this.walk<[StaticPattern, Value], void>([pattern, value], ([at, part]) => {
      if (at === open) parts.push(part);
      const inner = at.isClosed ? [] : at.fields;
      return { parts: inner.map((field, index) => [field, part.fields[index]!]), combine: () => undefined };
    });
    return parts;
  }

  /** Puts a value at each place that is not closed, from left to right. `like` says what was there. */
  fill(pattern: StaticPattern, at: (place: StaticPattern, was?: Value) => Value, like?: Value): Value {
    return this.walk<[StaticPattern, Value | undefined], Value>([pattern, like], ([place, was]) => {
      if (place.isClosed) return { done: was ?? place.example! };
      if (place.fields.length === 0) return { done: at(place, was) };
      return {
        parts: place.fields.map((field, index) => [field, was?.fields[index]]),
        combine: (fields) => this.values.node(place.head, fields),
      };
    });
  }

  /** The pattern of a function's result, which also tells where an argument comes back unchanged. */
  ofResult(result: Value, parameters: readonly Value[]): StaticPattern {
    const indices = new Map(parameters.map(({ head }, index) => [head, index]));
    return this.walk<Value, StaticPattern>(result, ({ head, fields, pattern }) => {
      const index = indices.get(head);
      if (index !== undefined) return { done: this.values.parameter(index) };
      if (pattern.isClosed || fields.length === 0) return { done: pattern };
      return { parts: fields, combine: (parts) => this.values.pattern(head, parts) };
    });
  }

  /**
   * A pattern without the numbers that the binding times call dynamic. Other dynamic data is kept while it lasts,
   * since they cannot tell a bounded choice of trees from one that grows.
   */
  staticPart(pattern: StaticPattern, layout: Layout): StaticPattern {
    return this.walk<[StaticPattern, Layout], StaticPattern>([pattern, layout], ([part, time]) => {
      const head = dataHeadOf(part);
      if (!head || part.fields.length === 0)
        return { done: time.isDynamic && isNumber(part) ? this.values.hole : part };
      const known = this.masks.get(time) ?? new Map<StaticPattern, StaticPattern>();
      this.masks.set(time, known);
      if (known.has(part)) return { done: known.get(part)! };
      return {
        parts: part.fields.map((field, index) => [field, time.field(head, index)]),
        combine: (fields) => known.set(part, this.values.pattern(part.head, fields)).get(part)!,
      };
    });
  }

  /** In the terms of the binding-time analysis. */
  known(pattern: StaticPattern): Known {
    return this.walk<StaticPattern, Known>(pattern, (part) => {
      if (part.isClosed || part.head.kind === 'closure') return { done: 'static' };
      const head = dataHeadOf(part);
      return head ? { parts: part.fields, combine: (fields) => ({ head, fields }) } : { done: 'dynamic' };
    });
  }

  private walk<From, To>(root: From, step: (from: From) => Step<From, To>): To {
    return fold<From, To>(root, (from) => {
      this.budget.work(1);
      return step(from);
    });
  }
}

function dataHeadOf({ head }: StaticPattern): Exclude<Known, string>['head'] | undefined {
  if (head.kind === 'tuple') return 'tuple';
  return head.kind === 'construct' ? head.constructor : undefined;
}

function isNumber({ head }: StaticPattern): boolean {
  return head.kind === 'literal'
    ? head.literal.type !== 'string'
    : head.kind === 'construct' && head.constructor.data === BOOL;
}
