// Writes residual code: statements in order, blocks for what may not run, and known values as terms.
import { CONS, NIL } from '../core/data-types.ts';
import type { Expr } from '../core/language.ts';
import type { Budget } from './budget.ts';
import { isWorthPicking, signOf } from './picks.ts';
import { impure, pure, use, type Block, type Statement, type Term, type Variable } from './residual.ts';
import { deeper, fold, type Task } from '../core/task.ts';
import { columnsOf, constructorOf, haveSameHead, type Value, type Values } from './values.ts';

/** Thrown where evaluation cannot go on: it raises this, or the last statement written never returns. */
export class Leaves {
  constructor(readonly exception?: Value) {}
}

/** A block that is being written. */
export interface Draft {
  readonly block: Block;
  /** The draft whose variables it sees. */
  readonly outer?: Draft;
  /** The dynamic tests and functions that have been entered to get here. */
  readonly control: number;
  /** The blocks around it in its residual function. */
  readonly nesting: number;
  /** Values that have a name here already. */
  readonly lifted: Map<Value, Term>;
}

/** A draft, and its value unless it never returns. */
export interface Branch {
  readonly draft: Draft;
  readonly value?: Value;
}

export abstract class Emitter {
  draft: Draft = { block: { statements: [] }, control: 0, nesting: 0, lifted: new Map() };
  /** The expression whose operator is being specialised. */
  origin: Expr | undefined;
  lastVariable = 0;

  constructor(
    readonly values: Values,
    readonly budget: Budget,
  ) {}

  /** A closure as a residual function value. */
  protected abstract liftClosure(closure: Value): Task<Term>;

  variable(name?: string): Variable {
    return { id: ++this.lastVariable, name };
  }

  write(statement: Statement): void {
    this.budget.write();
    this.draft.block.statements.push({ ...statement, origin: this.origin });
  }

  /** The unknown value of a term. */
  compute(term: Term): Value {
    const target = this.variable();
    this.write({ targets: [target], term });
    return this.values.unknown(target);
  }

  /** `kind` says whether it may be skipped or repeated, and whether it is a new top-level function. */
  open(kind: 'certain' | 'controlled' | 'function'): Draft {
    const { control, nesting } = this.draft;
    return {
      block: { statements: [] },
      outer: kind === 'function' ? undefined : this.draft,
      control: control + Number(kind === 'controlled'),
      nesting: kind === 'function' ? 0 : nesting + 1,
      lifted: new Map(),
    };
  }

  *within<Result>(draft: Draft, task: Task<Result>): Task<Result> {
    const outer = this.draft;
    this.draft = draft;
    try {
      return yield* deeper(task);
    } finally {
      this.draft = outer;
    }
  }

  /** A raise that reaches the end of the draft is written into it. */
  *branch(draft: Draft, task: Task<Value>): Task<Branch> {
    try {
      return { draft, value: yield* this.within(draft, task) };
    } catch (thrown) {
      if (!(thrown instanceof Leaves)) throw thrown;
      if (thrown.exception) yield* this.within(draft, this.raise(thrown.exception));
      return { draft };
    }
  }

  *raise(exception: Value): Task<void> {
    this.write({ targets: [], term: impure({ kind: 'raise' }, [yield* this.lift(exception)]) });
  }

  /** Ends a branch with these parts of its value. */
  *close({ draft, value }: Branch, parts: readonly Value[] = value ? [value] : []): Task<Block> {
    if (value) draft.block.results = yield* this.within(draft, this.liftAll(parts));
    return draft.block;
  }

  /**
   * Closes branches of which one will run. What they all agree on stays known; the rest they return, in the
   * `targets`. Variables after `lastShared` are their own.
   */
  *join(branches: readonly Branch[], lastShared: number): Task<{ value?: Value; targets: Variable[] }> {
    const returning = branches.filter(({ value }) => value);
    if (returning.length === 0) return { targets: [] };
    const differences: (readonly Value[])[] = [];
    const targets: Variable[] = [];
    let [sign, signValue]: [Variable?, Value?] = [];
    const all = returning.map(({ value }) => value!);
    const value = fold<readonly Value[], Value>(all, (column) => {
      this.budget.work(column.length);
      const first = column[0]!;
      const isSame = (each: Value): boolean =>
        each === first || (first.pattern.isClosed && each.pattern === first.pattern);
      if (first.newest <= lastShared && column.every(isSame)) return { done: first };
      const earlier = targets.length;
      const differ = (): Value => {
        const target = this.variable(first.head.kind === 'unknown' ? first.head.variable.name : undefined);
        differences.splice(earlier, Infinity, column);
        targets.splice(earlier, Infinity, target);
        if (!isWorthPicking(column, lastShared)) return this.values.unknown(target);
        sign ??= this.variable('which');
        return this.values.unknown(target, {
          sign: (signValue ??= this.values.unknown(sign)),
          alternatives: column,
        });
      };
      if (first.fields.length === 0 || !column.every((each) => haveSameHead(each, first)))
        return { done: differ() };
      const combine = (fields: Value[]): Value =>
        this.values.worthKeeping(
          first.head,
          fields.map(({ pattern }) => pattern),
        )
          ? this.values.node(first.head, fields)
          : differ();
      return { parts: columnsOf(column), combine };
    });
    if (sign) {
      targets.push(sign);
      differences.push(all.map((_, index) => signOf(index, all.length, this.values)));
    }
    for (const [index, branch] of returning.entries())
      yield* this.close(
        branch,
        differences.map((column) => column[index]!),
      );
    return { value, targets };
  }

  *liftAll(values: readonly Value[]): Task<Term[]> {
    const terms: Term[] = [];
    for (const value of values) terms.push(yield* this.lift(value));
    return terms;
  }

  /** An atom that stands for the value. */
  *lift(value: Value): Task<Term> {
    const { head, fields } = value;
    this.budget.work(1);
    if (head.kind === 'unknown') return use(head.variable);
    if (head.kind === 'literal' || head.kind === 'library') return pure(head);
    if (head.kind === 'construct' && fields.length === 0) return pure(head);
    for (let draft: Draft | undefined = this.draft; draft; draft = draft.outer) {
      const known = draft.lifted.get(value);
      if (known) return { ...known };
    }
    const term = yield* deeper(this.build(value));
    const target = this.variable();
    this.budget.write();
    this.draft.block.statements.push({ targets: [target], term });
    this.draft.lifted.set(value, use(target));
    return use(target);
  }

  /** The same value, about which nothing is known any more. */
  *forget(value: Value): Task<Value> {
    return value.head.kind === 'unknown' && !value.hasPick ? value : this.compute(yield* this.lift(value));
  }

  private *build(value: Value): Task<Term> {
    const { head, fields } = value;
    if (head.kind === 'closure') return yield* this.liftClosure(value);
    if (head.kind === 'tuple') return pure({ kind: 'tuple' }, yield* this.liftAll(fields));
    if (head.kind !== 'construct') throw new Error(`A ${head.kind} is no value of the residual program.`);
    if (head.constructor !== CONS) return pure(head, yield* this.liftAll(fields));
    const elements: Value[] = [];
    let rest = value;
    for (; constructorOf(rest) === CONS; rest = rest.fields[1]!) elements.push(rest.fields[0]!);
    const isOpen = constructorOf(rest) !== NIL;
    return pure({ kind: 'list', isOpen }, yield* this.liftAll(isOpen ? [...elements, rest] : elements));
  }
}
