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

  push(token: Token): void {
    this.last = token;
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
const DECLARATIONS = words('type module open include exception external [@@@ [%% #');
/** Brackets that may hold items of their own. */
const STRUCTURES = words('struct sig object [@ [@@ [@@@ [% [%%');
const PHRASE_ENDINGS = words(') ] |] } .. ;; _ end done true false');
/** What follows `type` in `let f : type a b. …`. */
const ABSTRACT_TYPES = /[\w\s']*\./y;
/** Unclosed brackets that a closer may pass over to find its opener. It keeps scanning linear. */
const LONGEST_SEARCH = 16;

interface Opened {
  readonly closer: string;
  /** How many item starts there were before it. Those found inside are dropped when it closes. */
  readonly starts: number;
  /** The depth of the innermost structure, which may be this one; 0 outside any. */
  readonly structureDepth: number;
}

export class Scanner {
  /** Of the last token, if an item started afresh with it. */
  startedAfreshAt: number | undefined;
  /** Where each item starts, and where the one before it ends. */
  private readonly starts: { start: number; previousEnd: number; startsAfresh: boolean }[] = [];
  private readonly opened: Opened[] = [];
  private previous: Token | undefined;
  /** Of the last token other than `;;`. */
  private end = 0;
  /** Of the last `%` that came right after a keyword, as in `let%name`. */
  private endOfExtensionSign = -1;
  private head = '';
  private margin = 0;

  constructor(private readonly text: string) {}

  push(token: Token): void {
    const { previous } = this;
    this.startedAfreshAt = undefined;
    if (token.text !== ';;') {
      if (!previous || (previous.text === ';;' && this.structureDepth === 0)) this.startItem(token);
      else if (token.kind === 'keyword' || token.kind === 'symbol' || token.kind === 'unclosed') {
        this.visit(token, previous);
      }
      this.end = token.end;
    }
    if (token.text === '%' && previous?.kind === 'keyword') this.endOfExtensionSign = token.end;
    this.previous = token;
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

  private visit(token: Token, previous: Token): void {
    if (isCloser(token)) return this.close(token.text);
    if (!this.mayStartItem(token, previous)) return this.open(token);

    const atMargin = (this.indentation(token) ?? Infinity) <= this.margin;
    const isNested = this.opened.length > this.structureDepth;
    if (endsPhrase(previous) && (atMargin || !isNested)) {
      if (this.structureDepth === 0) return this.startItem(token);
      this.opened.length = this.structureDepth;
      if (atMargin) this.cutBefore(token);
      if (token.text !== 'let') this.open(token);
      return;
    }
    if (this.opened.length === 0 && (token.text === 'let' ? DECLARATIONS.has(this.head) : atMargin)) {
      return this.startItem(token);
    }
    this.open(token);
    if (atMargin) this.cutBefore(token);
  }

  private mayStartItem(token: Token, previous: Token): boolean {
    if (token.kind === 'unclosed') return token.text.startsWith('(*') && this.indentation(token) === 0;
    if (token.text === '#') return this.indentation(token) === 0;
    if (!ITEM_KEYWORDS.has(token.text)) return false;
    if (token.text === 'exception' && ['|', 'with', 'function'].includes(previous.text)) return false;
    if (token.text === 'type' && previous.text === ':') {
      ABSTRACT_TYPES.lastIndex = token.end;
      if (ABSTRACT_TYPES.test(this.text)) return false;
    }
    const isConstraint = ['with', 'and'].includes(previous.text) && ['module', 'include'].includes(this.head);
    // The name in `let%name open` ends no phrase.
    const followsExtension = previous.start === this.endOfExtensionSign;
    return !isConstraint && !followsExtension;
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

  private open(token: Token): void {
    const closer = closerOf(token);
    if (!closer) return;
    const structureDepth = STRUCTURES.has(token.text) ? this.opened.length + 1 : this.structureDepth;
    this.opened.push({ closer, starts: this.starts.length, structureDepth });
  }

  private close(closer: string): void {
    const lowest = Math.max(0, this.structureDepth - 1, this.opened.length - LONGEST_SEARCH);
    for (let depth = this.opened.length - 1; depth >= lowest; depth--) {
      const opened = this.opened[depth];
      if (opened?.closer !== closer) continue;
      this.opened.length = depth;
      this.starts.length = opened.starts;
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

function endsPhrase(token: Token): boolean {
  if (token.kind !== 'keyword' && token.kind !== 'symbol') return true;
  return PHRASE_ENDINGS.has(token.text) || STRUCTURES.has(token.text);
}
