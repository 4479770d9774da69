// The rewrite rules of the core language: an abstract interpretation on shapes.
import { CONS, EXN, type Constructor } from '../../core/data-types.ts';
import type { Binding, Expr, ExprOf } from '../../core/language.ts';
import { isUnseenConstructor } from '../../core/tags.ts';
import { operandsOf } from '../../core/order.ts';
import { freeBinders, functionIn } from '../../core/traverse.ts';
import { isRaise, latestSerial, node, shapeIn, unknown } from '../engine/state.ts';
import type { Node, Outcome, State, Value } from '../engine/state.ts';
import { fix, tree, union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING } from '../trees/shape.ts';
import { fold } from '../trees/widen.ts';
import type { Scope } from './calls.ts';
import { Choices, MOST_WIDTH } from './choices.ts';
import { holds, stampFor } from './identity.ts';
import { isPossibleIn, mayMissIndex } from './library.ts';
import { bind, literalSymbol, meantBy, valueOf, type Environment } from './patterns.ts';
import { applyPrimitive } from './primitives.ts';
import { codeOf, constructorSymbol, functionSymbol, tupleSymbol, type Code } from './symbols.ts';

const LONGEST_EXACT_LIST = 16;

/** It has one outcome, and returns. */
type Atom = ExprOf<'literal' | 'local' | 'global' | 'foreign' | 'fun'>;
type Continuation = (values: Value[], state: State, scope: Scope) => Outcome[];

export class Evaluator extends Choices {
  evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    this.rewriter.spend();
    if (isAtom(expr)) return [{ state, value: this.atom(expr, scope, state) }];
    switch (expr.kind) {
      case 'apply':
        return this.application(expr, scope, state);
      case 'let':
        return expr.binder.makes
          ? this.letException(expr, expr.binder.makes, scope, state)
          : this.let(expr, scope, state);
      case 'letrec':
        return this.letrec(expr.bindings, scope, state, this.evaluate.bind(this, expr.body));
      case 'tuple':
        return this.inOrder(expr.parts, scope, state, tupleOf);
      case 'construct':
        return this.construct(expr, scope, state);
      case 'match': {
        const lastShared = latestSerial();
        const subjects = this.rewriter.merged(this.evaluate(expr.scrutinee, scope, state), lastShared);
        const matched = this.match(expr, expr.cases, subjects, scope, lastShared);
        return subjects.some(isRaise) ? subjects.filter(isRaise).concat(matched) : matched;
      }
      case 'try':
        return this.try(expr, scope, state);
      case 'primitive':
        return this.primitive(expr, scope, state);
      case 'raise':
        return this.evaluate(expr.exception, scope, state).map(raised);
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
    let around: Environment;
    let next = 0;
    for (const binder of captures) around = bind(around, binder, fields[next++]!);
    for (const binder of fun.parameters) around = bind(around, binder, fields[next++]!);
    const environment = this.withFunctions(siblings, unit, around);
    const outcomes = this.evaluate(fun.body, { unit, environment, width: 1 }, state);
    return outcomes.some(isRaise) ? outcomes.filter((outcome) => isPossibleIn(unit, outcome)) : outcomes;
  }

  private atom(expr: Atom, scope: Scope, state: State): Value {
    switch (expr.kind) {
      case 'literal':
        return node(literalSymbol(expr.literal));
      case 'local':
        return valueOf(scope.environment, expr.binder);
      case 'global':
        return this.global(expr, scope);
      case 'foreign':
        return this.unseen(expr.name, expr, scope, expr);
      case 'fun':
        return this.made(codeOf(expr, scope.unit, []), scope.environment, state);
    }
  }

  private application(expr: ExprOf<'apply'>, scope: Scope, state: State): Outcome[] {
    return this.inOrder([expr.callee].concat(expr.arguments), scope, state, (operands, next) => {
      const outcomes = this.apply(operands[0]!, operands.slice(1), next, scope.unit.types.ofExpr(expr));
      this.observing(scope)?.called(expr, operands, next, outcomes);
      return outcomes;
    });
  }

  private let({ binder, value, body }: ExprOf<'let'>, scope: Scope, state: State): Outcome[] {
    return this.inOrder([value], scope, state, (values, next, { unit, environment, width }) =>
      this.evaluate(body, { unit, environment: bind(environment, binder, values[0]!), width }, next),
    );
  }

  /** Its exception is told from those of other evaluations if none comes in, and this one does not get out. */
  private letException(expr: ExprOf<'let'>, made: Constructor, scope: Scope, state: State): Outcome[] {
    const evaluated = (isAlone: boolean): Outcome[] => {
      const environment = bind(scope.environment, expr.binder, stampFor(made, isAlone));
      return this.evaluate(expr.body, { ...scope, environment }, state);
    };
    const hasOne = (value: Value, at: State): boolean => holds(shapeIn(value, at), (each) => each === made);
    if (freeBinders(expr).some((binder) => hasOne(valueOf(scope.environment, binder), state)))
      return evaluated(false);
    const outcomes = evaluated(true);
    return outcomes.some((each) => hasOne(each.value, each.state)) ? evaluated(false) : outcomes;
  }

  private primitive(expr: ExprOf<'primitive'>, scope: Scope, state: State): Outcome[] {
    const { name } = expr;
    return this.inOrder(expr.arguments, scope, state, (operands, next) => {
      const outcomes =
        name === 'force'
          ? this.force(operands[0]!, next)
          : applyPrimitive(name, operands, next, mayMissIndex(scope.unit));
      this.observing(scope)?.called(expr, operands, next, outcomes);
      return outcomes;
    });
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
      return this.unseen(expr.name, expr, scope, value?.kind === 'foreign' ? value : undefined);
    const { recursive, definitions } = unit.group;
    const fun = definitions.every((each) => !recursive || functionIn(each.value)) && functionIn(value);
    if (fun) return closureOf(codeOf(fun, unit, recursive ? definitions : []), undefined);
    return unknown(this.known.valueOf(unit, binder!), expr.name);
  }

  private unseen(name: string, expr: Expr, { unit }: Scope, code?: ExprOf<'foreign'>): Value {
    const isFunction = unit.types.ofExpr(expr).kind === 'arrow';
    return isFunction
      ? node(
          code?.native
            ? functionSymbol('native', code.primitive ?? name, unit)
            : functionSymbol('unseen', name, unit),
        )
      : unknown(EVERYTHING, name);
  }

  /** From right to left, as OCaml does. Mostly there is one way through, which needs no list of paths. */
  private inOrder(exprs: readonly Expr[], scope: Scope, start: State, then: Continuation): Outcome[] {
    const values = new Array<Value>(exprs.length);
    let state = start;
    for (let index = exprs.length - 1; index >= 0; index--) {
      const expr = exprs[index]!;
      if (isAtom(expr)) {
        this.rewriter.spend();
        values[index] = this.atom(expr, scope, state);
        continue;
      }
      const ways = this.operand(expr, scope, state);
      if (ways.length !== 1 || ways[0]!.raises) return this.forked(exprs, index, ways, values, scope, then);
      ({ state, value: values[index] } = ways[0]!);
    }
    return then(values, state, scope);
  }

  /** The same from the operand at `fork`, which has ended in these ways, with the later ones in `known`. */
  private forked(
    exprs: readonly Expr[],
    fork: number,
    ways: Outcome[],
    known: Value[],
    { unit, environment, width }: Scope,
    then: Continuation,
  ): Outcome[] {
    const outcomes: Outcome[] = [];
    let runs = [{ state: undefined as State, values: known }];
    for (let index = fork; index >= 0; index--) {
      const wide = { unit, environment, width: width * runs.length };
      const next: typeof runs = [];
      for (const { state, values } of runs) {
        for (const outcome of index === fork ? ways : this.operand(exprs[index]!, wide, state)) {
          if (outcome.raises) outcomes.push(outcome);
          else next.push({ state: outcome.state, values: values.with(index, outcome.value) });
        }
      }
      runs = next;
    }
    const inner = { unit, environment, width: width * runs.length };
    for (const { state, values } of runs)
      for (const outcome of then(values, state, inner)) outcomes.push(outcome);
    return outcomes;
  }

  private operand(expr: Expr, scope: Scope, state: State): Outcome[] {
    const lastShared = latestSerial();
    const limit = Math.floor(MOST_WIDTH / scope.width) || 1;
    return this.rewriter.merged(this.evaluate(expr, scope, state), lastShared, limit);
  }

  private construct(expr: ExprOf<'construct'>, scope: Scope, state: State): Outcome[] {
    const { constructor } = expr;
    const symbol = constructorSymbol(meantBy(constructor, { environment: scope.environment, state }));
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

function isAtom(expr: Expr): expr is Atom {
  const { kind } = expr;
  return kind === 'local' || kind === 'literal' || kind === 'global' || kind === 'fun' || kind === 'foreign';
}

function tupleOf(parts: Value[], state: State): Outcome[] {
  return [{ state, value: node(tupleSymbol(parts.length), parts) }];
}

function raised({ state, value }: Outcome): Outcome {
  return { state, value, raises: true };
}

function closureOf({ symbols, captures }: Code, environment: Environment): Node {
  return node(
    symbols[0]!,
    captures.map((binder) => valueOf(environment, binder)),
  );
}
