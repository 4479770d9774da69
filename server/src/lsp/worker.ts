// The analysis thread. It takes messages between any two definitions, and leaves a slow one for a new message.
import { parentPort, workerData } from 'node:worker_threads';
import { ItemParser } from '../syntax/parser.ts';
import { interruptibly } from '../text/interruption.ts';
import { isUrgent, type ToWorker } from './messages.ts';
import { Scheduler } from './scheduler.ts';
import { tuneForServer } from './tuning.ts';

/** Shapes wait for the requests and keystrokes that follow hard on a result. */
const PAUSE_BEFORE_SHAPES_MS = 30;
/** After a longer silence, nobody is typing. */
const TYPING_MS = 1000;
/** Work that is left has to be started again, so a short step runs to its end. */
const PATIENCE_MS = 25;
/** Messages that can wait are taken this often. */
const TURN_MS = 10;

const port = parentPort;
if (!port) throw new Error('This script is a thread of the language server: run `atmost lsp`.');

tuneForServer();

const scheduler = new Scheduler((message) => port.postMessage(message));
/** The server counts here the messages that cannot wait, as it sends them. */
const urgentSent = workerData as Int32Array;
let urgentReceived = 0;
let lastMessageAt = 0;
let nextStep: NodeJS.Immediate | undefined;
let pause: NodeJS.Timeout | undefined;

function hasUrgentMessage(): boolean {
  return Atomics.load(urgentSent, 0) > urgentReceived;
}

function work(): void {
  nextStep = undefined;
  const turnEnd = performance.now() + TURN_MS;
  do {
    const wasUrgent = scheduler.hasUrgentWork;
    const patientUntil = performance.now() + (wasUrgent ? PATIENCE_MS : 0);
    const isWanted = (): boolean => hasUrgentMessage() && performance.now() >= patientUntil;
    if (!interruptibly(isWanted, () => scheduler.step())) return;
    if (wasUrgent && !scheduler.hasUrgentWork && performance.now() < lastMessageAt + TYPING_MS) {
      pause = setTimeout(work, PAUSE_BEFORE_SHAPES_MS);
      return;
    }
  } while (!hasUrgentMessage() && performance.now() < turnEnd);
  nextStep = setImmediate(work);
}

port.on('message', (message: ToWorker) => {
  if (isUrgent(message)) urgentReceived++;
  lastMessageAt = performance.now();
  scheduler.receive(message);
  clearTimeout(pause);
  nextStep ??= setImmediate(work);
});

// The grammar loads while the client is still starting.
if (!hasUrgentMessage()) new ItemParser('ml').parse('let rec f x = match x with [] -> 0 | _ -> f x + 1');
