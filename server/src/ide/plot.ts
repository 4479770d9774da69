// A function's bound beside the costs of real runs. Of all that an editor shows, only this runs the function.
import type { Binder, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { arrowsOf } from '../core/type-terms.ts';
import type { CostReport } from '../cost/report.ts';
import { printValue } from '../eval/print.ts';
import { CannotRun } from '../eval/raised.ts';
import type { Value } from '../eval/value.ts';
import { qualifiedName, type Document, type Item } from '../engine/document.ts';
import { GlobalValues, Stopped } from '../engine/runs/globals.ts';
import { conditionsOf, describeBound, legendOf } from './describe-cost.ts';
import type { IntegerRule } from './plot-inputs.ts';
import { FUEL_PER_RUN, measureSeries, type Series } from './plot-runs.ts';
import type { Prose } from './rich-text.ts';
import type { DocumentView } from './view.ts';

/** Plain data, as the request `atmost/plot` sends it. */
export interface Plot {
  readonly name: string;
  readonly metric: Metric;
  /** The growth class, or `ω`. */
  readonly order: string;
  /** Such as "at most `2·n` steps". */
  readonly bound: Prose;
  /** What a point's `size` measures. */
  readonly sizeTitle: string;
  /** What the bound rests on, and how to read the measurements. */
  readonly notes: readonly Prose[];
  readonly series: readonly Series[];
}

/** For the top-level function whose definition holds this offset. A `problem` is prose. */
export function plotAt(view: DocumentView, offset: number): Plot | { problem: string } {
  const { document } = view;
  const item = view.itemsIn({ start: offset, end: offset }).at(-1);
  const { binders = [], group, types, costs, skipped } = item?.analysis ?? {};
  if (skipped) return { problem: `This definition was not analysed. ${skipped.message}` };
  const binder = binders.findLast(({ span }) => (item?.span.start ?? 0) + span.start <= offset) ?? binders[0];
  if (!item || !binder || !group || !types) return { problem: 'There is no function here.' };

  const name = qualifiedName(item, binder.name);
  const parameters = arrowsOf(types.ofBinder(binder)).map(({ from }) => from);
  const report = costs?.reports.get(binder);
  if (parameters.length === 0) return { problem: `\`${name}\` is not a function.` };
  if (!report) return { problem: `The cost of \`${name}\` was not analysed.` };

  const { metric } = document;
  try {
    const fresh = (): Value => valueOf(document, item, group, binder);
    const { series, rules } = measureSeries({ parameters, report, metric, fresh });
    const bound = describeBound(report, metric);
    const sizeTitle = titleOf(report, series);
    const notes = [...notesOnBound(report), ...notesOnRuns(report, series, rules)];
    return { name, metric, order: report.label, bound, sizeTitle, notes, series };
  } catch (error) {
    if (!(error instanceof CannotRun || error instanceof Stopped)) throw error;
    return { problem: `\`${name}\` cannot be run. ${describeFailure(error)}` };
  }
}

/** It is not looked up by name, since a later definition or a signature may hide it. */
function valueOf(document: Document, item: Item, group: Group, binder: Binder): Value {
  const { span, name } = binder;
  const globals = new GlobalValues(FUEL_PER_RUN);
  const path = qualifiedName(item, name);
  if (document.scope.find('values', path)?.meaning.binder === binder) {
    globals.initialise(document, [path]);
    return globals.named(path, document.scope);
  }
  const { definitions: bindings, recursive } = group;
  const own = recursive ? undefined : bindings.find((each) => each.binder === binder)?.value;
  const code: Expr = own ?? { kind: 'letrec', span, bindings, body: { kind: 'local', span, binder } };
  return globals.compute(code, item.scope, `\`${name}\``);
}

function describeFailure(error: CannotRun | Stopped): Prose {
  if (!(error instanceof Stopped)) return error.message;
  const { result, failedIn } = error;
  return result.outcome === 'exception'
    ? `Computing ${failedIn} raises \`${printValue(result.exception, 60)}\`.`
    : `Computing ${failedIn} runs out of fuel.`;
}

/** The bound's own symbols, where they are what grows. */
function titleOf({ symbols }: CostReport, series: readonly Series[]): string {
  const points = series.flatMap((each) => each.points).filter(({ cost }) => cost !== null);
  const growing = symbols.filter(({ plain }) => points.every(({ size, sizes }) => sizes[plain] === size));
  return growing.length > 0 && points.length > 1
    ? growing.map(({ pretty }) => pretty).join(' = ')
    : 'size of each argument';
}

function notesOnBound(report: CostReport): Prose[] {
  const notes = [...conditionsOf(report), ...legendOf(report.symbols)].flatMap((block) =>
    block.kind === 'paragraph' ? block.text : block.kind === 'list' ? block.entries.map((e) => `${e}.`) : [],
  );
  if (report.standing === 'partial' && !report.exact.cost)
    return [`A bound with unknowns has no curve. ${report.reason}`, ...notes];
  const hasLatentCost = report.symbols.some(({ kind }) => kind === 'cost');
  return hasLatentCost ? [...notes, 'The functions that are passed in cost nothing here.'] : notes;
}

function notesOnRuns(report: CostReport, series: readonly Series[], rules: readonly IntegerRule[]): Prose[] {
  const points = series.flatMap((each) => each.points);
  const ended = points.filter(({ cost }) => cost !== null);
  const raised = points.filter(({ outcome }) => outcome === 'exception');
  const stopped = points.filter(({ cost }) => cost === null).map(({ size }) => size);
  const integers = rules.map((rule) => (rule === 'n' ? 'the size' : rule === '-n' ? 'minus the size' : rule));
  return [
    rules.some((rule) => rule !== 'n') &&
      `The numbers that are passed are, in order: ${integers.join(', ')}.`,
    report.exact.cost &&
      ended.some(({ bound }) => bound === null) &&
      'No bound is drawn for inputs that are outside its assumptions.',
    raised.length > 0 &&
      `${raised.length} of ${points.length} runs raised an exception. Their cost is that until then.`,
    stopped.length > 0 &&
      `Runs that ran out of fuel have no point. The first is at size ${Math.min(...stopped)}.`,
  ].filter((note) => typeof note === 'string');
}
