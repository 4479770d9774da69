// A costly computation that repeated code does again and again, to the same result.
import { degreeOf } from '../../algebra/growth.ts';
import type { Poly } from '../../algebra/poly.ts';
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { children, freeBinders, patternBinders } from '../../core/traverse.ts';
import type { System } from '../../solver/system.ts';
import type { Problem } from '../../text/problem.ts';
import { contains } from '../../text/span.ts';
import type { Solution } from '../../cost/solution.ts';
import type { Owner } from '../../cost/paths/code.ts';
import { LIST_LENGTH } from '../../cost/sizes/quantity.ts';
import { hoistingFix, sourceOf } from './fix.ts';
import { layoutOf } from '../../cost/layout.ts';
import { purityOf } from '../../cost/summary/purity.ts';
import { fixedNames, Repetitions } from './repetition.ts';
import type { Repeater } from './repetition.ts';

const LONGEST_QUOTED = 48;

/** `stepsOf` bounds one evaluation of an expression. */
export function hoistingNotes(
  owner: Owner,
  text: string,
  stepsOf: (expr: Expr) => Solution | undefined,
): Problem[] {
  if (!owner.group.definitions.some(({ value }) => mayRepeatCall(value, owner.group.recursive))) return [];
  const { functions } = layoutOf(owner);
  const calling = new Map<Expr, boolean>();
  const repetitions = new Repetitions();
  const notes = new Map<Expr, Problem>();
  const isConstant = constantsOf(owner);

  const noteOn = (expr: Expr, fun: ExprOf<'fun'>): Problem | undefined => {
    if (owner.types.ofExpr(expr).kind === 'arrow' || freeBinders(expr).every(isConstant)) return undefined;
    const repeater = repetitions.repeaterOf(expr, fun, owner, freeBinders(expr));
    if (!repeater) return undefined;
    const { isPure, mayFailUnseen } = purityOf(expr, owner);
    const solution = isPure ? stepsOf(expr) : undefined;
    const cost = solution?.exact.cost;
    if (!solution || !cost || degreeOf(cost.formula) === 0) return undefined;
    const isTotal =
      !mayFailUnseen &&
      cost.assumes.length + solution.trusts.length === 0 &&
      alwaysReturns(solution.root!.system);
    const passed = fun.parameters.filter((parameter) => freeBinders(expr).includes(parameter));
    return {
      code: 'slow-pattern',
      span: expr.span,
      ...wording(quoted(expr, text), repeater, passed, solution.bound.pretty),
      fix: isTotal ? hoistingFix(expr, fun, isOneWalk(cost.formula), owner, text) : undefined,
    };
  };

  for (const fun of functions) {
    // What is not recursive at the top level has no names from outside.
    if (freeBinders(fun).length === 0) continue;
    const fixed = fixedNames(fun, owner);
    const isFixed = (expr: Expr): boolean => freeBinders(expr).every((binder) => fixed.has(binder));
    const pending = fixed.size > 0 ? [fun.body] : [];
    for (let expr = pending.pop(); expr; expr = pending.pop()) {
      if (notes.has(expr) || !hasCall(expr, calling)) continue;
      const note = isFixed(expr) ? noteOn(expr, fun) : undefined;
      if (note) {
        notes.set(expr, note);
        continue;
      }
      const [value, names] = namesGivenBy(expr);
      if (value && isFixed(value) && purityOf(value, owner).isPure) for (const name of names) fixed.add(name);
      for (const child of children(expr)) pending.push(child);
    }
  }
  const all = [...notes.values()];
  const isInside = ({ span }: Problem, other: Problem): boolean =>
    contains(other.span, span) && !contains(span, other.span);
  return all.filter((note) => !all.some((other) => isInside(note, other)));
}

/** Linear in the lengths of lists, so no dearer than building them was. An integer or a shared tree may be vast. */
function isOneWalk(steps: Poly): boolean {
  return steps.terms.every(
    ({ factors: [first, ...others] }) =>
      !first || (others.length === 0 && first.kind === 'variable' && first.unit === LIST_LENGTH),
  );
}

/** Whether it has a call in a function that is recursive or inside another, which most definitions do not. */
function mayRepeatCall(expr: Expr, isInner: boolean, isInFunction = false): boolean {
  if (expr.kind === 'apply' && isInFunction) return true;
  const isFunction = expr.kind === 'fun';
  const inner =
    isInner ||
    isFunction ||
    expr.kind === 'let' ||
    expr.kind === 'letrec' ||
    expr.kind === 'match' ||
    expr.kind === 'try';
  return children(expr).some((child) => mayRepeatCall(child, inner, isInFunction || (isFunction && isInner)));
}

function wording(
  subject: string,
  { kind, name }: Repeater,
  passed: readonly Binder[],
  steps: string,
): Pick<Problem, 'message' | 'hint'> {
  const when = {
    loop: `in every round of the \`${name}\` loop`,
    recursion: `in every round of \`${name}\``,
    caller: `for every call that \`${name}\` makes`,
  }[kind];
  const names = passed.map((parameter) => `\`${parameter.name}\``).join(' and ');
  const how = names
    ? `\`${name}\` passes ${names} on unchanged, so hoist it out of the recursion`
    : 'Hoist it out with a `let`';
  return {
    message: `${subject} is computed again ${when}, always with the same result.`,
    hint: `${how}: its cost, up to \`${steps}\` steps, is then paid once and not each time.`,
  };
}

function quoted(expr: Expr, text: string): string {
  const source = sourceOf(expr, text);
  if (source && source.length <= LONGEST_QUOTED && !/[`\r\n]/.test(source)) return `\`${source}\``;
  return expr.kind === 'apply' && expr.callee.kind === 'global'
    ? `This call of \`${expr.callee.name}\``
    : 'This expression';
}

/** A `let`, of a name or of a pattern. */
function namesGivenBy(expr: Expr): [value: Expr | undefined, names: readonly Binder[]] {
  if (expr.kind === 'let') return [expr.value, [expr.binder]];
  if (expr.kind !== 'match' || expr.cases.length > 1) return [undefined, []];
  return [expr.scrutinee, expr.cases.flatMap(({ pattern }) => patternBinders(pattern))];
}

function hasCall(expr: Expr, known: Map<Expr, boolean>): boolean {
  const found =
    known.get(expr) ?? (expr.kind === 'apply' || children(expr).some((child) => hasCall(child, known)));
  known.set(expr, found);
  return found;
}

/** The names whose values depend on no argument and no input, so that work on them alone has a constant cost. */
function constantsOf(owner: Owner): (binder: Binder) => boolean {
  const known = new Map<Binder, boolean>();
  const isConstant = (binder: Binder): boolean => {
    if (!known.has(binder)) {
      const value = layoutOf(owner).bindings.get(binder)?.value;
      known.set(binder, true);
      known.set(
        binder,
        value !== undefined && freeBinders(value).every(isConstant) && purityOf(value, owner).isPure,
      );
    }
    return known.get(binder)!;
  };
  return isConstant;
}

function alwaysReturns(root: System): boolean {
  const systems = new Set([root]);
  for (const { paths } of systems) {
    if (paths.some(({ results }) => !results)) return false;
    for (const step of paths.flatMap(({ steps }) => steps))
      if (step.kind === 'call') systems.add(step.callee);
  }
  return true;
}
