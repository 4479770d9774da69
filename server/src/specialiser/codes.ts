import type { Binder, Binding, Expr, ExprOf } from '../core/language.ts';
import { freeBinders, functionIn, parametersOf } from '../core/traverse.ts';
import { libraryNameOf } from './library.ts';
import type { Source } from './source.ts';
import type { Code } from './values.ts';

/** One head for each `fun` of each item. Two instances of a functor may share an expression. */
export class Codes {
  private readonly known = new Map<Source, Map<Expr, Code>>();

  of(fun: ExprOf<'fun'>, source: Source, binder: Binder | undefined, siblings: readonly Binding[]): Code {
    const codes = this.known.get(source) ?? new Map<Expr, Code>();
    this.known.set(source, codes);
    if (!codes.has(fun)) {
      const captures = new Set([fun, ...siblings.map(({ value }) => value)].flatMap(freeBinders));
      for (const sibling of siblings) captures.delete(sibling.binder);
      const isDefinition = source.group.definitions.some(
        (each) => each.binder === binder && functionIn(each.value),
      );
      codes.set(fun, {
        kind: 'closure',
        name: fun.loop ? 'loop' : binder && !binder.synthetic ? binder.name : 'fn',
        fun,
        source,
        captures: [...captures],
        siblings,
        library: isDefinition ? libraryNameOf(source, binder!) : undefined,
      });
    }
    return codes.get(fun)!;
  }

  /** A mark on such a parameter describes the definition, and does not bind its callers. */
  isOwnParameter(binder: Binder, { group }: Source): boolean {
    return group.definitions.some(({ value }) => parametersOf(value).includes(binder));
  }
}
