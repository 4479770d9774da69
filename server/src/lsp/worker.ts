// The analysis thread: it takes messages between any two definitions.
import { parentPort } from 'node:worker_threads';
import type { ToWorker } from './messages.ts';
import { Scheduler } from './scheduler.ts';

const port = parentPort;
if (!port) throw new Error('This script is a thread of the language server: run `atmost lsp`.');

const scheduler = new Scheduler((message) => port.postMessage(message));
let nextStep: NodeJS.Immediate | undefined;

function work(): void {
  nextStep = scheduler.step() ? setImmediate(work) : undefined;
}

port.on('message', (message: ToWorker) => {
  scheduler.receive(message);
  nextStep ??= setImmediate(work);
});
