import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import {
  attributesIn,
  extensionIn,
  labelOf,
  nameOf,
  punOf,
  read,
  readAll,
  readOptional,
  spanOf,
  type Actions,
  type Readings,
} from './nodes.ts';
import type { Attribute, Binding, Expression, Parameter, Pattern } from './surface.ts';

/** From Ohm's nodes to the surface trees of bindings and their parameters. */
export const BINDING_ACTIONS: Actions<'bindings' | 'binding' | 'constraint' | 'parameter'> = {
  bindings: {
    Bindings(keyword, marks, rec, first, others) {
      const bindings = [attributedBinding(attributesIn(marks), first), ...readAll('binding', others)];
      const extension = extensionIn(keyword, marks);
      return { recursive: rec.numChildren > 0, bindings, ...(extension && { extension }) };
    },
  },

  binding: {
    AndBinding: (_and, attributes, binding) => attributedBinding(readAll('attribute', attributes), binding),
    Binding_function: (name, parameters, result, _equals, body, attributes) => ({
      pattern: { kind: 'variable', ...read('identifier', name) },
      value: fun(
        readAll('parameter', parameters),
        constrained(read('expression', body), result.children),
        spanOf(parameters.child(0), body),
      ),
      attributes: readAll('attribute', attributes),
    }),
    Binding_value: (pattern, type, _equals, value, attributes) => ({
      pattern: read('pattern', pattern),
      value: constrained(read('expression', value), type.children),
      attributes: readAll('attribute', attributes),
    }),
    OperatorBinding_punned: (name, _next) => ({ pattern: punOf(name), value: punOf(name), attributes: [] }),
  },

  constraint: {
    Constraint_annotation: (annotation, _sign, target) => [
      { type: read('typeExpression', annotation) },
      ...readAll('typeExpression', target).map((type) => ({ type, isCoercion: true as const })),
    ],
    Constraint_coercion: (_sign, target) => [{ type: read('typeExpression', target), isCoercion: true }],
  },

  parameter: {
    Parameter_plain: (pattern) => ({ pattern: read('pattern', pattern) }),
    Parameter_labelled: (label, pattern) => ({ pattern: read('pattern', pattern), label: labelOf(label) }),
    Parameter_optional(label, _open, inner, annotation, _equals, fallback, _close) {
      const body = read('pattern', inner);
      const type = readOptional('typeExpression', annotation);
      return {
        pattern: type ? { kind: 'annotated', body, type, span: body.span } : body,
        label: { name: labelOf(label).name || variableIn(body), optional: true },
        fallback: read('expression', fallback),
      };
    },
    Parameter_punned(sign, node) {
      const pattern = read('pattern', node);
      return { pattern, label: { name: variableIn(pattern), optional: sign.sourceString === '?' } };
    },
    Parameter_types: (_open, _type, names, _close) => ({ types: names.children.map(nameOf) }),
  },
};

/** A function, with its `(type a)`s moved to the front. */
export function fun(written: readonly Readings['parameter'][], body: Expression, span: Span): Expression {
  const parameters = written.filter((each): each is Parameter => 'pattern' in each);
  const types = written.flatMap((each) => ('types' in each ? each.types : []));
  const inner: Expression = parameters.length > 0 ? { kind: 'fun', parameters, body, span } : body;
  return types.length > 0 ? { kind: 'abstracting', types, body: inner, span } : inner;
}

export function constrained(expression: Expression, constraints: readonly Node[]): Expression {
  return constraints
    .flatMap((constraint) => read('constraint', constraint))
    .reduce<Expression>(
      (body, constraint) => ({ kind: 'annotated', body, ...constraint, span: body.span }),
      expression,
    );
}

function variableIn(pattern: Pattern): string {
  if (pattern.kind === 'annotated' || pattern.kind === 'attributed') return variableIn(pattern.body);
  return pattern.kind === 'variable' ? pattern.name : '_';
}

/** `let[@name] f = e` means `let f = e [@@name]`. */
function attributedBinding(attributes: readonly Attribute[], node: Node): Binding {
  const binding = read('binding', node);
  return { ...binding, attributes: [...attributes, ...binding.attributes] };
}
