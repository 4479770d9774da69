import type { CostReport } from '../cost/report.ts';
import type { DefinitionReport } from '../ide/definitions.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import { shapesOf } from '../engine/shapes.ts';
import type { CheckedFile } from './findings.ts';
import type { Change, Comparison } from './since.ts';

/** Scripts rely on these fields; docs/command-line.md lists them. Those left undefined are not printed. */
export function fileToJson({ file, definitions, findings }: CheckedFile): object {
  return {
    path: file.path,
    definitions: definitions.map(({ name, span, type, cost, skipped, staging, item, binder }) => ({
      name,
      line: file.placeOf(span.start).line,
      type: type ?? null,
      cost: cost ? costToJson(cost) : null,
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
    before: before.order.plain,
  });
  return {
    ref,
    regressions: regressions.map((each) => ({ ...changeToJson(each), after: each.after.order.plain })),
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

function costToJson({ bound, order, reason, assumes, trusts, caveats, symbols }: CostReport): object {
  return {
    bound: bound.plain,
    order: order.plain,
    reason,
    assumes: assumes.map(({ plain }) => plain),
    trusts: trusts.length > 0 ? trusts : undefined,
    caveats: caveats?.length ? caveats : undefined,
    symbols: Object.fromEntries(symbols.map(({ plain, kind, means }) => [plain, { kind, means }])),
  };
}
