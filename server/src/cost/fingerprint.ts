import type { Binder, Group } from '../core/language.ts';
import { identity } from './sizes/head.ts';

/**
 * Equal for groups that callers cannot tell apart. Callers may run a group's code on their own sizes, so
 * all of it counts but its layout, its comments, its annotations and its texts.
 */
export function fingerprintOf(group: Group, used: readonly (string | undefined)[]): string {
  const numbers = new Map<Binder, number>();
  const numbered = (binder: Binder): string => {
    if (!numbers.has(binder)) numbers.set(binder, numbers.size);
    return `${binder.name} ${numbers.get(binder)}`;
  };
  const text = JSON.stringify([group, used], (key, value: unknown) => {
    if (['span', 'keyword', 'type', 'signatures'].includes(key)) return undefined;
    if (key === 'binder') return numbered(value as Binder);
    if (key === 'parameters') return (value as Binder[]).map(numbered);
    if (key === 'constructor') return identity(value as object);
    if (key === 'value' && typeof value !== 'object' && typeof value !== 'bigint') return undefined;
    return typeof value === 'bigint' ? String(value) : value;
  });
  return hash(text);
}

/** Three independent 32-bit multiplicative hashes. */
function hash(text: string): string {
  return [0x01000193, 0x5bd1e995, 0x27d4eb2f]
    .map((multiplier) => {
      let state = multiplier;
      for (let i = 0; i < text.length; i++) {
        state = Math.imul(state ^ text.charCodeAt(i), multiplier);
        state ^= state >>> 15;
      }
      return (state >>> 0).toString(36);
    })
    .join('-');
}
