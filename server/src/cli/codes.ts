import type { ProblemCode } from '../text/problem.ts';

export type FindingCode = ProblemCode | 'regression';

export const MEANINGS: Record<FindingCode, string> = {
  syntax: 'The code cannot be parsed.',
  type: 'The code cannot be typed.',
  unbounded: 'Nothing is seen to end a loop or recursion.',
  'over-budget': 'A budget is broken, or cannot be checked.',
  unproved: 'A budget holds only if code that is not seen has a constant cost.',
  'binding-time': 'A binding-time mark cannot be honoured.',
  'slow-pattern': 'The code is slower than it needs to be.',
  'always-raises': 'A call must fail, although its callee need not.',
  unreachable: 'No argument reaches a branch.',
  unsupported: 'The code uses something that Atmost does not analyse.',
  limit: 'The code is too deeply nested or too large to analyse.',
  project: 'A dune file cannot be read.',
  regression: "A function's growth class has got worse.",
};

export const CODES = Object.keys(MEANINGS) as FindingCode[];
