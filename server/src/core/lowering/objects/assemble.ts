// Puts the lowered members of an object together.
import type { Span } from '../../../text/span.ts';
import { componentsOf } from '../../components.ts';
import { FALSE, NOTHING, TRUE } from '../../data-types.ts';
import type { Binder, Binding, Expr } from '../../language.ts';
import { branch, construct } from '../../primitives.ts';
import { apply, local, primitive, syntheticBinder } from '../../terms.ts';
import { freeBinders } from '../../traverse.ts';
import { afterEffect } from '../unanalysed.ts';
import { readLocal, ROLES } from './methods.ts';
import type { Self } from './self.ts';

export interface Parts {
  readonly variables: readonly Binding[];
  readonly functions: readonly Binding[];
  /** Their calls, in order. */
  readonly initializers: readonly Expr[];
  readonly whole: Expr;
}

export function assemble({ variables, functions, initializers, whole }: Parts): Expr {
  return variables.reduceRight<Expr>(
    (body, variable) => ({ kind: 'let', ...variable, body, span: whole.span }),
    defineInOrder(functions, inSequence(initializers, whole)),
  );
}

/** For one that has `{< … >}`, it is a function of the variables, and of whether to run the initializers. */
export function assembleCopyable(parts: Parts, copies: Self['copies'], keyword: Span): Expr {
  const { span } = parts.whole;
  const [make, isFirst] = [syntheticBinder('object', keyword), syntheticBinder('first', keyword)];
  const variables = parts.variables.map(({ binder }) => binder);
  const copiers = copies.map(({ binder, replaced }): Binding => {
    const given = replaced.map((name) => syntheticBinder(name, keyword));
    const values = variables.map((variable) => copyOf(variable, given, keyword));
    const body = apply(local(make), [construct(FALSE, [], keyword), ...values], span);
    return {
      binder,
      value: { kind: 'fun', parameters: [syntheticBinder('_', keyword), ...given], body, span },
    };
  });
  const unit = (): Expr => construct(NOTHING, [], keyword);
  const initializers = parts.initializers.map((call) =>
    branch('if', [local(isFirst), call, unit()], keyword, span),
  );
  const body = assemble({
    ...parts,
    variables: [],
    functions: [...copiers, ...parts.functions],
    initializers,
  });
  return {
    kind: 'letrec',
    bindings: [{ binder: make, value: { kind: 'fun', parameters: [isFirst, ...variables], body, span } }],
    body: apply(
      local(make),
      [construct(TRUE, [], keyword), ...parts.variables.map(({ value }) => value)],
      span,
    ),
    span,
  };
}

function copyOf(variable: Binder, given: readonly Binder[], span: Span): Expr {
  const value = readLocal(given.find(({ name }) => name === variable.name) ?? variable, span);
  return ROLES.get(variable)?.kind === 'cell' ? primitive('cell', [value], span) : value;
}

function inSequence(effects: readonly Expr[], last: Expr): Expr {
  return effects.reduceRight((rest, effect) => afterEffect(effect, rest), last);
}

/** Only the functions that call each other make a recursion. */
function defineInOrder(functions: readonly Binding[], body: Expr): Expr {
  const { span } = body;
  const byBinder = new Map(functions.map((each) => [each.binder, each]));
  const usedBy = ({ value }: Binding): Binding[] =>
    freeBinders(value).flatMap((each) => byBinder.get(each) ?? []);
  return componentsOf(functions, usedBy).reduceRight<Expr>((rest, bindings) => {
    const first = bindings[0]!;
    return bindings.length > 1 || usedBy(first).includes(first)
      ? { kind: 'letrec', bindings, body: rest, span }
      : { kind: 'let', ...first, body: rest, span };
  }, body);
}
