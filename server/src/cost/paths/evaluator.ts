// Runs the core language on sizes. Each way through an expression becomes a path: the facts that hold on
// it, the calls that it makes, and what it is charged. A metric is only a choice of where to charge.
import { Poly, sharedCost } from '../../algebra/poly.ts';
import { spend, withAllowance } from '../../algebra/work.ts';
import { buildsNoTuple } from '../../core/allocation.ts';
import { EXN, TRUE } from '../../core/data-types.ts';
import type { Type } from '../../core/data-types.ts';
import { FORMAT6 } from '../../core/formats.ts';
import type { Case, Expr, ExprOf, Literal } from '../../core/language.ts';
import { operandsOf } from '../../core/order.ts';
import { COMPARISONS } from '../../core/primitives.ts';
import type { Metric } from '../../core/metric.ts';
import { constructorHead, TUPLE } from '../sizes/head.ts';
import type { Head, ParameterHead } from '../sizes/head.ts';
import { argumentsOf, parameterHead, resultOf } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { ANYTHING, integer, node, sequence } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import { ALLOWANCE, Calls } from './calls.ts';
import { closureOf, withRecursive } from './code.ts';
import type { Instance } from './code.ts';
import { bind, inspect, lookUp, match } from './patterns.ts';
import type { Environment } from './patterns.ts';
import { inside } from './position.ts';
import type { Position, Scope } from './position.ts';
import { applyPrimitive } from './primitives.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';
import { afterUnknownCode, assigned, cellOf, leaving } from '../state/store.ts';

const MOST_FAILURES = 12;

/** The system of a body, or nothing if building it takes too much work. */
export function systemOf(
  metric: Metric,
  input: Shape,
  body: (evaluator: Evaluator, input: Sized, state: State) => Outcome[],
  evaluator = new Evaluator(metric),
): Instance | undefined {
  const build = (): Instance =>
    evaluator.instances.root(input, (value, state) => body(evaluator, value, state));
  return withAllowance(ALLOWANCE, build, () => undefined);
}

export class Evaluator extends Calls {
  evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    spend(1);
    const { owner, environment } = scope;
    switch (expr.kind) {
      case 'literal':
        return [{ state, value: sizeOfLiteral(expr.literal) }];
      case 'local':
        return [{ state, value: lookUp(environment, expr.binder) }];
      case 'global':
        return this.global(expr, scope, state);
      case 'foreign':
        return this.unseen(expr.name, owner.types.ofExpr(expr), expr.native ? 'native' : 'library', state);
      case 'fun':
        return [{ state, value: closureOf(expr, owner, environment) }];
      case 'apply':
        return this.inOrder([expr.callee, ...expr.arguments], scope, state, (values, next) => {
          const paid = expr.startsLoop ? next : this.charge('steps', expr.arguments.length, scope, next);
          return this.apply(values[0]!, values.slice(1), callAt(expr, scope), paid);
        });
      case 'let':
        return this.let(expr, scope, state);
      case 'letrec': {
        const within = inside(scope, withRecursive(expr.bindings, owner, environment));
        const data = operandsOf(expr.bindings);
        return this.inOrder(data, within, state, (_, next) => this.evaluate(expr.body, within, next));
      }
      case 'tuple':
        return this.construct(TUPLE, expr, scope, state);
      case 'construct': {
        const built = this.construct(constructorHead(expr.constructor), expr, scope, state);
        // Two exceptions of one name may differ, and two names may be one exception.
        return expr.constructor.data === EXN ? built.map((each) => ({ ...each, value: ANYTHING })) : built;
      }
      case 'match':
        return onEach(this.subjectsOf(expr, scope, state), (subject) =>
          this.match(subject, expr.cases, scope),
        );
      case 'try':
        return this.try(expr, scope, state);
      case 'primitive':
        return this.inOrder(expr.arguments, scope, state, (values, next) =>
          this.primitive(expr, values, scope, next),
        );
      case 'raise':
        return this.operand(expr.exception, scope, state).flatMap((raised) => this.end(raised.state));
      case 'tick':
        return this.evaluate(expr.body, scope, this.chargeAt(expr, 'ticks', expr.amount, scope, state));
      case 'annotated':
        return this.evaluate(expr.body, scope, state);
    }
  }

  protected another(): Calls {
    return new Evaluator(this.metric);
  }

  /** Whether what the expression itself is charged is on this evaluator's clock. */
  protected counts?(expr: Expr, scope: Scope): boolean;

  private chargeAt(expr: Expr, metric: Metric, amount: number | bigint, scope: Scope, state: State): State {
    return this.counts?.(expr, scope) === false ? state : this.charge(metric, amount, scope, state);
  }

  protected subjectsOf(expr: ExprOf<'match'>, scope: Scope, state: State): Outcome[] {
    const { scrutinee } = expr;
    return scrutinee.kind === 'tuple' && buildsNoTuple(expr)
      ? this.construct(TUPLE, scrutinee, scope, state, false)
      : this.tested(scrutinee, scope, scope.environment, state);
  }

  private operand(expr: Expr, scope: Scope, state: State): Outcome[] {
    return this.joined(this.evaluate(expr, inside(scope, scope.environment, false), state), state, false);
  }

  protected tested(expr: Expr, scope: Scope, environment: Environment, state: State): Outcome[] {
    return this.joined(this.evaluate(expr, inside(scope, environment, false), state), state, true);
  }

  /** Evaluates from right to left, as OCaml does. */
  protected inOrder(
    exprs: readonly Expr[],
    scope: Scope,
    state: State,
    then: (values: Sized[], state: State) => Outcome[],
  ): Outcome[] {
    return this.leftwards(
      exprs,
      exprs.map(() => ANYTHING),
      exprs.length,
      scope,
      state,
      then,
    );
  }

  /** Fills in the values before `end`. */
  private leftwards(
    exprs: readonly Expr[],
    values: Sized[],
    end: number,
    scope: Scope,
    start: State,
    then: (values: Sized[], state: State) => Outcome[],
  ): Outcome[] {
    let state = start;
    for (let index = end - 1; index >= 0; index--) {
      const ways = this.operand(exprs[index]!, scope, state);
      if (ways.length !== 1)
        return onEach(ways, (way) =>
          this.leftwards(exprs, values.with(index, way.value), index, scope, way.state, then),
        );
      ({ state, value: values[index] } = ways[0]!);
    }
    return then(values, state);
  }

  private global(expr: ExprOf<'global'>, { owner }: Scope, state: State): Outcome[] {
    const value = owner.globals.get(expr.name)?.value() ?? ANYTHING;
    const head = value.kind === 'node' && value.head.kind === 'parameter' ? value.head : undefined;
    const takesFormat = (type: Type): boolean =>
      argumentsOf(type).some((each) => each.kind === 'data' && each.data === FORMAT6);
    if (head?.origin !== 'native' || !takesFormat(head.type)) return this.valueOf(value, state);
    // Only its use tells how many arguments follow a format, and whether it will call any of them.
    const type = owner.types.ofExpr(expr);
    const isPlain =
      resultOf(type).kind !== 'variable' && argumentsOf(type).every(({ kind }) => kind !== 'arrow');
    return this.unseen(expr.name, type, isPlain ? 'native' : 'library', state);
  }

  private unseen(name: string, type: Type, origin: ParameterHead['origin'], state: State): Outcome[] {
    if (type.kind !== 'arrow') return this.anyOfType(type, { name, origin }, state);
    const cost: Sized = {
      kind: 'cost',
      amount: origin === 'native' ? Poly.ZERO : Poly.atom(sharedCost(name)),
    };
    return [
      {
        state,
        value: node(
          parameterHead(name, type, origin),
          argumentsOf(type).map(() => cost),
        ),
      },
    ];
  }

  private let(expr: ExprOf<'let'>, scope: Scope, state: State): Outcome[] {
    const body = (value: Sized, start: State): Outcome[] =>
      this.evaluate(expr.body, inside(scope, bind(scope.environment, expr.binder, value)), start);
    const { cell, initial } = cellOf(expr, scope.owner.types) ?? {};
    // A recursive call may make a second one while the first is in reach. Only one is tracked.
    if (!cell || !initial || state.store.has(cell))
      return onEach(this.operand(expr.value, scope, state), (bound) => body(bound.value, bound.state));
    return this.operand(initial, scope, state)
      .flatMap((bound) =>
        assigned(cell, bound.value, this.chargeAt(expr.value, 'alloc', 1, scope, bound.state)),
      )
      .flatMap((made) => body(node(cell), made))
      .map((outcome) => leaving(outcome, state));
  }

  private construct(
    head: Head,
    expr: ExprOf<'tuple' | 'construct'>,
    scope: Scope,
    state: State,
    isKept = true,
  ): Outcome[] {
    const fields = expr.kind === 'tuple' ? expr.parts : expr.fields;
    const isBuilt = isKept && fields.length > 0;
    return this.inOrder(fields, scope, state, (values, next) => [
      { state: isBuilt ? this.chargeAt(expr, 'alloc', 1, scope, next) : next, value: node(head, values) },
    ]);
  }

  private primitive(
    expr: ExprOf<'primitive'>,
    values: readonly Sized[],
    scope: Scope,
    start: State,
  ): Outcome[] {
    const { name } = expr;
    if (name !== 'force') {
      const state = name === 'ref' ? this.charge('alloc', 1, scope, start) : start;
      const seen = COMPARISONS.has(name) ? values.map((value) => this.seenIn(scope, value)) : values;
      return applyPrimitive(name, seen, state, {
        fails: (ended) => this.end(ended),
        mayFail: (at) => this.mayRaise(at),
      });
    }
    // The function may have run at any earlier time, or may run now.
    const call: ExprOf<'apply'> = {
      kind: 'apply',
      callee: expr.arguments[0]!,
      arguments: [],
      span: expr.span,
    };
    const position = { ...callAt(call, scope), tail: false };
    this.mayRaise(start);
    const outcomes = this.apply(
      values[0]!,
      [ANYTHING],
      position,
      afterUnknownCode(this.charge('steps', 1, scope, start)),
    );
    return outcomes.map(({ state, value }) => ({ state: afterUnknownCode(state), value }));
  }

  /** What a test knows of the value. */
  private seenIn({ owner }: Scope, value: Sized): Sized {
    return owner === this.blindIn && value.kind === 'value' ? ANYTHING : value;
  }

  private match(subject: Outcome, cases: readonly Case[], scope: Scope): Outcome[] {
    const outcomes: Outcome[] = [];
    const value = this.seenIn(scope, subject.value);
    let pending = [subject.state];
    for (const { pattern, guard, body } of cases) {
      const tries = pending.map((start) => match(pattern, value, start, scope.environment));
      const failed = new Set<State>();
      for (const tried of tries) for (const state of tried.failed) failed.add(state);
      for (const { matched } of tries) {
        for (const { state, environment } of matched) {
          const enter = (at: State): void => {
            const own = this.evaluate(body, inside(scope, environment), at);
            if (scope.tail === true && !scope.site && at.store.size === 0) this.instances.foresee(own);
            outcomes.push(...own);
          };
          if (!guard) enter(state);
          for (const verdict of guard ? this.tested(guard, scope, environment, state) : []) {
            const [accepted, refused] = inspect(verdict.value, constructorHead(TRUE), 0, verdict.state);
            if (accepted) enter(accepted.state);
            if (refused) failed.add(refused);
          }
        }
      }
      // With too many ways to reach the next case, what the failed tests told is forgotten.
      pending =
        failed.size <= MOST_FAILURES
          ? [...failed]
          : this.together([...failed], subject.state).map(({ state }) => state);
    }
    for (const unmatched of pending) this.end(unmatched);
    return outcomes;
  }

  private try({ body, handlers, cases }: ExprOf<'try'>, scope: Scope, state: State): Outcome[] {
    const { returned, raised } = this.catching(state, () => this.operand(body, scope, state));
    return [
      ...(cases ? returned.flatMap((subject) => this.match(subject, cases, scope)) : returned),
      ...this.together(raised, state).flatMap((subject) => this.match(subject, handlers, scope)),
    ];
  }

  protected catching(state: State, run: () => Outcome[]): { returned: Outcome[]; raised: State[] } {
    const draft = this.instances.current;
    const uncaught = draft.ended;
    draft.ended = [];
    draft.handlers++;
    const returned = run();
    const raised = [...new Set(draft.ended)].map(
      (ended) => leaving({ state: ended, value: ANYTHING }, state).state,
    );
    draft.handlers--;
    draft.ended = uncaught;
    return { returned, raised };
  }

  protected together(states: readonly State[], start: State): Outcome[] {
    return this.joined(
      states.map((state) => ({ state, value: ANYTHING })),
      start,
      false,
    );
  }
}

export function callAt(expr: ExprOf<'apply'>, { depth, tail, free, site: outer, owner }: Scope): Position {
  return {
    depth,
    tail,
    free,
    site: { expr, owner, outer, nesting: (outer?.nesting ?? 0) + 1 },
    plan: undefined,
  };
}

function sizeOfLiteral({ type, value }: Literal): Sized {
  if (type === 'int') return integer(Poly.of(value));
  return type === 'string' ? sequence(Poly.of(value.length)) : ANYTHING;
}
