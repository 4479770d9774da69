import type { Binder } from '../core/language.ts';
import { type Link, stepsOf } from './chain.ts';
import type { Cause, Variable } from './constraints.ts';
import type { Reason } from './implications.ts';
import type { BindingTime } from './report.ts';
import type { MinimalSolution } from './solution.ts';

/** Written out, a type can be exponentially larger than its term (the paper's footnote 7). */
const MOST_ARROWS = 16;

/** The binding time of a name or, without one, of a definition's result. */
export function describe(
  variable: Variable,
  solution: MinimalSolution,
  names: ReadonlyMap<Variable, Binder>,
  binder?: Binder,
): BindingTime {
  return {
    ...inWords(variable, solution, binder),
    isPartial: false,
    get causes() {
      const type = solution.typeOf(variable);
      const links: Link[] = [];
      for (let reason = type.kind === 'dynamic' ? type.reason : undefined; reason; reason = reason.previous) {
        links.push({ cause: reason.cause, binder: names.get(reason.fact / 3) });
      }
      return stepsOf(links, binder);
    },
  };
}

function inWords(
  variable: Variable,
  solution: MinimalSolution,
  binder?: Binder,
): Omit<BindingTime, 'isPartial' | 'causes'> {
  const type = solution.typeOf(variable);
  const full = printType(variable, solution);
  const subject = binder ? nameOf(binder, 'This parameter') : 'The result';
  switch (type.kind) {
    case 'static':
      return { short: 'S', full, explanation: `${subject} is static: it needs no dynamic value.` };
    case 'function':
      return {
        short: 'S',
        full,
        explanation: `${subject} is a static function: its calls can be unfolded early.`,
      };
    case 'dynamic': {
      const verb = binder?.mark === 'static' ? 'is marked static, but is dynamic' : 'is dynamic';
      const isFunction = solution.implications.skeletons.arrowOf(variable) !== undefined;
      return {
        short: 'D',
        full,
        explanation: `${subject} ${verb}: ${because(type.reason, binder, isFunction)}.`,
      };
    }
  }
}

function because({ origin }: Reason, subject: Binder | undefined, isFunction: boolean): string {
  const isOrigin = 'binder' in origin && origin.binder === subject;
  if (isOrigin && origin.kind === 'marked') return 'it is marked `[@dynamic]`';
  if (isOrigin && origin.kind === 'unmarked') return 'only the parameters marked `[@static]` are static';
  if (isOrigin && origin.kind === 'last') return 'it is the last parameter, and none is marked';
  if (!isFunction) return `it depends on ${source(origin)}`;
  if (origin.kind === 'data') return 'functions that are kept in data, or used as data, are never static';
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

function printType(root: Variable, solution: MinimalSolution): string {
  let arrowsLeft = MOST_ARROWS;
  const print = (variable: Variable, isArgument: boolean): string => {
    const type = solution.typeOf(variable);
    if (type.kind !== 'function') return type.kind === 'static' ? 'S' : 'D';
    if (arrowsLeft === 0) return '…';
    arrowsLeft -= 1;
    const arrow = `${print(type.from, true)} → ${print(type.to, false)}`;
    return isArgument ? `(${arrow})` : arrow;
  };
  return print(root, false);
}
