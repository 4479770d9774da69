// Primitives and pure natives: computed by the interpreter where their operands are known.
import {
  BOOL,
  CHAR,
  CONS,
  constructorNamed,
  EXN,
  FALSE,
  FLOAT,
  INT,
  NIL,
  NOTHING,
  STRING,
  TRUE,
} from '../core/data-types.ts';
import type { Type } from '../core/data-types.ts';
import { mayCoincide } from '../core/exceptions.ts';
import type { Primitive } from '../core/language.ts';
import { COMPARISONS } from '../core/primitives.ts';
import { measureCall } from '../eval/machine.ts';
import { Meter, OutOfFuel } from '../eval/meter.ts';
import { nativeNamed } from '../eval/natives/index.ts';
import { PRIMITIVES } from '../eval/primitives.ts';
import { CannotRun, Raised } from '../eval/raised.ts';
import { literalValue, partsOf, type Value as Concrete } from '../eval/value.ts';
import { factsOf } from '../library/primitives.ts';
import { effectOf } from '../staging/effects.ts';
import { Leaves, type Emitter } from './emitter.ts';
import { impure, type Term } from './residual.ts';
import { fold, type Task } from '../core/task.ts';
import { constructorOf, isOpaque, TUPLE, type StaticPattern, type Value } from './values.ts';

/** Enough to compare large tables. */
const FUEL = 4000;
const LONGEST_STRING = 20_000;

export class Primitives {
  private readonly concrete = new Map<StaticPattern, Concrete>();

  constructor(private readonly emitter: Emitter) {}

  /** `type` is that of the first operand. */
  *apply(name: Primitive, operands: readonly Value[], type: Type | undefined): Task<Value> {
    const { emitter } = this;
    const known = this.select(name, operands) ?? this.calculate(name, operands);
    if (known) return known;
    const [first, ...others] = operands;
    let term: Term;
    if (first?.head.kind === 'place') {
      const { constructor, index } = first.head;
      const kind = name === '!' ? 'field' : 'set-field';
      term = impure({ kind, constructor, index }, yield* emitter.liftAll([...first.fields, ...others]));
    } else {
      const isPure = isTotal(name, operands, type);
      term = { operator: { kind: 'primitive', name }, operands: yield* emitter.liftAll(operands), isPure };
    }
    if (!effectOf(name) || factsOf(name).types.at(-1) !== 'unit') return emitter.compute(term);
    emitter.write({ targets: [], term });
    return emitter.values.construct(NOTHING);
  }

  /** Nothing, unless all its operands are known. */
  native(name: string, operands: readonly Value[]): Value | undefined {
    const native = nativeNamed(name);
    if (native === undefined || !operands.every(({ pattern }) => pattern.isPlain)) return undefined;
    const args = operands.map((operand) => this.concreteOf(operand));
    const result = measureCall(native, args, { fuel: FUEL, metric: 'steps' });
    if (result.outcome === 'exception') throw new Leaves(this.valueOf(result.exception));
    return result.outcome === 'value' && isWritable(result.value) ? this.valueOf(result.value) : undefined;
  }

  /** What the outermost constructors alone decide. */
  private select(name: Primitive, [a, b]: readonly Value[]): Value | undefined {
    const { values } = this.emitter;
    const truth = (holds: boolean): Value => values.construct(holds ? TRUE : FALSE);
    if (name === 'ignore') return values.construct(NOTHING);
    if (!a || isOpaque(a) || (b && isOpaque(b))) return undefined;
    switch (name) {
      case 'fst':
      case 'snd':
        return a.fields[Number(name === 'snd')];
      case 'null':
        return truth(constructorOf(a) === NIL);
      case 'head':
      case 'tail':
        if (constructorOf(a) === CONS) return a.fields[Number(name === 'tail')];
        throw new Leaves(
          values.construct(constructorNamed(EXN, 'Failure'), [
            values.literal({ type: 'string', value: name }),
          ]),
        );
      case '=':
      case '<>':
        return constructorOf(a) === constructorOf(b!) || mayBeOne(a, b!) ? undefined : truth(name === '<>');
      case '==':
      case '!=':
        if (mayBeOne(a, b!)) return undefined;
        return truth((a === b || (isImmediate(a) && a.head === b!.head)) === (name === '=='));
      default:
        return undefined;
    }
  }

  private calculate(name: Primitive, operands: readonly Value[]): Value | undefined {
    if (name === 'array' || name === 'force' || effectOf(name)) return undefined;
    if (!operands.every(({ pattern }) => pattern.isPlain)) return undefined;
    const [a, b = a, c = a] = operands.map((operand) => this.concreteOf(operand)) as [
      Concrete,
      ...Concrete[],
    ];
    try {
      const result = PRIMITIVES[name](a, b, new Meter(FUEL), c);
      if (name === 'min' || name === 'max') return operands[result === a ? 0 : 1];
      return isWritable(result) ? this.valueOf(result) : undefined;
    } catch (error) {
      if (error instanceof Raised) throw new Leaves(this.valueOf(error.exception));
      if (error instanceof OutOfFuel || error instanceof CannotRun) return undefined;
      throw error;
    }
  }

  private concreteOf({ pattern }: Value): Concrete {
    return fold<StaticPattern, Concrete>(pattern, (part) => {
      const { head } = part;
      const known = head.kind === 'literal' ? literalValue(head.literal) : this.concrete.get(part);
      if (known !== undefined) return { done: known };
      const combine = (fields: Concrete[]): Concrete => {
        const made: Concrete =
          head.kind === 'construct' ? { ...head, fields } : { kind: 'tuple', parts: fields };
        this.concrete.set(part, made);
        return made;
      };
      return { parts: part.fields, combine };
    });
  }

  private valueOf(value: Concrete): Value {
    const { values, budget } = this.emitter;
    if (typeof value === 'bigint') return values.literal({ type: 'int', value });
    if (typeof value === 'number') return values.literal({ type: 'float', value });
    if (value.kind === 'char' || value.kind === 'string') {
      budget.work(value.value.length >> 4);
      return values.literal({ type: value.kind, value: value.value });
    }
    const fields = partsOf(value).map((part) => this.valueOf(part));
    return value.kind === 'construct'
      ? values.construct(value.constructor, fields)
      : values.node(TUPLE, fields);
  }
}

/** No constant has the sign of a computed NaN. */
function isWritable(value: Concrete): boolean {
  return typeof value === 'object'
    ? value.kind !== 'string' || value.value.length <= LONGEST_STRING
    : !Number.isNaN(value);
}

function isImmediate({ head, fields }: Value): boolean {
  if (head.kind === 'literal') return head.literal.type === 'int' || head.literal.type === 'char';
  return head.kind === 'construct' && fields.length === 0;
}

function isTotal(name: Primitive, operands: readonly Value[], type: Type | undefined): boolean {
  if (name === '/' || name === 'mod') {
    const { head } = operands[1]!;
    return head.kind === 'literal' && head.literal.value !== 0n;
  }
  if (effectOf(name) || factsOf(name).isPartial || name === 'String.of_array') return false;
  if (!COMPARISONS.has(name)) return true;
  // Comparing other values may read a reference, meet a function or follow a cycle.
  const isScalar = type?.kind === 'data' && [INT, FLOAT, CHAR, STRING, BOOL].includes(type.data);
  return isScalar || operands.some(({ pattern }) => pattern.isPlain && pattern.fields.length === 0);
}

function mayBeOne(a: Value, b: Value): boolean {
  const [one, other] = [constructorOf(a), constructorOf(b)];
  return one !== undefined && other !== undefined && mayCoincide(one, other);
}
