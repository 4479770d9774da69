import type { Binder } from '../core/language.ts';
import type { Cause } from './cause.ts';
import type { Variable } from './constraints.ts';
import type { Step } from './report.ts';
import type { Link } from './solution.ts';

/** Keeps the links that a user would recognise. They run from the subject back to the origin. */
export function stepsOf(
  links: readonly Link[],
  names: ReadonlyMap<Variable, Binder>,
  subject: Binder | undefined,
): Step[] {
  const steps: Step[] = [];
  const seen = new Set<string>();
  const add = (step: Step | undefined): void => {
    if (!step) return;
    const key = `${step.span.start} ${step.text}`;
    if (!seen.has(key)) steps.push(step);
    seen.add(key);
  };
  const origin = links.at(-1)?.cause;
  const parameter = origin && 'binder' in origin ? origin.binder : undefined;
  for (const [index, { cause, variable, isPart }] of links.entries()) {
    const binder = variable === undefined ? undefined : names.get(variable);
    if (binder && !binder.synthetic && binder !== subject && binder !== parameter) {
      add({
        text: `\`${binder.name}\` ${isPart ? 'has a dynamic part' : 'holds a dynamic value'}.`,
        span: binder.span,
      });
    }
    add(index === links.length - 1 ? originStep(cause, subject) : passingStep(cause));
  }
  return steps;
}

function passingStep(cause: Cause): Step | undefined {
  switch (cause.kind) {
    case 'argument': {
      const callee = cause.callee === undefined ? 'A function' : `\`${cause.callee}\``;
      return { text: `${callee} is given a dynamic argument.`, span: cause.span };
    }
    case 'operand':
      return { text: `\`${cause.name}\` has a dynamic operand.`, span: cause.span };
    case 'stored':
      return { text: 'A dynamic value is put in data.', span: cause.span };
    case 'growth': {
      const name = cause.parameter.synthetic ? 'A parameter' : `\`${cause.parameter.name}\``;
      return { text: `${name} grows at each call, under a dynamic test.`, span: cause.span };
    }
    case 'test':
      return { text: 'A dynamic test chooses the value.', span: cause.span };
    case 'caller':
      return cause.binder.synthetic
        ? undefined
        : { text: `The code in \`${cause.binder.name}\` is not seen.`, span: cause.binder.span };
    default:
      return undefined;
  }
}

function originStep(cause: Cause, subject: Binder | undefined): Step | undefined {
  switch (cause.kind) {
    case 'marked':
      return parameterStep(cause.binder, 'is marked `[@dynamic]`');
    case 'unmarked':
      return parameterStep(cause.binder, 'is dynamic, as only the parameters marked `[@static]` are static');
    case 'last':
      return parameterStep(cause.binder, 'is dynamic, as it is the last parameter and none is marked');
    case 'unknown':
      return { text: `The code of \`${cause.name}\` is not known.`, span: cause.span };
    case 'effect':
      return { text: `This cannot be done early: ${cause.what}.`, span: cause.span };
    case 'summary':
      return { text: `Something in \`${cause.name}\` is dynamic, whatever its arguments.`, span: cause.span };
    case 'occurs-check':
      return subject && { text: "A function's type would have to contain itself.", span: subject.span };
    case 'function':
      return { text: 'A function that was kept in data is used here.', span: cause.span };
    case 'data':
    case 'stored':
    case 'test':
    case 'operand':
      return { text: 'A function is kept in data, or used as data.', span: cause.span };
    // These only pass on what has another origin.
    case 'caller':
    case 'flow':
    case 'argument':
    case 'growth':
      return undefined;
  }
}

function parameterStep({ name, synthetic, span }: Binder, predicate: string): Step {
  return { text: `${synthetic ? 'This parameter' : `\`${name}\``} ${predicate}.`, span };
}
