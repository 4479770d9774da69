// What decides whether a loop goes on, besides the sizes that the analysis follows. It is a backward slice from the
// tests that lead to a recursive call or a `raise`. A loop that any of these drives is no mistake of its author's.
import { BOOL, INT, UNIT } from '../../core/data-types.ts';
import type { Type } from '../../core/data-types.ts';
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { casesOf, children, patternBinders } from '../../core/traverse.ts';
import { layoutOf } from '../layout.ts';
import type { Trait } from '../paths/code.ts';
import type { Site } from '../paths/origins.ts';
import { quantitiesOf } from '../sizes/quantity.ts';
import { shapeOfType } from '../sizes/shape.ts';
import { cellOf } from '../state/store.ts';
import { traitsAt } from '../summary/purity.ts';

export type Driver = 'input' | 'unseen' | 'state' | 'parameter' | 'unmeasured' | 'contents' | 'result';

const BY_TRAIT: readonly (readonly [Trait, Driver])[] = [
  ['reads', 'input'],
  ['runs unseen', 'unseen'],
  ['consults', 'state'],
];

/** `funs` are those of the `let rec`. Where only an exception can end them, all that they do counts. */
export function driverOf(
  { expr: call, owner }: Site,
  funs: readonly ExprOf<'fun'>[],
  onlyRaises: boolean,
): Set<Driver> {
  const { bindings, parents, uses, nodes } = layoutOf(owner);
  const inside = new Set<Expr>(funs);
  for (const expr of inside) for (const child of children(expr)) inside.add(child);
  const own = new Map(funs.map((fun) => [bindings.get(fun)!.binder, fun]));
  const drivers = new Set<Driver>();
  const slice = new Set<Expr>(onlyRaises ? funs.map(({ body }) => body) : []);
  const add = (expr: Expr | undefined): unknown => expr && slice.add(expr);

  for (const exit of inside) {
    if (exit.kind !== 'raise' && !(exit.kind === 'local' && own.has(exit.binder))) continue;
    for (
      let [part, whole] = [exit as Expr, parents.get(exit)];
      whole && inside.has(whole);
      [part, whole] = [whole, parents.get(whole)]
    ) {
      const subject =
        whole.kind === 'match' ? whole.scrutinee : whole.kind === 'try' ? whole.body : undefined;
      // A `try` decides too: its body may raise before it comes to the call.
      if (part === subject && whole.kind === 'match') continue;
      if (whole.kind !== 'match' || whole.cases.length > 1) add(subject);
      for (const { guard } of casesOf(whole)) add(guard);
      // So does whatever a callback is handed to.
      if (part.kind === 'fun' && whole.kind === 'apply')
        children(whole)
          .filter((other) => other !== part)
          .forEach(add);
    }
  }

  const matched = new Map<Binder, Expr>();
  for (const expr of nodes)
    for (const { pattern } of casesOf(expr))
      for (const binder of patternBinders(pattern)) matched.set(binder, children(expr)[0]!);
  const isCell = (binder: Binder): boolean => {
    const value = bindings.get(binder)?.value;
    const made = value && parents.get(value);
    return made?.kind === 'let' && made.binder === binder && cellOf(made, owner.types) !== undefined;
  };
  const callsOf = (binder: Binder): ExprOf<'apply' | 'primitive'>[] =>
    (uses.get(binder) ?? []).flatMap((use) => {
      const user = parents.get(use);
      return inside.has(use) &&
        (user?.kind === 'apply' || user?.kind === 'primitive') &&
        children(user)[0] === use
        ? user
        : [];
    });
  /** A name that has another value in the next round. */
  const changes = (binder: Binder, value: Expr | undefined): void => {
    if (!value || (value.kind === 'local' && value.binder === binder)) return;
    add(value);
    if (!isMeasured(owner.types.ofExpr(value))) drivers.add('unmeasured');
  };
  const followed = new Set<Binder>();
  const follow = (binder: Binder): void => {
    if (followed.size === followed.add(binder).size) return;
    for (const [name, { parameters }] of own) {
      const index = parameters.indexOf(binder);
      if (index < 0) continue;
      for (const again of callsOf(name)) changes(binder, again.arguments[index]);
      // Were the part measured, it would have been seen to be smaller.
      const passed =
        call.callee.kind === 'local' && call.callee.binder === name ? call.arguments[index] : undefined;
      if (passed && isPart(passed)) drivers.add('unmeasured');
    }
    if (isCell(binder))
      for (const access of callsOf(binder))
        if (access.kind === 'primitive' && access.name === ':=') changes(binder, access.arguments[1]);
    const value = bindings.get(binder)?.value ?? matched.get(binder);
    if (value && !own.has(binder) && (inside.has(value) || owner.types.ofBinder(binder).kind === 'arrow'))
      add(value);
    if (owner.types.ofBinder(binder).kind === 'arrow' && !bindings.has(binder)) drivers.add('parameter');
  };
  const isPart = (expr: Expr): boolean => {
    const type = owner.types.ofExpr(expr);
    if (type.kind === 'data' && type.data === INT) return false;
    if (expr.kind === 'match' && expr.written === 'pattern') return true;
    const isParameter = (binder: Binder): boolean =>
      funs.some(({ parameters }) => parameters.includes(binder));
    return expr.kind === 'local' && !bindings.has(expr.binder) && !isParameter(expr.binder);
  };

  for (const expr of slice) {
    for (const child of children(expr)) add(child);
    if (expr.kind === 'local') follow(expr.binder);
    if (expr.kind === 'primitive') {
      const [first] = expr.arguments;
      const isFollowed = first?.kind === 'local' && isCell(first.binder);
      if ((expr.name === '!' && !isFollowed) || expr.name === 'Array.get') drivers.add('state');
      if (expr.name === 'force') drivers.add('parameter');
      if (expr.name === 'String.get') drivers.add('contents');
      if (['lor', 'lxor', 'land', 'lsl', 'lsr', 'asr'].includes(expr.name)) drivers.add('unmeasured');
    } else if (expr.kind === 'global' || expr.kind === 'foreign') {
      const traits = traitsAt(expr, owner);
      for (const [trait, driver] of BY_TRAIT) if (traits.has(trait)) drivers.add(driver);
    }
  }
  return drivers;
}

function isMeasured(type: Type): boolean {
  if (type.kind === 'tuple') return type.parts.every(isMeasured);
  if (type.kind === 'data' && (type.data === BOOL || type.data === UNIT)) return true;
  return quantitiesOf(shapeOfType(type)).length > 0;
}
