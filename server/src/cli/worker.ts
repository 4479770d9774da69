// Carries out one command, on a thread with a stack large enough for deeply nested programs.
import { parentPort, workerData } from 'node:worker_threads';
import picocolors from 'picocolors';
import { searchPathIn } from '../project/installed/search-path.ts';
import { isFl } from '../project/tree.ts';
import { tuneEngine } from '../lsp/tuning.ts';
import { check } from './check.ts';
import { Complaint, type Job, type Request } from './job.ts';
import { runFl } from './run-fl.ts';
import { run } from './run.ts';
import { shapes } from './shapes.ts';
import { specialize } from './specialize.ts';
import { stage } from './stage.ts';
import type { Terminal } from './terminal.ts';

const request = workerData as Request;
const terminal: Terminal = {
  send: (message) => parentPort?.postMessage(message),
  colours: picocolors.createColors(request.colour),
  searchPath: request.installed ? searchPathIn(process.env) : undefined,
};

try {
  carryOut(request.job);
} catch (error) {
  if (!(error instanceof Complaint)) throw error;
  terminal.send({ kind: 'complaint', text: error.message });
}

function carryOut(job: Job): void {
  if ((job.command === 'stage' || job.command === 'specialize') && isFl(job.file))
    throw new Complaint(`${job.command} is for OCaml, and ${job.file} is FL: use check, run or shapes`);
  switch (job.command) {
    case 'check':
      tuneEngine();
      return check(job, terminal);
    case 'run':
      return isFl(job.file) ? runFl(job, terminal) : run(job, terminal);
    case 'shapes':
      return shapes(job, terminal);
    case 'stage':
      return stage(job, terminal);
    case 'specialize':
      return specialize(job, terminal);
  }
}
