import type * as Surface from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { markOf } from './attributes.ts';
import { literalOf, typeError, wrongFieldCount } from './checks.ts';
import { CONS, NIL, type Type } from './data-types.ts';
import type { Binder, Pattern } from './language.ts';
import { lowerAnnotation } from './lower-types.ts';
import type { Names } from './names.ts';

export interface LoweredPattern {
  readonly pattern: Pattern;
  readonly binders: readonly Binder[];
}

type BinderFlags = Pick<Binder, 'synthetic'>;

export function lowerPattern(
  pattern: Surface.Pattern,
  names: Names,
  flags: BinderFlags = {},
): LoweredPattern {
  const lowering = new PatternLowering(names, flags);
  return { pattern: lowering.lower(pattern), binders: [...lowering.bound.values()] };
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

export function syntheticBinder(name: string, span: Span): Binder {
  return { name, span, synthetic: true };
}

class PatternLowering {
  bound = new Map<string, Binder>();
  /** The left side of an or-pattern makes the binders, and the right side finds them here. */
  private readonly made = new Map<string, Binder>();

  constructor(
    private readonly names: Names,
    private readonly flags: BinderFlags,
  ) {}

  lower(pattern: Surface.Pattern, mark?: Binder['mark']): Pattern {
    const { span } = pattern;
    switch (pattern.kind) {
      case 'any':
        return { kind: 'any', span };
      case 'variable':
        return { kind: 'bind', binder: this.bind(pattern, mark), pattern: { kind: 'any', span }, span };
      case 'alias':
        return {
          kind: 'bind',
          pattern: this.lower(pattern.body),
          binder: this.bind(pattern.name, mark),
          span,
        };
      case 'constant':
        return { kind: 'literal', literal: literalOf(pattern), span };
      case 'range': {
        const codes = [pattern.from, pattern.to].map((end) => String(literalOf(end).value).charCodeAt(0));
        return characterRange(Math.min(...codes), Math.max(...codes), span);
      }
      case 'tuple':
        return { kind: 'tuple', parts: pattern.parts.map((part) => this.lower(part)), span };
      case 'list':
        return pattern.elements
          .map((element) => this.lower(element))
          .reduceRight<Pattern>(
            (rest, first) => ({ kind: 'construct', constructor: CONS, fields: [first, rest], span }),
            { kind: 'construct', constructor: NIL, fields: [], span },
          );
      case 'constructor':
        return this.lowerConstructor(pattern.name, pattern.argument, span);
      case 'or':
        return this.lowerAlternatives(pattern.left, pattern.right, span);
      case 'annotated': {
        const type = lowerAnnotation(pattern.type, this.names);
        return { kind: 'annotated', pattern: this.lower(pattern.body, mark), type, span };
      }
      case 'attributed':
        return this.lower(pattern.body, mark ?? markOf(pattern.attribute));
    }
  }

  private bind({ name, span }: Surface.Name, mark: Binder['mark']): Binder {
    if (this.bound.has(name)) {
      const hint = 'To compare two parts, name them apart and test them after `when`.';
      throw typeError(`\`${name}\` appears twice in this pattern.`, span, hint);
    }
    const binder = this.made.get(name) ?? { name, span, ...this.flags, ...(mark && { mark }) };
    this.made.set(name, binder);
    this.bound.set(name, binder);
    return binder;
  }

  private lowerConstructor(name: Surface.Name, argument: Surface.Pattern | undefined, span: Span): Pattern {
    const constructor = this.names.constructorNamed(name);
    const arity = constructor.fields.length;
    let fields: readonly Surface.Pattern[] = argument ? [argument] : [];
    if (argument?.kind === 'any') fields = constructor.fields.map(() => argument);
    else if (argument?.kind === 'tuple' && arity > 1) fields = argument.parts;
    if (fields.length !== arity) throw wrongFieldCount(constructor, fields.length, span);
    return { kind: 'construct', constructor, fields: fields.map((field) => this.lower(field)), span };
  }

  private lowerAlternatives(first: Surface.Pattern, second: Surface.Pattern, span: Span): Pattern {
    const before = new Map(this.bound);
    const left = this.lower(first);
    const onLeft = this.bound;
    this.bound = before;
    const right = this.lower(second);
    const odd = [...onLeft.values(), ...this.bound.values()].find(
      ({ name }) => !onLeft.has(name) || !this.bound.has(name),
    );
    if (odd) throw typeError(`\`${odd.name}\` must appear on both sides of this \`|\`.`, odd.span);
    return { kind: 'or', left, right, span };
  }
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
