import type { Node } from 'ohm-js';
import { nameOf, read, readAll, readOptional, spanOf, type Actions } from './nodes.ts';
import type { TypeExpression } from './surface.ts';

/** From Ohm's nodes to the surface trees of items, types and attributes. */
export const ITEM_ACTIONS: Actions<
  | 'item'
  | 'typeExpression'
  | 'typeDefinition'
  | 'typeParameters'
  | 'typeBody'
  | 'constructorDefinition'
  | 'attribute'
> = {
  item: {
    Item: (phrase, _terminators) => read('item', phrase),
    Phrase_let: (bindings) => ({ kind: 'let', ...read('bindings', bindings) }),
    Phrase_type: (_type, _attributes, nonrec, definitions) => ({
      kind: 'type',
      recursive: nonrec.numChildren === 0,
      definitions: readAll('typeDefinition', definitions.asIteration()),
    }),
    Phrase_expression: (expression, attributes) => ({
      kind: 'expression',
      expression: read('expression', expression),
      attributes: readAll('attribute', attributes),
    }),
    Phrase_nothing: (_attributes) => ({ kind: 'nothing' }),
  },

  typeExpression: {
    Annotation: (_colon, type) => read('typeExpression', type),
    Type(first, _arrow, result) {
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
    SimpleType_named: (name) => ({ kind: 'named', name: nameOf(name), arguments: [], span: spanOf(name) }),
    SimpleType_variable: (name) => ({ kind: 'variable', ...nameOf(name) }),
    SimpleType_any: (wildcard) => ({ kind: 'any', span: spanOf(wildcard) }),
    SimpleType_bracketed: (_open, type, _attributes, _close) => read('typeExpression', type),
  },

  typeDefinition: {
    TypeDefinition: (parameters, name, _equals, body, _attributes) => ({
      name: nameOf(name),
      parameters: read('typeParameters', parameters),
      body: readOptional('typeBody', body) ?? { kind: 'variant', constructors: [] },
    }),
  },

  typeParameters: {
    TypeParameters_several: (_open, list, _close) => readAll('typeParameters', list.asIteration()).flat(),
    TypeParameters_few: (parameter) => readOptional('typeParameters', parameter) ?? [],
    TypeParameter: (_variance, name) => [name.sourceString],
  },

  typeBody: {
    TypeBody_variant: (_bar, constructors) => ({
      kind: 'variant',
      constructors: readAll('constructorDefinition', constructors.asIteration()),
    }),
    TypeBody_alias: (type, _attributes) => ({ kind: 'alias', type: read('typeExpression', type) }),
  },

  constructorDefinition: {
    ConstructorDefinition: (name, _of, fields, _attributes) => ({
      name: nameOf(name),
      fields: fields.children.flatMap((list) => readAll('typeExpression', list.asIteration())),
    }),
  },

  attribute: {
    attribute: (open, _spaces, name, payload, close) => ({
      name: name.sourceString,
      payload: payload.sourceString,
      span: spanOf(open, close),
    }),
  },
};

/** `(a, b) map list`: the first name takes all the arguments, and each later name the type before it. */
function applied(start: Node, types: TypeExpression[], names: Node): TypeExpression {
  const [type] = names.children.reduce<TypeExpression[]>(
    (inner, name) => [{ kind: 'named', name: nameOf(name), arguments: inner, span: spanOf(start, name) }],
    types,
  );
  return type as TypeExpression;
}
