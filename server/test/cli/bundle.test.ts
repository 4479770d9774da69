import assert from 'node:assert/strict';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { indexedArrays } from '../../../scripts/indexed-arrays.mjs';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { analyseText } from '../../src/engine/document.ts';
import { dialectOf, programsIn, readFixture } from '../support/fixtures.ts';
import { checkJson, folderWith } from './command.ts';

const PROGRAM = `
  const seen: unknown[] = [];
  const growing = [1];
  for (const each of growing) if (growing.length < 3) growing.push(each + 1);
  const later: (() => number)[] = [];
  outer: for (const index of growing) {
    for (const array of growing) {
      if (array > index) continue outer;
      later.push(() => 10 * index + array);
    }
  }
  const pairs: [string, number?][] = [['a'], ['b', 2]];
  for (const [name, count = 7] of pairs) seen.push(name, count);
  const [, second, [inner]] = [0, 1, ['x']] as const;
  seen.push(second, inner, later.map((each) => each()));
  // None of these may be read by index.
  const [head, ...rest] = growing;
  const [member] = new Set([5]);
  const firstOf = ([first]: Iterable<number> = growing) => first;
  const either: number[] | Set<number> = growing.length > 5 ? growing : new Set([6]);
  for (const each of either) seen.push(each);
  for (const letter of 'a😀') seen.push(letter);
  JSON.stringify([seen, head, rest, member, firstOf(new Set([8]))]);
`;

describe('the bundle', () => {
  it('reads arrays by index, and nothing else, to the same effect', async () => {
    const config = { compilerOptions: { strict: true, target: 'es2023', lib: ['es2023'], types: [] } };
    const folder = folderWith({ 'tsconfig.json': JSON.stringify(config), 'main.ts': PROGRAM });
    const [plain, indexed] = await Promise.all(
      [[], [indexedArrays(path.join(folder, 'tsconfig.json'))]].map(async (plugins) => {
        const options = { entryPoints: [path.join(folder, 'main.ts')], preserveSymlinks: true, plugins };
        return (await build({ ...options, write: false })).outputFiles[0]!.text;
      }),
    );
    assert.equal(runInNewContext(indexed!), runInNewContext(plain!));
    assert.deepEqual(indexed!.match(/\w+(?= of )|const \[\w+/g), [
      'const [head',
      'const [member',
      'each',
      'letter',
    ]);
  });

  it('gives the bounds that the source gives', () => {
    const programs = [...programsIn('corpus'), ...programsIn('samples')];
    // Each in a folder of its own, so that it sees no other.
    const files = programs.map((name, index) => [
      `${1000 + index}/${path.basename(name)}`,
      readFixture(name),
    ]);
    assert.deepEqual(
      checkJson(Object.fromEntries(files), '.').files.map(({ definitions }) =>
        definitions.map(({ name, cost }) => [name, (cost?.partial ?? cost)?.bound]),
      ),
      files.map(([file, text]) =>
        definitionsOf(analyseText(text!, dialectOf(file!), 'steps')).map(({ name, cost }) => [
          name,
          cost?.bound.plain,
        ]),
      ),
    );
  });
});
