// The unknowns that stand for the cost of one call.
import type { Variable } from '../../algebra/poly.ts';
import type { Loss, Spot } from '../sizes/loss.ts';
import { originAt, variableFor } from './unknown.ts';
import type { Unknown } from './unknown.ts';
import { calleeAt, isHeldByLibrary, nameAt, quoted } from './wording.ts';

export const TOO_MUCH = 'takes more work to analyse than one definition is allowed';

/** `outside` says why, of a function of the standard library. */
export function unseenCall(name: string, outside?: string): Variable {
  return variableFor({
    ...costOf('unseen', name, `cost of a call of ${name}, whose code is not known`),
    reason: outside ? `\`${name}\` ${outside}` : `Atmost cannot see the code of \`${name}\``,
    origin: { mention: name, isSkipped: false },
  });
}

export function functorParameter(name: string): Variable {
  return variableFor({ kind: 'parameter', name });
}

/** For a definition with unknowns of its own. `root` is the one that its callers are told of. */
export function calleeCall(name: string, root: Pick<Unknown, 'reason' | 'origin'>): Variable {
  return variableFor({ ...costOf('callee', name), reason: root.reason, origin: root.origin });
}

export function tooLarge(spot: Spot): Variable {
  const name = calleeAt(spot);
  const reason = `${quoted(name, 'this code')} ${TOO_MUCH}`;
  return variableFor({ ...costOf('unanalysed', name ?? 'code'), reason, origin: originAt(spot) });
}

/** For a call whose callee has a bound, on an assumption that the caller does not meet. */
export function unassumedCall(
  spot: Spot,
  needed: string | undefined,
  isFalse: boolean,
  isTheOnlyEnd: boolean,
): Variable {
  const name = calleeAt(spot);
  const verdict = isFalse ? 'is false at' : 'cannot be proved of';
  return variableFor({
    ...costOf('callee', name ?? 'call'),
    reason: `the bound on ${quoted(name, 'this function')} assumes ${quoted(needed, 'something')}, which ${verdict} this call`,
    origin: originAt(spot),
    ...(isFalse && isTheOnlyEnd && { alarm: {} }),
  });
}

export function callOfLost(loss: Loss): Variable {
  const { cause, name, expr } = loss;
  if (cause === 'unseen') return unseenCall(name!);
  if (cause === 'parameter' && expr.kind === 'foreign') return functorParameter(name!);
  if (cause === 'skipped')
    return calleeCall(name!, {
      reason: `\`${name}\` is not analysed`,
      origin: { mention: name!, isSkipped: true },
    });
  const origin = originAt(loss);
  if (expr.kind === 'foreign' && expr.unanalysed) {
    const reason = `Atmost does not analyse ${expr.unanalysed}`;
    return variableFor({ ...costOf('unanalysed', expr.name, `cost of ${expr.name}`), reason, origin });
  }
  if (isHeldByLibrary(loss)) {
    const reason = 'a function is read from a map, a set or a table, so its code is not known';
    return variableFor({
      ...costOf('unanalysed', 'element', 'cost of a call of that function'),
      reason,
      origin,
    });
  }
  const own = loss.isInsideCall ? undefined : nameAt(loss);
  const from = name ?? calleeAt(loss);
  const subject = quoted(own, 'a function');
  const source = quoted(from, 'a call');
  const how =
    {
      mutable: 'is read from mutable state',
      element: 'is read from an array',
      passed: `is passed in by ${source}`,
      dropped: 'is taken from data in which Atmost does not follow functions',
    }[cause as string] ?? `comes from what ${source} returns`;
  return variableFor({
    ...costOf(
      'unanalysed',
      own ?? (from ? `${from}.result` : 'call'),
      `cost of a call of ${own ?? 'that function'}`,
    ),
    reason: `${subject} ${how}, so its code is not known`,
    origin,
    ...(cause === 'parameter' && { isPerUse: true }),
  });
}

function costOf(
  kind: Unknown['kind'],
  name: string,
  means = `cost of a call of ${name}`,
): Omit<Unknown, 'reason' | 'origin'> {
  // An operator would not read as a factor.
  const pretty = /^[\p{L}_![][^]*[\p{L}\d_')\]]$|^[\p{L}_]$/u.test(name) ? name : `(${name})`;
  return { kind, name, pretty, measures: 'cost', means };
}
