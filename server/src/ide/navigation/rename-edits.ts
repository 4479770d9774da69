import { closerOf, isCloser, type Token } from '../../syntax/tokens.ts';
import type { Span } from '../../text/span.ts';
import type { Occurrence } from './names.ts';

export interface Replacement {
  readonly span: Span;
  readonly text: string;
}

/** In order. Where one word is two names, as in `{ x }`, `~x` and `let* x in`, the other is written out. */
export function replacementsFor(
  renamed: readonly Occurrence[],
  all: readonly Occurrence[],
  tokens: readonly Token[],
  newName: string,
): Replacement[] {
  const indexOf = new Map(tokens.map(({ start }, index) => [start, index]));
  const firstAt = new Map<number, Occurrence>();
  const punned = new Set<number>();
  for (const each of all) {
    if (firstAt.has(each.span.start)) punned.add(each.span.start);
    else firstAt.set(each.span.start, each);
  }
  const inserted = (at: number, text: string): Replacement => ({ span: { start: at, end: at }, text });
  return renamed
    .flatMap((occurrence): Replacement[] => {
      const { span, name } = occurrence;
      const index = indexOf.get(span.start);
      const plain = { span, text: newName };
      if (index === undefined) return [plain];
      if (punned.has(span.start)) {
        const end = tokens[index + 1]?.text === ':' ? endOfField(tokens, index) : span.end;
        if (firstAt.get(span.start) !== occurrence) return [inserted(end, ` = ${newName}`)];
        return end === span.end
          ? [{ span, text: `${newName} = ${name}` }]
          : [plain, inserted(end, ` = ${name}`)];
      }
      const sign = labelSignBefore(tokens, index);
      if (!sign) return [plain];
      return sign.end === span.start
        ? [{ span, text: `${name}:${newName}` }]
        : [inserted(sign.end, `${name}:`), plain];
    })
    .sort((one, other) => one.span.start - other.span.start);
}

export function replaced(text: string, replacements: readonly Replacement[]): string {
  const pieces = replacements.map(
    (each, index) => text.slice(replacements[index - 1]?.span.end ?? 0, each.span.start) + each.text,
  );
  return pieces.join('') + text.slice(replacements.at(-1)?.span.end ?? 0);
}

function labelSignBefore(tokens: readonly Token[], index: number): Token | undefined {
  let at = index - 1;
  while (tokens[at]?.text === '(') at--;
  return ['~', '?'].includes(tokens[at]?.text ?? '') ? tokens[at] : undefined;
}

/** Of `x : t` in `{ x : t; … }`. */
function endOfField(tokens: readonly Token[], index: number): number {
  let [at, depth] = [index, 0];
  for (let next; (next = tokens[at + 1]) && (depth > 0 || ![';', '}'].includes(next.text)); at++)
    depth += closerOf(next) ? 1 : isCloser(next) ? -1 : 0;
  return tokens[at]!.end;
}
