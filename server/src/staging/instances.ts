import type { Constructor } from '../core/data-types.ts';
import type { Binder, Group } from '../core/language.ts';
import type { Cause } from './cause.ts';
import { atMember, ConstraintSystem, TOP, type Variable } from './constraints.ts';
import { addInnerMarks } from './division.ts';
import { fieldOf } from './fields.ts';
import { generateConstraints, type GroupConstraints, type SummaryOf } from './generate.ts';
import { Implications } from './implications.ts';
import type { Member } from './skeletons.ts';
import { MinimalSolution } from './solution.ts';
import { NONE } from './table.ts';

/** How much of a value is known early. */
export type Known =
  'static' | 'dynamic' | { readonly head: Constructor | 'tuple'; readonly fields: readonly Known[] };

/** Which positions of a value are dynamic. One position always gives the same object. */
export interface Layout {
  readonly isDynamic: boolean;
  field(head: Constructor | 'tuple', index: number): Layout;
}

export interface Instance {
  layoutOf(binder: Binder): Layout;
}

const DYNAMIC: Layout = { isDynamic: true, field: () => DYNAMIC };
const STATIC: Layout = { isDynamic: false, field: () => STATIC };

/** The binding times of one group, under whatever the specialiser knows of some of its names. */
export class Instances {
  private readonly constraints: GroupConstraints;

  constructor(group: Group, summaryOf: SummaryOf) {
    this.constraints = generateConstraints(group, summaryOf);
    addInnerMarks(this.constraints);
  }

  /** Nothing is dynamic but by the seeds, the inner `[@dynamic]` marks, effects and unknown code. */
  under(seeds: ReadonlyMap<Binder, Known>): Instance {
    const { variableOf } = this.constraints;
    // A seed may have fields that the group never looks at, so each instance has skeletons of its own.
    const system = new ConstraintSystem(this.constraints.system);
    for (const [binder, known] of seeds) {
      if (variableOf(binder) !== NONE) addSeed(variableOf(binder), known, system, { kind: 'marked', binder });
    }
    const solution = MinimalSolution.of(new Implications(system));
    const layouts = new Map<Binder, Layout>();
    return {
      layoutOf(binder) {
        const layout = layouts.get(binder) ?? layoutOf(variableOf(binder), solution);
        layouts.set(binder, layout);
        return layout;
      },
    };
  }
}

type Built = Exclude<Known, string>;

function addSeed(variable: Variable, known: Known, system: ConstraintSystem, cause: Cause): void {
  if (known === 'dynamic') system.dynamic(variable, cause);
  if (typeof known === 'string') return;
  const { skeletons } = system;
  const partial = partlyDynamic(known);
  // A value that is shared has one skeleton, so that it is walked once.
  const owners = new Map<Built, Variable>(partial.has(known) ? [[known, variable]] : []);
  const dynamic = new Set<Member>();
  for (const [{ head, fields }, owner] of owners) {
    for (const [index, inner] of fields.entries()) {
      if (inner === 'static' || (inner !== 'dynamic' && !partial.has(inner))) continue;
      const field = fieldOf(head, index);
      let member = skeletons.memberOf(owner, field);
      if (member === NONE) member = system.member(owner, field, system.fresh(), cause);
      const part = skeletons.partOf(member);
      if (inner === 'dynamic') dynamic.add(member);
      else if (owners.has(inner)) skeletons.unify(part, owners.get(inner) as Variable);
      else owners.set(inner, part);
    }
  }
  for (const member of dynamic) system.imply(NONE, TOP, variable, atMember(member), cause);
}

/** The nodes that have something dynamic below them. */
function partlyDynamic(root: Built): ReadonlySet<Built> {
  const parents = new Map<Built, Built[]>([[root, []]]);
  const partial = new Set<Built>();
  for (const node of parents.keys()) {
    for (const field of node.fields) {
      if (field === 'dynamic') partial.add(node);
      if (typeof field !== 'string' && !parents.get(field)?.push(node)) parents.set(field, [node]);
    }
  }
  for (const node of partial) for (const parent of parents.get(node) ?? []) partial.add(parent);
  return partial;
}

function layoutOf(variable: Variable, solution: MinimalSolution): Layout {
  const time = variable === NONE ? 'static' : solution.timeOf(variable);
  if (time !== 'partial') return time === 'static' ? STATIC : DYNAMIC;
  const { skeletons, slots } = solution.implications;
  const bySkeleton = new Map<number, Layout>();
  const partLike = (owner: Variable): Layout => {
    const layout = bySkeleton.get(slots.classOf(owner)) ?? {
      isDynamic: false,
      field(head, index) {
        const member = slots.isWhole(owner) ? NONE : skeletons.memberOf(owner, fieldOf(head, index));
        if (member === NONE) return STATIC;
        return solution.isDynamicAt(variable, slots.ofMember(member))
          ? DYNAMIC
          : partLike(skeletons.partOf(member));
      },
    };
    bySkeleton.set(slots.classOf(owner), layout);
    return layout;
  };
  return partLike(variable);
}
