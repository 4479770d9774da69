import { BOOL, EXN, NOTHING, OPTION, UNIT, type Label, type Type } from '../core/data-types.ts';
import type { Binder, Binding, Case, Expr, ExprOf, Group, Pattern } from '../core/language.ts';
import { problemOf, Rejection } from '../core/rejection.ts';
import { patternBinders } from '../core/traverse.ts';
import { LARGEST_TYPE, sizeOfType } from '../core/type-terms.ts';
import type { Problem } from '../text/problem.ts';
import { isPlainArrow, leadingOptionals, placeArguments, type Placement } from './arguments.ts';
import { ANNOTATION, Context, CONTEXT, literalType, notInGroup, TOP_LEVEL, type Shape } from './context.ts';
import { intendedConstruct } from './disambiguate.ts';
import { contentsOf, resultOf } from './elaborate.ts';
import { formatType, formatTypeIn } from './formats.ts';
import { tooManyArguments, wrongLabel, type Reason } from './messages.ts';
import { checkPatterns } from './patterns.ts';
import { primitiveType } from './primitives.ts';
import { arrow, compound, OutOfWork, resolve, WEAK, type Term } from './unify.ts';
import { isValue } from './values.ts';

/** Variable ids are consistent across the group. A use of a polymorphic name has the type of that instance. */
export interface GroupTypes {
  ofBinder(binder: Binder): Type;
  ofExpr(expr: Expr): Type;
}

/**
 * Hindley-Milner inference. All the variables of a global's type are quantified; a global without a
 * type, whose definition failed, gets a fresh one at each use. The `group` returned has its labels resolved.
 */
export function inferGroup(
  group: Group,
  typeOfGlobal: (name: string) => Type | undefined,
): { types: GroupTypes; group: Group } | { problem: Problem } {
  const span = group.definitions[0]?.binder.span ?? { start: 0, end: 0 };
  try {
    return new Inference(typeOfGlobal).run(group);
  } catch (error) {
    if (!(error instanceof OutOfWork)) return { problem: problemOf(error, span) };
    return {
      problem: { code: 'limit', message: 'The types in this definition are too large to analyse.', span },
    };
  }
}

function lookUpIn(types: ReadonlyMap<object, Type>): GroupTypes {
  const typeOf = (node: Binder | Expr): Type => types.get(node) ?? notInGroup();
  return { ofBinder: typeOf, ofExpr: typeOf };
}

/** Expected types flow inwards, so that an error is found at the smallest expression that is wrong. */
class Inference extends Context {
  private readonly polymorphic = new Set<Binder>();

  constructor(private readonly typeOfGlobal: (name: string) => Type | undefined) {
    super();
  }

  run(written: Group): { types: GroupTypes; group: Group } {
    this.unifier.level = TOP_LEVEL;
    this.checkBindings(written.definitions);
    this.unifier.level = WEAK;
    this.restrict(written.definitions);
    const group = this.elaboration.run(written);
    const types = new Map<Binder | Expr | Pattern, Type>();
    for (const [node, term] of this.terms) {
      const type = this.unifier.finish(term);
      if (sizeOfType(type) > LARGEST_TYPE) throw new OutOfWork();
      types.set(node, type);
    }
    return { types: lookUpIn(types), group };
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
            ? formatType(literal.value, expr, format, () => unifier.fresh())
            : literalType(literal);
        return this.expect(expr, term, expected, reason);
      }
      case 'local': {
        const term = this.termOf(expr.binder);
        const instance = this.polymorphic.has(expr.binder) ? unifier.instantiate(term) : term;
        return this.pass(expr, instance, expected, reason);
      }
      case 'global':
      case 'foreign': {
        const type = expr.kind === 'global' ? this.typeOfGlobal(expr.name) : expr.type;
        return this.pass(expr, type ? unifier.load(type) : unifier.fresh(), expected, reason);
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
      case 'construct': {
        const meant = intendedConstruct(expr, expected) ?? expr;
        if (meant !== expr) this.elaboration.replaceConstruct(expr, meant);
        return this.checkData(meant, meant.fields, this.constructorType(meant.constructor), expected, reason);
      }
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
        return this.expect(expr, written, expected, reason);
      }
    }
  }

  private infer(expr: Expr): Term {
    const term = this.unifier.fresh();
    this.check(expr, term, CONTEXT);
    return term;
  }

  /** Without `rec` no value mentions these binders, so one rule serves both kinds of `let`. */
  private checkBindings(bindings: readonly Binding[]): void {
    for (const { binder } of bindings) this.declare(binder);
    // A call may come before the function that it calls, and must already know its labels.
    for (const { binder, value } of bindings.slice(1)) {
      if (value.kind !== 'fun' || !value.labels) continue;
      const outline = value.labels.reduceRight<Term>(
        (to, label) => arrow(this.parameterFor(label), to, label),
        this.unifier.fresh(),
      );
      this.unifier.unify(this.termOf(binder), outline);
    }
    for (const { binder, value } of bindings) {
      this.check(value, this.termOf(binder), binder.annotations ? ANNOTATION : CONTEXT);
    }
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

  private checkFunction(fun: ExprOf<'fun'>, expected: Term, reason: Reason): void {
    const parameters = fun.parameters.map((parameter, index) =>
      this.declare(parameter, this.parameterFor(fun.labels?.[index])),
    );
    const result = this.unifier.fresh();
    const after = (given: number): Term =>
      parameters
        .slice(given)
        .reduceRight<Term>((to, from, index) => arrow(from, to, fun.labels?.[given + index]), result);
    for (const { given, type } of fun.signatures ?? [])
      this.expect(fun, after(given), this.annotation(type), ANNOTATION);
    this.expect(fun, after(0), expected, reason);
    this.check(fun.body, result, CONTEXT);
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
        throw new Rejection(
          (isLabelled ? wrongLabel : tooManyArguments)(call, this.unifier.finish(callee), source),
        );
      }
      slots.push({ label, term, source });
      rest = to;
    }
    return { slots, rest, unplaced: [] };
  }

  /** Where a plain function is expected, one with optional parameters gets their defaults. */
  private pass(expr: Expr, found: Term, expected: Term, reason: Reason): void {
    const defaults = isPlainArrow(expected) ? leadingOptionals(found) : undefined;
    if (defaults) this.elaboration.passDefaults(expr, defaults, found);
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
    checkPatterns(this, match.cases, matched);
    this.unifier.level--;
    if (!isValue(match.scrutinee)) this.unifier.restrict(matched);
    for (const { pattern } of match.cases)
      for (const binder of patternBinders(pattern)) this.generalise(binder);
    this.checkBranches(match.cases, expected, reason);
  }

  private checkTry({ body, cases, handlers }: ExprOf<'try'>, expected: Term, reason: Reason): void {
    const later: Reason = resolve(expected).kind === 'unknown' ? { kind: 'branches' } : reason;
    if (cases) {
      checkPatterns(this, cases, this.infer(body));
      this.checkBranches(cases, expected, reason);
    } else this.check(body, expected, reason);
    checkPatterns(this, handlers, compound(EXN));
    this.checkBranches(handlers, expected, later);
  }

  private checkBranches(cases: readonly Case[], expected: Term, reason: Reason): void {
    const later: Reason = resolve(expected).kind === 'unknown' ? { kind: 'branches' } : reason;
    for (const [index, { guard, body }] of cases.entries()) {
      if (guard) this.check(guard, compound(BOOL), { kind: 'guard' });
      this.check(body, expected, index === 0 ? reason : later);
    }
  }
}
