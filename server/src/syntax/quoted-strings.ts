// `{a|…|a}` ends only at its own tag, which a PEG cannot say. So the ends of other tags are hidden from the grammar.
import type { Dialect } from './surface.ts';
import { tokenize } from './tokens.ts';

/** Unicode sets it aside for such uses. */
const HIDDEN_BAR = '\uFFFF';

/** Offsets stay as they are. */
export function hideInnerEnds(text: string, dialect: Dialect): string {
  if (!/\|[a-z_]+\}/.test(text)) return text;
  let [hidden, copied] = ['', 0];
  for (const { kind, text: quoted, start } of tokenize(text, dialect)) {
    if (kind !== 'string' || !quoted.startsWith('{')) continue;
    const inside = start + quoted.indexOf('|') + 1;
    const end = start + quoted.lastIndexOf('|');
    hidden += text.slice(copied, inside) + text.slice(inside, end).replace(/\|(?=[a-z_]+\})/g, HIDDEN_BAR);
    copied = end;
  }
  return hidden + text.slice(copied);
}

export function restoreInnerEnds(text: string): string {
  return text.replaceAll(HIDDEN_BAR, '|');
}
