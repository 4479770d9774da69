// Whether the prelude has all that the installed OCaml's standard library has, at its types.
import { Document } from '../../server/src/engine/document.ts';
import { analyserFor } from '../../server/src/engine/item-cache.ts';
import { printType } from '../../server/src/types/print.ts';
import type { Figure } from './figure.ts';
import { standardInterfaces, type Interface, type Member } from './library-interfaces.ts';

/** Any functor of the library accepts it. */
const ARGUMENT =
  'module Argument = struct type t let compare (_ : t) (_ : t) = 0 let equal (_ : t) (_ : t) = true ' +
  'let hash (_ : t) = 0 let seeded_hash (_ : int) (_ : t) = 0 end';

/** OCaml 4's own. The first are internal, and a signature cannot have both forms of the others. */
const LEFT_OUT =
  /^(Ephemeron\.GenHashTable|Obj\.Closure)|^Ephemeron\.\w*S\.(iter|fold|filter_map_inplace|to_seq)|SeededHashedType\.hash$/;

/** The types of one value in every `stride` are compared. */
export function compareLibrary(stride: number): Figure[] {
  const names: Tally = { total: 0, misses: [] };
  const types: Tally = { total: 0, misses: [] };
  const visit = (own: Interface, around: readonly string[]): void => {
    const path = [...around, own.name];
    const title = (name: string): string => [...path, name].join('.');
    const members = own.members.filter(({ name }) => !LEFT_OUT.test(title(name)));
    const values = members.filter(({ type }, index) => type !== undefined && index % stride === 0);
    const { items } = new Document('atm', 'steps', undefined, { analyse: analyserFor(undefined) })
      .setText(programFor(own, path, values))
      .finish();
    const { scope } = items.at(-1)!;
    const module = scope.environment.member('modules', 'Subject')!;
    names.total += members.length;
    for (const { space, name } of members)
      if (module.offers(space, name) !== 'yes') names.misses.push(`${title(name)}, among the ${space}`);
    types.total += values.length;
    values.forEach(({ name, type }, index) => {
      const [ours, theirs] = ['ours', 'theirs'].map((side) => {
        const { meaning, item } = scope.find('values', `${side}${index}`)!;
        return meaning.type && item.analysis.problems.length === 0
          ? printType(meaning.type)
          : `no type for ${side}`;
      });
      if (ours !== theirs) types.misses.push(`${title(name)} : ${type}\n    atmost: ${ours}, for ${theirs}`);
    });
    for (const inner of own.inner) if (!LEFT_OUT.test(title(inner.name))) visit(inner, path);
  };
  for (const each of standardInterfaces()) visit(each, []);
  return [
    { title: "names of OCaml's library that the prelude has", ...names, needed: 1 },
    { title: "values of the prelude that have the type of OCaml's", ...types, needed: 1 },
  ];
}

interface Tally {
  total: number;
  readonly misses: string[];
}

/** A value that is annotated with OCaml's type keeps all of it only if its own is as general. */
function programFor({ kind, arity }: Interface, path: readonly string[], values: readonly Member[]): string {
  const dotted = path.join('.');
  // Only a functor's parameter has the values of a signature.
  const subject =
    kind === 'signature'
      ? `module Check (Subject : ${dotted}) = struct`
      : `module Check = struct module Subject = ${dotted}${' (Argument)'.repeat(arity)}`;
  const opened = path.slice(0, -1).map((_, index) => `open Stdlib.${path.slice(0, index + 1).join('.')}`);
  const parameters = 'module H = Argument module H1 = Argument module H2 = Argument module Ord = Argument';
  const checks = values.flatMap(({ name, type }, index) => [
    `external theirs${index} : ${type} = ""`,
    `let ours${index} : ${type} = Subject.${/^[a-z_]/.test(name) && !INFIX.test(name) ? name : `( ${name} )`}`,
  ]);
  return [ARGUMENT, parameters, subject, ...opened, 'open Subject', ...checks, 'let last = ()', 'end'].join(
    '\n',
  );
}

const INFIX = /^(mod|land|lor|lxor|lsl|lsr|asr|or)$/;
