import type { Node } from 'ohm-js';
import { stringValue } from './literals.ts';
import {
  attributesIn,
  nameOf,
  pathOf,
  read,
  readAll,
  readList,
  readOptional,
  spanOf,
  unreadExtension,
  type Actions,
} from './nodes.ts';
import type { ModuleExpression, ModuleType, SignatureItem } from './surface.ts';

/** From Ohm's nodes to the surface trees of modules and signatures. */
export const MODULE_ACTIONS: Actions<
  | 'moduleBinding'
  | 'moduleDeclaration'
  | 'moduleExpression'
  | 'moduleArgument'
  | 'moduleType'
  | 'functorParameter'
  | 'withConstraints'
  | 'signatureItem'
> = {
  moduleBinding: {
    ModuleBinding: (_before, name, parameters, _colon, type, _equals, value, _after) => ({
      name: nameOf(name),
      value: functor(parameters, constrained(value, type)),
    }),
  },

  moduleDeclaration: {
    ModuleDeclaration_typed: (_before, name, parameters, _colon, type, _attributes) => ({
      name: nameOf(name),
      type: functor(parameters, read('moduleType', type)),
    }),
    ModuleDeclaration_alias: (name, _equals, module, _attributes) => ({
      name: nameOf(name),
      type: { kind: 'typeof', module: read('moduleExpression', module), isAlias: true, span: spanOf(module) },
    }),
  },

  moduleExpression: {
    ModuleExpression_functor: (_functor, _attributes, parameters, _arrow, body) =>
      functor(parameters, read('moduleExpression', body)),
    ModuleExpression_application: (head, operands, _attributes) =>
      operands.children.reduce<ModuleExpression>(
        (applied, operand) => ({
          kind: 'apply',
          functor: applied,
          argument: read('moduleArgument', operand),
          span: spanOf(head, operand),
        }),
        read('moduleExpression', head),
      ),
    ModuleAtom_path: (path) => ({ kind: 'path', ...pathOf(path) }),
    ModuleAtom_struct: (open, _attributes, _leading, items, _terminators, close) => ({
      kind: 'struct',
      items: items.children.map((item) => ({ ...read('item', item), span: spanOf(item) })),
      span: spanOf(open, close),
    }),
    ModuleAtom_bracketed: (_open, body, _colon, type, _close) => constrained(body, type),
    ModuleAtom_unpack: (open, _val, _attributes, value, _colon, type, _sign, target, close) => ({
      kind: 'unpack',
      value: read('expression', value),
      type: readOptional('packageType', target) ?? readOptional('packageType', type),
      span: spanOf(open, close),
    }),
    ModuleAtom_extension: unreadExtension,
  },

  moduleArgument: {
    ModuleArgument_unit: (_open, _close) => undefined,
    ModuleArgument_module: (module) => read('moduleExpression', module),
  },

  moduleType: {
    ModuleType_functor: (_functor, _attributes, parameters, _arrow, body) =>
      functor(parameters, read('moduleType', body)),
    ModuleType_plain(atom, _before, withs, _attributes, _arrow, result) {
      const span = spanOf(this);
      const body = read('moduleType', atom);
      const constraints = readAll('withConstraints', withs).flat();
      const type: ModuleType = constraints.length > 0 ? { kind: 'with', body, constraints, span } : body;
      const to = readOptional('moduleType', result);
      return to ? { kind: 'functor', parameter: { name: undefined, type }, body: to, span } : type;
    },
    ModuleTypeAtom_path: (path) => ({ kind: 'path', ...pathOf(path) }),
    ModuleTypeAtom_sig: (open, _attributes, _leading, items, _terminators, close) => ({
      kind: 'sig',
      items: readAll('signatureItem', items),
      span: spanOf(open, close),
    }),
    ModuleTypeAtom_typeof: (keyword, _type, _of, _attributes, module) => ({
      kind: 'typeof',
      module: read('moduleExpression', module),
      span: spanOf(keyword, module),
    }),
    ModuleTypeAtom_bracketed: (_open, type, _close) => read('moduleType', type),
    ModuleTypeAtom_extension: unreadExtension,
  },

  functorParameter: {
    FunctorParameter: (_open, name, _colon, type, _close) => ({
      name: name.children.map(nameOf)[0],
      type: readOptional('moduleType', type),
    }),
  },

  withConstraints: {
    WithConstraints: (_with, list) => readList('withConstraints', list).flat(),
    WithConstraint_type: (_type, parameters, name, sign, _private, type, _constraints) => [
      {
        kind: 'type',
        destructive: sign.sourceString === ':=',
        definition: {
          name: pathOf(name),
          parameters: read('typeParameters', parameters),
          body: { kind: 'alias', type: read('typeExpression', type) },
        },
      },
    ],
    WithConstraint_moduleType: (_module, _type, name, sign, type) => [
      {
        kind: 'module-type',
        destructive: sign.sourceString === ':=',
        name: pathOf(name),
        type: read('moduleType', type),
      },
    ],
    WithConstraint_module: (_module, name, sign, path) => [
      { kind: 'module', destructive: sign.sourceString === ':=', name: pathOf(name), path: pathOf(path) },
    ],
  },

  signatureItem: {
    InterfaceItem: (item, _terminators) => read('signatureItem', item),
    SignatureItem_value(_val, before, name, type, _equals, strings, after) {
      const primitive = strings.children[0]?.children[0];
      const attributes = [...attributesIn(before), ...readAll('attribute', after)];
      return {
        kind: 'value',
        name: read('identifier', name),
        type: read('typeExpression', type),
        ...(primitive && { primitive: stringValue(primitive.sourceString) }),
        attributes,
        span: spanOf(this),
      };
    },
    // The rule admits only the kinds of item that a signature shares with a structure.
    SignatureItem_shared: (node) => {
      const item = read('item', node) as SignatureItem;
      const isSubstitution = substitutes(node);
      const scope = isSubstitution && item.kind === 'type' && { recursive: false };
      return { ...item, ...scope, ...(isSubstitution && { isSubstitution }), span: spanOf(node) };
    },
    SignatureItem_module: (keyword, _attributes, rec, bindings) => ({
      kind: 'module',
      recursive: rec.numChildren > 0,
      bindings: readList('moduleDeclaration', bindings),
      ...(substitutes(bindings) && { isSubstitution: true }),
      span: spanOf(keyword, bindings),
    }),
    SignatureItem_include: (keyword, _before, type, _after) => ({
      kind: 'include',
      type: read('moduleType', type),
      span: spanOf(keyword, type),
    }),
    SignatureItem_nothing: (attribute) => ({ kind: 'nothing', span: spanOf(attribute) }),
    SignatureItem_class: (keyword, _marks, classes) => ({
      kind: 'class',
      classes: readList('classDescription', classes),
      span: spanOf(keyword, classes),
    }),
    SignatureItem_extension: unreadExtension,
  },
};

/** Whether the declaration's own sign is `:=`, rather than that of a `with` in it. */
function substitutes(node: Node): boolean {
  if (node.ctorName === 'defines') return node.sourceString === ':=';
  return (
    !/^(ModuleType|ModuleExpression|Type|TypeBody)$/.test(node.ctorName) && node.children.some(substitutes)
  );
}

function constrained(node: Node, annotation: Node): ModuleExpression {
  const body = read('moduleExpression', node);
  const type = readOptional('moduleType', annotation);
  return type ? { kind: 'constraint', body, type, span: body.span } : body;
}

function functor(parameters: Node, result: ModuleExpression): ModuleExpression;
function functor(parameters: Node, result: ModuleType): ModuleType;
function functor(parameters: Node, result: ModuleExpression | ModuleType): object {
  return parameters.children.reduceRight<object>(
    (body, node) => ({
      kind: 'functor',
      parameter: read('functorParameter', node),
      body,
      span: { start: node.source.startIdx, end: result.span.end },
    }),
    result,
  );
}
