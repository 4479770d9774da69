import type { Node } from 'ohm-js';
import {
  collection,
  nameOf,
  pathOf,
  punOf,
  qualifierOf,
  read,
  readAll,
  readElements,
  readOptional,
  spanOf,
  type Actions,
} from './nodes.ts';
import { resolveChain, type Builder } from './precedence.ts';
import { restoreInnerEnds } from './quoted-strings.ts';
import type { Attribute, Constant, Pattern } from './surface.ts';

/** From Ohm's nodes to the surface trees of patterns, and of the names and constants in them. */
export const PATTERN_ACTIONS: Actions<
  'pattern' | 'patternLink' | 'fieldPattern' | 'identifier' | 'constant'
> = {
  pattern: {
    Pattern: (first, links) =>
      resolveChain(
        { tree: read('pattern', first), span: spanOf(first) },
        readAll('patternLink', links),
        OPERATORS,
      ),
    PatternOperand_application: (name, types, argument) => ({
      kind: 'constructor',
      name: read('identifier', name),
      ...(types.numChildren > 0 && { existentials: types.child(0).child(2).children.map(nameOf) }),
      argument: read('pattern', argument),
      span: spanOf(name, argument),
    }),
    PatternOperand_effect: (keyword, body, _comma, continuation) => ({
      kind: 'effect',
      body: read('pattern', body),
      continuation: read('pattern', continuation),
      span: spanOf(keyword, continuation),
    }),
    SimplePattern_unpack(open, _module, _marks, name, _colon, written, close) {
      const body: Pattern =
        name.sourceString === '_'
          ? { kind: 'any', span: spanOf(name) }
          : { kind: 'variable', ...nameOf(name) };
      const type = readOptional('packageType', written);
      return type ? { kind: 'annotated', body, type, span: spanOf(open, close) } : body;
    },
    SimplePattern_extension: (node) => ({ kind: 'extension', ...read('attribute', node) }),
    SimplePattern_variable: (name) => ({ kind: 'variable', ...read('identifier', name) }),
    SimplePattern_any: (wildcard) => ({ kind: 'any', span: spanOf(wildcard) }),
    SimplePattern_constructor: (name) => ({
      kind: 'constructor',
      name: read('identifier', name),
      span: spanOf(name),
    }),
    SimplePattern_bracketed(open, inner, annotation, attributes, close) {
      const span = spanOf(open, close);
      const type = readOptional('typeExpression', annotation);
      const body = read('pattern', inner);
      const pattern = readAll('attribute', attributes).reduce<Pattern>(
        (marked, attribute) => ({ kind: 'attributed', body: marked, attribute, span }),
        type ? { kind: 'annotated', body, type, span } : body,
      );
      // The span of a variable is exactly its name.
      return pattern.kind === 'variable' ? pattern : { ...pattern, span };
    },
    PatternOperand_keyword: (keyword, _attributes, body) => ({
      kind: keyword.sourceString === 'lazy' ? 'lazy' : 'exception',
      body: read('pattern', body),
      span: spanOf(keyword, body),
    }),
    SimplePattern_list: collection('pattern', 'list'),
    SimplePattern_array: collection('pattern', 'array'),
    SimplePattern_record: (open, fields, _others, _semicolon, close) => ({
      kind: 'record',
      fields: readElements('fieldPattern', fields),
      span: spanOf(open, close),
    }),
    SimplePattern_open: (qualifier, _bracket, body) => ({
      kind: 'open',
      module: qualifierOf(qualifier),
      body: read('pattern', body),
      span: spanOf(qualifier, body),
    }),
    SimplePattern_tags: (hash, type) => ({ kind: 'tags', type: pathOf(type), span: spanOf(hash, type) }),
    SimplePattern_range: (from, _dots, to) => ({
      kind: 'range',
      from: read('constant', from),
      to: read('constant', to),
      span: spanOf(from, to),
    }),
    SimplePattern_signed(sign, number) {
      const constant = read('constant', number);
      const text = sign.sourceString.startsWith('-') ? `-${constant.text}` : constant.text;
      return orExtension({ ...constant, text, span: spanOf(sign, number) });
    },
    constant: (constant) => orExtension(read('constant', constant)),
  },

  patternLink: {
    PatternLink_infix: (operator, operand) => ({
      kind: 'infix',
      operator: nameOf(operator),
      operand: { tree: read('pattern', operand), span: spanOf(operand) },
    }),
    PatternLink_alias: (_as, name) => ({
      kind: 'postfix',
      level: 'as',
      end: name.source.endIdx,
      wrap: (body, span) => ({ kind: 'alias', body, name: read('identifier', name), span }),
    }),
    PatternLink_attribute: (node) => ({
      kind: 'postfix',
      level: 'attribute',
      end: node.source.endIdx,
      wrap: (body, span) => ({ kind: 'attributed', body, attribute: read('attribute', node), span }),
    }),
  },

  fieldPattern: {
    FieldPattern(name, annotation, _equals, value) {
      const body = readOptional('pattern', value) ?? punOf(name);
      const type = readOptional('typeExpression', annotation);
      return { name: pathOf(name), value: type ? { kind: 'annotated', body, type, span: body.span } : body };
    },
  },

  identifier: {
    ValueName: (name) => (name.ctorName === 'name' ? nameOf(name) : read('identifier', name)),
    OperatorName: (_open, operator, _close) => pathOf(operator),
    Constructor: (name) =>
      name.ctorName.startsWith('Constructor_') ? read('identifier', name) : pathOf(name),
    Constructor_nil: (open, close) => ({ name: '[]', span: spanOf(open, close) }),
    Constructor_unit: (open, close) => ({ name: '()', span: spanOf(open, close) }),
    Constructor_cons: (_open, cons, _close) => nameOf(cons),
  },

  constant: {
    number(digits, _suffix) {
      return constantOf(digits.ctorName === 'int' ? 'int' : 'float', this);
    },
    char(_open, _character, _close) {
      return constantOf('char', this);
    },
    string(_characters) {
      const constant = constantOf('string', this);
      return constant.text.startsWith('{')
        ? { ...constant, text: restoreInnerEnds(constant.text) }
        : constant;
    },
  },
};

const OPERATORS: Builder<Pattern> = {
  infix: (operator, left, right, span) =>
    operator.name === '|'
      ? { kind: 'or', left, right, span }
      : {
          kind: 'constructor',
          name: operator,
          argument: { kind: 'tuple', parts: [left, right], span },
          span,
        },
  tuple: (parts, span) => ({ kind: 'tuple', parts, span }),
};

/** Only a ppx gives a meaning to a number with a suffix, other than `l`, `L` or `n` on an integer. */
export function orExtension(constant: Constant): Constant | ({ kind: 'extension' } & Attribute) {
  const { type, text, span } = constant;
  const isForPpx = type === 'float' ? /[g-z]$/i.test(text) : type === 'int' && /[g-kmo-zG-KM-Z]$/.test(text);
  return isForPpx ? { kind: 'extension', name: text, payload: '', span } : constant;
}

function constantOf(type: Constant['type'], node: Node): Constant {
  return { kind: 'constant', type, text: node.sourceString, span: spanOf(node) };
}
