// Which systems serve every caller. One for arguments without functions in them does, and so does one whose
// functions are all of finished definitions, as where a map's operations pass its comparison around. The functions of
// a top-level `let rec` share theirs with each other.
import { headsIn, holdsFunctions, isFunction } from '../sizes/shape.ts';
import type { Head } from '../sizes/head.ts';
import type { Shape } from '../sizes/shape.ts';
import type { Code, CodeHead, Owner } from './code.ts';

/** The group that keeps the system, if it can be shared: the last in the order of use that it has code of. */
export function keeperOf(code: Code, shape: Shape, asker: Owner): Owner | undefined {
  if (!holdsFunctions(shape)) return code.owner;
  if (hasChain(shape)) return undefined;
  const isParameter = (head: Head): boolean =>
    head.kind !== 'code' && head.kind !== 'cell' && (head.kind !== 'parameter' || head.origin === 'argument');
  if (code.siblings === asker.group.definitions && headsIn(shape).every(isParameter)) return asker;
  const owners = functionsIn(shape).map((head) =>
    head?.role === 'closure' && !head.inner ? head.code.owner : undefined,
  );
  if (!owners.every((owner) => owner !== undefined && owner !== asker) || code.owner === asker)
    return undefined;
  return (owners as Owner[]).reduce(
    (latest, owner) => (owner.depth > latest.depth ? owner : latest),
    code.owner,
  );
}

/** Whether it matters to that system if callees' code is run. */
export function meetsUnknowns(code: Code, shape: Shape): boolean {
  return (
    code.owner.meetsUnknowns ||
    functionsIn(shape).some((head) => head?.role !== 'closure' || head.code.owner.meetsUnknowns)
  );
}

/** Nothing, for each that has no code. */
function functionsIn(shape: Shape): (CodeHead | undefined)[] {
  const codeOf = (head: Head): CodeHead | undefined =>
    head.kind === 'code' ? (head as CodeHead) : undefined;
  return headsIn(shape)
    .filter(({ kind }) => kind === 'code' || kind === 'parameter' || kind === 'cell')
    .map(codeOf);
}

function hasChain(shape: Shape): boolean {
  if (shape.kind === 'recursive' && isFunction(shape as Shape)) return true;
  return (shape.kind === 'variant' || shape.kind === 'recursive') && shape.parts.some(hasChain);
}
