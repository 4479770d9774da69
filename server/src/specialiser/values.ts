// Partly known values, and the patterns that they have in common.
import { CONS, type Constructor } from '../core/data-types.ts';
import type { Binder, Binding, ExprOf, Literal } from '../core/language.ts';
import type { Variable } from './residual.ts';
import type { Source } from './source.ts';

/** Compared by identity. */
export type Head =
  | { readonly kind: 'unknown'; readonly variable: Variable; readonly pick?: Pick }
  | { readonly kind: 'literal'; readonly literal: Literal; readonly isFormat: boolean }
  | { readonly kind: 'tuple' }
  | { readonly kind: 'construct'; readonly constructor: Constructor }
  | Code
  /** A value that is only referred to by name. */
  | { readonly kind: 'library'; readonly name: string }
  /** A mutable field of the unknown record in its one field. */
  | { readonly kind: 'place'; readonly constructor: Constructor; readonly index: number }
  /** Only in patterns: an unknown value, any value at all, and a residual function's own argument. */
  | { readonly kind: 'hole' | 'any' }
  | { readonly kind: 'parameter'; readonly index: number };

/** An unknown value is one of these, and the unknown `sign` tells which. */
export interface Pick {
  readonly sign: Value;
  readonly alternatives: readonly Value[];
}

/** The head of a closure. Its fields are what it captured, and then the arguments that it has so far. */
export interface Code {
  readonly kind: 'closure';
  readonly name: string;
  readonly fun: ExprOf<'fun'>;
  readonly source: Source;
  readonly captures: readonly Binder[];
  /** The functions of its `let rec`, which all capture the same. */
  readonly siblings: readonly Binding[];
  /** Its name in the standard library. */
  readonly library?: string;
}

export interface Value {
  readonly head: Head;
  readonly fields: readonly Value[];
  readonly pattern: StaticPattern;
  /** The id of the latest variable in it, or 0. */
  readonly newest: number;
  readonly hasPick: boolean;
}

/** A value without its unknown parts. Equal ones are the same object. */
export interface StaticPattern {
  readonly id: number;
  readonly head: Head;
  readonly fields: readonly StaticPattern[];
  /** It has no hole. */
  readonly isClosed: boolean;
  /** It is closed, and only data. */
  readonly isPlain: boolean;
  /** Its nodes and characters. */
  readonly size: number;
  /** The same with the magnitudes of its numbers: what grows, if an argument does. */
  readonly weight: number;
  /** A value that a closed one stands for. */
  example?: Value;
}

export const TUPLE: Head = { kind: 'tuple' };

/** Lasts through all the passes over one program, so that what one has learnt of a pattern holds in the next. */
export class Values {
  private readonly heads = new Map<unknown, Head>();
  private readonly headIds = new Map<Head, number>();
  private readonly patterns = new Map<string, StaticPattern>();
  readonly hole = this.pattern({ kind: 'hole' });
  readonly any = this.pattern({ kind: 'any' });

  unknown(variable: Variable, pick?: Pick): Value {
    const head: Head = { kind: 'unknown', variable, pick };
    return { head, fields: [], pattern: this.hole, newest: variable.id, hasPick: pick !== undefined };
  }

  literal(literal: Literal, isFormat = false): Value {
    const key = `${literal.type} ${isFormat} ${Object.is(literal.value, -0) ? '-0' : literal.value}`;
    return this.node(this.head(key, () => ({ kind: 'literal', literal, isFormat })));
  }

  construct(constructor: Constructor, fields: readonly Value[] = []): Value {
    return this.node(
      this.head(constructor, () => ({ kind: 'construct', constructor })),
      fields,
    );
  }

  library(name: string): Value {
    return this.node(this.head(`library ${name}`, () => ({ kind: 'library', name })));
  }

  place(constructor: Constructor, index: number, record: Value): Value {
    const head = this.head(constructor.labels?.[index], () => ({ kind: 'place', constructor, index }));
    return this.node(head, [record]);
  }

  parameter(index: number): StaticPattern {
    return this.pattern(this.head(`parameter ${index}`, () => ({ kind: 'parameter', index })));
  }

  node(head: Head, fields: readonly Value[] = []): Value {
    const pattern = this.pattern(
      head,
      fields.map((field) => field.pattern),
    );
    const newest = fields.reduce((id, field) => Math.max(id, field.newest), 0);
    const value = { head, fields, pattern, newest, hasPick: fields.some((field) => field.hasPick) };
    if (pattern.isClosed) pattern.example ??= value;
    return value;
  }

  pattern(head: Head, fields: readonly StaticPattern[] = []): StaticPattern {
    let key = this.idOf(head).toString();
    for (const { id } of fields) key += ` ${id}`;
    const known = this.patterns.get(key);
    if (known) return known;
    const { value = 0 } = head.kind === 'literal' ? head.literal : {};
    const characters = typeof value === 'string' ? value.length : 0;
    const made: StaticPattern = {
      id: this.patterns.size,
      head,
      fields,
      isClosed: !['hole', 'any', 'parameter'].includes(head.kind) && fields.every((field) => field.isClosed),
      isPlain:
        ['literal', 'tuple', 'construct'].includes(head.kind) && fields.every((field) => field.isPlain),
      size: fields.reduce((sum, { size }) => sum + size, 1 + characters),
      weight: fields.reduce(
        (sum, { weight }) => sum + weight,
        1 + (typeof value === 'string' ? characters : Math.abs(Number(value)) || 0),
      ),
    };
    this.patterns.set(key, made);
    return made;
  }

  /** That a list starts with something, and no more, is not worth taking it apart for. */
  worthKeeping(head: Head, fields: readonly StaticPattern[]): StaticPattern | undefined {
    const isBlank = (field: StaticPattern): boolean =>
      field === this.hole || field === this.any || (field.head === TUPLE && field.fields.every(isBlank));
    const isList = head.kind === 'construct' && head.constructor === CONS;
    return isList && fields.every(isBlank) ? undefined : this.pattern(head, fields);
  }

  private head(key: unknown, make: () => Head): Head {
    const head = this.heads.get(key) ?? make();
    this.heads.set(key, head);
    return head;
  }

  private idOf(head: Head): number {
    if (!this.headIds.has(head)) this.headIds.set(head, this.headIds.size);
    return this.headIds.get(head)!;
  }
}

interface Tree {
  readonly head: Head;
  readonly fields: readonly unknown[];
}

export function haveSameHead(one: Tree, other: Tree): boolean {
  return one.head === other.head && one.fields.length === other.fields.length;
}

/** Nothing can be learnt of it before the program runs. */
export function isOpaque({ head }: Value): boolean {
  return head.kind === 'unknown' || head.kind === 'library';
}

export function constructorOf({ head }: Value): Constructor | undefined {
  return head.kind === 'construct' ? head.constructor : undefined;
}

/** The first fields of all, then the second, and so on. */
export function columnsOf<Node extends { readonly fields: readonly Node[] }>(all: readonly Node[]): Node[][] {
  return (all[0]?.fields ?? []).map((_, index) => all.map(({ fields }) => fields[index]!));
}
