// What the checks have compared, and what they found wrong.
import type { Input } from './inputs.ts';
import type { Behaviour, Run } from './machine.ts';
import type { Definition, Program, Report } from './product.ts';

/** A program, what Atmost says of it, and what OCaml did. */
export interface Evidence extends Program {
  readonly report: Report;
  readonly behaviour: Behaviour;
  /** For each of the report's fixes. */
  readonly afterFixes: readonly Behaviour[];
  readonly inputs: readonly Input[];
}

// prettier-ignore
export const CLAIMS = {
  bound: 'bounds that no run passes',
  partial: 'partial bounds that no run passes, with their unknowns measured',
  growth: 'bounds that grow as fast as the run with the library\'s share',
  order: 'growth classes that cover their formula',
  raises: 'exceptions that escape and are listed',
  unreachable: 'unreachable branches that no run takes',
  fix: 'quick fixes that keep the output and the cost',
} as const;

export type Claim = keyof typeof CLAIMS;

export interface Verdict {
  readonly claim: Claim;
  readonly line: number;
  /** Missing if the claim stood. */
  readonly fault?: string;
}

/** How many of something there were, and how many of them had a quality that keeps a check sharp. */
export interface Share {
  readonly title: string;
  readonly has: boolean;
  /** Says which it was. */
  readonly label: string;
}

export type Finding = Verdict | Share;

/** Each definition that was run, with its runs. */
export function runsByDefinition({ report, behaviour }: Evidence): [Definition, Run[]][] {
  return report.definitions
    .map((definition): [Definition, Run[]] => [
      definition,
      behaviour.runs.filter(
        ({ line, name }) => line === definition.line && name === lastName(definition.name),
      ),
    ])
    .filter(([, runs]) => runs.length > 0);
}

export function lastName(path: string): string {
  return path.split('.').at(-1)!;
}

export function describeRun({ inputs }: Evidence, { name, input }: Run): string {
  const { isLarge, n, m, xs, ys } = inputs[input];
  return `${name} on input ${input} (${isLarge ? `all sizes ${n}` : `n=${n} m=${m} |xs|=${xs.length} |ys|=${ys.length}`})`;
}
