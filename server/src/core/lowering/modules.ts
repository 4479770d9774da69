/** Lowers the modules that stand inside expressions. */
import type * as Surface from '../../syntax/surface.ts';
import { LOCAL_MODULES, unsupported } from '../../syntax/unsupported.ts';
import type { Span } from '../../text/span.ts';
import type { Expr } from '../language.ts';
import { Rejection } from '../rejection.ts';
import type { Lower } from './cases.ts';
import type { Names } from './names.ts';

export function lowerOpen({ module, body }: Surface.ExpressionOf<'open'>, names: Names, lower: Lower): Expr {
  return names.opening(pathOf(module, names), () => lower(body));
}

export function lowerLetModule(
  { binding, body }: Surface.ExpressionOf<'let-module'>,
  names: Names,
  lower: Lower,
): Expr {
  return names.aliasing(binding.name.name, pathOf(binding.value, names), () => lower(body));
}

export function lowerPack(written: { readonly span: Span }, _names: Names, _lower: Lower): Expr {
  throw new Rejection(unsupported(LOCAL_MODULES, written.span));
}

function pathOf(module: Surface.ModuleExpression, names: Names): string {
  if (module.kind === 'path') return module.name;
  if (module.kind === 'apply' && module.functor.kind === 'path' && module.argument?.kind === 'path') {
    const path = names.applied(module.functor.name, module.argument.name);
    if (path) return path;
  }
  throw new Rejection(
    unsupported(module.kind === 'unsupported' ? module.construct : LOCAL_MODULES, module.span),
  );
}
