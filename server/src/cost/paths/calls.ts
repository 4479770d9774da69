// Calls: a light function is run in place, and any other becomes a step that calls its system.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { withAllowance } from '../../algebra/work.ts';
import type { Type } from '../../core/data-types.ts';
import type { Expr } from '../../core/language.ts';
import type { Metric } from '../../core/metric.ts';
import { recurses } from '../../core/traverse.ts';
import type { Call } from '../../solver/system.ts';
import { identity, TUPLE } from '../sizes/head.ts';
import type { CellHead, ParameterHead } from '../sizes/head.ts';
import { measure } from '../sizes/measure.ts';
import { addFacts, freshVariables } from '../sizes/quantity.ts';
import { holdsFunctions, NOTHING, parameterHead, shapeOfType } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { ANYTHING, fieldsOf, node, shapeOf } from '../sizes/sized.ts';
import type { Node, Sized, Summary } from '../sizes/sized.ts';
import { build } from '../sizes/unfold.ts';
import { callbacksIn, isPrinter } from './callbacks.ts';
import type { Callback } from './callbacks.ts';
import { closureNode, entering, HEAVIEST_INLINED, trustedNode } from './code.ts';
import type { Code, CodeHead, Instance, Trust, Owner } from './code.ts';
import { Instances } from './instances.ts';
import type { Body, CallDetails } from './instances.ts';
import { joined, type Caller } from './joins.ts';
import { RESULT_OF } from './origins.ts';
import type { Source } from './origins.ts';
import { everyCase } from './patterns.ts';
import { beforeMore, TAIL } from './position.ts';
import type { Position, Scope } from './position.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';
import { afterUnknownCode, reachableCells, storing } from '../state/store.ts';

export const ALLOWANCE = 400_000;
const MOST_INLINED = 300;
const DEEPEST_INLINING = 40;

export abstract class Calls {
  readonly instances: Instances;
  /** In this group's code a test of integers goes both ways and tells nothing, which takes far less work. */
  protected blindIn: Owner | undefined;

  constructor(protected readonly metric: Metric) {
    this.instances = new Instances(metric === 'stack' ? 'max' : 'sum');
  }

  abstract evaluate(expr: Expr, scope: Scope, state: State): Outcome[];

  /** One that shares no drafts with this. */
  protected abstract another(): Calls;

  /** The value of a top-level definition, which was paid for when the program started. */
  valueOf(global: Sized | Instance, state: State): Outcome[] {
    return global.kind === 'instance'
      ? this.call(global, [], { ...TAIL, free: true }, state)
      : [{ state, value: global }];
  }

  apply(callee: Sized, args: readonly Sized[], position: Position, state: State): Outcome[] {
    if (args.length === 0) return [{ state, value: callee }];
    if (callee.kind === 'summary') return this.applySummary(callee, args, position, state);
    if (callee.kind === 'node' && callee.head.kind === 'parameter') {
      const { head } = callee;
      return onEach(this.callingBack(head, args, position, state), (next) =>
        this.applyParameter(callee, head, args, position, next),
      );
    }
    if (callee.kind !== 'node' || callee.head.kind !== 'code') return this.applyUnknown(position, state);
    const head = callee.head as CodeHead;
    const values = [...callee.fields, ...args];
    if (head.role === 'trusted') return this.applyTrusted(head.trust, values, position, state);

    const { code, inner } = head;
    if (values.length < code.captured.length + code.fun.parameters.length)
      return [{ state, value: closureNode(code, inner, values) }];
    const isLight = code.weight <= HEAVIEST_INLINED && (position.site?.nesting ?? 0) < DEEPEST_INLINING;
    if ((!code.siblings || code.isLazy) && isLight && this.instances.current.inlined++ < MOST_INLINED)
      return this.enter(code, values, position, state);
    return this.applyCode(code, inner, values, code.fun.loop ? { ...position, tail: true } : position, state);
  }

  /** Any value of a type, as code that we cannot see returns it. */
  protected anyOfType(
    type: Type,
    { name, origin }: Pick<ParameterHead, 'name' | 'origin'>,
    state: State,
    verb: Source['verb'] = 'returns',
  ): Outcome[] {
    const shape = shapeOfType(type);
    const sizes = freshVariables(shape);
    for (const size of sizes) RESULT_OF.set(size, { name, verb, isParameter: origin === 'argument' });
    return anyValue(shape, sizes, state);
  }

  protected joined(outcomes: Outcome[], start: State, isTested: boolean): Outcome[] {
    if (outcomes.length <= 1) return outcomes;
    const call: Caller = (callee, fork) => this.call(callee, callee.system.inputs.map(Poly.atom), TAIL, fork);
    return joined(outcomes, start, this.instances.current.instance.system, isTested, call, this.blindIn && 1);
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
  private chargeFor(cost: Poly, position: Position): Poly {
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

  private applySummary(callee: Summary, args: readonly Sized[], position: Position, state: State): Outcome[] {
    const applyEach = (value: Summary, given: readonly Sized[], at: Position, start: State): Outcome[] =>
      everyCase(value, start).flatMap((each) => this.apply(each.node, given, at, each.state));
    if (callee.shape.kind === 'variant') return applyEach(callee, args, position, state);
    const run = ([chain = ANYTHING, ...rest]: readonly Sized[], start: State): Outcome[] =>
      chain.kind === 'summary' ? applyEach(chain, rest, TAIL, start) : this.apply(chain, rest, TAIL, start);
    const details = { name: `chain ${args.length}`, of: callee.shape.family.key, within: true };
    return this.summarised([callee, ...args], run, details, position, state);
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
    if (inner || plan || holdsFunctions(shape) || reachableCells(values, state).length > 0) {
      return this.summarised(
        values,
        (given, start) => this.enter(code, given, plan ? { ...TAIL, plan } : TAIL, start),
        details,
        position,
        state,
        shape,
      );
    }

    const key = `${this.metric} ${shape.key}`;
    if (!code.shared.has(key)) {
      const build = (blindIn?: Owner): Instance | undefined => {
        const calls = this.another();
        calls.blindIn = blindIn;
        const body: Body = (given, start) => calls.enter(code, fieldsOf(given), TAIL, start);
        return withAllowance(
          ALLOWANCE,
          () => calls.instances.forCall(shape, body, details).instance,
          () => undefined,
        );
      };
      // Only a recursion needs its tests to have a bound at all.
      code.shared.set(key, build() ?? (code.siblings || recurses(code.fun) ? undefined : build(code.owner)));
    }
    const instance = code.shared.get(key);
    if (instance) return this.callInstance(instance, input, position, state, false);
    return this.applyUnknown(position, state, true);
  }

  /** What the cells that the call can reach hold goes in after its values, and comes back after its result. */
  private summarised(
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

  private callInstance(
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

  private ranUnknownCode(state: State): State {
    this.instances.current.instance.runsUnknownCode = true;
    return afterUnknownCode(state);
  }

  private applyUnknown(position: Position, start: State, tooLarge = false): Outcome[] {
    const state = this.ranUnknownCode(
      position.free ? start : start.then({ kind: 'unbounded', tooLarge, origin: position.site }),
    );
    this.mayRaise(state);
    return [{ state, value: ANYTHING }];
  }

  /** The library may not call a function at all, so nothing is learnt from its having returned. */
  private callingBack(
    head: ParameterHead,
    [given, next]: readonly Sized[],
    position: Position,
    state: State,
  ): State[] {
    if (head.origin !== 'library' || position.free) return [state];
    const after = (callback: Callback, before: State): State[] => {
      let start = this.ranUnknownCode(before);
      const args = callback.parameters.map((type, i) => {
        if (next && i === 1 && isPrinter(callback, head.name)) return next;
        const [any] = type
          ? this.anyOfType(type, head, start, 'passes to the function that it is given')
          : [];
        start = any?.state ?? start;
        return any?.value ?? ANYTHING;
      });
      const called = this.apply(callback.closure, args, { ...position, tail: false }, start);
      const ways = [start, ...called.map((each) => each.state)].map((each) => ({
        state: each,
        value: ANYTHING,
      }));
      return this.joined(ways, start, false).map((each) => each.state);
    };
    return callbacksIn(given!).reduce(
      (states, callback) => states.flatMap((each) => after(callback, each)),
      [state],
    );
  }

  private applyParameter(
    callee: Node,
    head: ParameterHead,
    [, ...rest]: readonly Sized[],
    position: Position,
    start: State,
  ): Outcome[] {
    const [cost, ...laterCosts] = callee.fields;
    const { name, type, origin } = head;
    if (cost?.kind !== 'cost') return this.applyUnknown(position, start);
    const to = type.kind === 'arrow' ? type.to : type;
    // What a library returns at any type may take more arguments, as a logger does after its format.
    const isOpenEnded = origin === 'library' && to.kind === 'variable';
    // A library's function has one symbol, for a call with however many arguments.
    const isPaidLater = origin !== 'argument' && rest.length > 0 && (to.kind === 'arrow' || isOpenEnded);
    const paid = isPaidLater
      ? start
      : start.then({ kind: 'charge', amount: this.chargeFor(cost.amount, beforeMore(position, rest)) });
    const state = origin === 'native' ? paid : this.ranUnknownCode(paid);
    if (!isPaidLater) this.mayRaise(state);
    if (to.kind === 'arrow' || isOpenEnded) {
      return this.apply(
        node(parameterHead(name, to, origin), isOpenEnded ? [cost] : laterCosts),
        rest,
        position,
        state,
      );
    }
    return onEach(this.anyOfType(to, head, state), (each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }

  private applyTrusted(trust: Trust, values: readonly Sized[], position: Position, state: State): Outcome[] {
    const [real = ANYTHING, ...args] = values;
    if (args.length < trust.arity) return [{ state, value: trustedNode(trust, values) }];
    if (!position.free) this.instances.current.instance.trusts.add(trust);
    if (!trust.costAt) return this.apply(real, args, position, state);
    const [own, rest] = [args.slice(0, trust.arity), args.slice(trust.arity)];
    const paid = state.then({
      kind: 'charge',
      amount: this.chargeFor(trust.costAt(own), beforeMore(position, rest)),
    });
    return this.apply(real, own, { ...position, free: true }, paid).flatMap((each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }
}

function anyValue(shape: Shape, sizes: readonly Variable[], state: State): Outcome[] {
  const numbers = sizes.map(Poly.atom);
  return [{ state: state.then(...addFacts([], shape, numbers)), value: build(shape, numbers) }];
}
