// OCaml text with just the brackets that its precedences need.

/** From the loosest to the tightest. `open` is `let`, `match` and `fun`, which reach as far right as they can. */
// prettier-ignore
export const LEVEL = {
  sequence: 0, open: 1, if: 2, assignment: 3, or: 4, and: 5, comparison: 6, concatenation: 7, cons: 8,
  sum: 9, product: 10, power: 11, negation: 12, application: 13, field: 14, atom: 15,
} as const;

export interface Text {
  readonly text: string;
  readonly level: number;
  /** A case written after it would become one of its own. */
  readonly endsInCases?: boolean;
}

const WIDTH = 80;

export function atom(text: string): Text {
  return { text, level: LEVEL.atom };
}

export function atLeast(level: number, { text, level: own }: Text): string {
  return own >= level ? text : `(${text.replaceAll('\n', '\n ')})`;
}

export function fits(text: string): boolean {
  return text.length <= WIDTH && !text.includes('\n');
}

/** On the head's line if it fits, and otherwise indented below it. */
export function hang(head: string, body: string, indentation = '  '): string {
  const line = `${head} ${body}`;
  return fits(line) ? line : `${head}\n${indentation}${body.replaceAll('\n', `\n${indentation}`)}`;
}

export function infix(
  left: Text,
  operator: string,
  right: Text,
  level: number,
  groups: 'left' | 'right',
): Text {
  const [onLeft, onRight] = groups === 'left' ? [level, level + 1] : [level + 1, level];
  return { text: `${atLeast(onLeft, left)} ${operator} ${atLeast(onRight, right)}`, level };
}

export function applied(callee: string, args: readonly string[]): Text {
  return { text: filled([callee, ...args], ' ', '  '), level: LEVEL.application };
}

export function enclosed(open: string, items: readonly string[], separator: string, close: string): Text {
  return atom(open + filled(items, `${separator} `, ' '.repeat(open.length)) + close);
}

/** As many on each line as fit. */
function filled(items: readonly string[], separator: string, indentation: string): string {
  let [text, line] = ['', 0];
  for (const [index, item] of items.entries()) {
    const isBroken = index > 0 && (line + item.length > WIDTH || item.includes('\n'));
    if (index > 0) text += isBroken ? `${separator.trimEnd()}\n${indentation}` : separator;
    text += item.replaceAll('\n', `\n${indentation}`);
    line = (isBroken ? 0 : line + separator.length) + item.length;
  }
  return text;
}

/** An operator needs brackets to be a value. */
export function valueName(path: string): string {
  const [, modules = '', name = path] = /^((?:[A-Z][\w']*\.)*)(.+)$/s.exec(path) ?? [];
  return /^[\w']+$/.test(name) && !/^(mod|land|lor|lxor|lsl|lsr|asr|or)$/.test(name)
    ? path
    : `${modules}( ${name} )`;
}

/** Hands out names, each once. */
export class Namer {
  private readonly taken = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly isReserved: (name: string) => boolean = () => false) {}

  has(name: string): boolean {
    return this.taken.has(name) || this.isReserved(name);
  }

  fresh(wanted: string, separator = ''): string {
    let [name, counter] = [wanted, this.counters.get(wanted) ?? 0];
    while (this.has(name)) name = `${wanted}${/\d$/.test(wanted) ? '_' : separator}${++counter}`;
    this.counters.set(wanted, counter);
    this.taken.add(name);
    return name;
  }
}
