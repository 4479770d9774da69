import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import { constrained, fun } from './build-bindings.ts';
import {
  attributesIn,
  collection,
  extensionIn,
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
import { orExtension } from './build-patterns.ts';
import { resolveChain, type Builder } from './precedence.ts';
import type { Attribute, Expression, Name } from './surface.ts';

/** From Ohm's nodes to the surface trees of expressions. */
export const EXPRESSION_ACTIONS: Actions<'expression' | 'expressionLink' | 'selector' | 'field' | 'cases'> = {
  expression: {
    Sequence(first, separators, others, _last) {
      if (others.numChildren === 0) return read('expression', first);
      return sequence([first, ...others.children], separators.children, spanOf(this).end);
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
    Operand_if(keyword, marks, condition, _then, consequent, _else, alternative) {
      return marked(keyword, marks, {
        kind: 'if',
        keyword: spanOf(keyword),
        condition: read('expression', condition),
        consequent: read('expression', consequent),
        alternative: readOptional('expression', alternative),
        span: spanOf(this),
      });
    },
    Operand_match: (keyword, marks, scrutinee, _with, cases) =>
      marked(keyword, marks, {
        kind: 'match',
        keyword: spanOf(keyword),
        scrutinee: read('expression', scrutinee),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_let(node, _in, body) {
      const { extension, ...bindings } = read('bindings', node);
      return extended(extension, {
        kind: 'let',
        ...bindings,
        body: read('expression', body),
        span: spanOf(node, body),
      });
    },
    Operand_fun: (keyword, marks, parameters, _colon, result, _arrow, body) =>
      marked(
        keyword,
        marks,
        fun(readAll('parameter', parameters), annotated(body, result), spanOf(keyword, body)),
      ),
    Operand_function: (keyword, marks, cases) =>
      marked(keyword, marks, {
        kind: 'function',
        keyword: spanOf(keyword),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_try: (keyword, marks, body, _with, cases) =>
      marked(keyword, marks, {
        kind: 'try',
        keyword: spanOf(keyword),
        body: read('expression', body),
        cases: read('cases', cases),
        span: spanOf(keyword, cases),
      }),
    Operand_keyword: (keyword, marks, body) =>
      marked(keyword, marks, {
        kind: keyword.sourceString === 'lazy' ? 'lazy' : 'assert',
        keyword: spanOf(keyword),
        body: read('expression', body),
        span: spanOf(keyword, body),
      }),
    Operand_for: (keyword, marks, index, _equals, first, direction, last, _do, body, done) =>
      marked(keyword, marks, {
        kind: 'for',
        keyword: spanOf(keyword),
        index: read('pattern', index),
        first: read('expression', first),
        direction: direction.sourceString === 'to' ? 'to' : 'downto',
        last: read('expression', last),
        body: read('expression', body),
        span: spanOf(keyword, done),
      }),
    Operand_while: (keyword, marks, condition, _do, body, done) =>
      marked(keyword, marks, {
        kind: 'while',
        keyword: spanOf(keyword),
        condition: read('expression', condition),
        body: read('expression', body),
        span: spanOf(keyword, done),
      }),
    Operand_open: (start, keyword, _bang, marks, module, _in, body) =>
      marked(keyword, marks, {
        kind: 'open',
        module: read('moduleExpression', module),
        body: read('expression', body),
        span: spanOf(start, body),
      }),
    Operand_module: (start, keyword, marks, binding, _in, body) =>
      marked(keyword, marks, {
        kind: 'let-module',
        binding: read('moduleBinding', binding),
        body: read('expression', body),
        span: spanOf(start, body),
      }),
    Operand_exception: (start, keyword, marks, constructor, _in, body) =>
      marked(keyword, marks, {
        kind: 'let-exception',
        constructor: read('constructorDefinition', constructor),
        body: read('expression', body),
        span: spanOf(start, body),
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
    Simple: selected,
    Projected: selected,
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
    Atom_block(begin, marks, body, end) {
      const span = spanOf(begin, end);
      const unit: Expression = { kind: 'constructor', name: { name: '()', span }, span };
      return marked(begin, marks, readOptional('expression', body) ?? unit);
    },
    Bracketed(open, body, type, attributes, close) {
      const inner = attributed(
        readAll('attribute', attributes),
        constrained(read('expression', body), type.children),
      );
      return inner.kind === 'tuple' ? { ...inner, span: spanOf(open, close) } : inner;
    },
    Atom_pack: (open, keyword, marks, module, _colon, type, close) =>
      marked(keyword, marks, {
        kind: 'pack',
        module: read('moduleExpression', module),
        type: readOptional('packageType', type),
        span: spanOf(open, close),
      }),
    Atom_new: (keyword, marks, name) =>
      marked(keyword, marks, { kind: 'new', name: pathOf(name), span: spanOf(keyword, name) }),
    Atom_object: (keyword, marks, body, end) =>
      marked(keyword, marks, { kind: 'object', ...read('classBody', body), span: spanOf(keyword, end) }),
    Atom_copy: (open, fields, close) => ({
      kind: 'copy',
      fields: fields.children.flatMap((each) => readElements('field', each)),
      span: spanOf(open, close),
    }),
    refutation: (dot) => ({ kind: 'refutation', span: spanOf(dot) }),
    constant: (constant) => orExtension(read('constant', constant)),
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
    Selector_method: (_hash, name) => (target, span) => ({ kind: 'send', target, name: nameOf(name), span }),
    Selector_operator: (operator, right) => (left, span) =>
      apply(variable(nameOf(operator)), [left, read('expression', right)], span),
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
    label: { name: nameOf(name).name, optional: sign.sourceString === '?' },
    body,
    span,
  };
}

function selected(atom: Node, _signs: Node, selectors: Node): Expression {
  return selectors.children.reduce<Expression>(
    (target, selector) => read('selector', selector)(target, spanOf(atom, selector)),
    read('expression', atom),
  );
}

/** A `;%name` extends all that follows the expression before it. */
function sequence(parts: readonly Node[], separators: readonly Node[], end: number): Expression {
  const rest = (from: number): Span => ({ start: parts[from]!.source.startIdx, end });
  let result = read('expression', parts.at(-1)!);
  let next = separators.length;
  const joinFrom = (from: number): void => {
    const effects = parts.slice(from, next).map((part) => read('expression', part));
    if (effects.length > 0) result = { kind: 'sequence', effects, result, span: rest(from) };
    next = from;
  };
  for (let index = separators.length - 1; index >= 0; index--) {
    if (separators[index]!.sourceString === ';') continue;
    joinFrom(index + 1);
    joinFrom(index);
    result = extended(pathOf(separators[index]!), result);
  }
  joinFrom(0);
  return result;
}

function indexing(operator: Node, open: Node, inside: Node, close: Node): Readings['selector'] {
  const [, modules = '', sign = ''] = /^\.((?:[^.!-&*-/:-@^|~]+\.)*)(.*)$/.exec(pathOf(operator).name) ?? [];
  const hasSeveral = sign !== '' && inside.child(2).numChildren > 0;
  const through = {
    name: `${modules}.${sign}${open.sourceString}${hasSeveral ? ';..' : ''}${close.sourceString}`,
    span: spanOf(operator, open),
  };
  const index: Expression = hasSeveral
    ? { kind: 'array', elements: readElements('expression', inside), span: spanOf(open, close) }
    : read('expression', inside);
  return (target, span) => ({ kind: 'index', through, target, index, span });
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

/** With the `%name` and the attributes that follow its keyword. */
function marked(keyword: Node, marks: Node, expression: Expression): Expression {
  return extended(extensionIn(keyword, marks), attributed(attributesIn(marks), expression));
}

function extended(extension: Name | undefined, body: Expression): Expression {
  return extension ? { kind: 'extended', extension, body, span: body.span } : body;
}

function attributed(attributes: readonly Attribute[], expression: Expression): Expression {
  return attributes.reduce<Expression>(
    (body, attribute) => ({ kind: 'attributed', body, attribute, span: body.span }),
    expression,
  );
}
