// The rewrite that names an expression in front of the code that repeats it.
import { inliningTest } from '../../core/inlining.ts';
import type { Expr, ExprOf } from '../../core/language.ts';
import { casesOf, children, freeBinders } from '../../core/traverse.ts';
import { matchesAll } from '../../core/views.ts';
import type { Problem } from '../../text/problem.ts';
import type { Span } from '../../text/span.ts';
import type { Owner } from '../../cost/paths/code.ts';
import { layoutOf, outwardsFrom } from '../../cost/layout.ts';

type Fix = NonNullable<Problem['fix']>;

const FORCE = 'Lazy.force';

/** After any of these, a name may mean something else than before. */
const CHANGES_SCOPE = /\b(open|module|exception|type)\b|\b[A-Z][\w']*\s*\.\s*[([{]/;

/**
 * The expression must be pure, and sure to return. A plain `let` computes it even where the old code did not, so it
 * is delayed with `lazy` unless it `isCheap` and nothing but the repetition stands before it.
 */
export function hoistingFix(
  expr: Expr,
  repeated: ExprOf<'fun'>,
  isCheap: boolean,
  owner: Owner,
  text: string,
): Problem['fix'] {
  const source = sourceOf(expr, text);
  const place = source && placeBefore(repeated, owner, text);
  if (!place || !freeBinders(expr).every((binder) => freeBinders(place).includes(binder))) return undefined;
  const { start } = place.span;
  if (freeBinders(expr).some(({ span }) => span.end > start)) return undefined;
  if (expr.span.start < start || CHANGES_SCOPE.test(text.slice(start, expr.span.start))) return undefined;

  const name = freshName(expr, text);
  const isDelayed = !isCheap || isGuarded(expr, place, owner);
  const separator = /\r?\n[ \t]*$/.exec(text.slice(0, start))?.[0] ?? ' ';
  const gap = (neighbour = ''): string => (/[\w']/.test(neighbour) ? ' ' : '');
  const writing = (use: string, { start: from, end: to }: Span): Fix => ({
    title: `Compute it once, ${isDelayed ? 'when first needed, ' : ''}as ${name}`,
    span: { start, end: to },
    replacement: [
      `let ${name} = ${isDelayed ? 'lazy (' : ''}`,
      expr.span,
      `${isDelayed ? ')' : ''} in${separator}`,
      { start, end: from },
      gap(text[from - 1]) + use + gap(text[to]),
    ],
    ...(isDelayed && { standard: [FORCE] }),
  });
  const bracketed = { start: expr.span.start - 1, end: expr.span.end + 1 };
  const isBracketed = text.endsWith(' (', expr.span.start) && text[expr.span.end] === ')';
  const tidiestFirst = isDelayed
    ? [writing(`${FORCE} ${name}`, expr.span), writing(`(${FORCE} ${name})`, expr.span)]
    : [...(isBracketed ? [writing(name, bracketed)] : []), writing(name, expr.span)];
  const isSame = inliningTest(text);
  return tidiestFirst.find((fix) => isSame(fixedText(text, fix), name));
}

function fixedText(text: string, { span, replacement }: Fix): string {
  const pieces = replacement.map((each) =>
    typeof each === 'string' ? each : text.slice(each.start, each.end),
  );
  return text.slice(0, span.start) + pieces.join('') + text.slice(span.end);
}

/** Whether a test, a handler or an earlier `raise` between `place` and the expression may keep it from running. */
function isGuarded(expr: Expr, place: Expr, owner: Owner): boolean {
  const { parents } = layoutOf(owner);
  const mayRaise = (part: Expr): boolean => part.kind === 'raise' || children(part).some(mayRaise);
  for (let part = expr; part !== place; part = parents.get(part)!) {
    const whole = parents.get(part)!;
    if (whole.kind === 'try' || (whole.kind === 'let' && part === whole.body && mayRaise(whole.value)))
      return true;
    if (whole.kind !== 'match' || part === whole.scrutinee) continue;
    const around = parents.get(whole);
    const isLoopsOwn = around?.kind === 'fun' && around.loop;
    if (
      !isLoopsOwn &&
      !whole.cases.every(({ pattern, guard }, index) => index === 0 && !guard && matchesAll(pattern))
    )
      return true;
  }
  return false;
}

/** Its text, if that is a whole call or operation. Spans leave out the brackets at their ends. */
export function sourceOf({ kind, span }: Expr, text: string): string | undefined {
  const source = text.slice(span.start, span.end);
  if ((kind !== 'apply' && kind !== 'primitive') || /"|'.'|'\\|\(\*|\{\w*\||\b(begin|end)\b/.test(source))
    return undefined;
  let depth = 0;
  for (const character of source) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (depth < 0) return undefined;
  }
  return depth === 0 && source ? source : undefined;
}

/** The nearest body around the function. A `let` in front of a body reaches exactly as far as that does. */
function placeBefore(fun: Expr, owner: Owner, text: string): Expr | undefined {
  const layout = layoutOf(owner);
  for (const expr of outwardsFrom(fun, layout)) {
    const parent = layout.parents.get(expr);
    // What lowering makes up starts where its parent does.
    if (parent && !(isBodyOf(expr, parent) && parent.span.start < expr.span.start)) continue;
    // A function behind a `let` would lose its polymorphism.
    if (owner.types.ofExpr(expr).kind === 'arrow' || /^fun(ction)?\b/.test(text.slice(expr.span.start)))
      continue;
    if (/(\s=|\bin|->)$/.test(text.slice(0, expr.span.start).trimEnd())) return expr;
  }
  return undefined;
}

function isBodyOf(expr: Expr, parent: Expr): boolean {
  return 'body' in parent && parent.kind !== 'try'
    ? parent.body === expr
    : casesOf(parent).some(({ body }) => body === expr);
}

/** `table_length` for `List.length table`. It is nowhere in the item, so it hides nothing and nothing hides it. */
function freshName(expr: Expr, text: string): string {
  const words = (expr.kind === 'apply' ? [expr.arguments.at(-1), expr.callee] : []).map((part) =>
    part?.kind === 'local'
      ? part.binder.name
      : part?.kind === 'global'
        ? part.name.split('.').at(-1)
        : undefined,
  );
  const stem =
    words.length > 0 && words.every((word) => /^[a-z]\w*$/.test(word ?? '')) ? words.join('_') : 'hoisted';
  const taken = new Set(text.match(/\w+/g));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  return name;
}
