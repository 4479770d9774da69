// Finds the slow line: the call in a definition's own text that gives its bound the leading term.
import { degreeOf } from '../algebra/growth.ts';
import { Poly } from '../algebra/poly.ts';
import { withAllowance } from '../algebra/work.ts';
import type { Solver } from '../solver/solver.ts';
import type { Call, System } from '../solver/system.ts';
import { Trace } from '../solver/trace.ts';
import type { Owner } from './paths/code.ts';
import { calleeName, ownSiteOf } from './paths/origins.ts';
import type { CostReport, Limit } from './report.ts';
import { mayRunCodeOf } from './paths/instances.ts';

const ALLOWANCE = 100_000;
/** An exponential comes from the branching, whatever each branch calls. */
const MOST_ADDED_BY_RECURSION = 4;

export function leadingCallOf(
  root: System,
  cost: Limit,
  owner: Owner,
  solver: Solver,
): CostReport['leadingCall'] {
  const within = (system: System, assumed: readonly Poly[], degree: number): CostReport['leadingCall'] => {
    const [call, own] = dearestCall(system, assumed, solver) ?? [];
    if (!call || !own || own < degree - MOST_ADDED_BY_RECURSION) return undefined;
    const site = ownSiteOf(call, owner);
    const name = site && calleeName(site);
    const deeper = mayRunCodeOf(owner, call.callee) ? within(call.callee, [], own) : undefined;
    return deeper ?? (name ? { name, span: site.expr.span } : undefined);
  };
  return withAllowance(
    ALLOWANCE,
    () => within(root, cost.assumes, degreeOf(cost.formula)),
    () => undefined,
  );
}

/** Of the calls that leave the system's cycle, the one whose cost has the greatest degree. */
function dearestCall(system: System, assumed: readonly Poly[], oracle: Solver): [Call, number] | undefined {
  let dearest: [Call, number] | undefined;
  const seen = new Set<Call>();
  for (const member of system.cycle.length > 0 ? system.cycle : [system]) {
    for (const { steps } of member.paths) {
      const trace = new Trace(member, steps, {
        oracle,
        assumed: member === system ? assumed : [],
        asksOwnCycle: true,
      });
      for (const call of trace.feasible ? trace.calls : []) {
        if (seen.has(call) || member.cycle.includes(call.callee) || !call.charge.variables.has(call.cost))
          continue;
        seen.add(call);
        const cost = trace.lemma(call, Poly.atom(call.callee.cost), true);
        const bound = cost instanceof Poly && trace.boundAbove(cost);
        const degree = bound instanceof Poly ? degreeOf(bound) : 0;
        if (degree > (dearest?.[1] ?? 0)) dearest = [call, degree];
      }
    }
  }
  return dearest;
}
