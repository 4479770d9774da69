// Applying whatever a value may be: a known closure, a native, or a function that we cannot see.
import { NOTHING as UNIT, type Type } from '../../core/data-types.ts';
import { mayRename } from '../../core/exceptions.ts';
import type { Binder } from '../../core/language.ts';
import { raisedBy } from '../../library/externals.ts';
import { functionsIn } from '../engine/context.ts';
import { gather } from '../engine/gather.ts';
import { Rewriter } from '../engine/rewriter.ts';
import { isNode, lookUp, node, shapeIn, takeApart, unknown } from '../engine/state.ts';
import type { Node, Outcome, State, Value } from '../engine/state.ts';
import { outcomesOf, type Summary } from '../engine/summary.ts';
import { EVERYTHING, onlySymbolOf, SORT, sortsOf, symbolsOf, type Shape } from '../trees/shape.ts';
import { fieldsOf } from '../trees/widen.ts';
import { raising, raisingUnknown, UNFOLLOWED } from './exceptions.ts';
import { holds } from './identity.ts';
import type { Observer } from './observer.ts';
import type { Environment } from './patterns.ts';
import { constructorOf, constructorSymbol, LAZY, meaningOf, type Code } from './symbols.ts';
import type { Unit } from './unit.ts';

export interface Scope {
  readonly unit: Unit;
  readonly environment: Environment;
  /** How many times the code in hand is being evaluated, for the paths of earlier choices. */
  readonly width: number;
}

/** What holds of other definitions whoever uses them. */
export interface Known {
  valueOf(unit: Unit, binder: Binder): Shape;
  /** For any arguments. Nothing, if that took too much work. */
  generalResultOf(code: Code): Summary | undefined;
}

export interface Effort {
  readonly steps: number;
  /** How many of the user's definitions deep a call is followed with its own arguments. */
  readonly depth: number;
}

export abstract class Calls {
  protected readonly rewriter: Rewriter;
  private readonly entered: Unit[];
  private callbacks = 0;

  constructor(
    own: Unit,
    protected readonly known: Known,
    private readonly effort: Effort,
    protected readonly observer?: Observer,
  ) {
    this.rewriter = new Rewriter(effort.steps);
    this.entered = [own];
  }

  protected abstract enter(code: Code, call: Node, state: State): Outcome[];

  /** `type` is that of the result, where the call is written. */
  apply(callee: Value, args: readonly Value[], state: State, type?: Type): Outcome[] {
    if (args.length === 0) return [{ state, value: callee }];
    const found = lookUp(callee, state);
    if (isNode(found)) return this.applyKnown(found, args, state, type);
    const closures = symbolsOf(found).filter(({ sort }) => sort === SORT.function);
    const source = (isNode(callee) ? undefined : callee.source) ?? UNFOLLOWED;
    return [
      ...gather(closures, (symbol) =>
        gather(takeApart(callee, symbol, state), (part) =>
          this.applyKnown(node(symbol, part.fields), args, part.state, type),
        ),
      ),
      ...(found.others & SORT.function ? this.applyUnseen(source, args, state) : []),
    ];
  }

  /** The summary for these arguments, of a function that has them all. */
  summaryOf(code: Code, call: Shape): Summary {
    this.entered.push(code.unit);
    const summary = this.rewriter.summaryOf(call, (each, state) => this.enter(code, each, state));
    this.entered.pop();
    return summary;
  }

  protected force(value: Value, state: State): Outcome[] {
    return takeApart(value, LAZY, state).flatMap((part) =>
      this.apply(part.fields[0]!, [node(constructorSymbol(UNIT))], part.state),
    );
  }

  private applyKnown(callee: Node, args: readonly Value[], state: State, type: Type | undefined): Outcome[] {
    const meaning = meaningOf(callee.symbol);
    if (meaning.kind === 'unseen') return this.applyUnseen(meaning.name, args, state);
    if (meaning.kind === 'native') {
      const value = type?.kind === 'arrow' ? callee : unknown(EVERYTHING);
      const returns = meaning.name === 'exit' ? [] : [{ state, value }];
      return [
        ...returns,
        ...raisedBy(meaning.name).map((name) => raising(name, state)),
        ...this.raisedByCallbacks(args, state),
      ];
    }
    if (meaning.kind !== 'closure') return [];
    const { code, given } = meaning;
    const taken = args.slice(0, code.fun.parameters.length - given);
    const call = node(code.symbols[given + taken.length]!, callee.fields.concat(taken));
    if (given + taken.length < code.fun.parameters.length) return [{ state, value: call }];
    const outcomes = this.call(code, call, state);
    if (taken.length === args.length) return outcomes;
    return gather(outcomes, (outcome) =>
      outcome.raises ? [outcome] : this.apply(outcome.value, args.slice(taken.length), outcome.state, type),
    );
  }

  private call(code: Code, call: Node, state: State): Outcome[] {
    const shape = shapeIn(call, state);
    const isFromOutside = !this.entered.includes(code.unit) && code.captures.length === 0;
    const args = isFromOutside && fieldsOf(shape, call.symbol);
    // A general result tells exceptions apart by their symbols.
    if (args && args.every((each) => functionsIn(each).length === 0 && !holds(each, mayRename))) {
      const general = this.known.generalResultOf(code);
      if (!general) return this.applyUnseen(code.unit.group.definitions[0]!.binder.name, [], state);
      const depth = new Set(this.entered.filter(({ library }) => !library)).size;
      const isDeep = depth > this.effort.depth && !code.unit.library;
      if (isDeep || args.every((each) => each === EVERYTHING) || saysAll(general))
        return outcomesOf(general, call, state);
    }
    return outcomesOf(this.summaryOf(code, shape), call, state);
  }

  private applyUnseen(source: string, args: readonly Value[], state: State): Outcome[] {
    return [
      { state, value: unknown(EVERYTHING, source) },
      raisingUnknown(source, state),
      ...this.raisedByCallbacks(args, state),
    ];
  }

  /** Code that we cannot see may call the functions that it is given, and those that they return. */
  private raisedByCallbacks(args: readonly Value[], state: State): Outcome[] {
    if (this.callbacks > 2) return [];
    this.callbacks++;
    const closures = gather(args, (argument) => functionsIn(shapeIn(argument, state)));
    const raised = gather(closures, (closure) => {
      const meaning = meaningOf(onlySymbolOf(closure)!);
      const missing = meaning.kind === 'closure' ? meaning.code.fun.parameters.length - meaning.given : 1;
      return this.apply(
        unknown(closure),
        Array.from({ length: missing }, () => unknown(EVERYTHING)),
        state,
      );
    });
    const later = gather(raised, (outcome) =>
      outcome.raises ? [outcome] : this.raisedByCallbacks([outcome.value], outcome.state),
    );
    this.callbacks--;
    return later;
  }
}

/** Knowing the arguments could tell no more than the general result does: it is a number, text or `()`, always. */
function saysAll(summary: Summary): boolean {
  const [only, other] = summary.values();
  if (!only || other || only.raises) return false;
  const symbol = onlySymbolOf(only.result);
  return symbol
    ? constructorOf(symbol) === UNIT
    : only.result.cases.size === 0 && sortsOf(only.result) < SORT.function;
}
