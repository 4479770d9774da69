// One server, driven and timed through the protocol.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type * as lsp from 'vscode-languageserver/node';
import { ALL_CAPABILITIES, Client, range } from '../../server/test/lsp/client.ts';

export async function timed(task: () => unknown): Promise<number> {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

export async function medianOf(rounds: number, measure: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) times.push(await measure());
  return median(times);
}

/** The median time of each edit, after as many to warm up. They take turns, so that all meet the same machine. */
export async function inTurns(edits: readonly (() => Promise<unknown>)[], rounds = 100): Promise<number[]> {
  const times = edits.map((): number[] => []);
  for (let round = 0; round < 2 * rounds; round++) {
    for (const [index, edit] of edits.entries()) {
      times[index]!.push(await timed(edit));
      // As between keystrokes: the work that follows an answer is done before the next edit.
      await sleep(50);
    }
  }
  return times.map((all) => median(all.slice(rounds)));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export class Session {
  private edits = 0;

  private constructor(readonly client: Client) {}

  static async start(script?: string): Promise<Session> {
    const session = new Session(new Client(script));
    await session.client.initialize(ALL_CAPABILITIES);
    return session;
  }

  /** Resident memory in MB, with the worker's. */
  get memory(): number {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.client.process.pid)])) / 1024;
  }

  /** The times until a hover on the last line, the costs' diagnostics, and those of shapes. */
  async open(uri: string, text: string): Promise<Record<'hover' | 'costs' | 'all', number>> {
    const start = performance.now();
    const since = (): number => performance.now() - start;
    const all = this.client.next<lsp.PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      (params) => params.uri === uri && params.diagnostics.some(({ code }) => code === 'always-raises'),
    );
    const costs = this.client.open(uri, text).then(since);
    const hover = await this.hover(uri, text.split('\n').length - 2, 6).then(since);
    return { hover, costs: await costs, all: await all.then(since) };
  }

  /** Gives a function that writes a new number, and waits for the diagnostics and, if it asks for one, a hover. */
  editor(uri: string, text: string, hovers = true): () => Promise<unknown> {
    const line = text.split('\n').indexOf('let rec edited xs =');
    return () => {
      const published = this.client.change(uri, String(++this.edits), range(line + 2, 10, 100));
      return Promise.all([published, hovers && this.hover(uri, line, 10)]);
    };
  }

  private async hover(uri: string, line: number, character: number): Promise<void> {
    if (!(await this.client.hover(uri, line, character)))
      throw new Error(`No hover on line ${line + 1} of ${uri}.`);
  }
}
