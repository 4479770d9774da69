// Unfolds calls, or gives their static pattern a residual function.
import { Exhausted } from './budget.ts';
import type { Decisions, Generalisation } from './decisions.ts';
import { Leaves } from './emitter.ts';
import type { Unfolder } from './unfolder.ts';
import { Growth, type Activation } from './growth.ts';
import { Patterns } from './patterns.ts';
import { pickIn } from './picks.ts';
import { impure, type ResidualFunction } from './residual.ts';
import type { Source } from './source.ts';
import { split } from './split.ts';
import type { Task } from '../core/task.ts';
import type { Code, StaticPattern, Value } from './values.ts';

/** A second unfolding of this many statements becomes a call instead. */
const LARGEST_REPEATED = 16;
const DEEPEST_NESTING = 40;
const DEEPEST_UNFOLDING = 50_000;

export class Calls {
  readonly notes = new Set<string>();
  /** How often each residual function is called. */
  readonly sites = new Map<StaticPattern, number>();
  /** The calls that were being unfolded when the budget ran out. */
  stuckIn: Activation[] | undefined;
  private readonly patterns: Patterns;
  private readonly growth: Growth;
  private readonly functions = new Map<StaticPattern, ResidualFunction>();
  private readonly active = new Set<StaticPattern>();
  private readonly large = new Set<StaticPattern>();
  /** The innermost open call of each function. */
  private readonly latest = new Map<Code, Activation | undefined>();
  /** The functions that have assumed something of their own result. */
  private readonly reentered = new Set<StaticPattern>();

  constructor(
    private readonly evaluator: Unfolder,
    private readonly decisions: Decisions,
  ) {
    this.patterns = new Patterns(evaluator.values, evaluator.budget);
    this.growth = new Growth(evaluator.values, this.patterns);
  }

  /** `whole` is a closure with all its arguments. */
  *call(whole: Value, caller: Source): Task<Value> {
    const { decisions, evaluator } = this;
    const pick = whole.hasPick && !decisions.nothingIsStatic ? pickIn(whole) : undefined;
    if (pick) return yield* split(pick, evaluator, (chosen) => this.call(chosen(whole), caller));
    const code = whole.head as Code;
    const outer = this.latest.get(code);
    let closure = whole;
    for (const each of this.generalisationsOf(whole)) closure = yield* this.generalise(closure, each);
    const activate = (): Activation =>
      this.growth.activate(closure.pattern, outer, caller, evaluator.draft.control);
    let activation = activate();
    const isKnown = this.active.has(closure.pattern) || this.functions.has(closure.pattern);
    const excess = isKnown ? undefined : this.growth.excessOf(activation);
    if (excess) {
      decisions.generalise(code, excess);
      // The open calls are past the limit, so any new one inside them would seem to be at fault too.
      throw new Exhausted();
    }
    const needed = isKnown ? undefined : this.growth.dynamicPartOf(activation);
    if (needed) {
      decisions.generalise(code, needed);
      closure = yield* this.generalise(closure, needed);
      activation = activate();
    }

    const { pattern } = closure;
    const isTooDeep = evaluator.draft.nesting > DEEPEST_NESTING && outer !== undefined;
    if (this.active.has(pattern) || this.large.has(pattern)) decisions.share(pattern);
    const isResidual = decisions.shared.has(pattern) || decisions.nothingIsStatic || isTooDeep;
    const [wasActive, start] = [this.active.has(pattern), evaluator.budget.statements];
    this.latest.set(code, activation);
    this.active.add(pattern);
    try {
      if (this.active.size > DEEPEST_UNFOLDING) throw new Exhausted();
      return yield* isResidual ? this.residual(closure, wasActive) : evaluator.enter(closure);
    } catch (thrown) {
      if (thrown instanceof Exhausted)
        this.stuckIn ??= [...this.latest.values()].flatMap((each) => each ?? []);
      throw thrown;
    } finally {
      this.latest.set(code, outer);
      if (!wasActive) this.active.delete(pattern);
      if (evaluator.budget.statements - start > LARGEST_REPEATED) {
        this.large.add(pattern);
        this.growth.remember(activation);
      }
    }
  }

  private generalisationsOf({ head, fields }: Value): readonly Generalisation[] {
    const { values } = this.evaluator;
    if (!this.decisions.nothingIsStatic) return this.decisions.generalisationsOf(head as Code);
    const open = fields.map(() => values.any);
    return [{ pattern: values.pattern(head, open), notes: [] }];
  }

  private *generalise(closure: Value, { pattern, notes }: Generalisation): Task<Value> {
    const { evaluator, patterns } = this;
    if (!patterns.covers(pattern, closure.pattern)) return closure;
    const { any } = evaluator.values;
    const forgotten: Value[] = [];
    for (const part of patterns.partsAt(pattern, closure, any)) forgotten.push(yield* evaluator.forget(part));
    for (const note of notes) this.notes.add(note);
    forgotten.reverse();
    return patterns.fill(pattern, (place, was) => (place === any ? forgotten.pop()! : was!), closure);
  }

  private *residual(closure: Value, isReentered: boolean): Task<Value> {
    const { evaluator, patterns } = this;
    const { pattern } = closure;
    const args = patterns.partsAt(pattern, closure, evaluator.values.hole);
    if (isReentered) this.reentered.add(pattern);
    const callee = this.functions.get(pattern) ?? (yield* this.define(closure));
    this.sites.set(pattern, (this.sites.get(pattern) ?? 0) + 1);
    for (const [index, { head }] of args.entries())
      if (head.kind === 'unknown') head.variable.name ??= callee.parameters[index]?.name;

    const expected = this.decisions.results.get(pattern);
    const targets: ResidualFunction['parameters'] = [];
    const result =
      expected &&
      patterns.fill(expected, ({ head }) => {
        if (head.kind === 'parameter') return args[head.index]!;
        targets.push(evaluator.variable());
        return evaluator.values.unknown(targets.at(-1)!);
      });
    evaluator.origin = undefined;
    evaluator.write({ targets, term: impure({ kind: 'call', callee }, yield* evaluator.liftAll(args)) });
    if (!result) throw new Leaves();
    return result;
  }

  /** The unknown parts of the arguments and of what the closure captured become its parameters. */
  private *define(closure: Value): Task<ResidualFunction> {
    const { evaluator, patterns, decisions } = this;
    const { values } = evaluator;
    const { pattern } = closure;
    const draft = evaluator.open('function');
    const made: ResidualFunction = { ...namingOf(closure), parameters: [], body: draft.block };
    this.functions.set(pattern, made);
    const parameters: Value[] = [];
    const general = patterns.fill(
      pattern,
      () => {
        made.parameters.push(evaluator.variable());
        parameters.push(values.unknown(made.parameters.at(-1)!));
        return parameters.at(-1)!;
      },
      closure,
    );
    const branch = yield* evaluator.branch(draft, evaluator.enter(general));
    const assumed = decisions.results.get(pattern);
    if (!branch.value) return made;

    // A base case's number would start computations that the real results never do.
    const isUnknown =
      decisions.nothingIsStatic || (this.reentered.has(pattern) && branch.value.head.kind === 'literal');
    const found = isUnknown ? values.hole : patterns.ofResult(branch.value, parameters);
    const result = assumed ? patterns.common([assumed, found], values.hole) : found;
    decisions.results.set(pattern, result);
    decisions.changed ||= result !== assumed && this.reentered.has(pattern);
    yield* evaluator.close(branch, patterns.partsAt(result, branch.value, values.hole));
    return made;
  }
}

function namingOf({ head, fields }: Value): Pick<ResidualFunction, 'name' | 'numbers'> {
  const { name, captures } = head as Code;
  const known = fields.slice(captures.length).filter((field) => field.head.kind !== 'unknown');
  const numbers = known.flatMap(({ head }) =>
    head.kind === 'literal' && head.literal.type === 'int' && head.literal.value >= 0n
      ? head.literal.value
      : [],
  );
  return { name, numbers: numbers.length === known.length ? numbers : [] };
}
