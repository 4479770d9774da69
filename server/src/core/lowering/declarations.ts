// Lowers the declarations of types, exceptions and extensions.
import type {
  ConstructorDefinition,
  Declaration,
  FieldDefinition,
  Name,
  TypeDefinition,
} from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { declarationOf, unseenType } from '../built-in-types.ts';
import { checkDistinct, typeError } from '../checks.ts';
import { dataType, EXN, REF, type Constructor, type DataType, type Type } from '../data-types.ts';
import { constructorOfType } from './constructors.ts';
import { lowerType, type Resolver } from './types.ts';
import type { Names } from './names.ts';
import { Rejection } from '../rejection.ts';
import type { Declared, TypeDeclaration } from '../scope.ts';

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
      const isOpen = type.kind === 'data' && type.data.open;
      if (!isOpen)
        names.inquiry.tolerate(typeError(`The type \`${name.name}\` is not extensible.`, name.span));
      const data = isOpen ? type.data : unseenType(name.name, parameters.length);
      const resolver = resolverOf({ name, parameters }, names);
      return {
        types: [],
        constructors: declaration.constructors.map((each) => lowerConstructor(each, data, resolver)),
      };
    }
  }
}

export function lowerException(written: ConstructorDefinition, names: Names): Constructor {
  return lowerConstructor(written, EXN, resolverOf({ name: written.name, parameters: [] }, names));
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
  const later: (() => void)[] = [];

  function resolverFor(definition: TypeDefinition): Resolver {
    const resolver = resolverOf(definition, names, (name, arity) => {
      const own = recursive ? definitions.find((each) => each.name.name === name.name) : undefined;
      return own ? declare(own) : names.typeNamed(name, arity);
    });
    return { ...resolver, later };
  }

  function declare(definition: TypeDefinition): TypeDeclaration {
    const { name, parameters, body } = definition;
    const known = declared.get(definition);
    if (known !== undefined && known !== 'expanding') return known;
    if (known === 'expanding' || body.kind !== 'alias') {
      const message = `The alias \`${name.name}\` stands for a type that contains itself.`;
      names.inquiry.tolerate(typeError(message, name.span, CYCLE_HINT));
      return declarationOf(unseenType(names.qualified(name.name), parameters.length));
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
    const type = definition.original && lowerType(definition.original, resolverOf(definition, names));
    const isSeen = (data: DataType): boolean => data.constructors.length > 0 || data === REF;
    if (type?.kind === 'data' && (isSeen(type.data) || body.kind === 'extensible')) {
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
        for (const each of body.constructors) constructors.push(lowerConstructor(each, data, resolver));
      }
      return constructors;
    };
  });
  const constructors = pending.flatMap((lower) => lower());
  const types = definitions.map(declare);
  for (const task of later) task();
  return { types, constructors };
}

const CYCLE_HINT = 'A recursive type needs a constructor.';

function resolverOf(
  { name: owner, parameters, constraints }: Omit<TypeDefinition, 'body'>,
  names: Names,
  declaration: Resolver['declaration'] = (name, arity) => names.typeNamed(name, arity),
): Resolver {
  return numbering(parameters, { names, declaration }, (name, span) => {
    if (constraints) return;
    const hint = name && parameters.length === 0 ? `Write \`type ${name} ${owner.name} = …\`.` : undefined;
    names.inquiry.tolerate(
      typeError(`\`${name ?? '_'}\` is not a parameter of \`${owner.name}\`.`, span, hint),
    );
  });
}

/** Numbers the variables that are not among the `parameters` after those. */
function numbering(
  parameters: readonly (string | undefined)[],
  { names, declaration }: Pick<Resolver, 'names' | 'declaration'>,
  onOther?: (name: string | undefined, span: Span) => void,
): Resolver {
  const known = [...parameters];
  const add = (name?: string): Type => ({ kind: 'variable', id: known.push(name) - 1 });
  return {
    names,
    declaration,
    fresh: () => add(),
    variable(name, span) {
      if (name !== undefined && known.includes(name)) return { kind: 'variable', id: known.indexOf(name) };
      onOther?.(name, span);
      return add(name);
    },
  };
}

function lowerConstructor(
  { name, fields, record, result, original, isOpaque }: ConstructorDefinition,
  data: DataType,
  outer: Resolver,
): Constructor {
  if (original) {
    const renames = constructorOfType(outer.names.constructorNamed(original, false), original.name, data);
    const { inquiry } = outer.names;
    if (inquiry.misfit) inquiry.tolerate(new Rejection(inquiry.misfit));
    return { ...renames, name: name.name, renames };
  }
  const written = result?.kind === 'named' && result.arguments.length === data.arity ? result.arguments : [];
  // A GADT's constructor has variables of its own.
  const parameters = Array.from({ length: data.arity }, (_, index) => {
    const argument = written[index];
    return argument?.kind === 'variable' ? argument.name : undefined;
  });
  const resolver = result ? numbering(parameters, outer) : outer;
  const indices =
    result &&
    parameters.map((_, index) => {
      const argument = written[index];
      return argument ? lowerType(argument, resolver) : resolver.fresh();
    });
  const head = { name: name.name, data, ...(indices && { indices }), ...(isOpaque && { isOpaque }) };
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
