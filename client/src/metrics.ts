/** What each metric is called on an axis, and what it counts. */
export const METRICS = {
  steps: { title: 'steps', counts: 'One for each argument passed in a call, and for each round of a loop' },
  calls: { title: 'calls', counts: 'Function bodies entered' },
  alloc: { title: 'allocations', counts: 'Constructors with arguments, tuples and records built' },
  stack: { title: 'stack frames', counts: 'The greatest depth of calls that are not tail calls' },
  ticks: { title: 'ticks', counts: 'A resource of your own: the sum of n over each (e [@tick n]) evaluated' },
} as const;

export type Metric = keyof typeof METRICS;
