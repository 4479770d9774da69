import type { Dialect } from '../syntax/surface.ts';
import { tokenize } from '../syntax/tokens.ts';

/** A call such as `power 3 _` as a function of `()` and of one parameter for each `_` outside a pattern. */
export function withHoles(call: string, dialect: Dialect): string {
  const names: string[] = [];
  let [body, copied, isPattern] = ['', 0, false];
  for (const { text, start, end } of tokenize(call, dialect)) {
    if (/^(fun|function|with|let|\||λ|\\)$/.test(text)) isPattern = true;
    else if (/^(->|=|\.|when)$/.test(text)) isPattern = false;
    if (text !== '_' || isPattern) continue;
    names.push(`_'${names.length + 1}`);
    body += call.slice(copied, start) + names.at(-1);
    copied = end;
  }
  return `fun _'0 ${names.join(' ')} -> (${body}${call.slice(copied)}\n)`;
}
