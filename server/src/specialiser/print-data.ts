// Constants, constructors and patterns as OCaml text.
import { CONS, isRecord, NIL, type Constructor } from '../core/data-types.ts';
import type { Literal, Pattern } from '../core/language.ts';
import { ABSENT } from '../core/tags.ts';
import { escapeChar, escapeString, printValue } from '../eval/print.ts';
import type { Declarations } from './declarations.ts';
import { applied, atLeast, atom, enclosed, infix, LEVEL, type Text } from './layout.ts';
import { CannotSpecialise } from './source.ts';
import type { Patterns, Variable } from './residual.ts';

export function literalText({ type, value }: Literal): Text {
  if (typeof value === 'string')
    return atom(type === 'char' ? `'${escapeChar(value)}'` : `"${escapeString(value)}"`);
  const text = printValue(value);
  return { text, level: text.startsWith('-') ? LEVEL.negation : LEVEL.atom };
}

export function tupleText(parts: readonly Text[]): Text {
  if (parts.length <= 1) return parts[0] ?? atom('()');
  return enclosed(
    '(',
    parts.map((part) => atLeast(LEVEL.or, part)),
    ',',
    ')',
  );
}

export function listText(parts: readonly Text[], isOpen: boolean): Text {
  if (!isOpen)
    return enclosed(
      '[',
      parts.map((part) => atLeast(LEVEL.or, part)),
      ';',
      ']',
    );
  return parts.reduceRight((rest, first) => infix(first, '::', rest, LEVEL.cons, 'right'));
}

/** `alias` names the record, in a pattern. */
export function constructText(
  constructor: Constructor,
  fields: readonly Text[],
  declarations: Declarations,
  alias?: string,
): Text {
  const name = declarations.constructorName(constructor);
  const isBare = fields.length === 0 || fields[0]!.text === ABSENT.name;
  if (isBare) return atom(name);
  if (!constructor.labels) return applied(name, [atLeast(LEVEL.field, tupleText(fields))]);
  const written = fields.flatMap((field, index) =>
    field.text === '_' && (index > 0 || fields.some(({ text }) => text !== '_'))
      ? []
      : punned(declarations.fieldName(constructor, index), atLeast(LEVEL.or, field)),
  );
  const record = enclosed('{ ', written.length < fields.length ? [...written, '_'] : written, ';', ' }').text;
  const whole = alias ? `(${record} as ${alias})` : record;
  return isRecord(constructor) ? atom(whole) : applied(name, [whole]);
}

function punned(label: string, value: string): string {
  return label === value ? label : `${label} = ${value}`;
}

/** `nameOf` gives `_` for a variable that is not used. */
export function patternsText(
  { patterns, variables }: Patterns,
  nameOf: (variable: Variable) => string,
  declarations: Declarations,
): Text {
  const named = (key: Parameters<typeof variables.get>[0]): string | undefined => {
    const name = variables.has(key) ? nameOf(variables.get(key)!) : '_';
    return name === '_' ? undefined : name;
  };
  function print(pattern: Pattern | undefined): Text {
    switch (pattern?.kind) {
      case undefined:
      case 'any':
        return atom('_');
      case 'annotated':
        return print(pattern.pattern);
      case 'literal':
        return literalText(pattern.literal);
      case 'bind': {
        const [inner, name] = [print(pattern.pattern), named(pattern.binder)];
        if (!name) return inner;
        return inner.text === '_' ? atom(name) : atom(`(${inner.text} as ${name})`);
      }
      case 'or':
        return {
          text: `${print(pattern.left).text} | ${print(pattern.right).text}`,
          level: LEVEL.assignment,
        };
      case 'tuple':
        return tupleText(pattern.parts.map(print));
      case 'construct': {
        const { constructor, fields } = pattern;
        if (constructor === CONS) return list(pattern);
        if (constructor.name.startsWith('#')) return atom(constructor.name);
        if (constructor.indices)
          throw new CannotSpecialise(
            `This leaves a match on \`${constructor.name}\`, which needs type annotations that Atmost does not write.`,
          );
        // Our own `Match_failure` does not say where.
        if (constructor.name === 'Match_failure' && fields.length === 0)
          return applied(constructor.name, ['_']);
        return constructText(constructor, fields.map(print), declarations, named(pattern));
      }
    }
  }
  function list(whole: Pattern): Text {
    const elements: Text[] = [];
    let rest = whole;
    for (; rest.kind === 'construct' && rest.constructor === CONS; rest = rest.fields[1]!)
      elements.push(print(rest.fields[0]));
    const isOpen = rest.kind !== 'construct' || rest.constructor !== NIL;
    return listText(isOpen ? [...elements, print(rest)] : elements, isOpen);
  }
  const all = patterns.map(print);
  return all.every(({ text }) => text === '_') ? atom('_') : tupleText(all);
}
