// Runs the core language on sizes. Each way through an expression becomes a path: the facts that hold on
// it, the calls that it makes, and what it is charged. A metric is only a choice of where to charge.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { spend, withAllowance } from '../../algebra/work.ts';
import { buildsNoTuple } from '../../core/allocation.ts';
import type { Expr, ExprOf } from '../../core/language.ts';
import type { Metric } from '../../core/metric.ts';
import type { Call, Step } from '../../solver/system.ts';
import { constructorHead, identity, TUPLE } from '../sizes/head.ts';
import type { Head } from '../sizes/head.ts';
import { asNumbers, factsOf, flattened, freshVariables } from '../sizes/quantity.ts';
import { holdsFunctions, NOTHING, parameterHead, shapeOfType } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { ANYTHING, build, integer, measure, node, shapeOf } from '../sizes/sized.ts';
import type { Node, Sized, Summary } from '../sizes/sized.ts';
import { closureNode, closureOf, entering, HEAVIEST_INLINED, trustedNode, withRecursive } from './code.ts';
import type { Code, CodeHead, Instance, Owner, Trust } from './code.ts';
import { Instances } from './instances.ts';
import type { Body } from './instances.ts';
import { joined } from './joins.ts';
import { RESULT_OF, SITES } from './origins.ts';
import type { Site } from './origins.ts';
import { bind, everyCase, lookUp, match } from './patterns.ts';
import type { Environment } from './patterns.ts';
import { applyPrimitive } from './primitives.ts';
import type { Outcome, State } from './state.ts';

/** Where in a run an expression is. */
export interface Position {
  /** Bodies entered by calls that are not tail calls, since the start of the system. */
  readonly depth: number;
  /** `outermost` is the call that is being measured: none of the bodies that it enters is deeper. */
  readonly tail: boolean | 'outermost';
  /** Nothing is charged here. */
  readonly free: boolean;
  readonly site?: Site;
}

export interface Scope extends Position {
  readonly owner: Owner;
  readonly environment: Environment;
}

export const OUTERMOST: Position = { depth: 0, tail: 'outermost', free: false };
const TAIL: Position = { depth: 0, tail: true, free: false };

const ALLOWANCE = 400_000;
const MOST_INLINED = 300;
const DEEPEST_INLINING = 40;
const MOST_FAILURES = 12;

/** The system of a body, or nothing if building it takes too much work. */
export function systemOf(
  metric: Metric,
  input: Shape,
  body: (evaluator: Evaluator, input: Sized, state: State) => Outcome[],
): Instance | undefined {
  const evaluator = new Evaluator(metric);
  const build = (): Instance =>
    evaluator.instances.root(input, (value, state) => body(evaluator, value, state));
  return withAllowance(ALLOWANCE, build, () => undefined);
}

export class Evaluator {
  readonly instances: Instances;

  constructor(private readonly metric: Metric) {
    this.instances = new Instances(metric === 'stack' ? 'max' : 'sum');
  }

  evaluate(expr: Expr, scope: Scope, state: State): Outcome[] {
    spend(1);
    const { owner, environment } = scope;
    switch (expr.kind) {
      case 'literal':
        return [
          { state, value: expr.literal.type === 'int' ? integer(Poly.of(expr.literal.value)) : ANYTHING },
        ];
      case 'local':
        return [{ state, value: lookUp(environment, expr.binder) }];
      case 'global':
        return this.valueOf(owner.globals.get(expr.name)?.value() ?? ANYTHING, state);
      case 'fun':
        return [{ state, value: closureOf(expr, owner, environment) }];
      case 'apply':
        return this.inOrder([expr.callee, ...expr.arguments], scope, state, ([callee, ...args], next) => {
          const site = { expr, owner, outer: scope.site, nesting: (scope.site?.nesting ?? 0) + 1 };
          const position = { depth: scope.depth, tail: scope.tail, free: scope.free, site };
          return this.apply(callee!, args, position, this.charge('steps', args.length, scope, next));
        });
      case 'let':
        return this.operand(expr.value, scope, state).flatMap((bound) =>
          this.evaluate(expr.body, inside(scope, bind(environment, expr.binder, bound.value)), bound.state),
        );
      case 'letrec':
        return this.evaluate(
          expr.body,
          inside(scope, withRecursive(expr.bindings, owner, environment)),
          state,
        );
      case 'tuple':
        return this.construct(TUPLE, expr.parts, scope, state);
      case 'construct':
        return this.construct(constructorHead(expr.constructor), expr.fields, scope, state);
      case 'match':
        return this.match(expr, scope, state);
      case 'primitive':
        return this.inOrder(expr.arguments, scope, state, (values, next) =>
          applyPrimitive(expr.name, values, next, (ended) => this.end(ended)),
        );
      case 'raise':
        return this.operand(expr.exception, scope, state).flatMap((raised) => this.end(raised.state));
      case 'tick':
        return this.evaluate(expr.body, scope, this.charge('ticks', expr.amount, scope, state));
      case 'annotated':
        return this.evaluate(expr.body, scope, state);
    }
  }

  /** The value of a top-level definition, which was paid for when the program started. */
  valueOf(global: Sized | Instance, state: State): Outcome[] {
    return global.kind === 'instance'
      ? this.call(global, [], { ...TAIL, free: true }, state)
      : [{ state, value: global }];
  }

  apply(callee: Sized, args: readonly Sized[], position: Position, state: State): Outcome[] {
    if (args.length === 0) return [{ state, value: callee }];
    if (callee.kind === 'summary') {
      if (callee.shape.kind === 'variant') return this.applyEach(callee, args, position, state);
      const { key } = callee.shape.family;
      const body: Body = (input, start) => {
        const [chain, ...rest] = (input as Node).fields;
        return chain?.kind === 'summary'
          ? this.applyEach(chain, rest, TAIL, start)
          : this.apply(chain!, rest, TAIL, start);
      };
      return this.summarised(
        `chain ${args.length}`,
        [callee, ...args],
        body,
        { of: key, within: true },
        position,
        state,
      );
    }
    if (callee.kind !== 'node' || callee.head.kind === 'constructor' || callee.head.kind === 'tuple')
      return this.applyUnknown(position, state);
    if (callee.head.kind === 'parameter')
      return this.applyParameter(callee, callee.head, args, position, state);
    const head = callee.head as CodeHead;
    const values = [...callee.fields, ...args];
    if (head.role === 'trusted') return this.applyTrusted(head.trust, values, position, state);

    const { code, inner } = head;
    if (values.length < code.captured.length + code.fun.parameters.length)
      return [{ state, value: closureNode(code, inner, values) }];
    const isLight = code.weight <= HEAVIEST_INLINED && (position.site?.nesting ?? 0) < DEEPEST_INLINING;
    if (!code.siblings && isLight && this.instances.current.inlined++ < MOST_INLINED)
      return this.enter(code, values, position, state);
    return this.applyCode(code, inner, values, position, state);
  }

  private operand(expr: Expr, scope: Scope, state: State): Outcome[] {
    return this.joined(this.evaluate(expr, inside(scope, scope.environment, false), state), state, false);
  }

  private joined(outcomes: Outcome[], start: State, isTested: boolean): Outcome[] {
    if (outcomes.length <= 1) return outcomes;
    return joined(outcomes, start, this.instances.current.instance.system, isTested, (callee, fork) =>
      this.call(callee, callee.system.inputs.map(Poly.atom), TAIL, fork),
    );
  }

  /** Evaluates from right to left, as OCaml does. */
  private inOrder(
    exprs: readonly Expr[],
    scope: Scope,
    state: State,
    then: (values: Sized[], state: State) => Outcome[],
  ): Outcome[] {
    const outcomes: Outcome[] = [];
    const from = (index: number, values: Sized[], start: State): void => {
      const expr = exprs[index];
      if (!expr) outcomes.push(...then(values, start));
      else
        for (const next of this.operand(expr, scope, start))
          from(index - 1, [next.value, ...values], next.state);
    };
    from(exprs.length - 1, [], state);
    return outcomes;
  }

  private construct(
    head: Head,
    fields: readonly Expr[],
    scope: Scope,
    state: State,
    isBuilt = fields.length > 0,
  ): Outcome[] {
    return this.inOrder(fields, scope, state, (values, next) => [
      { state: isBuilt ? this.charge('alloc', 1, scope, next) : next, value: node(head, values) },
    ]);
  }

  private match(expr: ExprOf<'match'>, scope: Scope, state: State): Outcome[] {
    const { scrutinee, cases } = expr;
    const tested = (condition: Expr, environment: Environment, start: State): Outcome[] =>
      this.joined(this.evaluate(condition, inside(scope, environment, false), start), start, true);
    const subjects =
      scrutinee.kind === 'tuple' && buildsNoTuple(expr)
        ? this.construct(TUPLE, scrutinee.parts, scope, state, false)
        : tested(scrutinee, scope.environment, state);
    return subjects.flatMap((subject) => {
      const outcomes: Outcome[] = [];
      let pending = [subject.state];
      for (const { pattern, guard, body } of cases) {
        const tries = pending.map((start) => match(pattern, subject.value, start, scope.environment));
        const failed = tries.flatMap((each) => each.failed);
        const refused: State[] = [];
        for (const { state: matched, environment } of tries.flatMap((each) => each.matched)) {
          const verdicts = guard
            ? tested(guard, environment, matched).flatMap((each) =>
                applyPrimitive('not', [each.value], each.state, () => {}),
              )
            : [];
          const isRefusal = ({ value }: Outcome): boolean =>
            value.kind === 'node' &&
            value.head.kind === 'constructor' &&
            value.head.constructor.name === 'true';
          refused.push(...verdicts.filter(isRefusal).map((each) => each.state));
          const accepted = guard
            ? verdicts.filter((each) => !isRefusal(each)).map((each) => each.state)
            : [matched];
          for (const start of accepted)
            outcomes.push(...this.evaluate(body, inside(scope, environment), start));
        }
        pending = this.remaining([...new Set([...failed, ...refused])], subject.state);
      }
      for (const unmatched of pending) this.end(unmatched);
      return outcomes;
    });
  }

  /** The ways to reach the next case. With too many, what the failed tests told is forgotten. */
  private remaining(states: State[], start: State): State[] {
    if (states.length <= MOST_FAILURES) return states;
    return this.joined(
      states.map((state) => ({ state, value: ANYTHING })),
      start,
      false,
    ).map(({ state }) => state);
  }

  private end(state: State): Outcome[] {
    this.instances.current.ended.push(state);
    return [];
  }

  private charge(metric: Metric, amount: Poly | number | bigint, position: Position, state: State): State {
    if (metric !== this.metric || position.free) return state;
    return state.then({ kind: 'charge', amount: amount instanceof Poly ? amount : Poly.of(amount) });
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
    const scope = { depth, tail: true, free, site, owner: code.owner, environment: entering(code, values) };
    const entered = this.charge('stack', depth, position, this.charge('calls', 1, position, state));
    const outcomes = this.evaluate(code.fun.body, scope, entered);
    return rest.length === 0
      ? outcomes
      : this.joined(outcomes, state, false).flatMap((each) =>
          this.apply(each.value, rest, position, each.state),
        );
  }

  private applyEach(callee: Summary, args: readonly Sized[], position: Position, state: State): Outcome[] {
    return everyCase(callee, state).flatMap((each) => this.apply(each.node, args, position, each.state));
  }

  private applyCode(
    code: Code,
    inner: boolean,
    values: readonly Sized[],
    position: Position,
    state: State,
  ): Outcome[] {
    const name = `${identity(code)} ${values.length}`;
    const bodyIn =
      (evaluator: Evaluator): Body =>
      (input, start) =>
        evaluator.enter(code, (input as Node).fields, TAIL, start);
    const details = { code, of: code.siblings ?? code, within: inner };
    const input = node(TUPLE, values);
    const shape = shapeOf(input);
    if (inner || holdsFunctions(shape))
      return this.summarised(name, values, bodyIn(this), details, position, state);

    const key = `${this.metric} ${shape.key}`;
    if (!code.shared.has(key)) {
      const evaluator = new Evaluator(this.metric);
      const build = (): Instance =>
        evaluator.instances.forCall(name, shape, bodyIn(evaluator), details).instance;
      code.shared.set(
        key,
        withAllowance(ALLOWANCE, build, () => undefined),
      );
    }
    const instance = code.shared.get(key);
    if (!instance)
      return this.applyUnknown(
        { ...position, site: position.site && { ...position.site, tooLarge: true } },
        state,
      );
    return this.callInstance(instance, input, position, state, false);
  }

  private summarised(
    name: string,
    values: readonly Sized[],
    body: Body,
    details: Parameters<Instances['forCall']>[3],
    position: Position,
    state: State,
  ): Outcome[] {
    const input = node(TUPLE, values);
    const { instance, status } = this.instances.forCall(name, shapeOf(input), body, details);
    return this.callInstance(instance, input, position, state, status !== 'done');
  }

  private callInstance(
    instance: Instance,
    input: Sized,
    position: Position,
    state: State,
    recursive: boolean,
  ): Outcome[] {
    if (!position.free) for (const name of instance.trusts) this.instances.current.instance.trusts.add(name);
    const args = flattened(instance.input, measure(input, instance.input));
    return this.call(instance, args, position, state, recursive);
  }

  private call(
    { system, result }: Pick<Instance, 'system' | 'result'>,
    args: Poly[],
    position: Position,
    state: State,
    recursive = false,
  ): Outcome[] {
    const outputs = freshVariables(result);
    const cost = newVariable({ role: 'cost' });
    const charge = this.chargeFor(Poly.atom(cost), position);
    const step: Call = {
      kind: 'call',
      callee: system,
      arguments: args,
      outputs: [...outputs.values()],
      cost,
      charge,
    };
    const called = state.with({ step: at(position, step), recursive });
    return result === NOTHING ? this.end(called) : anyValue(result, outputs, called);
  }

  private applyUnknown(position: Position, state: State): Outcome[] {
    return [
      { state: position.free ? state : state.then(at(position, { kind: 'unbounded' })), value: ANYTHING },
    ];
  }

  private applyParameter(
    callee: Node,
    head: Extract<Head, { kind: 'parameter' }>,
    [, ...rest]: readonly Sized[],
    position: Position,
    state: State,
  ): Outcome[] {
    const [cost, ...laterCosts] = callee.fields;
    if (cost?.kind !== 'cost' || head.type.kind !== 'arrow') return this.applyUnknown(position, state);
    const paid = state.then({
      kind: 'charge',
      amount: this.chargeFor(cost.amount, beforeMore(position, rest)),
    });
    const { to } = head.type;
    if (to.kind === 'arrow')
      return this.apply(node(parameterHead(head.name, to), laterCosts), rest, position, paid);
    const shape = shapeOfType(to);
    const sizes = freshVariables(shape);
    for (const size of sizes.values()) RESULT_OF.set(size, { name: head.name });
    return anyValue(shape, sizes, paid).flatMap((each) => this.apply(each.value, rest, position, each.state));
  }

  private applyTrusted(trust: Trust, values: readonly Sized[], position: Position, state: State): Outcome[] {
    const [real, ...args] = values;
    if (args.length < trust.arity) return [{ state, value: trustedNode(trust, values) }];
    const [own, rest] = [args.slice(0, trust.arity), args.slice(trust.arity)];
    if (!position.free) this.instances.current.instance.trusts.add(trust.name);
    const paid = state.then({
      kind: 'charge',
      amount: this.chargeFor(trust.costAt(own), beforeMore(position, rest)),
    });
    return this.apply(real!, own, { ...position, free: true }, paid).flatMap((each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }
}

function inside(scope: Scope, environment: Environment, tail = scope.tail): Scope {
  const { depth, free, site, owner } = scope;
  return { depth, tail, free, site, owner, environment };
}

/** A call whose result is to be given more arguments is not a tail call. */
function beforeMore(position: Position, rest: readonly Sized[]): Position {
  return rest.length > 0 && position.tail === true ? { ...position, tail: false } : position;
}

function at<Made extends Step>({ site }: Position, step: Made): Made {
  if (site) SITES.set(step, site);
  return step;
}

function anyValue(shape: Shape, sizes: ReadonlyMap<string, Variable>, state: State): Outcome[] {
  const numbers = asNumbers(sizes);
  return [{ state: state.then(...factsOf(shape, numbers)), value: build(shape, numbers) }];
}
