import type {
  ConstructorDefinition,
  Declaration,
  FieldDefinition,
  Name,
  TypeDefinition,
} from '../../syntax/surface.ts';
import { GADTS, unsupported } from '../../syntax/unsupported.ts';
import { declarationOf } from '../built-in-types.ts';
import { checkDistinct, typeError } from '../checks.ts';
import { dataType, EXN, REF, type Constructor, type DataType } from '../data-types.ts';
import { lowerType, type Resolver } from './types.ts';
import type { Names } from './names.ts';
import { Rejection } from '../rejection.ts';
import type { TypeDeclaration } from '../scope.ts';

export interface Declared {
  readonly types: TypeDeclaration[];
  /** With those of records, which are named after their types. */
  readonly constructors: Constructor[];
}

export function lowerDeclaration(declaration: Declaration, names: Names): Declared {
  switch (declaration.kind) {
    case 'nothing':
      return { types: [], constructors: [] };
    case 'type':
      return lowerTypeDefinitions(declaration.definitions, declaration.recursive, names);
    case 'exception':
      return { types: [], constructors: [lowerException(declaration.constructor, names)] };
    case 'extension': {
      const { type: name, parameters } = declaration;
      const { type } = names.typeNamed(name, parameters.length);
      if (type.kind !== 'data' || !type.data.open)
        throw typeError(`The type \`${name.name}\` is not extensible.`, name.span);
      const resolver = resolverOf({ name, parameters }, (each, arity) => names.typeNamed(each, arity));
      return {
        types: [],
        constructors: declaration.constructors.map((each) =>
          lowerConstructor(each, type.data, resolver, names),
        ),
      };
    }
  }
}

export function lowerException(written: ConstructorDefinition, names: Names): Constructor {
  const resolver = resolverOf({ name: written.name, parameters: [] }, (name, arity) =>
    names.typeNamed(name, arity),
  );
  return lowerConstructor(written, EXN, resolver, names);
}

/** One `type … and …`. Aliases are expanded where they are used, so they may come in any order. */
function lowerTypeDefinitions(
  definitions: readonly TypeDefinition[],
  recursive: boolean,
  names: Names,
): Declared {
  checkDistinct(
    definitions.map(({ name }) => name),
    'this group of types',
  );
  const declared = new Map<TypeDefinition, TypeDeclaration | 'expanding'>();

  function resolverFor(definition: TypeDefinition): Resolver {
    return resolverOf(definition, (name, arity) => {
      const own = recursive ? definitions.find((each) => each.name.name === name.name) : undefined;
      return own ? declare(own) : names.typeNamed(name, arity);
    });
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

  // Every type is named before any constructor is lowered, since those may mention all of them.
  const pending = definitions.map((definition): (() => readonly Constructor[]) => {
    const { name, parameters, body } = definition;
    if (body.kind === 'alias') return () => [];
    const arity = parameters.length;
    const type =
      definition.original &&
      lowerType(
        definition.original,
        resolverOf(definition, (each, given) => names.typeNamed(each, given)),
      );
    if (type?.kind === 'data' && (type.data.constructors.length > 0 || body.kind === 'extensible')) {
      declared.set(definition, { name: name.name, arity, type });
      return () => (body.kind === 'extensible' ? [] : type.data.constructors);
    }
    const constructors: Constructor[] = [];
    const data: DataType = {
      name: names.qualified(name.name),
      arity,
      constructors,
      ...(body.kind === 'extensible' && { open: true }),
      ...(body.kind === 'record' && names.inPrelude && { isModel: true }),
    };
    declared.set(definition, declarationOf(data, name.name));
    return () => {
      const resolver = resolverFor(definition);
      if (body.kind === 'record')
        constructors.push({ name: name.name, data, ...lowerFields(body.fields, name, resolver) });
      if (body.kind === 'variant') {
        checkDistinct(
          body.constructors.map((each) => each.name),
          `\`${name.name}\``,
        );
        for (const each of body.constructors)
          constructors.push(lowerConstructor(each, data, resolver, names));
      }
      return constructors;
    };
  });
  const constructors = pending.flatMap((lower) => lower());
  return { types: definitions.map(declare), constructors };
}

const CYCLE_HINT = 'A recursive type needs a constructor.';

function resolverOf(
  { name: owner, parameters, constraints }: Omit<TypeDefinition, 'body'>,
  declaration: Resolver['declaration'],
): Resolver {
  let variables = parameters.length;
  return {
    declaration,
    quantified: () => variables++,
    variable(name, span) {
      if (name !== undefined && parameters.includes(name)) return parameters.indexOf(name);
      if (constraints)
        throw new Rejection(unsupported('type variables that only a `constraint` binds', span));
      const hint = name && parameters.length === 0 ? `Write \`type ${name} ${owner.name} = …\`.` : undefined;
      throw typeError(`\`${name ?? '_'}\` is not a parameter of \`${owner.name}\`.`, span, hint);
    },
  };
}

function lowerConstructor(
  { name, fields, record, result, original, isOpaque }: ConstructorDefinition,
  data: DataType,
  resolver: Resolver,
  names: Names,
): Constructor {
  if (result) throw new Rejection(unsupported(GADTS, name.span));
  if (original) {
    const renames = names.constructorNamed(original, false, declarationOf(data).type);
    return { ...renames, name: name.name, renames };
  }
  const head = { name: name.name, data, ...(isOpaque && { isOpaque }) };
  if (record) return { ...head, ...lowerFields(record, name, resolver) };
  return { ...head, fields: fields.map((field) => lowerType(field, resolver)) };
}

function lowerFields(
  written: readonly FieldDefinition[],
  owner: Name,
  resolver: Resolver,
): Pick<Constructor, 'fields' | 'labels'> {
  checkDistinct(
    written.map(({ name }) => name),
    `\`${owner.name}\``,
  );
  return {
    fields: written.map(({ type, mutable }) =>
      mutable ? dataType(REF, lowerType(type, resolver)) : lowerType(type, resolver),
    ),
    labels: written.map(({ name, mutable }) => ({ name: name.name, mutable })),
  };
}
