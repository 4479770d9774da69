// Calls whose code is not run: parameters, libraries, lost values, declared costs and summaries.
import { Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import type { Type } from '../../core/data-types.ts';
import { isRough } from '../../solver/system.ts';
import { layoutOf } from '../layout.ts';
import { TUPLE } from '../sizes/head.ts';
import type { ParameterHead } from '../sizes/head.ts';
import type { Loss, Spot } from '../sizes/loss.ts';
import { freshVariables, quantitiesOf } from '../sizes/quantity.ts';
import { parameterHead, shapeOfType, UNKNOWN } from '../sizes/shape.ts';
import { ANYTHING, lost, node, SOURCES } from '../sizes/sized.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import { afterUnknownCode } from '../state/store.ts';
import { isWorthRunning, saysMore, statedInstance } from '../summary/stated.ts';
import { isClosed } from '../summary/summary.ts';
import { callOfLost, tooLarge } from '../unknowns/costs.ts';
import { calleeAt } from '../unknowns/wording.ts';
import { callbacksIn, isPrinter } from './callbacks.ts';
import type { Callback } from './callbacks.ts';
import { anyValue, Calls } from './calls.ts';
import { codeHeadOf, summarisedNode, trustedNode } from './code.ts';
import type { Code, Summarised, Trust } from './code.ts';
import { Unsettled } from './effort.ts';
import { applyPrinting } from './formats.ts';
import type { Printer } from './formats.ts';
import { CAUSES, isOpenEnded, lostFunction, usedAt } from './lost.ts';
import { blamed } from './origins.ts';
import { beforeMore } from './position.ts';
import type { Position } from './position.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';

export abstract class OpaqueCalls extends Calls {
  protected applyOpaque(callee: Sized, args: readonly Sized[], position: Position, state: State): Outcome[] {
    if (callee.kind === 'node' && callee.head.kind === 'parameter') {
      const { head } = callee;
      const isLibrary = head.origin === 'library' || head.origin === 'functor';
      return onEach(
        isLibrary ? this.callingBack(head.name, args[0]!, args[1], position, state) : [state],
        (next) => this.applyParameter(callee, head, args, position, next),
      );
    }
    const head = codeHeadOf(callee);
    const values = callee.kind === 'node' ? [...callee.fields, ...args] : args;
    if (head?.role === 'trusted') return this.applyTrusted(head.trust, values, position, state);
    if (head?.role === 'summarised') return this.applySummarised(head, values, position, state);
    if (head?.role === 'printing')
      return applyPrinting(head, values, position, state, this.printer(head.name, position));
    const loss = (callee.kind === 'unknown' && callee.loss) || this.lossAt(position, 'dropped');
    const ways =
      loss.cause === 'unseen' || loss.cause === 'unanalysed'
        ? args.reduce(
            (states, given) =>
              states.flatMap((each) => this.callingBack(loss.name!, given, undefined, position, each)),
            [state],
          )
        : [state];
    const result = lost(this.resultOf(loss, position));
    return onEach(ways, (start) => this.applyUnknown(() => callOfLost(loss), result, position, start));
  }

  private printer(name: string, position: Position): Printer {
    return {
      apply: (...call) => this.apply(...call),
      after: (callee, args, at, state) => {
        const ways = this.apply(callee, args, { ...at, tail: false }, state);
        const ended = ways.map((way) => ({ state: way.state, value: ANYTHING }));
        return this.joined(ended, state, false).map((way) => way.state);
      },
      charge: (...charge) => this.charge(...charge),
      // The prelude's own names mean nothing to the user.
      result: lost(this.lossAt(position, 'result', position.site?.owner.inPrelude ? undefined : name)),
    };
  }

  /** What code without a name returns is lost anew. Other code's one symbol covers any further arguments. */
  private resultOf(callee: Loss, position: Position): Loss {
    const { cause, name, expr } = callee;
    if (cause === 'unseen' || cause === 'skipped') return this.lossAt(position, cause, name);
    return expr.kind === 'foreign'
      ? callee
      : this.lossAt(position, 'result', calleeAt(this.spotAt(position)));
  }

  protected applyTooLarge(position: Position, state: State): Outcome[] {
    return this.applyUnknown(() => tooLarge(this.spotAt(position)), ANYTHING, position, state);
  }

  protected withSizes(
    code: Code,
    values: readonly Sized[],
    position: Position,
    start: State,
  ): [readonly Sized[], State] {
    if (values.every((value) => value.kind !== 'unknown' && !isOpenEnded(value))) return [values, start];
    const binders = [...code.captured, ...code.fun.parameters];
    const { owner } = code;
    let state = start;
    const sized = values.map((given, i) => {
      const binder = binders[i];
      if (!binder || (given.kind !== 'unknown' && !isOpenEnded(given))) return given;
      // What comes from unknown code may be given any type, and then only its uses have one.
      const uses = layoutOf(owner).uses.get(binder) ?? [];
      const use = uses.find((each) => owner.types.ofExpr(each).kind !== 'variable');
      const declared = owner.types.ofBinder(binder);
      const type = declared.kind === 'variable' && use ? owner.types.ofExpr(use) : declared;
      const value = use?.kind === 'local' ? usedAt(use, given, { owner, site: position.site }) : given;
      if (value.kind !== 'unknown') return value;
      const loss = value.loss ?? {
        ...this.lossAt(position, 'dropped'),
        name: binder.synthetic ? undefined : binder.name,
      };
      if (type.kind === 'arrow') return value.loss ? lostFunction(type, loss) : value;
      const [any] = shapeOfType(type) === UNKNOWN ? [] : this.anyOfType(type, loss, state);
      state = any?.state ?? state;
      return any?.value ?? value;
    });
    return [sized, state];
  }

  /** Any value of a type. Its sizes remember why they are not known. */
  protected anyOfType(type: Type, loss: Loss, state: State): Outcome[] {
    const shape = shapeOfType(type);
    if (shape === UNKNOWN) return [{ state, value: lost(loss) }];
    const sizes = freshVariables(shape);
    quantitiesOf(shape).forEach((quantity, i) => SOURCES.set(sizes[i]!, { loss, quantity }));
    return anyValue(shape, sizes, state);
  }

  private spotAt({ site }: Position): Spot {
    const { owner } = this.effort;
    return site ?? { owner, expr: owner.group.definitions[0]!.value };
  }

  private lossAt(position: Position, cause: Loss['cause'], name?: string): Loss {
    const { expr, owner } = this.spotAt(position);
    return blamed({ cause, name, expr, owner }, position.site);
  }

  private ranUnknownCode(state: State): State {
    this.instances.current.instance.runsUnknownCode = true;
    return afterUnknownCode(state);
  }

  private meetUnknown(): void {
    if (this.effort.way === 'code') throw new Unsettled();
    this.effort.allowance.economise();
  }

  private paying(cost: Poly, position: Position, state: State): State {
    const amount = this.chargeFor(cost, position);
    if (isRough(amount)) this.meetUnknown();
    return state.then({ kind: 'charge', amount });
  }

  private applyUnknown(costOf: () => Variable, value: Sized, position: Position, start: State): Outcome[] {
    const state = this.ranUnknownCode(
      position.free ? start : this.paying(Poly.atom(costOf()), position, start),
    );
    this.mayRaise(state);
    return [{ state, value }];
  }

  /** The function `name` may not call what it is given at all, so nothing is learnt from its having returned. */
  private callingBack(
    name: string,
    given: Sized,
    next: Sized | undefined,
    position: Position,
    state: State,
  ): State[] {
    if (position.free) return [state];
    const after = (callback: Callback, before: State): State[] => {
      const passed = lost(this.lossAt(position, 'passed', name));
      let start = this.ranUnknownCode(before);
      const args = callback.parameters.map((type, i) => {
        if (next && i === 1 && isPrinter(callback, name)) return next;
        const [any] = type ? this.anyOfType(type, this.lossAt(position, 'passed', name), start) : [];
        start = any?.state ?? start;
        return any?.value ?? passed;
      });
      const called = this.apply(callback.closure, args, { ...position, tail: false }, start);
      const ways = [start, ...called.map((each) => each.state)].map((each) => ({
        state: each,
        value: ANYTHING,
      }));
      return this.joined(ways, start, false).map((each) => each.state);
    };
    return callbacksIn(given).reduce(
      (states, callback) => states.flatMap((each) => after(callback, each)),
      [state],
    );
  }

  private applyParameter(
    callee: Node,
    head: ParameterHead,
    [first, ...rest]: readonly Sized[],
    position: Position,
    start: State,
  ): Outcome[] {
    const [cost, ...laterCosts] = callee.fields;
    const { name, type, origin } = head;
    if (cost?.kind !== 'cost') return this.applyOpaque(ANYTHING, [first!, ...rest], position, start);
    const to = type.kind === 'arrow' ? type.to : type;
    // What a library returns at any type may take more arguments, as a logger does after its format.
    const mayTakeMore = origin !== 'argument' && origin !== 'native' && to.kind === 'variable';
    // A library's function has one symbol, for a call with however many arguments.
    const isPaidLater = origin !== 'argument' && rest.length > 0 && (to.kind === 'arrow' || mayTakeMore);
    const paid = isPaidLater ? start : this.paying(cost.amount, beforeMore(position, rest), start);
    const state = origin === 'native' ? paid : this.ranUnknownCode(paid);
    if (!isPaidLater) this.mayRaise(state);
    if (to.kind === 'arrow' || mayTakeMore)
      return this.apply(
        node(parameterHead(name, to, origin), mayTakeMore ? [cost] : laterCosts),
        rest,
        position,
        state,
      );
    return onEach(this.anyOfType(to, this.lossAt(position, CAUSES[origin], name), state), (each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }

  private applyTrusted(trust: Trust, values: readonly Sized[], position: Position, state: State): Outcome[] {
    const [real = ANYTHING, ...args] = values;
    if (args.length < trust.arity) return [{ state, value: trustedNode(trust, values) }];
    if (!position.free) this.instances.current.instance.trusts.add(trust);
    if (!trust.costAt) return this.apply(real, args, position, state);
    const [own, rest] = [args.slice(0, trust.arity), args.slice(trust.arity)];
    const paid = this.paying(trust.costAt(own), beforeMore(position, rest), state);
    return this.apply(real, own, { ...position, free: true }, paid).flatMap((each) =>
      this.apply(each.value, rest, position, each.state),
    );
  }

  private applySummarised(
    { name, global }: Summarised,
    values: readonly Sized[],
    position: Position,
    start: State,
  ): Outcome[] {
    const [real = ANYTHING, ...args] = values;
    const { summary } = global;
    const awaited = argumentsAwaitedBy(real);
    if (args.length < awaited) return [{ state: start, value: summarisedNode(name, global, values) }];
    const [own, rest] = [args.slice(0, summary.arity), args.slice(summary.arity)];
    const { way } = this.effort;
    const isCovered = own.length === summary.arity && summary.metric === this.metric && !position.plan;
    const run = (): Outcome[] => {
      this.effort.owner.hasRun.add(global.source);
      return this.apply(real, args, position, start);
    };
    if (!isCovered || (position.free && way !== 'rough')) return run();
    const mayImprove = !global.source.owner.allowance.ranOut && saysMore(own, global);
    if (way === 'code' && !mayImprove && !isClosed(summary)) this.meetUnknown();
    if (
      way === 'code' ||
      (way === 'summaries' && position.site?.owner.needsCode) ||
      isWorthRunning(global, way)
    )
      return run();

    if (!isClosed(summary)) this.meetUnknown();
    const { instance, hidesCallbacks } = statedInstance(name, global);
    this.instances.current.instance.mayImprove ||= mayImprove;
    const given = node(TUPLE, own);
    // Its summary takes the call for one, but if it works before it has all its arguments, that is no tail call.
    const at = beforeMore(position, args.slice(awaited));
    return onEach(
      hidesCallbacks ? this.callingBack(name, given, undefined, position, start) : [start],
      (state) =>
        onEach(this.callInstance(instance, given, at, state, false), (each) => {
          const value =
            each.value.kind === 'unknown' ? lost(this.lossAt(position, 'result', name)) : each.value;
          return this.apply(value, rest, position, each.state);
        }),
    );
  }
}

/** How many it takes before it does anything. */
function argumentsAwaitedBy(value: Sized): number {
  const head = codeHeadOf(value);
  if (value.kind !== 'node' || head?.role !== 'closure') return 1;
  return head.code.captured.length + head.code.fun.parameters.length - value.fields.length;
}
