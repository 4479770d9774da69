import { definitionsOf } from '../../src/ide/definitions.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';
import type { Document } from '../../src/engine/document.ts';
import { shapesOf } from '../../src/engine/shapes.ts';

/** All that a user is told of a document, as plain data. */
export function resultsOf(document: Document) {
  const { items } = document.finish();
  return {
    faults: items.flatMap((item) => [...item.analysis.faults, shapesOf(item).fault ?? []].flat()),
    items: items.map(({ span, analysis, modulePath }) => [span, analysis.text, modulePath]),
    diagnostics: diagnosticsOf(document),
    definitions: definitionsOf(document).map(({ name, span, type, skipped, cost, staging, item, binder }) => {
      const shapes = shapesOf(item).reports.get(binder);
      return {
        name,
        span,
        type,
        skipped,
        cost: cost && [
          cost.bound,
          cost.order,
          cost.reason,
          cost.assumes,
          cost.trusts,
          cost.unknowns,
          cost.sizedType,
        ],
        times: staging && [
          [staging.result, ...staging.parameters.map(({ time }) => time)].map(({ full }) => full),
          staging.dynamicOperators,
          staging.lifts,
        ],
        shapes: shapes && { ...shapes, result: undefined, raised: undefined },
      };
    }),
  };
}
