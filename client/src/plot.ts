// The answer to `atmost/plot`. In its sentences, names and formulas stand in backticks.
import type { Metric } from './metrics.ts';

export interface Plot {
  readonly name: string;
  readonly metric: Metric;
  readonly order: string;
  readonly bound: string;
  readonly sizeTitle: string;
  readonly notes: readonly string[];
  readonly series: readonly Series[];
}

export interface Series {
  readonly label: string;
  /** Every series has the same sizes, but one may stop early. */
  readonly points: readonly Point[];
}

export interface Point {
  readonly size: number;
  readonly outcome: 'value' | 'exception' | 'out-of-fuel';
  readonly cost: number | null;
  readonly bound: number | null;
  readonly sizes: Readonly<Record<string, number>>;
}
