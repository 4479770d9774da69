import type { Span } from './span.ts';

/** The replacement of `start`…`end` by `length` new characters. */
export interface Edit extends Span {
  readonly length: number;
}

/** Comparing whole strings is many times faster than comparing their characters. */
const STRIDES = [4096, 64, 1];

/** The shortest single replacement that makes `after` of `before`. */
export function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  const agree = (inBefore: number, inAfter: number, length: number): boolean =>
    before.slice(inBefore, inBefore + length) === after.slice(inAfter, inAfter + length);
  let [prefix, suffix] = [0, 0];
  for (const stride of STRIDES)
    while (prefix + stride <= shorter && agree(prefix, prefix, stride)) prefix += stride;
  for (const stride of STRIDES) {
    while (
      prefix + suffix + stride <= shorter &&
      agree(before.length - suffix - stride, after.length - suffix - stride, stride)
    )
      suffix += stride;
  }
  return { start: prefix, end: before.length - suffix, length: after.length - suffix - prefix };
}

/** How far the text after it has moved. */
export function growthOf({ start, end, length }: Edit): number {
  return length - (end - start);
}

/** The first index that passes a test, which all later ones pass too. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
