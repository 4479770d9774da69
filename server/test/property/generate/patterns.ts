import { same, type Type, type Variant } from './types.ts';
import { literal, type Term, type Writer } from './writer.ts';

export interface Pattern {
  readonly text: string;
  readonly bound: readonly Term[];
}

/** A name, or a pair of names: it cannot fail. */
export function binding(writer: Writer, type: Type): Pattern {
  if (type.name === '*' && writer.random.chance(0.8))
    return combined(
      type.parts.map((part) => binding(writer, part)),
      (texts) => `(${texts.join(', ')})`,
    );
  const variable = writer.variable(type);
  return { text: variable.text, bound: [variable] };
}

/** Patterns that together match every value of the type, one for each way to build it. */
export function covering(writer: Writer, type: Type): Pattern[] {
  const variants = variantsOf(writer, type);
  if (!variants) return [binding(writer, type)];
  return variants.map((variant) => constructed(variant, (field) => binding(writer, field)));
}

/** A pattern that only some values match, where the type has one. */
export function selective(writer: Writer, type: Type, depth: number): Pattern {
  const { random } = writer;
  const inner = (part: Type): Pattern =>
    depth > 0 && random.chance(same(part, type) ? 0.7 : 0.3)
      ? writer.note('nested pattern', selective(writer, part, depth - 1))
      : binding(writer, part);
  if (type.name === '*') return combined(type.parts.map(inner), (texts) => `(${texts.join(', ')})`);
  if (type.name === 'int') {
    const constant = (): string => literal(random.between(-1, 3));
    const text = random.chance(0.3)
      ? writer.note('or-pattern', `(${constant()} | ${constant()})`)
      : constant();
    return writer.note('constant pattern', { text, bound: [] });
  }
  const variants = variantsOf(writer, type);
  if (!variants) return binding(writer, type);
  const pattern = constructed(random.pickLate(variants), inner);
  if (!random.chance(0.2)) return pattern;
  const whole = writer.variable(type);
  return writer.note('as-pattern', {
    text: `(${pattern.text} as ${whole.text})`,
    bound: [whole, ...pattern.bound],
  });
}

export function variantsOf(writer: Writer, type: Type): readonly Variant[] | undefined {
  const variant = (name: string, ...fields: Type[]): Variant => ({ name, fields });
  if (type.name === 'list') return [variant('[]'), variant('::', type.parts[0]!, type)];
  if (type.name === 'option') return [variant('None'), variant('Some', type.parts[0]!)];
  return type.name === 'bool' ? [variant('false'), variant('true')] : writer.variants.get(type.name);
}

/** Spelt the same as a pattern and as an expression. */
export function applied(constructor: string, fields: readonly string[]): string {
  if (constructor === '::') return `(${fields.join(' :: ')})`;
  if (fields.length === 0) return constructor;
  return `(${constructor} ${fields.length > 1 ? `(${fields.join(', ')})` : fields[0]})`;
}

function constructed({ name, fields }: Variant, patternOf: (field: Type) => Pattern): Pattern {
  return combined(fields.map(patternOf), (texts) => applied(name, texts));
}

function combined(parts: readonly Pattern[], spell: (texts: string[]) => string): Pattern {
  return { text: spell(parts.map(({ text }) => text)), bound: parts.flatMap(({ bound }) => bound) };
}
