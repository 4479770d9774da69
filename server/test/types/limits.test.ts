import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Program } from '../support/compile.ts';
import { lines } from '../support/long-text.ts';

function firstCode(source: string): string | undefined {
  return new Program(source).problems[0]?.problem.code;
}

/** The codes of each source's problems, found on a stack as large as the one that analysis runs on. */
async function codesOnLargeStack(sources: string[]): Promise<unknown> {
  const script = `
    const { parentPort, workerData: { compiler, sources } } = require('node:worker_threads');
    import('tsx/esm/api')
      .then(({ tsImport }) => tsImport(compiler, compiler))
      .then(({ Program }) => sources.map((source) => new Program(source).problems.map(({ problem }) => problem.code)))
      .then((codes) => parentPort.postMessage(codes));`;
  const workerData = {
    compiler: new URL('../support/compile.ts', import.meta.url).href,
    sources,
  };
  const worker = new Worker(script, {
    eval: true,
    execArgv: [],
    workerData,
    resourceLimits: { stackSizeMb: 64 },
  });
  const messages: unknown[] = await once(worker, 'message');
  await worker.terminate();
  return messages[0];
}

describe('large definitions', () => {
  it('stop at types that double in .atm, and lose those types in .ml', () => {
    const doubling = `let f0 x = (x, x)\n${lines(8, (index) => `let f${index + 1} x = f${index} (f${index} x)`)}`;
    for (const source of [
      doubling,
      `let all = ${doubling.replaceAll('\n', ' in ')} in f8`,
      `type t0 = int\n${lines(40, (index) => `type t${index + 1} = t${index} * t${index}`)}`,
    ]) {
      assert.equal(new Program(source, 'atm').problems[0]?.problem.code, 'limit');
      assert.equal(firstCode(source), undefined);
    }
  });

  it('stop at the end of the stack', () => {
    assert.equal(firstCode(`let n = ${'1 + '.repeat(10_000)}1`), 'limit');
  });

  it('work when they are merely long', async () => {
    const sources = [
      `let long = [${lines(5000, (index) => `${index};`)}]`,
      `let chain v0 = ${lines(500, (index) => `let v${index + 1} = v${index} + 1 in`)} v500`,
      `let steps f = ${lines(2000, () => 'f ();')} ()`,
      `let nested = ${'('.repeat(2000)}1${')'.repeat(2000)}`,
    ];
    assert.deepEqual(await codesOnLargeStack(sources), [[], [], [], []]);
  });
});
