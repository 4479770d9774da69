// The rules of `match` and `try`: each case takes the paths that the earlier ones have left.
import type { Binder, Case, Expr, ExprOf } from '../../core/language.ts';
import { patternBinders } from '../../core/traverse.ts';
import {
  isRaise,
  join,
  latestSerial,
  node,
  shapeIn,
  unknown,
  type Outcome,
  type State,
} from '../engine/state.ts';
import { tree, union } from '../trees/operations.ts';
import { NOTHING, type TreeSymbol } from '../trees/shape.ts';
import { fieldsOf } from '../trees/widen.ts';
import { Calls, type Scope } from './calls.ts';
import { paths } from './comparisons.ts';
import { AMBIENT, ANYWHERE, raising } from './exceptions.ts';
import type { Observer } from './observer.ts';
import { bind, match, tagsIn, valueOf, type Environment, type Path, type Split } from './patterns.ts';
import { FALSE_SYMBOL, TRUE_SYMBOL, tupleSymbol } from './symbols.ts';

/** What follows a choice is evaluated once for each of its paths, until they have multiplied to this. */
export const MOST_WIDTH = 8;
const MOST_PENDING = 48;

export abstract class Choices extends Calls {
  abstract evaluate(expr: Expr, scope: Scope, state: State): Outcome[];

  protected try(expr: ExprOf<'try'>, scope: Scope, state: State): Outcome[] {
    const lastShared = latestSerial();
    const outcomes = this.rewriter.merged(this.evaluate(expr.body, scope, state), lastShared);
    const thrown = outcomes.filter(({ raises }) => raises).map(({ state, value }) => ({ state, value }));
    const ambient = { state, value: unknown(ANYWHERE, AMBIENT) };
    const { outcomes: handled, unmatched } = this.cases(
      expr.handlers,
      [...thrown, ambient],
      scope,
      lastShared,
    );
    return [
      ...(expr.cases
        ? this.match(expr, expr.cases, outcomes, scope, lastShared)
        : outcomes.filter(({ raises }) => !raises)),
      ...handled,
      ...unmatched
        .filter(({ value }) => value !== ambient.value)
        .map((each): Outcome => ({ ...each, raises: true })),
    ];
  }

  protected match(
    choice: ExprOf<'match' | 'try'>,
    cases: readonly Case[],
    all: readonly Outcome[],
    scope: Scope,
    lastShared: number,
  ): Outcome[] {
    const subjects = all.some(isRaise) ? all.filter(({ raises }) => !raises) : all;
    if (subjects.length > 0) this.observing(scope)?.tested(choice);
    const { outcomes, unmatched } = this.cases(cases, subjects, scope, lastShared);
    if (unmatched.length === 0) return outcomes;
    // OCaml closes the type of a polymorphic variant that a match does not cover otherwise.
    const tags = union(...cases.map(({ pattern }) => tagsIn(pattern)));
    const escapes = ({ value, state }: Outcome): boolean =>
      cases
        .filter(({ guard }) => !guard)
        .reduce(
          (left, { pattern }) =>
            left.flatMap(
              (each) => match(pattern, value, { state: each, environment: scope.environment }, tags).failed,
            ),
          [state],
        ).length > 0;
    const failures = tags === NOTHING ? unmatched : unmatched.filter(escapes);
    return [...outcomes, ...failures.map(({ state }) => raising('Match_failure', state))];
  }

  private cases(
    cases: readonly Case[],
    subjects: readonly Outcome[],
    scope: Scope,
    lastShared: number,
  ): { outcomes: Outcome[]; unmatched: readonly Outcome[] } {
    const outcomes: Outcome[] = [];
    let pending = subjects;
    for (const { pattern, guard, body } of cases) {
      this.rewriter.spend(pending.length);
      const failed: Outcome[] = [];
      const accepted: Path[] = [];
      for (const { state, value } of pending) {
        const split = match(pattern, value, { state, environment: scope.environment });
        const { matched, failed: rejected } = guard ? this.guarded(guard, split, scope, outcomes) : split;
        for (const path of matched) accepted.push(path);
        for (const each of rejected) failed.push({ state: each, value });
      }
      const isCrowded = accepted.length > 1 && accepted.length * scope.width > MOST_WIDTH;
      const runs = isCrowded
        ? [joinPaths(accepted, patternBinders(pattern), scope.environment, lastShared)]
        : accepted;
      for (const { state, environment } of runs) {
        this.observing(scope)?.entered(body);
        const inner = { unit: scope.unit, environment, width: scope.width * runs.length };
        for (const outcome of this.evaluate(body, inner, state)) outcomes.push(outcome);
      }
      pending = failed.length > MOST_PENDING ? joinEach(failed, lastShared) : failed;
    }
    return { outcomes, unmatched: pending };
  }

  /** The paths that match and pass the guard, and the others. What it raises is added to `raised`. */
  private guarded(guard: Expr, { matched, failed }: Split, scope: Scope, raised: Outcome[]): Split {
    const split: Split = { matched: [], failed: [...failed] };
    for (const { state: before, environment } of matched) {
      this.observing(scope)?.entered(guard);
      const lastShared = latestSerial();
      const verdicts = this.evaluate(guard, { ...scope, environment }, before);
      for (const verdict of this.rewriter.merged(verdicts, lastShared)) {
        if (verdict.raises) {
          raised.push(verdict);
          continue;
        }
        const when = (truth: TreeSymbol): State[] => paths([[verdict.value, tree(truth)]], verdict.state);
        split.matched.push(...when(TRUE_SYMBOL).map((state) => ({ state, environment })));
        split.failed.push(...when(FALSE_SYMBOL));
      }
    }
    return split;
  }

  protected observing({ unit }: Scope): Observer | undefined {
    return this.observer?.unit === unit ? this.observer : undefined;
  }
}

function joinPaths(
  all: readonly Path[],
  binders: readonly Binder[],
  outer: Environment,
  lastShared: number,
): Path {
  const symbol = tupleSymbol(binders.length);
  const bound = all.map(({ state, environment }) => ({
    state,
    value: node(
      symbol,
      binders.map((binder) => valueOf(environment, binder)),
    ),
  }));
  const { state, value } = join(bound, lastShared);
  const shapes = fieldsOf(shapeIn(value, state), symbol);
  const sourceOf = (index: number): string | undefined =>
    bound
      .map(({ value: { fields } }) => fields[index]!)
      .flatMap((each) => ('source' in each && each.source !== AMBIENT ? (each.source ?? []) : []))[0];
  return {
    state,
    environment: binders.reduce(
      (inner, binder, index) => bind(inner, binder, unknown(shapes[index]!, sourceOf(index))),
      outer,
    ),
  };
}

/** One path for each subject, which so keeps its source. */
function joinEach(outcomes: readonly Outcome[], lastShared: number): Outcome[] {
  const subjects = new Set(outcomes.map(({ value }) => value));
  return [...subjects].map((subject) =>
    join(
      outcomes.filter(({ value }) => value === subject),
      lastShared,
    ),
  );
}
