// Lowers a written type. A part that cannot be followed becomes an unseen type, which may be any.
import type { Name, TypeExpression } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { unseenType } from '../built-in-types.ts';
import { argumentCount, typeError } from '../checks.ts';
import { dataType, OPTION, type Type } from '../data-types.ts';
import type { Names } from './names.ts';
import { Rejection } from '../rejection.ts';
import type { TypeDeclaration } from '../scope.ts';
import { tagConstructor, TAGS, tagsOf } from '../tags.ts';
import { LARGEST_TYPE, sizeOfType, substitute, variablesIn } from '../type-terms.ts';

export interface Resolver {
  readonly names: Names;
  /** Takes what must wait until the aliases being defined are known: a tag's argument may mention its own type. */
  readonly later?: (() => void)[];
  declaration(name: Name, arity: number): TypeDeclaration;
  /** `_` has no name. */
  variable(name: string | undefined, span: Span): Type;
  /** A new variable. It `isQuantified` for the `'a` of `'a. t`. */
  fresh(isQuantified?: true): Type;
}

export function lowerAnnotation(type: TypeExpression, names: Names): Type {
  return lowerType(type, {
    names,
    declaration: (name, arity) => names.typeNamed(name, arity),
    variable: (name) => ({ kind: 'variable', id: names.typeVariable(name) }),
    fresh: (rigid) => ({ kind: 'variable', id: names.typeVariable(undefined), ...(rigid && { rigid }) }),
  });
}

/** Lowers what stands under `(type a b)` or `type a b.`. */
export function withAbstractTypes<Result>(
  written: readonly string[],
  names: Names,
  inside: () => Result,
): Result {
  const abstract = (): Type => ({ kind: 'variable', id: names.typeVariable(undefined), rigid: true });
  return names.withTypes(
    written.map((name) => [name, abstract()]),
    inside,
  );
}

/** `bound` has what `'a.` and `as 'a` have named so far. */
export function lowerType(type: TypeExpression, resolver: Resolver, bound = new Map<string, Type>()): Type {
  const lower = (part: TypeExpression): Type => lowerType(part, resolver, bound);
  switch (type.kind) {
    case 'any':
      return resolver.variable(undefined, type.span);
    case 'variable':
      return bound.get(type.name) ?? resolver.variable(type.name, type.span);
    case 'arrow': {
      const { label } = type;
      const from = label?.optional ? dataType(OPTION, lower(type.from)) : lower(type.from);
      return { kind: 'arrow', from, to: lower(type.to), ...(label && { label }) };
    }
    case 'tuple':
      return { kind: 'tuple', parts: type.parts.map(lower) };
    case 'named':
      return lowerNamed(type, type.arguments.map(lower), resolver);
    case 'polymorphic': {
      const own = type.variables.map((name) => [name, resolver.fresh(true)] as const);
      return lowerType(type.body, resolver, new Map([...bound, ...own]));
    }
    case 'alias': {
      const body = lower(type.body);
      bound.set(type.variable, body);
      return body;
    }
    case 'tags': {
      const own = type.tags.map(({ name, fields }) => tagConstructor(name.name, fields.length > 0));
      const inherited = type.inherited.map((part) => tagsOf(lower(part)));
      const isKnown = inherited.every((tags) => tags?.all);
      const types = new Map<string, Type>();
      const lowerArguments = (): void => {
        for (const { name, fields } of type.tags) if (fields[0]) types.set(name.name, lower(fields[0]));
      };
      if (resolver.later) resolver.later.push(lowerArguments);
      else lowerArguments();
      const tags = {
        all: isKnown ? [...own, ...inherited.flatMap((each) => each!.all!)] : undefined,
        arguments: types,
        inherited: inherited.filter((each) => each !== undefined),
      };
      return { kind: 'data', data: TAGS, arguments: [], tags };
    }
    case 'package':
      return resolver.names.packageType(
        type,
        type.constraints.map((each) => lower(each.type)),
      );
    case 'object':
      return dataType(unseenType('< >', 0));
    case 'unsupported':
      return resolver.fresh();
  }
}

function lowerNamed(
  { name: written, arguments: parts, span }: Extract<TypeExpression, { kind: 'named' }>,
  given: readonly Type[],
  resolver: Resolver,
): Type {
  const { inquiry } = resolver.names;
  const { name, arity, type: meaning } = resolver.declaration(written, given.length);
  // One `_` stands for all the arguments.
  const isWildcard = parts.length === 1 && parts[0]!.kind === 'any' && arity > 1;
  if (given.length !== arity && !isWildcard) {
    const message = `The type \`${name}\` takes ${argumentCount(arity)}, but has ${given.length || 'none'} here.`;
    inquiry.tolerate(typeError(message, span));
    return dataType(unseenType(written.name, given.length), ...given);
  }
  // An alias may have variables besides its parameters, as with a `constraint`. They are new at each use.
  const values = [...given];
  for (const highest = Math.max(...variablesIn(meaning)); values.length <= highest;)
    values.push(resolver.fresh());
  const expanded = substitute(meaning, values);
  if (sizeOfType(expanded) <= LARGEST_TYPE) return expanded;
  inquiry.tolerate(new Rejection({ code: 'limit', message: 'This type is too large to analyse.', span }));
  return dataType(unseenType(written.name, 0));
}
