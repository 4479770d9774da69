// The names that an item's tree defines, each at its place.
import { variablesOf } from '../core/lowering/modules/written-names.ts';
import { valueOfClass } from '../core/objects.ts';
import { outlineSkipped } from '../core/outline.ts';
import type * as Surface from '../syntax/surface.ts';
import { tokenize } from '../syntax/tokens.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import { spanInText } from './sources.ts';
import type { Definition, Located, Space, Written } from './definitions.ts';

/** In source order. Undefined for a kind of item that only its tokens speak for. */
export function writtenIn(item: Surface.Item): Written[] | undefined {
  switch (item.kind) {
    case 'let':
      return item.bindings
        .flatMap(({ pattern }) => variablesOf(pattern))
        .map((name) => written('values', name));
    case 'external':
      return [written('values', item.name)];
    case 'exception':
      return constructorOf(item.constructor);
    case 'extension':
      return item.constructors.flatMap((each) => constructorOf(each));
    case 'type':
      return item.definitions.flatMap(({ name, body }) => [
        {
          ...written('types', name),
          form: body.kind === 'variant' && body.constructors.length === 0 ? 'abstract' : body.kind,
        },
        ...(body.kind === 'variant'
          ? body.constructors.flatMap((each) => constructorOf(each, name.name))
          : []),
        ...(body.kind === 'record' ? fieldsOf(body.fields, name.name) : []),
      ]);
    case 'class':
      return item.classes.flatMap(({ name }) => [
        written('types', name),
        written('values', { ...name, name: valueOfClass(name.name, 'new') }),
        written('values', { ...name, name: valueOfClass(name.name, 'inherit') }),
      ]);
    case 'class-type':
      return item.classes.map(({ name }) => written('types', name));
    case 'expression':
    case 'nothing':
      return [];
    default:
      return undefined;
  }
}

/** Where a definition's name stands in its file. */
export function spanOf(space: Space, { name, written, item }: Definition & { item: Located }): Span {
  const { source, place } = item;
  const parsed = written ? undefined : source.parse();
  const inTree =
    written ??
    (parsed?.kind === 'parsed' ? writtenIn(parsed.item) : undefined)?.findLast(
      (each) => each.space === space && each.name === name,
    );
  if (inTree) return spanInFile(item, inTree.span);
  const { text, dialect } = source;
  const binders = space === 'values' ? outlineSkipped(text, dialect).binders : [];
  const { start = 0, end = 0 } =
    binders.find((binder) => binder.name === name)?.span ??
    tokenize(text, dialect).find((token) => token.text === name) ??
    {};
  return shiftSpan({ start, end }, place.origin.start);
}

/** Of a span in the item's tree. */
export function spanInFile({ source, place }: Located, span: Span): Span {
  return shiftSpan(spanInText(source.bodies ?? [], span), place.origin.start);
}

function written(space: Space, { name, span }: Surface.Name): Written {
  return { space, name, span };
}

/** With the fields of its inline record. */
function constructorOf({ name, record = [] }: Surface.ConstructorDefinition, type?: string): Written[] {
  return [
    { ...written('constructors', name), type },
    ...fieldsOf(record, type).map((field) => ({ ...field, inlineIn: name.name })),
  ];
}

function fieldsOf(fields: readonly Surface.FieldDefinition[], type: string | undefined): Written[] {
  const record = fields.map(({ name }) => name.name);
  return fields.map(({ name }) => ({ ...written('fields', name), type, record }));
}
