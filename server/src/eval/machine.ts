import type { Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { compileProgram, type Globals, read } from './compile.ts';
import { Meter, OutOfFuel } from './meter.ts';
import { Exited, expected, Raised } from './raised.ts';
import type { Closure, Code, Frame, Resumption, Routine, Tuple, Value } from './value.ts';

export type { Globals };

export interface Limits {
  /** One is spent for each argument passed, whatever the metric. */
  readonly fuel: number;
}

type Failed =
  { readonly outcome: 'exception'; readonly exception: Value } | { readonly outcome: 'out-of-fuel' };

export type Outcome = { readonly outcome: 'value'; readonly value: Value } | Failed;
export type GroupOutcome = { readonly outcome: 'value'; readonly values: readonly Value[] } | Failed;
export type Measurement =
  | { readonly outcome: 'value'; readonly value: Value; readonly cost: number }
  | { readonly outcome: 'exception'; readonly exception: Value; readonly cost: number }
  | { readonly outcome: 'out-of-fuel' };

/** The value of each definition. Globals are resolved now, so that later shadowing does not matter. */
export function evaluateGroup(group: Group, globals: Globals, limits: Limits): GroupOutcome {
  const span = { start: 0, end: 0 };
  const bindings = group.definitions;
  const all: Expr = {
    kind: 'tuple',
    span,
    parts: bindings.map(({ binder }) => ({ kind: 'local', span, binder })),
  };
  const program: Expr = group.recursive
    ? { kind: 'letrec', span, bindings, body: all }
    : bindings.reduceRight<Expr>(
        (body, { binder, value }) => ({ kind: 'let', span, binder, value, body }),
        all,
      );
  const result = evaluate(program, globals, limits);
  return result.outcome === 'value' ? { outcome: 'value', values: (result.value as Tuple).parts } : result;
}

export function evaluate(expr: Expr, globals: Globals, limits: Limits): Outcome {
  const routine = compileProgram(expr, globals);
  return attempt(() => new Machine(new Meter(limits.fuel)).run(routine, routine.template.slice()));
}

/** Passing `args` is not counted, and each body that they enter directly is at depth 0. */
export function measureCall(
  callee: Value,
  args: readonly Value[],
  options: Limits & { readonly metric: Metric },
): Measurement {
  const meter = new Meter(options.fuel);
  const result = attempt(() =>
    args.reduce<Value>((partial, argument) => {
      const closure = asClosure(partial);
      const applied = [...closure.applied, argument];
      if (applied.length < closure.routine.arity) return withApplied(closure, applied);
      if (!closure.routine.isInline) meter.calls += 1;
      return new Machine(meter).run(closure.routine, newFrame(closure, applied));
    }, callee),
  );
  return result.outcome === 'out-of-fuel' ? result : { ...result, cost: meter[options.metric] };
}

function attempt(run: () => Value): Outcome {
  try {
    return { outcome: 'value', value: run() };
  } catch (error) {
    if (error instanceof Raised || error instanceof Exited)
      return { outcome: 'exception', exception: error.exception };
    if (error instanceof OutOfFuel) return { outcome: 'out-of-fuel' };
    throw error;
  }
}

/** What waits for a call's value or for an exception. `depth` is the `stack` metric of the body that runs next. */
type Continuation = { readonly depth: number; readonly below: Continuation | undefined } & (
  | { readonly kind: 'resume' | 'handle'; readonly frame: Frame; readonly resumption: Resumption }
  /** The rest of an over-application. */
  | { readonly kind: 'apply'; readonly arguments: readonly Value[]; readonly innerDepth: number }
);

/** Half a gigabyte. A deeper recursion counts as out of fuel, since it would end the whole process. */
const MOST_STACK_WORDS = 2 ** 26;
const WORDS_PER_CONTINUATION = 14;

class Machine {
  private readonly meter: Meter;
  private frame: Frame = [];
  private depth = 0;
  private stack: Continuation | undefined;
  private stackWords = 0;
  private result: Value = 0n;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  run(routine: Routine, firstFrame: Frame): Value {
    this.frame = firstFrame;
    for (let code = routine.entry; ;) {
      try {
        return this.runFrom(code);
      } catch (error) {
        if (!(error instanceof Raised)) throw error;
        code = this.unwind(error.exception);
      }
    }
  }

  private runFrom(start: Code): Value {
    const { meter } = this;
    let code: Code | undefined = start;
    while (code) {
      const { frame } = this;
      switch (code.kind) {
        case 'compute':
          frame[code.slot] = code.run(frame, meter);
          code = code.next;
          break;
        case 'branch':
          code = code.test(frame) ? code.yes : code.no;
          break;
        case 'call':
          code = this.call(code);
          break;
        case 'try':
          this.push({
            kind: 'handle',
            depth: this.depth,
            below: this.stack,
            frame,
            resumption: code.handler,
          });
          code = code.next;
          break;
        case 'end-try':
          this.pop();
          code = code.next;
          break;
        case 'raise':
          code = this.unwind(frame[code.slot] as Value);
          break;
        case 'return':
          code = this.deliver(frame[code.slot] as Value);
          break;
      }
    }
    return this.result;
  }

  private call(call: Extract<Code, { kind: 'call' }>): Code | undefined {
    const { depth, frame } = this;
    const { resume: resumption } = call;
    const callee = frame[call.callee] as Value;
    const args = read(frame, call.arguments);
    if (!call.isFree) this.meter.steps += args.length;
    this.meter.burn(args.length);
    if (!resumption) return this.apply(callee, args, depth, depth + 1);
    this.push({ kind: 'resume', depth, below: this.stack, frame, resumption });
    return this.apply(callee, args, call.keepsDepth ? depth : depth + 1, depth + 1);
  }

  /** The body that takes the last argument runs at `depth`; one that returns a function first, at `innerDepth`. */
  private apply(callee: Value, args: readonly Value[], depth: number, innerDepth: number): Code | undefined {
    const closure = asClosure(callee);
    const { arity } = closure.routine;
    const all = closure.applied.length === 0 ? args : [...closure.applied, ...args];
    if (all.length < arity) return this.deliver(withApplied(closure, all));
    if (all.length === arity) return this.enter(closure, all, depth);
    this.push({ kind: 'apply', depth, below: this.stack, arguments: all.slice(arity), innerDepth });
    return this.enter(closure, all, innerDepth);
  }

  private enter(closure: Closure, args: readonly Value[], depth: number): Code {
    if (!closure.routine.isInline) {
      this.meter.calls += 1;
      if (depth > this.meter.stack) this.meter.stack = depth;
      this.depth = depth;
    }
    this.frame = newFrame(closure, args);
    return closure.routine.entry;
  }

  /** Hands a value to whatever waits for it. No code is left to run once nothing does. */
  private deliver(value: Value): Code | undefined {
    const waiting = this.pop();
    if (!waiting) {
      this.result = value;
      return undefined;
    }
    if (waiting.kind === 'apply')
      return this.apply(value, waiting.arguments, waiting.depth, waiting.innerDepth);
    return this.resume(waiting, value);
  }

  /** Hands an exception to the nearest handler, or ends the run with it. */
  private unwind(exception: Value): Code {
    for (let waiting = this.pop(); waiting; waiting = this.pop()) {
      if (waiting.kind === 'handle') return this.resume(waiting, exception);
    }
    throw new Raised(exception);
  }

  private resume(waiting: Exclude<Continuation, { kind: 'apply' }>, value: Value): Code {
    this.frame = waiting.frame;
    this.depth = waiting.depth;
    this.frame[waiting.resumption.slot] = value;
    return waiting.resumption.next;
  }

  private pop(): Continuation | undefined {
    const top = this.stack;
    if (!top) return undefined;
    this.stack = top.below;
    this.stackWords -= wordsOf(top);
    return top;
  }

  private push(continuation: Continuation): void {
    this.stack = continuation;
    this.stackWords += wordsOf(continuation);
    if (this.stackWords > MOST_STACK_WORDS) throw new OutOfFuel();
  }
}

function wordsOf(continuation: Continuation): number {
  const held = continuation.kind === 'apply' ? continuation.arguments : continuation.frame;
  return WORDS_PER_CONTINUATION + held.length;
}

function newFrame({ routine, captured }: Closure, args: readonly Value[]): Frame {
  const frame = routine.template.slice();
  for (let i = 0; i < routine.arity; i++) frame[i] = args[i] as Value;
  for (let i = 0; i < captured.length; i++) frame[routine.captureSlots[i] as number] = captured[i] as Value;
  return frame;
}

function asClosure(value: Value): Closure {
  return typeof value === 'object' && value.kind === 'closure' ? value : expected('a function');
}

function withApplied({ routine, captured }: Closure, applied: readonly Value[]): Closure {
  return { kind: 'closure', routine, captured, applied };
}
