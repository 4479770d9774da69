// The accidental factor of n. Each pattern is recognised by what a callee costs and returns, and by how
// sizes change from one round to the next, so it is found whatever the functions are called.
import { degreeOf } from '../algebra/growth.ts';
import { mentionsAny } from '../algebra/linear.ts';
import { Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import type { Expr, ExprOf } from '../core/language.ts';
import { children } from '../core/traverse.ts';
import type { Solver } from '../solver/solver.ts';
import { argumentFor, polysOf, recursiveCalls } from '../solver/system.ts';
import type { Call, Path, System } from '../solver/system.ts';
import type { Problem } from '../text/problem.ts';
import type { Owner } from '../cost/paths/code.ts';
import { mayRunCodeOf } from '../cost/paths/instances.ts';
import { calleeName, ownSiteOf, siteOf } from '../cost/paths/origins.ts';
import type { Site } from '../cost/paths/origins.ts';
import { LIST_LENGTH } from '../cost/sizes/quantity.ts';

/** A call in the user's own text, with the paths that it lies on. */
interface Occurrence {
  readonly call: Call;
  readonly site: Site;
  readonly system: System;
  readonly paths: Path[];
}

type Note = Pick<Problem, 'message' | 'hint' | 'fix'>;

export function slowPatterns(roots: readonly System[], owner: Owner, solver: Solver): Problem[] {
  const found = new Map<Expr, Problem>();
  for (const occurrence of occurrencesIn(roots, owner)) {
    const { call, site, system } = occurrence;
    if (found.has(site.expr) || call.raised) continue;
    const note = system.cycle.includes(call.callee)
      ? repeatedCall(occurrence)
      : (growingPrefix(occurrence, solver) ?? indexingInLoop(occurrence) ?? lengthAsTest(occurrence, solver));
    if (note) found.set(site.expr, { code: 'slow-pattern', span: site.expr.span, ...note });
  }
  return [...found.values()].sort((a, b) => a.span.start - b.span.start);
}

function occurrencesIn(roots: readonly System[], owner: Owner): Occurrence[] {
  const occurrences = new Map<Call, Occurrence>();
  const systems = new Set(roots);
  for (const system of systems) {
    for (const path of system.paths) {
      for (const call of path.steps) {
        if (call.kind !== 'call') continue;
        if (mayRunCodeOf(owner, call.callee)) systems.add(call.callee);
        const site = ownSiteOf(call, owner);
        if (site && !occurrences.has(call)) occurrences.set(call, { call, site, system, paths: [] });
        occurrences.get(call)?.paths.push(path);
      }
    }
  }
  return [...occurrences.values()];
}

function lengthsOf(variables: readonly Variable[]): Variable[] {
  return variables.filter(({ unit }) => unit === LIST_LENGTH);
}

function formulaFor(objective: Variable, { callee }: Call, solver: Solver): Poly | undefined {
  const answer = solver.bound(callee, Poly.atom(objective));
  return answer.kind === 'bound' ? answer.formula : undefined;
}

/** Whether the callee goes down this list an element at a time. */
function stepsDown(input: Variable, callee: System): boolean {
  const calls = callee.paths.flatMap(({ steps }) => recursiveCalls(callee, steps));
  const fall = (call: Call): boolean =>
    Poly.atom(input).minus(argumentFor(input, call)!).key === Poly.ONE.key;
  return callee.cycle.length === 1 && calls.every(fall);
}

/** A call that copies one list on to another, where the first is what earlier rounds have built. */
function growingPrefix({ call, site, system, paths }: Occurrence, solver: Solver): Note | undefined {
  const [inputs, outputs] = [lengthsOf(call.callee.inputs), lengthsOf(call.callee.outputs)];
  if (system.cycle.length === 0 || inputs.length !== 2 || outputs.length !== 1) return undefined;
  const [copied] = inputs.filter((input) => stepsDown(input, call.callee));
  const result = call.outputs[call.callee.outputs.indexOf(outputs[0]!)]!;
  const prefix = copied && argumentFor(copied, call)!;
  const isFedBack = ({ steps, results = [] }: Path): boolean => {
    const [again, another] = recursiveCalls(system, steps);
    if (!again || another) return false;
    const returned =
      mentionsAny(prefix!, new Set(again.outputs)) && results.some((size) => size.variables.has(result));
    return (
      returned || [...prefix!.variables].some((input) => argumentFor(input, again)?.variables.has(result))
    );
  };
  if (!prefix || !paths.some(isFedBack)) return undefined;
  if (formulaFor(outputs[0]!, call, solver)?.key !== Poly.sum(inputs.map(Poly.atom)).key) return undefined;
  return {
    message: `${quoted(site)} copies its first list, which grows with every round, so the rounds together are quadratic.`,
    hint: 'Add to the front of the list instead, and reverse it once at the end.',
  };
}

/** A call that walks a list by an index, where the list stays the same and the index does not. */
function indexingInLoop({ call, site, system, paths }: Occurrence): Note | undefined {
  const { callee } = call;
  const rounds = paths
    .flatMap(({ steps }) => recursiveCalls(system, steps))
    .filter((again) => again.callee === system);
  if (rounds.length === 0) return undefined;
  const passed = (inputs: readonly Variable[]): Poly[] =>
    inputs.filter((input) => stepsDown(input, callee)).map((input) => argumentFor(input, call)!);
  const change = (input: Variable, again: Call): Poly | undefined =>
    argumentFor(input, again)?.minus(Poly.atom(input));
  const isFixed = (size: Poly): boolean =>
    !size.constant &&
    [...size.variables].every((input) => rounds.every((again) => change(input, again)?.isZero));
  const counts = (size: Poly): boolean =>
    [...size.variables].some((input) =>
      rounds.some((again) => change(input, again)?.constant?.equals(0) === false),
    );
  const indexes = callee.inputs.filter(({ role, side }) => role === 'value' && !side);
  if (!passed(lengthsOf(callee.inputs)).some(isFixed) || !passed(indexes).some(counts)) return undefined;
  // What copies the elements that it passes, as `take` does, has to pass them.
  if (
    lengthsOf(callee.outputs).length > 0 &&
    callee.paths.some(({ results = [] }) => results.some((size) => size.constantTerm.gt(0)))
  )
    return undefined;
  return {
    message: `${quoted(site)} walks the list from its start in every round of a counting loop, so the rounds together are quadratic.`,
    hint: 'Go through the list itself, as `List.iteri` does, or turn it into an array first.',
  };
}

/** A call that returns a list's length, of which the path only asks whether it is zero. */
function lengthAsTest({ call, site, paths }: Occurrence, solver: Solver): Note | undefined {
  const [[list, other], [length, more]] = [lengthsOf(call.callee.inputs), call.outputs];
  if (!list || other || !length || more || length.role !== 'value' || argumentFor(list, call)!.constant)
    return undefined;
  const size = Poly.atom(length);
  const emptiness = [size, size.minus(1), size.negated(), size.negated().minus(1)].map(({ key }) => key);
  const tests = paths.flatMap(({ steps }) =>
    steps.filter((step) => polysOf(step).some((poly) => poly.variables.has(length))),
  );
  const onlyTests = tests.every(
    (step) =>
      step.kind !== 'call' &&
      step.kind !== 'charge' &&
      polysOf(step).every(({ key }) => emptiness.includes(key)),
  );
  const isReturned = paths.some(({ results = [] }) => results.some((result) => result.variables.has(length)));
  const comparison = comparisonOf(site);
  if (tests.length === 0 || !onlyTests || isReturned || !comparison) return undefined;
  const cost = formulaFor(call.callee.cost, call, solver);
  const counted = formulaFor(call.callee.outputs[0]!, call, solver)?.filter(({ factors }) =>
    factors.includes(list),
  );
  if (!cost || counted?.soleAtom !== list || (degreeOf(cost) === 0 && !stepsDown(list, call.callee)))
    return undefined;
  return {
    message: `${quoted(site)} walks the whole list, only to tell whether it is empty.`,
    hint: 'Compare the list with `[]`, or match on it.',
    fix: emptinessTest(comparison, site),
  };
}

/** The comparison that the call is an operand of, at once or through a name that has no other use. */
function comparisonOf({ expr: call, owner }: Site): ExprOf<'primitive'> | undefined {
  const all: Expr[] = owner.group.definitions.map(({ value }) => value);
  for (const expr of all) all.push(...children(expr));
  const binder = all.find(
    (expr): expr is ExprOf<'let'> => expr.kind === 'let' && expr.value === call,
  )?.binder;
  const [use, another] = binder
    ? all.filter((expr) => expr.kind === 'local' && expr.binder === binder)
    : [call];
  const isComparison = (expr: Expr): expr is ExprOf<'primitive'> =>
    expr.kind === 'primitive' && expr.arguments.includes(use!);
  return another ? undefined : all.find(isComparison);
}

/** Only for the library's `List.length`, which surely does nothing else. */
function emptinessTest(
  { name, arguments: [left, right], span }: ExprOf<'primitive'>,
  site: Site,
): Problem['fix'] {
  const [list] = site.expr.arguments;
  if (
    left !== site.expr ||
    !list ||
    right?.kind !== 'literal' ||
    !/^(Stdlib\.)?List\.length$/.test(calleeName(site) ?? '')
  )
    return undefined;
  const test = `${name} ${String(right.literal.value)}`;
  const operator = ['= 0', '== 0', '<= 0', '< 1'].includes(test)
    ? '='
    : ['<> 0', '!= 0', '> 0', '>= 1'].includes(test)
      ? '<>'
      : undefined;
  const isName = list.kind === 'local' || list.kind === 'global';
  // Spans leave out brackets, so with any around its parts the comparison cannot be cut out whole.
  const isWhole =
    span.start === site.expr.span.start &&
    span.end === right.span.end &&
    site.expr.callee.span.start === span.start;
  const isPlain =
    isName && list.span.end === site.expr.span.end && list.span.start === site.expr.callee.span.end + 1;
  return operator && isWhole && isPlain
    ? {
        title: 'Compare with []',
        span,
        replacement: [list.span, ` ${operator} []`],
        standard: [calleeName(site)!, operator, '[]'],
      }
    : undefined;
}

/** A recursive call that an earlier one on the same path has made already. */
function repeatedCall({ call, site, system, paths }: Occurrence): Note | undefined {
  const sizes = ({ arguments: given }: Call): string => given.map(({ key }) => key).join();
  const isTwin = (earlier: Call): boolean => {
    const other = siteOf(earlier);
    return (
      other?.owner === site.owner &&
      other.outer === site.outer &&
      sizes(earlier) === sizes(call) &&
      isSame(other.expr, site.expr)
    );
  };
  const earlierOn = ({ steps }: Path): Call[] => recursiveCalls(system, steps.slice(0, steps.indexOf(call)));
  // What is called for its effects has to be called twice.
  const result = site.owner.types.ofExpr(site.expr);
  if (
    siteOf(call) !== site ||
    (result.kind === 'data' && result.data.name === 'unit') ||
    !paths.flatMap(earlierOn).some(isTwin)
  )
    return undefined;
  return {
    message: `The same call of ${quoted(site)} is made twice, which doubles the work at every level of the recursion.`,
    hint: 'Make it once, and name its result with `let`.',
  };
}

/** The same pure expression, on the same variables. */
function isSame(a: Expr, b: Expr): boolean {
  const label = (expr: Expr): unknown => {
    if (expr.kind === 'local') return expr.binder;
    if (expr.kind === 'literal') return expr.literal.value;
    if (expr.kind === 'construct') return expr.constructor;
    if (expr.kind === 'global' || (expr.kind === 'primitive' && !['!', 'Array.get'].includes(expr.name)))
      return expr.name;
    return expr.kind === 'apply' || expr.kind === 'tuple' ? expr.kind : expr;
  };
  const [left, right] = [children(a), children(b)];
  return (
    a.kind === b.kind &&
    label(a) === label(b) &&
    left.length === right.length &&
    left.every((child, i) => isSame(child, right[i]!))
  );
}

function quoted(site: Site): string {
  const name = calleeName(site);
  return name ? `\`${name}\`` : 'This function';
}
