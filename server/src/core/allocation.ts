import type { ExprOf, Pattern } from './language.ts';

/** In `match (xs, ys) with …` OCaml builds no tuple, unless some case names the tuple as a whole. */
export function buildsNoTuple(match: ExprOf<'match'>): boolean {
  return match.scrutinee.kind === 'tuple' && match.cases.every(({ pattern }) => takesTupleApart(pattern));
}

function takesTupleApart(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'any':
    case 'tuple':
      return true;
    case 'or':
      return takesTupleApart(pattern.left) && takesTupleApart(pattern.right);
    case 'annotated':
      return takesTupleApart(pattern.pattern);
    case 'bind':
    case 'literal':
    case 'construct':
      return false;
  }
}
