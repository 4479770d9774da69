// Calls: a light function is run in place, and any other becomes a step that calls its system.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { OutOfWork } from '../../algebra/work.ts';
import type { Expr } from '../../core/language.ts';
import type { Metric } from '../../core/metric.ts';
import { recurses } from '../../core/traverse.ts';
import { isWide } from '../../solver/system.ts';
import type { Call } from '../../solver/system.ts';
import { identity, TUPLE } from '../sizes/head.ts';
import type { CellHead } from '../sizes/head.ts';
import { measure } from '../sizes/measure.ts';
import { addFacts, freshVariables } from '../sizes/quantity.ts';
import { NOTHING } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { ANYTHING, fieldsOf, node, shapeOf } from '../sizes/sized.ts';
import type { Sized, Some } from '../sizes/sized.ts';
import { build } from '../sizes/unfold.ts';
import { afterUnknownCode, reachableCells, storing } from '../state/store.ts';
import { closureNode, codeHeadOf, entering, HEAVIEST_INLINED } from './code.ts';
import type { Code, Instance, Owner } from './code.ts';
import { mostForEvaluating } from './effort.ts';
import type { Effort } from './effort.ts';
import { instanceOf, Instances } from './instances.ts';
import type { Body, CallDetails } from './instances.ts';
import { joined, type Caller } from './joins.ts';
import { keeperOf, meetsUnknowns } from './sharing.ts';
import { everyCase } from './patterns.ts';
import { beforeMore, TAIL } from './position.ts';
import type { Position, Scope } from './position.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';

const MOST_INLINED = 300;
const DEEPEST_INLINING = 40;

export abstract class Calls {
  readonly instances: Instances;
  protected readonly metric: Metric;

  constructor(readonly effort: Effort) {
    const { metric, allowance, owner } = effort;
    this.metric = metric;
    this.instances = new Instances({ combine: metric === 'stack' ? 'max' : 'sum', allowance, owner });
  }

  abstract evaluate(expr: Expr, scope: Scope, state: State): Outcome[];

  /** One that shares no drafts with this. */
  protected abstract another(effort: Effort): Calls;

  /** Calls anything but a closure. */
  protected abstract applyOpaque(
    callee: Sized,
    args: readonly Sized[],
    position: Position,
    state: State,
  ): Outcome[];

  /** Calls code that is too much to follow. */
  protected abstract applyTooLarge(position: Position, state: State): Outcome[];

  /** Gives sizes to the lost values that a body is about to get, so that it can measure them as any others. */
  protected abstract withSizes(
    code: Code,
    values: readonly Sized[],
    position: Position,
    state: State,
  ): [readonly Sized[], State];

  /** The value of a top-level definition, which was paid for when the program started. */
  valueOf(global: Sized | Instance, state: State): Outcome[] {
    return global.kind === 'instance'
      ? this.call(global, [], { ...TAIL, free: true }, state)
      : [{ state, value: global }];
  }

  apply(callee: Sized, args: readonly Sized[], position: Position, state: State): Outcome[] {
    if (args.length === 0) return [{ state, value: callee }];
    if (callee.kind === 'some') return this.applyAnyOf(callee, args, position, state);
    const head = codeHeadOf(callee);
    if (callee.kind !== 'node' || head?.role !== 'closure')
      return this.applyOpaque(callee, args, position, state);
    const values = [...callee.fields, ...args];
    const { code, inner } = head;
    if (values.length < code.captured.length + code.fun.parameters.length)
      return [{ state, value: closureNode(code, inner, values) }];
    const isLight = code.weight <= HEAVIEST_INLINED && (position.site?.nesting ?? 0) < DEEPEST_INLINING;
    if ((!code.siblings || code.isLazy) && isLight && this.instances.current.inlined++ < MOST_INLINED)
      return this.enter(code, values, position, state);
    const [sized, start] = this.withSizes(code, values, position, state);
    return this.applyCode(code, inner, sized, code.fun.loop ? { ...position, tail: true } : position, start);
  }

  protected joined(outcomes: Outcome[], start: State, isTested: boolean): Outcome[] {
    if (outcomes.length <= 1) return outcomes;
    const call: Caller = (callee, fork) => this.call(callee, callee.system.inputs.map(Poly.atom), TAIL, fork);
    return joined(
      outcomes,
      start,
      this.instances.current.instance.system,
      isTested,
      call,
      this.effort.way === 'rough' ? 1 : undefined,
    );
  }

  /** The path ends in an exception, or in a call that never returns. */
  protected end(state: State): Outcome[] {
    this.instances.current.ended.push(state);
    return [];
  }

  /** The path may end here or go on. Without a handler, going on costs no less. */
  protected mayRaise(state: State): void {
    if (this.instances.current.handlers > 0) this.end(state);
  }

  protected charge(metric: Metric, amount: number | bigint, position: Position, state: State): State {
    return metric !== this.metric || position.free
      ? state
      : state.then({ kind: 'charge', amount: Poly.of(amount) });
  }

  /** What a call at this position is charged, if the callee costs so much by itself. */
  protected chargeFor(cost: Poly, position: Position): Poly {
    if (position.free) return Poly.ZERO;
    return this.metric === 'stack' ? cost.plus(position.depth + Number(!position.tail)) : cost;
  }

  /** Runs a body in place, then passes the rest of the arguments to its result. */
  private enter(code: Code, values: readonly Sized[], position: Position, state: State): Outcome[] {
    const rest = values.slice(code.captured.length + code.fun.parameters.length);
    const depth = position.depth + Number(!beforeMore(position, rest).tail);
    const { free, site } = position;
    const plan = position.plan?.code === code ? position.plan : undefined;
    const environment = entering(code, values);
    const scope: Scope = { depth, tail: true, free, site, plan, owner: code.owner, environment };
    // Where a body has a plan, its caller has paid for entering it.
    const entered =
      code.fun.loop || plan
        ? state
        : this.charge('stack', depth, position, this.charge('calls', 1, position, state));
    const outcomes = this.evaluate(code.fun.body, scope, entered);
    if (rest.length === 0) return outcomes;
    return onEach(this.joined(outcomes, state, false), (each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }

  private applyAnyOf(callee: Some, args: readonly Sized[], position: Position, state: State): Outcome[] {
    const applyEach = (value: Some, given: readonly Sized[], at: Position, start: State): Outcome[] =>
      everyCase(value, start).flatMap((each) => this.apply(each.node, given, at, each.state));
    if (callee.shape.kind === 'variant') return applyEach(callee, args, position, state);
    const run = ([chain = ANYTHING, ...rest]: readonly Sized[], start: State): Outcome[] =>
      chain.kind === 'some' ? applyEach(chain, rest, TAIL, start) : this.apply(chain, rest, TAIL, start);
    const details = { name: `chain ${args.length}`, of: callee.shape.family.key, within: true };
    return this.callSystem([callee, ...args], run, details, position, state);
  }

  private applyCode(
    code: Code,
    inner: boolean,
    values: readonly Sized[],
    position: Position,
    state: State,
  ): Outcome[] {
    const { plan } = position;
    const details = {
      name: `${code.key} ${values.length}${plan ? ` ${identity(plan)}` : ''}`,
      code,
      of: code.siblings ?? code,
      within: inner,
      cells: undefined,
    };
    const input = node(TUPLE, values);
    const shape = shapeOf(input);
    const keeper =
      inner || plan || reachableCells(values, state).length > 0
        ? undefined
        : keeperOf(code, shape, this.effort.owner);
    if (!keeper) {
      return this.callSystem(
        values,
        (given, start) => this.enter(code, given, plan ? { ...TAIL, plan } : TAIL, start),
        details,
        position,
        state,
        shape,
      );
    }

    const { way } = this.effort;
    const ways: Effort['way'][] =
      way !== 'summaries' ? [way] : code.owner.needsCode ? ['code', way, 'rough'] : [way, 'rough'];
    // Where there is no summary to take, what a rough evaluation finds is settled too.
    if (way === 'code' && !code.owner.meetsUnknowns && !code.siblings && !recurses(code.fun))
      ways.push('rough');
    for (const each of ways) {
      const instance = this.sharedInstance(code, keeper, shape, details, each);
      if (instance) return this.callInstance(instance, input, position, state, false);
    }
    // Where that is the very function to be measured, there is nothing else to keep.
    if (position.tail === 'outermost' && !position.site) throw new OutOfWork();
    return this.applyTooLarge(position, state);
  }

  /** It is built apart from this caller, and its own definition pays, so that it is the same for all callers. */
  private sharedInstance(
    code: Code,
    keeper: Owner,
    shape: Shape,
    details: CallDetails,
    asked: Effort['way'],
  ): Instance | undefined {
    const { owner } = code;
    const { shared, allowance } = keeper;
    const way = asked === 'code' && !meetsUnknowns(code, shape) ? 'summaries' : asked;
    const keyOf = (of: Code, { key }: Shape): string => `${this.metric} ${way} ${of.key} ${key}`;
    if (shared.has(keyOf(code, shape))) return shared.get(keyOf(code, shape));
    const calls = this.another({ metric: this.metric, owner: keeper, allowance, way });
    const body: Body = (given, start) => calls.enter(code, fieldsOf(given), TAIL, start);
    const build = (): Instance | undefined =>
      allowance.spendOn(
        mostForEvaluating(owner),
        () => calls.instances.forCall(shape, body, details).instance,
        () => undefined,
      );
    const instance = way === 'rough' ? allowance.fallingBack(build) : build();
    shared.set(keyOf(code, shape), instance);
    // The definitions of a wide `let rec` come in a fixed order, and need not each build the whole cycle again.
    if (instance && allowance.isOpen && code.siblings === owner.group.definitions && isWide(instance.system))
      for (const member of instance.system.cycle.map((system) => instanceOf(system)!))
        if (member.code?.siblings === code.siblings && !shared.has(keyOf(member.code, member.input)))
          shared.set(keyOf(member.code, member.input), member);
    return instance;
  }

  /** What the cells that the call can reach hold goes in after its values, and comes back after its result. */
  private callSystem(
    values: readonly Sized[],
    run: (values: readonly Sized[], state: State) => Outcome[],
    details: CallDetails,
    position: Position,
    state: State,
    shape?: Shape,
  ): Outcome[] {
    const cells = reachableCells(values, state);
    const withContents = (first: readonly Sized[], at: State): Sized =>
      node(TUPLE, [...first, ...cells.map((cell) => at.store.get(cell)!)]);
    const body: Body = (input, start) => {
      const given = fieldsOf(input);
      const outcomes = run(given.slice(0, values.length), storing(start, cells, given.slice(values.length)));
      return cells.length === 0
        ? outcomes
        : outcomes.map((each) => ({ ...each, value: withContents([each.value], each.state) }));
    };
    const input = withContents(values, state);
    const { code, of, within } = details;
    const name = cells.reduce((text, { key }) => text + key, details.name);
    const inputShape = (cells.length === 0 && shape) || shapeOf(input);
    const { instance, status } = this.instances.forCall(inputShape, body, { name, code, of, within, cells });
    const outcomes = this.callInstance(instance, input, position, state, status !== 'done', cells);
    if (cells.length === 0) return outcomes;
    return outcomes.map((each) => {
      const [value = ANYTHING, ...contents] = fieldsOf(each.value);
      return { value, state: storing(each.state, cells, contents) };
    });
  }

  protected callInstance(
    instance: Instance,
    input: Sized,
    position: Position,
    start: State,
    recursive: boolean,
    cells: readonly CellHead[] = [],
  ): Outcome[] {
    const { instance: caller, handlers } = this.instances.current;
    if (!position.free) for (const trust of instance.trusts) caller.trusts.add(trust);
    caller.runsUnknownCode ||= instance.runsUnknownCode;
    caller.mayImprove ||= instance.mayImprove;
    const state = recursive || instance.runsUnknownCode ? afterUnknownCode(start, cells) : start;
    const args = measure(input, instance.input);
    if (handlers > 0) {
      const step = this.callStep(instance, args, position, true);
      this.end(storing(state.with({ step, recursive }), cells, []));
      if (instance.result === NOTHING) return [];
    }
    return this.call(instance, args, position, state, recursive);
  }

  private call(
    callee: Pick<Instance, 'system' | 'result'>,
    args: Poly[],
    position: Position,
    state: State,
    recursive = false,
  ): Outcome[] {
    const step = this.callStep(callee, args, position, false);
    const called = state.with({ step, recursive });
    return callee.result === NOTHING ? this.end(called) : anyValue(callee.result, step.outputs, called);
  }

  private callStep(
    { system, result }: Pick<Instance, 'system' | 'result'>,
    args: Poly[],
    position: Position,
    raised: boolean,
  ): Call {
    const outputs = freshVariables(result);
    const cost = newVariable({ role: 'cost' });
    const charge = this.chargeFor(Poly.atom(cost), position);
    return {
      kind: 'call',
      callee: system,
      arguments: args,
      outputs,
      cost,
      charge,
      raised,
      origin: position.site,
    };
  }
}

export function anyValue(shape: Shape, sizes: readonly Variable[], state: State): Outcome[] {
  const numbers = sizes.map(Poly.atom);
  return [{ state: state.then(...addFacts([], shape, numbers)), value: build(shape, numbers) }];
}
