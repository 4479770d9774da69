import { buildsNoTuple } from '../core/allocation.ts';
import { TRUE } from '../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf, Pattern } from '../core/language.ts';
import { PRIMITIVES } from './primitives.ts';
import { raise, Raised, raiseWith } from './raised.ts';
import {
  type Closure,
  type Code,
  type Computation,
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
  return new RoutineCompiler(globals).routine([], expr);
}

/** Where an expression's value goes; nowhere in tail position. */
type Destination = Resumption | undefined;
type Matcher = (value: Value, frame: Frame) => boolean;

const NO_VALUES: readonly Value[] = [];

/** Gives every variable and intermediate value of one body a slot. Code is built from its end backwards. */
class RoutineCompiler {
  private readonly globals: Globals;
  private readonly template: Value[] = [];
  private readonly slots = new Map<Binder, number>();
  private readonly captures: Binder[] = [];

  constructor(globals: Globals) {
    this.globals = globals;
  }

  routine(parameters: readonly Binder[], body: Expr): Routine {
    for (const parameter of parameters) this.bind(parameter);
    const entry = this.compile(body, undefined);
    const captureSlots = this.captures.map((binder) => this.slotOf(binder));
    return { arity: parameters.length, template: this.template, captureSlots, entry };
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
      case 'fun': {
        const { routine, sources } = this.nested(expr);
        return this.compute((frame) => closure(routine, read(frame, sources)), to);
      }
      case 'apply':
        return this.withOperands([expr.callee, ...expr.arguments], ([callee, ...slots]) => ({
          kind: 'call',
          callee: callee as number,
          arguments: slots,
          resume: to,
        }));
      case 'let': {
        const slot = this.bind(expr.binder);
        return this.compile(expr.value, { slot, next: this.compile(expr.body, to) });
      }
      case 'letrec':
        return this.effect(this.recursiveClosures(expr.bindings), this.compile(expr.body, to));
      case 'tuple':
        return this.tuple(expr.parts, 1, to);
      case 'construct':
        if (expr.fields.length === 0) return this.move(this.newSlot(construct(expr.constructor)), to);
        return this.withOperands(expr.fields, (slots) =>
          this.compute((frame, meter) => {
            meter.alloc += 1;
            return construct(expr.constructor, read(frame, slots));
          }, to),
        );
      case 'match':
        return this.match(expr, to);
      case 'primitive': {
        const operation = PRIMITIVES[expr.name];
        return this.withOperands(expr.arguments, ([a = 0, b = a]) =>
          this.compute((frame, meter) => operation(frame[a] as Value, frame[b] as Value, meter), to),
        );
      }
      case 'raise':
        return this.withOperands([expr.exception], ([slot = 0]) =>
          this.compute((frame) => {
            throw new Raised(frame[slot] as Value);
          }, to),
        );
      case 'tick': {
        const amount = Number(expr.amount);
        return this.effect((_frame, meter) => (meter.ticks += amount), this.compile(expr.body, to));
      }
      case 'annotated':
        return this.compile(expr.body, to);
    }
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
      return this.tuple(scrutinee.parts, 0, { slot, next: this.cases(match, slot, to) });
    }
    return this.withOperands([scrutinee], ([slot = 0]) => this.cases(match, slot, to));
  }

  private cases(match: ExprOf<'match'>, scrutinee: number, to: Destination): Code {
    let no = this.effect(() => raise('Match_failure'), { kind: 'return', slot: scrutinee });
    for (const { pattern, guard, body } of match.cases.toReversed()) {
      const matches = this.matcher(pattern);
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

  private matcher(pattern: Pattern): Matcher {
    switch (pattern.kind) {
      case 'any':
        return () => true;
      case 'bind': {
        const slot = this.slots.get(pattern.binder) ?? this.bind(pattern.binder);
        const matches = this.matcher(pattern.pattern);
        return (value, frame) => {
          frame[slot] = value;
          return matches(value, frame);
        };
      }
      case 'literal': {
        const wanted = literalValue(pattern.literal);
        if (typeof wanted !== 'object') return (value) => value === wanted;
        return (value) =>
          typeof value === 'object' && 'value' in value && value.value === pattern.literal.value;
      }
      case 'tuple': {
        const parts = pattern.parts.map((part) => this.matcher(part));
        return (value, frame) =>
          typeof value === 'object' && value.kind === 'tuple' && allMatch(parts, value.parts, frame);
      }
      case 'construct': {
        const { constructor } = pattern;
        const fields = pattern.fields.map((field) => this.matcher(field));
        return (value, frame) => isConstruct(value, constructor) && allMatch(fields, value.fields, frame);
      }
      case 'or': {
        const left = this.matcher(pattern.left);
        const right = this.matcher(pattern.right);
        return (value, frame) => left(value, frame) || right(value, frame);
      }
      case 'annotated':
        return this.matcher(pattern.pattern);
    }
  }

  /** The closures capture each other, so all are made before any capture is filled in. */
  private recursiveClosures(bindings: readonly Binding[]): Computation {
    for (const { binder } of bindings) this.bind(binder);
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

  /** A function inside this one, and the slots of this frame that it captures. */
  private nested(expr: Expr): { routine: Routine; sources: number[] } {
    if (expr.kind === 'annotated') return this.nested(expr.body);
    if (expr.kind !== 'fun') throw new Error('A recursive binding must be a function');
    const inner = new RoutineCompiler(this.globals);
    const routine = inner.routine(expr.parameters, expr.body);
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

function closure(routine: Routine, captured: readonly Value[]): Closure {
  return { kind: 'closure', routine, captured, applied: NO_VALUES };
}

export function read(frame: Frame, slots: readonly number[]): Value[] {
  const values = new Array<Value>(slots.length);
  for (let i = 0; i < slots.length; i++) values[i] = frame[slots[i] as number] as Value;
  return values;
}

function allMatch(matchers: readonly Matcher[], values: readonly Value[], frame: Frame): boolean {
  if (matchers.length !== values.length) return false;
  for (let i = 0; i < matchers.length; i++) {
    if (!(matchers[i] as Matcher)(values[i] as Value, frame)) return false;
  }
  return true;
}
