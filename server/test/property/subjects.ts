// Everything in an item that has a report, with the code that the report speaks of.
import type { Type } from '../../src/core/data-types.ts';
import type { Binder, Binding, Expr } from '../../src/core/language.ts';
import { children, freeBinders } from '../../src/core/traverse.ts';
import type { CostReport } from '../../src/cost/report.ts';
import { argumentsOf } from '../../src/cost/sizes/shape.ts';
import type { ItemAnalysis } from '../../src/engine/document.ts';

export interface Subject {
  readonly name: string;
  readonly role: 'definition' | 'local function' | 'use';
  readonly report: () => CostReport | undefined;
  /** Missing where it needs a local function from further out: that report is only read. */
  readonly runnable?: Runnable;
}

export interface Runnable {
  /** The report takes these as its first arguments. */
  readonly captured: readonly { readonly binder: Binder; readonly type: Type }[];
  readonly callee: Expr;
  /** A use fixes the functions that it passes. */
  readonly parameters: readonly { readonly type: Type; readonly fixed?: Expr }[];
}

export function subjectsOf({ group, types, costs, text }: Required<ItemAnalysis>): Subject[] {
  const runnable = (
    callee: Expr,
    type: Type,
    fixed: readonly (Expr | undefined)[] = [],
  ): Runnable | undefined => {
    const binders = new Set([callee, ...fixed].flatMap((expr) => (expr ? freeBinders(expr) : [])));
    const captured = [...binders].map((binder) => ({ binder, type: types.ofBinder(binder) }));
    if (captured.some((each) => each.type.kind === 'arrow')) return undefined;
    return {
      captured,
      callee,
      parameters: argumentsOf(type).map((each, i) => ({ type: each, fixed: fixed[i] })),
    };
  };
  const named = (
    role: Subject['role'],
    { binder, value }: Binding,
    siblings?: readonly Binding[],
  ): Subject => {
    const { span } = binder;
    const callee: Expr = siblings
      ? { kind: 'letrec', bindings: siblings, body: { kind: 'local', binder, span }, span }
      : value;
    return {
      name: binder.name,
      role,
      report: () => costs.reports.get(binder),
      runnable: runnable(callee, types.ofBinder(binder)),
    };
  };
  const own = (expr: Expr): Subject[] => {
    if (expr.kind === 'letrec')
      return expr.bindings.map((each) => named('local function', each, expr.bindings));
    if (expr.kind === 'let' && types.ofBinder(expr.binder).kind === 'arrow')
      return [named('local function', expr)];
    if (expr.kind !== 'apply') return [];
    const { callee, span } = expr;
    const fixed = expr.arguments.map((each) => (types.ofExpr(each).kind === 'arrow' ? each : undefined));
    if (!fixed.some(Boolean)) return [];
    const name = `(${text.slice(span.start, span.end)})`;
    return [
      {
        name,
        role: 'use',
        report: () => costs.instances.get(callee),
        runnable: runnable(callee, types.ofExpr(callee), fixed),
      },
    ];
  };
  const within = (expr: Expr): Subject[] => [...own(expr), ...children(expr).flatMap(within)];
  return group.definitions.flatMap((definition) => [
    named('definition', definition, group.recursive ? group.definitions : undefined),
    ...within(definition.value),
  ]);
}
