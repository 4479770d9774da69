// The `val` that a file's .mli has for one of its definitions.
import type * as Surface from '../syntax/surface.ts';
import type { Place } from './definitions.ts';

export interface Declared {
  /** Its names are to be read at the definition, where they stand for the types of the implementation. */
  readonly parsed: Surface.ParsedItem;
  /** Of its type. */
  readonly text: string;
}

/** Only for the definition that is exported, and not from a signature of another file, which has other names in sight. */
export function declaredAt({ exported, environment }: Place, name: string): Declared | undefined {
  const { signature, home } = exported?.() ?? {};
  if (!signature || !environment.isLast?.(`values ${name}`)) return undefined;
  const { item, unseen, isInDoubt } = signature.member('values', name) ?? {};
  if (!item || unseen || isInDoubt || item.place.home !== home) return undefined;
  const parsed = item.source.parse();
  if (parsed.kind !== 'parsed' || parsed.item.kind !== 'external') return undefined;
  const { type } = parsed.item;
  return { parsed, text: parsed.text.slice(type.span.start, type.span.end) };
}
