// From one subject to its summary. The first attempt takes callees with unknowns at their summaries. A second runs
// their code, and counts only if it leaves nothing unknown. If there is too much to follow, a rough one is made.
import { byKey, Poly } from '../../algebra/poly.ts';
import type { Allowance } from '../../algebra/work.ts';
import type { Metric } from '../../core/metric.ts';
import type { Solver } from '../../solver/solver.ts';
import { isRough } from '../../solver/system.ts';
import type { Bound, System } from '../../solver/system.ts';
import { printType } from '../../types/print.ts';
import { layoutOf } from '../layout.ts';
import type { Instance, Owner } from '../paths/code.ts';
import type { Effort } from '../paths/effort.ts';
import { Evaluator, systemOf } from '../paths/evaluator.ts';
import { ownerOf } from '../paths/instances.ts';
import { measure } from '../sizes/measure.ts';
import { quantitiesOf } from '../sizes/quantity.ts';
import { NOTHING, shapeOfType } from '../sizes/shape.ts';
import { fieldsOf } from '../sizes/sized.ts';
import { build } from '../sizes/unfold.ts';
import type { Subject } from '../subjects.ts';
import { unknownOf, variableFor } from '../unknowns/unknown.ts';
import type { Unknown } from '../unknowns/unknown.ts';
import { routeTo } from './routes.ts';
import { stated } from './summary.ts';
import type { ResultSize, Route, Summary } from './summary.ts';

export interface Context {
  readonly metric: Metric;
  readonly solver: Solver;
  readonly owner: Owner;
  /** The metric that callees' summaries are in. */
  readonly summarisedIn: Metric;
  readonly evaluatorFor?: (effort: Effort) => Evaluator;
}

/** The systems behind a summary. They are too large to keep. */
export interface Working {
  readonly root: Instance;
  readonly cost: Bound;
  readonly way: Effort['way'];
  readonly isRough: boolean;
  /** What its group's allowance had paid by then, in operations. */
  readonly spent: number;
}

const MOST_RESULT_SIZES = 6;
/** Each wrapper around a function would pay as much again, and seldom for a better bound. */
const MOST_WORTH_REPEATING = 60_000;

/** Nothing, where even the rough attempt is too much. */
export function workOut(subject: Subject, context: Context, allowance: Allowance): Working | undefined {
  const attempt = (way: Effort['way']): Working | undefined => attemptAt(subject, context, allowance, way);
  if (context.metric !== context.summarisedIn) return attempt('code');
  const first = attempt('summaries');
  if (!first) return allowance.fallingBack(() => attempt('rough'));
  const second = first.root.mayImprove && isRough(first.cost.formula) ? attempt('code') : undefined;
  return second && !isRough(second.cost.formula) ? second : first;
}

/** The system of a call of the subject. */
export function rootOf(
  subject: Subject,
  context: Context,
  allowance: Allowance,
  way: Effort['way'],
): Instance | undefined {
  const { metric, owner, evaluatorFor = (effort) => new Evaluator(effort) } = context;
  const evaluator = evaluatorFor({ metric, owner, allowance, way });
  return systemOf(evaluator, subject.input, (input, state) => subject.run(evaluator, fieldsOf(input), state));
}

function attemptAt(
  subject: Subject,
  context: Context,
  allowance: Allowance,
  way: Effort['way'],
): Working | undefined {
  const { owner, solver } = context;
  if (way === 'rough') allowance.economise();
  else allowance.renew();
  const root = rootOf(subject, context, allowance, way);
  const cost = root && solver.bound(root.system, Poly.atom(root.system.cost));
  if (cost?.kind !== 'bound') return undefined;
  // An unknown for the whole of the subject would be ω by another name.
  const isWhole = ({ kind, origin, name }: Unknown): boolean =>
    kind === 'unanalysed' && name === 'code' && 'group' in origin && origin.group === owner.id;
  return unknownsOf(cost).some(isWhole)
    ? undefined
    : { root: root!, cost, way, isRough: callsRough(root!.system, owner, solver), spent: allowance.spent };
}

/** Whether it leads to a recursion of the owner's that was bounded by its rounds. */
function callsRough(root: System, owner: Owner, solver: Solver): boolean {
  const systems = new Set([root]);
  for (const system of systems) {
    if (system.cycle.length > 0 && solver.hasSettledForLess(system)) return true;
    for (const { steps } of system.paths)
      for (const step of steps)
        if (step.kind === 'call' && ownerOf(step.callee) === owner) systems.add(step.callee);
  }
  return false;
}

export function summaryOf(
  subject: Subject,
  working: Working | undefined,
  { metric, owner }: Context,
): Summary {
  const trusts = [...(working?.root.trusts ?? [])].map(({ name, note }) => ({ name, ...(note && { note }) }));
  return {
    type: printType(subject.type),
    arity: subject.parameters.length,
    metric,
    ...(working && { cost: stated(working.cost, working.root.system.inputs) }),
    unknowns: withRoutes(working ? unknownsOf(working.cost) : [], owner),
    trusts,
    isRough: working?.isRough ?? true,
    isCostly: !working || (isRough(working.cost.formula) && working.spent > MOST_WORTH_REPEATING),
    runsUnknownCode: working?.root.runsUnknownCode ?? true,
  };
}

/** For when the code that its routes lead through has changed. */
export function rerouted(summary: Summary, owner: Owner): Summary {
  return {
    ...summary,
    unknowns: withRoutes(
      summary.unknowns.map(({ unknown }) => unknown),
      owner,
    ),
  };
}

/** The nearest first. */
function withRoutes(unknowns: readonly Unknown[], owner: Owner): Summary['unknowns'] {
  const { nodes } = layoutOf(owner);
  const startOf = ({ through, node = 0 }: Route): number =>
    through.length === 0 ? nodes[node]!.span.start : node;
  return unknowns
    .map((unknown) => ({ unknown, route: routeTo(unknown.origin, owner) }))
    .sort(
      (a, b) =>
        a.route.through.length - b.route.through.length ||
        startOf(a.route) - startOf(b.route) ||
        byKey(variableFor(a.unknown), variableFor(b.unknown)),
    );
}

/** Of the outermost sizes, those that have a limit whatever the arguments are. */
export function resultSizesOf(
  { result }: Subject,
  root: Instance | undefined,
  { frugal: solver }: Solver,
): ResultSize[] {
  if (!root || root.result === NOTHING) return [];
  const { system, result: found } = root;
  const general = shapeOfType(result);
  const sizes = measure(build(found, system.outputs.map(Poly.atom)), general);
  const wanted = quantitiesOf(general)
    .map((quantity, index) => ({ quantity, index, size: sizes[index]! }))
    .filter(
      ({ quantity, size }) =>
        !quantity.side && [...size.variables].every((each) => system.outputs.includes(each)),
    );
  return wanted.slice(0, MOST_RESULT_SIZES).flatMap(({ quantity, index, size }) =>
    (quantity.role === 'value' ? ([1, -1] as const) : ([1] as const)).flatMap((way) => {
      const limit = size.constant
        ? { kind: 'bound' as const, formula: size.scaled(way), assumes: [] }
        : solver.bound(system, size.scaled(way));
      return limit.kind === 'bound' && limit.assumes.length === 0
        ? { index, way, ...stated(limit, system.inputs) }
        : [];
    }),
  );
}

function unknownsOf({ formula }: Bound): Unknown[] {
  return [...formula.variables].flatMap((variable) => unknownOf(variable) ?? []);
}
