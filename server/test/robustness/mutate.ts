import type { Random } from '../property/random.ts';

/** How many times the usual number of trials each fuzzing test makes. */
export const SCALE = Number(process.env.ATMOST_FUZZ ?? 1);
export const SEED = process.env.ATMOST_FUZZ_SEED ?? '';

// prettier-ignore
export const OCAML_SNIPPETS = [
  '', ' ', '\n', '\r\n', '\t', '(', ')', '[', ']', '{', '}', '(*', '*)', '"', "'", "'\"'", '{|', '|}', '{a|', '\\', ';;', ';', '.', ':',
  '#', '\n# 1 ', '%', '*', '|', '->', '=', ' in ', ' let ', '\nlet ', '\n  let ', '\nand ', ' rec ', '\ntype ', ' : type a', ' a.',
  '\nmodule M = ', ' struct ', ' sig ', ' end ', '\nend', ' begin ', '\nopen ', '\ninclude ', ' with ', '\nexception ', ' do ', ' done ',
  '[@', '[@@', '\n[@@@a]', '[%', ' [@static]', ' [@@atmost "1"]', ' + 1', ' :: []', '~a', '?a:', '`A', 'λ', '😀', '\u00A0', '\uFEFF', '“',
];

// prettier-ignore
export const FL_SNIPPETS = [
  '', ' ', '\n', '\r\n', '(', ')', '[', ']', '<', '>', '<|', '|>', ',', ';', ':', '~', '∘', ' → ', '"', "'", '\\', '(*', '*)', '/*', '*/',
  '--', '\ndef ', ' ≡ ', ' 0 ', '-1', '1.5', '1e999', ' id ', ' tl ', ' apply ', ' ∘ [id, id]', ' err ', '😀', '\u200B', '“', "'\\u{110000}",
];

/** One slip of the hand: typing, deleting, pasting, or using another word. */
export function mutated(text: string, snippets: readonly string[], random: Random): string {
  const anywhere = (): number => random.between(0, text.length);
  const words = [...text.matchAll(/[\w']+/g)];
  const word = random.pick(words) as RegExpExecArray | undefined;
  const at = word && random.chance(0.6) ? word.index + random.between(0, 1) * word[0].length : anywhere();
  const put = (start: number, length: number, by: string) =>
    text.slice(0, start) + by + text.slice(start + length);
  return random.oneOf(
    [4, () => put(at, 0, random.pick(snippets))],
    [2, () => put(at, random.between(1, random.pick([2, 10, 80])), '')],
    [1, () => put(at, 0, text.slice(anywhere()).slice(0, random.between(1, 60)))],
    [word ? 3 : 0, () => put(word!.index, word![0].length, random.pick(words)[0])],
  );
}
