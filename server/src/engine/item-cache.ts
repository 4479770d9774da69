import type { Type } from '../core/data-types.ts';
import { lowerItem, type LoweredItem } from '../core/lowering/items.ts';
import type { Metric } from '../core/metric.ts';
import { firstWordOf } from '../syntax/overflow.ts';
import type { Problem } from '../text/problem.ts';
import { attempt } from '../core/fault.ts';
import { analyseItem, type Globals, type ItemAnalysis, type Surroundings } from './item.ts';
import { declaredAt } from '../modules/declared.ts';
import type { Place } from '../modules/definitions.ts';
import { withSafeFixes } from './names/fixes.ts';
import { meanTheSame, type Lookup } from './names/meanings.ts';
import type { ItemScope } from './names/members.ts';
import type { PathScope } from './names/scope.ts';
import type { Slot } from '../modules/slot.ts';
import type { PlainSource, Source } from '../modules/sources.ts';

/** All that is done to an item after lowering. What it returns must not hold on to the scope. */
export type Analyser = (
  text: string,
  lowered: LoweredItem,
  scope: ItemScope,
  more?: Pick<Surroundings, 'earlier' | 'declared'>,
) => ItemAnalysis;

/** What a slot keeps. */
interface Result {
  readonly analysis: ItemAnalysis;
  /** Its modules and offset. The slot of an instance stays when another functor is applied there. */
  readonly place: string;
  /** Every name that `analysis` looked up, with what it found, which may be nothing. */
  readonly lookups: readonly Lookup[];
  /** The text of each type that it looked for in the .mli. */
  readonly declarations: ReadonlyMap<string, string | undefined>;
}

export function analyserFor(metric: Metric | undefined): Analyser {
  return (text, lowered, scope, more) => {
    const used: Globals = { get: (name) => scope.find('values', name)?.meaning };
    const { inPrelude, modulePath } = scope;
    return withSafeFixes(analyseItem(text, lowered, used, metric, { inPrelude, modulePath, ...more }), scope);
  };
}

/** The slot's analysis if all that it used is still the same in this scope, and otherwise a new one. */
export function analyseIn(
  at: Place,
  source: PlainSource,
  scope: PathScope,
  analyse: Analyser,
  lower = (watched: PathScope): LoweredItem => lowerItem(source.parse(), watched),
): ItemAnalysis {
  const { text } = source;
  const { slot } = at;
  const place = [...scope.modulePath, source.offset].join('.');
  const outcome = attempt(firstWordOf(text), () => {
    const result = slot.result as Result | undefined;
    const last = result?.place === place && result.analysis.text === text ? result : undefined;
    const holds = (bySummary: readonly string[]): boolean | undefined =>
      last &&
      [...last.declarations].every(([name, type]) => declaredAt(at, name)?.text === type) &&
      last.lookups.every(({ question, path, answer }) =>
        meanTheSame(answer, scope.answer(question, path), question === 'values' && bySummary.includes(path)),
      );
    if (last && holds([])) return last.analysis;
    // It must still get hold of its callees' new code, for any caller that runs its own.
    const { reusable } = last?.analysis ?? {};
    const earlier = reusable && holds(reusable.summarised) ? reusable : undefined;

    const lookups = new Map<string, Lookup>();
    const watched = scope.watchedBy((lookup) => lookups.set(`${lookup.question} ${lookup.path}`, lookup));
    const declarations = new Map<string, string | undefined>();
    const declared = (name: string): Type | undefined => {
      const found = declaredAt(at, name);
      declarations.set(name, found?.text);
      const lowered = found && lowerItem(found.parsed, watched);
      const value = lowered?.kind === 'group' ? lowered.group.definitions[0]?.value : undefined;
      return value?.kind === 'foreign' ? value.type : undefined;
    };
    const analysis = analyse(text, lower(watched), watched, { earlier, declared });
    slot.result = { analysis, place, lookups: [...lookups.values()], declarations } satisfies Result;
    return analysis;
  });
  if (!('problem' in outcome)) return outcome;
  const skipped = analyseSkipped(source, outcome.problem, scope, analyse);
  return outcome.fault ? { ...skipped, faults: [outcome.fault] } : skipped;
}

export function lastAnalysisIn({ result }: Slot): ItemAnalysis | undefined {
  return (result as Result | undefined)?.analysis;
}

/** An item that is skipped, whatever its text says. */
export function analyseSkipped(
  { text, dialect }: Source,
  problem: Problem,
  scope: ItemScope,
  analyse: Analyser,
): ItemAnalysis {
  return analyse(text, lowerItem({ kind: 'failed', dialect, text, problem }, scope), scope);
}
