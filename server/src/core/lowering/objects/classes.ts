// A class is a function of `()` and of its parameters. Its syntax is read as that of an expression.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import { lowerAttributes } from '../../attributes.ts';
import { declarationOf, unseenType } from '../../built-in-types.ts';
import type { Binder, Definition } from '../../language.ts';
import { valueOfClass } from '../../objects.ts';
import type { TypeDeclaration } from '../../scope.ts';
import { freeBinders } from '../../traverse.ts';
import type { Lower } from '../lower.ts';
import type { Names } from '../names.ts';
import { thunk, unitAt } from '../sugar.ts';

type Use = Parameters<typeof valueOfClass>[1];

/** With `forHeirs` it gives its members, and makes no object of them. */
export type ObjectExpression = Surface.ExpressionOf<'object'> & { readonly forHeirs?: boolean };

const CLASSES = new WeakSet<Binder>();

/** All that unknown code could use. To mention a class too would make its definition a recursion. */
export function localsBesideClasses(names: Names): Binder[] {
  return names.localsInScope().filter((binder) => !CLASSES.has(binder));
}

export function lowerClasses(
  classes: readonly Surface.ClassDefinition[],
  names: Names,
  lower: Lower,
): { recursive: boolean; definitions: Definition[] } {
  const planned = classes.flatMap((written) =>
    (written.isVirtual ? (['inherit'] as const) : (['new', 'inherit'] as const)).map((use) => {
      const { name, span } = written.name;
      const hidden = use === 'inherit' && ({ synthetic: true, isExported: true } as const);
      const binder: Binder = { name: valueOfClass(name, use), span, ...hidden };
      return { written, use, binder };
    }),
  );
  const binders = planned.map(({ binder }) => binder);
  for (const binder of binders) CLASSES.add(binder);
  names.bind(binders);
  const definitions = planned.map(({ written, use, binder }) => ({
    binder,
    value: lower(classFunction(written.value, use)),
    attributes: use === 'new' || written.isVirtual ? lowerAttributes(written.attributes) : [],
  }));
  names.unbind(binders);
  return { recursive: definitions.some(({ value }) => freeBinders(value).length > 0), definitions };
}

/** Which class an object has is never taken from a type that is written. */
export function typesOfClasses(classes: readonly Surface.ClassHead[], names: Names): TypeDeclaration[] {
  return classes.map(({ name: { name }, parameters }) =>
    declarationOf(unseenType(names.qualified(name), parameters.length), name),
  );
}

/** `new c`, or the `c` of `inherit c`. */
export function classCall({ name, span }: Surface.Name, use: Use): Surface.Expression {
  const callee: Surface.Expression = { kind: 'variable', name: valueOfClass(name, use), span };
  return { kind: 'apply', callee, arguments: [unitAt(span)], span };
}

export function asExpression(written: Surface.ClassExpression, use: Use): Surface.Expression {
  switch (written.kind) {
    case 'path':
      return classCall(written.name, use);
    case 'object': {
      const object: ObjectExpression = { ...written, forHeirs: use === 'inherit' };
      return object;
    }
    case 'apply':
      return { ...written, callee: asExpression(written.callee, use) };
    case 'fun':
    case 'let':
    case 'open':
      return { ...written, body: asExpression(written.body, use) };
    case 'constraint':
      // A class type may hide members, which an heir then neither sees nor replaces.
      return use === 'new' ? asExpression(written.body, use) : unknownClass(written.span);
    case 'unsupported':
      return unknownClass(written.span);
  }
}

/** A `let` before the parameters runs once, for all objects. Heirs would get a second copy of what it makes. */
function classFunction(written: Surface.ClassExpression, use: Use): Surface.Expression {
  if (use === 'inherit' && written.kind === 'let') return thunk(unknownClass(written.span));
  if (written.kind === 'let' || written.kind === 'open')
    return { ...written, body: classFunction(written.body, use) };
  if (written.kind === 'constraint' && use === 'new') return classFunction(written.body, use);
  return thunk(asExpression(written, use));
}

function unknownClass(span: Span): Surface.Expression {
  return {
    kind: 'object',
    self: undefined,
    members: [{ kind: 'unsupported', span }],
    span,
  };
}
