// Lowers patterns. What a core pattern cannot look into is left to a view.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { markOf } from '../attributes.ts';
import { namelessType } from '../built-in-types.ts';
import { boxedInteger, literalOf, typeError } from '../checks.ts';
import { constructorNamed, OPTION, TRUE, type Constructor, type Type } from '../data-types.ts';
import type { Binder, Expr, Pattern } from '../language.ts';
import { chooseConstructor, chooseList, hasArity, partsFor } from './constructors.ts';
import { MATCH_FAILURE } from './data.ts';
import { lowerAnnotation } from './types.ts';
import type { Names } from './names.ts';
import { chooseRecord, hasFields, indexOfField, readField } from './records.ts';
import { isUnseenConstructor, tagsOf, unlistedConstructor } from '../tags.ts';
import { binding, integer, local, primitive, syntheticBinder } from '../terms.ts';
import { firstToMatch, type View, type Views } from '../views.ts';

export interface LoweredPattern extends Views {
  readonly pattern: Pattern;
  /** The same views with binders of their own, for a guard to try them first. */
  copyViews(): Views;
}

export interface PatternOptions {
  readonly synthetic?: true;
}

/** For a `let` or a parameter. */
export function lowerPattern(
  pattern: Surface.Pattern,
  names: Names,
  options: PatternOptions = {},
): LoweredPattern {
  return new PatternLowering(names, options, undefined).run(pattern);
}

/** One pattern, unless there are a few views under a `|`: then one for each side, in order. */
export function lowerAlternatives(
  pattern: Surface.Pattern,
  names: Names,
  options: PatternOptions = {},
): LoweredPattern[] {
  const found: LoweredPattern[] = [];
  const attempt = (sides: Sides): boolean => {
    const lowering = new PatternLowering(names, options, sides);
    const lowered = lowering.run(pattern);
    const { undecided } = lowering;
    if (!undecided) return found.push(lowered) > 0;
    return (
      found.length + sides.size < MOST_ALTERNATIVES &&
      (['left', 'right'] as const).every((side) => attempt(new Map([...sides, [undecided, side]])))
    );
  };
  return attempt(new Map()) ? found : [lowerPattern(pattern, names, options)];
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
const SOME = constructorNamed(OPTION, 'Some');

type PatternOf<Kind extends Surface.Pattern['kind']> = Surface.Pattern & { readonly kind: Kind };
/** By an or-pattern's own left side, which stays the same when the pattern around it is rewritten. */
type Sides = ReadonlyMap<Surface.Pattern, 'left' | 'right'>;
/** Lowers one view, afresh at each call. */
type PendingView = () => View;

class PatternLowering {
  /** An or-pattern with views, for which no side has been chosen. The result is then of no use. */
  undecided: Surface.Pattern | undefined;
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
    /** Without them, an or-pattern with views is a view itself. */
    private readonly sides: Sides | undefined,
  ) {}

  run(written: Surface.Pattern): LoweredPattern {
    const pattern = this.lower(written);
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

  private lower(pattern: Surface.Pattern, mark?: Binder['mark']): Pattern {
    const { span } = pattern;
    if (this.isAfterLazy && TESTS.has(pattern.kind))
      return this.viewed(span, (value) => this.view(value, pattern));
    switch (pattern.kind) {
      case 'any':
      case 'extension':
        return { kind: 'any', span };
      case 'variable':
        return binding(this.bind(pattern, mark));
      case 'alias':
        return {
          kind: 'bind',
          pattern: this.lower(pattern.body),
          binder: this.bind(pattern.name, mark),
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
      case 'tuple':
        return { kind: 'tuple', parts: pattern.parts.map((part) => this.lower(part)), span };
      case 'list': {
        const { constructor, nil, checked } = chooseList(span, this.names);
        const list = pattern.elements
          .map((each) => this.lower(each))
          .reduceRight<Pattern>(
            (rest, first) => ({ kind: 'construct', constructor, fields: [first, rest], span }),
            anyOf(nil, span),
          );
        return checked(list);
      }
      case 'array':
        return this.viewed(span, (array) => {
          const literal = { type: 'int', value: BigInt(pattern.elements.length) } as const;
          this.test(() => primitive('Array.length', [array()], span), { kind: 'literal', literal, span });
          for (const [index, each] of pattern.elements.entries()) {
            this.view(() => primitive('Array.get', [array(), integer(index, span)], span), each);
          }
        });
      case 'lazy':
        this.isAfterLazy = true;
        return this.viewed(span, (value) =>
          this.view(() => primitive('force', [value()], span), pattern.body),
        );
      case 'record':
        return this.lowerRecord(pattern.fields, span);
      case 'constructor':
        return this.withExistentials(pattern, () => this.lowerConstructor(pattern));
      case 'tags':
        return this.lowerTags(pattern.type, span);
      case 'or':
        return this.either(pattern, pattern.left);
      case 'open':
        return this.inside([pattern.module.name], () => this.lower(pattern.body, mark));
      case 'effect':
        throw typeError('An `effect` pattern must be a whole case of a `match` or `try`.', span);
      case 'exception':
        throw typeError('An `exception` pattern must be a whole case of a `match`.', span);
      case 'annotated': {
        const type = lowerAnnotation(pattern.type, this.names);
        return { kind: 'annotated', pattern: this.lower(pattern.body, mark), type, span };
      }
      case 'attributed':
        return this.lower(pattern.body, mark ?? markOf(pattern.attribute));
    }
  }

  private bind({ name, span }: Surface.Name, mark?: Binder['mark']): Binder {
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
    return binder;
  }

  /** Names the value at this place, for the views that `add` adds. */
  private viewed(span: Span, add: (value: () => Expr) => void, name = 'part'): Pattern {
    const binder = syntheticBinder(name, span);
    add(() => local(binder));
    return binding(binder);
  }

  private view(value: () => Expr, pattern: Surface.Pattern): void {
    const { opened } = this;
    this.pending.push(() => {
      this.isAfterLazy = false;
      return { value: value(), pattern: this.inside(opened, () => this.lower(pattern)) };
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

  private lowerRecord(fields: readonly Surface.Field<Surface.Pattern>[], span: Span): Pattern {
    const { type, checked } = chooseRecord(namesOf(fields), 'some', span, this.names);
    if (type.kind === 'declared') return checked(this.lowerFields(type.constructor, fields, span));
    return checked(
      this.viewed(span, (record) => {
        for (const { name, value } of fields)
          this.view(() => readField(type, record(), name, name.span), value);
      }),
    );
  }

  private lowerFields(
    constructor: Constructor,
    written: readonly Surface.Field<Surface.Pattern>[],
    span: Span,
  ): Pattern {
    const fields = constructor.fields.map((): Pattern => ({ kind: 'any', span }));
    for (const { name, value } of written) {
      const index = indexOfField(constructor, name);
      const label = constructor.labels?.[index];
      fields[index] =
        label?.mutable && value.kind !== 'any'
          ? this.viewed(
              name.span,
              (cell) => this.view(() => primitive('!', [cell()], name.span), value),
              label.name,
            )
          : this.lower(value);
    }
    return { kind: 'construct', constructor, fields, span };
  }

  /** The names of `C (type a) p` take the types that the constructor has for them. */
  private withExistentials({ existentials }: PatternOf<'constructor'>, lower: () => Pattern): Pattern {
    if (!existentials) return lower();
    const fresh = (): Type => ({ kind: 'variable', id: this.names.typeVariable(undefined) });
    return this.names.withTypes(
      existentials.map(({ name }) => [name, fresh()]),
      lower,
    );
  }

  private lowerConstructor(written: PatternOf<'constructor'>): Pattern {
    const { name, span } = written;
    const argument = written.existentials ? withAnnotationInside(written.argument) : written.argument;
    const { constructor, checked } = chooseConstructor(name, argument !== undefined, this.names, (chosen) => {
      if (chosen.labels && argument) return this.holdsRecord(chosen, argument);
      return (
        argument?.kind === 'any' ||
        chosen === MATCH_FAILURE ||
        hasArity<Surface.Pattern>(chosen, argument, span, this.names)
      );
    });
    if (argument ? argument.kind === 'any' : isUnseenConstructor(constructor))
      return checked(anyOf(constructor, span));
    if (constructor.labels && argument)
      return checked(this.lowerInlineRecord(constructor, written, argument));
    if (constructor === MATCH_FAILURE && argument) {
      const place = (): Expr => ({ kind: 'foreign', name: 'Match_failure', unanalysed: PLACES, span });
      if (!isBlank(argument)) this.view(place, argument);
      return checked(anyOf(constructor, span));
    }
    const fields = partsFor(constructor, argument).map((field) => this.lower(field));
    return checked({ kind: 'construct', constructor, fields, span });
  }

  private holdsRecord(constructor: Constructor, argument: Surface.Pattern): boolean {
    const { kind, span } = argument;
    if (kind === 'any' || kind === 'variable') return true;
    if (kind === 'record') return hasFields(constructor, namesOf(argument.fields), 'some', span, this.names);
    if (kind === 'or')
      return [argument.left, argument.right].every((side) => this.holdsRecord(constructor, side));
    if (kind === 'alias' || kind === 'attributed') return this.holdsRecord(constructor, argument.body);
    this.names.inquiry.doubt(typeError(`\`${constructor.name}\` holds a record.`, span));
    return false;
  }

  /** An inline record is no value of its own, so a name for it stands for the whole. */
  private lowerInlineRecord(
    constructor: Constructor,
    whole: PatternOf<'constructor'>,
    argument: Surface.Pattern,
  ): Pattern {
    const { span } = whole;
    if (argument.kind === 'record') return this.lowerFields(constructor, argument.fields, span);
    if (argument.kind === 'attributed') return this.lowerInlineRecord(constructor, whole, argument.body);
    if (argument.kind === 'or') {
      const [left, right] = [
        { ...whole, argument: argument.left },
        { ...whole, argument: argument.right },
      ];
      return this.either({ ...argument, left, right }, argument.left);
    }
    if (argument.kind !== 'variable' && argument.kind !== 'alias') return anyOf(constructor, span);
    const pattern =
      argument.kind === 'alias'
        ? this.lowerInlineRecord(constructor, whole, argument.body)
        : anyOf(constructor, span);
    const binder = this.bind(argument.kind === 'alias' ? argument.name : argument);
    this.names.inlineRecords.set(binder, constructor);
    return { kind: 'bind', binder, pattern, span };
  }

  /** Where the tags are not all known, it is a constructor that we cannot see, and so may or may not match. */
  private lowerTags(type: Surface.Name, span: Span): Pattern {
    const tags = tagsOf(this.names.typeNamed(type).type)?.all ?? [];
    if (tags.length === 0) return anyOf(unlistedConstructor(namelessType(''), `#${type.name}`, true), span);
    return tags.map((tag) => anyOf(tag, span)).reduce((left, right) => ({ kind: 'or', left, right, span }));
  }

  /** `key` is its name among the sides. */
  private either(pattern: PatternOf<'or'>, key: Surface.Pattern): Pattern {
    const side = this.sides?.get(key);
    if (side) return this.lower(pattern[side]);
    const [views, before, { isAfterLazy }] = [this.pending.length, new Map(this.bound), this];
    const left = this.lower(pattern.left);
    const onLeft = this.bound;
    this.bound = new Map(before);
    const right = this.lower(pattern.right);
    if (this.pending.length > views) {
      this.pending.length = views;
      if (!this.sides) {
        [this.bound, this.isAfterLazy] = [before, isAfterLazy];
        return this.viewed(pattern.span, (value) => this.viewEither(value, pattern));
      }
      this.undecided = key;
    }
    if (!this.undecided) checkSameNames([...onLeft.values()], [...this.bound.values()]);
    return { kind: 'or', left, right, span: pattern.span };
  }

  /** A view that tries each side, and gives what the first to match has named, if one does. */
  private viewEither(value: () => Expr, written: PatternOf<'or'>): void {
    const { opened, names } = this;
    const { span } = written;
    this.pending.push(() => {
      const sides = sidesOf(written).map((side) => {
        const lowering = new PatternLowering(names, { synthetic: true }, undefined);
        return lowering.run(
          opened.reduceRight((body, name) => ({ kind: 'open', module: { name, span }, body, span }), side),
        );
      });
      const named = sides[0]!.binders;
      for (const { binders } of sides) checkSameNames(named, binders);
      const parts = named.map((inner) => {
        const binder = this.bind(inner, inner.mark);
        const record = names.inlineRecords.get(inner);
        if (record) names.inlineRecords.set(binder, record);
        return binding(binder);
      });
      const fields = [
        parts.reduceRight<Pattern>((rest, first) => ({ kind: 'tuple', parts: [first, rest], span }), {
          kind: 'any',
          span,
        }),
      ];
      return {
        value: firstToMatch(value, sides, named, span),
        pattern: { kind: 'construct', constructor: SOME, fields, span },
      };
    });
  }
}

const PLACES = 'the places of failed matches';

function sidesOf(pattern: Surface.Pattern): Surface.Pattern[] {
  return pattern.kind === 'or' ? [...sidesOf(pattern.left), ...sidesOf(pattern.right)] : [pattern];
}

function checkSameNames(left: readonly Binder[], right: readonly Binder[]): void {
  const lacks = (side: readonly Binder[], { name }: Binder): boolean =>
    !side.some((each) => each.name === name);
  const odd = left.find((each) => lacks(right, each)) ?? right.find((each) => lacks(left, each));
  if (odd) throw typeError(`\`${odd.name}\` must appear on both sides of this \`|\`.`, odd.span);
}

function namesOf(fields: readonly Surface.Field<unknown>[]): Surface.Name[] {
  return fields.map(({ name }) => name);
}

/** It tests nothing and names nothing. */
function isBlank(pattern: Surface.Pattern): boolean {
  return pattern.kind === 'any' || (pattern.kind === 'tuple' && pattern.parts.every(isBlank));
}

/** In `C (type a) (x, y : a * b)` the tuple may be several fields. */
function withAnnotationInside(pattern: Surface.Pattern | undefined): Surface.Pattern | undefined {
  if (pattern?.kind !== 'annotated' || pattern.body.kind !== 'tuple') return pattern;
  const types = pattern.type.kind === 'tuple' ? pattern.type.parts : [];
  const parts = pattern.body.parts.map((body, index): Surface.Pattern => {
    const type = types[index];
    return type ? { kind: 'annotated', body, type, span: body.span } : body;
  });
  return { ...pattern.body, parts };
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
