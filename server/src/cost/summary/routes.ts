// The way from a definition to the root cause of one of its unknowns, through the names that it uses.
import { layoutOf } from '../layout.ts';
import type { Owner } from '../paths/code.ts';
import type { Origin } from '../unknowns/unknown.ts';
import type { Route } from './summary.ts';

export function routeTo(origin: Origin, start: Owner): Route {
  const reached = new Map<Owner, readonly string[]>([[start, []]]);
  for (const [owner, through] of reached) {
    const own = routeWithin(origin, owner);
    if (own) return { ...own, through: [...through, ...own.through] };
    for (const [name, { summary, source }] of owner.globals) {
      const known = summary.unknowns.find(({ unknown }) => isSame(unknown.origin, origin))?.route;
      if (known) return { ...known, through: [...through, name, ...known.through] };
      if (!reached.has(source.owner)) reached.set(source.owner, [...through, name]);
    }
  }
  return { through: [], node: 0 };
}

function routeWithin(origin: Origin, owner: Owner): Route | undefined {
  if ('group' in origin) return origin.group === owner.id ? { through: [], node: origin.node } : undefined;
  const { mention, isSkipped } = origin;
  const isUsed = owner.group.uses.includes(mention);
  if (isSkipped) return isUsed && !owner.globals.has(mention) ? { through: [mention] } : undefined;
  const isGlobal = owner.inDoubt.includes(mention) || owner.globals.get(mention)?.source.owner.inPrelude;
  const mentions = layoutOf(owner).nodes.flatMap((expr, node) =>
    expr.kind === (isGlobal ? 'global' : 'foreign') && expr.name === mention ? node : [],
  );
  return mentions.length > 0 ? { through: [], node: mentions[0] } : undefined;
}

function isSame(one: Origin, other: Origin): boolean {
  if ('group' in one) return 'group' in other && one.group === other.group && one.node === other.node;
  return 'mention' in other && one.mention === other.mention && one.isSkipped === other.isSkipped;
}
