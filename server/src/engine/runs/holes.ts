import type { Dialect } from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';

/** A call such as `power 3 _` as a function of `()` and of one parameter for each `_` outside a pattern. */
export function withHoles(call: string, dialect: Dialect): string {
  const parameters = ["_'0"];
  let [body, copied, isPattern] = ['', 0, false];
  for (const { text, start, end } of tokenize(call, dialect)) {
    if (/^(fun|function|with|let|\||λ|\\)$/.test(text)) isPattern = true;
    else if (/^(->|=|\.|when)$/.test(text)) isPattern = false;
    if (text !== '_' || isPattern) continue;
    const [before, name] = [call.slice(copied, start), `_'${parameters.length}`];
    parameters.push((/[~?][a-z_][\w']*:\s*$/.exec(before)?.[0] ?? '') + name);
    body += before + name;
    copied = end;
  }
  return `fun ${parameters.join(' ')} -> (${body}${call.slice(copied)}\n)`;
}
