// Where each expression of a group stands, for questions that look outwards from it.
import type { Binder, Binding, Expr, ExprOf, Group } from '../core/language.ts';
import { tailCallsModCons } from '../core/tail-mod-cons.ts';
import { children } from '../core/traverse.ts';

export interface Bound extends Binding {
  /** Of its `let rec`. */
  readonly siblings?: readonly Binding[];
}

export interface Layout {
  /** Each has its place here whatever the text's layout, so a number names it in any version of the same code. */
  readonly nodes: readonly Expr[];
  readonly parents: ReadonlyMap<Expr, Expr>;
  /** By the name, and by the value. */
  readonly bindings: ReadonlyMap<Binder | Expr, Bound>;
  readonly uses: ReadonlyMap<Binder, readonly Expr[]>;
  /** Each comes before those inside it. */
  readonly functions: readonly ExprOf<'fun'>[];
  /** Whether a call is a tail call, where `[@tail_mod_cons]` decides that. */
  readonly modCons: ReadonlyMap<Expr, boolean>;
}

const MOST_KEPT = 30;
let layouts = new Map<Group, Layout>();

export function layoutOf({ group }: { readonly group: Group }): Layout {
  const known = layouts.get(group);
  if (known) return known;
  const parents = new Map<Expr, Expr>();
  const bindings = new Map<Binder | Expr, Bound>();
  const uses = new Map<Binder, Expr[]>();
  const modCons = new Map<Expr, boolean>();
  const add = (all: readonly Binding[], isRecursive: boolean): void => {
    if (isRecursive) for (const [call, isTail] of tailCallsModCons(all)) modCons.set(call, isTail);
    for (const { binder, value } of all) {
      const bound = { binder, value, siblings: isRecursive ? all : undefined };
      bindings.set(binder, bound).set(value, bound);
    }
  };
  add(group.definitions, group.recursive);
  const all = group.definitions.map(({ value }) => value);
  for (const expr of all) {
    if (expr.kind === 'let') add([expr], false);
    if (expr.kind === 'letrec') add(expr.bindings, true);
    if (expr.kind === 'local' && !uses.get(expr.binder)?.push(expr)) uses.set(expr.binder, [expr]);
    for (const child of children(expr)) {
      parents.set(child, expr);
      all.push(child);
    }
  }
  const layout = {
    nodes: all,
    parents,
    bindings,
    uses,
    modCons,
    functions: all.filter((expr) => expr.kind === 'fun'),
  };
  // An old map that is only cleared would keep all its later entries from dying young.
  if (layouts.size >= MOST_KEPT) layouts = new Map();
  layouts.set(group, layout);
  return layout;
}

/** The expression itself, and then outwards. */
export function* outwardsFrom(expr: Expr, { parents }: Layout): Generator<Expr> {
  for (let each: Expr | undefined = expr; each; each = parents.get(each)) yield each;
}
