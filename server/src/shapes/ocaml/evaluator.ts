// The rewrite rules of the core language: an abstract interpretation on shapes.
import { CONS, EXN } from '../../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf } from '../../core/language.ts';
import { isUnseenConstructor } from '../../core/tags.ts';
import { operandsOf } from '../../core/order.ts';
import { functionIn } from '../../core/traverse.ts';
import { latestSerial, node, shapeIn, unknown } from '../engine/state.ts';
import type { Node, Outcome, State, Value } from '../engine/state.ts';
import { fix, tree, union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING } from '../trees/shape.ts';
import { fold } from '../trees/widen.ts';
import type { Scope } from './calls.ts';
import { Choices, MOST_WIDTH } from './choices.ts';
import { isPossibleIn, mayMissIndex } from './library.ts';
import { bind, literalSymbol, valueOf, type Environment } from './patterns.ts';
import { applyPrimitive } from './primitives.ts';
import { codeOf, constructorSymbol, functionSymbol, tupleSymbol, type Code } from './symbols.ts';

const LONGEST_EXACT_LIST = 16;

export class Evaluator extends Choices {
  evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    this.rewriter.spend();
    const { environment, unit } = scope;
    switch (expr.kind) {
      case 'literal':
        return [{ state, value: node(literalSymbol(expr.literal)) }];
      case 'local':
        return [{ state, value: valueOf(environment, expr.binder) }];
      case 'global':
        return [{ state, value: this.global(expr, scope) }];
      case 'foreign':
        return [{ state, value: this.unseen(expr.name, expr, scope, expr.native) }];
      case 'fun':
        return [{ state, value: this.made(codeOf(expr, unit, []), environment, state) }];
      case 'apply':
        return this.inOrder([expr.callee, ...expr.arguments], scope, state, (operands, next) => {
          const outcomes = this.apply(operands[0]!, operands.slice(1), next, unit.types.ofExpr(expr));
          this.observing(scope)?.called(expr, operands, next, outcomes);
          return outcomes;
        });
      case 'let':
        return this.inOrder([expr.value], scope, state, ([value], next, inner) =>
          this.evaluate(expr.body, { ...inner, environment: bind(environment, expr.binder, value!) }, next),
        );
      case 'letrec':
        return this.letrec(expr.bindings, scope, state, (inner, next) =>
          this.evaluate(expr.body, inner, next),
        );
      case 'tuple':
        return this.inOrder(expr.parts, scope, state, (parts, next) => [
          { state: next, value: node(tupleSymbol(parts.length), parts) },
        ]);
      case 'construct':
        return this.construct(expr, scope, state);
      case 'match': {
        const lastShared = latestSerial();
        const subjects = this.rewriter.merged(() => this.evaluate(expr.scrutinee, scope, state));
        return [
          ...subjects.filter(({ raises }) => raises),
          ...this.match(expr, expr.cases, subjects, scope, lastShared),
        ];
      }
      case 'try':
        return this.try(expr, scope, state);
      case 'primitive':
        return this.inOrder(expr.arguments, scope, state, (operands, next) => {
          const checksIndex = mayMissIndex(unit);
          const { name } = expr;
          const outcomes =
            name === 'force'
              ? this.force(operands[0]!, next)
              : applyPrimitive(name, operands, next, checksIndex);
          this.observing(scope)?.called(expr, operands, next, outcomes);
          return outcomes;
        });
      case 'raise':
        return this.evaluate(expr.exception, scope, state).map(({ state: next, value }) => ({
          state: next,
          value,
          raises: true,
        }));
      case 'tick':
      case 'annotated':
        return this.evaluate(expr.body, scope, state);
    }
  }

  /** Data that a `let rec` defines may be cyclic, which no shape describes. */
  letrec(
    bindings: readonly Binding[],
    scope: Scope,
    state: State,
    then: (scope: Scope, state: State) => Outcome[],
  ): Outcome[] {
    const functions = bindings.filter(({ value }) => functionIn(value));
    const data = bindings.filter(({ value }) => !functionIn(value));
    const around = data.reduce(
      (outer, { binder }) => bind(outer, binder, unknown(EVERYTHING)),
      scope.environment,
    );
    const environment = this.withFunctions(functions, scope.unit, around);
    for (const { value } of functions)
      this.made(codeOf(functionIn(value)!, scope.unit, functions), around, state);
    const values = operandsOf(bindings);
    return this.inOrder(values, { ...scope, environment }, state, (_, next, inner) => then(inner, next));
  }

  protected enter({ fun, unit, captures, siblings }: Code, { fields }: Node, state: State): Outcome[] {
    const named = (outer: Environment, binder: Binder, index: number): Environment =>
      bind(outer, binder, fields[index]!);
    const environment = this.withFunctions(
      siblings,
      unit,
      [...captures, ...fun.parameters].reduce(named, undefined),
    );
    return this.evaluate(fun.body, { unit, environment, width: 1 }, state).filter((outcome) =>
      isPossibleIn(unit, outcome),
    );
  }

  private withFunctions(
    functions: readonly Binding[],
    unit: Scope['unit'],
    around: Environment,
  ): Environment {
    return functions.reduce(
      (outer, { binder, value }) =>
        bind(outer, binder, closureOf(codeOf(functionIn(value)!, unit, functions), around)),
      around,
    );
  }

  /** CONTEXT: the history must cover whatever others may call it with. */
  private made(code: Code, environment: Environment, state: State): Value {
    const closure = closureOf(code, environment);
    if (this.observer?.unit === code.unit && !code.fun.loop)
      this.apply(
        closure,
        code.fun.parameters.map(() => unknown(EVERYTHING)),
        state,
      );
    return closure;
  }

  private global(expr: ExprOf<'global'>, scope: Scope): Value {
    const { unit, binder } = scope.unit.definitionOf(expr.name) ?? {};
    const value = unit?.group.definitions.find((each) => each.binder === binder)?.value;
    if (!unit || !value || value.kind === 'foreign')
      return this.unseen(expr.name, expr, scope, value?.kind === 'foreign' && value.native);
    const { recursive, definitions } = unit.group;
    const fun = definitions.every((each) => !recursive || functionIn(each.value)) && functionIn(value);
    if (fun) return closureOf(codeOf(fun, unit, recursive ? definitions : []), undefined);
    return unknown(this.known.valueOf(unit, binder!), expr.name);
  }

  private unseen(name: string, expr: Expr, { unit }: Scope, isNative = false): Value {
    const isFunction = unit.types.ofExpr(expr).kind === 'arrow';
    return isFunction
      ? node(functionSymbol(isNative ? 'native' : 'unseen', name, unit))
      : unknown(EVERYTHING, name);
  }

  /** From right to left, as OCaml does. */
  private inOrder(
    exprs: readonly Expr[],
    scope: Scope,
    start: State,
    then: (values: Value[], state: State, scope: Scope) => Outcome[],
  ): Outcome[] {
    const { unit, environment } = scope;
    const outcomes: Outcome[] = [];
    let runs = [{ state: start, values: [] as Value[] }];
    for (let index = exprs.length - 1; index >= 0; index--) {
      const width = scope.width * runs.length;
      const wide = { unit, environment, width };
      const limit = Math.floor(MOST_WIDTH / width) || 1;
      const next: typeof runs = [];
      for (const { state, values } of runs) {
        for (const outcome of this.rewriter.merged(() => this.evaluate(exprs[index]!, wide, state), limit)) {
          if (outcome.raises) outcomes.push(outcome);
          else next.push({ state: outcome.state, values: [outcome.value, ...values] });
        }
      }
      runs = next;
    }
    const inner = { unit, environment, width: scope.width * runs.length };
    for (const { state, values } of runs)
      for (const outcome of then(values, state, inner)) outcomes.push(outcome);
    return outcomes;
  }

  private construct(expr: ExprOf<'construct'>, scope: Scope, state: State): Outcome[] {
    const { constructor } = expr;
    const symbol = constructorSymbol(constructor);
    const cells: Expr[] = [];
    let rest: Expr = expr;
    for (; rest.kind === 'construct' && rest.constructor === CONS; rest = rest.fields[1]!)
      cells.push(rest.fields[0]!);
    if (cells.length > LONGEST_EXACT_LIST) {
      return this.inOrder([...cells, rest], { ...scope, width: MOST_WIDTH }, state, (values, next) => {
        const shapes = values.map((value) => shapeIn(value, next));
        const end = shapes.pop()!;
        const element = shapes.reduce((all, shape) => fold(union(all, shape)), NOTHING);
        return [
          {
            state: next,
            value: unknown(tree(symbol, [element, fix((more) => union(end, tree(symbol, [element, more])))])),
          },
        ];
      });
    }
    const isKnown = !isUnseenConstructor(constructor) || constructor.data === EXN;
    return this.inOrder(expr.fields, scope, state, (fields, next) => [
      { state: next, value: isKnown ? node(symbol, fields) : unknown(EVERYTHING) },
    ]);
  }
}

function closureOf({ symbols, captures }: Code, environment: Environment): Node {
  return node(
    symbols[0]!,
    captures.map((binder) => valueOf(environment, binder)),
  );
}
