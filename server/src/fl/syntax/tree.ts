import type { Span } from '../../text/span.ts';

export type Literal = bigint | number | boolean | { readonly kind: 'char'; readonly value: string };

/** `∘`, `[…]`, `→` and `~` are written out as applications of `comp`, `cons`, `cond` and `K`. */
export type Expr =
  | Name
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'sequence'; readonly items: readonly Expr[] }
  | { readonly kind: 'tagged'; readonly tag: bigint | 'err'; readonly item: Expr }
  | { readonly kind: 'apply'; readonly callee: Expr; readonly argument: Expr };

/** The object is the paper's label for this occurrence. Its span is relative to its definition. */
export interface Name {
  readonly kind: 'name';
  readonly name: string;
  readonly span: Span;
  /** It stands for an abbreviation, so no definition can hide it. */
  readonly isImplied?: true;
}

/** It and all that is inside it, in source order. */
export function partsOf(root: Expr): Expr[] {
  const parts: Expr[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const expr = pending.pop()!;
    parts.push(expr);
    if (expr.kind === 'apply') pending.push(expr.argument, expr.callee);
    if (expr.kind === 'tagged') pending.push(expr.item);
    if (expr.kind === 'sequence') for (const item of expr.items.toReversed()) pending.push(item);
  }
  return parts;
}

export function namesIn(root: Expr): Name[] {
  return partsOf(root).filter((part) => part.kind === 'name');
}
