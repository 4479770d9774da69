// Tells the solver what to call the things that it finds no bound on.
import type { Namer, System } from '../../solver/system.ts';
import { symbolsOf } from '../describe/recurrences.ts';
import { instanceOf, ownerOf } from '../paths/instances.ts';
import { siteOf, usersSiteAround } from '../paths/origins.ts';
import type { Spot } from '../sizes/loss.ts';
import { tooLarge, unassumedCall } from './costs.ts';
import { endsOnlyBySizes, unknownRounds } from './loops.ts';
import { unknownSize } from './sizes.ts';

export const NAMER: Namer = {
  size: (system, failure) => unknownSize(system, failure, spotOf(system)),
  rounds: (system, failure) => unknownRounds(system, failure, spotOf(system)),
  cost(system, call, failure) {
    const site = siteOf(call);
    const spot = usersSiteAround(site) ?? site ?? spotOf(system);
    if (failure.kind !== 'assumption') return tooLarge(spot);
    // Inside another function, the assumption is in names that mean nothing at this call.
    const callee = spot === site ? instanceOf(call.callee) : undefined;
    const needed = callee?.code && symbolsOf(callee).comparison(failure.needed).pretty;
    return unassumedCall(spot, needed, failure.isFalse === true, endsOnlyBySizes(call.callee));
  },
};

function spotOf(system: System): Spot {
  const { code } = instanceOf(system) ?? {};
  if (code) return { expr: code.fun, owner: code.owner };
  const owner = ownerOf(system);
  return { owner, expr: owner.group.definitions[0]!.value };
}
