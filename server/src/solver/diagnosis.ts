import { Poly } from '../algebra/poly.ts';
import type { Descent, Site } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import { argumentFor } from './system.ts';
import type { Failure, System } from './system.ts';

/** The likeliest reason why no guess met the recurrences. */
export function diagnose(
  { inequalities, relevant, traces }: Recurrences,
  descent: Descent | undefined,
): Failure {
  for (const trace of traces) {
    for (const { call, claim } of inequalities
      .flatMap((each) => each.uses)
      .filter((use) => trace.calls.includes(use.call))) {
      for (const [input, ways] of relevant.get(claim)!) {
        const argument = argumentFor(input, call)!;
        const bound = trace.boundAbove(ways.has(1) ? argument : argument.negated());
        if (bound instanceof Poly || trace.system.cycle.includes(trace.producerOf(bound)?.callee as System))
          continue;
        return trace.unknownSize(bound, call);
      }
    }
  }
  const lessensNothing = ({ call }: Site): boolean =>
    call.arguments.every((argument) => argument.constantTerm.s > 0n);
  const unranked = descent?.unranked.find(lessensNothing) ?? descent?.unranked[0];
  const site = unranked ?? descent?.sites[0];
  return site ? { kind: unranked ? 'no-descent' : 'no-closed-form', step: site.call } : { kind: 'too-hard' };
}
