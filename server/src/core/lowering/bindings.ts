// Lowers the bindings of a `let` or a `let rec`, wherever it stands.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { rejectMisplaced } from '../attributes.ts';
import { checkDistinct, typeError } from '../checks.ts';
import type { Binding, Expr } from '../language.ts';
import type { Lower } from './lower.ts';
import { bindPattern, inTurn, withTailModCons, type Bound } from './functions.ts';
import type { Names } from './names.ts';
import { plainBinder, undress } from './patterns.ts';
import { withRecursiveValuesChecked } from './recursive-values.ts';

/** Local bindings. Their binders are not left in scope. */
export function lowerBindings(written: Surface.Bindings, span: Span, names: Names, lower: Lower): Bound {
  for (const { attributes } of written.bindings) rejectMisplaced(attributes);
  if (written.recursive) {
    const bindings = lowerRecursive(written.bindings, names, lower);
    const binders = bindings.map(({ binder }) => binder);
    names.unbind(binders);
    return { binders, wrap: (body) => ({ kind: 'letrec', bindings, body, span }) };
  }
  // Every value is lowered before any name is bound, so `let x = y and y = x` can become nested `let`s.
  const steps = written.bindings.map((binding) =>
    bindPattern(binding.pattern, lowerValue(binding, names, lower), span, names, lower),
  );
  const bound = inTurn(steps);
  names.inquiry.attempt(() => checkDistinct(bound.binders, 'this `let`'));
  return bound;
}

export function within({ binders, wrap }: Bound, names: Names, inside: () => Expr): Expr {
  names.bind(binders);
  const body = inside();
  names.unbind(binders);
  return wrap(body);
}

/** The bindings of a `let rec`. Their binders stay in scope. */
export function lowerRecursive(bindings: readonly Surface.Binding[], names: Names, lower: Lower): Binding[] {
  const named = bindings.map(({ pattern, value, attributes }) => {
    const binder = plainBinder(pattern, names);
    if (binder) return { binder, value, attributes };
    throw typeError('`let rec` needs a name here, not a pattern.', pattern.span);
  });
  const binders = named.map(({ binder }) => binder);
  checkDistinct(binders, 'this `let rec`');
  names.bind(binders);
  const lowered = named.map(({ binder, value, attributes }) => ({
    binder,
    value: withTailModCons(lower(value), attributes),
  }));
  return withRecursiveValuesChecked(lowered, names.inquiry);
}

/** The value of a binding without `rec`. */
export function lowerValue(
  { pattern, value, attributes }: Surface.Binding,
  names: Names,
  lower: Lower,
): Expr {
  const { bare } = undress(pattern);
  names.beingDefined.push(bare.kind === 'variable' ? bare.name : '');
  const lowered = withTailModCons(lower(value), attributes);
  names.beingDefined.pop();
  return lowered;
}
