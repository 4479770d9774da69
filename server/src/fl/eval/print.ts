import { printLiteral, quoted } from '../syntax/literals.ts';
import { itemsOf, type Closure, type Value } from './value.ts';

/** A value that is to be printed, perhaps where an infix form would need brackets. */
type Piece = string | { readonly value: Value; readonly place?: 'operand' | 'composed' };

/** As it would be written, and cut off after so many characters. It does not recurse, as values can be deep. */
export function printValue(value: Value, longest = 1_000_000): string {
  let text = '';
  for (const pending: Piece[] = [{ value }]; pending.length > 0 && text.length <= longest;) {
    const piece = pending.pop()!;
    if (typeof piece === 'string') text += piece;
    else for (const inner of piecesOf(piece).reverse()) pending.push(inner);
  }
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

export function printException(value: Value, longest?: number): string {
  return `≺err, ${printValue(value, longest)}≻`;
}

function piecesOf({ value, place }: Exclude<Piece, string>): Piece[] {
  if (typeof value !== 'object' || value.kind === 'char') return [printLiteral(value)];
  switch (value.kind) {
    case 'definition':
      return [value.name];
    case 'tagged':
      return [`≺${value.tag}, `, { value: value.item }, '≻'];
    case 'closure':
      return piecesOfClosure(value, place);
    case 'empty':
    case 'cons': {
      const items = itemsOf(value)!;
      const letters = items.flatMap((item) =>
        typeof item === 'object' && item.kind === 'char' ? item.value : [],
      );
      const isString = items.length > 0 && letters.length === items.length;
      return isString ? [quoted(letters.join(''), '"')] : ['<', ...separated(items, ', '), '>'];
    }
  }
}

function piecesOfClosure({ label, given }: Closure, place: 'operand' | 'composed' | undefined): Piece[] {
  if (given === undefined) return [/^[<>=]/.test(label.name) ? `(${label.name})` : label.name];
  const bracketed = (isNeeded: boolean, pieces: Piece[]): Piece[] =>
    isNeeded ? ['(', ...pieces, ')'] : pieces;
  const parts = itemsOf(given) ?? [];
  if (label.name === 'K') return ['~', { value: given, place: 'operand' }];
  if (label.name === 'cons') return ['[', ...separated(parts, ', '), ']'];
  if (label.name === 'comp' && parts.length > 1)
    return bracketed(!!place, separated(parts, ' ∘ ', 'composed'));
  if (label.name !== 'cond')
    return bracketed(place === 'operand', [`${label.name}:`, { value: given, place: 'operand' }]);
  const [test, yes, no] = parts as [Value, Value, Value];
  return bracketed(!!place, [{ value: test, place: 'composed' }, ' → ', { value: yes }, '; ', { value: no }]);
}

function separated(items: readonly Value[], separator: string, place?: 'composed'): Piece[] {
  return items.flatMap((value, index) => (index > 0 ? [separator, { value, place }] : { value, place }));
}
