// Whether a type of ours is the compiler's, and if not, whether a known limit accounts for that.
import type { Type } from '../../server/src/core/data-types.ts';
import type { Expr } from '../../server/src/core/language.ts';
import { children } from '../../server/src/core/traverse.ts';
import { typeParts } from '../../server/src/core/type-terms.ts';
import { printType } from '../../server/src/types/print.ts';
import { qualifiedName, type Item } from '../../server/src/engine/document.ts';
import { generalises, readType, Tokens, type Tree } from './printed-types.ts';
import type { Signatures } from './signatures.ts';

export const EXCUSES = {
  sealed: 'Agree once the signatures of inner modules are removed, as Atmost sees through them',
  unseen: 'Only more general, because they use a module that Atmost cannot see',
  skipped: 'Only more general, because they use a skipped definition',
  narrowed: 'Only more general, because an .mli narrows what they use',
  instance: 'Only more general, because they come from a functor whose signatures narrow them',
  weak: 'Only more general, because a later item settles a weak variable',
} as const;

type Excuse = (typeof EXCUSES)[keyof typeof EXCUSES];
export type Verdict = 'agrees' | 'differs' | Excuse;

export interface Ours {
  readonly file: string;
  readonly name: string;
  readonly type: Type;
  readonly item: Item;
  /** Whether a functor's application made it. */
  readonly isInstance: boolean;
}

export function judge(
  { file, name, type, item, isInstance }: Ours,
  theirs: Tree,
  signatures: Signatures,
): Verdict {
  const ours = readType(new Tokens(printType(type)));
  if (areSame(ours, theirs)) return 'agrees';
  const unsealed = signatures.unsealed(file).values.get(name) ?? theirs;
  if (areSame(ours, unsealed)) return EXCUSES.sealed;
  if (!generalises(ours, theirs) && !generalises(ours, unsealed)) return 'differs';
  if (isInstance) return EXCUSES.instance;

  const visited = new Set<Item>();
  /** Follows what a value uses, until it finds one of which we know less than the compiler. */
  function causeIn(used: Item, path: string): Excuse | undefined {
    const { group, types } = used.analysis;
    const home = used.home.fileId;
    const fullName = qualifiedName(used, path.replace(/^([A-Z][\w']*\.)*/, ''));
    if (home && home !== file && isNarrowed(home, fullName, signatures)) return EXCUSES.narrowed;
    if (visited.has(used)) return undefined;
    visited.add(used);
    if (!group || !types) return EXCUSES.skipped;
    if (group.definitions.some(({ value }) => usesUnseen(value))) return EXCUSES.unseen;
    for (const each of group.uses) {
      const found = used.scope.find('values', each);
      const cause = found && causeIn(found.item, each);
      if (cause) return cause;
    }
    return group.definitions.some(({ binder }) => isWeak(types.ofBinder(binder))) ? EXCUSES.weak : undefined;
  }
  return causeIn(item, name) ?? 'differs';
}

function areSame(one: Tree, other: Tree): boolean {
  return generalises(one, other) && generalises(other, one);
}

function isNarrowed(file: string, name: string, signatures: Signatures): boolean {
  const [inferred, declared] = [signatures.unsealed(file), signatures.declared(file)].map((each) =>
    each?.values.get(name),
  );
  return !!inferred && !!declared && generalises(inferred, declared) && !generalises(declared, inferred);
}

function usesUnseen(expr: Expr): boolean {
  return expr.kind === 'foreign' ? !expr.type : children(expr).some(usesUnseen);
}

function isWeak(type: Type): boolean {
  return type.kind === 'variable' ? type.weak === true : typeParts(type).some(isWeak);
}
