// Functions as constructors of trees. Each occurrence of a primitive has its own, which is the paper's label.
import { makeSymbol, SORT, type TreeSymbol } from '../../shapes/trees/shape.ts';
import type { Combining } from '../primitives.ts';
import type { FlDefinition, Program } from '../program.ts';
import type { Expr, Name } from '../syntax/tree.ts';

export type Closure =
  /** A function that is written in normal form, or a definition's name. It has no fields, so widening spares it. */
  | { readonly kind: 'written'; readonly expr: Expr }
  | FlDefinition
  /** A combining form over a first argument that was computed. */
  | { readonly kind: 'partial'; readonly label: Name; readonly form: Combining };

export class Symbols {
  private readonly closures = new Map<object, TreeSymbol<Closure>>();
  private readonly partials = new Map<Name, TreeSymbol<Closure>>();
  private readonly goals = [new Map<object, TreeSymbol>(), new Map<object, TreeSymbol>()];
  private readonly normal = new Map<Expr, boolean>();

  constructor(private readonly program: Program) {}

  /** Nothing, unless the expression is a function in normal form. */
  written(expr: Expr): TreeSymbol | undefined {
    if (!this.isNormalFunction(expr)) return undefined;
    const meaning = expr.kind === 'name' ? this.program.resolve(expr) : undefined;
    if (meaning?.kind === 'definition') return this.defined(meaning);
    return once(this.closures, expr, () => makeSymbol<Closure>({ kind: 'written', expr }, SORT.function));
  }

  defined(definition: FlDefinition): TreeSymbol {
    return once(this.closures, definition, () => makeSymbol<Closure>(definition, SORT.function));
  }

  partial(label: Name, form: Combining): TreeSymbol {
    return once(this.partials, label, () =>
      makeSymbol<Closure>({ kind: 'partial', label, form }, SORT.function, 1),
    );
  }

  /** For the rewriter: computing a definition's value, or a call over a function and its argument. */
  goal(subject: object, arity: 0 | 2): TreeSymbol {
    return once(this.goals[arity / 2]!, subject, () => makeSymbol('goal', SORT.data, arity));
  }

  private isNormalFunction(expr: Expr): boolean {
    return once(this.normal, expr, () => {
      const head = expr.kind === 'apply' ? expr.callee : expr;
      const meaning = head.kind === 'name' ? this.program.resolve(head) : undefined;
      if (!meaning) return false;
      if (expr.kind !== 'apply') return meaning.kind !== 'definition' || this.program.isFunction(meaning);
      if (meaning.kind !== 'combining') return false;
      const { argument } = expr;
      if (meaning.name === 'K') return this.isNormal(argument);
      if (['seqof', 'map', 'insert'].includes(meaning.name)) return this.isNormalFunction(argument);
      if (argument.kind !== 'sequence') return false;
      const count = meaning.name === 'cond' ? 3 : meaning.name === 'catch' ? 2 : argument.items.length;
      return argument.items.length === count && argument.items.every((item) => this.isNormalFunction(item));
    });
  }

  private isNormal(expr: Expr): boolean {
    if (expr.kind === 'sequence') return expr.items.every((item) => this.isNormal(item));
    if (expr.kind === 'tagged') return expr.tag !== 'err' && this.isNormal(expr.item);
    return expr.kind === 'literal' || this.isNormalFunction(expr);
  }
}

function once<Key, Made>(known: Map<Key, Made>, key: Key, make: () => Made): Made {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}
