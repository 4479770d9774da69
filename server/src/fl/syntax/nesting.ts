// How deeply FL nests, told from its tokens.
import type { DepthGauge } from '../../syntax/limits.ts';
import { words } from '../../syntax/tokens.ts';

const OPENERS = words('( [ < ⟨ ≺ <|');
const CLOSERS = words(') ] > ⟩ ≻ |>');
const ARROWS = words('→ -> =>');
/** After one of these, a `<` was the comparison. */
const FOLLOWERS = words('∘ ○ ◦ ° · . @ o : , ; ) ] → -> =>');

/** For one definition. The last branch of a conditional is no level, as such chains are written flat. */
export function depthGauge(): DepthGauge<string> {
  const open: string[] = [];
  let previous = '';
  return (token) => {
    if (previous === '<' && FOLLOWERS.has(token)) open.pop();
    if (OPENERS.has(token) || ARROWS.has(token) || token === '~') open.push(token);
    else {
      const inner = open.at(-1) ?? '';
      const closes = token === '>' ? inner === '<' || inner === '⟨' : CLOSERS.has(token);
      if (closes || (token === ';' && ARROWS.has(inner))) open.pop();
      while (open.at(-1) === '~') open.pop();
    }
    previous = token;
    return open.length;
  };
}
