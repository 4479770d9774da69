// One pass over the program: what is known is computed, and the rest is written out in the same order.
import { NOTHING, UNIT, type Type } from '../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf } from '../core/language.ts';
import { isObject } from '../core/objects.ts';
import { freeBinders, functionIn } from '../core/traverse.ts';
import { arrowsOf } from '../core/type-terms.ts';
import { pureArity } from '../staging/effects.ts';
import { Budget } from './budget.ts';
import { Calls } from './calls.ts';
import { Choices } from './choices.ts';
import type { Codes } from './codes.ts';
import type { Decisions } from './decisions.ts';
import { Emitter, Leaves } from './emitter.ts';
import { isUnfoldable, isWorthUnfolding, libraryNameOf } from './library.ts';
import { checkOneWillDo } from './local-exceptions.ts';
import { isFaithful } from './models.ts';
import { Primitives } from './primitives.ts';
import { impure, pure, type Labels, type Term } from './residual.ts';
import { CannotSpecialise, type Source } from './source.ts';
import { deeper, type Task } from '../core/task.ts';
import type { Frame, Unfolder } from './unfolder.ts';
import { TUPLE, type Code, type Value, type Values } from './values.ts';

export class Evaluator extends Emitter implements Unfolder {
  readonly calls: Calls;
  private readonly choices = new Choices(this);
  private readonly primitives = new Primitives(this);
  private readonly globals = new Map<Source, Frame>();
  private readonly natives = new Map<string, ExprOf<'foreign'>>();

  constructor(
    values: Values,
    private readonly codes: Codes,
    decisions: Decisions,
  ) {
    super(values, new Budget());
    this.calls = new Calls(this, decisions);
  }

  /** Evaluates a top-level item, once. */
  *define(source: Source): Task<Frame> {
    const known = this.globals.get(source);
    if (known) return known;
    const frame: Frame = { source, names: new Map() };
    const { recursive, definitions } = source.group;
    if (recursive) yield* this.letrec(definitions, frame);
    // Each name of `let a, b = e` has a copy of `e`, which must run only once.
    const subjects = new Map<number, Value>();
    for (const { binder, value } of recursive ? [] : definitions) {
      if (value.kind === 'match' && value.written === 'pattern') {
        const subject = subjects.get(value.span.start) ?? (yield* this.evaluate(value.scrutinee, frame));
        subjects.set(value.span.start, subject);
        yield* this.bind(binder, yield* this.choices.match(value.cases, subject, frame), frame);
      } else yield* this.bind(binder, yield* this.evaluate(value, frame, binder), frame);
    }
    this.globals.set(source, frame);
    return frame;
  }

  /** `named` is the name that it is about to get. */
  *evaluate(whole: Expr, frame: Frame, named?: Binder): Task<Value> {
    let expr = whole;
    for (; expr.kind === 'let' || expr.kind === 'letrec' || expr.kind === 'annotated'; expr = expr.body) {
      if (expr.kind === 'letrec') yield* this.letrec(expr.bindings, frame);
      if (expr.kind === 'let' && expr.binder.makes) checkOneWillDo(expr, frame.source);
      if (expr.kind === 'let')
        yield* this.bind(expr.binder, yield* this.evaluate(expr.value, frame, expr.binder), frame);
    }
    this.budget.work(1);
    const { types } = frame.source;
    switch (expr.kind) {
      case 'literal': {
        const { literal } = expr;
        if (literal.type === 'int')
          return this.values.literal({ ...literal, value: BigInt.asIntN(63, literal.value) });
        const type = literal.type === 'string' ? types.ofExpr(expr) : undefined;
        return this.values.literal(literal, type?.kind === 'data' && type.data.arity > 0);
      }
      case 'local':
        return frame.names.get(expr.binder)!;
      case 'global':
        return yield* this.global(expr.name, frame.source);
      case 'foreign':
        return this.foreign(expr);
      case 'fun':
        return this.closure(this.codes.of(expr, frame.source, named, []), frame);
      case 'apply': {
        const [callee, ...args] = yield* this.operands([expr.callee, ...expr.arguments], frame, expr);
        return yield* this.apply(callee!, args, frame.source, expr);
      }
      case 'tuple':
        return this.values.node(TUPLE, yield* this.operands(expr.parts, frame, expr));
      case 'construct':
        return yield* this.construct(expr, frame);
      case 'match': {
        const [subject] = yield* this.operands([expr.scrutinee], frame, expr);
        return yield* this.choices.match(expr.cases, subject!, frame);
      }
      case 'try':
        return yield* this.choices.handle(expr, frame);
      case 'primitive': {
        const [first] = expr.arguments;
        if (expr.name === 'lazy' && first?.kind === 'fun')
          return yield* this.suspend(expr, first.body, frame);
        const operands = yield* this.operands(expr.arguments, frame, expr);
        return yield* this.primitives.apply(expr.name, operands, first && types.ofExpr(first));
      }
      case 'raise':
        throw new Leaves((yield* this.operands([expr.exception], frame, expr))[0]);
      case 'tick':
        return yield* this.tick(expr, frame);
    }
  }

  *bind(binder: Binder, value: Value, { source, names }: Frame): Task<void> {
    const isForced = binder.mark === 'dynamic' && !this.codes.isOwnParameter(binder, source);
    const bound = isForced ? yield* this.forget(value) : value;
    if (bound.head.kind === 'unknown' && !binder.synthetic) bound.head.variable.name ??= binder.name;
    names.set(binder, bound);
  }

  /** Runs the body of a closure that has all its arguments. */
  *enter({ head, fields }: Value): Task<Value> {
    const { source, captures, siblings, fun } = head as Code;
    const frame: Frame = { source, names: new Map() };
    for (const [index, binder] of [...captures, ...fun.parameters].entries())
      yield* this.bind(binder, fields[index]!, frame);
    this.bindRecursive(siblings, frame);
    return yield* this.evaluate(fun.body, frame);
  }

  protected *liftClosure(closure: Value): Task<Term> {
    const { fun, captures, library, source } = closure.head as Code;
    const given = closure.fields.length - captures.length;
    if (library !== undefined && given === 0) return pure({ kind: 'library', name: library });
    const parameters = fun.parameters.slice(given).map(() => this.variable());
    const args = parameters.map((parameter) => this.values.unknown(parameter));
    const body = yield* this.close(
      yield* this.branch(this.open('controlled'), this.apply(closure, args, source)),
    );
    return pure({ kind: 'fun', parameters, labels: fun.labels?.slice(given) ?? [], body });
  }

  *apply(callee: Value, all: readonly Value[], caller: Source, call?: ExprOf<'apply'>): Task<Value> {
    let [result, args] = [callee, all];
    while (result.head.kind === 'closure' && args.length > 0) {
      const { head, fields } = result;
      const missing = head.captures.length + head.fun.parameters.length - fields.length;
      result = this.values.node(head, [...fields, ...args.slice(0, missing)]);
      if (args.length < missing) return result;
      args = args.slice(missing);
      const isUnfolded =
        head.library === undefined ||
        ((caller === head.source || isWorthUnfolding(head, result.fields)) &&
          (yield* isFaithful(head.library, result.fields, this, caller)));
      if (isUnfolded) result = yield* deeper(this.calls.call(result, caller));
      else {
        const labels = head.fun.parameters.map((_, index) => head.fun.labels?.[index]);
        const type = args.length === 0 && call ? caller.types.ofExpr(call) : undefined;
        result = yield* this.applyLate(this.values.library(head.library), result.fields, labels, type);
      }
    }
    if (args.length === 0) return result;
    const { head } = result;
    const native = head.kind === 'library' ? this.natives.get(head.name) : undefined;
    const isPure = native?.primitive !== undefined && pureArity(native) === args.length;
    const computed = isPure ? this.primitives.native(native.primitive, args) : undefined;
    if (computed) return computed;
    const labels = call ? arrowsOf(caller.types.ofExpr(call.callee)).map(({ label }) => label) : [];
    this.origin = call;
    return yield* this.applyLate(
      result,
      args,
      labels.slice(all.length - args.length),
      call && caller.types.ofExpr(call),
    );
  }

  private *applyLate(
    callee: Value,
    args: readonly Value[],
    labels: Labels,
    type: Type | undefined,
  ): Task<Value> {
    const term = impure({ kind: 'apply', labels }, yield* this.liftAll([callee, ...args]));
    if (type?.kind !== 'data' || type.data !== UNIT) return this.compute(term);
    this.write({ targets: [], term });
    return this.values.construct(NOTHING);
  }

  /** From right to left, as OCaml does. */
  private *operands(exprs: readonly Expr[], frame: Frame, origin: Expr): Task<Value[]> {
    const operands: Value[] = [];
    for (const expr of exprs.toReversed()) {
      if (expr.kind === 'local') operands.push(frame.names.get(expr.binder)!);
      else
        operands.push(
          yield* expr.kind === 'construct' ? deeper(this.evaluate(expr, frame)) : this.evaluate(expr, frame),
        );
    }
    this.origin = origin;
    return operands.reverse();
  }

  /** A record with a mutable field has an identity, so it is made when the program runs. */
  private *construct(expr: ExprOf<'construct'>, frame: Frame): Task<Value> {
    const { constructor } = expr;
    if (isObject(constructor.data)) throw new CannotSpecialise('Atmost does not specialise objects.');
    const contents = expr.fields.map((field) =>
      field.kind === 'primitive' && field.name === 'cell' ? field.arguments[0]! : field,
    );
    const fields = yield* this.operands(contents, frame, expr);
    if (!constructor.labels?.some(({ mutable }) => mutable))
      return this.values.construct(constructor, fields);
    return this.compute(impure({ kind: 'construct', constructor }, yield* this.liftAll(fields)));
  }

  private *suspend(origin: Expr, expr: Expr, frame: Frame): Task<Value> {
    const body = yield* this.close(yield* this.branch(this.open('controlled'), this.evaluate(expr, frame)));
    this.origin = origin;
    return this.compute(impure({ kind: 'lazy', body }, []));
  }

  /** A tick is paid early if all that it covers is. */
  private *tick({ amount, body }: ExprOf<'tick'>, frame: Frame): Task<Value> {
    const { statements } = this.draft.block;
    const start = statements.length;
    try {
      return yield* this.evaluate(body, frame);
    } finally {
      if (statements.length > start)
        statements.splice(start, 0, { targets: [], term: impure({ kind: 'tick', amount }, []) });
    }
  }

  private *global(name: string, user: Source): Task<Value> {
    const { source, binder } = user.definitionOf(name);
    const known = this.globals.get(source)?.names.get(binder);
    if (known) return known;
    const value = source.group.definitions.find((each) => each.binder === binder)?.value;
    const library = libraryNameOf(source, binder);
    if (value?.kind === 'foreign' && library === undefined)
      throw new CannotSpecialise(`This needs \`${name}\`, whose code Atmost does not have.`);
    if (value?.kind === 'foreign') this.natives.set(library!, value);
    if (library !== undefined && (value?.kind === 'foreign' || !isUnfoldable(source)))
      return this.values.library(library);
    return (yield* deeper(this.define(source))).names.get(binder)!;
  }

  private foreign({ name, native, isField, unanalysed }: ExprOf<'foreign'>): Value {
    if (unanalysed)
      throw new CannotSpecialise(`This needs \`${name}\`, and Atmost does not specialise ${unanalysed}.`);
    if (isField) throw new CannotSpecialise(`This uses a record of a library that Atmost cannot see.`);
    if (!native && !name.includes('.'))
      throw new CannotSpecialise(`This needs \`${name}\`, from an opened library. Write it with its module.`);
    return this.values.library(name);
  }

  private closure(code: Code, { names }: Frame): Value {
    return this.values.node(
      code,
      code.captures.map((binder) => names.get(binder)!),
    );
  }

  private *letrec(bindings: readonly Binding[], frame: Frame): Task<void> {
    const { binder, value } = bindings[0]!;
    if (bindings.length > 1 || functionIn(value)) return this.bindRecursive(bindings, frame);
    if (!freeBinders(value).includes(binder))
      return yield* this.bind(binder, yield* this.evaluate(value, frame), frame);
    const target = this.variable();
    yield* this.bind(binder, this.values.unknown(target), frame);
    const body = yield* this.close(yield* this.branch(this.open('certain'), this.evaluate(value, frame)));
    this.write({ targets: [target], term: impure({ kind: 'cycle', body }, []) });
  }

  private bindRecursive(bindings: readonly Binding[], frame: Frame): void {
    for (const { binder, value } of bindings) {
      const fun = functionIn(value);
      if (!fun)
        throw new CannotSpecialise(
          `\`${binder.name}\` is not a function, and shares its \`let rec\` with other names.`,
        );
      frame.names.set(binder, this.closure(this.codes.of(fun, frame.source, binder, bindings), frame));
    }
  }
}
