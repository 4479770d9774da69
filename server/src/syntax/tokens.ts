import type { Span } from '../text/span.ts';
import type { Dialect } from './surface.ts';

/** A token of any OCaml, for the work that must go on where the grammar gives up. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/** `unclosed` is a string or comment without an end; `stray` is a character that no token has. */
export type TokenKind =
  'name' | 'capitalised' | 'keyword' | 'symbol' | 'number' | 'char' | 'string' | 'unclosed' | 'stray';

/** All but the blanks, comments and line directives. What is left unclosed stops at the next item in column 0. */
export function tokenize(text: string, dialect: Dialect): Token[] {
  return feedTokens(text, dialect, (): Token[] => []);
}

export interface TokenSink {
  push(token: Token): unknown;
}

/** The same without keeping the tokens, which for a whole file takes longer than finding them. */
export function feedTokens<Sink extends TokenSink>(
  text: string,
  dialect: Dialect,
  makeSink: () => Sink,
): Sink {
  const sink = makeSink();
  if (new Lexer(text, dialect, sink, false).run() === 'closed') return sink;
  // A string that lacks its end runs to the next quote, and the fault shows only at the last quote of all.
  const recovering = makeSink();
  new Lexer(text, dialect, recovering, true).run();
  return recovering;
}

/** From an offset between tokens, until the sink has enough. False if it meets something that is not closed. */
export function feedClosedTokens(
  text: string,
  dialect: Dialect,
  sink: TokenSink,
  from: number,
  hasEnough: () => boolean,
): boolean {
  return new Lexer(text, dialect, sink, false).run(from, hasEnough) === 'closed';
}

/** One spelling for each name: without the `\#` of a raw one, and with its accents composed. */
export function canonical(name: string): string {
  return /\\|\p{M}/u.test(name) ? name.replaceAll('\\#', '').normalize() : name;
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

const KEYWORDS = words(`
  _ and as asr assert begin class constraint do done downto else end exception external false for fun
  function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module
  mutable new nonrec object of open or private rec sig struct then to true try type val virtual when while with`);

const NUMBER =
  /0[xX][\da-fA-F_]+(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d+)?\w*|\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?\d+)?\w*/y;
const CHAR = /'(?:\\[^][\da-fA-F]*|[^\\'])'/y;
const SYMBOL =
  /\[(?:\||@{1,3}|%{1,2})?|\|\]|;;?|:[:=>]?|[!?~#][!$%&*+\-./:<=>?@^|~#]*|[$%&*+\-./<=>@^|][!$%&*+\-./:<=>?@^|~]*|[\]{}`']/y;
const BEFORE_ATTRIBUTE_NAME =
  /(\[(@{1,3}|%%?)|(;|\b(let|match|if|try|fun|function|for|while|begin|module))%)(\w+\.)*$/;
const LINE_DIRECTIVE = /#[ \t]*\d.*/y;
/** The letters of Latin-9, which OCaml takes from 5.3 on. */
const ACCENTED = /[À-ÖØ-öø-ÿŠšŽžŒœŸẞ]/;
const COMBINING_ACCENT = /[\u0300-\u030C\u0327]/;
const BINDING_OPERATOR = /[$&*+\-/<=>@^|][!$%&*+\-/:=>?@^|]*/y;
const QUOTED_STRING_START = /\{(?:%%?[\w.]+\s*)?([a-z_]*)\|/y;
const ITEM_IN_COLUMN_0 = /\n(?:let|type|module|open|include|exception|external|class)(?![\w'])/g;

class Lexer {
  private outcome: 'closed' | 'unclosed' = 'closed';
  /** Remembered so that many unclosed comments do not each scan the whole text. */
  private readonly unclosedComments = new Set<number>();
  /** For the same reason: from where on the end of a quoted string is known to be missing. */
  private readonly missingFrom = new Map<string, number>();
  private itemAhead = -1;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly sink: TokenSink,
    private readonly stringsStopAtItems: boolean,
  ) {}

  run(from = 0, hasEnough?: () => boolean): 'closed' | 'unclosed' {
    const { text } = this;
    let at = from === 0 && text.startsWith('\uFEFF') ? 1 : from;
    while (at < text.length) {
      if (isBlank(text.charCodeAt(at))) at++;
      else {
        at = this.read(at);
        if (hasEnough && (this.outcome === 'unclosed' || hasEnough())) break;
      }
    }
    return this.outcome;
  }

  /** Reads one token or comment, and says where it ends. */
  private read(start: number): number {
    const { text } = this;
    const code = text.charCodeAt(start);
    if (isLetter(code)) return this.readWord(start);
    if (isDigit(code)) return this.add('number', start, this.endOf(NUMBER, start) ?? start + 1);
    const first = text.charAt(start);
    if (first === '(' && text[start + 1] === '*') return this.endOfComment(start) ?? this.addUnclosed(start);
    if (first === '(' || first === ')' || first === ',') return this.add('symbol', start, start + 1);
    if (this.startsString(start)) return this.readString(start);
    if (first === '\\' && text[start + 1] === '#' && isLetter(text.charCodeAt(start + 2)))
      return this.add('name', start, this.endOfWord(start + 2));
    const endOfDirective = first === '#' ? this.endOf(LINE_DIRECTIVE, start) : undefined;
    if (endOfDirective) return endOfDirective;
    const endOfChar = first === "'" ? this.endOf(CHAR, start) : undefined;
    if (endOfChar) return this.add('char', start, endOfChar);
    const endOfSymbol = this.endOf(SYMBOL, start);
    if (endOfSymbol) return this.add('symbol', start, endOfSymbol);
    if (this.dialect === 'atm' && (first === 'λ' || first === '\\'))
      return this.add('symbol', start, start + 1);
    return this.add('stray', start, start + String.fromCodePoint(text.codePointAt(start) ?? code).length);
  }

  private readWord(start: number): number {
    const end = this.endOfWord(start);
    const text = this.text.slice(start, end);
    const endOfOperator = text === 'let' || text === 'and' ? this.endOf(BINDING_OPERATOR, end) : undefined;
    if (endOfOperator) return this.add('symbol', start, endOfOperator);
    const isKeyword = KEYWORDS.has(text) && !this.followsAttributeSign(start);
    const kind = isKeyword ? 'keyword' : isCapital(text.charCodeAt(0)) ? 'capitalised' : 'name';
    this.sink.push({ kind, text, start, end });
    return end;
  }

  /** The name of an attribute or an extension may be any word, as in `[@@@end]` or `let%do`. */
  private followsAttributeSign(start: number): boolean {
    const last = this.text[start - 1];
    if (last !== '@' && last !== '%' && last !== '.') return false;
    return BEFORE_ATTRIBUTE_NAME.test(this.text.slice(Math.max(0, start - 60), start));
  }

  private readString(start: number): number {
    const end = this.endOfString(start);
    if (end === undefined || (this.stringsStopAtItems && this.nextItem(start) < end - 1)) {
      return this.addUnclosed(start);
    }
    return this.add('string', start, end);
  }

  private startsString(at: number): boolean {
    const first = this.text[at];
    return first === '"' || (first === '{' && this.endOf(QUOTED_STRING_START, at) !== undefined);
  }

  private endOfString(start: number): number | undefined {
    const { text } = this;
    if (text[start] === '{') {
      QUOTED_STRING_START.lastIndex = start;
      const closing = `|${QUOTED_STRING_START.exec(text)?.[1] ?? ''}}`;
      if (start >= (this.missingFrom.get(closing) ?? Infinity)) return undefined;
      const found = text.indexOf(closing, QUOTED_STRING_START.lastIndex);
      if (found < 0) this.missingFrom.set(closing, start);
      return found < 0 ? undefined : found + closing.length;
    }
    for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
      if (text[at] === '"') return at + 1;
    }
    return undefined;
  }

  private endOfComment(start: number): number | undefined {
    if (this.unclosedComments.has(start)) return undefined;
    const { text } = this;
    const open: number[] = [];
    let at = start;
    while (at < text.length) {
      if (isLetter(text.charCodeAt(at))) at = this.endOfWord(at);
      else if (text[at] === '(' && text[at + 1] === '*') {
        open.push(at);
        at += 2;
      } else if (text[at] === '*' && text[at + 1] === ')') {
        open.pop();
        at += 2;
        if (open.length === 0) return at;
      } else if (this.startsString(at)) at = this.endOfString(at) ?? text.length;
      else at = (text[at] === "'" ? this.endOf(CHAR, at) : undefined) ?? at + 1;
    }
    for (const opening of open) this.unclosedComments.add(opening);
    return undefined;
  }

  private endOfWord(start: number): number {
    let end = start + 1;
    while (isNameCharacter(this.text.charCodeAt(end))) end++;
    return end;
  }

  private endOf(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  /** The end of the line before the next item in column 0. */
  private nextItem(after: number): number {
    if (after <= this.itemAhead) return this.itemAhead;
    ITEM_IN_COLUMN_0.lastIndex = after;
    return (this.itemAhead = ITEM_IN_COLUMN_0.exec(this.text)?.index ?? this.text.length);
  }

  private addUnclosed(start: number): number {
    this.outcome = 'unclosed';
    return this.add('unclosed', start, start + this.text.slice(start, this.nextItem(start)).trimEnd().length);
  }

  private add(kind: TokenKind, start: number, end: number): number {
    this.sink.push({ kind, text: this.text.slice(start, end), start, end });
    return end;
  }
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c;
}

function isCapital(code: number): boolean {
  return code < 0x80 ? code >= 0x41 && code <= 0x5a : /\p{Lu}/u.test(String.fromCharCode(code));
}

/** With the underscore, which starts names as a small letter does. */
function isLetter(code: number): boolean {
  if (code >= 0x80) return ACCENTED.test(String.fromCharCode(code));
  return (code >= 0x61 && code <= 0x7a) || code === 0x5f || isCapital(code);
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isNameCharacter(code: number): boolean {
  return (
    isLetter(code) ||
    isDigit(code) ||
    code === 0x27 ||
    (code >= 0x80 && COMBINING_ACCENT.test(String.fromCharCode(code)))
  );
}

/** The token that ends what this one begins. Only expressions that start with `let` have an `in`. */
export function closerOf(token: Token): string | undefined {
  if (token.kind === 'name') return undefined;
  const isBindingOperator = token.kind === 'symbol' && token.text.length > 3 && token.text.startsWith('let');
  return isBindingOperator ? 'in' : CLOSERS.get(token.text);
}

export function isCloser(token: Token): boolean {
  return token.kind !== 'name' && CLOSING.has(token.text);
}

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['{', '}'],
  ['[|', '|]'],
  ['do', 'done'],
  ['let', 'in'],
  ...['[', '[@', '[@@', '[@@@', '[%', '[%%'].map((opener) => [opener, ']'] as const),
  ...['begin', 'struct', 'sig', 'object'].map((opener) => [opener, 'end'] as const),
]);

const CLOSING: ReadonlySet<string> = new Set(CLOSERS.values());
