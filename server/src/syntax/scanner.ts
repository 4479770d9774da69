import type { Span } from '../text/span.ts';
import type { Dialect } from './surface.ts';
import { closerOf, isCloser, feedTokens, words, type Token } from './tokens.ts';

/**
 * Cuts any OCaml, whole or half typed, into top-level items, without the comments and `;;` between them.
 *
 * In valid code an item starts at a keyword that cannot continue the phrase before it. In broken code,
 * a keyword at the margin starts one too, unless it turns out to be inside something that gets closed.
 */
export function scanItems(text: string, dialect: Dialect): Span[] {
  return feedTokens(text, dialect, () => new Scanner(text))
    .items()
    .map(({ start, end }) => ({ start, end }));
}

export interface ScannedItem extends Span {
  /** The scanner forgot all that was open when it came here. */
  readonly startsAfresh: boolean;
}

/** The text between each outermost `struct` of an item and its `end`. An unclosed one has none. */
export function scanStructures(text: string, dialect: Dialect): Span[] {
  if (!text.includes('struct')) return [];
  return feedTokens(text, dialect, () => new Structures()).bodies();
}

class Structures {
  private readonly closed: Span[] = [];
  private start = 0;
  private depth = 0;
  private last: Token | undefined;
  /** The brackets that are open from a `(val` on. A `struct` in there is part of an expression. */
  private unpacking = 0;

  push(token: Token): void {
    const isUnpacking = token.text === 'val' && this.last?.text === '(' && this.depth === 0;
    this.last = token;
    if (this.unpacking > 0) this.unpacking += Number(token.text === '(') - Number(token.text === ')');
    else if (isUnpacking) this.unpacking = 1;
    if (token.kind !== 'keyword' || this.unpacking > 0) return;
    if (this.depth === 0) {
      if (token.text === 'struct') [this.start, this.depth] = [token.end, 1];
    } else if (closerOf(token) === 'end') this.depth++;
    else if (token.text === 'end' && --this.depth === 0)
      this.closed.push({ start: this.start, end: token.start });
  }

  bodies(): Span[] {
    const { closed, start, depth, last } = this;
    // A half-typed `begin` has taken the `end` of its module.
    return depth > 0 && last?.text === 'end' ? [...closed, { start, end: last.start }] : closed;
  }
}

const ITEM_KEYWORDS = words('let type module open include exception external class [@@@ [%%');
/** Items that hold an expression only inside brackets. */
const DECLARATIONS = words('type module open include exception external [@@@ [%%');
/** Brackets that may hold items of their own. */
const STRUCTURES = words('struct sig object [@ [@@ [@@@ [% [%%');
const PHRASE_ENDINGS = words(') ] |] } .. ;; _ end done true false');
/** A type may end with one of these, where an expression may go on with a `let`. */
const TYPE_ENDINGS = words('> ..> <> |');
const TYPE_OF = /(?:\s|#.*\n)+type(?:\s|#.*\n)+of(?![\w'])/y;
/** What follows `type` in `let f : type a b. …`. */
const ABSTRACT_TYPES = /(?:[\p{L}\w\s']|#.*\n)*\./uy;
/** Unclosed brackets that a closer may pass over to find its opener. It keeps scanning linear. */
const LONGEST_SEARCH = 16;

interface Opened {
  readonly closer: string;
  /** How many item starts there were before it. Those found inside are dropped when it closes. */
  readonly starts: number;
  /** The depth of the innermost structure, which may be this one; 0 outside any. */
  readonly structureDepth: number;
  /** The same, or deeper by the `let`s in it that are items unless an `in` comes. */
  readonly itemDepth: number;
  /** For an attribute, the keyword that it follows. */
  readonly marks: Token | undefined;
}

export class Scanner {
  /** Of the last token, if an item started afresh with it. */
  startedAfreshAt: number | undefined;
  /** Where each item starts, and where the one before it ends. */
  private readonly starts: { start: number; previousEnd: number; startsAfresh: boolean }[] = [];
  private readonly opened: Opened[] = [];
  /** The `%name` and attributes after a keyword do not count. */
  private previous: Token | undefined;
  private followsArrow = false;
  /** Of the last token other than `;;`. */
  private end = 0;
  /** Where the name in `let%name` goes on, if it does. */
  private endOfExtension = -1;
  private head = '';
  private margin = 0;

  constructor(private readonly text: string) {}

  push(token: Token): void {
    const { previous } = this;
    this.startedAfreshAt = undefined;
    if (previous && this.isInExtension(token, previous)) {
      this.end = this.endOfExtension = token.end;
      return;
    }
    this.previous = token;
    if (token.text === ';;') return;
    if (!previous || (previous.text === ';;' && this.structureDepth === 0)) this.startItem(token);
    else if (isPunctuation(token) || token.kind === 'unclosed' || isQuotedItem(token))
      this.visit(token, previous);
    this.followsArrow = previous?.text === '->';
    this.end = token.end;
  }

  items(): ScannedItem[] {
    return this.starts.map(({ start, startsAfresh }, index) => ({
      start,
      startsAfresh,
      end: this.starts[index + 1]?.previousEnd ?? this.end,
    }));
  }

  private get structureDepth(): number {
    return this.opened.at(-1)?.structureDepth ?? 0;
  }

  private isInExtension(token: Token, previous: Token): boolean {
    if (token.start === this.endOfExtension) return token.text === '.' || token.kind !== 'symbol';
    return token.text === '%' && isPunctuation(previous) && !endsPhrase(previous);
  }

  private visit(token: Token, previous: Token): void {
    if (isCloser(token)) return this.close(token.text);
    const marks = token.text === '[@' && previous.kind === 'keyword' ? previous : undefined;
    if (!this.mayStartItem(token, previous)) return this.open(token, marks);

    const atMargin = (this.indentation(token) ?? Infinity) <= this.margin;
    const isNested = this.opened.length > (this.opened.at(-1)?.itemDepth ?? 0);
    const mayHaveEnded = !isNested && TYPE_ENDINGS.has(previous.text);
    const hasEnded =
      endsPhrase(previous) ||
      (previous.text === '.' && this.followsArrow) ||
      (token.text !== 'let' && (mayHaveEnded || (previous.text === ';' && !isNested)));
    if (hasEnded && (atMargin || !isNested)) {
      if (this.structureDepth === 0) return this.startItem(token);
      this.opened.length = this.structureDepth;
      if (atMargin) this.cutBefore(token);
      if (token.text !== 'let') this.open(token);
      return;
    }
    if (this.opened.length === 0 && (token.text === 'let' ? DECLARATIONS.has(this.head) : atMargin)) {
      return this.startItem(token);
    }
    this.open(token, undefined, mayHaveEnded);
    if (atMargin) this.cutBefore(token);
  }

  private mayStartItem(token: Token, previous: Token): boolean {
    if (token.kind === 'unclosed') return token.text.startsWith('(*') && this.indentation(token) === 0;
    if (!ITEM_KEYWORDS.has(token.text)) return isQuotedItem(token);
    if (token.text === 'exception' && ['|', 'with', 'function'].includes(previous.text)) return false;
    if (token.text === 'module' && this.isFollowedBy(TYPE_OF, token)) return false;
    if (token.text === 'type' && ['module', 'class'].includes(previous.text)) return false;
    if (token.text === 'type' && previous.text === ':' && this.isFollowedBy(ABSTRACT_TYPES, token))
      return false;
    return !(['with', 'and'].includes(previous.text) && ['module', 'include'].includes(this.head));
  }

  private isFollowedBy(pattern: RegExp, token: Token): boolean {
    pattern.lastIndex = token.end;
    return pattern.test(this.text);
  }

  private startItem(token: Token): void {
    this.cutBefore(token, true);
    this.startedAfreshAt = token.start;
    this.opened.length = 0;
    this.head = token.text;
    this.margin = this.indentation(token) ?? 0;
    if (token.text !== 'let') this.open(token);
  }

  private cutBefore(token: Token, startsAfresh = false): void {
    this.starts.push({ start: token.start, previousEnd: this.end, startsAfresh });
  }

  private open(token: Token, marks?: Token, mayBeItem = false): void {
    const closer = closerOf(token);
    if (!closer) return;
    const { opened } = this;
    const isStructure = STRUCTURES.has(token.text);
    const structureDepth = isStructure ? opened.length + 1 : this.structureDepth;
    const itemDepth = isStructure || mayBeItem ? opened.length + 1 : (opened.at(-1)?.itemDepth ?? 0);
    opened.push({ closer, starts: this.starts.length, structureDepth, itemDepth, marks });
  }

  private close(closer: string): void {
    const lowest = Math.max(0, this.structureDepth - 1, this.opened.length - LONGEST_SEARCH);
    for (let depth = this.opened.length - 1; depth >= lowest; depth--) {
      const opened = this.opened[depth];
      if (opened?.closer !== closer) continue;
      this.opened.length = depth;
      this.starts.length = opened.starts;
      if (opened.marks) this.previous = opened.marks;
      return;
    }
  }

  /** Undefined unless the token is the first thing on its line. */
  private indentation(token: Token): number | undefined {
    let at = token.start;
    while (this.text[at - 1] === ' ' || this.text[at - 1] === '\t') at--;
    return at === 0 || '\n\r\uFEFF'.includes(this.text.charAt(at - 1)) ? token.start - at : undefined;
  }
}

function isPunctuation({ kind }: Token): boolean {
  return kind === 'keyword' || kind === 'symbol';
}

function isQuotedItem({ kind, text }: Token): boolean {
  return kind === 'string' && text.startsWith('{%%');
}

function endsPhrase(token: Token): boolean {
  return !isPunctuation(token) || PHRASE_ENDINGS.has(token.text) || STRUCTURES.has(token.text);
}
