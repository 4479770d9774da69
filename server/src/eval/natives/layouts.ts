// The pretty-printer behind `Format`, after Oppen: a token waits until its width is known, or known to be too much.
import { instance, int, string } from '../arguments.ts';
import type { Meter } from '../meter.ts';
import { CannotRun } from '../raised.ts';
import { type Abstract, UNIT_VALUE, type Value } from '../value.ts';
import { append, TextBuffer } from './buffers.ts';
import { binary, nativeOfArity, type Natives, unary } from './native.ts';

interface Token {
  /** `text`, `break`, `force_newline`, `close`, or the kind of box that it opens. */
  readonly action: string;
  /** Of a text or of a break's spaces, or the indentation of a box. */
  readonly amount: number;
  readonly offset: number;
  readonly text: string;
  /** The columns before it, if all were on one line. */
  readonly start: number;
  /** Of a box, or of a break and all up to the next one. */
  width?: number;
}

const BOXES = new Set(['b', 'h', 'v', 'hv', 'hov']);
const DIRECTIVE =
  /@(?:\[(?:< *([a-z]*) *(-?\d+)? *>)?|;(?:< *(-?\d+) *(-?\d+)? *>)?|<(-?\d+)>|\{(?:<[^>]*>)?|[^])?|[^@]+/g;

export class Layout implements Abstract {
  readonly kind = 'abstract';
  readonly settings = { margin: 78, max_indent: 68 };
  private waiting: Token[] = [];
  /** For each box that is open in the input, its token and its latest break. */
  private open: { box: Token; last?: Token }[] = [];
  /** For each box that is open in the output. */
  private boxes: { kind: string; indent: number }[] = [];
  private total = 0;
  private column = 0;
  private lineIndent = 0;
  private isAtLineStart = true;
  /** What `@<n>` has said of the next text. */
  private nextWidth: number | undefined;

  constructor(private readonly sink: Value) {}

  parts(): readonly Value[] {
    return [];
  }

  write(text: string, meter: Meter): void {
    this.send('text', this.nextWidth ?? text.length, 0, text, meter);
    this.nextWidth = undefined;
  }

  /** The text of a format, with its directives. */
  interpret(format: string, meter: Meter): void {
    for (const match of format.matchAll(DIRECTIVE)) {
      const [whole, box, indent = '0', spaces = '1', offset = '0', width] = match;
      const send = (action: string, amount = 0, more = 0, text = ''): void =>
        this.send(action, amount, more, text, meter);
      const letter = whole.startsWith('@') ? whole[1] : undefined;
      if (/^[[;{]?<[^>]*$/.test(format.slice(match.index + 1)) && letter)
        refuse('a directive that takes an argument');
      if (letter === '[') send(box || 'b', Number(indent));
      else if (letter === ']') send('close');
      else if (letter === ' ' || letter === ',') send('break', Number(letter === ' '));
      else if (letter === ';') send('break', Number(spaces), Number(offset));
      else if (letter === '\n') send('force_newline');
      else if (letter === '.' || letter === '?') send('flush', 0, 0, letter === '.' ? '\n' : '');
      else if (width !== undefined) this.nextWidth = Number(width);
      else if (letter !== '{' && letter !== '}') this.write(letter === '@' ? '@' : whole, meter);
    }
  }

  send(action: string, amount: number, offset: number, text: string, meter: Meter): void {
    meter.burn(1);
    if (action === 'margin' || action === 'max_indent') return this.set(action, amount);
    if (action === 'flush') return this.flush(text, meter);
    if (action === 'tag') return;
    if (this.open.length === 0) this.take('hov', 0, 0, '');
    if (action === 'close' && this.open.length === 1) return;
    this.take(action, amount, offset, text);
    if (action === 'text' || action === 'force_newline') this.advance(false, meter);
  }

  private set(setting: 'margin' | 'max_indent', value: number): void {
    const { settings } = this;
    if (setting === 'max_indent' ? value <= 1 || value >= settings.margin : value < 1) return;
    const room = settings.margin - settings.max_indent;
    settings[setting] = value;
    if (setting === 'margin' && settings.max_indent > value)
      settings.max_indent = Math.max(value - room, Math.floor(value / 2), 1);
  }

  private take(action: string, amount: number, offset: number, text: string): void {
    const token: Token = { action, amount, offset, text, start: this.total };
    const inner = this.open.at(-1);
    const end = (ended: Token | undefined): unknown => ended && (ended.width = this.total - ended.start);
    if (action === 'text' || action === 'break') this.total += amount;
    if (action === 'break') {
      end(inner!.last);
      inner!.last = token;
    } else if (BOXES.has(action)) this.open.push({ box: token });
    else if (action === 'close') [this.open.pop()!.box, inner!.last].forEach(end);
    else if (action !== 'text' && action !== 'force_newline') refuse(`\`${action}\``);
    if (action !== 'break' && !BOXES.has(action)) token.width = 0;
    this.waiting.push(token);
  }

  private flush(text: string, meter: Meter): void {
    while (this.open.length > 1) this.take('close', 0, 0, '');
    this.advance(true, meter);
    this.output(text, meter);
    [this.open, this.boxes, this.column, this.lineIndent] = [[], [], 0, 0];
  }

  private advance(isLast: boolean, meter: Meter): void {
    let done = 0;
    for (const token of this.waiting) {
      const room = this.settings.margin - this.column;
      if (token.width === undefined && !isLast && this.total - token.start < room) break;
      this.print(token, (token.width ?? Infinity) <= room, meter);
      done++;
    }
    this.waiting.splice(0, done);
  }

  private print({ action, amount, offset, text }: Token, fits: boolean, meter: Meter): void {
    const box = this.boxes.at(-1);
    if (action === 'text') {
      this.output(text, meter);
      this.column += amount;
      this.isAtLineStart = false;
    } else if (action === 'close') this.boxes.pop();
    else if (action === 'force_newline') this.newLine(box!.indent, meter);
    else if (action !== 'break') {
      const isTooFar = this.column > this.settings.max_indent && box && box.kind !== 'h';
      if (isTooFar && box.indent < this.column) this.newLine(box.indent, meter);
      this.boxes.push({ kind: fits && action !== 'v' ? 'h' : action, indent: this.column + amount });
    } else if (this.splits(box!.kind, box!.indent + offset, fits)) this.newLine(box!.indent + offset, meter);
    else {
      this.output(' '.repeat(this.reserved(amount, meter)), meter);
      this.column += amount;
    }
  }

  private splits(kind: string, indent: number, fits: boolean): boolean {
    if (kind === 'b') return !this.isAtLineStart && (!fits || this.lineIndent > indent);
    return kind === 'hov' ? !fits : kind !== 'h';
  }

  private newLine(indent: number, meter: Meter): void {
    this.column = this.lineIndent = Math.min(indent, this.settings.max_indent);
    this.isAtLineStart = true;
    this.output(`\n${' '.repeat(this.reserved(this.column, meter))}`, meter);
  }

  private reserved(spaces: number, meter: Meter): number {
    meter.reserveWords(Math.max(spaces, 0));
    return Math.max(spaces, 0);
  }

  private output(text: string, meter: Meter): void {
    if (this.sink instanceof TextBuffer) append(this.sink, text, meter);
  }
}

export const LAYOUTS: Natives = {
  layout_onto: unary((sink) => new Layout(sink)),
  layout_do: nativeOfArity(5, ([layout, action, a, b, text], meter) => {
    instance(Layout, layout!).send(string(action!), Number(int(a!)), Number(int(b!)), string(text!), meter);
    return UNIT_VALUE;
  }),
  layout_setting: binary((layout, name) =>
    BigInt(instance(Layout, layout).settings[string(name) === 'margin' ? 'margin' : 'max_indent']),
  ),
  // To replace them is refused, so they are still those that the layout has already run.
  'outside formatter output_functions': unary(() => UNIT_VALUE),
};

function refuse(what: string): never {
  throw new CannotRun(`This prints with ${what} of \`Format\`, which Atmost does not run.`);
}
