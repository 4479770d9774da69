// The values that `[@@deriving …]` may define. A preprocessor writes them, so they are unseen, but they shadow earlier ones.
import type { HiddenNames } from '../core/scope.ts';

const DERIVING = /\[@@\s*deriving(?![\w'])([^\]]*)\]/g;

/** The derivers that do not name their functions after themselves. */
const STEMS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    eq: ['equal'],
    ord: ['compare'],
    show: ['show', 'pp'],
    enum: ['min', 'max', 'to_enum', 'of_enum'],
    enumerate: ['all'],
    hash: ['hash', 'hash_fold'],
    sexp: ['sexp_of', 'of_sexp'],
    yojson: ['to_yojson', 'of_yojson', 'yojson_of'],
  }),
);

/** There may be too many: derivers differ in which side of a stem they put the type's name, and in leaving out `t`. */
export function derivedIn(text: string, { types, constructors, fields }: HiddenNames): string[] {
  if (types.length === 0 || !text.includes('deriving')) return [];
  const derivers = [...text.matchAll(DERIVING)]
    .flatMap(([, payload = '']) => payload.replace(/\{[^}]*\}/g, '').split(','))
    .flatMap((each) => /\w+/.exec(each)?.[0] ?? []);
  return derivers.flatMap((deriver) => {
    if (deriver === 'fields') return fields.flatMap((field) => [field, `set_${field}`]);
    if (deriver === 'variants')
      return constructors.flatMap((each) => [each.toLowerCase(), `is_${each.toLowerCase()}`]);
    return (STEMS.get(deriver) ?? [deriver]).flatMap((stem) =>
      types.flatMap((type) => [
        ...(type === 't' ? [stem] : []),
        `${stem}_${type}`,
        `${type}_${stem}`,
        `${stem}_of_${type}`,
      ]),
    );
  });
}
