import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { typeError, wrongFieldCount } from '../checks.ts';
import type { Expr } from '../language.ts';
import type { Lower } from './lower.ts';
import { classCall } from './objects/classes.ts';
import { unitAt } from './sugar.ts';
import { lowerSend, readLocal } from './objects/methods.ts';
import type { Names } from './names.ts';
import { AND, callBuiltIn, OR } from '../primitives.ts';
import { local, PARAMETER, syntheticBinder } from '../terms.ts';

/** A name or a call. `(f a) b`, `b |> f a` and `f a @@ b` all become `f a b`. */
export function lowerCall(whole: Surface.Expression, names: Names, lower: Lower): Expr {
  const { span } = whole;

  /** The first `direct` operands are written straight after the callee. */
  function applied(callee: Surface.Expression, operands: readonly Surface.Expression[], direct = 0): Expr {
    if (callee.kind === 'apply')
      return applied(callee.callee, [...callee.arguments, ...operands], callee.arguments.length);
    if (callee.kind === 'constructor' && !callee.argument)
      names.inquiry.attempt(() => checkNotCurried(callee.name, operands.length, span, names));
    if (callee.kind === 'new') return applied(classCall(callee.name, 'new'), operands);
    if (callee.kind === 'send')
      return lowerSend(
        callee,
        (method) => call(method, [unitAt(callee.name.span), ...operands]),
        names,
        lower,
      );
    if (callee.kind !== 'variable') return call(lower(callee), operands);

    const value = names.value(callee);
    if (value.kind === 'local') return call(readLocal(value.binder, callee.span), operands);
    if (value.kind !== 'built-in') return call({ ...value, span: callee.span }, operands);
    const { builtIn } = value;
    const own = operands.slice(0, builtIn.arity);
    const labelled = own.find(({ kind }) => kind === 'labelled');
    if (labelled) {
      // No primitive has a label, so an unseen module that is open has this name too.
      names.inquiry.tolerate(typeError(`\`${callee.name}\` takes no labelled argument.`, labelled.span));
      return call({ kind: 'foreign', name: callee.name, span: callee.span }, operands);
    }
    const others = operands.slice(builtIn.arity);
    const [left, right] = own;
    if (left && right && callee.name === '|>') return applied(right, [left, ...others]);
    if (left && right && callee.name === '@@') return applied(left, [right, ...others]);
    const lowered = own.map(lower);
    const [first, second] = lowered;
    // In `b |> (&&) a` OCaml evaluates `b`, whatever `a` is.
    if ((builtIn === AND || builtIn === OR) && direct < 2 && first && second) {
      const binder = syntheticBinder(PARAMETER, second.span);
      const body = builtIn.expand([first, local(binder)], callee.span, span);
      return call({ kind: 'let', binder, value: second, body, span }, others);
    }
    return call(callBuiltIn(builtIn, lowered, callee.span, span), others);
  }

  function call(callee: Expr, operands: readonly Surface.Expression[]): Expr {
    if (operands.length === 0) return callee;
    const labels = operands.map((operand) => (operand.kind === 'labelled' ? operand.label : undefined));
    const values = operands.map((operand) => lower(operand.kind === 'labelled' ? operand.body : operand));
    return { kind: 'apply', callee, arguments: values, ...(labels.some(Boolean) && { labels }), span };
  }

  return applied(whole, []);
}

function checkNotCurried(name: Surface.Name, given: number, span: Span, names: Names): void {
  const constructor = names.constructorNamed(name, given > 0);
  if (given <= 1) return;
  if (given !== constructor.fields.length) throw wrongFieldCount(constructor, given, span);
  const hint = `Write \`${constructor.name} (${constructor.fields.map(() => '…').join(', ')})\`.`;
  throw typeError(`\`${constructor.name}\` takes its arguments in brackets, with commas.`, span, hint);
}
