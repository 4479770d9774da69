import { qualifiedName, type Document } from '../../src/engine/document.ts';
import { printType } from '../../src/types/print.ts';

/** Two definitions of one name that a bound tells apart. */
export const WALK = 'let rec walk xs = match xs with [] -> 0 | _ :: rest -> walk rest';
export const QUICK = 'let walk (_ : int list) = 0';

/** Of each definition, in order. */
export function typesIn(document: Document): string[] {
  return document
    .finish()
    .items.flatMap(({ analysis: { binders, types } }) =>
      binders.map((each) => printType(types!.ofBinder(each)!)),
    );
}

/** Each definition's bound without its bars, or why it was skipped, by qualified name. */
export function boundsOf(document: Document): Record<string, string | undefined> {
  return Object.fromEntries(
    document.finish().items.flatMap((item) => {
      const { binders, costs, skipped } = item.analysis;
      return binders.map((binder) => [
        qualifiedName(item, binder.name),
        skipped?.message ?? costs?.reports.get(binder)?.bound.pretty.replaceAll('|', ''),
      ]);
    }),
  );
}
