import { buildsNoTuple } from '../core/allocation.ts';
import { TRUE, type Constructor } from '../core/data-types.ts';
import { stampOf } from '../core/exceptions.ts';
import type { Binder, Binding, Case, Expr, ExprOf } from '../core/language.ts';
import { selectedMethod } from '../core/objects.ts';
import { dataOf } from '../core/order.ts';
import { tailCallsModCons } from '../core/tail-mod-cons.ts';
import { functionIn } from '../core/traverse.ts';
import { forceCode } from './lazy.ts';
import { nativeValueOf } from './natives/index.ts';
import { methodOf } from './methods.ts';
import { matcherOf, type Meant } from './patterns.ts';
import { PRIMITIVES } from './primitives.ts';
import { CannotRun, raise, raiseWith } from './raised.ts';
import {
  type Closure,
  type Code,
  type Computation,
  type Construct,
  construct,
  type Frame,
  isConstruct,
  literalValue,
  type Resumption,
  type Routine,
  UNIT_VALUE,
  type Value,
} from './value.ts';

export type Globals = (name: string) => Value | undefined;

/** Compiles a closed expression to a routine of no parameters. Globals are looked up now, once. */
export function compileProgram(expr: Expr, globals: Globals): Routine {
  return new RoutineCompiler(globals, new Map()).routine([], expr);
}

/** Where an expression's value goes; nowhere in tail position. */
type Destination = Resumption | undefined;

const NO_VALUES: readonly Value[] = [];

/** Gives every variable and intermediate value of one body a slot. Code is built from its end backwards. */
class RoutineCompiler {
  private readonly template: Value[] = [];
  private readonly slots = new Map<Binder, number>();
  private readonly captures: Binder[] = [];

  /** `modCons` says whether a call is a tail call, where `[@tail_mod_cons]` decides that. */
  constructor(
    private readonly globals: Globals,
    private readonly modCons: Map<Expr, boolean>,
  ) {}

  routine(parameters: readonly Binder[], body: Expr, isInline = false): Routine {
    for (const parameter of parameters) this.bind(parameter);
    const entry = this.compile(body, undefined);
    const captureSlots = this.captures.map((binder) => this.slotOf(binder));
    return { arity: parameters.length, template: this.template, captureSlots, entry, isInline };
  }

  private compile(expr: Expr, to: Destination): Code {
    switch (expr.kind) {
      case 'literal':
        return this.move(this.newSlot(literalValue(expr.literal)), to);
      case 'local':
        return this.move(this.slotOf(expr.binder), to);
      case 'global': {
        const value = this.globals(expr.name);
        if (value !== undefined) return this.move(this.newSlot(value), to);
        return this.compute(() => raiseWith('Failure', `${expr.name} has no value`), to);
      }
      case 'foreign':
        return this.foreign(expr, to);
      case 'fun':
        return this.closure(expr, false, to);
      case 'apply':
        return this.call(expr, to);
      case 'let': {
        const slot = this.bind(expr.binder);
        const then = { slot, next: this.compile(expr.body, to) };
        const { makes } = expr.binder;
        // A stamp holds a copy of the constructor, which is like no other.
        return makes ? this.compute(() => construct({ ...makes }), then) : this.compile(expr.value, then);
      }
      case 'letrec':
        return this.letrec(expr, to);
      case 'tuple':
        return this.tuple(expr.parts, 1, to);
      case 'construct':
        return this.construct(expr, to);
      case 'match':
        return this.match(expr, to);
      case 'primitive':
        return this.primitive(expr, to);
      case 'raise':
        return this.withOperands([expr.exception], ([slot = 0]) => ({ kind: 'raise', slot }));
      case 'try':
        return this.handled(expr, to);
      case 'tick': {
        const amount = Number(expr.amount);
        return this.effect((_frame, meter) => (meter.ticks += amount), this.compile(expr.body, to));
      }
      case 'annotated':
        return this.compile(expr.body, to);
    }
  }

  private call(expr: ExprOf<'apply'>, to: Destination): Code {
    const method = selectedMethod(expr);
    if (method)
      return this.withOperands(expr.arguments, ([slot = 0]) =>
        this.compute((frame) => methodOf(frame[slot]!, method), to),
      );
    const isTail = this.modCons.get(expr);
    const slot = isTail === false && !to ? this.newSlot() : undefined;
    return this.withOperands([expr.callee, ...expr.arguments], ([callee, ...slots]) => ({
      kind: 'call',
      callee: callee as number,
      arguments: slots,
      resume: slot === undefined ? to : { slot, next: { kind: 'return', slot } },
      isFree: expr.startsLoop ?? false,
      keepsDepth: isTail,
    }));
  }

  private construct({ constructor, fields }: ExprOf<'construct'>, to: Destination): Code {
    if (fields.length === 0 && !constructor.isLocal)
      return this.move(this.newSlot(construct(constructor)), to);
    const meant = this.meant(constructor);
    return this.withOperands(fields, (slots) =>
      this.compute((frame, meter) => {
        meter.alloc += Math.sign(slots.length);
        return construct(meant(frame), read(frame, slots));
      }, to),
    );
  }

  /** Which exception a local one is depends on the frame. */
  private meant(constructor: Constructor): Meant {
    const stamp = stampOf(constructor);
    if (!stamp) return () => constructor;
    const slot = this.slotOf(stamp);
    return (frame) => (frame[slot] as Construct).constructor;
  }

  private foreign(expr: ExprOf<'foreign'>, to: Destination): Code {
    const { name, primitive, unanalysed } = expr;
    const value = nativeValueOf(expr);
    if (value !== undefined) return this.move(this.newSlot(value), to);
    const stop = (): never => {
      if (unanalysed) throw new CannotRun(`This needs \`${name}\`, and Atmost does not run ${unanalysed}.`);
      if (primitive) throw new CannotRun(`This needs \`${name}\`, which Atmost does not run.`);
      throw new CannotRun(`This needs \`${name}\`, whose code Atmost does not have.`);
    };
    return this.compute(stop, to);
  }

  private primitive({ name, arguments: operands }: ExprOf<'primitive'>, to: Destination): Code {
    const [first] = operands;
    if (name === 'array') {
      return this.withOperands(operands, (slots) =>
        this.compute((frame, meter) => {
          meter.reserveWords(slots.length);
          return { kind: 'array', elements: read(frame, slots) };
        }, to),
      );
    }
    if (name === 'force') {
      const slot = this.newSlot();
      const then = { slot, next: this.move(slot, to) };
      return this.withOperands(operands, ([lazy = 0]) => forceCode(lazy, this.newSlot(), then));
    }
    const operation = PRIMITIVES[name];
    const operate = ([a = 0, b = a, c = a]: number[]): Code =>
      this.compute(
        (frame, meter) => operation(frame[a] as Value, frame[b] as Value, meter, frame[c] as Value),
        to,
      );
    if (name !== 'lazy' || first?.kind !== 'fun') return this.withOperands(operands, operate);
    const slot = this.newSlot();
    return this.closure(first, true, { slot, next: operate([slot]) });
  }

  private handled({ body, handlers, cases }: ExprOf<'try'>, to: Destination): Code {
    const [result, exception] = [this.newSlot(), this.newSlot()];
    const caught = this.cases(handlers, exception, to, { kind: 'raise', slot: exception });
    const returned = cases ? this.cases(cases, result, to) : this.move(result, to);
    return {
      kind: 'try',
      handler: { slot: exception, next: caught },
      next: this.compile(body, { slot: result, next: { kind: 'end-try', next: returned } }),
    };
  }

  /** Evaluates the operands from right to left, as OCaml does, then runs the code that uses their slots. */
  private withOperands(operands: readonly Expr[], use: (slots: number[]) => Code): Code {
    const ready = operands.map((operand) => this.readySlot(operand));
    const slots = ready.map((slot) => slot ?? this.newSlot());
    let next = use(slots);
    for (const [index, operand] of operands.entries()) {
      if (ready[index] === undefined) next = this.compile(operand, { slot: slots[index] as number, next });
    }
    return next;
  }

  /** The slot of an expression that needs no code. */
  private readySlot(expr: Expr): number | undefined {
    if (expr.kind === 'local') return this.slotOf(expr.binder);
    if (expr.kind === 'literal') return this.newSlot(literalValue(expr.literal));
    const value = expr.kind === 'global' ? this.globals(expr.name) : undefined;
    return value === undefined ? undefined : this.newSlot(value);
  }

  private tuple(parts: readonly Expr[], allocations: number, to: Destination): Code {
    return this.withOperands(parts, (slots) =>
      this.compute((frame, meter) => {
        meter.alloc += allocations;
        return { kind: 'tuple', parts: read(frame, slots) };
      }, to),
    );
  }

  private match(match: ExprOf<'match'>, to: Destination): Code {
    const { scrutinee } = match;
    if (scrutinee.kind === 'tuple' && buildsNoTuple(match)) {
      const slot = this.newSlot();
      return this.tuple(scrutinee.parts, 0, { slot, next: this.cases(match.cases, slot, to) });
    }
    return this.withOperands([scrutinee], ([slot = 0]) => this.cases(match.cases, slot, to));
  }

  private cases(cases: readonly Case[], scrutinee: number, to: Destination, otherwise?: Code): Code {
    let no = otherwise ?? this.effect(() => raise('Match_failure'), { kind: 'return', slot: scrutinee });
    for (const { pattern, guard, body } of cases.toReversed()) {
      const matches = matcherOf(
        pattern,
        (binder) => this.slots.get(binder) ?? this.bind(binder),
        (constructor) => this.meant(constructor),
      );
      const taken = this.compile(body, to);
      const yes = guard ? this.guarded(guard, taken, no) : taken;
      no = { kind: 'branch', test: (frame) => matches(frame[scrutinee] as Value, frame), yes, no };
    }
    return no;
  }

  private guarded(guard: Expr, yes: Code, no: Code): Code {
    return this.withOperands([guard], ([slot = 0]) => ({
      kind: 'branch',
      test: (frame) => isConstruct(frame[slot] as Value, TRUE),
      yes,
      no,
    }));
  }

  /** Cyclic data starts as blanks, which its parts can point to and which are then overwritten. */
  private letrec({ bindings, body }: ExprOf<'letrec'>, to: Destination): Code {
    for (const { binder } of bindings) this.bind(binder);
    for (const [call, isTail] of tailCallsModCons(bindings)) this.modCons.set(call, isTail);
    const functions = bindings.filter(({ value }) => functionIn(value));
    const { plain, cyclic } = dataOf(bindings);
    let next = this.compile(body, to);
    for (const { binder, value } of cyclic.toReversed()) {
      const [slot, made] = [this.slotOf(binder), this.newSlot()];
      const fill: Computation = (frame) => overwritten(frame[slot] as Value, frame[made] as Value);
      next = this.compile(value, { slot: made, next: this.compute(fill, { slot, next }) });
    }
    next = this.effect(this.recursiveClosures(functions), next);
    for (const binding of [...plain, ...cyclic].toReversed()) {
      const then = { slot: this.slotOf(binding.binder), next };
      next = cyclic.includes(binding)
        ? this.compute(() => ({ kind: 'tuple', parts: NO_VALUES }), then)
        : this.compile(binding.value, then);
    }
    return next;
  }

  /** The closures capture each other, so all are made before any capture is filled in. */
  private recursiveClosures(bindings: readonly Binding[]): Computation {
    const members = bindings.map(({ binder, value }) => ({
      slot: this.slotOf(binder),
      ...this.nested(value),
    }));
    return (frame) => {
      const unfilled = members.map(({ slot, routine, sources }) => {
        const captured: Value[] = [];
        frame[slot] = closure(routine, captured);
        return { captured, sources };
      });
      for (const { captured, sources } of unfilled) captured.push(...read(frame, sources));
      return UNIT_VALUE;
    };
  }

  private closure(expr: Expr, isInline: boolean, to: Destination): Code {
    const { routine, sources } = this.nested(expr, isInline);
    return this.compute((frame) => closure(routine, read(frame, sources)), to);
  }

  /** A function inside this one, and the slots of this frame that it captures. */
  private nested(expr: Expr, isInline = false): { routine: Routine; sources: number[] } {
    if (expr.kind === 'annotated') return this.nested(expr.body);
    if (expr.kind !== 'fun') throw new Error('A recursive binding must be a function');
    const inner = new RoutineCompiler(this.globals, this.modCons);
    const routine = inner.routine(expr.parameters, expr.body, isInline || expr.loop);
    return { routine, sources: inner.captures.map((binder) => this.slotOf(binder)) };
  }

  private compute(run: Computation, to: Destination): Code {
    if (to) return { kind: 'compute', run, slot: to.slot, next: to.next };
    const slot = this.newSlot();
    return { kind: 'compute', run, slot, next: { kind: 'return', slot } };
  }

  private effect(run: Computation, next: Code): Code {
    return this.compute(run, { slot: this.newSlot(), next });
  }

  private move(slot: number, to: Destination): Code {
    return to ? this.compute((frame) => frame[slot] as Value, to) : { kind: 'return', slot };
  }

  /** A binder that this body has not bound belongs to an enclosing one. */
  private slotOf(binder: Binder): number {
    const known = this.slots.get(binder);
    if (known !== undefined) return known;
    this.captures.push(binder);
    return this.bind(binder);
  }

  private bind(binder: Binder): number {
    const slot = this.newSlot();
    this.slots.set(binder, slot);
    return slot;
  }

  private newSlot(initial: Value = UNIT_VALUE): number {
    return this.template.push(initial) - 1;
  }
}

function overwritten(blank: Value, value: Value): Value {
  return typeof value === 'object' ? Object.assign(blank, value) : value;
}

function closure(routine: Routine, captured: readonly Value[]): Closure {
  return { kind: 'closure', routine, captured, applied: NO_VALUES };
}

export function read(frame: Frame, slots: readonly number[]): Value[] {
  const values = new Array<Value>(slots.length);
  for (let i = 0; i < slots.length; i++) values[i] = frame[slots[i] as number] as Value;
  return values;
}
