// The names by which a function's arguments are known in its bound.
import type { Binder, Expr, ExprOf, Pattern } from '../../core/language.ts';
import { casesOf, children, patternBinders } from '../../core/traverse.ts';
import { ELEMENTS, LISTS } from '../sizes/family.ts';
import { isFunction } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';

/** What the user calls an argument, or its parts where it is a tuple. */
export interface Naming {
  readonly name?: string;
  readonly parts?: readonly Naming[];
}

export interface Named extends Naming {
  readonly name: string;
  /** How a sentence refers to it: by its name, or by its place if the name is ours. */
  readonly phrase: string;
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

export function ordinal(index: number): string {
  const place = index + 1;
  const ending = Math.floor(place / 10) % 10 === 1 ? undefined : ['th', 'st', 'nd', 'rd'][place % 10];
  return ORDINALS[index] ?? `${place}${ending ?? 'th'}`;
}

/** As far as the text shows them. `namedElsewhere` knows the parameters of names that it refers to. */
export function parametersOf(
  expr: Expr,
  namedElsewhere: (name: ExprOf<'local' | 'global'>) => readonly Naming[],
): readonly Naming[] {
  const within = (inner: Expr): readonly Naming[] => parametersOf(inner, namedElsewhere);
  switch (expr.kind) {
    case 'fun':
      return [...expr.parameters.map((binder) => namingOf(binder, expr.body)), ...within(expr.body)];
    case 'let':
    case 'letrec':
    case 'annotated':
    case 'tick':
      return within(expr.body);
    case 'match':
      return expr.cases.map(({ body }) => within(body)).find((names) => names.length > 0) ?? [];
    case 'apply':
      return within(expr.callee).slice(expr.arguments.length);
    case 'local':
    case 'global':
      return namedElsewhere(expr);
    default:
      return [];
  }
}

/** A parameter without a name goes by what the patterns that take it apart call it. */
export function namingOf(binder: Binder, body: Expr): Naming {
  const patterns = patternsOn(binder, body);
  return binder.synthetic ? namingFrom(patterns) : { name: binder.name, parts: namingFrom(patterns).parts };
}

/** Gives every argument a name of its own, inventing those that the user left out. */
export function withAllNames(
  namings: readonly Naming[],
  shapes: readonly Shape[],
  inUse: ReadonlySet<string>,
  first = 0,
): Named[] {
  const taken = new Set<string>();
  return shapes.map((shape, index) => {
    const { name: own, parts } = namings[index] ?? {};
    const isFree = (name: string): boolean =>
      !taken.has(name) && !inUse.has(name) && !namings.some((each) => each.name === name);
    const name =
      own !== undefined && !taken.has(own)
        ? own
        : (conventionalNames(shape).find(isFree) ?? `arg${index - first + 1}`);
    taken.add(name);
    const place = shapes.length - first === 1 ? 'the argument' : `the ${ordinal(index - first)} argument`;
    return { name, parts, phrase: name === own ? name : place };
  });
}

/** Every name that the user binds in an expression. */
export function namesIn(expr: Expr, found = new Set<string>()): Set<string> {
  const binders =
    expr.kind === 'fun'
      ? expr.parameters
      : expr.kind === 'let'
        ? [expr.binder]
        : casesOf(expr).flatMap(({ pattern }) => patternBinders(pattern));
  for (const { name } of binders) found.add(name);
  for (const child of children(expr)) namesIn(child, found);
  return found;
}

function patternsOn(binder: Binder, body: Expr): Pattern[] {
  if (body.kind !== 'match') return [];
  const own = body.scrutinee.kind === 'local' && body.scrutinee.binder === binder;
  return own
    ? body.cases.map(({ pattern }) => pattern)
    : body.written === 'pattern'
      ? patternsOn(binder, body.cases[0]!.body)
      : [];
}

function namingFrom(given: readonly Pattern[]): Naming {
  if (given.length === 0) return {};
  const patterns = given.map((pattern) => (pattern.kind === 'annotated' ? pattern.pattern : pattern));
  let name: string | undefined;
  const tuples: (readonly Pattern[])[] = [];
  for (const pattern of patterns) {
    if (pattern.kind === 'bind' && pattern.pattern.kind === 'any') name ??= pattern.binder.name;
    if (pattern.kind === 'construct' && pattern.constructor.data.constructors.length === 1)
      tuples.push(pattern.fields);
    if (pattern.kind === 'tuple') tuples.push(pattern.parts);
  }
  return { name, parts: tuples[0]?.map((_, i) => namingFrom(tuples.map((parts) => parts[i]!))) };
}

function conventionalNames(shape: Shape): string[] {
  if (isFunction(shape as Shape)) return ['f', 'g', 'h'];
  if (shape.kind === 'value') return ['n', 'm', 'k'];
  if (shape.kind !== 'recursive') return ['x', 'y', 'z'];
  if (shape.family !== LISTS) return [shape.member?.name[0] ?? 't', 't', 'u'];
  const element = shape.slots.get(ELEMENTS);
  return element?.kind === 'recursive' && element.family === LISTS
    ? ['xss', 'yss', 'zss']
    : ['xs', 'ys', 'zs', 'l'];
}
