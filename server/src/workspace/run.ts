import type { Type } from '../core/data-types.ts';
import type { Binder, Expr, Group } from '../core/language.ts';
import { lowerExpression } from '../core/lower.ts';
import type { CostReport } from '../cost/report.ts';
import { evaluate, evaluateGroup, measureCall, type Globals, type Outcome } from '../eval/machine.ts';
import { UNIT_VALUE, type Value } from '../eval/value.ts';
import type { Problem } from '../text/problem.ts';
import { inferGroup } from '../types/infer.ts';
import type { Document, ItemScope } from './document.ts';
import { analyseItem } from './item.ts';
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

type Failed = Exclude<Outcome, { outcome: 'value' }>;

/** Ends a run before its call. */
class Stopped extends Error {
  constructor(
    readonly result: Failed,
    readonly failedIn: string,
  ) {
    super();
  }
}

/** A call needs a definition that cannot be run. */
class Unavailable extends Error {}

/** Evaluates calls at the end of a document, and of its definitions only those that they mention. */
export class Runner {
  private readonly values = new Map<Binder, Value>();

  /** Each definition, argument and call gets all the fuel anew. */
  constructor(
    private readonly document: Document,
    private readonly fuel: number,
  ) {}

  run(text: string): RunResult {
    const { dialect, scope } = this.document;
    const lowered = lowerExpression(text, dialect, scope);
    if ('problem' in lowered) return lowered;
    const typed = inferGroup(lowered.group, (name) => scope.find('values', name)?.meaning.type);
    if ('problem' in typed) return typed;

    const call = lowered.group.definitions[0]?.value as Expr;
    try {
      return {
        run: this.runDefinition(call, () => this.instanceOf(text, lowered.group)) ?? this.runWhole(call),
      };
    } catch (error) {
      if (error instanceof Stopped) {
        return {
          run: { result: error.result, failedIn: error.failedIn, cost: null, sizes: {} },
        };
      }
      if (!(error instanceof Unavailable)) throw error;
      return { problem: { code: 'unsupported', message: error.message, span: call.span } };
    }
  }

  /** A bound speaks of a definition that is given all the arguments that its type takes. */
  private runDefinition(call: Expr, instance: () => CostReport | undefined): Run | undefined {
    if (call.kind !== 'apply' || call.callee.kind !== 'global') return undefined;
    const { scope } = this.document;
    const found = scope.find('values', call.callee.name);
    const { binder, type } = found?.meaning ?? {};
    if (!binder || !type || arityOf(type) !== call.arguments.length) return undefined;

    const callee = this.valueOf(call.callee.name, scope);
    const args = call.arguments.map((argument) => this.compute(argument, scope, 'its arguments'));
    const report = found?.item.analysis.costs?.reports.get(binder);
    const measured = this.measure(callee, args);
    if (!report) return { ...measured, sizes: {} };

    const general = { ...boundAt(report, args), report };
    // What the functions that are passed cost is known only here, at the call.
    const mayTellMore = !args.every(isData) && (general.bound === null || hasLatentCost(report));
    const here = mayTellMore ? instance() : undefined;
    const promised = here ? { ...boundAt(here, args.filter(isData)), report: here } : general;
    const bound = hasLatentCost(promised.report) ? null : promised.bound;
    return { ...measured, sizes: general.sizes, promised: { ...promised, bound } };
  }

  /** The callee's bound with the functions that this call passes, in terms of its other arguments. */
  private instanceOf(text: string, group: Group): CostReport | undefined {
    const { scope, metric } = this.document;
    const call = group.definitions[0]?.value;
    if (call?.kind !== 'apply') return undefined;
    const used = new Map(group.uses.map((name) => [name, scope.find('values', name)?.meaning]));
    return analyseItem(text, { kind: 'group', group }, used, metric).costs?.instances.get(call.callee);
  }

  /** Any other expression is measured whole, as the body of a function. */
  private runWhole(body: Expr): Run {
    const { span } = body;
    const thunk: Expr = { kind: 'fun', span, parameters: [{ name: '_', span, synthetic: true }], body };
    const { result, cost } = this.measure(this.compute(thunk, this.document.scope, 'it'), [UNIT_VALUE]);
    const ours = this.document.metric === 'calls' ? 1 : 0;
    return { result, cost: cost === null ? null : cost - ours, sizes: {} };
  }

  private measure(callee: Value, args: readonly Value[]): Pick<Run, 'result' | 'cost'> {
    const result = measureCall(callee, args, { fuel: this.fuel, metric: this.document.metric });
    return { result, cost: result.outcome === 'out-of-fuel' ? null : result.cost };
  }

  private compute(expr: Expr, scope: ItemScope, what: string): Value {
    const result = evaluate(expr, this.globalsOf(scope), { fuel: this.fuel });
    if (result.outcome !== 'value') throw new Stopped(result, what);
    return result.value;
  }

  private globalsOf(scope: ItemScope): Globals {
    return (name) => this.valueOf(name, scope);
  }

  private valueOf(name: string, scope: ItemScope): Value {
    const found = scope.find('values', name);
    const binder = found?.meaning.binder;
    const { group, types, skipped } = found?.item.analysis ?? {};
    const definition = group?.definitions.find((candidate) => candidate.binder === binder);
    if (!found || !group || !definition || !types) {
      throw new Unavailable(
        `This needs \`${name}\`, which was not analysed. ${skipped?.message ?? ''}`.trim(),
      );
    }

    const known = this.values.get(definition.binder);
    if (known !== undefined) return known;
    if (group.recursive) {
      const result = evaluateGroup(group, this.globalsOf(found.item.scope), { fuel: this.fuel });
      if (result.outcome !== 'value') throw new Stopped(result, `\`${name}\``);
      group.definitions.forEach((each, index) => this.values.set(each.binder, result.values[index] as Value));
    } else {
      this.values.set(definition.binder, this.compute(definition.value, found.item.scope, `\`${name}\``));
    }
    return this.values.get(definition.binder) as Value;
  }
}

function arityOf(type: Type): number {
  return type.kind === 'arrow' ? 1 + arityOf(type.to) : 0;
}

function hasLatentCost({ symbols }: CostReport): boolean {
  return symbols.some(({ kind }) => kind === 'cost');
}

function isData(value: Value): boolean {
  return typeof value !== 'object' || value.kind !== 'closure';
}
