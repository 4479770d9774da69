// The typing rules of expressions.
import { isPredefined } from '../core/built-in-types.ts';
import {
  BOOL,
  EXN,
  NOTHING,
  OPTION,
  UNIT,
  type DataType,
  type Label,
  type Type,
} from '../core/data-types.ts';
import type { Binder, Binding, Case, Expr, ExprOf, Group } from '../core/language.ts';
import { Rejection } from '../core/rejection.ts';
import { patternBinders } from '../core/traverse.ts';
import { isPlainArrow, leadingOptionals, placeArguments, type Placement } from './arguments.ts';
import { ANNOTATION, Context, CONTEXT, hasLabels, literalType, TOP_LEVEL, type Shape } from './context.ts';
import { contentsOf, resultOf } from './elaborate.ts';
import { formatType, formatTypeIn } from './formats.ts';
import { tooManyArguments, wrongLabel, type Reason } from './messages.ts';
import { assume, checkPatterns, retract } from './patterns.ts';
import { primitiveType } from './primitives.ts';
import { arrow, compound, dataOf, expand, resolve, WEAK, type Equation, type Term } from './unify.ts';
import { isValue } from './values.ts';

export interface Environment {
  /** All the variables of a global's type are quantified. One without a type gets a fresh one at each use. */
  readonly typeOfGlobal: (name: string) => Type | undefined;
  /** The type that the file's interface gives a definition. */
  readonly declared?: (name: string) => Type | undefined;
  readonly isStrict: boolean;
}

/** Expected types flow inwards, so that a failure is found at the smallest expression that is wrong. */
export class Inference extends Context {
  private readonly polymorphic = new Set<Binder>();
  /** The names whose values are being checked, each with its level. */
  private readonly unfinished = new Map<Binder, number>();

  constructor(
    private readonly environment: Environment,
    doubted: ReadonlySet<DataType> = new Set(),
  ) {
    super(environment.isStrict, doubted);
  }

  run({ definitions }: Group): this {
    this.unifier.level = TOP_LEVEL;
    this.checkBindings(definitions);
    this.unifier.level = WEAK;
    this.restrict(definitions);
    this.unifier.level = TOP_LEVEL;
    for (const { binder } of definitions) {
      const declared = binder.synthetic ? undefined : this.environment.declared?.(binder.name);
      if (declared) this.unifier.complete(this.termOf(binder), this.unifier.load(declared));
    }
    return this;
  }

  private check(expr: Expr, expected: Term, reason: Reason): void {
    const { unifier } = this;
    this.terms.set(expr, expected);
    switch (expr.kind) {
      case 'literal': {
        const { literal } = expr;
        const format = formatTypeIn(expected);
        const term =
          format && literal.type === 'string'
            ? this.formatType(literal.value, expr, format)
            : literalType(literal);
        return this.expect(expr, term, expected, reason);
      }
      case 'local':
        return this.pass(expr, this.instanceOf(expr.binder), expected, reason);
      case 'global':
      case 'foreign': {
        const type = expr.kind === 'global' ? this.environment.typeOfGlobal(expr.name) : expr.type;
        return this.pass(expr, type ? unifier.load(type) : unifier.opaque(), expected, reason);
      }
      case 'fun':
        return this.checkFunction(expr, expected, reason);
      case 'apply':
        return this.pass(expr, this.inferCall(expr), expected, reason);
      case 'let':
        this.checkPolymorphic([expr]);
        return this.check(expr.body, expected, reason);
      case 'letrec':
        this.checkPolymorphic(expr.bindings);
        return this.check(expr.body, expected, reason);
      case 'tuple': {
        const parts = expr.parts.map(() => unifier.fresh());
        return this.checkData(expr, expr.parts, [parts, compound('tuple', parts)], expected, reason);
      }
      case 'construct':
        return this.checkConstruct(expr, expected, reason);
      case 'match':
        if (expr.written === 'match' || expr.written === 'pattern')
          return this.checkMatch(expr, expected, reason);
        return this.checkCondition(expr, expected, reason);
      case 'primitive': {
        const [parameters, result] = primitiveType(
          expr.name,
          expr.arguments.length,
          unifier.fresh(),
          unifier.fresh(),
        );
        const operand: Reason = { kind: 'operand', of: expr.name };
        expr.arguments.forEach((argument, index) => this.check(argument, parameters[index] as Term, operand));
        return this.expect(expr, result, expected, reason);
      }
      case 'raise':
        return this.check(expr.exception, compound(EXN), { kind: 'raise' });
      case 'try':
        return this.checkTry(expr, expected, reason);
      case 'tick':
        return this.check(expr.body, expected, reason);
      case 'annotated': {
        const written = this.annotation(expr.type);
        this.check(expr.body, written, ANNOTATION);
        return this.expectFromOutside(expr, written, expected, reason);
      }
    }
  }

  private infer(expr: Expr): Term {
    const term = this.unifier.fresh();
    this.check(expr, term, CONTEXT);
    return term;
  }

  private instanceOf(binder: Binder): Term {
    const term = this.termOf(binder);
    if (this.polymorphic.has(binder)) return this.unifier.instantiate(term);
    const level = this.hasRigidTypes ? this.unfinished.get(binder) : undefined;
    return level === undefined ? term : this.unifier.instantiate(term, level);
  }

  private formatType(text: string, literal: Expr, format: DataType): Term {
    try {
      return formatType(text, literal, format, () => this.unifier.fresh());
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.fail(() => error.problem);
      return this.unifier.fresh();
    }
  }

  private checkConstruct(expr: ExprOf<'construct'>, expected: Term, reason: Reason): void {
    const { constructor, fields } = expr;
    this.terms.set(expr, expand(expected));
    const isBelieved = this.believes(constructor, expected);
    const [terms, whole] = this.constructorType(constructor);
    const isOther = !constructor.data.open && (dataOf(expected) ?? constructor.data) !== constructor.data;
    if (isBelieved && (!isOther || isPredefined(constructor.data)))
      return this.checkData(expr, fields, [terms, whole], expected, reason);
    // The fields of another type's constructor would mislead the choices inside them.
    const found = fields.map((field) => this.infer(field));
    if (!isBelieved) return;
    found.forEach((term, index) => this.unifier.unify(term, terms[index] as Term));
    this.expect(expr, whole, expected, reason);
  }

  /** Without `rec` no value mentions these binders, so one rule serves both kinds of `let`. */
  private checkBindings(bindings: readonly Binding[]): void {
    for (const { binder } of bindings) {
      this.declare(binder);
      this.unfinished.set(binder, this.unifier.level);
    }
    // A call may come before the function that it calls, and must already know its labels and annotations.
    for (const { binder, value } of bindings.slice(1)) {
      if (value.kind === 'annotated') this.unifier.unify(this.termOf(binder), this.annotation(value.type));
      if (value.kind !== 'fun') continue;
      const [, outline] = this.outlineOf(value, (parameter, term) => {
        for (const type of parameter.annotations ?? []) this.unifier.unify(term, this.annotation(type));
      });
      for (const { given, type } of value.signatures ?? [])
        this.unifier.unify(outline(given), this.annotation(type));
      this.unifier.unify(this.termOf(binder), outline(0));
    }
    for (const { binder, value } of bindings) {
      this.check(value, this.termOf(binder), binder.annotations ? ANNOTATION : CONTEXT);
    }
    for (const { binder } of bindings) this.unfinished.delete(binder);
  }

  private checkPolymorphic(bindings: readonly Binding[]): void {
    this.unifier.level++;
    this.checkBindings(bindings);
    this.unifier.level--;
    this.restrict(bindings);
    for (const { binder } of bindings) this.generalise(binder);
  }

  private restrict(bindings: readonly Binding[]): void {
    for (const { binder, value } of bindings) if (!isValue(value)) this.unifier.restrict(this.termOf(binder));
  }

  private generalise(binder: Binder): void {
    if (this.unifier.generalise(this.termOf(binder))) this.polymorphic.add(binder);
  }

  private parameterFor(label: Label | undefined): Term {
    return label?.optional ? compound(OPTION, [this.unifier.fresh()]) : this.unifier.fresh();
  }

  private declare(binder: Binder, term: Term = this.unifier.fresh()): Term {
    this.terms.set(binder, term);
    const use: Expr = { kind: 'local', binder, span: binder.span };
    for (const type of binder.annotations ?? []) this.expect(use, term, this.annotation(type), ANNOTATION);
    return term;
  }

  /** The type of a function's body, and its own once it has been `given` some arguments. */
  private outlineOf(
    fun: ExprOf<'fun'>,
    declare: (parameter: Binder, term: Term) => void,
  ): [result: Term, after: (given: number) => Term] {
    const parameters = fun.parameters.map((parameter, index) => {
      const term = this.parameterFor(fun.labels?.[index]);
      declare(parameter, term);
      return term;
    });
    const result = this.unifier.fresh();
    const after = (given: number): Term =>
      parameters
        .slice(given)
        .reduceRight<Term>((to, from, index) => arrow(from, to, fun.labels?.[given + index]), result);
    return [result, after];
  }

  private checkFunction(fun: ExprOf<'fun'>, expected: Term, reason: Reason): void {
    const [result, after] = this.outlineOf(fun, (parameter, term) => this.declare(parameter, term));
    for (const { given, type } of fun.signatures ?? [])
      this.expectFromOutside(fun, after(given), this.annotation(type), ANNOTATION);
    this.expectFromOutside(fun, after(0), expected, reason);
    this.check(fun.body, result, CONTEXT);
  }

  /** From outside, the `a` of `fun (type a) …` is any type, so it may be the `'a` of an annotation around it. */
  private expectFromOutside(expr: Expr, own: Term, expected: Term, reason: Reason): void {
    const equations: Equation[] = [];
    const assumed = this.unifier.assumptions.length;
    if (this.hasRigidTypes) this.unifier.refine(expected, own, equations);
    retract(equations);
    for (const [rigid, term] of equations) if (term.kind === 'unknown') rigid.solution = term;
    this.expect(expr, own, expected, reason, assumed);
  }

  private inferCall(call: ExprOf<'apply'>): Term {
    const callee = this.infer(call.callee);
    const placement = this.place(call, callee);
    const reason: Reason = { kind: 'argument', callee: call.callee };
    for (const { label, term, source } of placement.slots) {
      if (typeof source !== 'number') continue;
      const isBare = label?.optional && !call.labels?.[source]?.optional;
      this.check(call.arguments[source] as Expr, isBare ? contentsOf(term) : term, reason);
    }
    this.elaboration.placeCall(call, placement);
    return resultOf(placement);
  }

  /** Where the callee's type is not known yet, it takes the arguments as they are written. */
  private place(call: ExprOf<'apply'>, callee: Term): Placement {
    const labels = call.arguments.map((_, index) => call.labels?.[index]);
    const known = placeArguments(callee, labels);
    const slots = [...known.slots];
    let { rest } = known;
    for (const source of known.unplaced) {
      const label = labels[source];
      const [term, to] = [this.parameterFor(label), this.unifier.fresh()];
      if (this.unifier.unify(rest, arrow(term, to, label))) {
        const isLabelled = label !== undefined || slots.some((slot) => slot.source === 'later');
        this.fail(() => (isLabelled ? wrongLabel : tooManyArguments)(call, this.soFar(callee), source));
        // The arguments stay as they are written, which is only right for a function without labels.
        if (hasLabels(callee)) this.elaboration.conceal(call.callee);
        const written = labels.map((_, index) => ({
          label: undefined,
          term: this.unifier.opaque(),
          source: index,
        }));
        return { slots: written, rest: this.unifier.opaque(), unplaced: [] };
      }
      slots.push({ label, term, source });
      rest = to;
    }
    return { slots, rest, unplaced: [] };
  }

  /** Where a plain function is expected, one with optional parameters gets their defaults. */
  private pass(expr: Expr, found: Term, expected: Term, reason: Reason): void {
    const defaults = isPlainArrow(expected) ? leadingOptionals(found) : undefined;
    if (defaults) this.elaboration.passDefaults(expr, defaults, found, expand(expected));
    this.expect(expr, defaults?.rest ?? found, expected, reason);
  }

  private checkData(
    expr: Expr,
    parts: readonly Expr[],
    [terms, whole]: Shape,
    expected: Term,
    reason: Reason,
  ): void {
    // If the whole is wrong, its parts are still inferred first, so that the message can name its full type.
    const clash = this.unifier.unify(whole, expected);
    for (const [index, part] of parts.entries()) {
      const why: Reason =
        expr.kind === 'construct' ? { kind: 'field', of: expr.constructor, index } : CONTEXT;
      this.check(part, terms[index] as Term, why);
    }
    if (clash) this.expect(expr, whole, expected, reason);
  }

  /** `if`, `&&` and `||`. Their cases need no check of their own, but their errors need the user's words. */
  private checkCondition(match: ExprOf<'match'>, expected: Term, reason: Reason): void {
    const condition: Reason = { kind: 'condition', of: match.written };
    this.check(match.scrutinee, compound(BOOL), condition);
    const last = match.cases.at(-1)?.body;
    const lacksElse =
      last?.kind === 'construct' && last.constructor === NOTHING && last.span === match.keyword;
    if (match.written === 'if' && !lacksElse) return this.checkBranches(match.cases, expected, reason);
    const result = compound(lacksElse ? UNIT : BOOL);
    for (const { body } of match.cases) this.check(body, result, lacksElse ? { kind: 'no-else' } : condition);
    this.expect(match, result, expected, reason);
  }

  /** As in OCaml, the names in a pattern are polymorphic where the matched value is. */
  private checkMatch(match: ExprOf<'match'>, expected: Term, reason: Reason): void {
    this.unifier.level++;
    const matched = this.infer(match.scrutinee);
    this.terms.set(match.scrutinee, expand(matched));
    const equations = checkPatterns(this, match.cases, matched);
    this.unifier.level--;
    if (!isValue(match.scrutinee)) this.unifier.restrict(matched);
    for (const { pattern } of match.cases)
      for (const binder of patternBinders(pattern)) this.generalise(binder);
    this.checkBranches(match.cases, expected, reason, equations);
  }

  private checkTry({ body, cases, handlers }: ExprOf<'try'>, expected: Term, reason: Reason): void {
    const later: Reason = resolve(expected).kind === 'unknown' ? { kind: 'branches' } : reason;
    if (cases) this.checkBranches(cases, expected, reason, checkPatterns(this, cases, this.infer(body)));
    else this.check(body, expected, reason);
    this.checkBranches(handlers, expected, later, checkPatterns(this, handlers, compound(EXN)));
  }

  private checkBranches(
    cases: readonly Case[],
    expected: Term,
    reason: Reason,
    equations: readonly (readonly Equation[])[] = [],
  ): void {
    const later: Reason = resolve(expected).kind === 'unknown' ? { kind: 'branches' } : reason;
    for (const [index, { guard, body }] of cases.entries()) {
      assume(equations[index] ?? []);
      if (guard) this.check(guard, compound(BOOL), { kind: 'guard' });
      this.check(body, expected, index === 0 ? reason : later);
      retract(equations[index] ?? []);
    }
  }
}
