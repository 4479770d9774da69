// The values of top-level definitions, for one run.
import type { Binder, Expr } from '../../core/language.ts';
import { evaluate, evaluateGroup, type Outcome } from '../../eval/machine.ts';
import { CannotRun } from '../../eval/raised.ts';
import type { Value } from '../../eval/value.ts';
import type { Document, Item, ItemScope } from '../document.ts';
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
  private readonly subjects = new Map<Item, Map<number, Value>>();

  constructor(private readonly fuel: number) {}

  /** Runs, in source order, the top-level code that can change mutable state which these names lead to. */
  initialise(document: Document, names: readonly string[]): void {
    for (const item of itemsThatSetUpState(document, names))
      for (const { binder } of item.analysis.group?.definitions ?? []) this.defined(item, binder);
  }

  /** `unnamed` is the value of the global that has no name. */
  compute(expr: Expr, scope: ItemScope, what: string, unnamed?: Value): Value {
    const result = evaluate(expr, (name) => (name ? this.named(name, scope) : unnamed), { fuel: this.fuel });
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

  /** Each name of `let a, b = e` has a copy of `e`, which must run only once. */
  private part(value: Expr, item: Item, what: string): Value {
    if (value.kind !== 'match' || value.written !== 'pattern') return this.compute(value, item.scope, what);
    const subjects = this.subjects.get(item) ?? new Map<number, Value>();
    const { span } = value;
    const subject = subjects.get(span.start) ?? this.compute(value.scrutinee, item.scope, what);
    this.subjects.set(item, subjects.set(span.start, subject));
    return this.compute(
      { ...value, scrutinee: { kind: 'global', name: '', span } },
      item.scope,
      what,
      subject,
    );
  }

  private defined(item: Item, binder: Binder): Value {
    const known = this.values.get(item) ?? new Map<Binder, Value>();
    this.values.set(item, known);
    const { group } = item.analysis;
    if (group && !known.has(binder)) {
      const what = binder.synthetic ? 'the top-level code that sets up its state' : `\`${binder.name}\``;
      const definition = group.definitions.find((each) => each.binder === binder);
      if (definition && !group.recursive) known.set(binder, this.part(definition.value, item, what));
      else {
        const result = evaluateGroup(group, (name) => this.named(name, item.scope), { fuel: this.fuel });
        if (result.outcome !== 'value') throw new Stopped(result, what);
        group.definitions.forEach((each, index) => known.set(each.binder, result.values[index] as Value));
      }
    }
    return known.get(binder) as Value;
  }
}
