import { buildsNoTuple } from '../core/allocation.ts';
import type { Binder, Binding, Expr, ExprOf, Group, Pattern } from '../core/language.ts';
import { casesOf, writtenName } from '../core/traverse.ts';
import { type Cause, FLOW } from './cause.ts';
import { ConstraintSystem, type Variable } from './constraints.ts';
import {
  constrainData,
  constrainForeign,
  constrainPattern,
  constrainPrimitive,
  type Context,
} from './generate-data.ts';
import { type Control, controlVariable, wraps } from './growth.ts';
import { instantiate, type StagingSummary } from './summary.ts';
import { NONE, Table } from './table.ts';
import { isInventedName } from './written.ts';

/**
 * The columns of `occurrences`. `OWN` is the paper's α, a subterm's immediate type, and `USED` its ᾱ, the type
 * after a possible lift. The operator at its root is dynamic if `OPERATOR` is Λ; for data, that column has the
 * first of the consecutive variables of its fields.
 */
export const [OWN, USED, OPERATOR] = [0, 1, 2];

export interface DefinitionConstraints {
  readonly definition: Binding;
  readonly recursive: boolean;
  /** Each comes before those inside it. */
  readonly subterms: readonly Expr[];
  /** The variables of `subterms[i]` are in row `firstRow + i`. */
  readonly occurrences: Table;
  readonly firstRow: number;
  /** The names bound inside the definition. */
  readonly binders: readonly Binder[];
}

export interface GroupConstraints {
  readonly system: ConstraintSystem;
  /** In the order of the group. */
  readonly definitions: readonly DefinitionConstraints[];
  /** `NONE` for a binder from elsewhere. */
  readonly variableOf: (binder: Binder) => Variable;
}

export type SummaryOf = (name: string) => StagingSummary | undefined;

/** Henglein's C(e), section 3, for a whole group. Marks are left to division.ts. */
export function generateConstraints(group: Group, summaryOf: SummaryOf): GroupConstraints {
  const generator = new Generator(summaryOf);
  const { system, variables } = generator;
  for (const { binder } of group.definitions) generator.bind(binder);
  if (group.recursive) generator.addRecursion(group.definitions);
  const definitions = group.definitions.map((definition) =>
    generator.definition(definition, group.recursive),
  );
  return { system, definitions, variableOf: (binder) => variables.get(binder) ?? NONE };
}

interface Task {
  readonly expr: Expr;
  readonly used: Variable;
  /** What the value is for, which explains its lift. */
  readonly role: Cause;
  readonly control: Control | undefined;
}

class Generator implements Context {
  readonly system = new ConstraintSystem();
  readonly variables = new Map<Binder, Variable>();
  private readonly summaryOf: SummaryOf;
  private readonly occurrences = new Table(3);
  /** Subterms wait here, so that deep terms need no deep recursion. */
  private readonly pending: Task[] = [];
  /** The counter of each loop, by its test: a loop that cannot be unrolled counts late. */
  private readonly counters = new Map<Expr, Variable>();
  /** The parameters of each recursive function. */
  private readonly recursions = new Map<Binder, readonly Binder[]>();
  private binders: Binder[] = [];
  /** The tests around the subterm in hand, within the nearest recursive function. */
  private control: Control | undefined;

  constructor(summaryOf: SummaryOf) {
    this.summaryOf = summaryOf;
  }

  definition(definition: Binding, recursive: boolean): DefinitionConstraints {
    const { system, occurrences } = this;
    const firstRow = occurrences.size;
    const subterms: Expr[] = [];
    this.binders = [];
    this.control = undefined;
    this.visit(definition.value, this.bind(definition.binder));
    for (let task = this.pending.pop(); task; task = this.pending.pop()) {
      const { expr, used, role } = task;
      this.control = task.control;
      const own = this.ownVariable(expr, used);
      if (own !== used) system.lift(own, used, role);
      subterms.push(expr);
      occurrences.add(own, used, this.constrain(expr, own, role));
    }
    return { definition, recursive, subterms, occurrences, firstRow, binders: this.binders };
  }

  /** FIX: a function and its recursive uses have one type. */
  addRecursion(bindings: readonly Binding[]): void {
    for (const { binder, value } of bindings) {
      const variable = this.bind(binder);
      let bare = value;
      while (bare.kind === 'annotated') bare = bare.body;
      if (bare.kind === 'fun') this.recursions.set(binder, bare.parameters);
      // Cyclic data cannot be written into the code that remains.
      if (bare.kind === 'construct' || bare.kind === 'tuple') {
        this.system.dynamic(variable, { kind: 'effect', what: 'making a cyclic value', span: value.span });
      }
    }
  }

  visit(expr: Expr, used: Variable = this.system.fresh(), role: Cause = FLOW): Variable {
    this.pending.push({ expr, used, role, control: this.control });
    return used;
  }

  bind(binder: Binder): Variable {
    const known = this.variables.get(binder);
    if (known !== undefined) return known;
    const variable = this.system.fresh();
    this.variables.set(binder, variable);
    this.binders.push(binder);
    return variable;
  }

  private ownVariable(expr: Expr, used: Variable): Variable {
    if (expr.kind === 'local') return this.bind(expr.binder);
    if (expr.kind !== 'global') return isLiftable(expr) ? this.system.fresh() : used;
    const { name, span } = expr;
    const summary = this.summaryOf(name);
    if (summary) return instantiate(summary, this.system, { kind: 'summary', name, span });
    const unknown = this.system.fresh();
    this.system.dynamic(unknown, { kind: 'unknown', name, span });
    return unknown;
  }

  /** Returns what goes in the column `OPERATOR`, or `NONE` if there is no operator. */
  private constrain(expr: Expr, own: Variable, role: Cause): Variable {
    const { system } = this;
    switch (expr.kind) {
      case 'literal': // CONST
        system.base(own, { kind: 'data', span: expr.span });
        return NONE;
      case 'local':
      case 'global':
        return NONE;
      case 'foreign':
        constrainForeign(expr, own, system);
        return NONE;
      case 'try':
        return this.handled(expr, own);
      case 'fun':
        return this.abstraction(expr, own);
      case 'apply':
        return this.application(expr, own);
      case 'let':
        this.visit(expr.body, own, role);
        this.visit(expr.value, this.bind(expr.binder));
        return NONE;
      case 'letrec':
        this.addRecursion(expr.bindings);
        this.visit(expr.body, own, role);
        this.control = undefined;
        for (const { binder, value } of expr.bindings) this.visit(value, this.bind(binder));
        return NONE;
      case 'tuple':
      case 'construct':
        return constrainData(expr, own, this);
      case 'match':
        return this.match(expr, own, isLiftable(expr) ? FLOW : role);
      case 'primitive':
        return constrainPrimitive(expr, own, this);
      case 'raise': {
        const exception = this.visit(expr.exception);
        system.base(exception, { kind: 'data', span: expr.span });
        system.needs(exception, exception, FLOW);
        system.depends(exception, own, FLOW);
        return exception;
      }
      case 'tick':
      case 'annotated':
        this.visit(expr.body, own, role);
        return NONE;
    }
  }

  /** Whether the body raises is not tracked, so a handler always runs late, on late values. */
  private handled(expr: ExprOf<'try'>, own: Variable): Variable {
    const { system } = this;
    const cause: Cause = { kind: 'effect', what: 'an exception handler', span: expr.keyword };
    system.dynamic(own, cause);
    this.visit(expr.body, own);
    this.control = { test: own, outer: this.control };
    const caught = system.fresh();
    system.dynamic(caught, cause);
    for (const { pattern, guard, body } of casesOf(expr)) {
      constrainPattern(pattern, caught, this, () => undefined);
      if (guard) this.visit(guard, own);
      this.visit(body, own);
    }
    return own;
  }

  /** ABSTR and ABSTR-DYN, once for each parameter. If any of these λs is dynamic, the innermost is. */
  private abstraction({ parameters, body, span, loop }: ExprOf<'fun'>, own: Variable): Variable {
    const cause: Cause = { kind: 'function', span };
    let innermost = own;
    let rest = own;
    for (const parameter of parameters) {
      innermost = rest;
      rest = this.system.fresh();
      this.system.function(this.bind(parameter), rest, innermost, cause);
    }
    if (loop && parameters[0]) this.counters.set(body, this.bind(parameters[0]));
    this.visit(body, rest);
    return innermost;
  }

  /** APPL and APPL-DYN, once for each argument. If any of these applications is dynamic, the last is. */
  private application(expr: ExprOf<'apply'>, own: Variable): Variable {
    const { system, control } = this;
    const cause: Cause = { kind: 'function', span: expr.span };
    const name = writtenName(expr.callee);
    const parameters =
      control && expr.callee.kind === 'local' ? this.recursions.get(expr.callee.binder) : undefined;
    let last = this.visit(expr.callee);
    let callee = last;
    for (const [index, argument] of expr.arguments.entries()) {
      const { span } = argument;
      last = callee;
      callee = index === expr.arguments.length - 1 ? own : system.fresh();
      const given = this.visit(argument, system.fresh(), { kind: 'argument', callee: name, span });
      system.function(given, callee, last, cause);
      const parameter = parameters?.[index];
      if (control && parameter && wraps(argument, parameter)) {
        system.depends(controlVariable(control, system), given, { kind: 'growth', parameter, span });
      }
    }
    return last;
  }

  /** IF and IF-DYN, where the condition is every position that a pattern inspects, and every guard. */
  private match(match: ExprOf<'match'>, own: Variable, role: Cause): Variable {
    const { system } = this;
    const { scrutinee, cases, keyword: span } = match;
    const cause: Cause = { kind: 'test', span };
    const control = system.fresh();
    const unbuilt = scrutinee.kind === 'tuple' && buildsNoTuple(match);
    const columns = (unbuilt ? scrutinee.parts : [scrutinee]).map((column) => this.visit(column));
    let lastTested = NONE;
    const test = (tested: Variable): void => {
      if (tested === lastTested) return;
      lastTested = tested;
      system.base(tested, cause);
      system.depends(tested, control, FLOW);
    };
    this.control = { test: control, outer: this.control };
    for (const { pattern, guard, body } of cases) {
      for (const row of unbuilt ? rowsOf(pattern) : [[pattern]]) {
        for (const [index, cell] of row.entries())
          constrainPattern(cell, columns[index] ?? system.fresh(), this, test);
      }
      if (guard) test(this.visit(guard));
      this.visit(body, own, role);
    }
    // Taking a value apart chooses nothing, so it is no step of an explanation.
    system.depends(control, own, match.written === 'pattern' ? FLOW : cause);
    const counter = this.counters.get(match);
    if (counter !== undefined) system.depends(control, counter, cause);
    return control;
  }
}

const UNLIFTED: ReadonlySet<Expr['kind']> = new Set(['let', 'letrec', 'tick', 'annotated', 'raise']);

/** Where a lift of the whole would read badly, it is left to the subterms that give the value. */
function isLiftable(expr: Expr): boolean {
  if (expr.kind === 'match') return expr.written !== 'pattern' && !isInventedName(expr.scrutinee);
  // A `raise` gives no value, so it has whatever type its context wants.
  return !UNLIFTED.has(expr.kind);
}

/** The alternatives of a case on several values at once, each with a pattern for each value. */
function rowsOf(pattern: Pattern): (readonly Pattern[])[] {
  if (pattern.kind === 'or') return [...rowsOf(pattern.left), ...rowsOf(pattern.right)];
  if (pattern.kind === 'annotated') return rowsOf(pattern.pattern);
  return pattern.kind === 'tuple' ? [pattern.parts] : [];
}
