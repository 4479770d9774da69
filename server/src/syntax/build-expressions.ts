import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import { nameOf, read, readAll, readOptional, spanOf, type Actions } from './nodes.ts';
import { resolveChain, type Builder } from './precedence.ts';
import type { Binding, Expression, Name } from './surface.ts';

/** From Ohm's nodes to the surface trees of expressions and bindings. */
export const EXPRESSION_ACTIONS: Actions<'bindings' | 'binding' | 'expression' | 'expressionLink' | 'cases'> =
  {
    bindings: {
      Bindings(_let, attributes, rec, first, others) {
        const bindings = [attributedBinding(attributes, first), ...readAll('binding', others)];
        return { recursive: rec.numChildren > 0, bindings };
      },
    },

    binding: {
      AndBinding: (_and, attributes, binding) => attributedBinding(attributes, binding),
      Binding_function: (name, parameters, result, _equals, body, attributes) => ({
        pattern: { kind: 'variable', ...read('identifier', name) },
        value: fun(parameters, annotated(body, result), spanOf(parameters.child(0), body)),
        attributes: readAll('attribute', attributes),
      }),
      Binding_value: (pattern, type, _equals, value, attributes) => ({
        pattern: read('pattern', pattern),
        value: annotated(value, type),
        attributes: readAll('attribute', attributes),
      }),
    },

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
        attributed(attributes, fun(parameters, annotated(body, result), spanOf(keyword, body))),
      Operand_function: (keyword, attributes, cases) =>
        attributed(attributes, {
          kind: 'function',
          keyword: spanOf(keyword),
          cases: read('cases', cases),
          span: spanOf(keyword, cases),
        }),
      Simple_variable: (name) => variable(nameOf(name)),
      Simple_operator: (name) => variable(read('identifier', name)),
      Simple_constructor: (name) => ({
        kind: 'constructor',
        name: read('identifier', name),
        span: spanOf(name),
      }),
      Simple_list: (open, first, _semicolons, others, _last, close) => ({
        kind: 'list',
        elements: [read('expression', first), ...readAll('expression', others)],
        span: spanOf(open, close),
      }),
      Simple_prefixed: (operator, operand) =>
        apply(variable(nameOf(operator)), [read('expression', operand)], spanOf(operator, operand)),
      Simple_block(begin, attributes, body, end) {
        const span = spanOf(begin, end);
        const unit: Expression = { kind: 'constructor', name: { name: '()', span }, span };
        return attributed(attributes, readOptional('expression', body) ?? unit);
      },
      Bracketed(open, body, type, attributes, close) {
        const inner = attributed(attributes, annotated(body, type));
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
      fun(parameters, read('expression', body), spanOf(lambda, body)),
    Operand_fix: (keyword, name, _dot, body) => ({
      kind: 'fix',
      name: nameOf(name),
      body: read('expression', body),
      span: spanOf(keyword, body),
    }),
    Simple_primitive: (name, operand) =>
      apply(variable(nameOf(name)), [read('expression', operand)], spanOf(name, operand)),
  },
};

const OPERATORS: Builder<Expression> = {
  infix: (operator, left, right, span) =>
    operator.name === '::'
      ? { kind: 'constructor', name: operator, argument: { kind: 'tuple', parts: [left, right], span }, span }
      : { kind: 'apply', callee: variable(operator), arguments: [left, right], span },
  tuple: (parts, span) => ({ kind: 'tuple', parts, span }),
};

function variable({ name, span }: Name): Expression {
  return { kind: 'variable', name, span };
}

function fun(parameters: Node, body: Expression, span: Span): Expression {
  return { kind: 'fun', parameters: readAll('pattern', parameters), body, span };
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

/** `let[@name] f = e` means `let f = e [@@name]`. */
function attributedBinding(attributes: Node, node: Node): Binding {
  const binding = read('binding', node);
  return { ...binding, attributes: [...readAll('attribute', attributes), ...binding.attributes] };
}
