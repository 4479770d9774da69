import type { Name, TypeExpression } from '../../syntax/surface.ts';
import { unsupported } from '../../syntax/unsupported.ts';
import type { Span } from '../../text/span.ts';
import { argumentCount, typeError } from '../checks.ts';
import { dataType, OPTION, type Type } from '../data-types.ts';
import type { Names } from './names.ts';
import { Rejection } from '../rejection.ts';
import type { TypeDeclaration } from '../scope.ts';
import { tagConstructor, tagsOf, tagType } from '../tags.ts';
import { LARGEST_TYPE, sizeOfType, substitute } from '../type-terms.ts';

export interface Resolver {
  declaration(name: Name, arity: number): TypeDeclaration;
  /** `_` has no name. */
  variable(name: string | undefined, span: Span): number;
  /** A new variable, for the `'a` of `'a. t`. */
  quantified(): number;
}

export function lowerAnnotation(type: TypeExpression, names: Names): Type {
  return lowerType(type, {
    declaration: (name, arity) => names.typeNamed(name, arity),
    variable: (name) => names.typeVariable(name),
    quantified: () => names.typeVariable(undefined),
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
      return { kind: 'variable', id: resolver.variable(undefined, type.span) };
    case 'variable':
      return bound.get(type.name) ?? { kind: 'variable', id: resolver.variable(type.name, type.span) };
    case 'arrow': {
      const { label } = type;
      const from = label?.optional ? dataType(OPTION, lower(type.from)) : lower(type.from);
      return { kind: 'arrow', from, to: lower(type.to), ...(label && { label }) };
    }
    case 'tuple':
      return { kind: 'tuple', parts: type.parts.map(lower) };
    case 'named': {
      const { name, arity, type: meaning } = resolver.declaration(type.name, type.arguments.length);
      const given = type.arguments.map(lower);
      if (given.length !== arity) {
        const message = `The type \`${name}\` takes ${argumentCount(arity)}, but has ${given.length || 'none'} here.`;
        throw typeError(message, type.span);
      }
      const expanded = tagsOf(meaning) ? meaning : substitute(meaning, given);
      if (sizeOfType(expanded) <= LARGEST_TYPE) return expanded;
      throw new Rejection({ code: 'limit', message: 'This type is too large to analyse.', span: type.span });
    }
    case 'polymorphic':
      for (const name of type.variables) bound.set(name, { kind: 'variable', id: resolver.quantified() });
      return lower(type.body);
    case 'alias': {
      const body = lower(type.body);
      bound.set(type.variable, body);
      return body;
    }
    case 'tags': {
      const own = type.tags.map(({ name, fields }) => tagConstructor(name.name, fields.length > 0));
      const inherited = type.inherited.map((part) => tagsOf(lower(part)));
      return tagType(
        inherited.every((tags) => tags !== undefined) ? [...own, ...inherited.flat()] : undefined,
      );
    }
    case 'package':
    case 'object':
      return { kind: 'variable', id: resolver.quantified() };
    case 'unsupported':
      throw new Rejection(unsupported(type.construct, type.span));
  }
}
