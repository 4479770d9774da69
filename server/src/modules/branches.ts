// What an item under cppo's `#if` means to the items in other branches, and to those after the `#endif`.
import type { Branches } from '../syntax/cppo.ts';
import type { Module } from './definitions.ts';
import { inDoubt } from './modules.ts';

/** Nothing, if the two are never compiled together. */
export function seenFrom(asker: Branches | undefined, definer: Branches, module: Module): Module | undefined {
  const answers = [...definer].map(([condition, branch]) => [branch, asker?.get(condition)]);
  if (answers.some(([own, other]) => other !== undefined && other !== own)) return undefined;
  if (answers.every(([own, other]) => other === own)) return module;
  return {
    member(space, name, opened) {
      const member = module.member(space, name, opened);
      return member && inDoubt(space, member);
    },
    offers: (space, name) => module.offers(space, name),
    names: () => module.names?.() ?? [],
  };
}
