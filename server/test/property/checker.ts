// Analyses a program, runs all that has a report on several inputs, and collects the faults.
import type { Binder, Expr } from '../../src/core/language.ts';
import type { Metric } from '../../src/core/metric.ts';
import type { CostReport, ResultLimit } from '../../src/cost/report.ts';
import { evaluate } from '../../src/eval/machine.ts';
import { printValue } from '../../src/eval/print.ts';
import { type Tuple, UNIT_VALUE, type Value } from '../../src/eval/value.ts';
import { Document, type ItemAnalysis } from '../../src/engine/document.ts';
import { describeFault } from '../../src/core/fault.ts';
import { type Breach, compare } from './compare.ts';
import { execute, type Execution, FUEL, withOverflowChecks } from './execute.ts';
import { LIBRARY_SOURCE } from './generate/library.ts';
import { define, lookUpIn } from './globals.ts';
import { Inputs } from './inputs.ts';
import type { Random } from './random.ts';
import { Stubs } from './stubs.ts';
import { type Runnable, type Subject, subjectsOf } from './subjects.ts';
import { count, type Tally } from './tally.ts';

export interface Fault {
  /** `rejected` is a program that does not parse or type-check. */
  readonly kind: Breach['kind'] | 'crash' | 'rejected';
  readonly message: string;
}

export interface Verdict {
  /** At most one for each report. */
  readonly faults: Fault[];
  readonly tally: Tally;
  /** The top-level definitions whose bound was compared with a run. */
  readonly exercised: Set<string>;
  /** The longest that one item took to be analysed, and one report to be read in full. */
  readonly milliseconds: { analysis: number; reading: number };
}

export interface Options {
  /** Asks only for the costs of top-level definitions. */
  readonly costsOnly?: boolean;
  /** Lets a test spoil the reports, to see that this is noticed. */
  readonly tamper?: (report: CostReport) => CostReport;
}

interface Promises {
  readonly report: CostReport;
  readonly limits: readonly ResultLimit[];
}

const SCALES = [0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 12, 17, 33];

const checkers: Partial<Record<Metric, Checker>> = {};

export class Checker {
  private readonly library: Document;
  private readonly libraryValues = new Map<string, Value>();
  private readonly stubs: Stubs;

  static of(metric: Metric): Checker {
    return (checkers[metric] ??= new Checker(metric));
  }

  private constructor(private readonly metric: Metric) {
    this.library = new Document('ml', metric).setText(LIBRARY_SOURCE).finish();
    for (const { analysis } of this.library.items) define(analysis, this.libraryValues);
    this.stubs = new Stubs(this.libraryValues.get('spin')!, metric);
  }

  check(source: string, random: Random, options: Options = {}): Verdict {
    const verdict: Verdict = {
      faults: [],
      tally: { programs: 1 },
      exercised: new Set(),
      milliseconds: { analysis: 0, reading: 0 },
    };
    const document = new Document('ml', this.metric, () => this.library.scope).setText(source);
    const globals = new Map(this.libraryValues);
    while (!document.finished) {
      const item = timed(verdict, 'analysis', () => document.advance()!);
      const [crash] = item.faults;
      if (crash || item.skipped) {
        verdict.faults.push(
          crash ? { kind: 'crash', message: crash } : { kind: 'rejected', message: item.skipped!.message },
        );
        break;
      }
      if (!item.group) continue;
      for (const subject of subjectsOf(item as Required<ItemAnalysis>)) {
        if (options.costsOnly && subject.role !== 'definition') continue;
        try {
          const read = timed(verdict, 'reading', () => this.read(subject, options));
          if (read) this.compareRuns(subject, read, globals, random, verdict);
        } catch (error) {
          verdict.faults.push({ kind: 'crash', message: `${subject.name}: ${describeFault(error)}` });
        }
      }
      // A program whose top-level value raises or diverges never reaches its later definitions.
      if (!define(item, globals)) break;
    }
    return verdict;
  }

  private compareRuns(
    { name, role, runnable }: Subject,
    { report, limits }: Promises,
    globals: Map<string, Value>,
    random: Random,
    verdict: Verdict,
  ): void {
    const { tally } = verdict;
    count(tally, `${role}s`);
    count(tally, `${role}s bounded`, report.exact.cost !== undefined);
    if (!runnable || (!report.exact.cost && limits.length === 0)) return;

    const types = [...runnable.captured, ...runnable.parameters.filter(({ fixed }) => !fixed)].map(
      ({ type }) => type,
    );
    const run = this.prepare(runnable, globals);
    for (const scale of types.length > 0 ? SCALES : [0]) {
      const inputs = new Inputs(random, scale, this.stubs);
      const args = types.map((type) => inputs.argument(type));
      const execution = run(args);
      if (!execution) continue;
      const sized = args.map((each) => this.stubs.withLatentCosts(each));
      const { bound, sizesCompared, breaches } = compare(report, limits, sized, execution);
      count(tally, 'sizes compared', sizesCompared);
      if (bound !== undefined) {
        count(tally, 'runs compared');
        count(tally, `runs under ${this.metric}`);
        count(tally, `runs of ${role}s`);
        count(tally, `runs ending in ${execution.outcome}`);
        count(
          tally,
          'runs with latent costs',
          report.symbols.some(({ kind }) => kind === 'cost'),
        );
        count(tally, 'runs that meet a positive bound', bound > 0 && execution.cost === bound);
        if (role === 'definition') verdict.exercised.add(name);
      }
      const [breach] = breaches;
      if (!breach) continue;
      const call = [name, ...sized.map((each) => `(${printValue(each, 300)})`)].join(' ');
      verdict.faults.push({ kind: breach.kind, message: `${role} ${call} ${breach.message}` });
      return;
    }
  }

  private read(subject: Subject, { costsOnly, tamper }: Options): Promises | undefined {
    const found = subject.report();
    if (!found) return undefined;
    const report = tamper?.(found) ?? found;
    if (costsOnly) return { report, limits: [] };
    const { sizedType, resultSize, recurrences, bound, order, stackGrowth } = found;
    const shown = [
      sizedType,
      resultSize?.text,
      ...recurrences,
      bound.pretty,
      order.plain,
      stackGrowth?.plain,
    ].join('\n');
    if (/undefined|NaN|\[object/.test(shown)) throw new Error(`The report shows ${shown}`);
    return { report, limits: report.exact.resultLimits() };
  }

  /** The run is missing where computing the function itself fails, which its bound does not cover. */
  private prepare(
    { captured, callee, parameters }: Runnable,
    globals: Map<string, Value>,
  ): (args: Value[]) => Execution | undefined {
    const { metric } = this;
    const { span } = callee;
    const unit: Binder = { name: '_', span };
    const parts = [callee, ...parameters.flatMap(({ fixed }) => fixed ?? [])];
    const body: Expr = parameters.length > 0 ? { kind: 'tuple', parts, span } : callee;
    const code = withOverflowChecks({
      kind: 'fun',
      parameters: [unit, ...captured.map(({ binder }) => binder)],
      body,
      span,
    });
    const { value: maker } = evaluate(code, lookUpIn(globals), { fuel: FUEL }) as { value: Value };
    return (args) => {
      const made = execute(maker, [UNIT_VALUE, ...args.slice(0, captured.length)], metric);
      if (parameters.length === 0) return { ...made, cost: made.cost - Number(metric === 'calls') };
      if (made.value === undefined) return undefined;
      const [function_, ...passed] = (made.value as Tuple).parts;
      const general = args.slice(captured.length);
      return execute(
        function_!,
        parameters.map(({ fixed }) => (fixed ? passed : general).shift()!),
        metric,
      );
    };
  }
}

function timed<Result>(
  { milliseconds }: Verdict,
  phase: keyof Verdict['milliseconds'],
  task: () => Result,
): Result {
  const start = performance.now();
  const result = task();
  milliseconds[phase] = Math.max(milliseconds[phase], performance.now() - start);
  return result;
}
