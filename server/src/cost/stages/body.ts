// One pass over a function's body, which fills in its plan.
import { spend } from '../../algebra/work.ts';
import { buildsNoTuple } from '../../core/allocation.ts';
import { CONS, UNIT } from '../../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf, Pattern } from '../../core/language.ts';
import { children } from '../../core/traverse.ts';
import { matchesAll } from '../../core/views.ts';
import { effectOf, pureArity } from '../../staging/effects.ts';
import { codeOf } from '../paths/code.ts';
import type { Code, Global, Owner } from '../paths/code.ts';
import type { Plan, Segment } from './plan.ts';
import { closureTime, dataTime, DYNAMIC, fieldTime, isStatic, join, NEVER, STATIC } from './times.ts';
import type { Time } from './times.ts';

export interface Application {
  readonly segments: readonly Segment[];
  readonly result: Time;
}

export interface Callees {
  global(global: Global): Time;
  apply(callee: Time, args: readonly Time[]): Application;
  isDynamic(binder: Binder, owner: Owner): boolean;
}

export class Body {
  private readonly names = new Map<Binder, Time>();
  /** How many operations so far have to wait. */
  private waiting = 0;
  private isUnderDynamicTest = false;

  constructor(
    private readonly plan: Plan,
    private readonly owner: Owner,
    private readonly callees: Callees,
  ) {}

  get leavesCode(): boolean {
    return this.waiting > 0;
  }

  ofDefinition({ binder, value }: Binding): Time {
    const { recursive, definitions } = this.owner.group;
    if (!recursive) return this.visit(value);
    this.bindRecursive(definitions);
    return this.timeOf(binder);
  }

  ofCall({ captured, lifted, siblings, fun }: Code, values: readonly Time[]): Time {
    [...captured, ...fun.parameters].forEach((binder, i) => this.bind(binder, values[i]!));
    for (const { binder, code } of lifted) this.bind(binder, this.closure(code));
    if (siblings) this.bindRecursive(siblings);
    return this.visit(fun.body);
  }

  private visit(expr: Expr): Time {
    spend(1);
    const time = this.walk(expr);
    this.plan.times.set(expr, time);
    return time;
  }

  private walk(expr: Expr): Time {
    switch (expr.kind) {
      case 'literal':
        return STATIC;
      case 'local':
        return this.timeOf(expr.binder);
      case 'global': {
        const global = this.owner.globals.get(expr.name);
        return global ? this.callees.global(global) : DYNAMIC;
      }
      case 'foreign':
        return pureArity(expr) === undefined ? DYNAMIC : STATIC;
      case 'fun':
        return this.closure(codeOf(expr, this.owner));
      case 'apply':
        return this.call(expr);
      case 'let':
        this.bind(expr.binder, this.visit(expr.value));
        return this.visit(expr.body);
      case 'letrec':
        this.bindRecursive(expr.bindings);
        for (const { value } of expr.bindings) if (value.kind !== 'fun') this.visit(value);
        return this.visit(expr.body);
      case 'tuple':
      case 'construct': {
        const fields = children(expr).map((field) => this.visit(field));
        // Partly static data may be needed late, and then has to be built late.
        if (!fields.every(isStatic)) this.wait(expr);
        return dataTime(expr.kind === 'construct' ? expr.constructor : undefined, fields);
      }
      case 'match':
        return this.match(expr);
      case 'try':
        return this.wait(expr);
      case 'primitive':
        return this.primitive(expr);
      case 'raise':
        if (!isStatic(this.visit(expr.exception))) this.wait(expr);
        return NEVER;
      case 'tick': {
        const before = this.waiting;
        const time = this.visit(expr.body);
        if (this.waiting > before || time !== STATIC) this.wait(expr);
        return time;
      }
      case 'annotated':
        return this.visit(expr.body);
    }
  }

  private wait(expr: Expr): Time {
    this.plan.late.add(expr);
    this.waiting++;
    return DYNAMIC;
  }

  private timeOf(binder: Binder): Time {
    return this.names.get(binder) ?? DYNAMIC;
  }

  /** Both sides of an or-pattern bind the same name. */
  private bind(binder: Binder, time: Time): void {
    const joined = join(this.names.get(binder) ?? NEVER, time);
    this.names.set(binder, this.callees.isDynamic(binder, this.owner) ? DYNAMIC : joined);
  }

  private bindRecursive(bindings: readonly Binding[]): void {
    const isCyclicData = bindings.some(({ value }) => value.kind !== 'fun');
    for (const { binder, value } of bindings) {
      const isKnown = !isCyclicData && value.kind === 'fun';
      this.bind(binder, isKnown ? this.closure(codeOf(value, this.owner, bindings)) : DYNAMIC);
    }
  }

  private closure(code: Code): Time {
    const captured = code.captured.map((binder) => this.timeOf(binder));
    return closureTime(code, captured);
  }

  private call(expr: ExprOf<'apply'>): Time {
    const args = expr.arguments.map((argument) => this.visit(argument));
    const { segments, result } = this.callees.apply(this.visit(expr.callee), args);
    const { calls, callees } = this.plan;
    calls.set(expr, segments);
    for (const segment of segments) {
      if (segment.stage === 'late') this.waiting++;
      if (segment.stage !== 'unfolded') continue;
      callees.set(segment.plan, this.isUnderDynamicTest || callees.get(segment.plan) === true);
      if (segment.plan.leavesCode) this.waiting++;
    }
    return result;
  }

  private primitive(expr: ExprOf<'primitive'>): Time {
    const { name } = expr;
    const operands = expr.arguments.map((argument) => this.visit(argument));
    const [first] = operands;
    if (first?.kind === 'partial') {
      if (name === 'fst' || name === 'snd') return fieldTime(first, undefined, Number(name === 'snd'));
      if (name === 'head' || name === 'tail') return fieldTime(first, CONS, Number(name === 'tail'));
      if (name === 'null') return STATIC;
    }
    return !effectOf(name) && operands.every(isStatic) ? STATIC : this.wait(expr);
  }

  private match(expr: ExprOf<'match'>): Time {
    const { scrutinee, cases } = expr;
    const subject =
      scrutinee.kind === 'tuple' && buildsNoTuple(expr)
        ? dataTime(
            undefined,
            scrutinee.parts.map((part) => this.visit(part)),
          )
        : this.visit(scrutinee);
    const outer = this.isUnderDynamicTest;
    let isDynamic = cases.map(({ pattern }) => this.pattern(pattern, subject)).includes(true);
    for (const { guard } of cases) {
      this.isUnderDynamicTest = outer || isDynamic;
      if (guard && !isStatic(this.visit(guard))) isDynamic = true;
    }
    // With one way to go on, a test steers nothing.
    const steers =
      isDynamic && (cases.length > 1 || cases.some(({ guard, pattern }) => guard || !matchesAll(pattern)));
    this.isUnderDynamicTest = outer || steers;
    const result = cases.map(({ body }) => this.visit(body)).reduce(join, NEVER);
    this.isUnderDynamicTest = outer;
    if (isDynamic) this.waiting++;
    return steers ? this.wait(expr) : result;
  }

  /** Binds the pattern's names, and tells whether it looks into anything dynamic. */
  private pattern(pattern: Pattern, time: Time): boolean {
    switch (pattern.kind) {
      case 'any':
        return false;
      case 'literal':
        return !isStatic(time);
      case 'bind':
        this.bind(pattern.binder, time);
        return this.pattern(pattern.pattern, time);
      case 'annotated':
        return this.pattern(pattern.pattern, time);
      case 'or':
        return [pattern.left, pattern.right].map((side) => this.pattern(side, time)).includes(true);
      case 'tuple':
      case 'construct': {
        const constructor = pattern.kind === 'construct' ? pattern.constructor : undefined;
        const parts = pattern.kind === 'construct' ? pattern.fields : pattern.parts;
        const inner = parts.map((part, i) => this.pattern(part, fieldTime(time, constructor, i)));
        return (time === DYNAMIC && constructor?.data !== UNIT) || inner.includes(true);
      }
    }
  }
}
