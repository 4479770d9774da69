// The type rewrite rules of the combining forms, once they have both their arguments.
import type { Rewriter } from '../../shapes/engine/rewriter.ts';
import {
  latestSerial,
  node,
  shapeIn,
  takeApart,
  unknown,
  type Outcome,
  type State,
  type Value,
} from '../../shapes/engine/state.ts';
import { difference, isEmpty, union } from '../../shapes/trees/operations.ts';
import { EVERYTHING, makeSymbol, SORT, type Shape } from '../../shapes/trees/shape.ts';
import type { Combining } from '../primitives.ts';
import { CONS, FALSE, FUNC, itemsIn, NIL, SEQ, seqOf, tuple } from '../types/basic.ts';
import {
  byLength,
  onDomain,
  pathsInto,
  pathsOutOf,
  sequenceNode,
  then,
  truth,
  withFirst,
  type Call,
} from './paths.ts';
import { asLongAs, NON_EMPTY } from './sequences.ts';

/** What each takes as its first argument. */
export const COMBINABLE: Record<Combining, Shape> = {
  comp: seqOf(FUNC),
  cons: seqOf(FUNC),
  cond: tuple(FUNC, FUNC, FUNC),
  catch: tuple(FUNC, FUNC),
  K: EVERYTHING,
  seqof: FUNC,
  map: FUNC,
  insert: FUNC,
};

/** The loops over a sequence of unknown length, which are proved like recursive definitions. */
const [COMPOSE, INSERT] = ['comp', 'insert'].map((name) => makeSymbol(name, SORT.data, 2));

/** Fewer outcomes than this are not merged, as that loses which values are the same. */
const CROWD = 12;

export abstract class CombiningForms {
  constructor(protected readonly rewriter: Rewriter) {}

  abstract apply(callee: Value, argument: Value, state: State): Outcome[];

  protected combine(form: Combining, given: Value, call: Call): Outcome[] {
    const { argument, state } = call;
    switch (form) {
      case 'K':
        return [{ state, value: given }];
      case 'comp':
        return this.compose(given, argument, state);
      case 'cons':
        return this.mapped(given, state, (part, each) => this.apply(part, argument, each));
      case 'cond':
        return withFirst(3, given, state, ([test, yes, no], _, before) =>
          then(this.apply(test!, argument, before), (answer, after) => [
            ...pathsOutOf(FALSE, answer, after).flatMap((each) => this.apply(yes!, argument, each)),
            ...pathsInto(FALSE, answer, after).flatMap((each) => this.apply(no!, argument, each)),
          ]),
        );
      case 'catch':
        return withFirst(2, given, state, ([body, handler], _, before) =>
          this.apply(body!, argument, before).flatMap((each) =>
            each.raises ? this.apply(handler!, sequenceNode([argument, each.value]), each.state) : each,
          ),
        );
      case 'seqof':
        return [
          ...pathsInto(SEQ, argument, state).flatMap((each) => this.allSatisfy(given, argument, each)),
          ...pathsOutOf(SEQ, argument, state).map((each) => truth(false, each)),
        ];
      case 'map':
        return onDomain(SEQ, call, (inside) =>
          this.mapped(argument, inside, (item, each) => this.apply(given, item, each)),
        );
      case 'insert':
        return onDomain(NON_EMPTY, call, (inside) => this.insert(given, argument, inside));
    }
  }

  protected thinned(evaluate: () => Outcome[]): Outcome[] {
    const lastShared = latestSerial();
    const outcomes = evaluate();
    return outcomes.length < CROWD ? outcomes : this.rewriter.merged(outcomes, lastShared);
  }

  /** The sequence of the results, from left to right. */
  protected collect<Item>(
    items: readonly Item[],
    state: State,
    one: (item: Item, state: State) => Outcome[],
    from = 0,
  ): Outcome[] {
    if (from === items.length) return [{ state, value: node(NIL) }];
    return this.thinned(() =>
      then(one(items[from]!, state), (head, next) =>
        then(this.collect(items, next, one, from + 1), (tail, last) => [
          { state: last, value: node(CONS, [head, tail]) },
        ]),
      ),
    );
  }

  private compose(parts: Value, argument: Value, state: State): Outcome[] {
    const inTurn = (known: Value[], start: State): Outcome[] =>
      known.length === 0
        ? [{ state: start, value: argument }]
        : this.thinned(() =>
            then(inTurn(known.slice(1), start), (value, each) => this.apply(known[0]!, value, each)),
          );
    return byLength(parts, state, inTurn, () =>
      this.rewriter.call(node(COMPOSE!, [parts, argument]), state, ({ fields: [all, x] }, start) => [
        ...takeApart(all!, NIL, start).map((part) => ({ state: part.state, value: x! })),
        ...withFirst(1, all!, start, ([first], rest, inside) =>
          then(this.compose(rest, x!, inside), (value, each) => this.apply(first!, value, each)),
        ),
      ]),
    );
  }

  private insert(callee: Value, sequence: Value, state: State): Outcome[] {
    return this.rewriter.call(node(INSERT!, [callee, sequence]), state, ({ fields: [f, items] }, start) =>
      withFirst(1, items!, start, ([first], rest, inside) => [
        ...takeApart(rest, NIL, inside).map((part) => ({ state: part.state, value: first! })),
        ...pathsInto(NON_EMPTY, rest, inside).flatMap((longer) =>
          then(this.insert(f!, rest, longer), (value, each) =>
            this.apply(f!, sequenceNode([first!, value]), each),
          ),
        ),
      ]),
    );
  }

  private mapped(sequence: Value, state: State, one: (item: Value, state: State) => Outcome[]): Outcome[] {
    return byLength(
      sequence,
      state,
      (items, each) => this.collect(items, each, one),
      () => {
        const { returned, raised, itemWhere } = onAnyItem(sequence, state, one);
        const results = union(...returned.map((each) => shapeIn(each.value, each.state)));
        const whole = pathsInto(seqOf(itemWhere(returned.map((each) => each.state))), sequence, state);
        return [...whole.flatMap((each) => asLongAs(sequence, each, () => results)), ...raised];
      },
    );
  }

  private allSatisfy(test: Value, sequence: Value, state: State): Outcome[] {
    const { returned, raised, itemWhere } = onAnyItem(sequence, state, (item, each) =>
      this.apply(test, item, each),
    );
    const passing = itemWhere(returned.flatMap((each) => pathsOutOf(FALSE, each.value, each.state)));
    const failing = itemWhere(returned.flatMap((each) => pathsInto(FALSE, each.value, each.state)));
    const withFailure = difference(seqOf(union(passing, failing)), seqOf(difference(passing, failing)));
    return [
      ...pathsInto(seqOf(passing), sequence, state).map((each) => truth(true, each)),
      ...pathsInto(withFailure, sequence, state).map((each) => truth(false, each)),
      ...raised,
    ];
  }
}

/** What happens to one item, which stands for them all. `raised` is of the whole sequence. */
function onAnyItem(
  sequence: Value,
  state: State,
  one: (item: Value, state: State) => Outcome[],
): { returned: Outcome[]; raised: Outcome[]; itemWhere: (paths: State[]) => Shape } {
  const item = unknown(itemsIn(shapeIn(sequence, state)));
  const outcomes = isEmpty(item.shape) ? [] : one(item, state);
  const itemWhere = (paths: State[]): Shape => union(...paths.map((each) => shapeIn(item, each)));
  return {
    returned: outcomes.filter(({ raises }) => !raises),
    raised: outcomes
      .filter(({ raises }) => raises)
      .flatMap((each) =>
        pathsInto(NON_EMPTY, sequence, each.state).map((path) => ({ ...each, state: path })),
      ),
    itemWhere,
  };
}
