// A program whose true report is spoiled in one way after another. Each check must notice its own.
import type { Claim } from './findings.ts';
import { type Cost, type Metric, METRICS, type Program, type Report } from './product.ts';

export const CONTROL: Program = {
  name: 'control',
  metrics: METRICS,
  source: `let rec copy xs = match xs with [] -> [] | x :: rest -> (x [@tick 1]) :: copy rest
let climb n = for _ = n to 0 do () done
let first xs = if xs = [] then (raise Exit) else 1
let reversed xs = List.rev xs
let rec settle n = if n <= 1 then 0 else settle (if n mod 2 = 0 then n / 2 else (3 * n) + 1)
let settled n = settle n
let halved n = let k = ref n in while !k > 1 do k := !k / 2 done
let sent n = Remote.send n
let walked n = for _ = 1 to (Remote.count n) do () done
let expanded n = [%expanded climb n]
let rec fib k = if k < 2 then k else fib (k - 1) + fib (k - 2)
let guarded n = if n < 9 then print_int (fib n)
`,
};

export interface Control {
  readonly title: string;
  /** The check that must fail. Without one, none may. */
  readonly claim?: Claim;
  readonly spoil: (report: Report, file: string) => void;
}

const definitionOf = (report: Report, name: string) => report.definitions.find((each) => each.name === name)!;

function changed(name: string, metric: Metric, change: (cost: Cost) => Partial<Cost>): Control['spoil'] {
  return (report) => {
    const cost = definitionOf(report, name).costs[metric]!;
    Object.assign(cost, change(cost));
  };
}

function fixed(before: string, after: string): Control['spoil'] {
  return ({ fixes }) =>
    fixes.push({ title: 'spoiled', line: 12, source: CONTROL.source.replace(before, after) });
}

/** For each kind of unknown: a definition, the text at the unknown's place, and its exact cost in steps. */
const EXACT_PARTIAL_BOUNDS = [
  ['loop', 'settle', 'settle (if', 'rounds', 'rounds'],
  ['loop', 'halved', 'while', 'rounds', 'rounds'],
  ['callee', 'settled', 'settle (if', 'settle', 'settle + 1'],
  ['unseen', 'sent', 'Remote.send', 'Remote.send', 'Remote.send + 1'],
  ['size', 'walked', 'Remote.count', 'count', 'count + 1'],
  ['unanalysed', 'expanded', '[%expanded', 'part', 'part'],
];

function partialControls([kind, name, text, symbol, exact]: string[]): Control[] {
  const before = CONTROL.source.split(text)[0].split('\n');
  const unknown = { symbol, kind, line: before.length, column: before.at(-1)!.length + 1 };
  const claiming = (bound: string) => (report: Report, path: string) => {
    const partial = { bound, order: `O(${symbol})`, assumes: [], symbols: { [symbol]: { kind: 'cost' } } };
    const omega = { bound: 'omega', order: 'omega', assumes: [], symbols: {} };
    definitionOf(report, name).costs.steps = { ...omega, partial, unknowns: [{ ...unknown, path }] };
  };
  return [
    { title: `the exact partial bound of ${name}`, spoil: claiming(exact) },
    { title: `one less than that of ${name}`, claim: 'partial', spoil: claiming(`${exact} - 1`) },
  ];
}

export const CONTROLS: Control[] = [
  { title: 'the true report', spoil: () => {} },
  ...METRICS.map((metric): Control => ({
    title: `one less in ${metric}`,
    claim: 'bound',
    spoil: changed('copy', metric, ({ bound }) => ({ bound: `${bound} - 1` })),
  })),
  ...EXACT_PARTIAL_BOUNDS.flatMap(partialControls),
  {
    title: 'a library call that allocates nothing',
    claim: 'growth',
    spoil: changed('reversed', 'alloc', () => ({ bound: '3', order: 'O(1)' })),
  },
  {
    title: 'a class without negative integers',
    claim: 'order',
    spoil: changed('climb', 'steps', () => ({ order: 'O(1)' })),
  },
  {
    title: 'a class without its logarithm',
    claim: 'order',
    spoil: changed('copy', 'steps', () => ({ bound: 'xs*ceil(log2(xs + 1)) + xs' })),
  },
  {
    title: 'an exception left out',
    claim: 'raises',
    spoil: (report) => (definitionOf(report, 'first').raises = []),
  },
  {
    title: 'a branch that runs called unreachable',
    claim: 'unreachable',
    spoil: ({ unreachable }) => {
      const start = CONTROL.source.indexOf('raise Exit');
      unreachable.push({ start, end: start + 'raise Exit'.length });
    },
  },
  { title: 'a fix that changes nothing', spoil: fixed('(fib n)', '(0 + fib n)') },
  { title: 'a fix that changes the output', claim: 'fix', spoil: fixed('(fib n)', '(1 + fib n)') },
  { title: 'a fix that does not compile', claim: 'fix', spoil: fixed('(fib n)', 'fib n') },
  { title: 'a fix that passes a guard', claim: 'fix', spoil: fixed('if n < 9', 'let _ = fib n in if n < 9') },
];
