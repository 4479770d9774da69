#!/usr/bin/env node
import './head-start.ts';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import path from 'node:path';
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import manifest from '../../../package.json' with { type: 'json' };
import { METRICS, type Metric } from '../core/metric.ts';
import { STACK_SIZE_MB } from '../lsp/spawn.ts';
import type { Channel } from '../lsp/transport.ts';
import { CODES, type FindingCode } from './codes.ts';
import { FORMATS, type CheckJob, type Job, type Message, type Request } from './job.ts';
import { guardAgainstFailedWrites, openOutput } from './output.ts';

type CheckOptions = Pick<CheckJob, 'metric' | 'format' | 'since'> & Partial<Pick<CheckJob, 'deny'>>;

interface LspOptions {
  readonly pipe?: string;
  readonly socket?: number | true;
  readonly port?: number;
  readonly nodeIpc?: true;
}

const DEFAULT_FUEL = 10_000_000;
/** Each minor collection walks the stack, so deep programs want them rare. */
const YOUNG_HEAP_MB = 192;

const words = process.argv.slice(2);
// Read before the rest, so that a mistake in the rest is answered in JSON too.
const json = words
  .slice(0, words.includes('--') ? words.indexOf('--') : undefined)
  .some(
    (word, index) =>
      ['--json', '--format=json'].includes(word) || (word === '--format' && words[index + 1] === 'json'),
  );
const output = openOutput(json);
let installed = true;

guardAgainstFailedWrites();
describeCommands().parseAsync().catch(reportFailure);

function describeCommands(): Command {
  const program = new Command('atmost')
    .description('Worst-case cost bounds and binding times for OCaml.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .addHelpText('afterAll', '\nExit status: 0 fine, 1 errors found, 2 wrong usage or unreadable input.');
  const metricOption = new Option('--metric <metric>', 'what to count').choices(METRICS).default('steps');
  const jsonOption = new Option('--json', 'print one JSON document');

  program
    .command('check')
    .description('bound the cost of every definition')
    .argument('<path...>', 'files, or folders to search for .ml, .atm and .fl files')
    .addOption(metricOption)
    .addOption(jsonOption)
    .addOption(
      new Option('--format <format>', 'how to report').choices(FORMATS).default('text').conflicts('json'),
    )
    .option('--deny <code>', 'count this diagnostic as an error; may be repeated', addCode)
    .option('--since <git-ref>', 'fail if a growth class is worse than at this commit')
    .action((paths: string[], { metric, format, deny = [], since }: CheckOptions) =>
      start({ command: 'check', paths, metric, format: json ? 'json' : format, deny, since }),
    );
  program
    .command('run')
    .description('measure calls, and compare with their bounds')
    .argument('<file>', 'a .ml, .atm or .fl file')
    .argument('<call...>', "expressions, such as 'sort [3; 1; 2]', or 'f:<1, 2>' in FL")
    .addOption(metricOption)
    .option('--fuel <n>', 'give up on a call after this much work', parseFuel, DEFAULT_FUEL)
    .addOption(jsonOption)
    .action((file: string, calls: string[], { metric, fuel }: { metric: Metric; fuel: number }) =>
      start({ command: 'run', file, calls, metric, fuel }),
    );
  program
    .command('stage')
    .description('print a definition with its binding times')
    .argument('<file>', 'a .ml or .atm file')
    .argument('<name>', 'a definition, such as power or Stack.push')
    .addOption(jsonOption)
    .action((file: string, name: string) => start({ command: 'stage', file, name }));
  program
    .command('specialize')
    .alias('specialise')
    .description('print the program that remains once some arguments are known')
    .argument('<file>', 'a .ml or .atm file')
    .argument('<call>', "a call with _ for each unknown argument, such as 'power 3 _'")
    .addOption(jsonOption)
    .action((file: string, call: string) => start({ command: 'specialize', file, call }));
  program
    .command('shapes')
    .description('print the type of what a function can return and raise')
    .argument('<file>', 'a .fl, .ml or .atm file')
    .argument('<name>', 'a definition')
    .option('--given <type>', "the argument's type, such as 'SeqOf(Int)' (default: Any)")
    .option('--within <type>', 'fail unless the result is proved to lie within this type')
    .addOption(jsonOption)
    .action((file: string, name: string, { given, within }: { given?: string; within?: string }) =>
      start({ command: 'shapes', file, name, given, within }),
    );
  for (const command of program.commands)
    command
      .option('--no-installed', 'look for no installed libraries')
      .on('option:no-installed', () => (installed = false));
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the default)')
    .option('--pipe <path>', "talk over the editor's named pipe or socket file")
    .option('--socket [port]', "talk over the editor's port on 127.0.0.1", parsePort)
    .option('--port <port>', 'the port, unless it follows --socket', parsePort)
    .option('--node-ipc', "talk over Node's IPC channel")
    // Editors add this, and the protocol library reads it for itself.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(serve);
  return program;
}

function addCode(text: string, earlier: readonly FindingCode[] = []): FindingCode[] {
  const code = CODES.find((each) => each === text);
  if (!code) throw new InvalidArgumentError(`The codes are ${CODES.join(', ')}.`);
  return [...earlier, code];
}

function parseFuel(text: string): number {
  const fuel = Number(text.replaceAll('_', ''));
  if (!Number.isSafeInteger(fuel) || fuel < 1) throw new InvalidArgumentError('Give a whole number above 0.');
  return fuel;
}

function parsePort(text: string): number {
  const port = Number(text);
  if (!Number.isInteger(port) || port < 1 || port > 65535)
    throw new InvalidArgumentError('Give a whole number from 1 to 65535.');
  return port;
}

function start(job: Job): void {
  const request: Request = { job, json, colour: wantsColour(), installed };
  new Worker(path.join(import.meta.dirname, 'cli-worker.cjs'), {
    workerData: request,
    resourceLimits: { stackSizeMb: STACK_SIZE_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  })
    .on('message', (message: Message) => output.send(message))
    .on('error', (error) => output.send({ kind: 'complaint', text: `internal error: ${error.message}` }))
    .on('exit', () => output.finish());
}

async function serve(options: LspOptions): Promise<void> {
  const channel = channelOf(options);
  const { startServer } = await import('../lsp/server.ts');
  startServer(channel);
}

function channelOf({ pipe, socket, port, nodeIpc }: LspOptions): Channel {
  if (nodeIpc && !process.send)
    throw new Error('--node-ipc needs a parent that is Node, with an IPC channel');
  if (nodeIpc) return { kind: 'node-ipc' };
  if (pipe !== undefined) return { kind: 'pipe', path: pipe };
  const chosen = port ?? socket;
  if (chosen === true) throw new Error('--socket needs a port');
  return chosen === undefined ? { kind: 'stdio' } : { kind: 'socket', port: chosen };
}

function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isatty(process.stdout.fd) && TERM !== 'dumb';
}

function reportFailure(error: Error): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const helped = error instanceof CommanderError && error.code === 'commander.help';
  const text = helped
    ? 'choose one of these commands'
    : error.message.replace(/^error: /, '').replace('\n(', ' (');
  output.send({ kind: 'complaint', text });
  output.finish();
}
