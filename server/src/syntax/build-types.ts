import type { Node } from 'ohm-js';
import {
  labelOf,
  nameOf,
  pathOf,
  read,
  readAll,
  readElements,
  readList,
  readOptional,
  spanOf,
  unreadExtension,
  type Actions,
} from './nodes.ts';
import type { TypeExpression } from './surface.ts';

/** From Ohm's nodes to the surface trees of types and their declarations. */
export const TYPE_ACTIONS: Actions<
  | 'typeExpression'
  | 'packageType'
  | 'packageConstraint'
  | 'declaration'
  | 'typeDefinition'
  | 'typeParameters'
  | 'typeBody'
  | 'typeConstraint'
  | 'constructors'
  | 'constructorDefinition'
  | 'constructorFields'
  | 'fieldDefinition'
> = {
  typeExpression: {
    Annotation: (_colon, type) => read('typeExpression', type),
    Type_polymorphic: (variables, _dot, body) => polymorphic(variables, body),
    Type_abstracting: (_type, variables, _dot, body) => polymorphic(variables, body),
    Type_plain: (type, _as, aliases, _attributes) =>
      aliases.children.reduce<TypeExpression>(
        (body, alias) => ({ kind: 'alias', body, variable: pathOf(alias).name, span: spanOf(type, alias) }),
        read('typeExpression', type),
      ),
    ArrowType_labelled: (label, from, _arrow, to) => ({
      kind: 'arrow',
      label: labelOf(label),
      from: read('typeExpression', from),
      to: read('typeExpression', to),
      span: spanOf(label, to),
    }),
    ArrowType_plain(first, _arrow, result) {
      const from = read('typeExpression', first);
      const to = readOptional('typeExpression', result);
      return to ? { kind: 'arrow', from, to, span: spanOf(this) } : from;
    },
    TupleType(first, _stars, others) {
      const type = read('typeExpression', first);
      if (others.numChildren === 0) return type;
      return { kind: 'tuple', parts: [type, ...readAll('typeExpression', others)], span: spanOf(this) };
    },
    AppliedType_postfix: (first, names) => applied(first, [read('typeExpression', first)], names),
    AppliedType_several: (open, first, _commas, others, _close, names) =>
      applied(open, [read('typeExpression', first), ...readAll('typeExpression', others)], names),
    SimpleType_named: (name) => named(name, name, []),
    SimpleType_variable: (name) => ({ kind: 'variable', ...pathOf(name) }),
    SimpleType_any: (wildcard) => ({ kind: 'any', span: spanOf(wildcard) }),
    SimpleType_bracketed: (_open, type, _close) => read('typeExpression', type),
    SimpleType_tags(open, _bound, _bar, list, _atLeast, _present, close) {
      const parts = list.asIteration().children.map((part) => part.child(0));
      const isTag = ({ ctorName }: Node): boolean => ctorName === 'TagType_tag';
      return {
        kind: 'tags',
        tags: parts.filter(isTag).map((tag) => read('constructorDefinition', tag)),
        inherited: parts.filter((part) => !isTag(part)).map((type) => read('typeExpression', type)),
        span: spanOf(open, close),
      };
    },
    SimpleType_object(open, list, close) {
      const parts = list.children
        .flatMap((elements) => [elements.child(0), ...elements.child(2).children])
        .map((part) => part.child(0));
      const only = (rule: string): Node[] => parts.filter(({ ctorName }) => ctorName === rule);
      return {
        kind: 'object',
        methods: only('MethodType_method').map((method) => ({
          name: nameOf(method.child(1)),
          value: read('typeExpression', method.child(2)),
        })),
        inherited: only('MethodType_inherited').map((part) => read('typeExpression', part.child(1))),
        isOpen: only('MethodType_open').length > 0,
        span: spanOf(open, close),
      };
    },
    SimpleType_package: (open, _module, _marks, type, close) => ({
      ...read('packageType', type),
      span: spanOf(open, close),
    }),
    SimpleType_extension: unreadExtension,
  },

  packageType: {
    PackageType_plain(path, _with, lists, _attributes) {
      const constraints = lists.children.flatMap((list) => readList('packageConstraint', list));
      return { kind: 'package', path: pathOf(path), constraints, span: spanOf(this) };
    },
    PackageType_bracketed: (_open, type, _close) => read('packageType', type),
  },

  packageConstraint: {
    PackageConstraint: (_type, name, _equals, type) => ({
      name: pathOf(name),
      type: read('typeExpression', type),
    }),
  },

  declaration: {
    Declaration_type: (_type, _attributes, nonrec, definitions) => ({
      kind: 'type',
      recursive: nonrec.numChildren === 0,
      definitions: readList('typeDefinition', definitions),
    }),
    Declaration_extension: (
      _type,
      _marks,
      _nonrec,
      parameters,
      name,
      _sign,
      _private,
      constructors,
      _after,
    ) => ({
      kind: 'extension',
      type: pathOf(name),
      parameters: read('typeParameters', parameters),
      constructors: read('constructors', constructors),
    }),
    Declaration_exception: (_exception, _before, constructor, _after) => ({
      kind: 'exception',
      constructor: read('constructorDefinition', constructor),
    }),
  },

  typeDefinition: {
    TypeDefinition(_before, parameters, name, _defines, first, _equals, second, constraints, _after) {
      const written = readOptional('typeBody', first);
      const [repeated] = second.children.flatMap((option) => readAll('typeBody', option));
      return {
        name: nameOf(name),
        parameters: read('typeParameters', parameters),
        body: repeated ?? written ?? { kind: 'variant', constructors: [] },
        ...(repeated && written?.kind === 'alias' && { original: written.type }),
        ...(constraints.numChildren > 0 && { constraints: readAll('typeConstraint', constraints) }),
      };
    },
  },

  typeParameters: {
    TypeParameters_several: (_open, list, _close) => readList('typeParameters', list).flat(),
    TypeParameters_few: (parameter) => readOptional('typeParameters', parameter) ?? [],
    TypeParameter: (_variance, name) => [pathOf(name).name],
  },

  typeBody: {
    TypeBody_private: (_private, body) => read('typeBody', body),
    TypeBody_variant: (constructors) => ({
      kind: 'variant',
      constructors: read('constructors', constructors),
    }),
    TypeBody_alias: (type) => ({ kind: 'alias', type: read('typeExpression', type) }),
    TypeBody_record: (_open, fields, _close) => ({
      kind: 'record',
      fields: readElements('fieldDefinition', fields),
    }),
    TypeBody_extensible: (_dots) => ({ kind: 'extensible' }),
    TypeBody_empty: (_bar) => ({ kind: 'variant', constructors: [] }),
  },

  typeConstraint: {
    TypeConstraint: (_constraint, left, _equals, right) => [
      read('typeExpression', left),
      read('typeExpression', right),
    ],
  },

  constructors: {
    Constructors: (_bar, list) => readList('constructorDefinition', list),
  },

  constructorDefinition: {
    ConstructorDefinition_plain: (name, _of, fields, _attributes) => ({
      name: read('identifier', name),
      ...(readOptional('constructorFields', fields) ?? { fields: [] }),
    }),
    ConstructorDefinition_generalised: (
      name,
      _colon,
      _variables,
      _dot,
      fields,
      _arrow,
      result,
      _attributes,
    ) => ({
      name: read('identifier', name),
      ...(readOptional('constructorFields', fields) ?? { fields: [] }),
      result: read('typeExpression', result),
    }),
    ConstructorDefinition_renamed: (name, _equals, original, _attributes) => ({
      name: read('identifier', name),
      fields: [],
      original: read('identifier', original),
    }),
    TagType_tag: (name, _of, _ampersand, types, _attributes) => ({
      name: pathOf(name),
      fields: types.children.flatMap((list) => readList('typeExpression', list).slice(0, 1)),
    }),
  },

  constructorFields: {
    ConstructorFields_tuple: (list) => ({ fields: readList('typeExpression', list) }),
    ConstructorFields_record: (_open, fields, _close) => ({
      fields: [],
      record: readElements('fieldDefinition', fields),
    }),
  },

  fieldDefinition: {
    FieldDefinition: (_before, mutable, name, type, _after, _semicolon, _last, _close) => ({
      name: nameOf(name),
      mutable: mutable.numChildren > 0,
      type: read('typeExpression', type),
    }),
  },
};

function polymorphic(variables: Node, body: Node): TypeExpression {
  return {
    kind: 'polymorphic',
    variables: variables.children.map((variable) => pathOf(variable).name),
    body: read('typeExpression', body),
    span: spanOf(variables.child(0), body),
  };
}

/** `(a, b) map list`: the first name takes all the arguments, and each later name the type before it. */
function applied(start: Node, types: TypeExpression[], names: Node): TypeExpression {
  const [type] = names.children.reduce<TypeExpression[]>((inner, name) => [named(start, name, inner)], types);
  return type as TypeExpression;
}

function named(start: Node, constructor: Node, types: TypeExpression[]): TypeExpression {
  const span = spanOf(start, constructor);
  const type: TypeExpression = {
    kind: 'named',
    name: pathOf(constructor.children.at(-1)!),
    arguments: types,
    span,
  };
  const isSubclass = constructor.sourceString.startsWith('#');
  return isSubclass ? { kind: 'object', methods: [], inherited: [type], isOpen: true, span } : type;
}
