// Two more places to charge. Code that is all on one clock has no plan: there it is evaluated as ever, and
// shares its systems with all other callers.
import { TRUE } from '../../core/data-types.ts';
import type { Case, Expr, ExprOf } from '../../core/language.ts';
import { callAt, Evaluator } from '../paths/evaluator.ts';
import { inspect, match } from '../paths/patterns.ts';
import { inside, OUTERMOST } from '../paths/position.ts';
import type { Position, Scope } from '../paths/position.ts';
import type { Outcome, State } from '../paths/state.ts';
import { constructorHead } from '../sizes/head.ts';
import { ANYTHING } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import type { Segment } from './plan.ts';
import { DYNAMIC } from './times.ts';

export abstract class Clock extends Evaluator {
  protected abstract readonly stage: 'early' | 'late';

  /** The call that is being measured. Passing its arguments is free, and it is still made after specialising. */
  measured(callee: Outcome, args: readonly Sized[], segments: readonly Segment[]): Outcome[] {
    return this.inSegments(callee, args, segments, OUTERMOST, 'measured');
  }

  override evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    const segments = scope.plan?.calls.get(expr);
    if (!segments || expr.kind !== 'apply') return super.evaluate(expr, scope, state);
    return this.inOrder([expr.callee, ...expr.arguments], scope, state, ([callee, ...args], next) =>
      this.inSegments(
        { state: next, value: callee! },
        args,
        segments,
        callAt(expr, scope),
        expr.startsLoop ? 'loop' : 'call',
      ),
    );
  }

  protected override counts(expr: Expr, { plan }: Scope): boolean {
    return !plan || plan.late.has(expr) === (this.stage === 'late');
  }

  /** A call of which nothing is on this clock. */
  protected abstract passOver(callee: Outcome, args: readonly Sized[], position: Position): Outcome[];

  private inSegments(
    callee: Outcome,
    args: readonly Sized[],
    [segment, ...later]: readonly Segment[],
    position: Position,
    role: 'call' | 'loop' | 'measured',
  ): Outcome[] {
    if (!segment) return [callee];
    const isOurs = (segment.stage === 'late') === (this.stage === 'late');
    const own = args.slice(0, segment.count);
    let { state } = callee;
    if (isOurs && role === 'call') state = this.charge('steps', own.length, position, state);

    let outcomes: Outcome[];
    if (segment.stage === 'unfolded' && (segment.plan.leavesCode || role === 'measured')) {
      const { plan } = segment;
      const staysLate = role === 'measured' && later.length === 0;
      if (isOurs !== staysLate && !plan.code?.fun.loop) state = this.charge('calls', 1, position, state);
      outcomes = this.apply(callee.value, own, { ...position, plan }, state);
    } else {
      outcomes = isOurs
        ? this.apply(callee.value, own, position, state)
        : this.passOver(callee, own, position);
    }
    if (later.length === 0) return outcomes;
    return this.joined(outcomes, state, false).flatMap((each) =>
      this.inSegments(each, args.slice(segment.count), later, position, role),
    );
  }
}

/** Follows a run, and charges what waits for the dynamic arguments. */
export class RemainingClock extends Clock {
  protected readonly stage = 'late';

  override evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    return super.evaluate(expr, expr.kind === 'try' ? { ...scope, plan: undefined } : scope, state);
  }

  protected passOver({ value, state }: Outcome, args: readonly Sized[], position: Position): Outcome[] {
    return this.apply(value, args, { ...position, free: true }, state);
  }
}

/** Knows nothing of dynamic values, and so goes through every branch of a test of one. */
export class EarlyClock extends Clock {
  protected readonly stage = 'early';

  override evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    const { plan } = scope;
    if (!plan) return super.evaluate(expr, scope, state);
    if (plan.late.has(expr)) {
      if (expr.kind === 'try') return [{ state, value: ANYTHING }];
      if (expr.kind === 'match') return this.everyBranch(expr, scope, state);
      if (expr.kind === 'primitive')
        return this.inOrder(expr.arguments, scope, state, (_, next) => [{ state: next, value: ANYTHING }]);
    }
    const outcomes = super.evaluate(expr, scope, state);
    return plan.times.get(expr) === DYNAMIC
      ? outcomes.map((each) => ({ ...each, value: ANYTHING }))
      : outcomes;
  }

  protected passOver({ state }: Outcome): Outcome[] {
    return [{ state, value: ANYTHING }];
  }

  private everyBranch(expr: ExprOf<'match'>, scope: Scope, start: State): Outcome[] {
    return this.subjectsOf(expr, scope, start).flatMap(({ state, value }) =>
      expr.cases.reduce<Outcome[]>(
        (outcomes, branch) =>
          this.together(
            outcomes.flatMap((each) => this.afterBranch(branch, value, scope, each.state)),
            state,
          ),
        [{ state, value: ANYTHING }],
      ),
    );
  }

  /** Only the static parts of the subject and of the guard can rule a branch out. If it raises, the rest go on. */
  private afterBranch({ pattern, guard, body }: Case, subject: Sized, scope: Scope, start: State): State[] {
    const { matched, failed } = match(pattern, subject, start, scope.environment);
    const skipped = failed.filter((state) => !matched.some((each) => each.state === state));
    const { returned, raised } = this.catching(start, () =>
      matched.flatMap(({ state, environment }) => {
        const within = inside(scope, environment, false);
        if (!guard) return this.evaluate(body, within, state);
        return this.tested(guard, scope, environment, state).flatMap((verdict) => {
          const [accepted, refused] = inspect(verdict.value, constructorHead(TRUE), 0, verdict.state);
          if (refused && refused !== accepted?.state) skipped.push(refused);
          return accepted ? this.evaluate(body, within, accepted.state) : [];
        });
      }),
    );
    return [...new Set([...skipped, ...returned.map(({ state }) => state), ...raised])];
  }
}
