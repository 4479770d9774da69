import type { Constructor } from '../core/data-types.ts';
import type { Binder, Group } from '../core/language.ts';
import { ConstraintSystem } from './constraints.ts';
import { addInnerMarks } from './division.ts';
import { generateConstraints, type GroupConstraints, type SummaryOf } from './generate.ts';
import { Skeletons } from './skeletons.ts';
import { MinimalSolution } from './solution.ts';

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
  private readonly skeletons: Skeletons;

  constructor(group: Group, summaryOf: SummaryOf) {
    this.constraints = generateConstraints(group, summaryOf);
    addInnerMarks(this.constraints);
    this.skeletons = new Skeletons(this.constraints.system);
  }

  /** Nothing is dynamic but by the seeds, the inner `[@dynamic]` marks, effects and unknown code. */
  under(seeds: ReadonlyMap<Binder, Known>): Instance {
    const { variableOf } = this.constraints;
    const system = new ConstraintSystem(this.constraints.system);
    for (const [binder, known] of seeds) {
      if (hasDynamicPart(known))
        system.add({ kind: 'dynamic', of: variableOf(binder) }, { kind: 'marked', binder });
    }
    const solution = new MinimalSolution(system, this.skeletons);
    return { layoutOf: (binder) => (solution.isDynamic(variableOf(binder)) ? DYNAMIC : STATIC) };
  }
}

function hasDynamicPart(known: Known): boolean {
  const parts = new Set([known]);
  for (const part of parts) if (typeof part !== 'string') for (const field of part.fields) parts.add(field);
  return parts.has('dynamic');
}
