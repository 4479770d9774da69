// Runs the core language on sizes. Each way through an expression becomes a path: the facts that hold on
// it, the calls that it makes, and what it is charged. A metric is only a choice of where to charge.
import { Poly } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import { buildsNoTuple } from '../../core/allocation.ts';
import { ARRAY, LIST, STRING, TRUE } from '../../core/data-types.ts';
import { isExtension } from '../../core/exceptions.ts';
import { FORMAT6 } from '../../core/formats.ts';
import type { Binder, Case, Expr, ExprOf } from '../../core/language.ts';
import { operandsOf } from '../../core/order.ts';
import { recurses } from '../../core/traverse.ts';
import { COMPARISONS } from '../../core/primitives.ts';
import type { Metric } from '../../core/metric.ts';
import { selectedMethod } from '../../core/objects.ts';
import { layoutOf } from '../layout.ts';
import { constructorHead, TUPLE } from '../sizes/head.ts';
import type { Head, ParameterHead } from '../sizes/head.ts';
import { argumentsOf, parameterHead, resultOf } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { ANYTHING, integer, lost, node, sequence } from '../sizes/sized.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import { standsForCode } from '../summary/summary.ts';
import { functorParameter, unseenCall } from '../unknowns/costs.ts';
import type { Calls } from './calls.ts';
import { mostForEvaluating } from './effort.ts';
import type { Effort } from './effort.ts';
import { printingNode, sizeOfFormat } from './formats.ts';
import { hasOtherLabels } from './labels.ts';
import { CAUSES, dropped, usedAt } from './lost.ts';
import { methodsOf } from './methods.ts';
import { OpaqueCalls } from './opaque.ts';
import { blamed } from './origins.ts';
import { closureOf, codeHeadOf, summarisedNode, withRecursive } from './code.ts';
import type { Instance } from './code.ts';
import type { Body } from './instances.ts';
import { bind, inspect, lookUp, match } from './patterns.ts';
import type { Environment } from './patterns.ts';
import { inside } from './position.ts';
import type { Position, Scope } from './position.ts';
import { applyPrimitive } from './primitives.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';
import { afterUnknownCode, assigned, cellIn, cellOf, leaving } from '../state/store.ts';

const MOST_FAILURES = 12;

/** The system of a body, or nothing if building it takes too much work. */
export function systemOf(evaluator: Evaluator, input: Shape, body: Body): Instance | undefined {
  const { owner, allowance } = evaluator.effort;
  return allowance.spendOn(
    mostForEvaluating(owner),
    () => evaluator.instances.root(input, body),
    () => undefined,
  );
}

export class Evaluator extends OpaqueCalls {
  /** In a rough evaluation a test of integers goes both ways and tells nothing, unless a recursion may need it. */
  private readonly isBlind =
    this.effort.way === 'rough' &&
    !this.effort.owner.group.recursive &&
    !this.effort.owner.group.definitions.some(({ value }) => recurses(value));

  evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    spend(1);
    const { owner, environment } = scope;
    switch (expr.kind) {
      case 'literal':
        return [{ state, value: sizeOfLiteral(expr, scope) }];
      case 'local':
        return [{ state, value: usedAt(expr, lookUp(environment, expr.binder), scope) }];
      case 'global':
        return this.global(expr, scope, state);
      case 'foreign':
        if (expr.primitive === 'collect' || expr.primitive === '^^')
          return [{ state, value: printingNode(expr.primitive, expr.name, 2) }];
        return expr.unanalysed
          ? [{ state, value: lost({ cause: 'unanalysed', name: expr.name, expr, owner }) }]
          : this.unseen(expr, originOf(expr), scope, state);
      case 'fun':
        return [{ state, value: closureOf(expr, owner, environment) }];
      case 'apply':
        return this.inOrder([expr.callee, ...expr.arguments], scope, state, (values, next) => {
          const method = selectedMethod(expr);
          if (method) return methodsOf(values[1]!, method, values[0]!, next);
          const paid = expr.startsLoop ? next : this.charge('steps', expr.arguments.length, scope, next);
          const [callee, ...args] = values.map((value, i) =>
            value === ANYTHING ? dropped(i === 0 ? expr.callee : expr.arguments[i - 1]!, scope) : value,
          );
          const isMisread = hasOtherLabels(callee!, () => owner.types.ofExpr(expr.callee), args.length);
          return this.apply(
            isMisread ? dropped(expr.callee, scope) : callee!,
            args,
            callAt(expr, scope),
            paid,
          );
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
        return isExtension(expr.constructor) ? built.map((each) => ({ ...each, value: ANYTHING })) : built;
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

  protected another(effort: Effort): Calls {
    return new Evaluator(effort);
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

  private global(expr: ExprOf<'global'>, scope: Scope, state: State): Outcome[] {
    const { owner } = scope;
    const { name } = expr;
    const global = owner.globals.get(name);
    if (owner.inDoubt.includes(name)) return this.unseen(expr, 'library', scope, state);
    if (!global) return [{ state, value: lost({ cause: 'skipped', name, expr, owner }) }];
    const known = global.value();
    const value = known.kind === 'instance' ? known : usedAt(expr, known, scope);
    const head = value.kind === 'node' && value.head.kind === 'parameter' ? value.head : undefined;
    if (
      head?.origin === 'native' &&
      argumentsOf(head.type).some((each) => each.kind === 'data' && each.data === FORMAT6)
    ) {
      // Only its use tells how many arguments follow a format, and whether it will call any of them.
      const type = owner.types.ofExpr(expr);
      const isPlain =
        resultOf(type).kind !== 'variable' && argumentsOf(type).every(({ kind }) => kind !== 'arrow');
      // OCaml keeps each argument in a node until it has the last.
      if (isPlain) return this.unseen(expr, 'native', scope, state, Number(this.metric === 'alloc'));
      const arity = 1 + argumentsOf(head.type).length;
      return this.unseen(expr, 'library', scope, state).map((each) => ({
        state: each.state,
        value: printingNode('printf', name, arity, [each.value]),
      }));
    }
    const { summary } = global;
    const outcomes = this.valueOf(value, state);
    if (summary.arity === 0 || head || (!standsForCode(summary) && this.effort.way !== 'rough'))
      return outcomes;
    return outcomes.map((each) => {
      const isAlias =
        codeHeadOf(each.value)?.role === 'summarised' && (each.value as Node).fields.length === 1;
      return isAlias ? each : { state: each.state, value: summarisedNode(name, global, [each.value]) };
    });
  }

  private unseen(
    expr: ExprOf<'global' | 'foreign'>,
    origin: ParameterHead['origin'],
    { owner, site }: Scope,
    state: State,
    nativeCost = 0,
  ): Outcome[] {
    const { name } = expr;
    const type = owner.types.ofExpr(expr);
    if (type.kind !== 'arrow')
      return this.anyOfType(type, blamed({ cause: CAUSES[origin], name, expr, owner }, site), state);
    const outside = expr.kind === 'foreign' ? expr.outside : undefined;
    const cost: Sized = {
      kind: 'cost',
      amount:
        origin === 'native'
          ? Poly.of(nativeCost)
          : Poly.atom(origin === 'functor' ? functorParameter(name) : unseenCall(name, outside)),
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
      return onEach(this.operand(expr.value, scope, state), (bound) =>
        onEach(this.named(expr.binder, bound, scope), (each) => body(each.value, each.state)),
      );
    return this.operand(initial, scope, state)
      .flatMap((bound) =>
        assigned(cell, bound.value, this.chargeAt(expr.value, 'alloc', 1, scope, bound.state)),
      )
      .flatMap((made) => body(node(cell), made))
      .map((outcome) => leaving(outcome, state));
  }

  /** A lost list or string gets its sizes where it gets its name, so that all the uses of that agree on them. */
  private named(binder: Binder, { value, state }: Outcome, { owner }: Scope): Outcome[] {
    const type = value.kind === 'unknown' && value.loss ? owner.types.ofBinder(binder) : undefined;
    const isSequence = type?.kind === 'data' && [LIST, ARRAY, STRING].includes(type.data);
    const isShared = isSequence && (layoutOf(owner).uses.get(binder)?.length ?? 0) > 1;
    return isShared && value.kind === 'unknown'
      ? this.anyOfType(type, value.loss!, state)
      : [{ value, state }];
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
      const outcomes = applyPrimitive(name, seen, state, {
        fails: (ended) => this.end(ended),
        mayFail: (at) => this.mayRaise(at),
      });
      if (name !== '!' && name !== 'Array.get') return outcomes;
      const isFollowed = name === '!' && cellIn(values[0]!, state);
      const cause = isFollowed ? 'dropped' : name === '!' ? 'mutable' : 'element';
      return outcomes.map((each) =>
        each.value === ANYTHING
          ? { state: each.state, value: lost(blamed({ cause, expr, owner: scope.owner }, scope.site)) }
          : each,
      );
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
      values[0] === ANYTHING ? dropped(call.callee, scope) : values[0]!,
      [ANYTHING],
      position,
      afterUnknownCode(this.charge('steps', 1, scope, start)),
    );
    return outcomes.map(({ state, value }) => ({ state: afterUnknownCode(state), value }));
  }

  /** What a test knows of the value. */
  private seenIn({ owner }: Scope, value: Sized): Sized {
    return this.isBlind && owner === this.effort.owner && value.kind === 'value' ? ANYTHING : value;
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
    tail: layoutOf(owner).modCons.get(expr) ?? tail,
    free,
    site: { expr, owner, outer, nesting: (outer?.nesting ?? 0) + 1 },
    plan: undefined,
  };
}

function originOf({ native, outside, isParameter }: ExprOf<'foreign'>): ParameterHead['origin'] {
  if (native && !outside) return 'native';
  return isParameter ? 'functor' : 'library';
}

function sizeOfLiteral(expr: ExprOf<'literal'>, { owner }: Scope): Sized {
  const { type, value } = expr.literal;
  if (type === 'int') return integer(Poly.of(value));
  if (type !== 'string') return ANYTHING;
  const used = owner.types.ofExpr(expr);
  return used.kind === 'data' && used.data === FORMAT6
    ? sizeOfFormat(value)
    : sequence(Poly.of(value.length));
}
