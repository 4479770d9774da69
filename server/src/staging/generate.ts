import { buildsNoTuple } from '../core/allocation.ts';
import { UNIT } from '../core/data-types.ts';
import type { Binder, Binding, Case, Expr, ExprOf, Group, Pattern, Primitive } from '../core/language.ts';
import type { Span } from '../text/span.ts';
import { type Cause, ConstraintSystem, type Variable } from './constraints.ts';
import { effectOf, pureArity } from './effects.ts';
import { instantiate, type StagingSummary } from './summary.ts';
import { isInventedName, listElements } from './written.ts';

/** One subterm and its variables. */
export interface Occurrence {
  readonly expr: Expr;
  /** The paper's α: its immediate type. */
  readonly own: Variable;
  /** The paper's ᾱ: its type after a possible lift. */
  readonly used: Variable;
  /** The operator at its root is dynamic if this is Λ. */
  readonly operator: Variable | undefined;
}

export interface DefinitionConstraints {
  readonly definition: Binding;
  readonly recursive: boolean;
  /** Each subterm comes before those inside it. */
  readonly occurrences: readonly Occurrence[];
  /** The names bound inside the definition. */
  readonly binders: readonly Binder[];
}

export interface GroupConstraints {
  readonly system: ConstraintSystem;
  /** In the order of the group. */
  readonly definitions: readonly DefinitionConstraints[];
  readonly variableOf: (binder: Binder) => Variable;
}

export type SummaryOf = (name: string) => StagingSummary | undefined;

/** Henglein's C(e), section 3, for a whole group. Marks are left to division.ts. */
export function generateConstraints(group: Group, summaryOf: SummaryOf): GroupConstraints {
  const generator = new Generator(summaryOf);
  const definitions = group.definitions.map((definition) =>
    generator.definition(definition, group.recursive),
  );
  return { system: generator.system, definitions, variableOf: (binder) => generator.variableOf(binder) };
}

/** The primitives whose result is an argument or a part of one. */
const SELECTORS: ReadonlySet<Primitive> = new Set(['fst', 'snd', 'head', 'tail', 'min', 'max']);

class Generator {
  readonly system = new ConstraintSystem();
  private readonly summaryOf: SummaryOf;
  private readonly variables = new Map<Binder, Variable>();
  /** Subterms wait here, so that deep terms need no deep recursion. */
  private readonly pending: { readonly expr: Expr; readonly used: Variable; readonly role?: Cause }[] = [];
  /** The counter of each loop, by its test: a loop that cannot be unrolled counts late. */
  private readonly counters = new Map<Expr, Variable>();
  private binders = new Set<Binder>();

  constructor(summaryOf: SummaryOf) {
    this.summaryOf = summaryOf;
  }

  definition(definition: Binding, recursive: boolean): DefinitionConstraints {
    this.binders = new Set();
    const occurrences: Occurrence[] = [];
    this.visit(definition.value, this.variableOf(definition.binder));
    if (recursive) this.keepCyclesLate([definition]);
    for (let task = this.pending.pop(); task; task = this.pending.pop()) {
      const { expr, used, role } = task;
      const own = isLiftable(expr) ? this.system.fresh() : used;
      if (own !== used)
        this.system.add({ kind: 'lift', from: own, to: used }, role ?? { kind: 'flow', span: expr.span });
      occurrences.push({ expr, own, used, operator: this.constrain(expr, own) });
    }
    return { definition, recursive, occurrences, binders: [...this.binders] };
  }

  variableOf(binder: Binder): Variable {
    const variable = this.variables.get(binder) ?? this.system.fresh();
    this.variables.set(binder, variable);
    return variable;
  }

  /** Returns the subterm's ᾱ. */
  private visit(expr: Expr, used: Variable = this.system.fresh(), role?: Cause): Variable {
    this.pending.push({ expr, used, role });
    return used;
  }

  private bind(binder: Binder): Variable {
    this.binders.add(binder);
    return this.variableOf(binder);
  }

  /** Returns the variable that decides whether the operator is dynamic, if there is an operator. */
  private constrain(expr: Expr, own: Variable): Variable | undefined {
    const { span } = expr;
    switch (expr.kind) {
      case 'literal': // CONST
        this.system.add({ kind: 'base', of: own }, { kind: 'data', span });
        return undefined;
      case 'local':
        this.system.add(
          { kind: 'equal', from: this.variableOf(expr.binder), to: own },
          { kind: 'flow', span },
        );
        return undefined;
      case 'global':
        this.global(expr, own);
        return undefined;
      case 'foreign':
        this.foreign(expr, own);
        return undefined;
      case 'try':
        return this.handled(expr, own);
      case 'fun':
        return this.abstraction(expr, own);
      case 'apply':
        return this.application(expr, own);
      case 'let':
        this.visit(expr.value, this.bind(expr.binder));
        this.visit(expr.body, own);
        return undefined;
      case 'letrec': // FIX: a function and its recursive uses have one type.
        for (const { binder, value } of expr.bindings) this.visit(value, this.bind(binder));
        this.keepCyclesLate(expr.bindings);
        this.visit(expr.body, own);
        return undefined;
      case 'tuple':
        return this.data(expr.parts, own, span);
      case 'construct':
        return this.data(listElements(expr) ?? expr.fields, own, span);
      case 'match':
        return this.match(expr, own);
      case 'primitive': {
        const what = effectOf(expr.name);
        if (what) this.system.add({ kind: 'dynamic', of: own }, { kind: 'effect', what, span });
        for (const operand of this.operation(expr.arguments, own, expr.keyword, expr.name)) {
          if (SELECTORS.has(expr.name)) {
            this.system.add({ kind: 'contents', from: own, to: operand }, { kind: 'data', span });
          }
        }
        return own;
      }
      case 'raise': {
        const exception = this.visit(expr.exception);
        this.system.add({ kind: 'base', of: exception }, { kind: 'data', span });
        this.system.add({ kind: 'depends', from: exception, to: own }, { kind: 'flow', span });
        return exception;
      }
      case 'tick':
      case 'annotated':
        this.visit(expr.body, own);
        return undefined;
    }
  }

  /** Cyclic data cannot be written into the code that remains. */
  private keepCyclesLate(bindings: readonly Binding[]): void {
    for (const { binder, value } of bindings) {
      if (value.kind !== 'construct' && value.kind !== 'tuple') continue;
      const cause: Cause = { kind: 'effect', what: 'making a cyclic value', span: value.span };
      this.system.add({ kind: 'dynamic', of: this.variableOf(binder) }, cause);
    }
  }

  private global({ name, span }: ExprOf<'global'>, own: Variable): void {
    const summary = this.summaryOf(name);
    if (!summary) {
      this.system.add({ kind: 'dynamic', of: own }, { kind: 'unknown', name, span });
      return;
    }
    const cause: Cause = { kind: 'summary', name, span };
    this.system.add({ kind: 'equal', from: instantiate(summary, this.system, cause), to: own }, cause);
  }

  /** A pure native is a first-order operator. Any other foreign value is known only late. */
  private foreign(expr: ExprOf<'foreign'>, own: Variable): void {
    const { name, span } = expr;
    const arity = pureArity(expr);
    if (arity === undefined) {
      const cause: Cause = expr.native
        ? { kind: 'effect', what: `\`${name}\``, span }
        : { kind: 'unknown', name, span };
      this.system.add({ kind: 'dynamic', of: own }, cause);
      return;
    }
    const data = this.system.fresh();
    this.system.add({ kind: 'base', of: data }, { kind: 'data', span });
    for (let [of, left] = [own, arity]; left > 0; left--) {
      const to = left === 1 ? data : this.system.fresh();
      this.system.add({ kind: 'function', from: data, to, of }, { kind: 'flow', span });
      of = to;
    }
  }

  /** Whether the body raises is not tracked, so a handler always runs late, on late values. */
  private handled({ body, handlers, cases = [], keyword: span }: ExprOf<'try'>, own: Variable): Variable {
    this.system.add({ kind: 'dynamic', of: own }, { kind: 'effect', what: 'an exception handler', span });
    this.visit(body, own);
    const all: readonly Case[] = [...cases, ...handlers];
    for (const { pattern, guard, body: branch } of all) {
      this.pattern(pattern, own, 'whole');
      if (guard) this.visit(guard, own);
      this.visit(branch, own);
    }
    return own;
  }

  /** ABSTR and ABSTR-DYN, once for each parameter. If any of these λs is dynamic, the innermost is. */
  private abstraction({ parameters, body, span, loop }: ExprOf<'fun'>, own: Variable): Variable {
    let innermost = own;
    let rest = own;
    for (const parameter of parameters) {
      innermost = rest;
      rest = this.system.fresh();
      this.system.add(
        { kind: 'function', from: this.bind(parameter), to: rest, of: innermost },
        { kind: 'flow', span },
      );
    }
    if (loop && parameters[0]) this.counters.set(body, this.variableOf(parameters[0]));
    this.visit(body, rest);
    return innermost;
  }

  /** APPL and APPL-DYN, once for each argument. If any of these applications is dynamic, the last is. */
  private application(expr: ExprOf<'apply'>, own: Variable): Variable {
    let last = this.visit(expr.callee);
    let callee = last;
    for (const [index, argument] of expr.arguments.entries()) {
      last = callee;
      callee = index === expr.arguments.length - 1 ? own : this.system.fresh();
      this.system.add(
        {
          kind: 'function',
          from: this.visit(argument, undefined, {
            kind: 'argument',
            callee: calleeName(expr.callee),
            span: argument.span,
          }),
          to: callee,
          of: last,
        },
        { kind: 'flow', span: expr.span },
      );
    }
    return last;
  }

  /**
   * OP and OP-DYN. The paper equates operands and result. Dependencies both ways have the same solutions,
   * and keep the skeletons apart, so that a function among the operands does not discredit the others.
   */
  private operation(operands: readonly Expr[], own: Variable, span: Span, name?: string): Variable[] {
    this.system.add({ kind: 'base', of: own }, { kind: 'data', span });
    return operands.map((expr) => {
      const operand = this.visit(
        expr,
        undefined,
        name === undefined ? undefined : { kind: 'operand', name, span },
      );
      this.system.add({ kind: 'base', of: operand }, { kind: 'data', span });
      this.system.add({ kind: 'depends', from: operand, to: own }, { kind: 'flow', span });
      this.system.add({ kind: 'depends', from: own, to: operand }, { kind: 'flow', span });
      return operand;
    });
  }

  /** Data is static or dynamic as a whole: a constructor is a first-order operator. */
  private data(fields: readonly Expr[], own: Variable, span: Span): Variable | undefined {
    for (const field of this.operation(fields, own, span)) {
      this.system.add({ kind: 'contents', from: own, to: field }, { kind: 'data', span });
    }
    return fields.length > 0 ? own : undefined;
  }

  /** IF and IF-DYN, where the condition is every value that a pattern inspects, and every guard. */
  private match(match: ExprOf<'match'>, own: Variable): Variable {
    const { scrutinee, cases, keyword: span } = match;
    const control = this.system.fresh();
    const unbuilt = scrutinee.kind === 'tuple' && buildsNoTuple(match);
    const columns = (unbuilt ? scrutinee.parts : [scrutinee]).map((column) => this.visit(column));
    const test = (tested: Variable): void => {
      this.system.add({ kind: 'base', of: tested }, { kind: 'data', span });
      this.system.add({ kind: 'depends', from: tested, to: control }, { kind: 'test', span });
    };
    for (const { pattern, guard, body } of cases) {
      for (const row of unbuilt ? rowsOf(pattern) : [[pattern]]) {
        for (const [index, cell] of row.entries()) {
          const column = columns[index] ?? this.system.fresh();
          if (this.pattern(cell, column, 'whole')) test(column);
        }
      }
      if (guard) test(this.visit(guard));
      this.visit(body, own);
    }
    this.system.add({ kind: 'depends', from: control, to: own }, { kind: 'test', span });
    const counter = this.counters.get(match);
    if (counter !== undefined)
      this.system.add({ kind: 'depends', from: control, to: counter }, { kind: 'test', span });
    return control;
  }

  /** Binds the pattern's names, and tells whether it needs the value to do so. */
  private pattern(pattern: Pattern, value: Variable, extent: 'whole' | 'part'): boolean {
    switch (pattern.kind) {
      case 'any':
        return false;
      case 'literal':
        return true;
      case 'bind':
        this.bindTo(pattern.binder, value, extent);
        return this.pattern(pattern.pattern, value, extent);
      case 'tuple':
        for (const part of pattern.parts) this.pattern(part, value, 'part');
        return true;
      case 'construct':
        for (const field of pattern.fields) this.pattern(field, value, 'part');
        // `()` has nothing to find out.
        return pattern.fields.length > 0 || pattern.constructor.data !== UNIT;
      case 'or':
        return [pattern.left, pattern.right].map((side) => this.pattern(side, value, extent)).includes(true);
      case 'annotated':
        return this.pattern(pattern.pattern, value, extent);
    }
  }

  private bindTo(binder: Binder, value: Variable, extent: 'whole' | 'part'): void {
    const name = this.bind(binder);
    const { span } = binder;
    if (extent === 'whole') {
      this.system.add({ kind: 'equal', from: value, to: name }, { kind: 'flow', span });
      return;
    }
    this.system.add({ kind: 'base', of: name }, { kind: 'data', span });
    this.system.add({ kind: 'depends', from: value, to: name }, { kind: 'flow', span });
    this.system.add({ kind: 'depends', from: name, to: value }, { kind: 'flow', span });
    this.system.add({ kind: 'contents', from: name, to: value }, { kind: 'data', span });
  }
}

function calleeName(callee: Expr): string | undefined {
  if (callee.kind === 'local') return callee.binder.synthetic ? undefined : callee.binder.name;
  return callee.kind === 'global' || callee.kind === 'foreign' ? callee.name : undefined;
}

/** Where a lift of the whole would read badly, it is left to the subterms that give the value. */
function isLiftable(expr: Expr): boolean {
  if (expr.kind === 'match') return expr.written !== 'pattern' && !isInventedName(expr.scrutinee);
  // A `raise` gives no value, so it has whatever type its context wants.
  return !['let', 'letrec', 'tick', 'annotated', 'raise'].includes(expr.kind);
}

/** The alternatives of a case on several values at once, each with a pattern for each value. */
function rowsOf(pattern: Pattern): (readonly Pattern[])[] {
  if (pattern.kind === 'or') return [...rowsOf(pattern.left), ...rowsOf(pattern.right)];
  if (pattern.kind === 'annotated') return rowsOf(pattern.pattern);
  return pattern.kind === 'tuple' ? [pattern.parts] : [];
}
