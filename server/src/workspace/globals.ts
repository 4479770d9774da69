// The values of top-level definitions, for one run.
import type { Binder, Expr } from '../core/language.ts';
import { evaluate, evaluateGroup, type Outcome } from '../eval/machine.ts';
import { CannotRun } from '../eval/raised.ts';
import type { Value } from '../eval/value.ts';
import type { Document, Item, ItemScope } from './document.ts';
import { itemsThatSetUpState } from './start-up.ts';

type Failed = Exclude<Outcome, { outcome: 'value' }>;

/** Ends a run before its call. */
export class Stopped extends Error {
  constructor(
    readonly result: Failed,
    readonly failedIn: string,
  ) {
    super();
  }
}

export class GlobalValues {
  /** By item, since two instances of a functor may share their code and not their state. */
  private readonly values = new Map<Item, Map<Binder, Value>>();

  constructor(private readonly fuel: number) {}

  /** Runs, in source order, the top-level code that can change mutable state which these names lead to. */
  initialise(document: Document, names: readonly string[]): void {
    for (const item of itemsThatSetUpState(document, names))
      for (const { binder } of item.analysis.group?.definitions ?? []) this.defined(item, binder);
  }

  compute(expr: Expr, scope: ItemScope, what: string): Value {
    const result = evaluate(expr, (name) => this.named(name, scope), { fuel: this.fuel });
    if (result.outcome !== 'value') throw new Stopped(result, what);
    return result.value;
  }

  named(name: string, scope: ItemScope): Value {
    const found = scope.find('values', name);
    const binder = found?.meaning.binder;
    if (found?.item.analysis.types && binder) return this.defined(found.item, binder);
    const reason = found?.item.analysis.skipped?.message ?? '';
    throw new CannotRun(`This needs \`${name}\`, which was not analysed. ${reason}`.trim());
  }

  private defined(item: Item, binder: Binder): Value {
    const known = this.values.get(item) ?? new Map<Binder, Value>();
    this.values.set(item, known);
    const { group } = item.analysis;
    if (group && !known.has(binder)) {
      const what = binder.synthetic ? 'the top-level code that sets up its state' : `\`${binder.name}\``;
      const definition = group.definitions.find((each) => each.binder === binder);
      if (definition && !group.recursive) known.set(binder, this.compute(definition.value, item.scope, what));
      else {
        const result = evaluateGroup(group, (name) => this.named(name, item.scope), { fuel: this.fuel });
        if (result.outcome !== 'value') throw new Stopped(result, what);
        group.definitions.forEach((each, index) => known.set(each.binder, result.values[index] as Value));
      }
    }
    return known.get(binder) as Value;
  }
}
