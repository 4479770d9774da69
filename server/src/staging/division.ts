import type { Binder } from '../core/language.ts';
import { parametersOf } from '../core/traverse.ts';
import type { Cause } from './cause.ts';
import {
  ANY,
  type Aspect,
  atMember,
  FIRST_ORDER,
  HOLDS_FUNCTION,
  TOP,
  type Variable,
} from './constraints.ts';
import type { GroupConstraints } from './generate.ts';
import type { Slots } from './slots.ts';
import type { Assumption } from './solution.ts';
import { NONE } from './table.ts';

/** Marks on a definition's own parameters are its division, which does not bind its callers. Others do. */
export function addInnerMarks({ system, definitions, variableOf }: GroupConstraints): void {
  for (const { definition, binders } of definitions) {
    const marked = binders.filter(({ mark }) => mark === 'dynamic');
    const parameters = new Set(marked.length > 0 ? parametersOf(definition.value) : []);
    for (const binder of marked) {
      if (!parameters.has(binder)) system.dynamic(variableOf(binder), { kind: 'marked', binder });
    }
  }
}

/** A parameter of a definition, with a variable of its own for the code that it may hold. */
export interface Parameter {
  readonly binder: Binder;
  readonly variable: Variable;
  readonly hiddenCode: Variable;
}

/** Why a parameter is dynamic from the start, or undefined if it is meant to be static. */
export function whyDynamic(
  binder: Binder,
  parameters: readonly Binder[],
  marks = marksOf(parameters),
): Cause | undefined {
  if (binder.mark) return binder.mark === 'dynamic' ? { kind: 'marked', binder } : undefined;
  if (marks.has('static')) return { kind: 'unmarked', binder };
  if (marks.has('dynamic')) return undefined;
  return binder === parameters.at(-1) ? { kind: 'last', binder } : undefined;
}

function marksOf(parameters: readonly Binder[]): ReadonlySet<Binder['mark']> {
  return new Set(parameters.map(({ mark }) => mark));
}

/** What is assumed of the parameters, by their marks or else by their order. */
export function divisionOf(parameters: readonly Parameter[], slots: Slots): Assumption[] {
  const binders = parameters.map(({ binder }) => binder);
  const marks = marksOf(binders);
  return parameters.flatMap((parameter) => {
    const cause = whyDynamic(parameter.binder, binders, marks);
    if (!cause) return assumeStatic(parameter, slots);
    return [{ from: NONE, premise: TOP, to: parameter.variable, conclusion: TOP, cause }];
  });
}

/**
 * The paper's assumptions are B or Λ, but a static parameter may be a function whose code we do not see.
 * So whatever comes out of it is dynamic as soon as anything that goes into it is, and is never a function
 * that passes for B. Only its uses can show that it is or holds a function.
 */
function assumeStatic({ binder, variable: type, hiddenCode }: Parameter, slots: Slots): Assumption[] {
  const { skeletons } = slots;
  const cause: Cause = { kind: 'caller', binder };
  const assumptions: Assumption[] = [];
  const imply = (from: Variable, premise: Aspect, to: Variable, conclusion: Aspect = TOP): void => {
    assumptions.push({ from, premise, to, conclusion, cause });
  };
  const seen = { given: new Set<Variable>(), taken: new Set<Variable>() };
  const positions: { variable: Variable; role: 'given' | 'taken' }[] = [{ variable: type, role: 'given' }];
  for (const { variable, role } of positions) {
    if (seen[role].has(variable)) continue;
    seen[role].add(variable);
    const arrow = skeletons.arrowOf(variable);
    if (arrow) {
      if (role === 'given') imply(variable, FIRST_ORDER, variable);
      positions.push({ variable: arrow.from, role: role === 'given' ? 'taken' : 'given' });
      positions.push({ variable: arrow.to, role });
    } else if (role === 'taken') imply(variable, ANY, hiddenCode);
    else {
      imply(hiddenCode, TOP, variable);
      imply(variable, HOLDS_FUNCTION, variable);
      for (let position = slots.countOf(variable); position > 0; position--) {
        const member = slots.memberAt(slots.at(variable, position));
        if (member !== NONE) imply(skeletons.partOf(member), HOLDS_FUNCTION, variable, atMember(member));
      }
    }
  }
  return assumptions;
}
