import { ARRAY, INT, LIST, STRING } from '../../core/data-types.ts';
import type { Type } from '../../core/data-types.ts';
import { typePrinter } from '../../types/print.ts';
import { ELEMENTS, familyOf } from '../sizes/family.ts';
import { SEQUENCE, TUPLE } from '../sizes/head.ts';
import { counterKey, fieldPrefix, slotKey } from '../sizes/quantity.ts';
import { argumentsOf, resultOf } from '../sizes/shape.ts';

/** The text of a value's size, by the key of the quantity, if it is worth showing. */
export type SizeText = (key: string) => string | undefined;

export interface SizedParameter {
  readonly type: Type;
  readonly sizes: SizeText;
  /** For a function: the cost of each argument that it takes. */
  readonly latentCosts: readonly string[];
}

/** As in `('a -[f]-> 'b) -> 'a list⟨|xs|⟩ -[(2 + f)·|xs|]-> 'b list⟨|xs|⟩`. */
export function printSizedType(
  parameters: readonly SizedParameter[],
  cost: string,
  result: Type,
  resultSizes: SizeText,
): string {
  const printPlain = typePrinter();
  const print = (
    type: Type,
    sizes: SizeText,
    isTight: boolean,
    latentCosts: readonly string[] = [],
  ): string => {
    const bracketed = (text: string): string => (isTight ? `(${text})` : text);
    if (type.kind === 'tuple') {
      return bracketed(
        type.parts
          .map((part, i) => print(part, (key) => sizes(fieldPrefix(TUPLE, i) + key), true))
          .join(' * '),
      );
    }
    if (type.kind === 'arrow') {
      if (latentCosts.length !== argumentsOf(type).length) return `(${printPlain(type)})`;
      const stages = argumentsOf(type).map(
        (from, i) => `${print(from, () => undefined, false)} -[${latentCosts[i]}]-> `,
      );
      return `(${stages.join('')}${printPlain(resultOf(type))})`;
    }
    if (type.kind === 'variable') return printPlain(type);
    const isSequence = type.data === ARRAY || type.data === STRING;
    const keys =
      type.data === INT
        ? ['']
        : isSequence
          ? [fieldPrefix(SEQUENCE, 0)]
          : (familyOf(type.data)?.counters.map(counterKey) ?? []);
    const texts = keys.flatMap((key) => sizes(key) ?? []);
    const ofElements: SizeText = (key) =>
      sizes(slotKey(ELEMENTS, key, 'most')) ?? sizes(slotKey(ELEMENTS, key));
    const name =
      type.data === LIST ? `${print(type.arguments[0]!, ofElements, true)} list` : printPlain(type);
    return texts.length > 0 && texts.length === keys.length ? `${name}⟨${texts.join(', ')}⟩` : name;
  };
  const arrows = parameters.map(
    ({ type, sizes, latentCosts }, i) =>
      `${print(type, sizes, false, latentCosts)} ${i < parameters.length - 1 ? '->' : `-[${cost}]->`} `,
  );
  return arrows.join('') + print(result, resultSizes, false);
}
