import type { Cause } from './cause.ts';
import {
  type Aspect,
  atMember,
  type ConstraintSystem,
  FIRST_ORDER,
  HOLDS_FUNCTION,
  type Implication,
  inside,
  TOP,
  type Variable,
} from './constraints.ts';
import type { Field } from './fields.ts';
import { Consequences, type Subject } from './implications.ts';
import type { Member } from './skeletons.ts';
import type { MinimalSolution } from './solution.ts';
import { NONE } from './table.ts';

/**
 * A definition's constraints, projected on its type, before any division. A copy constrains a use just as
 * a copy of the whole definition would, so one dynamic caller spoils nothing for the others.
 */
export interface StagingSummary {
  /** Variable 0 is the definition's type. */
  readonly variableCount: number;
  /** Members are numbered in the order of their `field` entries. */
  readonly structure: readonly Structure[];
  readonly implications: readonly Implication[];
  /** Equal for equal summaries. */
  readonly fingerprint: string;
}

type Structure =
  | { readonly kind: 'same'; readonly of: Variable; readonly as: Variable }
  | { readonly kind: 'arrow'; readonly of: Variable; readonly from: Variable; readonly to: Variable }
  | { readonly kind: 'field'; readonly of: Variable; readonly field: Field; readonly part: Variable }
  | { readonly kind: 'opaque'; readonly of: Variable };

/** A fact that users can see, and how the summary says it. */
interface Visible {
  readonly subject: Subject;
  readonly position: number;
  readonly variable: Variable;
  readonly aspect: Aspect;
}

/** Types can double with each definition. One that passes any of these is dynamic for its users. */
const LARGEST_TYPE = 128;
const MOST_FACTS = 1024;
const MOST_IMPLICATIONS = 4096;

/** Each summary may search its whole group. The members that come after this much work are dynamic for users. */
const WORK = { atLeast: 2_000_000, forEachFact: 4 };

const DYNAMIC = summaryOf(1, [], [{ from: NONE, premise: TOP, to: 0, conclusion: TOP }]);

export function summarise(types: readonly Variable[], solution: MinimalSolution): StagingSummary[] {
  const { implications } = solution;
  const consequences = new Consequences(implications, (subject, position) =>
    solution.holds(subject, position),
  );
  const limit = implications.work + WORK.atLeast + WORK.forEachFact * implications.factCount;
  return types.map((type) => {
    const outline = implications.work > limit ? undefined : outlineOf(type, solution);
    if (!outline || outline.facts.length > MOST_FACTS) return DYNAMIC;
    const projected = project(outline.facts, solution, consequences);
    if (projected.length > MOST_IMPLICATIONS) return DYNAMIC;
    return summaryOf(outline.variableCount, outline.structure, projected);
  });
}

/** Adds a fresh copy of the summary, and returns the variable for its type. */
export function instantiate(summary: StagingSummary, system: ConstraintSystem, cause: Cause): Variable {
  const { skeletons } = system;
  const first = system.fresh(summary.variableCount);
  const members: Member[] = [];
  for (const entry of summary.structure) {
    const of = first + entry.of;
    if (entry.kind === 'same') skeletons.unify(of, first + entry.as);
    else if (entry.kind === 'arrow') skeletons.addArrow(of, first + entry.from, first + entry.to);
    else if (entry.kind === 'field') members.push(skeletons.addField(of, entry.field, first + entry.part));
    else skeletons.makeOpaque(of);
  }
  const shifted = (aspect: Aspect): Aspect => {
    if (aspect < 0) return aspect;
    return aspect & 1 ? atMember(members[aspect >> 1] as Member) : inside(first + (aspect >> 1));
  };
  for (const { from, premise, to, conclusion } of summary.implications) {
    system.imply(
      from === NONE ? NONE : first + from,
      shifted(premise),
      first + to,
      shifted(conclusion),
      cause,
    );
  }
  return first;
}

/** The skeletons of a type, and the facts about them and about its variables. */
function outlineOf(
  type: Variable,
  solution: MinimalSolution,
): { variableCount: number; structure: Structure[]; facts: Visible[] } | undefined {
  const { implications } = solution;
  const { skeletons, slots } = implications;
  const visible = visibleVariables(type, solution);
  if (visible.length > LARGEST_TYPE) return undefined;

  const structure: Structure[] = [];
  const facts: Visible[] = [];
  // The skeletons of fields get variables too, after the visible ones.
  const all = [...visible];
  const standsFor = new Map<number, Variable>();
  for (const [of, variable] of visible.entries()) {
    const as = standsFor.get(slots.classOf(variable));
    if (as === undefined) standsFor.set(slots.classOf(variable), of);
    else structure.push({ kind: 'same', of, as });
  }
  const members = new Map<Member, Member>();
  for (const of of standsFor.values()) {
    if (all.length > 2 * LARGEST_TYPE) return undefined;
    const variable = all[of] as Variable;
    for (const aspect of [FIRST_ORDER, HOLDS_FUNCTION]) {
      facts.push({ subject: implications.subjectOf(variable, aspect), position: 0, variable: of, aspect });
    }
    const arrow = solution.arrowOf(variable);
    if (arrow)
      structure.push({ kind: 'arrow', of, from: visible.indexOf(arrow.from), to: visible.indexOf(arrow.to) });
    if (slots.isWhole(variable)) {
      structure.push({ kind: 'opaque', of });
      continue;
    }
    for (
      let member = skeletons.firstMember(variable);
      member !== NONE;
      member = skeletons.nextMember(member)
    ) {
      const inner = skeletons.partOf(member);
      const part = standsFor.get(slots.classOf(inner)) ?? all.push(inner) - 1;
      standsFor.set(slots.classOf(inner), part);
      members.set(member, members.size);
      structure.push({ kind: 'field', of, field: skeletons.fieldAt(member), part });
    }
  }

  for (const [variable, subject] of visible.entries()) {
    facts.push({ subject, position: 0, variable, aspect: TOP });
    if (solution.isDynamic(subject) || solution.arrowOf(subject)) continue;
    for (let position = 1; position <= slots.countOf(subject); position++) {
      const slot = slots.at(subject, position);
      const member = members.get(slots.memberAt(slot));
      // What befalls the fields that we do not know befalls all that a user may put there.
      const aspect = member === undefined ? inside(standsFor.get(slot) as Variable) : atMember(member);
      facts.push({ subject, position, variable, aspect });
    }
  }
  return { variableCount: all.length, structure, facts };
}

function visibleVariables(type: Variable, solution: MinimalSolution): Variable[] {
  const visible = new Set([type]);
  for (const variable of visible) {
    if (visible.size > LARGEST_TYPE) break;
    const arrow = solution.arrowOf(variable);
    if (arrow) visible.add(arrow.from).add(arrow.to);
  }
  return [...visible];
}

/** Which of these facts hold already, and which would follow from which. */
function project(
  facts: readonly Visible[],
  solution: MinimalSolution,
  consequences: Consequences,
): Implication[] {
  const { slots } = solution.implications;
  const projected: Implication[] = [];
  const open: Visible[] = [];
  for (const fact of facts) {
    if (!solution.holds(fact.subject, fact.position)) open.push(fact);
    else projected.push({ from: NONE, premise: TOP, to: fact.variable, conclusion: fact.aspect });
  }
  // An implication about all that is inside a part makes those about each of its slots needless.
  const general: { readonly from: Visible; readonly to: Visible; readonly part: Variable }[] = [];
  const isImplied = (from: Visible, to: Visible): boolean => {
    if (from.position === 0) return false;
    const slot = slots.at(from.subject, from.position);
    return general.some((known) => {
      if (known.from.subject !== from.subject || slots.positionOf(known.part, slot) === NONE) return false;
      if (!isInside(known.to.aspect)) return known.to === to;
      return known.to.subject === to.subject && to.position > 0 && slots.at(to.subject, to.position) === slot;
    });
  };
  const generalFirst = [
    ...open.filter(({ aspect }) => isInside(aspect)),
    ...open.filter(({ aspect }) => !isInside(aspect)),
  ];
  for (const from of generalFirst) {
    if (projected.length > MOST_IMPLICATIONS) break;
    consequences.assume(from.subject, from.position);
    for (const to of open) {
      if (to === from || !consequences.has(to.subject, to.position)) continue;
      if ((to.position > 0 && consequences.has(to.subject, 0)) || isImplied(from, to)) continue;
      projected.push({ from: from.variable, premise: from.aspect, to: to.variable, conclusion: to.aspect });
      if (isInside(from.aspect))
        general.push({ from, to, part: slots.ownerOf(slots.at(from.subject, from.position)) });
    }
  }
  return projected;
}

function isInside(aspect: Aspect): boolean {
  return aspect >= 0 && (aspect & 1) === 0;
}

function summaryOf(
  variableCount: number,
  structure: readonly Structure[],
  implications: readonly Implication[],
): StagingSummary {
  const fingerprint = [
    ...structure.map((entry) =>
      entry.kind === 'field' ? { ...entry, field: spelling(entry.field) } : entry,
    ),
    ...implications,
  ]
    .map((entry) => Object.values(entry).join(' '))
    .join(';');
  return { variableCount, structure, implications, fingerprint };
}

/** Users print the whole record that a field belongs to. */
function spelling({ head, name }: Field): string {
  return [name, ...(head === 'tuple' ? [] : (head.labels ?? []).map((label) => label.name))].join(',');
}
