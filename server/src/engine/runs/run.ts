import type { Expr, Group } from '../../core/language.ts';
import { lowerExpression } from '../../core/lowering/items.ts';
import { arrowsOf } from '../../core/type-terms.ts';
import type { CostReport } from '../../cost/report.ts';
import { isCyclic } from '../../eval/cycles.ts';
import { measureCall, type Outcome } from '../../eval/machine.ts';
import { CannotRun } from '../../eval/raised.ts';
import { UNIT_VALUE, type Value } from '../../eval/value.ts';
import type { Problem } from '../../text/problem.ts';
import { inferGroup } from '../../types/infer.ts';
import type { Document } from '../document.ts';
import { GlobalValues, Stopped } from './globals.ts';
import { analyseItem } from '../item.ts';
import { boundAt, type Promised } from './measure.ts';

export interface Run {
  readonly result: Outcome;
  /** Null if the call did not end, or never began. */
  readonly cost: number | null;
  /** What failed before the call could begin: `its arguments`, or a name in backticks. */
  readonly failedIn?: string;
  /** Those that the called definition's own bound and assumptions mention. */
  readonly sizes: Promised['sizes'];
  /** Missing unless a top-level name is given all its arguments. */
  readonly promised?: Promised & { readonly report: CostReport };
}

/** The spans of a problem are relative to the call's text. */
export type RunResult = { readonly run: Run } | { readonly problem: Problem };

/** Evaluates calls at the end of a document, each from a fresh start, and only the definitions that they need. */
export class Runner {
  /** Each definition, argument and call gets all the fuel anew. */
  constructor(
    private readonly document: Document,
    private readonly fuel: number,
  ) {}

  run(text: string): RunResult {
    const { dialect, scope } = this.document;
    const lowered = lowerExpression(text, dialect, scope);
    if ('problem' in lowered) return lowered;
    const typed = inferGroup(lowered.group, (name) => scope.find('values', name)?.meaning.type, {
      isStrict: true,
    });
    if ('problem' in typed) return typed;

    const call = typed.group.definitions[0]?.value as Expr;
    const globals = new GlobalValues(this.fuel);
    try {
      globals.initialise(this.document, typed.group.uses);
      return {
        run:
          this.runDefinition(call, globals, () => this.instanceOf(text, lowered.group)) ??
          this.runWhole(call, globals),
      };
    } catch (error) {
      if (error instanceof Stopped) {
        return {
          run: { result: error.result, failedIn: error.failedIn, cost: null, sizes: {} },
        };
      }
      if (!(error instanceof CannotRun)) throw error;
      return { problem: { code: 'unsupported', message: error.message, span: call.span } };
    }
  }

  /** A bound speaks of a definition that is given all the arguments that its type takes. */
  private runDefinition(
    call: Expr,
    globals: GlobalValues,
    instance: () => CostReport | undefined,
  ): Run | undefined {
    if (call.kind !== 'apply' || call.callee.kind !== 'global') return undefined;
    const { scope } = this.document;
    const found = scope.find('values', call.callee.name);
    const { binder, type } = found?.meaning ?? {};
    if (!binder || !type || arrowsOf(type).length !== call.arguments.length) return undefined;

    const callee = globals.named(call.callee.name, scope);
    const args = call.arguments.map((argument) => globals.compute(argument, scope, 'its arguments'));
    const report = found?.item.analysis.costs?.reports.get(binder);
    // A cyclic value has no size, so a bound promises nothing for it.
    if (!report || args.some(isCyclic)) return { ...this.measure(callee, args), sizes: {} };

    // Sizes come first, since the call may change its arguments.
    const general = { ...boundAt(report, args), report };
    // What the functions that are passed cost is known only here, at the call.
    const mayTellMore = !args.every(isData) && (general.bound === null || hasLatentCost(report));
    const here = mayTellMore ? instance() : undefined;
    const promised = here ? { ...boundAt(here, args.filter(isData)), report: here } : general;
    const bound = hasLatentCost(promised.report) ? null : promised.bound;
    return { ...this.measure(callee, args), sizes: general.sizes, promised: { ...promised, bound } };
  }

  /** The callee's bound with the functions that this call passes, in terms of its other arguments. */
  private instanceOf(text: string, group: Group): CostReport | undefined {
    const { scope, metric } = this.document;
    const used = new Map(group.uses.map((name) => [name, scope.find('values', name)?.meaning]));
    const analysis = analyseItem(text, { kind: 'group', group }, used, metric);
    const call = analysis.group?.definitions[0]?.value;
    return call?.kind === 'apply' ? analysis.costs?.instances.get(call.callee) : undefined;
  }

  /** Any other expression is measured whole, as the body of a function. */
  private runWhole(body: Expr, globals: GlobalValues): Run {
    const { span } = body;
    const thunk: Expr = { kind: 'fun', span, parameters: [{ name: '_', span, synthetic: true }], body };
    const { result, cost } = this.measure(globals.compute(thunk, this.document.scope, 'it'), [UNIT_VALUE]);
    const ours = this.document.metric === 'calls' ? 1 : 0;
    return { result, cost: cost === null ? null : cost - ours, sizes: {} };
  }

  private measure(callee: Value, args: readonly Value[]): Pick<Run, 'result' | 'cost'> {
    const result = measureCall(callee, args, { fuel: this.fuel, metric: this.document.metric });
    return { result, cost: result.outcome === 'out-of-fuel' ? null : result.cost };
  }
}

function hasLatentCost({ symbols, exact }: CostReport): boolean {
  return exact.cost !== undefined && symbols.some(({ kind }) => kind === 'cost');
}

function isData(value: Value): boolean {
  return typeof value !== 'object' || value.kind !== 'closure';
}
