// A definition's cost by stage: the same subject, solved once on each clock.
import { withAllowance } from '../../algebra/work.ts';
import type { BindingTime, DefinitionStaging } from '../../staging/report.ts';
import { Solution } from '../solution.ts';
import { mostForEvaluating } from '../paths/effort.ts';
import type { Effort } from '../paths/effort.ts';
import type { Context } from '../summary/summarise.ts';
import { definitionAt } from '../paths/code.ts';
import type { Code, Global, Owner } from '../paths/code.ts';
import type { CostSplit } from '../report.ts';
import { ANYTHING } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import type { Subject } from '../subjects.ts';
import { EarlyClock, RemainingClock } from './clocks.ts';
import type { Clock } from './clocks.ts';
import type { Segment } from './plan.ts';
import { Planner } from './planner.ts';
import { DYNAMIC, STATIC } from './times.ts';

export function splitCost(
  definition: Global,
  subject: Subject,
  whole: Solution,
  staging: DefinitionStaging,
  context: Context,
): CostSplit | undefined {
  const { metric } = context;
  if (metric === 'stack' || subject.parameters.length === 0) return undefined;
  const times = subject.parameters.map((_, i) => (isDynamic(staging.parameters[i]?.time) ? DYNAMIC : STATIC));
  const planner = new Planner(
    new Set([...staging.binders].flatMap(([binder, time]) => (isDynamic(time) ? binder : []))),
  );
  // With too much to follow, everything counts as remaining.
  const segments = withAllowance<readonly Segment[]>(
    mostForEvaluating(context.owner),
    () => planner.planCall(definition, times),
    () => [{ count: times.length, stage: 'late' }],
  );
  const on = (
    Kind: new (effort: Effort) => Clock,
    known: (args: readonly Sized[]) => readonly Sized[],
  ): Solution => {
    const run: Subject['run'] = (clock, args, state) =>
      clock
        .valueOf(definition.value(), state)
        .flatMap((callee) => (clock as Clock).measured(callee, known(args), segments));
    return Solution.of({ ...subject, run }, { ...context, evaluatorFor: (effort) => new Kind(effort) });
  };
  const remaining = segments[0]?.stage === 'late' ? whole : on(RemainingClock, (args) => args);
  return {
    early: on(EarlyClock, (args) => args.map((arg, i) => (times[i] === STATIC ? arg : ANYTHING))),
    remaining: remaining.exact.cost || !whole.exact.cost ? remaining : whole,
    lateRecursions: planner.lateRecursions().flatMap((code) => nameOf(code, context.owner)),
  };
}

/** An argument that has no parameter of its own is dynamic. A partly static parameter starts out static. */
function isDynamic(time: BindingTime | undefined): boolean {
  return !time || (time.short === 'D' && !time.isPartial);
}

/** A recursion in another definition goes by the name under which this one knows that. */
function nameOf({ fun, siblings, owner }: Code, home: Owner): CostSplit['lateRecursions'] {
  if (owner !== home) {
    const definition = definitionAt(fun.span, owner.group);
    const [name] = [...home.globals].find(([, { source }]) => source.definition === definition) ?? [];
    return name ? [{ name, isLoop: false }] : [];
  }
  const binder = siblings?.find(({ value }) => value === fun)?.binder;
  return binder ? [{ name: binder.name, isLoop: fun.loop === true }] : [];
}
