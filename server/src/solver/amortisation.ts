// An amortised bound is on the cost plus a refund: an unknown multiple of each size of the result.
import { substitute } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { newVariable, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { PRESENCE, recursiveCalls } from './system.ts';
import type { Answer, Inequality, System } from './system.ts';
import type { Oracle } from './trace.ts';

export function costWithRefund(system: System, oracle: Oracle): Poly {
  const { cost, inputs, outputs } = system;
  // A refund for an output that never grows would have no limit.
  const grows = (count: Poly): boolean => {
    const answer = oracle.bound(system, count, () => false);
    return answer.kind === 'bound' && degreeOf(answer.formula) === 1;
  };
  const rates = [Poly.ONE, ...inputs.filter((input) => input.role === 'cost').map(Poly.atom)];
  const counts = outputs
    .filter(({ role, side, unit }) => role === 'count' && !side && unit !== PRESENCE)
    .map(Poly.atom)
    .filter(grows);
  const refunds = counts.flatMap((count) => rates.map((rate) => count.times(rate)));
  return Poly.sum([
    Poly.atom(cost),
    ...refunds.map((refund) => refund.times(Poly.atom(newVariable({ role: 'coefficient' })))),
  ]);
}

/** Amortisation can only help a cycle that goes on with what some call has left over. */
export function mayBeAmortised(system: System, plain: Answer): boolean {
  if (
    plain.kind === 'bound'
      ? degreeOf(plain.formula) < 2
      : plain.kind !== 'no-descent' && plain.kind !== 'no-closed-form'
  )
    return false;
  return passesResults(system);
}

/** Whether some recursive call is given a count that a call has returned. */
export function passesResults(system: System): boolean {
  return system.cycle.some((member) =>
    member.paths.some(({ steps }) => {
      const outputs = steps.flatMap((step) => (step.kind === 'call' ? step.outputs : []));
      const counts = outputs.filter((output) => output.role === 'count' && !output.side);
      const passed = recursiveCalls(member, steps).flatMap((call) => call.arguments);
      return passed.some((argument) => counts.some((count) => argument.variables.has(count)));
    }),
  );
}

/** With the multiples that a guess has chosen. */
export function withRefunds(
  { uses, value, ...rest }: Inequality,
  multiples: ReadonlyMap<Variable, Poly>,
): Inequality {
  const settled = uses.map((use) => ({ ...use, value: substitute(use.value, multiples) }));
  return { ...rest, value: substitute(value, multiples), uses: settled };
}
