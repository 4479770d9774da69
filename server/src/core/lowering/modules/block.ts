// The definitions that the modules of one expression make, which become nested `let`s around what uses them.
import type { Span } from '../../../text/span.ts';
import { componentsOf } from '../../components.ts';
import type { Constructor } from '../../data-types.ts';
import { letException } from '../../exceptions.ts';
import type { Binder, Expr } from '../../language.ts';
import { freeBinders } from '../../traverse.ts';

interface Definition {
  readonly binder: () => Binder;
  readonly value: (binder: Binder) => Expr;
  /** It is left out unless it is needed or used. */
  isNeeded: boolean;
  made?: Binder;
}

export class Block {
  private readonly definitions: Definition[] = [];
  private readonly needed: Definition[] = [];
  private readonly stamps: Expr[] = [];
  private readonly checks: (() => unknown)[] = [];

  constructor(private readonly span: Span) {}

  /** Nothing is lowered yet, since recursive modules use what comes later. The result makes a use of it. */
  define(binder: Definition['binder'], value: Definition['value'], isNeeded: boolean): () => Binder {
    const definition: Definition = { binder, value, isNeeded };
    this.definitions.push(definition);
    if (isNeeded) this.needed.push(definition);
    return () => {
      if (!definition.isNeeded) this.needed.push(definition);
      definition.isNeeded = true;
      return (definition.made ??= binder());
    };
  }

  /** Each evaluation of the block makes a new one. */
  exception(declared: Constructor): Constructor {
    let made = declared;
    const keep = (constructor: Constructor): Expr => {
      made = constructor;
      return { kind: 'tuple', parts: [], span: this.span };
    };
    this.stamps.push(letException(declared, this.span, keep));
    return made;
  }

  /** For what must be read even if nothing uses it. */
  check(read: () => unknown): void {
    this.checks.push(read);
  }

  /** Ends the block. Definitions keep their order, except that each comes after those that it uses. */
  around(body: Expr): Expr {
    const { span } = this;
    for (const read of this.checks) read();
    const values = new Map<Binder, Expr>();
    // Lowering one may make others needed, which this loop then reaches.
    for (const definition of this.needed) {
      const binder = (definition.made ??= definition.binder());
      values.set(binder, definition.value(binder));
    }
    const usedBy = (binder: Binder): Binder[] =>
      freeBinders(values.get(binder)!).filter((used) => values.has(used));
    const binders = this.definitions.flatMap(({ made }) => made ?? []);
    const defined = componentsOf(binders, usedBy).reduceRight((inner: Expr, component): Expr => {
      const bindings = component.map((binder) => ({ binder, value: values.get(binder)! }));
      const [first, other] = bindings;
      return first && !other && !usedBy(first.binder).includes(first.binder)
        ? { kind: 'let', ...first, body: inner, span }
        : { kind: 'letrec', bindings, body: inner, span };
    }, body);
    return this.stamps.reduceRight((inner, stamp) => ({ ...stamp, body: inner }) as Expr, defined);
  }
}
