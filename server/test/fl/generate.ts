// Random FL programs, arguments and types, as text.
import { PRIMITIVE_NAMES } from '../../src/fl/primitives.ts';
import type { Random } from '../property/random.ts';

const ATOMS = ['0', '1', '2', '-1', '7', '1.5', '0.0', "'a'", "'b'", 'true', 'false', '<>'];
const COMMON = ['id', 's1', 's2', 'tl', 'al', '+', 'reverse', 'cat', 'apply', 'len', 'K'];
const TESTS = [
  'isnull',
  'isint',
  'isseq',
  'ispair',
  'isatom',
  'isfunc',
  'isnum',
  'iszero',
  'ispos',
  'seqof:isint',
];

export const NAMES = ['f', 'g', 'h'];

export function programFrom(random: Random): string {
  return NAMES.map((name, index) => {
    const part = (): string => functionFrom(random, 2, random.chance(0.15) ? NAMES : NAMES.slice(0, index));
    const body = random.oneOf(
      [4, () => functionFrom(random, 3, NAMES.slice(0, index + 1))],
      [
        2,
        () =>
          `isnull → ${part()}; ${random.pick(['al', '+', 'id', 'cat', part()])} ∘ [${part()} ∘ s1, ${name} ∘ tl]`,
      ],
      [1, () => `isnull ∘ s1 → ${part()}; ${name} ∘ [tl ∘ s1, ${part()}]`],
      [1, () => `ispair → ${part()} ∘ [${name} ∘ s2, ${name} ∘ s1]; ${part()}`],
      [1, () => `isseq → ${part()} ∘ α:${name}; ${part()}`],
      [1, () => `isnull → ~${part()}; comp ∘ [~${part()}, ${name} ∘ tl]`],
      [
        1,
        () =>
          `apply ∘ [${random.pick(['comp', 'cons'])} ∘ α:(${testFrom(random, 1)} → ~${part()}; ~${part()}), id]`,
      ],
    );
    return `def ${name} ≡ ${body}`;
  }).join('\n');
}

export function valueFrom(random: Random, depth = 3): string {
  const inner = (): string => valueFrom(random, depth - 1);
  return random.oneOf(
    [depth === 3 ? 1 : 4, () => random.pick(ATOMS)],
    [0.5, () => `(${random.pick([...COMMON, '~3'])})`],
    [depth > 0, () => `<${random.several(0, 4, () => random.between(-1, 3)).join(', ')}>`],
    [depth > 0 && 2, () => `<${inner()}, ${inner()}>`],
    [depth > 0, () => `<${random.several(0, 3, inner).join(', ')}>`],
    [depth > 0 && 0.3, () => `≺${random.between(0, 2)}, ${inner()}≻`],
  );
}

export function typeFrom(random: Random, depth = 3, variables: readonly string[] = []): string {
  const open = (): string => typeFrom(random, depth - 1, variables);
  const closed = (): string => typeFrom(random, depth - 1);
  const names = [
    'Any',
    'Int',
    'Real',
    'Char',
    'True',
    'False',
    'Null',
    'Seq',
    'Func',
    'Pos',
    '0',
    '-2',
    '1.5',
    "'\\''",
    '"a\\"b"',
  ];
  if (depth === 0) return random.pick(variables.length > 0 && random.chance(0.5) ? variables : names);
  return random.oneOf(
    [1, () => typeFrom(random, 0, variables)],
    [3, () => `(${open()} | ${open()})`],
    [1, () => `(${closed()} & ${closed()})`],
    [1.5, () => `!${closed()}`],
    [2, () => `<${random.several(1, 2, open).join(', ')}>`],
    [1.5, () => `SeqOf(${open()})`],
    [0.5, () => `(${open()} :: Seq)`],
    [0.5, () => `Tag(1, ${open()})`],
    [0.7, () => `Err(${closed()})`],
    [1.5, () => `(fix v${depth}. Int | ${typeFrom(random, depth - 1, [...variables, `v${depth}`])})`],
  );
}

function functionFrom(random: Random, depth: number, names: readonly string[]): string {
  const inner = (): string => functionFrom(random, depth - 1, names);
  const text = random.oneOf(
    [2, () => random.pick(COMMON)],
    [2, () => random.pick(PRIMITIVE_NAMES)],
    [names.length > 0, () => random.pick(names)],
    [1, () => `~${valueFrom(random, 1)}`],
    [depth > 0 && 3, () => `${inner()} ∘ ${inner()}`],
    [depth > 0 && 3, () => `${random.pick(PRIMITIVE_NAMES)} ∘ [${inner()}, ${inner()}]`],
    [depth > 0, () => `[${random.several(0, 3, inner).join(', ')}]`],
    [depth > 0 && 3, () => `${random.chance(0.8) ? testFrom(random, 2) : inner()} → ${inner()}; ${inner()}`],
    [depth > 0 && 2, () => `${random.pick(['α', 'insert', 'seqof', 'K'])}:${inner()}`],
    [depth > 0, () => `catch:<${inner()}, ${inner()}>`],
    [depth > 0, () => `apply ∘ [~${inner()}, ${inner()}]`],
    [depth > 0 && 0.5, () => `${inner()}:${valueFrom(random, 1)}`],
  );
  return `(${text})`;
}

function testFrom(random: Random, depth: number): string {
  const inner = (): string => testFrom(random, depth - 1);
  return random.oneOf(
    [3, () => random.pick(TESTS)],
    [1, () => `eq ∘ [${random.pick(['id', 's1'])}, ${random.pick(['s2', `~${valueFrom(random, 1)}`])}]`],
    [depth > 0, () => `${inner()} ∘ ${random.pick(['s1', 's2', 'tl'])}`],
    [depth > 0, () => `not ∘ ${inner()}`],
    [depth > 0, () => `${random.pick(['and', 'or'])} ∘ [${inner()}, ${inner()}]`],
  );
}
