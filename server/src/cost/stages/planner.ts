// Follows the static arguments of one definition into all that it calls. A function gets a plan for each
// combination of times that it is called with; the plans are gone over until none changes.
import { OutOfWork, spend } from '../../algebra/work.ts';
import type { Binder } from '../../core/language.ts';
import { parametersOf } from '../../core/traverse.ts';
import type { Code, Global, Owner } from '../paths/code.ts';
import { identity } from '../sizes/head.ts';
import { Body } from './body.ts';
import type { Application, Callees } from './body.ts';
import { newPlan } from './plan.ts';
import type { Plan, Segment } from './plan.ts';
import { closureTime, DYNAMIC, isStatic, join, NEVER, STATIC } from './times.ts';
import type { Time } from './times.ts';

const MOST_ROUNDS = 40;
const MOST_OPEN = 60;

export class Planner implements Callees {
  private readonly plans = new Map<string | Global['source'], Plan>();
  private readonly visited = new Set<Plan>();
  private readonly parameters = new Map<Owner, ReadonlySet<Binder>>();
  private hasChanged = false;
  private open = 0;

  /** `shownDynamic`: the names that the hints show as dynamic. No work on them is claimed to be early. */
  constructor(private readonly shownDynamic: ReadonlySet<Binder>) {}

  planCall(callee: Global, args: readonly Time[]): readonly Segment[] {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.visited.clear();
      this.hasChanged = false;
      const { segments } = this.apply(this.global(callee), args);
      for (const plan of [...this.visited].filter(recursUnderDynamicTest)) {
        plan.recursLate = true;
        this.hasChanged = true;
      }
      if (!this.hasChanged) return segments;
    }
    throw new OutOfWork();
  }

  isDynamic(binder: Binder, owner: Owner): boolean {
    if (this.shownDynamic.has(binder)) return true;
    if (binder.mark !== 'dynamic') return false;
    // Marks on a definition's own parameters do not bind its callers.
    if (!this.parameters.has(owner))
      this.parameters.set(
        owner,
        new Set(owner.group.definitions.flatMap(({ value }) => parametersOf(value))),
      );
    return !this.parameters.get(owner)!.has(binder);
  }

  global({ source }: Global): Time {
    const { owner, definition } = source;
    const { result } = this.plan(source, undefined, owner, (body) => body.ofDefinition(definition));
    if (!definition.attributes.some(({ name }) => name === 'atmost.assume')) return result;
    return result.kind === 'closure' ? closureTime(result.code, result.given, true) : DYNAMIC;
  }

  apply(callee: Time, args: readonly Time[]): Application {
    const whole = (stage: 'early' | 'late', result: Time): Application => ({
      segments: [{ count: args.length, stage }],
      result,
    });
    if (args.length === 0) return { segments: [], result: callee };
    if (callee === NEVER) return whole('early', NEVER);
    if (callee.kind !== 'closure')
      return [callee, ...args].every(isStatic) ? whole('early', STATIC) : whole('late', DYNAMIC);

    const { code, given, isDeclared } = callee;
    const count = code.captured.length + code.fun.parameters.length - given.length;
    const values = [...given, ...args.slice(0, count)];
    if (args.length < count) return whole('early', closureTime(code, values, isDeclared));
    const plan = this.plan(closureKey(code, values), code, code.owner, (body) => body.ofCall(code, values));
    if (plan.recursLate) return whole('late', DYNAMIC);
    if (isDeclared) {
      const isEarly = !plan.leavesCode && args.length === count && isStatic(plan.result);
      const takesMore = code.owner.types.ofExpr(code.fun.body).kind === 'arrow';
      return isEarly && !takesMore ? whole('early', STATIC) : whole('late', DYNAMIC);
    }
    const rest = this.apply(plan.result, args.slice(count));
    return { ...rest, segments: [{ count, stage: 'unfolded', plan }, ...rest.segments] };
  }

  /** The functions that are not unfolded, in the order in which they were met. */
  lateRecursions(): Code[] {
    return [...new Set([...this.visited].flatMap(({ code, recursLate }) => (recursLate && code) || []))];
  }

  private plan(
    key: string | Global['source'],
    code: Code | undefined,
    owner: Owner,
    walk: (body: Body) => Time,
  ): Plan {
    const plan = this.plans.get(key) ?? newPlan(NEVER, code);
    this.plans.set(key, plan);
    if (this.visited.has(plan)) return plan;
    this.visited.add(plan);
    for (const table of [plan.times, plan.late, plan.calls, plan.callees]) table.clear();
    if (plan.recursLate) return plan;

    if (++this.open > MOST_OPEN) throw new OutOfWork();
    const body = new Body(plan, owner, this);
    const result = join(plan.result, walk(body));
    this.open--;
    this.hasChanged ||= result.key !== plan.result.key || (body.leavesCode && !plan.leavesCode);
    plan.result = result;
    plan.leavesCode ||= body.leavesCode;
    return plan;
  }
}

function closureKey(code: Code, values: readonly Time[]): string {
  return `${identity(code)} ${values.map(({ key }) => key).join()}`;
}

function recursUnderDynamicTest({ code, callees }: Plan): boolean {
  const reached = new Set([...callees].flatMap(([callee, isTested]) => (isTested ? callee : [])));
  for (const plan of reached) {
    spend(1);
    if (plan.code === code) return true;
    for (const callee of plan.callees.keys()) reached.add(callee);
  }
  return false;
}
