import { OPTION, type Type } from '../core/data-types.ts';
import { isObject, methodOfField } from '../core/objects.ts';
import { NO_ARGUMENT, VARIANT } from './variants.ts';

/** As `ocamlc -i` prints it, on one line. */
export function printType(type: Type): string {
  return typePrinter()(type);
}

/** Prints several types with one naming of their variables: `'a`, `'b`, … in order of appearance. */
export function typePrinter(): (type: Type) => string {
  const names = new Map<number, string>();
  let weakOnes = 0;

  function print(type: Type): string {
    switch (type.kind) {
      case 'variable': {
        const name =
          names.get(type.id) ?? (type.weak ? `'_weak${++weakOnes}` : variableName(names.size - weakOnes));
        names.set(type.id, name);
        return name;
      }
      case 'arrow': {
        const { label, from, to } = type;
        const isWrapped = label?.optional && from.kind === 'data' && from.data === OPTION;
        const shown = (isWrapped && from.arguments[0]) || from;
        const prefix = label ? `${label.optional ? '?' : ''}${label.name}:` : '';
        return `${prefix}${shown.kind === 'arrow' ? printTight(shown) : print(shown)} -> ${print(to)}`;
      }
      case 'tuple':
        return type.parts.map(printTight).join(' * ');
      case 'data': {
        const [first, second] = type.arguments;
        if (isObject(type.data)) return printObject(type);
        if (!first) return type.data.name;
        if (type.data === VARIANT) return printRow(first);
        return `${second ? `(${type.arguments.map(print).join(', ')})` : printTight(first)} ${type.data.name}`;
      }
    }
  }

  function printObject({ data, arguments: methods }: Extract<Type, { kind: 'data' }>): string {
    const shown = data.constructors[0]?.labels?.map(({ name }, index) => {
      const method = methods[index]!;
      return `${methodOfField(name)} : ${print(method.kind === 'arrow' ? method.to : method)}`;
    });
    return shown?.length ? `< ${shown.join('; ')} >` : data.name;
  }

  function printRow(row: Type): string {
    const links: Extract<Type, { kind: 'data' }>[] = [];
    for (let link: Type | undefined = row; link?.kind === 'data'; link = link.arguments[2]) links.push(link);
    links.sort((one, other) => (one.data.name < other.data.name ? -1 : 1));
    const all = links.map(({ data, arguments: [, argument] }) =>
      !argument || (argument.kind === 'data' && argument.data === NO_ARGUMENT)
        ? data.name
        : `${data.name} of ${print(argument)}`,
    );
    const present = links.flatMap(({ data, arguments: [presence] }) =>
      presence?.kind === 'data' ? data.name : [],
    );
    if (present.length === links.length) return `[> ${all.join(' | ')} ]`;
    return `[< ${all.join(' | ')}${present.length > 0 ? ` > ${present.join(' ')}` : ''} ]`;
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
