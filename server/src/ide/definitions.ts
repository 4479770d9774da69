import type { Binder } from '../core/language.ts';
import { arrowsOf } from '../core/type-terms.ts';
import type { CostReport } from '../cost/report.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import { printType } from '../types/print.ts';
import { qualifiedName, type Document, type Item } from '../engine/document.ts';

/** A value that the user named, at the top of a file or of a module. It has either `cost` or `skipped`. */
export interface DefinitionReport {
  /** Qualified by the modules around it. */
  readonly name: string;
  /** Of the name; absolute. */
  readonly span: Span;
  readonly type?: string;
  /** How many arguments its type takes. */
  readonly arity?: number;
  readonly cost?: CostReport;
  /** Why it was not analysed, as a sentence. */
  readonly skipped?: string;
  /** Its spans are relative to `item`. */
  readonly staging?: DefinitionStaging;
  readonly binder: Binder;
  readonly item: Item;
}

/** In source order, shadowed ones too. */
export function definitionsOf(document: Document): DefinitionReport[] {
  return document.items.flatMap((item) =>
    item.analysis.binders.map((binder) => describeDefinition(item, binder)),
  );
}

function describeDefinition(item: Item, binder: Binder): DefinitionReport {
  const { types, costs, staging, skipped } = item.analysis;
  return {
    name: qualifiedName(item, binder.name),
    span: shiftSpan(binder.span, item.span.start),
    type: types && printType(types.ofBinder(binder)),
    arity: types && arrowsOf(types.ofBinder(binder)).length,
    cost: costs?.reports.get(binder),
    skipped: skipped?.message,
    staging: staging?.definitions.get(binder),
    binder,
    item,
  };
}
