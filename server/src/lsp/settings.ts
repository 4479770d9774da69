import { METRICS, type Metric } from '../core/metric.ts';
import { HINT_MODES, type HintMode } from '../ide/hints.ts';

export const SECTION = 'atmost';

export interface Settings {
  readonly metric: Metric;
  readonly inlayHints: HintMode;
  readonly codeLens: boolean;
  readonly navigation: 'own-languages' | 'all';
}

/** Later sources win. A value that makes no sense gives the default. */
export function readSettings(...sections: unknown[]): Settings {
  const given = (key: string): unknown =>
    sections.map((section) => field(section, key)).findLast((value) => value !== undefined && value !== null);
  return {
    metric: METRICS.find((metric) => metric === given('metric')) ?? 'steps',
    inlayHints: HINT_MODES.find((mode) => mode === given('inlayHints')) ?? 'all',
    codeLens: given('codeLens') !== false,
    navigation: given('navigation') === 'all' ? 'all' : 'own-languages',
  };
}

/** Our part of an editor's settings, if it has one. */
export function sectionOf(settings: unknown): unknown {
  return field(settings, SECTION) ?? undefined;
}

function field(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}
