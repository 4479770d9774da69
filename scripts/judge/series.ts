// A seeded series of programs, judged in batches. The seed and a program's number alone give its text and inputs.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { modularProgram } from '../../server/test/property/generate/modular/program.ts';
import { Random } from '../../server/test/property/random.ts';
import type { Figure } from '../ocaml/figure.ts';
import { CONTROL, CONTROLS } from './controls.ts';
import { inputsOf } from './inputs.ts';
import { Ledger } from './ledger.ts';
import { Machine } from './machine.ts';
import { analyse, METRICS, type Program, type Report } from './product.ts';
import { gather, judge } from './trial.ts';

export interface Series {
  readonly seed: string;
  readonly from: number;
  readonly programs: number;
  /** Analysis takes most of the time, so by default the programs take turns at the metrics. */
  readonly inEveryMetric: boolean;
  /** The bundled command line to judge. */
  readonly binary: string;
}

export const SAMPLE: Series = {
  seed: 'ci',
  from: 0,
  programs: 20,
  inEveryMetric: false,
  binary: fileURLToPath(new URL('../../dist/atmost.cjs', import.meta.url)),
};

/** Starting the command six times costs as much as judging a dozen programs. */
const BATCH = 100;

export function programOf(seed: string, index: number, inEveryMetric = false): Program {
  const random = new Random(`${seed} ${index}`);
  const metrics = inEveryMetric ? METRICS : [METRICS[index % METRICS.length]];
  return { name: `program${index}`, source: modularProgram(random, index), metrics };
}

export function judgeSeries(series: Series, onFault = (_: string) => {}): Figure[] {
  const { seed, from, programs, inEveryMetric, binary } = series;
  const scratch = mkdtempSync(path.join(tmpdir(), 'atmost-judge-'));
  try {
    const machine = new Machine(scratch);
    const ledger = new Ledger(onFault);
    const inputs = inputsOf(seed);
    for (let first = from; first < from + programs; first += BATCH) {
      const length = Math.min(BATCH, from + programs - first);
      const batch = Array.from({ length }, (_, index) => programOf(seed, first + index, inEveryMetric));
      const { reports, complaints } = analyse(binary, scratch, [...batch, CONTROL]);
      const reported = batch.map((program, index) => ({ ...program, report: reports[index] }));
      for (const evidence of gather(machine, reported, inputs))
        ledger.addProgram(evidence, evidence.behaviour.rejected ? [] : judge(evidence), complaints);
      if (first === from) runControls(machine, reports.at(-1)!, ledger);
    }
    return ledger.figures();
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The shares that keep the checks sharp count as one figure, as their many misses are no faults. */
export function judgeSample(): Figure[] {
  const figures = judgeSeries(SAMPLE);
  const shares = figures.filter(({ needed }) => needed < 1);
  const misses = shares
    .filter(({ total, misses, needed }) => total === 0 || total - misses.length < needed * total)
    .map(
      ({ title, total, misses, needed }) => `${total - misses.length} of ${total} ${title}, below ${needed}`,
    );
  const title = 'shares of the generated programs that are high enough to judge by';
  return [
    ...figures.filter(({ needed }) => needed === 1),
    { title, total: shares.length, misses, needed: 1 },
  ];
}

function runControls(machine: Machine, trueReport: Report, ledger: Ledger): void {
  const spoiled = CONTROLS.map(({ spoil }, index) => {
    const name = `control${index}`;
    const report = JSON.parse(JSON.stringify(trueReport).replaceAll(`${CONTROL.name}.ml`, `${name}.ml`));
    spoil(report, `${name}.ml`);
    return { ...CONTROL, name, report };
  });
  for (const [index, evidence] of gather(machine, spoiled, inputsOf(SAMPLE.seed)).entries())
    ledger.addControl(CONTROLS[index], judge(evidence));
}
