// Signatures that a given module fits.
import { allNames, type Shape, shapeOf, typeOf } from './names.ts';
import type { Place } from './place.ts';

/** Some of a module's members, and of theirs. */
export function narrowed(at: Place, shape: Shape): Shape {
  const some = <Member>(members: Iterable<Member>): Member[] =>
    [...members].filter(() => at.random.chance(0.55));
  return shapeOf({
    values: new Map(some(shape.values)),
    exceptions: new Set(some(shape.exceptions)),
    modules: new Map(some(shape.modules).map(([name, inner]) => [name, narrowed(at, inner)])),
    hidden: new Set(allNames(shape)),
  });
}

export function specifications({ values, exceptions, modules }: Shape): string[] {
  return [
    ...[...exceptions].map((name) => `exception ${name}`),
    ...[...modules].map(([name, inner]) => `module ${name} : ${signature(specifications(inner))}`),
    ...[...values.values()].map((value) => `val ${value.name} : ${typeOf(value)}`),
  ];
}

export function signature(members: readonly string[]): string {
  return ['sig', ...members, 'end'].join(' ');
}

/** The signature written in place, or by a name with the lines that define it. */
export function spelt(at: Place, members: readonly string[]): { before: string[]; text: string } {
  const [name, base] = [at.fresh('S'), at.fresh('S')];
  const named = (label: string, parts: readonly string[]): string =>
    `module type ${label} = ${signature(parts)}`;
  const cut = at.random.between(0, members.length);
  return at.oneOf(
    [2, () => ({ before: [], text: signature(members) })],
    [3, () => ({ before: [named(name, members)], text: name })],
    [
      1,
      () => ({
        before: [named(base, members.slice(0, cut)), named(name, [`include ${base}`, ...members.slice(cut)])],
        text: name,
      }),
    ],
  );
}
