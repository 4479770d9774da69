import type { Name, TypeDefinition, TypeExpression } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { argumentCount, checkDistinct, typeError } from './checks.ts';
import type { Constructor, Type } from './data-types.ts';
import { declarationOf, type Names } from './names.ts';
import { Rejection } from './rejection.ts';
import type { TypeDeclaration } from './scope.ts';
import { LARGEST_TYPE, sizeOfType, substitute } from './type-terms.ts';

export function lowerAnnotation(type: TypeExpression, names: Names): Type {
  return lowerType(type, {
    declaration: (name) => names.typeNamed(name),
    variable: (name) => names.typeVariable(name),
  });
}

/** One `type … and …`. Aliases are expanded where they are used, so they may come in any order. */
export function lowerTypeDefinitions(
  definitions: readonly TypeDefinition[],
  recursive: boolean,
  names: Names,
): { types: TypeDeclaration[]; constructors: Constructor[] } {
  checkDistinct(
    definitions.map(({ name }) => name),
    'this group of types',
  );
  const declared = new Map<TypeDefinition, TypeDeclaration | 'expanding'>();

  function resolverFor({ name: owner, parameters }: TypeDefinition): Resolver {
    return {
      declaration(name) {
        const own = recursive ? definitions.find((each) => each.name.name === name.name) : undefined;
        return own ? declare(own) : names.typeNamed(name);
      },
      variable(name, span) {
        if (name !== undefined && parameters.includes(name)) return parameters.indexOf(name);
        const hint =
          name && parameters.length === 0 ? `Write \`type ${name} ${owner.name} = …\`.` : undefined;
        throw typeError(`\`${name ?? '_'}\` is not a parameter of \`${owner.name}\`.`, span, hint);
      },
    };
  }

  function declare(definition: TypeDefinition): TypeDeclaration {
    const { name, parameters, body } = definition;
    const known = declared.get(definition);
    if (known !== undefined && known !== 'expanding') return known;
    if (known === 'expanding' || body.kind !== 'alias') {
      throw typeError(
        `The alias \`${name.name}\` stands for a type that contains itself.`,
        name.span,
        CYCLE_HINT,
      );
    }
    declared.set(definition, 'expanding');
    const alias = {
      name: name.name,
      arity: parameters.length,
      type: lowerType(body.type, resolverFor(definition)),
    };
    declared.set(definition, alias);
    return alias;
  }

  const variants = definitions.flatMap((definition) => {
    const { name, parameters, body } = definition;
    if (body.kind !== 'variant') return [];
    const data = { name: name.name, arity: parameters.length, constructors: [] as Constructor[] };
    declared.set(definition, declarationOf(data));
    return [{ data, written: body.constructors, resolver: resolverFor(definition) }];
  });
  for (const { data, written, resolver } of variants) {
    checkDistinct(
      written.map(({ name }) => name),
      `\`${data.name}\``,
    );
    for (const { name, fields } of written) {
      data.constructors.push({
        name: name.name,
        data,
        fields: fields.map((field) => lowerType(field, resolver)),
      });
    }
  }
  return { types: definitions.map(declare), constructors: variants.flatMap(({ data }) => data.constructors) };
}

const CYCLE_HINT = 'A recursive type needs a constructor.';

interface Resolver {
  declaration(name: Name): TypeDeclaration;
  /** `_` has no name. */
  variable(name: string | undefined, span: Span): number;
}

function lowerType(type: TypeExpression, resolver: Resolver): Type {
  switch (type.kind) {
    case 'any':
      return { kind: 'variable', id: resolver.variable(undefined, type.span) };
    case 'variable':
      return { kind: 'variable', id: resolver.variable(type.name, type.span) };
    case 'arrow':
      return { kind: 'arrow', from: lowerType(type.from, resolver), to: lowerType(type.to, resolver) };
    case 'tuple':
      return { kind: 'tuple', parts: type.parts.map((part) => lowerType(part, resolver)) };
    case 'named': {
      const { name, arity, type: meaning } = resolver.declaration(type.name);
      const given = type.arguments.map((argument) => lowerType(argument, resolver));
      if (given.length !== arity) {
        const message = `The type \`${name}\` takes ${argumentCount(arity)}, but has ${given.length || 'none'} here.`;
        throw typeError(message, type.span);
      }
      const expanded = substitute(meaning, given);
      if (sizeOfType(expanded) <= LARGEST_TYPE) return expanded;
      throw new Rejection({ code: 'limit', message: 'This type is too large to analyse.', span: type.span });
    }
  }
}
