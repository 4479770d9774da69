// Values of a given type, to run a function on. A type variable is taken as `int`.
import { ARRAY, CHAR, FLOAT, INT, LAZY, LIST, OPTION, REF, STRING } from '../../core/data-types.ts';
import type { Constructor, DataType, Type } from '../../core/data-types.ts';
import { substitute } from '../../core/type-terms.ts';
import { CannotRun } from '../../eval/raised.ts';
import { charValue, construct, listValue, stringValue, type Value } from '../../eval/value.ts';
import { printType } from '../../types/print.ts';
import type { Random } from './random.ts';

export type Arrow = Extract<Type, { kind: 'arrow' }>;
type Data = Extract<Type, { kind: 'data' }>;

/** How a node divides what is below it among its children: all to the first or last, evenly, or by chance. */
export type Balance = 'first' | 'last' | 'even' | 'ragged';

/** Deeper than any size asks for. Only a type without finite values gets here. */
const DEEPEST = 500;

/** The walk over a type. What the sizes, the numbers and the functions are is left to a subclass. */
export abstract class InputMaker {
  private depth = 0;

  constructor(protected readonly random: Random) {}

  /** Throws `CannotRun` for a type whose values it cannot make. */
  abstract argument(type: Type): Value;

  /** An `isOutermost` one is an argument, or a part of one that is in no collection. */
  protected abstract integer(size: number, isOutermost: boolean): number;
  protected abstract function(type: Arrow, size: number): Value;
  /** Whether the size of an `owner` is shared with its parts of this type, as a tree's is with its subtrees. */
  protected abstract holdsNodes(type: Type, owner: DataType): boolean;
  /** The size of an element of a list or an array that holds no nodes. */
  protected abstract elementSize(): number;
  /** A field that holds no nodes. */
  protected abstract field(type: Type, owner: DataType, size: number, isOutermost: boolean): Value;
  /** How many nodes each child gets. */
  protected abstract shares(nodes: number, children: number): number[];
  /** Whether siblings are all one value. */
  protected abstract isUniform(): boolean;

  protected choose(constructors: readonly Constructor[], _isOutermost: boolean): Constructor {
    return this.random.pick(constructors);
  }

  protected value(type: Type, size: number, isOutermost = false): Value {
    switch (type.kind) {
      case 'variable':
        return BigInt(this.integer(size, isOutermost));
      case 'arrow':
        return this.function(type, size);
      case 'tuple': {
        const parts = type.parts.map((part) => (isOutermost ? this.argument(part) : this.value(part, size)));
        return { kind: 'tuple', parts };
      }
      case 'data':
        return this.data(type, size, isOutermost);
    }
  }

  protected divide(nodes: number, children: number, balance: Balance): number[] {
    let left = Math.max(nodes, 0);
    return Array.from({ length: children }, (_, i) => {
      const share =
        i === children - 1 || balance === 'first'
          ? left
          : balance === 'last'
            ? 0
            : balance === 'ragged'
              ? this.random.between(0, left)
              : Math.ceil(left / (children - i));
      left -= share;
      return share;
    });
  }

  private data(type: Data, size: number, isOutermost: boolean): Value {
    const content = type.arguments[0] as Type;
    switch (type.data) {
      case INT:
        return BigInt(this.integer(size, isOutermost));
      case FLOAT:
        return this.integer(size, isOutermost);
      case CHAR:
        return charValue(this.letter());
      case STRING:
        return stringValue(String.fromCharCode(...Array.from({ length: size }, () => this.letter())));
      case LIST:
        return listValue(this.elements(content, LIST, size));
      case ARRAY:
        return { kind: 'array', elements: this.elements(content, ARRAY, size) };
      case REF:
        return { kind: 'ref', contents: this.value(content, size, isOutermost) };
      case LAZY:
        return { kind: 'lazy', state: 'returned', content: this.value(content, size) };
    }
    // The fields of a model, such as a queue's elements and their count, must agree with each other.
    if (type.data.constructors.length === 0 || type.data.isModel || ++this.depth > DEEPEST)
      throw new CannotRun(`Atmost cannot make inputs of type \`${printType(type)}\`.`);
    const node = this.node(type, size, isOutermost);
    this.depth--;
    return node;
  }

  private node(type: Data, size: number, isOutermost: boolean): Value {
    const { data } = type;
    const holds = (field: Type): boolean => this.holdsNodes(field, data);
    const needs = (field: Type): boolean =>
      field.kind === 'tuple'
        ? field.parts.some(needs)
        : field.kind === 'data' && field.data === REF
          ? field.arguments.some(needs)
          : !(field.kind === 'data' && [LIST, OPTION, ARRAY].includes(field.data)) && holds(field);
    const fitting = data.constructors.filter(({ fields }) =>
      size > 0 ? fields.some(holds) : !fields.some(needs),
    );
    const isLink = data === OPTION && holds(type);
    const constructor = isLink
      ? (data.constructors[Number(size > 0)] as Constructor)
      : this.choose(fitting.length > 0 ? fitting : data.constructors, isOutermost);
    const fields = constructor.fields.map((field) => substitute(field, type.arguments));
    const shares = this.shares(isLink ? size : size - 1, fields.filter(holds).length);
    const made = new Map<string, Value>();
    const child = (field: Type): Value => {
      const key = this.isUniform() ? printType(field) : undefined;
      const value = (key ? made.get(key) : undefined) ?? this.value(field, shares.pop() ?? 0);
      if (key) made.set(key, value);
      return value;
    };
    return construct(
      constructor,
      fields.map((field) => (holds(field) ? child(field) : this.field(field, data, size, isOutermost))),
    );
  }

  private elements(element: Type, owner: DataType, size: number): Value[] {
    const sizes = this.holdsNodes(element, owner)
      ? this.shares(size, size > 0 ? this.random.between(1, Math.min(size, 4)) : 0).map((share) =>
          Math.max(share - 1, 0),
        )
      : Array.from({ length: Math.max(size, 0) }, () => this.elementSize());
    let first: Value | undefined;
    return sizes.map((each) =>
      this.isUniform() ? (first ??= this.value(element, each)) : this.value(element, each),
    );
  }

  private letter(): number {
    return 'a'.charCodeAt(0) + (Math.abs(this.integer(0, false)) % 26);
  }
}
