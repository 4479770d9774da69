// Reads types as `ocamlc -i` and Atmost print them. It shares no code with what it checks.

/** A head is a type's path, a variable such as `'a`, `*`, or an arrow with its label, such as `?x:->`. */
export interface Tree {
  readonly head: string;
  readonly parts: readonly Tree[];
}

export interface Alias {
  readonly parameters: readonly string[];
  readonly body: Tree;
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|\[@.*?\]|\( [^\s()]+ \)|\??[a-z_][\w']*:|['`]?\w[\w']*(?:(?:\([\w.]+\))?\.\w[\w']*)*(?:\/\d)?|->|\S/g;
const KEYWORDS = new Set('val external type and module exception class sig end as of constraint'.split(' '));

export class Tokens {
  private readonly tokens: readonly string[];
  private position = 0;

  constructor(text: string) {
    this.tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('[@') && token !== 'private');
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  next(): string {
    return this.tokens[this.position++] ?? '';
  }

  accept(token: string): boolean {
    return this.peek() === token && this.next() === token;
  }

  /** What stands before the `close` that matches an `open` just taken. */
  enclosed(open: string, close: string): string[] {
    const inside: string[] = [];
    for (let depth = 1; this.peek();) {
      const token = this.next();
      depth += token === open ? 1 : token === close ? -1 : 0;
      if (depth === 0) break;
      inside.push(token);
    }
    return inside;
  }
}

export function readType(tokens: Tokens): Tree {
  const label = /.:$/.test(tokens.peek()) ? tokens.next() : '';
  const parts = [readApplied(tokens)];
  while (tokens.accept('*')) parts.push(readApplied(tokens));
  const from = parts.length === 1 ? parts[0] : { head: '*', parts };
  if (tokens.accept('as')) return { head: 'as', parts: [from, readApplied(tokens)] };
  return tokens.accept('->') ? { head: `${label}->`, parts: [from, readType(tokens)] } : from;
}

function readApplied(tokens: Tokens): Tree {
  let parts = readAtom(tokens);
  while (/^\w.*(?<!:)$/.test(tokens.peek()) && !KEYWORDS.has(tokens.peek()))
    parts = [{ head: tokens.next(), parts }];
  return parts[0];
}

/** Several, for the arguments of a type. Variants, objects and packed modules are compared as text. */
function readAtom(tokens: Tokens): Tree[] {
  const first = tokens.next();
  const close = { '[': ']', '<': '>', '(': ')' }[first];
  if (!close) return [{ head: first, parts: [] }];
  // Atmost does not say whether an object may have more methods.
  if (first === '<')
    return [
      {
        head: `< ${tokens
          .enclosed(first, close)
          .join(' ')
          .replace(/(; )?\. \.$/, '')
          .trim()} >`,
        parts: [],
      },
    ];
  if (first !== '(' || tokens.peek() === 'module')
    return [{ head: [first, ...tokens.enclosed(first, close), close].join(' '), parts: [] }];
  const parts = [readType(tokens)];
  while (tokens.accept(',')) parts.push(readType(tokens));
  tokens.accept(')');
  return parts;
}

export function expandAlias({ parameters, body }: Alias, values: readonly Tree[]): Tree {
  const replace = ({ head, parts }: Tree): Tree =>
    values[parameters.indexOf(head)] ?? { head, parts: parts.map(replace) };
  return replace(body);
}

/** Whether some values for the variables of `general` turn it into `special`. Qualification is ignored. */
export function generalises(general: Tree, special: Tree, values = new Map<string, string>()): boolean {
  if (general.head.startsWith("'")) {
    if (!values.has(general.head)) values.set(general.head, spell(special));
    return values.get(general.head) === spell(special);
  }
  return (
    unqualified(general.head) === unqualified(special.head) &&
    general.parts.length === special.parts.length &&
    general.parts.every((part, index) => generalises(part, special.parts[index], values))
  );
}

/** With every bracket, and no qualification. */
export function spell({ head, parts }: Tree): string {
  const inner = parts.map(spell);
  if (head.endsWith('->')) return `(${head.slice(0, -2)}${inner.join(' -> ')})`;
  if (head === '*') return `(${inner.join(' * ')})`;
  return `${inner.length > 1 ? `(${inner.join(', ')})` : inner.join('')} ${unqualified(head)}`.trim();
}

function unqualified(head: string): string {
  return head.replace(/^[A-Z].*\.|\/\d$/g, '');
}
