// The analysis thread: it takes messages between any two definitions.
import { parentPort } from 'node:worker_threads';
import type { ToWorker } from './messages.ts';
import { Scheduler } from './scheduler.ts';

/** A step cannot be interrupted, so shapes wait for the requests and keystrokes that follow hard on a result. */
const PAUSE_BEFORE_SHAPES_MS = 30;

const port = parentPort;
if (!port) throw new Error('This script is a thread of the language server: run `atmost lsp`.');

const scheduler = new Scheduler((message) => port.postMessage(message));
let nextStep: NodeJS.Immediate | undefined;
let pause: NodeJS.Timeout | undefined;

function work(): void {
  nextStep = undefined;
  const wasUrgent = scheduler.hasUrgentWork;
  if (!scheduler.step()) return;
  if (wasUrgent && !scheduler.hasUrgentWork) pause = setTimeout(work, PAUSE_BEFORE_SHAPES_MS);
  else nextStep = setImmediate(work);
}

port.on('message', (message: ToWorker) => {
  scheduler.receive(message);
  clearTimeout(pause);
  nextStep ??= setImmediate(work);
});
