// Which calls `[@tail_mod_cons]` turns into tail calls, and which it keeps from being ones.
import type { Binding, Expr, ExprOf } from './language.ts';
import { casesOf, functionIn } from './traverse.ts';

type Call = ExprOf<'apply'>;

/**
 * Of the calls whose value is, or completes, that of a marked function in this `let rec`: whether each is a tail call.
 * Only those of a marked function are, since any other has to return for its value to be put in its place.
 */
export function tailCallsModCons(bindings: readonly Binding[]): [Call, boolean][] {
  const marked = bindings.flatMap(({ binder, value }) => {
    const fun = functionIn(value);
    return fun?.tailModCons ? { binder, fun } : [];
  });
  const isMarked = ({ callee, arguments: given }: Call): boolean =>
    callee.kind === 'local' &&
    marked.some(({ binder, fun }) => binder === callee.binder && fun.parameters.length === given.length);
  const lastCalls = (expr: Expr): [Call, boolean][] => {
    switch (expr.kind) {
      case 'apply':
        return [[expr, isMarked(expr)]];
      case 'let':
      case 'letrec':
      case 'tick':
      case 'annotated':
        return lastCalls(expr.body);
      case 'match':
      case 'try': {
        const calls = casesOf(expr).flatMap(({ body }) => lastCalls(body));
        // Not every version of OCaml looks into `&&` and `||`.
        const isTest = expr.kind === 'match' && (expr.written === '&&' || expr.written === '||');
        return isTest ? calls.map(([call]) => [call, false]) : calls;
      }
      case 'tuple':
      case 'construct': {
        const parts = (expr.kind === 'tuple' ? expr.parts : expr.fields).map(lastCalls);
        const open = parts.filter((calls) => calls.some(([, isTail]) => isTail));
        // Among several, only the one that the compiler is told of is a tail call.
        return open.length === 1 ? open[0]! : [];
      }
      default:
        return [];
    }
  };
  return marked.flatMap(({ fun }) => lastCalls(fun.body));
}
