// The unknown for the rounds of a loop or recursion: why they were not counted, and whether to warn of it.
import type { Variable } from '../../algebra/poly.ts';
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { children, patternBinders } from '../../core/traverse.ts';
import type { Call, Failure, System } from '../../solver/system.ts';
import { recursiveCalls } from '../../solver/system.ts';
import { printType } from '../../types/print.ts';
import { layoutOf, outwardsFrom } from '../layout.ts';
import { instanceOf } from '../paths/instances.ts';
import { siteOf, usersSiteAround } from '../paths/origins.ts';
import type { Site } from '../paths/origins.ts';
import type { Spot } from '../sizes/loss.ts';
import { TOO_MUCH } from './costs.ts';
import { driverOf } from './drivers.ts';
import type { Driver } from './drivers.ts';
import { originAt, variableFor } from './unknown.ts';
import type { Unknown } from './unknown.ts';
import { calleeAt } from './wording.ts';

type Verdict = Pick<Unknown, 'reason' | 'alarm' | 'isPerUse'>;

const DRIVEN_BY: Record<Driver, string> = {
  input: 'on its input',
  unseen: 'on code that Atmost cannot see',
  state: 'on mutable state, which Atmost does not follow',
  parameter: 'on a function or a lazy value that it is given',
  unmeasured: 'on a value that Atmost does not measure',
  contents: 'on the characters that it finds',
  result: 'on a number that a call returns, of which too little is known',
};

/** `around` is the code of the system, for where its cycle has no call of the user's. */
export function unknownRounds(system: System, failure: Failure, around: Spot): Variable {
  const calls = system.cycle.flatMap((member) =>
    member.paths.flatMap(({ steps }) => recursiveCalls(member, steps)),
  );
  const blamed = failure.kind === 'no-descent' || failure.kind === 'no-closed-form' ? [failure.step] : [];
  const step = [...blamed, ...calls].find((call) => isRecursiveSite(usersSiteAround(siteOf(call))));
  const site = usersSiteAround(siteOf(step));
  const spot = site ?? siteOf(calls[0]) ?? around;
  const callee = site && calleeOf(site);
  const loop = callee?.synthetic && callee.name;
  const name = loop ? `the ${loop} loop` : (calleeAt(spot) ?? 'the recursion');
  const subject = loop ? `the \`${loop}\` loop` : calleeAt(spot) ? `\`${name}\`` : name;
  const others = system.cycle.length > 1 ? ', and of the functions that lead back to it' : '';
  return variableFor({
    kind: 'loop',
    name: 'rounds',
    pretty: 'rounds',
    measures: 'rounds',
    means: `number of ${loop ? 'rounds' : 'recursive calls'} of ${name}${others}`,
    origin: originAt(spot),
    ...verdictOn(failure, subject, step, site),
  });
}

/** Whether only the sizes that the analysis follows can bring this recursion to its end. */
export function endsOnlyBySizes(system: System): boolean {
  const step = system.paths.flatMap(({ steps }) => recursiveCalls(system, steps))[0];
  const site = siteOf(step);
  const funs = site && siblingsAt(site);
  return funs !== undefined && driversAt(step!, site!, funs).size === 0;
}

function driversAt(step: Call, site: Site, funs: Parameters<typeof driverOf>[1]): Set<Driver> {
  const { cycle } = step.callee;
  const paths = cycle.flatMap((member) => member.paths);
  const onlyRaises = cycle.every((member) =>
    member.paths.every(({ steps, results }) => !results || recursiveCalls(member, steps).length > 0),
  );
  const drivers = driverOf(site, funs, onlyRaises);
  const before = paths.find(({ steps }) => steps.includes(step))?.steps ?? [];
  const numbers = before.flatMap((call) =>
    call.kind === 'call' && instanceOf(call.callee) ? call.outputs.filter(({ natural }) => !natural) : [],
  );
  return step.arguments.some((size) => numbers.some((number) => size.variables.has(number)))
    ? drivers.add('result')
    : drivers;
}

function calleeOf({ expr: { callee } }: Site): Binder | undefined {
  return callee.kind === 'local' ? callee.binder : undefined;
}

/** It names a function of a `let rec` that it stands in. */
function isRecursiveSite(site: Site | undefined): boolean {
  return (
    site !== undefined &&
    (siblingsAt(site) !== undefined || site.expr.arguments.some((callee) => siblingsAt(site, callee)))
  );
}

function siblingsAt(
  { expr, owner }: Site,
  name = expr.callee,
): ReturnType<typeof layoutOf>['functions'] | undefined {
  const layout = layoutOf(owner);
  const siblings = name.kind === 'local' ? layout.bindings.get(name.binder)?.siblings : undefined;
  const isInside = [...outwardsFrom(expr, layout)].some((outer) =>
    siblings?.some(({ value }) => value === outer),
  );
  return isInside ? siblings!.map(({ value }) => value).filter((value) => value.kind === 'fun') : undefined;
}

function verdictOn(
  failure: Failure,
  subject: string,
  step: Call | undefined,
  site: Site | undefined,
): Verdict {
  if (failure.kind === 'too-hard') return { reason: `counting the rounds of ${subject} ${TOO_MUCH}` };
  if (failure.kind === 'no-measure')
    return { reason: `no one size was found to fall with all the rounds of ${subject}` };
  if (failure.kind === 'no-closed-form')
    return { reason: `no closed form was found for the rounds of ${subject}` };
  // A `for` loop ends whatever we know of it.
  const funs = site && calleeOf(site)?.name !== 'for' ? siblingsAt(site) : undefined;
  if (failure.kind !== 'no-descent' || step !== failure.step || !site || !funs)
    return { reason: 'these rounds depend on a value whose size Atmost does not follow' };
  const { cycle } = step.callee;
  const neverStops = cycle.every((member) =>
    member.paths.every(({ steps }) => recursiveCalls(member, steps).length > 0),
  );
  const drivers = driversAt(step, site, funs);
  const driven = (...kinds: Driver[]): Verdict | undefined => {
    const driver = kinds.find((kind) => drivers.has(kind));
    return (
      driver && {
        reason: `when ${subject} ends depends ${DRIVEN_BY[driver]}`,
        ...(driver === 'parameter' && { isPerUse: true }),
      }
    );
  };
  return (
    driven('input', 'unseen', 'state', 'unmeasured') ??
    slipIn(step, site) ??
    driven('parameter') ??
    standstill(step, site, neverStops) ??
    driven('contents', 'result') ?? {
      reason: instanceOf(step.callee)?.code?.fun.loop
        ? 'nothing is known to bring this loop closer to its end'
        : 'nothing in this call is known to come closer to a case that stops the recursion',
      alarm: {},
    }
  );
}

/** The parameters that a recursive call hands on as they are. */
function passedOn({ callee }: Call, { expr }: Site): Binder[] {
  const parameters = instanceOf(callee)?.code?.fun.parameters ?? [];
  return parameters.filter((parameter, i) => {
    const argument = expr.arguments[i];
    return argument?.kind === 'local' && argument.binder === parameter && !parameter.synthetic;
  });
}

/** A parameter is taken apart, and then passed on in the place of its part. */
function slipIn(step: Call, site: Site): Verdict | undefined {
  const { types } = site.owner;
  for (const parameter of passedOn(step, site)) {
    const type = printType(types.ofBinder(parameter));
    const parts = partsInScope(instanceOf(step.callee)!.code!.fun.body, site.expr, parameter);
    const smaller = parts?.find((part) => printType(types.ofBinder(part)) === type);
    if (smaller)
      return {
        reason: `this call passes \`${parameter.name}\` on unchanged`,
        alarm: { hint: `Did you mean \`${smaller.name}\`?` },
      };
  }
  return undefined;
}

/** There is no way out, or the next round has the very sizes of this one. */
function standstill(step: Call, site: Site, neverStops: boolean): Verdict | undefined {
  const isLoop = instanceOf(step.callee)?.code?.fun.loop;
  const warning = (reason: string): Verdict => ({ reason, alarm: {} });
  if (neverStops)
    return warning(
      isLoop ? 'this loop has no way out' : 'every case makes a recursive call, so the recursion never stops',
    );
  if (!step.arguments.every((size, i) => size.soleAtom === step.callee.inputs[i])) return undefined;
  if (isLoop) return warning('nothing is known to bring this loop closer to its end');
  const names = passedOn(step, site).map(({ name }) => `\`${name}\``);
  return warning(
    names.length === site.expr.arguments.length
      ? `this call passes ${names.join(' and ')} on unchanged`
      : 'this call makes nothing smaller',
  );
}

/** The names that patterns have given to proper parts of a parameter on the way to a call. */
function partsInScope(expr: Expr, call: ExprOf<'apply'>, parameter: Binder): Binder[] | undefined {
  if (expr === call) return [];
  for (const child of children(expr)) {
    const inner = partsInScope(child, call, parameter);
    if (!inner) continue;
    const isOnParameter =
      expr.kind === 'match' && expr.scrutinee.kind === 'local' && expr.scrutinee.binder === parameter;
    const pattern = isOnParameter ? expr.cases.find(({ body }) => body === child)?.pattern : undefined;
    return pattern?.kind === 'construct' ? [...inner, ...patternBinders(pattern)] : inner;
  }
  return undefined;
}
