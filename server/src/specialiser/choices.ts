// `match` and `try`: decided now where the value allows it, and otherwise left as residual arms.
import { constructorNamed, EXN, FALSE, isRecord, TRUE } from '../core/data-types.ts';
import type { Binder, Case, ExprOf, Pattern } from '../core/language.ts';
import { matchesAll } from '../core/views.ts';
import { Leaves, type Branch } from './emitter.ts';
import type { Unfolder, Frame } from './unfolder.ts';
import { pickIn } from './picks.ts';
import { impure, isPureBlock, pure, type Arm, type Patterns, type Term, type Variable } from './residual.ts';
import { rowsOf, type Row, type Test } from './rows.ts';
import { split } from './split.ts';
import type { Task } from '../core/task.ts';
import { constructorOf, type Value } from './values.ts';

const NOWHERE = { start: 0, end: 0 };
const ANYTHING: Pattern = { kind: 'any', span: NOWHERE };
const IS_TRUE: Pattern = { kind: 'construct', constructor: TRUE, fields: [], span: NOWHERE };

interface Choice {
  readonly subject: Value;
  readonly frame: Frame;
  /** If no case matches, the subject is raised again. */
  readonly isHandler?: true;
}

interface Arms {
  readonly arms: Arm[];
  readonly branches: Branch[];
}

export class Choices {
  constructor(private readonly evaluator: Unfolder) {}

  match(cases: readonly Case[], subject: Value, frame: Frame): Task<Value> {
    const rows = rowsOf(cases, subject);
    const picked = rows.flatMap(({ tests }) => tests).find(({ value }) => value.hasPick);
    const pick = picked && pickIn(picked.value);
    if (!pick) return this.choose(rows, { subject, frame });
    return split(pick, this.evaluator, (chosen) => {
      const names = new Map([...frame.names].map(([binder, value]) => [binder, chosen(value)]));
      return this.match(cases, chosen(subject), { ...frame, names });
    });
  }

  *handle(expr: ExprOf<'try'>, frame: Frame): Task<Value> {
    const { evaluator } = this;
    const lastShared = evaluator.lastVariable;
    const draft = evaluator.open('certain');
    let [value, left]: [Value | undefined, Leaves | undefined] = [undefined, undefined];
    try {
      value = yield* evaluator.within(draft, evaluator.evaluate(expr.body, frame));
    } catch (thrown) {
      if (!(thrown instanceof Leaves)) throw thrown;
      left = thrown;
    }
    const { statements } = draft.block;
    // If nothing that remains can fail, we know which way it goes.
    if (statements.every(({ term }) => term.isPure)) {
      for (const statement of statements) evaluator.draft.block.statements.push(statement);
      if (value) return expr.cases ? yield* this.match(expr.cases, value, frame) : value;
      const subject = left!.exception!;
      return yield* this.choose(rowsOf(expr.handlers, subject), { subject, frame, isHandler: true });
    }
    if (left?.exception) yield* evaluator.within(draft, evaluator.raise(left.exception));

    let returned: Branch = { draft, value };
    let then: { targets: Variable[]; body: Arm['body'] } | undefined;
    if (value && expr.cases) {
      const passed = yield* evaluator.join([returned], lastShared);
      returned = yield* evaluator.branch(
        evaluator.open('controlled'),
        this.match(expr.cases, passed.value!, frame),
      );
      then = { targets: passed.targets, body: returned.draft.block };
    }
    const { arms: handlers, branches } = yield* this.handlers(expr.handlers, frame);
    const term = impure({ kind: 'try', body: draft.block, handlers, then }, []);
    return yield* this.finish(() => term, [returned, ...branches], lastShared, expr);
  }

  private *handlers(cases: readonly Case[], frame: Frame): Task<Arms> {
    const all: Arms = { arms: [], branches: [] };
    const subject = this.evaluator.values.unknown(this.evaluator.variable());
    for (const chosen of cases) {
      const row = {
        chosen,
        tests: [{ position: '', value: subject, pattern: chosen.pattern }],
        bindings: [],
      };
      yield* this.addArm(all, row, [''], frame);
    }
    return all;
  }

  private *choose(rows: readonly Row[], choice: Choice): Task<Value> {
    const { evaluator } = this;
    const { frame, isHandler } = choice;
    const [row] = rows;
    if (!row) return this.fail(choice);
    const { guard, body } = row.chosen;
    const isOnlyWay = rows.length === 1 && !guard && !isHandler;
    if (row.tests.length > 0 && !isOnlyWay) return yield* this.test(rows, choice);

    const { origin } = evaluator;
    for (const test of row.tests) yield* this.destructure(test, frame);
    for (const [binder, value] of row.bindings) yield* evaluator.bind(binder, value, frame);
    const verdict = guard && (yield* evaluator.evaluate(guard, frame));
    if (!verdict || constructorOf(verdict) === TRUE) return yield* evaluator.evaluate(body, frame);
    evaluator.origin = origin;
    if (constructorOf(verdict) === FALSE) return yield* this.choose(rows.slice(1), choice);

    const operands = [yield* evaluator.lift(verdict)];
    const lastShared = evaluator.lastVariable;
    const branches = [yield* evaluator.branch(evaluator.open('controlled'), evaluator.evaluate(body, frame))];
    evaluator.origin = origin;
    branches.push(yield* evaluator.branch(evaluator.open('controlled'), this.choose(rows.slice(1), choice)));
    const arms = branches.map(({ draft }, index): Arm => {
      return { patterns: [index === 0 ? IS_TRUE : ANYTHING], variables: new Map(), body: draft.block };
    });
    return yield* this.finish(() => matchOf(operands, arms), branches, lastShared, origin);
  }

  private *test(rows: readonly Row[], choice: Choice): Task<Value> {
    const { evaluator } = this;
    const { origin } = evaluator;
    const columns = new Map(
      rows.flatMap(({ tests }) => tests.map(({ position, value }) => [position, value])),
    );
    const operands = yield* evaluator.liftAll([...columns.values()]);
    const lastShared = evaluator.lastVariable;
    const all: Arms = { arms: [], branches: [] };
    for (const row of rows)
      if (!coversAll(all.arms)) yield* this.addArm(all, row, [...columns.keys()], choice.frame);
    if (all.arms.length === 0) return this.fail(choice);
    if (choice.isHandler && !coversAll(all.arms)) {
      const { draft } = yield* evaluator.branch(evaluator.open('controlled'), this.choose([], choice));
      all.arms.push({ patterns: operands.map(() => undefined), variables: new Map(), body: draft.block });
    }
    return yield* this.finish(() => matchOf(operands, all.arms), all.branches, lastShared, origin);
  }

  private *addArm(all: Arms, row: Row, positions: readonly string[], frame: Frame): Task<void> {
    const { evaluator } = this;
    const variables = new Map<Binder | Pattern, Variable>();
    const named = row.tests.flatMap(({ pattern }) => this.name(pattern, variables));
    const patterns = positions.map((at) => row.tests.find(({ position }) => position === at)?.pattern);
    const inArm = function* (expr: Case['body']): Task<Value> {
      for (const [binder, value] of [...row.bindings, ...named]) yield* evaluator.bind(binder, value, frame);
      return yield* evaluator.evaluate(expr, frame);
    };
    let guard: Arm['guard'];
    if (row.chosen.guard) {
      const tested = yield* evaluator.branch(evaluator.open('controlled'), inArm(row.chosen.guard));
      guard = yield* evaluator.close(tested);
      const verdict = isPureBlock(guard) ? constructorOf(tested.value!) : undefined;
      if (verdict === FALSE) return;
      if (verdict === TRUE) guard = undefined;
    }
    const branch = yield* evaluator.branch(evaluator.open('controlled'), inArm(row.chosen.body));
    all.arms.push({ patterns, variables, guard, body: branch.draft.block });
    all.branches.push(branch);
  }

  /** Where there is no choice, what follows is under no dynamic control. */
  private *destructure({ value, pattern }: Test, frame: Frame): Task<void> {
    const { evaluator } = this;
    const subject = yield* evaluator.lift(value);
    const isName = (field: Pattern): boolean =>
      (field.kind === 'bind' ? field.pattern : field).kind === 'any';
    if (pattern.kind === 'construct' && isRecord(pattern.constructor) && pattern.fields.every(isName)) {
      const { constructor } = pattern;
      for (const [index, field] of pattern.fields.entries()) {
        if (field.kind !== 'bind') continue;
        const part = constructor.labels?.[index]?.mutable
          ? evaluator.values.place(constructor, index, value)
          : evaluator.compute(pure({ kind: 'field', constructor, index }, [{ ...subject }]));
        yield* evaluator.bind(field.binder, part, frame);
      }
      return;
    }
    const variables = new Map<Binder | Pattern, Variable>();
    const named = this.name(pattern, variables);
    evaluator.write({
      targets: [...variables.values()],
      destructures: { patterns: [pattern], variables },
      term: { ...subject, isPure: matchesAll(pattern) },
    });
    for (const [binder, part] of named) yield* evaluator.bind(binder, part, frame);
  }

  /** Gives the pattern's names their variables, and says what each stands for. */
  private name(pattern: Pattern, variables: Map<Binder | Pattern, Variable>): (readonly [Binder, Value])[] {
    const { evaluator } = this;
    const unknownFor = (key: Binder | Pattern): Value => {
      if (!variables.has(key)) variables.set(key, evaluator.variable());
      return evaluator.values.unknown(variables.get(key)!);
    };
    switch (pattern.kind) {
      case 'any':
      case 'literal':
        return [];
      case 'annotated':
        return this.name(pattern.pattern, variables);
      case 'bind':
        return [[pattern.binder, unknownFor(pattern.binder)], ...this.name(pattern.pattern, variables)];
      case 'or':
        return this.name(pattern.left, variables);
      case 'tuple':
        return pattern.parts.flatMap((part) => this.name(part, variables));
      case 'construct':
        return pattern.fields.flatMap((field, index) =>
          pattern.constructor.labels?.[index]?.mutable && field.kind === 'bind'
            ? [
                [
                  field.binder,
                  evaluator.values.place(pattern.constructor, index, unknownFor(pattern)),
                ] as const,
              ]
            : this.name(field, variables),
        );
    }
  }

  private *finish(
    termOf: () => Term,
    branches: readonly Branch[],
    lastShared: number,
    origin: Unfolder['origin'],
  ): Task<Value> {
    const { value, targets } = yield* this.evaluator.join(branches, lastShared);
    this.evaluator.origin = origin;
    this.evaluator.write({ targets, term: termOf() });
    if (!value) throw new Leaves();
    return value;
  }

  private fail({ subject, isHandler }: Choice): never {
    throw new Leaves(
      isHandler ? subject : this.evaluator.values.construct(constructorNamed(EXN, 'Match_failure')),
    );
  }
}

function matchOf(operands: Term[], arms: readonly Arm[]): Term {
  const isPure = arms.every(({ guard, body }) => (!guard || isPureBlock(guard)) && isPureBlock(body));
  return { operator: { kind: 'match', arms }, operands, isPure: isPure && coversAll(arms) };
}

/** It may miss that they do, which only keeps a match in its place. */
function coversAll(arms: readonly Arm[]): boolean {
  const isIdle = (pattern: Patterns['patterns'][number]): boolean => !pattern || matchesAll(pattern);
  const sure = arms.filter(({ guard }) => !guard).map(({ patterns }) => patterns);
  const met = sure.flatMap(([first, ...others]) =>
    first?.kind === 'construct' && [...first.fields, ...others].every(isIdle) ? first.constructor : [],
  );
  const data = met[0]?.data;
  return (
    sure.some((patterns) => patterns.every(isIdle)) ||
    (data !== undefined && !data.open && data.constructors.every((constructor) => met.includes(constructor)))
  );
}
