// How `[@static]` and `[@dynamic]` are written on a parameter.
import { markOf } from '../core/attributes.ts';
import type { Binder } from '../core/language.ts';
import { undress } from '../core/lowering/patterns.ts';
import { ItemParser } from '../syntax/parser.ts';
import type { Attribute, Dialect, Expression, Parameter, Pattern } from '../syntax/surface.ts';
import { tokenize, type Token } from '../syntax/tokens.ts';
import type { Span } from '../text/span.ts';

export type Mark = Binder['mark'];

export interface Replacement extends Span {
  readonly text: string;
}

/** The parameters at the heads of one item's definitions, as they are written. */
export class WrittenParameters {
  private readonly parameters: readonly Parameter[];
  private readonly tokens: readonly Token[];

  constructor(
    private readonly text: string,
    dialect: Dialect,
  ) {
    const parsed = new ItemParser(dialect).parse(text);
    const bindings = parsed.kind === 'parsed' && parsed.item.kind === 'let' ? parsed.item.bindings : [];
    this.parameters = parametersIn(bindings.map(({ value }) => value));
    this.tokens = tokenize(text, dialect);
  }

  /** That of a `function` is not written, and so cannot be marked. */
  find({ span }: Binder): Parameter | undefined {
    return this.parameters.find((parameter) => isAt(parameter, span));
  }

  /** Gives the parameter this mark in place of any that it has. */
  remark(parameter: Parameter, mark: Mark): Replacement[] {
    const written = marksOn(parameter.pattern);
    if (!mark) return written.map(({ span }) => this.erase(span));
    const text = `[@${mark}]`;
    if (written.length > 0) return written.map(({ span }) => ({ ...span, text }));
    return [...this.spellOutLabel(parameter), this.attach(parameter, text)];
  }

  /** For a name that is bound anywhere: its mark is the first that follows it. */
  eraseStaticAfter(name: Span): Replacement | undefined {
    const { tokens } = this;
    const index = tokens.findIndex(
      ({ text, start }, at) => start >= name.end && text === '[@' && tokens[at + 1]?.text === 'static',
    );
    const [open, close] = [tokens[index], tokens[index + 2]];
    return open && close?.text === ']' ? this.erase({ start: open.start, end: close.end }) : undefined;
  }

  private attach({ pattern, fallback }: Parameter, attribute: string): Replacement {
    const { bare } = undress(pattern);
    const isName =
      bare.kind === 'variable' &&
      this.tokens.some(({ kind, start }) => kind === 'name' && start === bare.span.start);
    // Only before the `=` of a default can a pattern lack brackets of its own.
    const { start, end } = bare.kind === 'variable' || fallback ? bare.span : pattern.span;
    const code = this.text.slice(start, end);
    const isAtom = bare.kind === 'variable' ? isName : !fallback;
    return { start, end, text: `(${isAtom ? code : `( ${code} )`} ${attribute})` };
  }

  /** OCaml allows no attribute in `~x` or `?(x = 1)`, but does in `~x:x` and `?x:(x = 1)`. */
  private spellOutLabel({ label, pattern }: Parameter): Replacement[] {
    const index = this.tokens.findLastIndex(({ text, end }) => text !== '(' && end <= pattern.span.start);
    const [sign, next] = [this.tokens[index], this.tokens[index + 1]];
    if (!label || !sign || !next || !/^[~?]$/.test(sign.text)) return [];
    return [{ start: sign.end, end: next.start, text: `${label.name}:` }];
  }

  /** The brackets around a lone name go with its mark, unless they keep it from touching another word. */
  private erase({ start, end }: Span): Replacement {
    const before = this.text.slice(0, start);
    const name = /(?<![\w'])\(([a-z_][\w']*) *$/.exec(before);
    if (name?.[1] && /^\)(?![\w'])/.test(this.text.slice(end)))
      return { start: name.index, end: end + 1, text: name[1] };
    return { start: before.trimEnd().length, end, text: '' };
  }
}

/** A binder has the place of its name, or else of the whole pattern. */
export function isAt({ pattern }: Parameter, { start, end }: Span): boolean {
  return [pattern, undress(pattern).bare].some(({ span }) => span.start === start && span.end === end);
}

/** Every way that `parametersOf` can take through the core, and a few more. */
function parametersIn(values: readonly Expression[]): Parameter[] {
  const heads = [...values];
  for (const head of heads) {
    if ('body' in head) heads.push(head.body);
    if (head.kind === 'let') for (const { value } of head.bindings) heads.push(value);
    if (head.kind === 'sequence') heads.push(head.result);
  }
  return heads.flatMap((head) => (head.kind === 'fun' ? head.parameters : []));
}

function marksOn(pattern: Pattern): Attribute[] {
  if (pattern.kind !== 'annotated' && pattern.kind !== 'attributed') return [];
  const own = pattern.kind === 'attributed' && markOf(pattern.attribute) ? [pattern.attribute] : [];
  return [...marksOn(pattern.body), ...own];
}
