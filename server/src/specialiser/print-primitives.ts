import type { Primitive } from '../core/language.ts';
import { applied, atLeast, atom, enclosed, infix, LEVEL, type Text } from './layout.ts';

const INFIXES: readonly (readonly [names: string, level: number, groups: 'left' | 'right'])[] = [
  [':=', LEVEL.assignment, 'right'],
  ['= <> < > <= >= == !=', LEVEL.comparison, 'left'],
  ['^', LEVEL.concatenation, 'right'],
  ['+ - +. -.', LEVEL.sum, 'left'],
  ['* / *. /. mod land lor lxor', LEVEL.product, 'left'],
  ['** lsl lsr asr', LEVEL.power, 'right'],
];

export function primitiveText(name: Primitive, operands: readonly Text[]): Text {
  const [a, b, c] = operands as [Text, Text, Text];
  const [, level, groups] = INFIXES.find(([names]) => names.split(' ').includes(name)) ?? [];
  if (level !== undefined) return infix(a, name, b, level, groups!);
  const element = (brackets: string): Text => ({
    text: `${subjectText(a)}.${brackets[0]}${b.text}${brackets[1]}`,
    level: LEVEL.field,
  });
  switch (name) {
    case '~-':
    case '~-.':
      return { text: `${name.slice(1)} ${atLeast(LEVEL.application, a)}`, level: LEVEL.negation };
    case '!':
      return atom(a.text.startsWith('!') ? `!(${a.text})` : `!${atLeast(LEVEL.atom, a)}`);
    case 'array':
      return enclosed(
        '[| ',
        operands.map((each) => atLeast(LEVEL.or, each)),
        ';',
        ' |]',
      );
    case 'Array.get':
      return element('()');
    case 'String.get':
      return element('[]');
    case 'Array.set':
      return infix(element('()'), '<-', c, LEVEL.assignment, 'right');
    case 'null':
      return infix(a, '=', atom('[]'), LEVEL.comparison, 'left');
    case 'head':
    case 'tail': {
      const cell = name === 'head' ? 'x :: _' : '_ :: x';
      return atom(`(match ${a.text} with ${cell} -> x | [] -> failwith "${name}")`);
    }
    default:
      return applied(
        name === 'force' ? 'Lazy.force' : name,
        operands.map((each) => atLeast(LEVEL.field, each)),
      );
  }
}

/** What stands before the dot of a field or an element. */
export function subjectText(subject: Text): string {
  return atLeast(LEVEL.field, subject);
}
