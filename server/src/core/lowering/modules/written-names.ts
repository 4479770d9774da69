// The names that a piece of syntax defines, read without lowering it.
import type * as Surface from '../../../syntax/surface.ts';
import { valueOfClass } from '../../objects.ts';
import type { Namespace } from '../../scope.ts';

type Declaring =
  Surface.Declaration | Extract<Surface.Item | Surface.SignatureItem, { kind: 'class' | 'class-type' }>;

export function declaredBy(item: Declaring): [Namespace, string][] {
  const all = (space: Namespace, named: readonly { name: Surface.Name }[]): [Namespace, string][] =>
    named.map(({ name }) => [space, name.name]);
  switch (item.kind) {
    case 'nothing':
      return [];
    case 'exception':
      return all('constructors', [item.constructor]);
    case 'extension':
      return all('constructors', item.constructors);
    case 'class-type':
      return all('types', item.classes);
    case 'class':
      return all('types', item.classes).flatMap(([space, name]) => [
        [space, name],
        ['values', valueOfClass(name, 'new')],
        ['values', valueOfClass(name, 'inherit')],
      ]);
    case 'type':
      return item.definitions.flatMap(({ name, body }) => [
        ...all('types', [{ name }]),
        ...all('constructors', body.kind === 'variant' ? body.constructors : []),
        ...all('fields', body.kind === 'record' ? body.fields : []),
      ]);
  }
}

export function variablesOf(pattern: Surface.Pattern): Surface.Name[] {
  switch (pattern.kind) {
    case 'variable':
      return [pattern];
    case 'alias':
      return [...variablesOf(pattern.body), pattern.name];
    case 'constructor':
      return pattern.argument ? variablesOf(pattern.argument) : [];
    case 'tuple':
      return pattern.parts.flatMap(variablesOf);
    case 'list':
    case 'array':
      return pattern.elements.flatMap(variablesOf);
    case 'record':
      return pattern.fields.flatMap(({ value }) => variablesOf(value));
    case 'or':
      return variablesOf(pattern.left);
    default:
      return 'body' in pattern ? variablesOf(pattern.body) : [];
  }
}
