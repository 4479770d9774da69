// Where the solver's steps and variables come from. The solver itself knows nothing of programs.
import type { Variable } from '../../algebra/poly.ts';
import type { ExprOf } from '../../core/language.ts';
import { writtenName } from '../../core/traverse.ts';
import type { Step } from '../../solver/system.ts';
import type { Owner } from './code.ts';

export interface Site {
  readonly expr: ExprOf<'apply'>;
  readonly owner: Owner;
  /** The call whose body is being run in place. */
  readonly outer?: Site;
  readonly nesting: number;
}

export function siteOf(step: Step | undefined): Site | undefined {
  return step?.kind === 'call' || step?.kind === 'unbounded' ? (step.origin as Site | undefined) : undefined;
}

export interface Source {
  readonly name: string;
  readonly verb: 'returns' | 'passes to the function that it is given';
  readonly isParameter: boolean;
}

/** The sizes of what comes from a function parameter or a library. */
export const RESULT_OF = new WeakMap<Variable, Source>();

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
