import type { Message } from './job.ts';
import { printable, toJson } from './printable.ts';
import { ProgressLine } from './progress.ts';

/** Bumped when a field of the JSON changes its meaning or goes. */
const JSON_VERSION = 1;

export interface Output {
  send(message: Message): void;
  /** Prints the JSON, if that was asked for, and sets the exit status. */
  finish(): void;
}

export function openOutput(json: boolean): Output {
  const complaints: string[] = [];
  let fields: object = {};
  let errorsFound = false;
  const progress = new ProgressLine();

  function send(message: Message): void {
    progress.erase();
    switch (message.kind) {
      case 'progress':
        return progress.show(message.done, message.total, message.path);
      case 'text':
        if (!json) process.stdout.write(`${message.text}\n`);
        return;
      case 'json':
        fields = message.fields;
        return;
      case 'note':
        if (!json && !process.stdout.isTTY) process.stderr.write(`atmost: ${printable(message.text)}\n`);
        return;
      case 'fault': {
        // Each line has our prefix, since the first may hold the user's text.
        const lines = `internal error at ${printable(message.place)}: ${message.details}`.split('\n');
        process.stderr.write(lines.map((line) => `atmost: ${printable(line)}\n`).join(''));
        return;
      }
      case 'complaint':
        complaints.push(message.text);
        process.stderr.write(`atmost: ${printable(message.text)}\n`);
        return;
      case 'errors-found':
        errorsFound = true;
    }
  }

  function finish(): void {
    progress.erase();
    if (json) {
      const errors = complaints.length > 0 ? { errors: complaints } : {};
      process.stdout.write(`${toJson({ version: JSON_VERSION, ...fields, ...errors })}\n`);
    }
    // `process.exit` would drop whatever a pipe has not yet taken.
    process.exitCode = complaints.length > 0 ? 2 : Number(errorsFound);
  }

  return { send, finish };
}

/** A reader such as `head` may leave early; the exit status still tells what was found. */
export function guardAgainstFailedWrites(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`atmost: cannot write the output: ${error.message}\n`);
    process.exit(2);
  });
}
