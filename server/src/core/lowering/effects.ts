// A `match` or `try` with `effect` cases.
import type * as Surface from '../../syntax/surface.ts';
import { NOTHING } from '../data-types.ts';
import type { Expr } from '../language.ts';
import { construct } from '../primitives.ts';
import { apply, local, syntheticBinder } from '../terms.ts';
import type { Lower } from './lower.ts';
import { caseFor, withoutEffects } from './outcomes.ts';
import { afterEffect, unanalysedValue } from './unanalysed.ts';

/**
 * A continuation is resumed at most once, so the handled code keeps its bound. The handlers are an unknown: they
 * may run at any time from its start to after its end, and may give a result in its place even if it would raise.
 */
export function lowerEffectHandler(
  written: Surface.ExpressionOf<'match' | 'try'>,
  lower: Lower,
): Expr | undefined {
  const handlers = written.cases.flatMap((each) => caseFor('effect', each) ?? []);
  if (handlers.length === 0) return undefined;
  const { keyword, span } = written;
  const unit = (): Expr => construct(NOTHING, [], keyword);
  const handled = lower({ ...written, cases: written.cases.flatMap(withoutEffects) });
  const ended: Expr = {
    kind: 'try',
    body: afterEffect(handled, unit()),
    handlers: [{ pattern: { kind: 'any', span: keyword }, body: unit() }],
    keyword,
    span,
  };
  const binder = syntheticBinder('effect', keyword);
  const installed = apply(local(binder), [lower({ kind: 'function', keyword, cases: handlers, span })], span);
  const body = afterEffect(installed, afterEffect(ended, apply(local(binder), [unit()], span)));
  return { kind: 'let', binder, value: unanalysedValue('effect', 'effect handlers', keyword), body, span };
}
