import type { Type } from '../core/data-types.ts';

/** As `ocamlc -i` prints it, on one line. */
export function printType(type: Type): string {
  return typePrinter()(type);
}

/** Prints several types with one naming of their variables: `'a`, `'b`, … in order of appearance. */
export function typePrinter(): (type: Type) => string {
  const names = new Map<number, string>();

  function print(type: Type): string {
    switch (type.kind) {
      case 'variable': {
        const name = names.get(type.id) ?? variableName(names.size);
        names.set(type.id, name);
        return name;
      }
      case 'arrow':
        return `${type.from.kind === 'arrow' ? printTight(type.from) : print(type.from)} -> ${print(type.to)}`;
      case 'tuple':
        return type.parts.map(printTight).join(' * ');
      case 'data': {
        const [first, second] = type.arguments;
        if (!first) return type.data.name;
        return `${second ? `(${type.arguments.map(print).join(', ')})` : printTight(first)} ${type.data.name}`;
      }
    }
  }

  function printTight(type: Type): string {
    return type.kind === 'arrow' || type.kind === 'tuple' ? `(${print(type)})` : print(type);
  }

  return print;
}

function variableName(index: number): string {
  const letter = String.fromCharCode('a'.charCodeAt(0) + (index % 26));
  return index < 26 ? `'${letter}` : `'${letter}${Math.floor(index / 26)}`;
}
