// Which code runs again and again, and which names keep their values meanwhile. A function that is passed on
// is followed into its callee, so the user's own `iter` counts as the library's does.
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { casesOf, children, freeBinders } from '../../core/traverse.ts';
import type { Owner } from '../../cost/paths/code.ts';
import { layoutOf, outwardsFrom } from '../../cost/layout.ts';

type Fun = ExprOf<'fun'>;

export type Repeater =
  | { readonly kind: 'loop' | 'recursion'; readonly name: string }
  /** A function that calls the one that it is given. */
  | { readonly kind: 'caller'; readonly name: string };

/** How often a function is called, for each time that it is made. */
type Frequency = 'never' | 'once' | Repeater;

const DEEPEST = 12;

/** The names that have one value in all the runs of the function's body. */
export function fixedNames(fun: Fun, owner: Owner): Set<Binder> {
  const cycle = cycleOf(fun, owner);
  const unchanged = fun.parameters.filter((_, index) => cycle.size > 0 && isPassedOn(fun, index, owner));
  return new Set([...freeBinders(fun).filter((binder) => !cycle.has(binder)), ...unchanged]);
}

/** Whether every recursive call passes on this parameter, or the one that stands for it in another member. */
function isPassedOn(fun: Fun, index: number, owner: Owner): boolean {
  const layout = layoutOf(owner);
  const members = [...cycleOf(fun, owner)].map((binder) => layout.bindings.get(binder)!);
  const places = new Map<Expr, number>([[fun, index]]);
  for (const [callee, place] of places) {
    for (const use of layout.uses.get(layout.bindings.get(callee)!.binder) ?? []) {
      const caller = [...outwardsFrom(use, layout)].find((each) =>
        members.some(({ value }) => value === each),
      );
      if (!caller) continue;
      const call = layout.parents.get(use);
      const argument = call?.kind === 'apply' && call.callee === use ? call.arguments[place] : undefined;
      const from =
        caller.kind === 'fun' && argument?.kind === 'local' ? caller.parameters.indexOf(argument.binder) : -1;
      if (from < 0 || (places.get(caller) ?? from) !== from) return false;
      places.set(caller, from);
    }
  }
  return true;
}

export class Repetitions {
  private readonly open = new Set<Binder>();
  private readonly known = new Map<Binder, Frequency>();

  /** What makes an expression inside `fun` run more than once while the names that it `needs` keep their values. */
  repeaterOf(expr: Expr, fun: Fun, owner: Owner, needs: readonly Binder[]): Repeater | undefined {
    const layout = layoutOf(owner);
    const way: Expr[] = [];
    for (const each of outwardsFrom(expr, layout)) {
      if (each === fun) break;
      if (alwaysRaises(each) || (each.kind === 'fun' && this.frequencyOf(each, owner) === 'never'))
        return undefined;
      way.push(each);
    }
    const cycle = cycleOf(fun, owner);
    const name = layout.bindings.get(fun)?.binder.name;
    // A base case is reached once, unless the recursion branches.
    const recurs = (part: Expr): boolean => freeBinders(part).some((binder) => cycle.has(binder));
    const goesOn = (): boolean => way.some((part) => alongside(part, layout.parents.get(part)!).some(recurs));
    if (name && cycle.size > 0 && (goesOn() || mostMentions(fun.body, cycle) > 1))
      return { kind: fun.loop ? 'loop' : 'recursion', name };
    // Another call from outside may pass other arguments.
    if (cycle.size > 0 && needs.some((binder) => !freeBinders(fun).includes(binder))) return undefined;
    const frequency = this.frequencyOf(fun, owner);
    return typeof frequency === 'object' ? frequency : undefined;
  }

  private frequencyOf(value: Expr, owner: Owner): Frequency {
    const bound = layoutOf(owner).bindings.get(value);
    return bound ? this.frequencyOfName(bound.binder, owner) : this.frequencyAt(value, owner);
  }

  /** What its context does with a function. */
  private frequencyAt(value: Expr, owner: Owner): Frequency {
    const call = layoutOf(owner).parents.get(value);
    if (call?.kind !== 'apply') return 'never';
    if (call.callee === value)
      return owner.types.ofExpr(call).kind === 'arrow' ? this.frequencyOf(call, owner) : 'once';
    const { callee } = call;
    const found = functionNamed(callee, owner);
    const parameter = found?.fun.parameters[call.arguments.indexOf(value)];
    const frequency = found && parameter ? this.frequencyOfName(parameter, found.owner) : 'never';
    const name = callee.kind === 'global' ? callee.name : callee.kind === 'local' && callee.binder.name;
    return typeof frequency === 'object' && name ? { kind: 'caller', name } : frequency;
  }

  private frequencyOfName(binder: Binder, owner: Owner): Frequency {
    const known = this.known.get(binder);
    if (known) return known;
    if (this.open.has(binder) || this.open.size >= DEEPEST) return 'never';
    this.open.add(binder);
    const frequencies = (layoutOf(owner).uses.get(binder) ?? []).map((use) =>
      this.frequencyOfUse(use, binder, owner),
    );
    this.open.delete(binder);
    const most =
      frequencies.find((each) => typeof each === 'object') ??
      (frequencies.includes('once') ? 'once' : 'never');
    this.known.set(binder, most);
    return most;
  }

  private frequencyOfUse(use: Expr, binder: Binder, owner: Owner): Frequency {
    const layout = layoutOf(owner);
    const around = [...outwardsFrom(use, layout)];
    const own = layout.bindings.get(binder)?.value;
    if ((own && around.includes(own)) || around.some(alwaysRaises)) return 'never';
    const frequency = this.frequencyAt(use, owner);
    if (frequency !== 'once') return frequency;
    for (const fun of around) {
      if (fun.kind !== 'fun' || !fixedNames(fun, owner).has(binder)) continue;
      const repeater = this.repeaterOf(use, fun, owner, [binder]);
      if (repeater) return repeater;
    }
    return 'once';
  }
}

function functionNamed(name: Expr, owner: Owner, steps = 0): { fun: Fun; owner: Owner } | undefined {
  if (name.kind === 'fun') return { fun: name, owner };
  if (steps > DEEPEST) return undefined;
  if (name.kind === 'annotated') return functionNamed(name.body, owner, steps + 1);
  const source = name.kind === 'global' && owner.globals.get(name.name)?.source;
  if (source) return functionNamed(source.definition.value, source.owner, steps + 1);
  const value = name.kind === 'local' && layoutOf(owner).bindings.get(name.binder)?.value;
  return value ? functionNamed(value, owner, steps + 1) : undefined;
}

const cycles = new WeakMap<Fun, ReadonlySet<Binder>>();

/** The members of its `let rec` that it leads to and that lead back, itself included; none if it does not recur. */
function cycleOf(fun: Fun, owner: Owner): ReadonlySet<Binder> {
  const known = cycles.get(fun);
  if (known) return known;
  const { binder: self, siblings = [] } = layoutOf(owner).bindings.get(fun) ?? {};
  const leading = new Set(self ? [self] : []);
  for (const target of leading)
    for (const { binder, value } of siblings) if (freeBinders(value).includes(target)) leading.add(binder);
  const cycle = new Set(freeBinders(fun).filter((binder) => leading.has(binder)));
  for (const member of cycle)
    for (const binder of freeBinders(layoutOf(owner).bindings.get(member)!.value))
      if (leading.has(binder)) cycle.add(binder);
  cycles.set(fun, cycle);
  return cycle;
}

/** The other parts of an expression that a run of this part can be joined by. */
function alongside(part: Expr, whole: Expr): Expr[] {
  const bodies = casesOf(whole).map(({ body }) => body);
  const others = children(whole).filter((other) => other !== part);
  return bodies.includes(part) ? others.filter((other) => !bodies.includes(other)) : others;
}

/** On one way through the expression. */
function mostMentions(expr: Expr, names: ReadonlySet<Binder>): number {
  if (expr.kind === 'local') return Number(names.has(expr.binder));
  const bodies = casesOf(expr).map(({ body }) => body);
  const always = children(expr).filter((child) => !bodies.includes(child));
  return (
    always.reduce((sum, child) => sum + mostMentions(child, names), 0) +
    bodies.reduce((most, body) => Math.max(most, mostMentions(body, names)), 0)
  );
}

/** What is done on the way to an exception ends the repetition. */
function alwaysRaises(expr: Expr): boolean {
  if (expr.kind === 'let') return alwaysRaises(expr.body);
  return expr.kind === 'raise';
}
