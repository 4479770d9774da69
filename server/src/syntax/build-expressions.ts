import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import { constrained, fun } from './build-bindings.ts';
import {
  collection,
  labelOf,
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
  type Readings,
} from './nodes.ts';
import { resolveChain, type Builder } from './precedence.ts';
import type { Expression, Name } from './surface.ts';

/** From Ohm's nodes to the surface trees of expressions. */
export const EXPRESSION_ACTIONS: Actions<'expression' | 'expressionLink' | 'selector' | 'field' | 'cases'> = {
  expression: {
    Sequence(first, _semicolons, others, _last) {
      const effects = [read('expression', first), ...readAll('expression', others)];
      const result = effects.pop() as Expression;
      return effects.length === 0 ? result : { kind: 'sequence', effects, result, span: spanOf(this) };
    },
    Expression(first, links) {
      const tree = read('expression', first);
      if (links.numChildren === 0) return tree;
      return resolveChain({ tree, span: spanOf(first) }, readAll('expressionLink', links), OPERATORS);
    },
    Operand_application(head, others) {
      const callee = read('expression', head);
      if (others.numChildren === 0) return callee;
      return apply(callee, readAll('expression', others), spanOf(this));
    },
    Operand_signed(sign, operand) {
      return signed(nameOf(sign), read('expression', operand), spanOf(this));
    },
    Operand_if(keyword, attributes, condition, _then, consequent, _else, alternative) {
      return attributed(attributes, {
        kind: 'if',
        keyword: spanOf(keyword),
        condition: read('expression', condition),
        consequent: read('expression', consequent),
        alternative: readOptional('expression', alternative),
        span: spanOf(this),
      });
    },
    Operand_match: (keyword, attributes, scrutinee, _with, cases) =>
      attributed(attributes, {
        kind: 'match',
        keyword: spanOf(keyword),
        scrutinee: read('expression', scrutinee),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_let: (bindings, _in, body) => ({
      kind: 'let',
      ...read('bindings', bindings),
      body: read('expression', body),
      span: spanOf(bindings, body),
    }),
    Operand_fun: (keyword, attributes, parameters, _colon, result, _arrow, body) =>
      attributed(
        attributes,
        fun(readAll('parameter', parameters), annotated(body, result), spanOf(keyword, body)),
      ),
    Operand_function: (keyword, attributes, cases) =>
      attributed(attributes, {
        kind: 'function',
        keyword: spanOf(keyword),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_try: (keyword, attributes, body, _with, cases) =>
      attributed(attributes, {
        kind: 'try',
        keyword: spanOf(keyword),
        body: read('expression', body),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_keyword: (keyword, attributes, body) =>
      attributed(attributes, {
        kind: keyword.sourceString === 'lazy' ? 'lazy' : 'assert',
        keyword: spanOf(keyword),
        body: read('expression', body),
        span: spanOf(keyword, body),
      }),
    Operand_for: (keyword, attributes, index, _equals, first, direction, last, _do, body, done) =>
      attributed(attributes, {
        kind: 'for',
        keyword: spanOf(keyword),
        index: read('pattern', index),
        first: read('expression', first),
        direction: direction.sourceString === 'to' ? 'to' : 'downto',
        last: read('expression', last),
        body: read('expression', body),
        span: spanOf(keyword, done),
      }),
    Operand_while: (keyword, attributes, condition, _do, body, done) =>
      attributed(attributes, {
        kind: 'while',
        keyword: spanOf(keyword),
        condition: read('expression', condition),
        body: read('expression', body),
        span: spanOf(keyword, done),
      }),
    Operand_open: (keyword, _open, _bang, _attributes, module, _in, body) => ({
      kind: 'open',
      module: read('moduleExpression', module),
      body: read('expression', body),
      span: spanOf(keyword, body),
    }),
    Operand_module: (keyword, _module, _attributes, binding, _in, body) => ({
      kind: 'let-module',
      binding: read('moduleBinding', binding),
      body: read('expression', body),
      span: spanOf(keyword, body),
    }),
    Operand_exception: (keyword, _exception, _attributes, constructor, _in, body) => ({
      kind: 'let-exception',
      constructor: read('constructorDefinition', constructor),
      body: read('expression', body),
      span: spanOf(keyword, body),
    }),
    Operand_operator: (operator, first, operators, others, _in, body) => ({
      kind: 'let-operator',
      bindings: [first, ...others.children].map((binding, index) => ({
        ...read('binding', binding),
        operator: nameOf(index === 0 ? operator : operators.child(index - 1)),
      })),
      body: read('expression', body),
      span: spanOf(operator, body),
    }),
    Argument_labelled: (label, body) => ({
      kind: 'labelled',
      label: labelOf(label),
      body: read('expression', body),
      span: spanOf(label, body),
    }),
    Argument_punned: (sign, name) => punned(sign, name, punOf(name), spanOf(sign, name)),
    Argument_annotated: (sign, _open, name, constraint, close) =>
      punned(sign, name, constrained(punOf(name), [constraint]), spanOf(sign, close)),
    Simple: (atom, _dots, selectors) =>
      selectors.children.reduce<Expression>(
        (target, selector) => read('selector', selector)(target, spanOf(atom, selector)),
        read('expression', atom),
      ),
    Atom_variable: (name) => variable(nameOf(name)),
    Atom_operator: (name) => variable(read('identifier', name)),
    Atom_constructor: (name) => ({
      kind: 'constructor',
      name: read('identifier', name),
      span: spanOf(name),
    }),
    Atom_list: collection('expression', 'list'),
    Atom_array: collection('expression', 'array'),
    Atom_extension: (node) => ({ kind: 'extension', ...read('attribute', node) }),
    Atom_record: (open, base, _with, fields, close) => ({
      kind: 'record',
      base: readOptional('expression', base),
      fields: readElements('field', fields),
      span: spanOf(open, close),
    }),
    Atom_qualified(qualifier, atom) {
      const module = qualifierOf(qualifier);
      const body = read('expression', atom);
      const span = spanOf(this);
      const isName = ['Atom_variable', 'Atom_operator'].includes(atom.child(0).ctorName);
      if (isName && body.kind === 'variable') return variable({ name: `${module.name}.${body.name}`, span });
      return { kind: 'open', module: { kind: 'path', ...module }, body, span };
    },
    Atom_prefixed: (operator, operand) =>
      apply(variable(nameOf(operator)), [read('expression', operand)], spanOf(operator, operand)),
    Atom_block(begin, attributes, body, end) {
      const span = spanOf(begin, end);
      const unit: Expression = { kind: 'constructor', name: { name: '()', span }, span };
      return attributed(attributes, readOptional('expression', body) ?? unit);
    },
    Bracketed(open, body, type, attributes, close) {
      const inner = attributed(attributes, constrained(read('expression', body), type.children));
      return inner.kind === 'tuple' ? { ...inner, span: spanOf(open, close) } : inner;
    },
    constant: (constant) => read('constant', constant),
  },

  expressionLink: {
    ExpressionLink_infix: (operator, operand) => ({
      kind: 'infix',
      operator: nameOf(operator),
      operand: { tree: read('expression', operand), span: spanOf(operand) },
    }),
    ExpressionLink_attribute: (node) => ({
      kind: 'postfix',
      level: 'attribute',
      end: node.source.endIdx,
      wrap: (body, span) => ({ kind: 'attributed', body, attribute: read('attribute', node), span }),
    }),
  },

  selector: {
    Selector_field: (_dot, name) => (record, span) => ({ kind: 'field', record, name: pathOf(name), span }),
    Selector_round: indexing,
    Selector_square: indexing,
    Selector_curly: indexing,
  },

  field: {
    Field: (name, constraint, _equals, value) => ({
      name: pathOf(name),
      value: constrained(readOptional('expression', value) ?? punOf(name), constraint.children),
    }),
  },

  cases: {
    Cases: (_bar, first, _bars, others) => [...read('cases', first), ...readAll('cases', others).flat()],
    Case: (pattern, _when, guard, _arrow, body) => [
      {
        pattern: read('pattern', pattern),
        guard: readOptional('expression', guard),
        body: read('expression', body),
      },
    ],
  },
};

/** The rules that `atm.ohm` adds. */
export const PAPER_NOTATION_ACTIONS: Actions<'expression'> = {
  expression: {
    Operand_lambda: (lambda, parameters, _dot, body) =>
      fun(
        readAll('pattern', parameters).map((pattern) => ({ pattern })),
        read('expression', body),
        spanOf(lambda, body),
      ),
    Operand_fix: (keyword, name, _dot, body) => ({
      kind: 'fix',
      name: nameOf(name),
      body: read('expression', body),
      span: spanOf(keyword, body),
    }),
    Atom_primitive: (name, operand) =>
      apply(variable(nameOf(name)), [read('expression', operand)], spanOf(name, operand)),
  },
};

const OPERATORS: Builder<Expression> = {
  infix(operator, left, right, span) {
    if (operator.name === '<-')
      return { kind: 'assign', keyword: operator.span, target: left, value: right, span };
    return operator.name === '::'
      ? { kind: 'constructor', name: operator, argument: { kind: 'tuple', parts: [left, right], span }, span }
      : { kind: 'apply', callee: variable(operator), arguments: [left, right], span };
  },
  tuple: (parts, span) => ({ kind: 'tuple', parts, span }),
};

function variable({ name, span }: Name): Expression {
  return { kind: 'variable', name, span };
}

function punned(sign: Node, name: Node, body: Expression, span: Span): Expression {
  return {
    kind: 'labelled',
    label: { name: name.sourceString, optional: sign.sourceString === '?' },
    body,
    span,
  };
}

function indexing(operator: Node, open: Node, index: Node, close: Node): Readings['selector'] {
  const through = {
    name: operator.sourceString + open.sourceString + close.sourceString,
    span: spanOf(operator, open),
  };
  return (target, span) => ({ kind: 'index', through, target, index: read('expression', index), span });
}

function apply(callee: Expression, operands: Expression[], span: Span): Expression {
  if (callee.kind === 'constructor' && !callee.argument && operands.length === 1) {
    return { ...callee, argument: operands[0], span };
  }
  return { kind: 'apply', callee, arguments: operands, span };
}

/** As in OCaml, a sign before a number makes a constant, and `-` will do for a float. */
function signed(sign: Name, operand: Expression, span: Span): Expression {
  const isNumber = operand.kind === 'constant' && (operand.type === 'float' || operand.type === 'int');
  if (!isNumber || (operand.type === 'int' && sign.name.endsWith('.'))) {
    return apply(variable({ name: `~${sign.name}`, span: sign.span }), [operand], span);
  }
  if (sign.name.startsWith('+')) return { ...operand, span };
  return {
    ...operand,
    text: operand.text.startsWith('-') ? operand.text.slice(1) : `-${operand.text}`,
    span,
  };
}

function annotated(node: Node, annotation: Node): Expression {
  const body = read('expression', node);
  const type = readOptional('typeExpression', annotation);
  return type ? { kind: 'annotated', body, type, span: body.span } : body;
}

function attributed(attributes: Node, expression: Expression): Expression {
  return readAll('attribute', attributes).reduce<Expression>(
    (body, attribute) => ({ kind: 'attributed', body, attribute, span: body.span }),
    expression,
  );
}
