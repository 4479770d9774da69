import type * as Surface from '../../syntax/surface.ts';
import { unsupported } from '../../syntax/unsupported.ts';
import type { Span } from '../../text/span.ts';
import { markOf } from '../attributes.ts';
import { boxedInteger, literalOf, typeError, wrongFieldCount } from '../checks.ts';
import { CONS, NIL, TRUE, type Constructor, type Type } from '../data-types.ts';
import type { Binder, Expr, Pattern } from '../language.ts';
import { lowerAnnotation } from './types.ts';
import type { Names } from './names.ts';
import { indexOfField, readField, resolveRecord, typeOfField } from './records.ts';
import { Rejection } from '../rejection.ts';
import { isUnseenConstructor, tagsOf } from '../tags.ts';
import { binding, integer, local, primitive, syntheticBinder } from '../terms.ts';
import type { View, Views } from '../views.ts';

export interface LoweredPattern extends Views {
  readonly pattern: Pattern;
  /** The same views with binders of their own, for a guard to try them first. */
  copyViews(): Views;
}

export interface PatternOptions {
  readonly expected?: Type;
  readonly synthetic?: true;
}

/** For a `let` or a parameter. */
export function lowerPattern(
  pattern: Surface.Pattern,
  names: Names,
  options: PatternOptions = {},
): LoweredPattern {
  const [only, another] = lowerAlternatives(pattern, names, options);
  if (!only || another)
    throw new Rejection(unsupported(`${VIEWS_IN_ALTERNATIVES} outside a \`match\``, pattern.span));
  return only;
}

/** One pattern, unless there are views under a `|`: then one for each side, in order. */
export function lowerAlternatives(
  pattern: Surface.Pattern,
  names: Names,
  options: PatternOptions,
): LoweredPattern[] {
  const found: LoweredPattern[] = [];
  const attempt = (sides: Sides): void => {
    const lowering = new PatternLowering(names, options, sides);
    const lowered = lowering.run(pattern);
    const { undecided } = lowering;
    if (!undecided) found.push(lowered);
    else if (found.length + sides.size >= MOST_ALTERNATIVES)
      throw new Rejection(unsupported(`so many ${VIEWS_IN_ALTERNATIVES}`, pattern.span));
    else
      for (const side of [undecided.left, undecided.right]) attempt(new Map([...sides, [undecided, side]]));
  };
  attempt(new Map());
  return found;
}

/** A pattern without the annotations and attributes around it, and what those say. */
export function undress(pattern: Surface.Pattern): {
  bare: Surface.Pattern;
  mark: Binder['mark'];
  types: Surface.TypeExpression[];
} {
  let bare = pattern;
  let mark: Binder['mark'];
  const types: Surface.TypeExpression[] = [];
  for (; bare.kind === 'annotated' || bare.kind === 'attributed'; bare = bare.body) {
    if (bare.kind === 'annotated') types.push(bare.type);
    else mark ??= markOf(bare.attribute);
  }
  return { bare, mark, types };
}

/** The binder for a parameter or `let` whose pattern is only a name, or `_`. */
export function plainBinder(pattern: Surface.Pattern, names: Names): Binder | undefined {
  const { bare, mark, types } = undress(pattern);
  if (bare.kind !== 'variable' && bare.kind !== 'any') return undefined;
  const annotations: Type[] = types.map((type) => lowerAnnotation(type, names));
  return {
    ...(bare.kind === 'variable' ? { name: bare.name, span: bare.span } : syntheticBinder('_', bare.span)),
    ...(mark && { mark }),
    ...(annotations.length > 0 && { annotations }),
  };
}

const TESTS = new Set<Surface.Pattern['kind']>(['constant', 'range', 'list', 'constructor', 'tags', 'or']);
const MOST_ALTERNATIVES = 32;
const VIEWS_IN_ALTERNATIVES = 'or-patterns on mutable fields, arrays or lazy values';

type OrPattern = Extract<Surface.Pattern, { kind: 'or' }>;
type Sides = ReadonlyMap<OrPattern, Surface.Pattern>;
/** Lowers one view, afresh at each call. */
type PendingView = () => View;

class PatternLowering {
  /** An or-pattern with views, for which no side has been chosen. The result is then of no use. */
  undecided: OrPattern | undefined;
  private bound = new Map<string, Binder>();
  /** The left side of an or-pattern makes the binders, and the right side finds them here. */
  private made = new Map<string, Binder>();
  private pending: PendingView[] = [];
  /** The local opens around the part being lowered, which its views must enter again. */
  private opened: readonly string[] = [];
  /** OCaml forces a lazy value before it tests what stands to the right, so from then on each test is a view. */
  private isAfterLazy = false;

  constructor(
    private readonly names: Names,
    private readonly options: PatternOptions,
    private readonly sides: Sides,
  ) {}

  run(written: Surface.Pattern): LoweredPattern {
    const pattern = this.lower(written, this.options.expected);
    const { bound, pending } = this;
    const copyViews = (): Views => {
      [this.bound, this.made, this.pending] = [new Map(bound), new Map(bound), [...pending]];
      const views: View[] = [];
      // A view may add others, which this loop then reaches.
      if (!this.undecided) for (const view of this.pending) views.push(view());
      return { views, binders: [...this.bound.values()] };
    };
    return { pattern, ...copyViews(), copyViews };
  }

  private lower(pattern: Surface.Pattern, expected: Type | undefined, mark?: Binder['mark']): Pattern {
    const { span } = pattern;
    const element = expected?.kind === 'data' ? expected.arguments[0] : undefined;
    if (this.isAfterLazy && TESTS.has(pattern.kind))
      return this.viewed(span, (value) => this.view(value, pattern, expected));
    switch (pattern.kind) {
      case 'any':
        return { kind: 'any', span };
      case 'variable':
        return binding(this.bind(pattern, expected, mark));
      case 'alias':
        return {
          kind: 'bind',
          pattern: this.lower(pattern.body, expected),
          binder: this.bind(pattern.name, expected, mark),
          span,
        };
      case 'constant':
        if (!boxedInteger(pattern)) return { kind: 'literal', literal: literalOf(pattern), span };
        return this.viewed(span, (value) =>
          this.test(() => primitive('=', [value(), boxedInteger(pattern) as Expr], span), {
            kind: 'construct',
            constructor: TRUE,
            fields: [],
            span,
          }),
        );
      case 'range': {
        const codes = [pattern.from, pattern.to].map((end) => String(literalOf(end).value).charCodeAt(0));
        return characterRange(Math.min(...codes), Math.max(...codes), span);
      }
      case 'tuple': {
        const types = expected?.kind === 'tuple' ? expected.parts : [];
        return {
          kind: 'tuple',
          parts: pattern.parts.map((part, index) => this.lower(part, types[index])),
          span,
        };
      }
      case 'list':
        return pattern.elements
          .map((each) => this.lower(each, element))
          .reduceRight<Pattern>(
            (rest, first) => ({ kind: 'construct', constructor: CONS, fields: [first, rest], span }),
            { kind: 'construct', constructor: NIL, fields: [], span },
          );
      case 'array':
        return this.viewed(span, (array) => {
          const literal = { type: 'int', value: BigInt(pattern.elements.length) } as const;
          this.test(() => primitive('Array.length', [array()], span), { kind: 'literal', literal, span });
          for (const [index, each] of pattern.elements.entries()) {
            this.view(() => primitive('Array.get', [array(), integer(index, span)], span), each, element);
          }
        });
      case 'lazy':
        this.isAfterLazy = true;
        return this.viewed(span, (value) =>
          this.view(() => primitive('force', [value()], span), pattern.body, element),
        );
      case 'record':
        return this.lowerRecord(pattern.fields, expected, span);
      case 'constructor':
        return this.lowerConstructor(pattern.name, pattern.argument, expected, span);
      case 'tags':
        return this.lowerTags(pattern.type, span);
      case 'or':
        return this.either(pattern, (side) => this.lower(side, expected));
      case 'open':
        return this.inside([pattern.module.name], () => this.lower(pattern.body, expected, mark));
      case 'effect':
        throw typeError('An `effect` pattern must be a whole case of a `match` or `try`.', span);
      case 'extension':
        throw new Rejection(unsupported('ppx extensions', span));
      case 'exception':
        throw typeError('An `exception` pattern must be a whole case of a `match`.', span);
      case 'annotated': {
        const type = lowerAnnotation(pattern.type, this.names);
        return { kind: 'annotated', pattern: this.lower(pattern.body, type, mark), type, span };
      }
      case 'attributed':
        return this.lower(pattern.body, expected, mark ?? markOf(pattern.attribute));
    }
  }

  private bind({ name, span }: Surface.Name, type: Type | undefined, mark?: Binder['mark']): Binder {
    if (this.bound.has(name)) {
      const hint = 'To compare two parts, name them apart and test them after `when`.';
      throw typeError(`\`${name}\` appears twice in this pattern.`, span, hint);
    }
    const { synthetic } = this.options;
    const binder = this.made.get(name) ?? {
      name,
      span,
      ...(synthetic && { synthetic }),
      ...(mark && { mark }),
    };
    this.made.set(name, binder);
    this.bound.set(name, binder);
    if (type) this.names.evidentTypes.set(binder, type);
    return binder;
  }

  /** Names the value at this place, for the views that `add` adds. */
  private viewed(span: Span, add: (value: () => Expr) => void, name = 'part'): Pattern {
    const binder = syntheticBinder(name, span);
    add(() => local(binder));
    return binding(binder);
  }

  private view(value: () => Expr, pattern: Surface.Pattern, expected: Type | undefined): void {
    const { opened } = this;
    this.pending.push(() => {
      this.isAfterLazy = false;
      return { value: value(), pattern: this.inside(opened, () => this.lower(pattern, expected)) };
    });
  }

  private test(value: () => Expr, pattern: Pattern): void {
    this.pending.push(() => ({ value: value(), pattern: { ...pattern } }));
  }

  private inside([module, ...others]: readonly string[], lower: () => Pattern): Pattern {
    if (module === undefined) return lower();
    this.opened = [...this.opened, module];
    const pattern = this.names.opening(module, () => this.inside(others, lower));
    this.opened = this.opened.slice(0, -1);
    return pattern;
  }

  private lowerRecord(
    fields: readonly Surface.Field<Surface.Pattern>[],
    expected: Type | undefined,
    span: Span,
  ): Pattern {
    const type = resolveRecord(
      fields.map(({ name }) => name),
      expected,
      false,
      this.names,
    );
    if (type.kind === 'declared') return this.lowerFields(type.constructor, fields, expected, span);
    return this.viewed(span, (record) => {
      for (const { name, value } of fields)
        this.view(() => readField(type, record(), name, name.span), value, undefined);
    });
  }

  private lowerFields(
    constructor: Constructor,
    written: readonly Surface.Field<Surface.Pattern>[],
    expected: Type | undefined,
    span: Span,
  ): Pattern {
    const fields = constructor.fields.map((): Pattern => ({ kind: 'any', span }));
    for (const { name, value } of written) {
      const index = indexOfField(constructor, name);
      const type = typeOfField(constructor, index, expected);
      const label = constructor.labels?.[index];
      fields[index] =
        label?.mutable && value.kind !== 'any'
          ? this.viewed(
              name.span,
              (cell) => this.view(() => primitive('!', [cell()], name.span), value, type),
              label.name,
            )
          : this.lower(value, type);
    }
    return { kind: 'construct', constructor, fields, span };
  }

  private lowerConstructor(
    name: Surface.Name,
    argument: Surface.Pattern | undefined,
    expected: Type | undefined,
    span: Span,
  ): Pattern {
    const constructor = this.names.constructorNamed(name, argument !== undefined, expected);
    if (constructor.labels && argument) return this.lowerInlineRecord(constructor, argument, expected, span);
    const arity = constructor.fields.length;
    if (!argument && isUnseenConstructor(constructor)) return anyOf(constructor, span);
    if (argument?.kind === 'any') return anyOf(constructor, span);
    const fields = argument?.kind === 'tuple' && arity > 1 ? argument.parts : argument ? [argument] : [];
    if (fields.length !== arity) throw wrongFieldCount(constructor, fields.length, span);
    return {
      kind: 'construct',
      constructor,
      fields: fields.map((field, index) => this.lower(field, typeOfField(constructor, index, expected))),
      span,
    };
  }

  /** An inline record is no value of its own, so a name for it stands for the whole. */
  private lowerInlineRecord(
    constructor: Constructor,
    argument: Surface.Pattern,
    expected: Type | undefined,
    span: Span,
  ): Pattern {
    if (argument.kind === 'any') return anyOf(constructor, span);
    if (argument.kind === 'record') return this.lowerFields(constructor, argument.fields, expected, span);
    if (argument.kind === 'or')
      return this.either(argument, (side) => this.lowerInlineRecord(constructor, side, expected, span));
    if (argument.kind !== 'variable' && argument.kind !== 'alias')
      throw typeError(`\`${constructor.name}\` holds a record.`, argument.span);
    const pattern =
      argument.kind === 'alias'
        ? this.lowerInlineRecord(constructor, argument.body, expected, span)
        : anyOf(constructor, span);
    const binder = this.bind(argument.kind === 'alias' ? argument.name : argument, expected);
    this.names.inlineRecords.set(binder, constructor);
    return { kind: 'bind', binder, pattern, span };
  }

  private lowerTags(type: Surface.Name, span: Span): Pattern {
    const tags = tagsOf(this.names.typeNamed(type).type) ?? [];
    if (tags.length === 0)
      throw new Rejection(unsupported('`#` patterns of types whose tags it cannot see', span));
    return tags.map((tag) => anyOf(tag, span)).reduce((left, right) => ({ kind: 'or', left, right, span }));
  }

  private either(pattern: OrPattern, lower: (side: Surface.Pattern) => Pattern): Pattern {
    const side = this.sides.get(pattern);
    if (side) return lower(side);
    const views = this.pending.length;
    const before = new Map(this.bound);
    const left = lower(pattern.left);
    const onLeft = this.bound;
    this.bound = before;
    const right = lower(pattern.right);
    if (this.pending.length > views) {
      this.undecided = pattern;
      this.pending.length = views;
    }
    const odd = [...onLeft.values(), ...this.bound.values()].find(
      ({ name }) => !onLeft.has(name) || !this.bound.has(name),
    );
    if (odd && !this.undecided)
      throw typeError(`\`${odd.name}\` must appear on both sides of this \`|\`.`, odd.span);
    return { kind: 'or', left, right, span: pattern.span };
  }
}

function anyOf(constructor: Constructor, span: Span): Pattern {
  return {
    kind: 'construct',
    constructor,
    fields: constructor.fields.map(() => ({ kind: 'any', span })),
    span,
  };
}

function characterRange(low: number, high: number, span: Span): Pattern {
  if (low === high)
    return { kind: 'literal', literal: { type: 'char', value: String.fromCharCode(low) }, span };
  const middle = Math.floor((low + high) / 2);
  return {
    kind: 'or',
    left: characterRange(low, middle, span),
    right: characterRange(middle + 1, high, span),
    span,
  };
}
