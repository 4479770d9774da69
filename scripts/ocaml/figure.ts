/** One count, and a line for each case that it lacks. */
export interface Figure {
  readonly title: string;
  readonly total: number;
  readonly misses: readonly string[];
  /** The least share that passes. */
  readonly needed: number;
  /** Cases that are counted apart, and are in neither `total` nor `misses`. */
  readonly apart?: readonly { readonly title: string; readonly cases: readonly string[] }[];
}
