// One server, driven and timed through the protocol.
import { execFileSync } from 'node:child_process';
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

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export class Session {
  readonly client = new Client();
  private edits = 0;

  static async start(): Promise<Session> {
    const session = new Session();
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

  /** Gives a function that writes a new number, and waits for the hover and the diagnostics. */
  editor(uri: string, text: string): () => Promise<unknown> {
    const line = text.split('\n').indexOf('let rec edited xs =');
    let width = 1;
    return () => {
      const number = String(++this.edits);
      const published = this.client.change(uri, number, range(line + 2, 10, 10 + width));
      width = number.length;
      return Promise.all([published, this.hover(uri, line, 10)]);
    };
  }

  private async hover(uri: string, line: number, character: number): Promise<void> {
    if (!(await this.client.hover(uri, line, character)))
      throw new Error(`No hover on line ${line + 1} of ${uri}.`);
  }
}
