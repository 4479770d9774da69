// One numbered program of a seeded series. The series and the number alone give its text, metric and inputs.
import { type Metric, METRICS } from '../../src/core/metric.ts';
import { Checker, type Verdict } from './checker.ts';
import { generateProgram, type Program } from './generate/program.ts';
import { Random } from './random.ts';
import { count } from './tally.ts';

/** The solver takes nearly all the time, so a series is quick if it asks little of it. */
export interface Series {
  readonly seed: string;
  /** Longer programs are passed over. In characters. */
  readonly longest: number;
  /** The share of programs whose reports are read in full. Of the others, only top-level costs are checked. */
  readonly thorough: number;
}

export function runTrial(series: Series, index: number): Verdict {
  const { source, kinds, random } = programOf(series, index);
  const verdict = Checker.of(metricOf(index)).check(source, random, {
    costsOnly: !random.chance(series.thorough),
  });
  for (const name of verdict.exercised)
    for (const kind of kinds.get(name) ?? []) count(verdict.tally, `kind: ${kind}`);
  return verdict;
}

/** All that is needed to see a fault again. */
export function describeTrial(series: Series, index: number, findings: readonly string[]): string {
  const { seed, longest, thorough } = series;
  const options = `--seed ${seed} --longest ${longest} --thorough ${thorough} --from ${index} --programs 1`;
  return [
    `${metricOf(index)}: npx tsx bench/soak.ts ${options}`,
    ...findings,
    programOf(series, index).source,
  ].join('\n');
}

export function programOf({ seed, longest }: Series, index: number): Program & { random: Random } {
  const random = new Random(`${seed} ${index}`);
  for (;;) {
    const program = generateProgram(random);
    if (program.source.length <= longest) return { ...program, random };
  }
}

function metricOf(index: number): Metric {
  return METRICS[index % METRICS.length]!;
}
