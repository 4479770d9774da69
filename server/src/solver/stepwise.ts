// A cheap bound for a system without recursion: each step is bounded by itself, once for all the paths that share it.
// A call for which there is no work left is an unknown, and the others keep their bounds.
import { greatest, max, positivePart, replaceAtom, termwiseMax } from '../algebra/functions.ts';
import { Poly } from '../algebra/poly.ts';
import { freeOfCharge } from '../algebra/work.ts';
import { asking, boundOf, TOO_HARD } from './system.ts';
import type { Answer, Namer, Step, System } from './system.ts';
import { Trace } from './trace.ts';
import type { Oracle } from './trace.ts';

export function stepwise(system: System, oracle: Oracle, namer: Namer): Answer {
  const combined = (charges: readonly Poly[]): Poly =>
    system.combine === 'sum' ? Poly.sum(charges) : charges.reduce((a, b) => max(a, b), Poly.ZERO);
  const limits = new Map<Step, Poly | undefined>();
  return freeOfCharge(() => {
    const costs: Poly[] = [];
    for (const { steps } of system.paths) {
      const charges: Poly[] = [];
      for (const [i, step] of steps.entries()) {
        const charge = step.kind === 'call' ? step.charge : step.kind === 'charge' ? step.amount : undefined;
        if (!charge) continue;
        if (!limits.has(step))
          limits.set(step, charge.constant ? charge : limitOn(charge, step, () => steps.slice(0, i)));
        if (!limits.get(step)) return TOO_HARD;
        charges.push(limits.get(step)!);
      }
      costs.push(combined(charges));
    }
    return boundOf(Poly.atom(system.cost), greatest(costs));
  });

  function limitOn(charge: Poly, step: Step, before: () => Step[]): Poly | undefined {
    const call = step.kind === 'call' ? step : undefined;
    const at = (cost: Poly): Poly => (call ? replaceAtom(charge, call.cost, cost) : charge);
    const answer =
      call && charge.variables.has(call.cost)
        ? oracle.bound(call.callee, Poly.atom(call.callee.cost), () => false)
        : undefined;
    const simple = !answer
      ? charge
      : answer.kind === 'bound' && answer.assumes.length === 0 && at(answer.formula);
    if (simple && [...simple.variables].every(({ shared }) => shared)) return simple;
    const solve = (): Poly | undefined => {
      const trace = new Trace(system, before(), {
        oracle,
        assumed: [],
        asksOwnCycle: true,
        assumesNothing: true,
      });
      const cost = call ? trace.lemma(call, Poly.atom(call.callee.cost), false) : Poly.ZERO;
      if (!(cost instanceof Poly)) return at(Poly.atom(namer.cost(system, call!, cost)));
      const bound = trace.boundWithUnknowns(at(cost), namer, () => call);
      if (!(bound instanceof Poly)) return undefined;
      return termwiseMax([bound]) ?? positivePart(bound);
    };
    return (
      asking(system, solve, () => undefined) ?? (call && at(Poly.atom(namer.cost(system, call, TOO_HARD))))
    );
  }
}
