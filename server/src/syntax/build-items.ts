import { stringValue } from './literals.ts';
import {
  attributesIn,
  nameOf,
  read,
  readAll,
  readList,
  readOptional,
  spanOf,
  type Actions,
} from './nodes.ts';

/** From Ohm's nodes to the surface trees of items and attributes. */
export const ITEM_ACTIONS: Actions<'item' | 'attribute'> = {
  item: {
    Item: (phrase, _terminators) => readOptional('item', phrase) ?? { kind: 'nothing' },
    Phrase_let: (bindings) => ({ kind: 'let', ...read('bindings', bindings) }),
    Declaration: (declaration) => read('declaration', declaration),
    Phrase_external: (_external, before, name, type, _equals, strings, after) => ({
      kind: 'external',
      name: read('identifier', name),
      type: read('typeExpression', type),
      primitive: stringValue(strings.child(0).sourceString),
      attributes: [...attributesIn(before), ...readAll('attribute', after)],
    }),
    ModuleTypeDefinition: (_module, _type, _before, name, _equals, type, _after) => ({
      kind: 'module-type',
      name: nameOf(name),
      type: readOptional('moduleType', type),
    }),
    Phrase_module: (_module, _attributes, rec, bindings) => ({
      kind: 'module',
      recursive: rec.numChildren > 0,
      bindings: readList('moduleBinding', bindings),
    }),
    Open: (_open, _bang, _before, module, _after) => ({
      kind: 'open',
      module: read('moduleExpression', module),
    }),
    Phrase_include: (_include, _before, module, _after) => ({
      kind: 'include',
      module: read('moduleExpression', module),
    }),
    Phrase_expression: (expression, attributes) => ({
      kind: 'expression',
      expression: read('expression', expression),
      attributes: readAll('attribute', attributes),
    }),
    Phrase_class: (_class, _marks, classes) => ({
      kind: 'class',
      classes: readList('classDefinition', classes),
    }),
    ClassTypeDefinitions: (_class, _type, _marks, classes) => ({
      kind: 'class-type',
      classes: readList('classDescription', classes),
    }),
    ItemExtension: (extension, _attributes) => ({ kind: 'item-extension', ...read('attribute', extension) }),
    Phrase_nothing: (_attribute) => ({ kind: 'nothing' }),
    Phrase_directive: (_hash, _name, _argument) => ({ kind: 'nothing' }),
  },

  attribute: {
    attribute: (open, _spaces, name, payload, close) => ({
      name: name.sourceString,
      payload: payload.sourceString,
      span: spanOf(open, close),
    }),
    quotedExtension: (open, name, _blanks, payload) => ({
      name: name.sourceString,
      payload: payload.sourceString,
      span: spanOf(open, payload),
    }),
  },
};
