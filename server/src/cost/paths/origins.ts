// Where the solver's steps come from. The solver itself knows nothing of programs.
import type { ExprOf } from '../../core/language.ts';
import { writtenName } from '../../core/traverse.ts';
import type { Step } from '../../solver/system.ts';
import type { Loss } from '../sizes/loss.ts';
import type { Owner } from './code.ts';

export interface Site {
  readonly expr: ExprOf<'apply'>;
  readonly owner: Owner;
  /** The call whose body is being run in place. */
  readonly outer?: Site;
  readonly nesting: number;
}

export function siteOf(step: Step | undefined): Site | undefined {
  return step?.kind === 'call' ? (step.origin as Site | undefined) : undefined;
}

/** The prelude is not the user's to read, so what is lost in it is laid at the call that led there. */
export function blamed(loss: Loss, site: Site | undefined): Loss {
  const call = loss.owner.inPrelude ? usersSiteAround(site) : undefined;
  return call ? { ...loss, expr: call.expr, owner: call.owner, isInsideCall: true } : loss;
}

/** The innermost that is not in the prelude. */
export function usersSiteAround(inner: Site | undefined): Site | undefined {
  let site = inner;
  while (site?.owner.inPrelude) site = site.outer;
  return site;
}

/** The calls that were being run in place at a step, outermost first, and then its own. */
export function sitesOf(step: Step | undefined): Site[] {
  const sites: Site[] = [];
  for (let site = siteOf(step); site; site = site.outer) sites.unshift(site);
  return sites;
}

/** The innermost call in an owner's own text that led to a step. */
export function ownSiteOf(step: Step, owner: Owner): Site | undefined {
  let site = siteOf(step);
  while (site && site.owner !== owner) site = site.outer;
  return site;
}

export function calleeName({ expr }: Site): string | undefined {
  return writtenName(expr.callee);
}
