// A long chain of definitions is not followed to its end from each of them. Every so often one is a milestone, whose
// result on any argument is worked out once and by itself, so that no answer depends on who asked first.
import { componentsOf } from '../core/components.ts';
import { unknown } from '../shapes/engine/state.ts';
import { summarise, type Case, type Summary } from '../shapes/engine/summary.ts';
import { EVERYTHING } from '../shapes/trees/shape.ts';
import { withSomeEffort } from './effort.ts';
import type { FlDefinition, Program } from './program.ts';
import { then } from './rules/paths.ts';
import { Rewriting, type Shortcuts } from './rules/rewriting.ts';
import { withoutClosures } from './types/print.ts';

interface Milestone {
  /** Of a function's calls, by their argument, or else of computing the value. */
  readonly summary: Summary;
  /** Nothing is lost of it: closures mean something only to the rewriting that made them. */
  readonly isWhole: boolean;
}

const SPACING = 16;
/** What is nearer than this is always followed, so that tests see through it. */
const NEAREST = 9;
/** No proof reaches the end of a longer chain, so there a milestone is the best that can be had. */
const LONGEST_FOLLOWED = 192;

const ANY_RESULT = { call: EVERYTHING, result: EVERYTHING };
const UNKNOWN: Milestone = {
  summary: new Map<string, Case>([
    ['returns', ANY_RESULT],
    ['raises', { ...ANY_RESULT, raises: true, source: 'unknown' }],
  ]),
  isWhole: false,
};

/** A definition belongs to one program. */
const milestones = new WeakMap<FlDefinition, Milestone>();

/** For the inference of `root`. It works out the milestones that this may meet, lowest first. */
export function shortcutsFor(program: Program, root: FlDefinition): Shortcuts {
  const highest = program.heightOf(root) - NEAREST;
  const isMilestone = (each: FlDefinition): boolean => {
    const height = program.heightOf(each);
    return height > 0 && height <= highest && height % SPACING === 0;
  };
  const below = (each: FlDefinition): FlDefinition[] =>
    highest < SPACING || (isMilestone(each) && milestones.has(each)) ? [] : program.usedBy(each.body);
  for (const group of componentsOf([root], below)) {
    // All of a recursive group or none, should the work be interrupted: the search stops at any one of them.
    const missing = group.filter((each) => isMilestone(each) && !milestones.has(each));
    const found = missing.map((each) => milestoneAt(program, each));
    missing.forEach((each, index) => milestones.set(each, found[index]!));
  }

  return (definition, argument) => {
    if (!isMilestone(definition)) return undefined;
    const { summary, isWhole } = milestones.get(definition)!;
    const losesNothing = isWhole && argument === EVERYTHING;
    return losesNothing || program.heightOf(definition) >= LONGEST_FOLLOWED ? summary : undefined;
  };
}

function milestoneAt(program: Program, definition: FlDefinition): Milestone {
  const shortcuts = shortcutsFor(program, definition);
  const found = withSomeEffort((effort): Milestone => {
    const rewriting = new Rewriting(program, effort, { shortcuts });
    const argument = unknown(EVERYTHING);
    const own = rewriting.valueOf(definition, undefined);
    const outcomes = program.isFunction(definition)
      ? then(own, (callee, state) => rewriting.apply(callee, argument, state))
      : own;
    let isWhole = true;
    const cases = [...summarise(argument, outcomes)].map(([key, each]) => {
      const [call, result] = [withoutClosures(each.call), withoutClosures(each.result)];
      isWhole &&= call === each.call && result === each.result;
      return [key, { ...each, call, result }] as const;
    });
    return { summary: new Map(cases), isWhole };
  });
  return found ?? UNKNOWN;
}
