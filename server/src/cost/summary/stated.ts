// A callee as its summary describes it: a system that has no paths, and answers from what the summary states.
import { substitute } from '../../algebra/functions.ts';
import { Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { freeOfCharge } from '../../algebra/work.ts';
import type { Global, Instance } from '../paths/code.ts';
import type { Effort } from '../paths/effort.ts';
import { newInstance, newSystem } from '../paths/instances.ts';
import { freshVariables, quantitiesOf } from '../sizes/quantity.ts';
import { resultOf, shapeOfType, UNKNOWN } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { shapeOf } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import { calleeCall, TOO_MUCH } from '../unknowns/costs.ts';
import { originAt, unknownOf } from '../unknowns/unknown.ts';
import { isClosed, limitIn } from './summary.ts';
import type { Limit, Summary } from './summary.ts';

export interface Stated {
  readonly instance: Instance;
  /** One unknown stands for the whole call, with all that the functions which it is given cost. */
  readonly hidesCallbacks: boolean;
}

/** With more than this, a callee's formula tells its callers less than its name does. */
const MOST_PASSED_UP = 3;

const known = new WeakMap<Global['source'], Map<string, Stated>>();

export function statedInstance(name: string, global: Global): Stated {
  const byName = known.get(global.source) ?? new Map<string, Stated>();
  if (!byName.has(name))
    known.set(
      global.source,
      byName.set(
        name,
        freeOfCharge(() => newStated(name, global)),
      ),
    );
  return byName.get(name)!;
}

/** A summary cannot price a function that it is given. Running the code does, and is worth it where that is simple. */
export function isWorthRunning({ summary, input, source }: Global, way: Effort['way']): boolean {
  if (!hasLatentCosts(summary, input)) return false;
  if (isClosed(summary) && way !== 'rough') return true;
  return (
    source.owner.inPrelude ||
    (way !== 'rough' && !summary.isCostly && summary.unknowns.length <= MOST_PASSED_UP)
  );
}

/** Whether the arguments tell more than the summary took them to: a constant, a constructor or a function's code. */
export function saysMore(args: readonly Sized[], { input, summary, source }: Global): boolean {
  if (summary.isCostly && !source.owner.inPrelude) return false;
  const tells = (value: Sized, general: Shape | undefined): boolean => {
    if (value.kind === 'unknown') return false;
    if (value.kind !== 'node' && value.kind !== 'some')
      return general === UNKNOWN || value.amount.constant !== undefined;
    const only = general?.kind === 'variant' && general.cases.length === 1 ? general.cases[0]! : undefined;
    if (value.kind === 'some' || value.head.key !== only?.head.key)
      return value.kind === 'some' ? shapeOf(value).key !== general?.key : value.head.kind !== 'parameter';
    return value.fields.some((field, i) => tells(field, only.fields[i]));
  };
  return args.some((value, i) => tells(value, input.kind === 'variant' ? input.parts[i] : undefined));
}

function hasLatentCosts({ cost }: Summary, input: Shape): boolean {
  return (
    cost?.symbols.some(
      (symbol) => symbol.kind === 'argument' && quantitiesOf(input)[symbol.index]!.role === 'cost',
    ) ?? false
  );
}

function newStated(name: string, global: Global): Stated {
  const { summary, input, source } = global;
  const { owner, definition } = source;
  const system = newSystem({
    combine: summary.metric === 'stack' ? 'max' : 'sum',
    allowance: owner.allowance,
    owner,
  });
  const instance = newInstance(system, input);
  instance.result = shapeOfType(resultOf(owner.types.ofBinder(definition.binder)));
  instance.runsUnknownCode = summary.runsUnknownCode;
  for (const trust of summary.trusts) instance.trusts.add({ ...trust, arity: 0 });
  system.inputs = freshVariables(input);
  system.outputs = freshVariables(instance.result);

  const roots = summary.unknowns.map(({ unknown }) => unknown);
  const root = roots.find(({ alarm }) => alarm) ?? roots.find(({ kind }) => kind !== 'unseen') ?? roots[0];
  const omega = { reason: `\`${name}\` ${TOO_MUCH}`, origin: originAt({ owner, expr: definition.value }) };
  const whole = Poly.atom(calleeCall(name, root ?? omega));
  const cost = summary.cost
    ? passedUp(limitIn(summary.cost, system.inputs), whole)
    : { formula: whole, assumes: [] };
  system.stated = (objective) => {
    if (objective.soleAtom === system.cost) return cost;
    const isAsked = (output: Variable, way: number): boolean =>
      Poly.atom(output).scaled(way).key === objective.key;
    if (objective.variables.size > 1) return undefined;
    const size = global.resultSizes().find(({ index, way }) => isAsked(system.outputs[index]!, way));
    return size && freeOfCharge(() => limitIn(size, system.inputs));
  };
  return { instance, hidesCallbacks: !summary.cost || hasLatentCosts(summary, input) };
}

/** What does not depend on the caller's sizes becomes `whole`, the cost of the call. The rest shows how that grows. */
function passedUp(limit: Limit, whole: Poly): Limit {
  const { formula } = limit;
  const unknownsIn = (poly: Poly): Variable[] =>
    [...poly.variables].filter((variable) => (unknownOf(variable)?.kind ?? 'unseen') !== 'unseen');
  const isLatent = ({ role, shared }: Variable): boolean => role === 'cost' && !shared;
  const hasSize = ({ factors }: Poly['terms'][number]): boolean =>
    factors.some(({ variables }) => [...variables].some(({ role }) => role !== 'cost'));
  const sized = formula.filter(hasSize);
  const [all, kept] = [unknownsIn(formula), unknownsIn(sized)];
  const latent = [...formula.variables].filter(isLatent);
  if (all.length === kept.length && kept.length <= MOST_PASSED_UP && latent.length === 0) return limit;
  const hidden = [
    ...latent,
    ...(kept.length > MOST_PASSED_UP ? [...sized.variables].filter(({ shared }) => shared) : []),
  ];
  const growth = substitute(sized, new Map(hidden.map((variable) => [variable, Poly.ONE])));
  return {
    formula: whole.plus(growth.filter((term) => hasSize(term) && Poly.fromTerms([term]).natural)),
    assumes: [],
  };
}
