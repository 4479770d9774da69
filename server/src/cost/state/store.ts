// Local references. One that is only ever read and assigned by its name has its content tracked along the
// path, and passed in and out of the calls that can reach it. Of all other mutable state nothing is known.
import { Poly } from '../../algebra/poly.ts';
import { BOOL, FALSE, TRUE } from '../../core/data-types.ts';
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { children } from '../../core/traverse.ts';
import type { GroupTypes } from '../../types/infer.ts';
import { constructorHead, identity } from '../sizes/head.ts';
import type { CellHead, Head } from '../sizes/head.ts';
import { headsIn } from '../sizes/shape.ts';
import { ANYTHING, integer, node, shapeOf } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import { inspect } from '../paths/patterns.ts';
import type { Outcome, State } from '../paths/state.ts';

const cells = new WeakMap<Binder, CellHead | undefined>();

/** The cell that `let r = ref e in …` makes, and `e`, if `r` is never passed on as a value. */
export function cellOf(
  { binder, value, body }: ExprOf<'let'>,
  types: GroupTypes,
): { cell: CellHead; initial: Expr } | undefined {
  const made = unannotated(value);
  if (made.kind !== 'primitive' || made.name !== 'ref') return undefined;
  if (!cells.has(binder)) {
    const reach = reachOf(binder, body, false);
    const content = types.ofExpr(made.arguments[0]!);
    const cell: CellHead = {
      kind: 'cell',
      binder,
      isCaptured: reach === Reach.Captured,
      isFlag: content.kind === 'data' && content.data === BOOL,
      key: `&${identity(binder)}`,
    };
    cells.set(binder, reach === Reach.Escapes ? undefined : cell);
  }
  const cell = cells.get(binder);
  return cell && { cell, initial: made.arguments[0]! };
}

/** The tracked cell that a value is, if it is one. */
export function cellIn(value: Sized, state: State): CellHead | undefined {
  return value.kind === 'node' && value.head.kind === 'cell' && state.store.has(value.head)
    ? value.head
    : undefined;
}

/** A flag is held as one or zero, so that setting it can be what brings a loop to its end. */
export function assigned(cell: CellHead, value: Sized, state: State): State[] {
  if (!cell.isFlag) return [storing(state, [cell], [value])];
  const [set, clear] = inspect(value, constructorHead(TRUE), 0, state);
  return [set?.state, clear].flatMap((each, i) =>
    each ? storing(each, [cell], [integer(Poly.of(1 - i))]) : [],
  );
}

export function contentOf(cell: CellHead, state: State): Outcome[] {
  const value = state.store.get(cell)!;
  if (!cell.isFlag || value.kind !== 'value') return [{ state, value }];
  const ways = [
    [state.guarded(value.amount.minus(1)), TRUE],
    [state.guarded(value.amount.negated()), FALSE],
  ] as const;
  return ways.flatMap(([next, truth]) => (next ? { state: next, value: node(constructorHead(truth)) } : []));
}

/** The cells that a call with these values can reach, in a fixed order. */
export function reachableCells(values: readonly Sized[], state: State): CellHead[] {
  if (state.store.size === 0) return [];
  const reached = new Set<CellHead>();
  const visit = (value: Sized): void => {
    for (const head of headsIn(shapeOf(value))) {
      if (head.kind !== 'cell' || reached.has(head) || !state.store.has(head)) continue;
      reached.add(head);
      visit(state.store.get(head)!);
    }
  };
  values.forEach(visit);
  return [...reached].sort((a, b) => a.binder.span.start - b.binder.span.start);
}

export function storing(state: State, targets: readonly CellHead[], contents: readonly Sized[]): State {
  if (targets.length === 0) return state;
  return state.with({
    store: new Map([...state.store, ...targets.map((cell, i) => [cell, contents[i] ?? ANYTHING] as const)]),
  });
}

/** Code that we cannot follow may run any closure that it was ever given. */
export function afterUnknownCode(state: State, except: readonly CellHead[] = []): State {
  if (state.store.size === 0) return state;
  return storing(
    state,
    [...state.store.keys()].filter((cell) => cell.isCaptured && !except.includes(cell)),
    [],
  );
}

/** Ends the scope of the cells that `outer` did not have. Closures that outlive it know nothing of them. */
export function leaving({ state, value }: Outcome, outer: State): Outcome {
  const ended = [...state.store.keys()].filter((cell) => !outer.store.has(cell));
  if (ended.length === 0) return { state, value };
  const captured = new Set<Head>(ended.filter((cell) => cell.isCaptured));
  const seen = new Map<Sized, Sized>();
  const forget = (each: Sized): Sized => {
    if (each.kind === 'some') return headsIn(each.shape).some((head) => captured.has(head)) ? ANYTHING : each;
    if (each.kind !== 'node' || captured.size === 0) return each;
    if (!seen.has(each))
      seen.set(each, captured.has(each.head) ? ANYTHING : node(each.head, each.fields.map(forget)));
    return seen.get(each)!;
  };
  const store = [...state.store].filter(([cell]) => outer.store.has(cell));
  return {
    state: state.with({ store: new Map(store.map(([cell, content]) => [cell, forget(content)])) }),
    value: forget(value),
  };
}

const Reach = { Direct: 0, Captured: 1, Escapes: 2 } as const;

function reachOf(binder: Binder, expr: Expr, inClosure: boolean): number {
  const isIt = (each: Expr | undefined): boolean => {
    const bare = each && unannotated(each);
    return bare?.kind === 'local' && bare.binder === binder;
  };
  if (isIt(expr)) return Reach.Escapes;
  const isAccess =
    expr.kind === 'primitive' && ['!', ':=', 'incr', 'decr'].includes(expr.name) && isIt(expr.arguments[0]);
  const within = inClosure || (expr.kind === 'fun' && !expr.loop);
  const own = isAccess && inClosure ? Reach.Captured : Reach.Direct;
  return children(expr)
    .slice(Number(isAccess))
    .reduce<number>((most, child) => Math.max(most, reachOf(binder, child, within)), own);
}

function unannotated(expr: Expr): Expr {
  return expr.kind === 'annotated' ? unannotated(expr.body) : expr;
}
