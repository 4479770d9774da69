// Type rewriting for FL's expressions and applications.
import { functionsIn, History, inAnyContext } from '../../shapes/engine/context.ts';
import { Rewriter } from '../../shapes/engine/rewriter.ts';
import { isNode, lookUp, node, shapeIn, takeApart, unknown } from '../../shapes/engine/state.ts';
import type { Node, Outcome, State, Value } from '../../shapes/engine/state.ts';
import { outcomesOf, type Summary } from '../../shapes/engine/summary.ts';
import { isWithin, tree, union } from '../../shapes/trees/operations.ts';
import { EVERYTHING, shapesIn, SORT, symbolsOf, type Shape } from '../../shapes/trees/shape.ts';
import { fold } from '../../shapes/trees/widen.ts';
import type { Combining, Primitive } from '../primitives.ts';
import type { FlDefinition, Program } from '../program.ts';
import { partsOf, type Expr, type Name } from '../syntax/tree.ts';
import { FUNC, symbolOf, TAGGED } from '../types/basic.ts';
import { Symbols, type Closure } from './closures.ts';
import { COMBINABLE, CombiningForms } from './combining.ts';
import { FIRST_ORDER_RULES } from './first-order.ts';
import { failure, onDomain, pathsInto, pathsOutOf, sequenceNode, then } from './paths.ts';
import { onPair, select } from './sequences.ts';

export interface Effort {
  readonly steps: number;
  /** How deep calls of definitions that are not recursive are followed in place, so that tests see through them. */
  readonly inlining: number;
}

/** A summary to take instead of following a definition on such an argument. One that is no function gets any. */
export type Shortcuts = (definition: FlDefinition, argument: Shape) => Summary | undefined;

/** The labels whose history is wanted, or else shortcuts, which would pass some of them by. */
type Options =
  | { readonly labels: ReadonlySet<Name>; readonly shortcuts?: undefined }
  | { readonly labels?: undefined; readonly shortcuts: Shortcuts };

type Application = Extract<Expr, { kind: 'apply' }>;

export class Rewriting extends CombiningForms {
  /** Of each primitive's first argument, and of a combining form's second. */
  readonly histories = [new History<Name>(), new History<Name>()] as const;
  private readonly symbols: Symbols;
  /** The functions that have been data. One of them may be hidden in a type that holds all functions. */
  private readonly loose = new Set<Shape>();
  private hasAppliedUnknown = false;
  private inlined = 0;

  constructor(
    private readonly program: Program,
    private readonly effort: Effort,
    private readonly options: Options,
  ) {
    super(new Rewriter(effort.steps));
    this.symbols = new Symbols(program);
  }

  valueOf(definition: FlDefinition, state: State): Outcome[] {
    const { body } = definition;
    if (!body) return this.anything(state);
    if (this.program.isFunction(definition))
      return [{ state, value: node(this.symbols.defined(definition)) }];
    const summary = this.options.shortcuts?.(definition, EVERYTHING);
    if (summary) return outcomesOf(summary, unknown(EVERYTHING), state);
    return this.rewriter.call(node(this.symbols.goal(definition, 0)), state, (_, start) =>
      this.evaluate(body, start),
    );
  }

  apply(callee: Value, argument: Value, state: State): Outcome[] {
    this.rewriter.spend();
    const known = lookUp(callee, state);
    if (isNode(known) && known.symbol.sort === SORT.function) return this.enter(known, argument, state);
    const shape = shapeIn(callee, state);
    const closures = symbolsOf(shape)
      .filter(({ sort }) => sort === SORT.function)
      .flatMap((symbol) => takeApart(callee, symbol, state).map((part) => ({ ...part, symbol })));
    const pair = sequenceNode([callee, argument]);
    return [
      ...closures.flatMap(({ symbol, fields, state: each }) =>
        this.enter(node(symbol, fields), argument, each),
      ),
      ...(shape.others & SORT.function
        ? pathsInto(FUNC, callee, state).flatMap((each) => this.anything(each))
        : []),
      ...pathsOutOf(FUNC, callee, state).map((each) =>
        failure({ name: 'apply', argument: pair, state: each }),
      ),
    ];
  }

  /** CONTEXT: fills the histories for every use that a program could make of the definition. */
  useInAnyContext(definition: FlDefinition): void {
    // What is written in normal form has had its first argument, even if it is never applied.
    for (const part of partsOf(definition.body!))
      if (part.kind === 'apply' && this.symbols.written(part))
        this.record(part.callee as Name, 0, this.partsIn(part.argument), undefined);
    const seen = new Set<Shape>();
    const resultsOf = (outcomes: Outcome[]): Shape => {
      const results = outcomes.map(({ value, state }) => shapeIn(value, state));
      this.hasAppliedUnknown ||= results.some((each) =>
        [...shapesIn(each)].some(({ others }) => others & SORT.function),
      );
      return union(...results.flatMap(functionsIn));
    };
    const use = (shape: Shape): void =>
      inAnyContext(shape, (closure) =>
        resultsOf(this.apply(unknown(closure), unknown(EVERYTHING), undefined)),
      );
    use(resultsOf(this.valueOf(definition, undefined)));
    if (!this.hasAppliedUnknown) return;
    for (const closure of this.loose) {
      const general = fold(closure);
      if (seen.has(general) || isWithin(general, union(...seen))) continue;
      seen.add(general);
      use(general);
    }
  }

  private evaluate(expr: Expr, state: State): Outcome[] {
    this.rewriter.spend();
    const written = this.symbols.written(expr);
    if (written) {
      this.loose.add(tree(written));
      return [{ state, value: node(written) }];
    }
    switch (expr.kind) {
      case 'literal':
        return [{ state, value: unknown(tree(symbolOf(expr.value))) }];
      case 'sequence':
        return this.collect(expr.items, state, (item, each) => this.evaluate(item, each));
      case 'tagged':
        return then(this.evaluate(expr.item, state), (value, each) =>
          expr.tag === 'err'
            ? [{ state: each, value, raises: true }]
            : [{ state: each, value: node(TAGGED, [unknown(tree(symbolOf(expr.tag))), value]) }],
        );
      case 'apply':
        return this.thinned(() =>
          then(this.evaluateCallee(expr.callee, state), (callee, next) =>
            then(this.evaluate(expr.argument, next), (argument, last) => this.apply(callee, argument, last)),
          ),
        );
      case 'name': {
        const meaning = this.program.resolve(expr);
        return meaning?.kind === 'definition' ? this.valueOf(meaning, state) : this.anything(state);
      }
    }
  }

  /** A function that is applied where it is written does not become data. */
  private evaluateCallee(expr: Expr, state: State): Outcome[] {
    const written = this.symbols.written(expr);
    return written ? [{ state, value: node(written) }] : this.evaluate(expr, state);
  }

  /** The first argument of a combining form that is written in normal form. */
  private partsIn(expr: Expr): Value {
    if (expr.kind === 'sequence') return sequenceNode(expr.items.map((item) => this.partsIn(item)));
    return this.evaluateCallee(expr, undefined)[0]!.value;
  }

  private enter(callee: Node, argument: Value, state: State): Outcome[] {
    const closure = callee.symbol.meaning as Closure;
    if (closure.kind === 'written') return this.enterWritten(closure.expr, argument, state);
    const summary =
      closure.kind === 'definition' && this.options.shortcuts?.(closure, shapeIn(argument, state));
    if (summary) return outcomesOf(summary, argument, state);
    const isInPlace =
      closure.kind === 'definition'
        ? this.inlined < this.effort.inlining && !this.program.isRecursive(closure)
        : shapeIn(callee, state).size < Infinity;
    const rule = (given: Value | undefined, x: Value, start: State): Outcome[] =>
      closure.kind === 'definition'
        ? then(this.evaluateCallee(closure.body!, start), (body, each) => this.apply(body, x, each))
        : this.applyForm(closure.label, closure.form, given!, x, start);
    if (!isInPlace) {
      const call = node(this.symbols.goal(callee.symbol, 2), [callee.fields[0] ?? callee, argument]);
      return this.rewriter.call(call, state, ({ fields }, start) => rule(fields[0], fields[1]!, start));
    }
    this.inlined += Number(closure.kind === 'definition');
    const outcomes = this.thinned(() => rule(callee.fields[0], argument, state));
    this.inlined -= Number(closure.kind === 'definition');
    return outcomes;
  }

  private enterWritten(expr: Expr, argument: Value, state: State): Outcome[] {
    const label = (expr.kind === 'name' ? expr : (expr as Application).callee) as Name;
    const primitive = this.program.resolve(label) as Primitive;
    if (expr.kind !== 'apply' || primitive.kind !== 'combining')
      return this.applyPrimitive(label, primitive, argument, state);
    const given =
      primitive.name === 'K' ? this.evaluate(expr.argument, state)[0]!.value : this.partsIn(expr.argument);
    return this.applyForm(label, primitive.name, given, argument, state);
  }

  private applyForm(label: Name, form: Combining, given: Value, argument: Value, state: State): Outcome[] {
    this.record(label, 1, argument, state);
    return this.combine(form, given, { name: label.name, argument, state });
  }

  private applyPrimitive(label: Name, primitive: Primitive, argument: Value, state: State): Outcome[] {
    this.record(label, 0, argument, state);
    const call = { name: label.name, argument, state };
    if (primitive.kind === 'selector') return select(primitive.position, call);
    if (primitive.kind === 'combining') {
      return onDomain(COMBINABLE[primitive.name], call, (inside) => {
        const value = node(this.symbols.partial(label, primitive.name), [argument]);
        if (this.options.labels) this.loose.add(shapeIn(value, inside));
        return [{ state: inside, value }];
      });
    }
    if (primitive.name !== 'apply') return FIRST_ORDER_RULES[primitive.name](call);
    // A function can be applied to itself, which recurses without any definition.
    return onPair(EVERYTHING, EVERYTHING, (callee, x, inside) =>
      this.rewriter.call(node(this.symbols.goal(label, 2), [callee, x]), inside, ({ fields }, start) =>
        this.apply(fields[0]!, fields[1]!, start),
      ),
    )(call);
  }

  private record(label: Name, index: 0 | 1, argument: Value, state: State): void {
    if (this.options.labels?.has(label)) this.histories[index].record(label, shapeIn(argument, state));
  }

  /** What a function does of which nothing is known. */
  private anything(state: State): Outcome[] {
    this.hasAppliedUnknown = true;
    return [
      { state, value: unknown(EVERYTHING) },
      { state, value: unknown(EVERYTHING, 'unknown'), raises: true },
    ];
  }
}
