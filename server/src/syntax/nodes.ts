import type { Node } from 'ohm-js';
import type { Span } from '../text/span.ts';
import type { Link } from './precedence.ts';
import type * as Surface from './surface.ts';
import { canonical } from './tokens.ts';

/** The operations on Ohm's nodes, and what each gives. */
export interface Readings {
  item: Surface.Item;
  bindings: Surface.Bindings;
  binding: Surface.Binding;
  expression: Surface.Expression;
  expressionLink: Link<Surface.Expression>;
  cases: Surface.Case[];
  pattern: Surface.Pattern;
  patternLink: Link<Surface.Pattern>;
  typeExpression: Surface.TypeExpression;
  typeDefinition: Surface.TypeDefinition;
  typeParameters: string[];
  typeBody: Surface.TypeDefinition['body'];
  constructorDefinition: Surface.ConstructorDefinition;
  typeConstraint: readonly [Surface.TypeExpression, Surface.TypeExpression];
  constructors: Surface.ConstructorDefinition[];
  constructorFields: Pick<Surface.ConstructorDefinition, 'fields' | 'record'>;
  fieldDefinition: Surface.FieldDefinition;
  declaration: Surface.Declaration;
  constraint: { readonly type: Surface.TypeExpression; readonly isCoercion?: true }[];
  parameter: Surface.Parameter | { readonly types: Surface.Name[] };
  selector: (target: Surface.Expression, span: Span) => Surface.Expression;
  field: Surface.Field<Surface.Expression>;
  fieldPattern: Surface.Field<Surface.Pattern>;
  moduleBinding: Surface.ModuleBinding;
  moduleDeclaration: { readonly name: Surface.Name; readonly type: Surface.ModuleType };
  moduleExpression: Surface.ModuleExpression;
  moduleArgument: Surface.ModuleExpression | undefined;
  moduleType: Surface.ModuleType;
  functorParameter: Surface.FunctorParameter;
  withConstraints: Surface.WithConstraint[];
  signatureItem: Surface.SignatureItem;
  identifier: Surface.Name;
  constant: Surface.Constant;
  attribute: Surface.Attribute;
  packageType: Surface.PackageType;
  packageConstraint: Surface.PackageType['constraints'][number];
  classHead: Surface.ClassHead;
  classDefinition: Surface.ClassDefinition;
  classDescription: Surface.ClassDescription;
  classExpression: Surface.ClassExpression;
  classPath: Surface.ClassExpression & Surface.ClassType;
  classBody: Surface.ClassBody;
  classType: Surface.ClassType;
  members: Surface.Member[];
  memberTypes: Surface.MemberType[];
}

/** For each operation, an action for each rule. Ohm passes through rules that have one child and no action. */
export type Actions<Operation extends keyof Readings> = {
  readonly [Each in Operation]: Record<string, (this: Node, ...children: Node[]) => Readings[Each]>;
};

/** Ohm's operations are untyped; this is the one place that trusts them to match `Readings`. */
export function read<Operation extends keyof Readings>(
  operation: Operation,
  node: Node,
): Readings[Operation] {
  return (node as unknown as Record<Operation, () => Readings[Operation]>)[operation]();
}

/** Reads `x*` or `x+`. */
export function readAll<Operation extends keyof Readings>(
  operation: Operation,
  iteration: Node,
): Readings[Operation][] {
  return iteration.children.map((node) => read(operation, node));
}

/** Reads `x?`. */
export function readOptional<Operation extends keyof Readings>(
  operation: Operation,
  option: Node,
): Readings[Operation] | undefined {
  return option.numChildren === 0 ? undefined : read(operation, option.child(0));
}

/** Reads `Elements<x>`. */
export function readElements<Operation extends keyof Readings>(
  operation: Operation,
  elements: Node,
): Readings[Operation][] {
  return [read(operation, elements.child(0)), ...readAll(operation, elements.child(2))];
}

/** The actions for `[ … ]` and `[| … |]`, in expressions or in patterns. */
export function collection<Operation extends 'expression' | 'pattern', Kind extends 'list' | 'array'>(
  operation: Operation,
  kind: Kind,
): (open: Node, elements: Node, close: Node) => { kind: Kind; elements: Readings[Operation][]; span: Span } {
  return (open, elements, close) => ({
    kind,
    // An array's are optional, where `[]` is a constructor.
    elements: (kind === 'list' ? [elements] : elements.children).flatMap((each) =>
      readElements(operation, each),
    ),
    span: spanOf(open, close),
  });
}

/** Reads `ListOf<x, separator>`. */
export function readList<Operation extends keyof Readings>(
  operation: Operation,
  list: Node,
): Readings[Operation][] {
  return readAll(operation, list.asIteration());
}

export function spanOf(first: Node, last: Node = first): Span {
  return { start: first.source.startIdx, end: last.source.endIdx };
}

export function nameOf(node: Node): Surface.Name {
  return { name: canonical(node.sourceString), span: spanOf(node) };
}

/** A name that may have modules before it, and blanks between them. */
export function pathOf(node: Node): Surface.Name {
  return { name: canonical(node.sourceString.replace(/\s/g, '')), span: spanOf(node) };
}

/** The `M.N` of `M.N.`. */
export function qualifierOf(node: Node): Surface.Name {
  const { name, span } = pathOf(node);
  return { name: name.slice(0, -1), span };
}

/** The variable that `{ M.x }` stands for. */
export function punOf(field: Node): { kind: 'variable'; name: string; span: Span } {
  const written = field.sourceString.replace(/^[^]*[.\s]/, '');
  const end = field.source.endIdx;
  return { kind: 'variable', name: canonical(written), span: { start: end - written.length, end } };
}

/** Of `~x:`, `?x:` or `x :`. */
export function labelOf({ sourceString }: Node): Surface.Label {
  return { name: canonical(sourceString.replace(/[~?:\s]/g, '')), optional: sourceString.startsWith('?') };
}

/** The attributes among the `Marks` after a keyword. */
export function attributesIn(marks: Node): Surface.Attribute[] {
  return readAll('attribute', marks.child(1));
}

/** The `let%name` of a keyword and its `Marks`, if they have a `%`. */
export function extensionIn(keyword: Node, marks: Node): Surface.Name | undefined {
  const [extension] = marks.child(0).children;
  return (
    extension && { name: keyword.sourceString + pathOf(extension).name, span: spanOf(keyword, extension) }
  );
}

export function unreadExtension(node: Node): Surface.Unsupported & { span: Span } {
  return { kind: 'unsupported', span: spanOf(node) };
}
