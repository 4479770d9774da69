import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import { constrained, fun } from './build-bindings.ts';
import {
  labelOf,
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
import type { ClassExpression, Expression, Parameter } from './surface.ts';

/** From Ohm's nodes to the surface trees of classes and their types. */
export const CLASS_ACTIONS: Actions<
  | 'classHead'
  | 'classDefinition'
  | 'classDescription'
  | 'classExpression'
  | 'classPath'
  | 'classBody'
  | 'members'
  | 'classType'
  | 'memberTypes'
> = {
  classHead: {
    ClassHead: (_attributes, virtual, _open, parameters, _close, name) => ({
      name: nameOf(name),
      parameters: parameters.children.flatMap((list) => readList('typeParameters', list).flat()),
      isVirtual: virtual.numChildren > 0,
    }),
  },

  classDefinition: {
    ClassDefinition: (head, parameters, _colon, type, _equals, body, attributes) => ({
      ...read('classHead', head),
      value: classFunction(parameters, typed(body, type), spanOf(parameters.children[0] ?? body, body)),
      attributes: readAll('attribute', attributes),
    }),
  },

  classDescription: {
    ClassDescription: (head, _sign, type, _attributes) => ({
      ...read('classHead', head),
      type: read('classType', type),
    }),
  },

  classExpression: {
    ClassExpression_fun: (keyword, _attributes, parameters, _arrow, body) =>
      classFunction(parameters, read('classExpression', body), spanOf(keyword, body)),
    ClassExpression_let: (bindings, _in, body) => ({
      kind: 'let',
      ...read('bindings', bindings),
      body: read('classExpression', body),
      span: spanOf(bindings, body),
    }),
    ClassExpression_open: (keyword, _open, _bang, _attributes, module, _in, body) => ({
      kind: 'open',
      module: read('moduleExpression', module),
      body: read('classExpression', body),
      span: spanOf(keyword, body),
    }),
    ClassExpression_application(head, operands, _attributes) {
      const callee = read('classExpression', head);
      if (operands.numChildren === 0) return callee;
      return { kind: 'apply', callee, arguments: readAll('expression', operands), span: spanOf(this) };
    },
    ClassAtom_path: (path) => read('classPath', path),
    ClassAtom_object: (keyword, _attributes, body, end) => ({
      kind: 'object',
      ...read('classBody', body),
      span: spanOf(keyword, end),
    }),
    ClassAtom_bracketed: (_open, body, _colon, type, _close) => typed(body, type),
    ClassAtom_extension: unreadExtension,
  },

  classPath: {
    ClassPath(_open, types, _close, name) {
      const given = types.children.flatMap((list) => readList('typeExpression', list));
      return { kind: 'path', name: pathOf(name), arguments: given, span: spanOf(this) };
    },
  },

  classBody: {
    ClassBody: (_bracket, self, members, attributes) => ({
      self: readOptional('pattern', self),
      members: members.children.flatMap((node, index) =>
        read('members', node).map((member) => ({
          ...member,
          attributes: readAll('attribute', attributes.child(index)),
        })),
      ),
    }),
  },

  members: {
    Member_method(_method, _bang, _attributes, flags, name, parameters, type, _equals, body) {
      const result = valueOf(body, type);
      const span = spanOf(this);
      const value =
        result &&
        fun(readAll('parameter', parameters), result, { start: parameters.source.startIdx, end: span.end });
      const isPrivate = flags.children.some(({ ctorName }) => ctorName === 'private');
      return [{ kind: 'method', name: nameOf(name), isPrivate, value, span }];
    },
    Member_variable(_val, _bang, _attributes, flags, name, type, _equals, body) {
      const mutable = flags.children.some(({ ctorName }) => ctorName === 'mutable');
      return [
        { kind: 'variable', name: nameOf(name), mutable, value: valueOf(body, type), span: spanOf(this) },
      ];
    },
    Member_inherit(_inherit, _bang, _attributes, parent, _as, alias) {
      return [
        {
          kind: 'inherit',
          parent: read('classExpression', parent),
          alias: alias.children.map(nameOf)[0],
          span: spanOf(this),
        },
      ];
    },
    Member_initializer: (keyword, _attributes, body) => [
      { kind: 'initializer', body: read('expression', body), span: spanOf(keyword, body) },
    ],
    Member_constraint: (_constraint, _attributes, _left, _equals, _right) => [],
    Member_extension: (extension) => [unreadExtension(extension)],
    Member_nothing: (_attribute) => [],
  },

  classType: {
    ClassType_arrow(label, from, _arrow, to) {
      return {
        kind: 'arrow',
        ...(label.numChildren > 0 && { label: labelOf(label.child(0)) }),
        from: read('typeExpression', from),
        to: read('classType', to),
        span: spanOf(this),
      };
    },
    ClassType_open: (keyword, _open, _bang, _attributes, module, _in, body) => ({
      kind: 'open',
      module: read('moduleExpression', module),
      body: read('classType', body),
      span: spanOf(keyword, body),
    }),
    ClassType_plain: (type, _attributes) => read('classType', type),
    ClassTypeAtom_path: (path) => read('classPath', path),
    ClassTypeAtom_object: (keyword, _before, _open, _self, _close, members, _after, end) => ({
      kind: 'object',
      members: readAll('memberTypes', members).flat(),
      span: spanOf(keyword, end),
    }),
    ClassTypeAtom_extension: unreadExtension,
  },

  memberTypes: {
    MemberType_typed: (keyword, _attributes, _flags, name, type) => [
      {
        kind: keyword.ctorName === 'val' ? 'variable' : 'method',
        name: nameOf(name),
        type: read('typeExpression', type),
      },
    ],
    MemberType_inherit: (_inherit, _attributes, parent) => [
      { kind: 'inherit', parent: read('classType', parent) },
    ],
    MemberType_nothing: (_member) => [],
  },
};

function valueOf(body: Node, constraint: Node): Expression | undefined {
  const value = readOptional('expression', body);
  return value && constrained(value, constraint.children);
}

function typed(node: Node, annotation: Node): ClassExpression {
  const body = read('classExpression', node);
  const type = readOptional('classType', annotation);
  return type ? { kind: 'constraint', body, type, span: body.span } : body;
}

function classFunction(written: Node, body: ClassExpression, span: Span): ClassExpression {
  const parameters = readAll('parameter', written).filter((each): each is Parameter => 'pattern' in each);
  return parameters.length > 0 ? { kind: 'fun', parameters, body, span } : body;
}
