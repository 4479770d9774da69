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
  type Actions,
} from './nodes.ts';
import type { TypeExpression } from './surface.ts';
import { EXTENSIONS, FIRST_CLASS_MODULES, OBJECTS } from './unsupported.ts';

/** From Ohm's nodes to the surface trees of types and their declarations. */
export const TYPE_ACTIONS: Actions<
  | 'typeExpression'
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
    Type_plain(type, _as, alias) {
      const body = read('typeExpression', type);
      if (alias.numChildren === 0) return body;
      return { kind: 'alias', body, variable: alias.child(0).sourceString, span: spanOf(this) };
    },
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
    SimpleType_named: (name) => ({ kind: 'named', name: pathOf(name), arguments: [], span: spanOf(name) }),
    SimpleType_variable: (name) => ({ kind: 'variable', ...nameOf(name) }),
    SimpleType_any: (wildcard) => ({ kind: 'any', span: spanOf(wildcard) }),
    SimpleType_bracketed: (_open, type, _attributes, _close) => read('typeExpression', type),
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
    SimpleType_object: (open, _methods, _semicolon, close) => ({
      kind: 'unsupported',
      construct: OBJECTS,
      span: spanOf(open, close),
    }),
    SimpleType_package: (open, _module, _type, close) => ({
      kind: 'unsupported',
      construct: FIRST_CLASS_MODULES,
      span: spanOf(open, close),
    }),
    SimpleType_extension: (extension) => ({
      kind: 'unsupported',
      construct: EXTENSIONS,
      span: spanOf(extension),
    }),
  },

  declaration: {
    Declaration_type: (_type, _attributes, nonrec, definitions) => ({
      kind: 'type',
      recursive: nonrec.numChildren === 0,
      definitions: readList('typeDefinition', definitions),
    }),
    Declaration_extension: (_type, _before, parameters, name, _sign, _private, constructors, _after) => ({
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
    TypeParameter: (_variance, name) => [name.sourceString],
  },

  typeBody: {
    TypeBody_private: (_private, body) => read('typeBody', body),
    TypeBody_variant: (constructors) => ({
      kind: 'variant',
      constructors: read('constructors', constructors),
    }),
    TypeBody_alias: (type, _attributes) => ({ kind: 'alias', type: read('typeExpression', type) }),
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
    ConstructorDefinition_generalised: (name, _colon, fields, _arrow, result, _attributes) => ({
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
      name: nameOf(name),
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
    variables: variables.children.map(({ sourceString }) => sourceString),
    body: read('typeExpression', body),
    span: spanOf(variables.child(0), body),
  };
}

/** `(a, b) map list`: the first name takes all the arguments, and each later name the type before it. */
function applied(start: Node, types: TypeExpression[], names: Node): TypeExpression {
  const [type] = names.children.reduce<TypeExpression[]>(
    (inner, name) => [{ kind: 'named', name: pathOf(name), arguments: inner, span: spanOf(start, name) }],
    types,
  );
  return type as TypeExpression;
}
