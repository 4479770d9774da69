// Specialises again and again, until a pass needs nothing that it did not know at its start.
import type { ExprOf } from '../core/language.ts';
import { Budget, Exhausted } from './budget.ts';
import { Codes } from './codes.ts';
import { Decisions } from './decisions.ts';
import { Leaves } from './emitter.ts';
import { Evaluator } from './evaluator.ts';
import { Growth, TOO_MANY } from './growth.ts';
import { Patterns } from './patterns.ts';
import type { ResidualProgram } from './residual.ts';
import { CannotSpecialise, type Source } from './source.ts';
import { perform, type Task } from '../core/task.ts';
import { Values, type Code } from './values.ts';

export interface Request {
  /** The name of the last definition. */
  readonly name: string;
  /** Its one definition is a function of `()` and of each unknown argument. */
  readonly call: Source;
  /** The items that compute something when the program starts, in order. */
  readonly setUp: readonly Source[];
}

const MOST_EXHAUSTIONS = 4;
const MOST_PASSES = 200;
const MOST_WORK = 20_000_000;

export function residualOf(request: Request): { program: ResidualProgram; notes: string[] } {
  const [values, codes] = [new Values(), new Codes()];
  let decisions = new Decisions();
  let [exhaustions, work, isPruned] = [0, 0, false];
  for (let passes = 1; ; passes++) {
    const evaluator = new Evaluator(values, codes, decisions);
    decisions.changed = false;
    const program = attempt(() => perform(specialise(request, evaluator)));
    const { notes, sites } = evaluator.calls;
    if (!program && decisions.nothingIsStatic)
      throw new CannotSpecialise('The residual program would be too large.');
    if (program && !decisions.changed) {
      // An early pass meets some calls twice only because it does not yet know where the loops are.
      const lone = isPruned ? [] : [...decisions.shared].filter((call) => sites.get(call) === 1);
      if (lone.length === 0) return { program, notes: decisions.nothingIsStatic ? [GAVE_UP] : [...notes] };
      for (const call of lone) decisions.shared.delete(call);
      isPruned = true;
    }
    work += evaluator.budget.spent;
    // A pass that has learnt something may well have been larger than the next will be.
    const isStuck = !program && !cut(evaluator, decisions, decisions.changed ? 0 : ++exhaustions);
    if (!decisions.nothingIsStatic && (isStuck || passes > MOST_PASSES || work > MOST_WORK)) {
      decisions = new Decisions();
      decisions.nothingIsStatic = true;
    }
  }
}

const GAVE_UP = 'Unfolding would not end within its limits, so all arguments were made dynamic.';

/** Makes the deepest recursion forget something, unless the pass has made progress without. */
function cut({ calls, values }: Evaluator, decisions: Decisions, exhaustions: number): boolean {
  if (exhaustions === 0) return true;
  const [deepest] = (calls.stuckIn ?? []).sort((one, other) => other.depth - one.depth);
  if (!deepest?.outer || exhaustions > MOST_EXHAUSTIONS) return false;
  const growth = new Growth(values, new Patterns(values, new Budget()));
  const extent = exhaustions > MOST_EXHAUSTIONS / 2 ? 'all' : 'least';
  const needed = attempt(() => growth.cut(deepest, TOO_MANY, extent));
  if (needed) decisions.generalise(deepest.pattern.head as Code, needed);
  return needed !== undefined;
}

function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch (thrown) {
    if (thrown instanceof Exhausted) return undefined;
    throw thrown;
  }
}

function* specialise(
  { name, call, setUp }: Request,
  evaluator: Evaluator,
): Task<ResidualProgram | undefined> {
  for (const source of setUp) {
    try {
      yield* evaluator.define(source);
    } catch (thrown) {
      if (!(thrown instanceof Leaves)) throw thrown;
      throw new CannotSpecialise(
        `Computing \`${source.group.definitions[0]?.binder.name}\` raises or never ends.`,
      );
    }
  }
  const fun = call.group.definitions[0]!.value as ExprOf<'fun'>;
  const holes = fun.parameters.slice(1);
  const parameters = holes.map(() => evaluator.variable());
  const names = new Map(holes.map((hole, index) => [hole, evaluator.values.unknown(parameters[index]!)]));
  const branch = yield* evaluator.branch(
    evaluator.open('function'),
    evaluator.evaluate(fun.body, { source: call, names }),
  );
  const body = yield* evaluator.close(branch);
  return {
    setUp: { ...evaluator.draft.block, results: [] },
    entry: { name, numbers: [], parameters, labels: fun.labels?.slice(1), body },
  };
}
