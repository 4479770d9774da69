export const METRICS = ['steps', 'calls', 'alloc', 'stack', 'ticks'] as const;

/** What a cost counts; docs/bounds.md defines each. */
export type Metric = (typeof METRICS)[number];
