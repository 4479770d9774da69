// Checks a range of programs, or one given program under every metric, for bench/soak.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { METRICS } from '../../src/core/metric.ts';
import { Checker, type Verdict } from './checker.ts';
import { Random } from './random.ts';
import { runTrial, type Series } from './trial.ts';

export type Job = Series & ({ readonly from: number; readonly to: number } | { readonly source: string });

const job = workerData as Job;
const send = (verdict: Verdict): void => parentPort!.postMessage(verdict);

if ('source' in job)
  for (const metric of METRICS) send(Checker.of(metric).check(job.source, new Random(job.seed)));
else for (let index = job.from; index < job.to; index++) send(runTrial(job, index));
