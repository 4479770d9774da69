/** "Did you mean …?" for the candidate nearest to a misspelt name, if any is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(name.length / 3) + 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bound || name.length > LONGEST_NAME) continue;
    const distance = editDistance(name, candidate);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best && `Did you mean \`${best}\`?`;
}

const LONGEST_NAME = 64;

/** Swapping two neighbours counts as one edit. */
function editDistance(from: string, to: string): number {
  const table: number[][] = [];
  const at = (i: number, j: number): number => table[i]?.[j] ?? Infinity;
  for (let i = 0; i <= from.length; i++) {
    const row: number[] = [i];
    table.push(row);
    for (let j = 1; j <= to.length; j++) {
      const replaced = at(i - 1, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped =
        from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped));
    }
  }
  return at(from.length, to.length);
}
