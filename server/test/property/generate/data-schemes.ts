// Declarations of recursive types, and recursion over their values.
import { matchOn } from './expressions.ts';
import { type Descent, Recursion, type Scheme, together } from './recursion.ts';
import { INT, INTS, list, mentions, named, option, pair, printType, same, type Type } from './types.ts';
import type { Kind, Scope, Writer } from './writer.ts';

const [T, U, A] = [named('t'), named('u'), named("'a")];

/** Declares `t`, and perhaps `u` with it. */
export function declareTypes(writer: Writer): { text: string; kind: Kind } {
  const { random } = writer;
  const payload = (): Type[] => random.pick([[], [INT], [INT], [INT], [INTS]]);
  const node = (...children: Type[]): Type[] => random.shuffled([...children, ...payload()]);
  const [kind, ...declared] = random.oneOf<[Kind, ...Type[][][]]>(
    [4, () => ['tree', [payload(), node(...random.pick([[T, T], [T, T], [T, T], [T], [T, T, T]]))]]],
    [
      2.5,
      () => [
        'expression type',
        [
          [INT],
          ...random.several(0, 1, payload),
          ...random.several(2, random.pick([2, 2, 3, 5]), () => random.pick([[T], [T, T], [INT, T]])),
        ],
      ],
    ],
    [
      1.5,
      () => [
        'mutually recursive types',
        [payload(), node(...random.pick([[U], [U, T], [U, U]]))],
        [payload(), node(...random.pick([[T], [T, U]]))],
      ],
    ],
    [
      2,
      () => [
        'type nested in a list',
        [...random.several(0, 1, payload), node(list(random.pick([T, T, pair(INT, T)])))],
      ],
    ],
    [0.7, () => ['plain variant', [payload(), [INTS, INT], payload()]]],
    [1.5, () => ['type nested in an option', [node(...random.several(1, 2, () => option(T)))]]],
  );
  // The program uses a type with a parameter at one instance only.
  const parameter = random.chance(0.3) ? random.pick([INT, INTS]) : undefined;
  const generalised = (type: Type): Type => {
    if (!parameter) return type;
    if (same(type, parameter)) return A;
    return same(type, T) || same(type, U)
      ? named(type.name, A)
      : named(type.name, ...type.parts.map(generalised));
  };
  const texts = declared.map((cases, i) => {
    const { name } = [T, U][i]!;
    const variants = cases.map((fields) => ({ name: writer.name('C'), fields }));
    writer.variants.set(name, variants);
    const spelt = variants.map(
      (each) =>
        each.name +
        (each.fields.length > 0 ? ` of ${each.fields.map(generalised).map(printType).join(' * ')}` : ''),
    );
    return `${printType(generalised(named(name)))} = ${spelt.join(' | ')}`;
  });
  return { kind, text: `type ${texts.join(' and ')}` };
}

/** One function for each declared type, and one for each list or option of them that a variant holds. */
export const overData: Scheme = (writer, outer) => {
  const { random } = writer;
  const recursion = new Recursion(writer, outer, random.chance(0.3) ? T : undefined);
  const fields = [...writer.variants.values()].flat().flatMap((variant) => variant.fields);
  const types = [T, ...fields.filter((field) => mentions(field, 't') || mentions(field, 'u'))];
  const members = types
    .filter((type, i) => types.findIndex((other) => same(other, type)) === i)
    .map((type, i) => ({ type, name: i === 0 ? recursion.name : writer.name('f') }));
  if (members.length > 1) writer.kinds.add('mutual recursion');
  const arm = (scope: Scope, bound: Scope): string => {
    const descents = bound.flatMap(({ text, type }): Descent[] => {
      const callee = members.find((member) => same(member.type, type));
      return callee ? [[callee.name, recursion.smaller(text, type, scope)]] : [];
    });
    const chosen = random.oneOf(
      [8, () => descents.slice(-3)],
      [2, () => random.shuffled(descents).slice(0, 1)],
      [0.4, () => [...descents.slice(0, 1), ...descents.slice(-2)]],
    );
    return `${recursion.step(scope, chosen)}\n `;
  };
  return together(
    members.map(({ type, name }) => {
      const subject = writer.variable(type);
      return recursion.define([subject], (scope) => matchOn(writer, subject, scope, arm), name);
    }),
  );
};
