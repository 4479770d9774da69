// The rewrite rules of Figure 1, leftmost-innermost. Pending work is on the heap, so recursion may go deep.
import type { Combining } from '../primitives.ts';
import type { FlDefinition, Program } from '../program.ts';
import type { Expr, Name } from '../syntax/tree.ts';
import { OPERATIONS, pairOf, select } from './operations.ts';
import { isFunction, itemsOf, sequenceOf, stringOf, type Closure, type Value } from './value.ts';

/** An exception's `value` is the `x` of `≺err, x≻`. The cost is the number of applications. */
export type Result =
  | { readonly outcome: 'value' | 'exception'; readonly value: Value; readonly cost: number }
  | { readonly outcome: 'out-of-fuel' };

/** Told of each argument of a primitive: its first, or a combining form's second. */
export type Observer = (label: Name, position: 1 | 2, argument: Value) => void;

/** What to do next. One that waits on the stack is resumed with a value. */
type Step =
  | { readonly kind: 'evaluate'; readonly expr: Expr }
  | { readonly kind: 'apply'; readonly callee: Value; readonly argument: Value }
  | { readonly kind: 'return'; readonly value: Value }
  | { readonly kind: 'raise'; readonly value: Value };
type Frame = ((value: Value) => Step) | { readonly handler: Value; readonly argument: Value };

class OutOfFuel extends Error {}

/** What waits takes memory, so a runaway recursion is stopped whatever the fuel. */
const DEEPEST = 4_000_000;

/** Every definition that the expression reaches must parse, and use only known names. */
export function evaluate(program: Program, expr: Expr, fuel: number, observe?: Observer): Result {
  try {
    return new Machine(program, fuel, observe).run(expr);
  } catch (error) {
    if (error instanceof OutOfFuel) return { outcome: 'out-of-fuel' };
    throw error;
  }
}

class Machine {
  private readonly stack: Frame[] = [];
  private readonly bodies = new Map<FlDefinition, Value>();
  private cost = 0;

  constructor(
    private readonly program: Program,
    private fuel: number,
    private readonly observe?: Observer,
  ) {}

  run(expr: Expr): Result {
    for (let step: Step = { kind: 'evaluate', expr }; ;) {
      if (step.kind === 'evaluate') step = this.evaluate(step.expr);
      else if (step.kind === 'apply') step = this.apply(step.callee, step.argument);
      else {
        const frame = this.stack.pop();
        const { value }: { value: Value } = step;
        if (!frame)
          return { outcome: step.kind === 'return' ? 'value' : 'exception', value, cost: this.cost };
        if (step.kind === 'return' && typeof frame === 'function') step = frame(value);
        else if (step.kind === 'raise' && typeof frame === 'object')
          step = applying(frame.handler, sequenceOf([frame.argument, value]));
      }
    }
  }

  private readonly spend = (work: number): void => {
    if ((this.fuel -= work) < 0 || this.stack.length > DEEPEST) throw new OutOfFuel();
  };

  private after(first: Step, next: (value: Value) => Step): Step {
    this.stack.push(next);
    return first;
  }

  private collect<Item>(
    items: readonly Item[],
    start: (item: Item) => Step,
    end: (all: Value[]) => Step,
  ): Step {
    const values: Value[] = [];
    const next = (value?: Value): Step => {
      if (value !== undefined) values.push(value);
      return values.length < items.length ? this.after(start(items[values.length]!), next) : end(values);
    };
    return next();
  }

  private evaluate(expr: Expr): Step {
    switch (expr.kind) {
      case 'literal':
        return returning(expr.value);
      case 'sequence':
        return this.collect(expr.items, evaluating, (all) => returning(sequenceOf(all)));
      case 'tagged':
        return this.after(evaluating(expr.item), (item) =>
          expr.tag === 'err'
            ? { kind: 'raise', value: item }
            : returning({ kind: 'tagged', tag: expr.tag, item }),
        );
      case 'apply':
        return this.after(evaluating(expr.callee), (callee) =>
          this.after(evaluating(expr.argument), (argument) => applying(callee, argument)),
        );
      case 'name': {
        const meaning = this.program.resolve(expr)!;
        if (meaning.kind !== 'definition')
          return returning({ kind: 'closure', label: expr, primitive: meaning });
        return this.program.isFunction(meaning) ? returning(meaning) : this.bodyOf(meaning);
      }
    }
  }

  private bodyOf(definition: FlDefinition): Step {
    const known = this.bodies.get(definition);
    if (known !== undefined) return returning(known);
    this.spend(1);
    return this.after(evaluating(definition.body!), (value) => {
      this.bodies.set(definition, value);
      return returning(value);
    });
  }

  private apply(callee: Value, argument: Value): Step {
    this.spend(1);
    this.cost++;
    if (typeof callee === 'object' && callee.kind === 'closure') return this.applyPrimitive(callee, argument);
    if (typeof callee === 'object' && callee.kind === 'definition') {
      this.stack.push((body) => applying(body, argument));
      return this.bodyOf(callee);
    }
    return failing('apply', sequenceOf([callee, argument]));
  }

  private applyPrimitive(closure: Closure, argument: Value): Step {
    const { label, primitive, given } = closure;
    this.observe?.(label, given === undefined ? 1 : 2, argument);
    const orFail = (value: Value | undefined): Step =>
      value === undefined ? failing(label.name, argument) : returning(value);
    if (primitive.kind === 'selector') return orFail(select(primitive.position, argument));
    if (primitive.kind === 'combining') {
      if (given !== undefined) return this.combine(primitive.name, given, argument) ?? orFail(undefined);
      return orFail(canCombine(primitive.name, argument) ? { ...closure, given: argument } : undefined);
    }
    if (primitive.name === 'signal') return { kind: 'raise', value: argument };
    if (primitive.name !== 'apply') return orFail(OPERATIONS[primitive.name](argument, this.spend));
    const pair = pairOf(argument);
    return pair ? applying(...pair) : orFail(undefined);
  }

  private combine(name: Combining, given: Value, argument: Value): Step | undefined {
    if (name === 'K') return returning(given);
    const parts = itemsOf(given) ?? [];
    const [first, second, third] = parts as [Value, Value, Value];
    switch (name) {
      case 'comp':
        for (const part of parts) this.stack.push((value) => applying(part, value));
        return returning(argument);
      case 'cons':
        return this.collect(
          parts,
          (part) => applying(part, argument),
          (all) => returning(sequenceOf(all)),
        );
      case 'cond':
        return this.after(applying(first, argument), (test) =>
          applying(test === false ? third : second, argument),
        );
      case 'catch':
        this.stack.push({ handler: second, argument });
        return applying(first, argument);
      default:
        return this.traverse(name, given, itemsOf(argument));
    }
  }

  private traverse(
    name: 'seqof' | 'map' | 'insert',
    callee: Value,
    items: Value[] | undefined,
  ): Step | undefined {
    if (!items) return name === 'seqof' ? returning(false) : undefined;
    this.spend(items.length);
    if (name !== 'insert') {
      const end = (all: Value[]): Step => returning(name === 'map' ? sequenceOf(all) : !all.includes(false));
      return this.collect(items, (item) => applying(callee, item), end);
    }
    const last = items.pop();
    for (const item of items) this.stack.push((value) => applying(callee, sequenceOf([item, value])));
    return last === undefined ? undefined : returning(last);
  }
}

function canCombine(name: Combining, given: Value): boolean {
  if (name === 'K') return true;
  if (name === 'seqof' || name === 'map' || name === 'insert') return isFunction(given);
  const parts = itemsOf(given);
  const count = name === 'cond' ? 3 : name === 'catch' ? 2 : parts?.length;
  return parts !== undefined && parts.length === count && parts.every(isFunction);
}

function evaluating(expr: Expr): Step {
  return { kind: 'evaluate', expr };
}

function applying(callee: Value, argument: Value): Step {
  return { kind: 'apply', callee, argument };
}

function returning(value: Value): Step {
  return { kind: 'return', value };
}

function failing(name: string, argument: Value): Step {
  return { kind: 'raise', value: sequenceOf([stringOf(name), argument]) };
}
