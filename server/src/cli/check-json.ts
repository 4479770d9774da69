import type { CostReport } from '../cost/report.ts';
import type { DefinitionReport } from '../ide/definitions.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import { shapesOf } from '../engine/shapes.ts';
import { rootCauseOf } from '../engine/causes.ts';
import type { Item } from '../engine/document.ts';
import type { WorkTree } from './source-file.ts';
import type { CheckedFile } from './findings.ts';
import type { Change, Comparison } from './since.ts';

/** Scripts rely on these fields; docs/command-line.md lists them. Those left undefined are not printed. */
export function fileToJson({ file, definitions, findings }: CheckedFile, workTree: WorkTree): object {
  return {
    path: file.path,
    definitions: definitions.map(({ name, span, type, cost, skipped, staging, item, binder }) => ({
      name,
      line: file.placeOf(span.start).line,
      type: type ?? null,
      cost: cost ? costToJson(cost, item, workTree) : null,
      skipped,
      bindingTime: staging ? stagingToJson(staging) : null,
      ...shapesToJson({ item, binder }),
    })),
    diagnostics: findings.map(({ code, severity, span, message, hint, related }) => {
      const { line: endLine, column: endColumn } = file.placeOf(span.end);
      return {
        code,
        severity,
        ...file.placeOf(span.start),
        endLine,
        endColumn,
        message,
        hint,
        related: related?.map(({ span, label }) => ({ ...file.placeOf(span.start), message: label })),
      };
    }),
  };
}

export function comparisonToJson({ ref, regressions, unanalysed }: Comparison): object {
  const changeToJson = ({ path, line, name, before }: Change): object => ({
    path,
    line,
    name,
    before: before.ownOrder.plain,
  });
  return {
    ref,
    regressions: regressions.map((each) => ({ ...changeToJson(each), after: each.after.ownOrder.plain })),
    unanalysed: unanalysed.map(changeToJson),
  };
}

export function stagingToJson({ parameters, result, dynamicOperators, lifts }: DefinitionStaging): object {
  return {
    parameters: parameters.map(({ time }) => time.short),
    result: result.short,
    dynamicOperators: dynamicOperators.map(({ name }) => name),
    lifts: lifts.length,
    detail: { parameters: parameters.map(({ time }) => time.full), result: result.full },
  };
}

function shapesToJson({ item, binder }: Pick<DefinitionReport, 'item' | 'binder'>): object {
  const report = item.analysis.skipped ? undefined : shapesOf(item).reports.get(binder);
  if (!report || report.isUnknown) return { raises: null, shapes: null };
  const { raises, passesOn, raisesOthers, returns, resultPhrase } = report;
  const conditions = raises.flatMap(({ name, when }) =>
    when ? { exception: name, when: when.text, isEnough: when.isEnough } : [],
  );
  const parameters = passesOn.parameters.map((name) => name.replaceAll('`', ''));
  return {
    raises: raises.map(({ name }) => name),
    shapes: {
      conditions,
      passesOn: { parameters, unseen: passesOn.unseen, others: raisesOthers },
      returns,
      result: resultPhrase ?? null,
    },
  };
}

/** A bound in other unknowns than unseen code stands apart, so that no script takes it for one that is known. */
function costToJson(report: CostReport, item: Item, workTree: WorkTree): object {
  const { standing, bound, ownOrder, label, reason, assumes, trusts, caveats, symbols, unknowns, exact } =
    report;
  const formula = {
    bound: bound.plain,
    assumes: assumes.map(({ plain }) => plain),
    symbols: Object.fromEntries(symbols.map(({ plain, kind, means }) => [plain, { kind, means }])),
  };
  return {
    bound: exact.cost ? formula.bound : 'omega',
    order: ownOrder.plain,
    label,
    reason,
    assumes: exact.cost ? formula.assumes : [],
    trusts: trusts.length > 0 ? trusts : undefined,
    caveats: caveats?.length ? caveats : undefined,
    symbols: exact.cost ? formula.symbols : {},
    partial: standing === 'partial' && !exact.cost ? { ...formula, order: report.order.plain } : undefined,
    unknowns: unknowns.map(({ symbol, kind, reason, route }) => {
      const cause = rootCauseOf(item, route);
      const file = workTree.fileOf(cause.item);
      return {
        symbol: symbol.plain,
        kind,
        reason: cause.detail ? `${reason} ${cause.detail}` : reason,
        path: file.path,
        ...file.placeOf(cause.item.span.start + cause.span.start),
      };
    }),
  };
}
