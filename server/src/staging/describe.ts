import type { Binder } from '../core/language.ts';
import type { Cause } from './cause.ts';
import { stepsOf } from './chain.ts';
import type { Variable } from './constraints.ts';
import { printType } from './print-type.ts';
import type { BindingTime, Step } from './report.ts';
import type { MinimalSolution } from './solution.ts';
import { NONE } from './table.ts';

/** What all the descriptions of one definition are read from. */
export interface Solved {
  readonly solution: MinimalSolution;
  /** The names of the whole group, by their variables. */
  names(): ReadonlyMap<Variable, Binder>;
}

/** The binding time of a name or, without one, of a definition's result. Its words are made on demand. */
export class Description implements BindingTime {
  readonly short: 'S' | 'D';
  readonly isPartial: boolean;
  private readonly variable: Variable;
  private readonly solved: Solved;
  private readonly binder: Binder | undefined;

  constructor(variable: Variable, solved: Solved, binder?: Binder) {
    const time = solved.solution.timeOf(variable);
    this.short = time === 'static' ? 'S' : 'D';
    this.isPartial = time === 'partial';
    this.variable = variable;
    this.solved = solved;
    this.binder = binder;
  }

  get full(): string {
    return printType(this.variable, this.solved.solution);
  }

  get explanation(): string {
    const { variable, binder } = this;
    const { solution } = this.solved;
    const subject = binder ? nameOf(binder, 'This parameter') : 'The result';
    const reason = solution.whyDynamic(variable);
    if (reason === NONE) {
      return solution.arrowOf(variable)
        ? `${subject} is a static function: its calls can be unfolded early.`
        : `${subject} is static: it needs no dynamic value.`;
    }
    const origin = solution.originOf(reason);
    if (this.isPartial) return `${subject} is partly static: a part of it depends on ${source(origin)}.`;
    const verb = binder?.mark === 'static' ? 'is marked static, but is dynamic' : 'is dynamic';
    const isFunction = solution.implications.skeletons.arrowOf(variable) !== undefined;
    return `${subject} ${verb}: ${because(origin, binder, isFunction)}.`;
  }

  get causes(): Step[] {
    const { solution } = this.solved;
    if (this.short === 'S') return [];
    return stepsOf(solution.chainOf(solution.whyDynamic(this.variable)), this.solved.names(), this.binder);
  }
}

function because(origin: Cause, subject: Binder | undefined, isFunction: boolean): string {
  const isOrigin = 'binder' in origin && origin.binder === subject;
  if (isOrigin && origin.kind === 'marked') return 'it is marked `[@dynamic]`';
  if (isOrigin && origin.kind === 'unmarked') return 'only the parameters marked `[@static]` are static';
  if (isOrigin && origin.kind === 'last') return 'it is the last parameter, and none is marked';
  if (!isFunction) return `it depends on ${source(origin)}`;
  if (origin.kind === 'data' || origin.kind === 'stored' || origin.kind === 'operand')
    return 'functions that are kept in data, or used as data, are never static';
  if (origin.kind === 'occurs-check')
    return 'it is part of a function type that would have to contain itself';
  return `this function is known or needed only late, because of ${source(origin)}`;
}

function source(origin: Cause): string {
  switch (origin.kind) {
    case 'marked':
    case 'unmarked':
    case 'last':
      return origin.binder.synthetic ? 'a dynamic parameter' : `\`${origin.binder.name}\`, which is dynamic`;
    case 'unknown':
      return `\`${origin.name}\`, whose code is not known`;
    case 'effect':
      return `${origin.what}, which cannot be done early`;
    case 'summary':
      return `something dynamic in \`${origin.name}\``;
    case 'occurs-check':
      return 'a function whose type would have to contain itself';
    // Such a chain starts at a function that meets a demand for first-order data.
    case 'data':
    case 'stored':
    case 'function':
    case 'growth':
    case 'flow':
    case 'argument':
    case 'operand':
    case 'test':
    case 'caller':
      return 'a function that is kept in data, or used as data';
  }
}

function nameOf(binder: Binder, otherwise: string): string {
  return binder.synthetic ? otherwise : `\`${binder.name}\``;
}
