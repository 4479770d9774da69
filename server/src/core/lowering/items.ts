import { firstWordOf } from '../../syntax/overflow.ts';
import { ItemParser } from '../../syntax/parser.ts';
import type * as Surface from '../../syntax/surface.ts';
import type { Problem } from '../../text/problem.ts';
import type { Span } from '../../text/span.ts';
import { lowerAttributes } from '../attributes.ts';
import { checkDistinct } from '../checks.ts';
import { NOTHING, type Constructor } from '../data-types.ts';
import { Inquiry, type Answers, type UntypedGroup } from '../inquiry.ts';
import type { Attribute, Binder, Binding, Definition } from '../language.ts';
import { lowerRecursive, lowerValue } from './bindings.ts';
import type { Lower } from './lower.ts';
import { lowerClasses, typesOfClasses } from './objects/classes.ts';
import { lowerDeclaration } from './declarations.ts';
import { lowerExpr } from './expressions.ts';
import { extendBindings } from './extensions.ts';
import { lowerExternal } from './externals.ts';
import { lowerPattern, plainBinder } from './patterns.ts';
import { packageType } from './modules/signatures.ts';
import { Names } from './names.ts';
import { outlineSkipped } from '../outline.ts';
import { construct } from '../primitives.ts';
import { problemOf, Rejection } from '../rejection.ts';
import type { HiddenNames, Scope, TypeDeclaration } from '../scope.ts';
import { destructure, local, syntheticBinder } from '../terms.ts';
import { throughViews } from '../views.ts';

export type LoweredItem =
  /** Classes define types too. */
  | { readonly kind: 'group'; readonly group: UntypedGroup; readonly types?: readonly TypeDeclaration[] }
  | {
      readonly kind: 'types';
      readonly types: readonly TypeDeclaration[];
      readonly constructors: readonly Constructor[];
    }
  | { readonly kind: 'nothing' }
  | {
      readonly kind: 'failed';
      readonly problem: Problem;
      /** The top-level values that it seems to define. */
      readonly binders: readonly Binder[];
      /** Its `[@@atmost…]`, wherever in it they stand. */
      readonly attributes: readonly Attribute[];
      /** All that it shadows, the names of `binders` included. */
      readonly hides: HiddenNames;
    };

export function lowerItem(
  parsed: Surface.ParsedItem,
  scope: Scope,
  answers?: Answers,
  needsDefinitions = false,
): LoweredItem {
  const { text, dialect } = parsed;
  const failed = (problem: Problem): LoweredItem => ({
    kind: 'failed',
    problem,
    ...outlineSkipped(text, dialect),
  });
  if (parsed.kind === 'failed') return failed(parsed.problem);
  const inquiry = new Inquiry(dialect, answers, (next) => {
    const again = lowerItem(parsed, scope, next, needsDefinitions);
    return again.kind === 'group' ? again.group : undefined;
  });
  try {
    return lowerParsed(
      parsed.item,
      firstWordOf(text),
      new Names(scope, dialect, inquiry, packageType, needsDefinitions),
    );
  } catch (error) {
    return failed(problemOf(error, firstWordOf(text)));
  }
}

/** An expression such as `sort (down 10)`, as a group of one definition. */
export function lowerExpression(
  text: string,
  dialect: Surface.Dialect,
  scope: Scope,
): { group: UntypedGroup } | { problem: Problem } {
  const parsed = new ItemParser(dialect).parse(text);
  if (parsed.kind === 'failed') return { problem: parsed.problem };
  const lowered = parsed.item.kind === 'expression' ? lowerItem(parsed, scope, undefined, true) : undefined;
  if (lowered?.kind === 'group') return { group: lowered.group };
  if (lowered?.kind === 'failed') return { problem: lowered.problem };
  const span = { start: 0, end: text.length };
  return { problem: { code: 'syntax', message: 'Expected an expression, such as a call.', span } };
}

function lowerParsed(item: Surface.Item, firstWord: Span, names: Names): LoweredItem {
  const group = (recursive: boolean, definitions: Definition[]): LoweredItem & { kind: 'group' } => ({
    kind: 'group',
    group: { recursive, definitions, uses: [...names.uses], inquiry: names.inquiry },
  });
  switch (item.kind) {
    // What a module holds is items of its own, which the workspace lowers one by one.
    case 'module':
    case 'module-type':
    case 'open':
    case 'include':
    case 'item-extension':
    case 'nothing':
      return { kind: 'nothing' };
    case 'type':
    case 'exception':
    case 'extension':
      return { kind: 'types', ...lowerDeclaration(item, names) };
    case 'external':
      return group(false, [{ ...lowerExternal(item, names), attributes: lowerAttributes(item.attributes) }]);
    case 'expression': {
      const value = lowerExpr(item.expression, names);
      const attributes = lowerAttributes(item.attributes);
      return group(false, [{ binder: syntheticBinder('_', firstWord), value, attributes }]);
    }
    case 'class': {
      const { recursive, definitions } = lowerClasses(item.classes, names, lowerIn(names));
      return { ...group(recursive, definitions), types: typesOfClasses(item.classes, names) };
    }
    case 'class-type':
      return { kind: 'types', types: typesOfClasses(item.classes, names), constructors: [] };
    case 'let': {
      const bindings = extendBindings(item);
      return group(bindings.recursive, lowerDefinitions(bindings, names));
    }
  }
}

function lowerIn(names: Names): Lower {
  return (expression) => lowerExpr(expression, names);
}

function lowerDefinitions({ recursive, bindings }: Surface.Bindings, names: Names): Definition[] {
  if (recursive) {
    return lowerRecursive(bindings, names, lowerIn(names)).map(({ binder, value }, index) => ({
      binder,
      value,
      attributes: lowerAttributes(bindings[index]?.attributes ?? []),
    }));
  }
  const definitions: Definition[] = [];
  for (const written of bindings)
    for (const { binder, value } of lowerTopLevelBinding(written, names))
      definitions.push({ binder, value, attributes: lowerAttributes(written.attributes) });
  checkDistinct(
    definitions.map(({ binder }) => binder).filter(({ synthetic }) => !synthetic),
    'this `let`',
  );
  return definitions;
}

/** In characters, over all the copies. */
const MOST_COPIED = 500_000;

/** `let a, b = e` gives each name its own copy of `e`, since a group's definitions stand apart. */
function lowerTopLevelBinding(written: Surface.Binding, names: Names): Binding[] {
  const plain = plainBinder(written.pattern, names);
  if (plain) return [{ binder: plain, value: lowerValue(written, names, lowerIn(names)) }];

  const { span } = written.pattern;
  const whole = { start: span.start, end: written.value.span.end };
  const { pattern, views, binders } = lowerPattern(written.pattern, names);
  if (binders.length === 0) {
    const body = throughViews(views, construct(NOTHING, [], span), whole);
    const value = destructure(lowerValue(written, names, lowerIn(names)), pattern, body, whole);
    return [{ binder: syntheticBinder('_', span), value }];
  }
  if ((binders.length - 1) * (whole.end - whole.start) > MOST_COPIED) {
    const message = 'This pattern names too many parts of so large a value to analyse.';
    throw new Rejection({ code: 'limit', message, span, hint: 'Give each name a definition of its own.' });
  }
  return binders.map((binder, index) => {
    const copy = lowerPattern(written.pattern, names, { synthetic: true });
    const part = throughViews(copy.views, local(copy.binders[index] as Binder), whole);
    return {
      binder,
      value: destructure(lowerValue(written, names, lowerIn(names)), copy.pattern, part, whole),
    };
  });
}
