import type { Span } from '../../text/span.ts';
import { NOTHING } from '../data-types.ts';
import type { Binder, Expr } from '../language.ts';
import { branch, construct } from '../primitives.ts';
import { apply, integer, local, primitive, syntheticBinder } from '../terms.ts';

interface Written {
  readonly keyword: Span;
  readonly span: Span;
}

export function whileLoop(test: Expr, body: Expr, written: Written): Expr {
  const unit = (): Expr => construct(NOTHING, [], written.keyword);
  return loop(
    'while',
    { parameter: syntheticBinder('_', written.keyword), first: unit(), test, body, next: unit() },
    written,
  );
}

export function forLoop(
  index: Binder,
  [from, to]: readonly [Expr, Expr],
  body: Expr,
  written: Written & { readonly direction: 'to' | 'downto' },
): Expr {
  const { keyword, span } = written;
  const upwards = written.direction === 'to';
  const use = (): Expr => ({ kind: 'local', binder: index, span: index.span });
  return evaluatedOnce('first', from, span, (first) =>
    evaluatedOnce('last', to, span, (last) => {
      const test = primitive(upwards ? '<=' : '>=', [use(), last], keyword);
      const next = primitive(upwards ? '+' : '-', [use(), integer(1, keyword)], keyword);
      return loop('for', { parameter: index, first, test, body, next }, written);
    }),
  );
}

interface Round {
  readonly parameter: Binder;
  readonly first: Expr;
  readonly test: Expr;
  readonly body: Expr;
  readonly next: Expr;
}

function loop(name: string, { parameter, first, test, body, next }: Round, { keyword, span }: Written): Expr {
  const binder = syntheticBinder(name, keyword);
  const again = apply(local(binder), [next], keyword);
  const round: Expr = {
    kind: 'let',
    binder: syntheticBinder('_', body.span),
    value: body,
    body: again,
    span: body.span,
  };
  const value: Expr = {
    kind: 'fun',
    parameters: [parameter],
    body: branch('if', [test, round, construct(NOTHING, [], keyword)], keyword, span),
    loop: true,
    span,
  };
  const start: Expr = { kind: 'apply', callee: local(binder), arguments: [first], startsLoop: true, span };
  return { kind: 'letrec', bindings: [{ binder, value }], body: start, span };
}

function evaluatedOnce(name: string, value: Expr, span: Span, use: (value: Expr) => Expr): Expr {
  if (value.kind === 'literal' || value.kind === 'local') return use(value);
  const binder = syntheticBinder(name, value.span);
  return { kind: 'let', binder, value, body: use(local(binder)), span };
}
