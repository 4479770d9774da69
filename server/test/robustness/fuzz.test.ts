// docs/limits.md says how to run these for longer.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { FlDocument } from '../../src/fl/document.ts';
import { flDiagnosticsOf } from '../../src/ide/fl.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import type { Span } from '../../src/text/span.ts';
import { analyseText, type Document } from '../../src/engine/document.ts';
import { Project } from '../../src/engine/project.ts';
import { shapesOf } from '../../src/engine/shapes.ts';
import { Sources } from '../../src/modules/sources.ts';
import { Random } from '../property/random.ts';
import { dialectOf, programsIn, readFixture } from '../support/fixtures.ts';
import { FL_SNIPPETS, mutated, OCAML_SNIPPETS, SCALE, SEED } from './mutate.ts';
import { PREAMBLE, randomItem } from './programs.ts';
import { resultsOf } from './results.ts';

const FIXTURES = ['corpus', 'samples', 'staging'].flatMap(programsIn);

/** A trial adds to `log` what it takes to repeat it by hand. */
function fuzz(title: string, trials: number, trial: (random: Random, log: unknown[]) => void): void {
  it(title, function () {
    this.timeout(60_000 * Math.max(1, SCALE));
    for (let index = 0; index < trials * SCALE; index++) {
      const log: unknown[] = [];
      try {
        trial(new Random(`${SEED}${title} ${index}`), log);
      } catch (error) {
        (error as Error).message += `\nTrial ${index}: ${JSON.stringify(log)}`;
        throw error;
      }
    }
  });
}

function excerptOf(file: string, count: number, random: Random): string {
  const text = readFixture(file);
  const items = scanItems(text, 'atm');
  const first = random.between(0, Math.max(0, items.length - count));
  return text.slice(items[first]!.start, items[first + count]?.start);
}

function assertWithin(text: string, spans: readonly Span[]): void {
  for (const { start, end } of spans)
    assert.ok(0 <= start && start <= end && end <= text.length, `${start}-${end}`);
}

function assertAsFresh(document: Document, fresh: Document): void {
  const results = resultsOf(document);
  assert.deepEqual(results.faults, []);
  assertWithin(
    document.text,
    results.diagnostics.map(({ span }) => span),
  );
  assert.deepEqual(results, resultsOf(fresh));
}

/** What an editor may ask between two edits, which may be nothing. */
function askAtRandom(document: Document, random: Random, log: unknown[]): void {
  for (let count = random.between(0, 3); count > 0; count--) {
    const start = random.between(0, document.text.length);
    const question = random.pick(['items', 'shapes', 'advance', 'finish'] as const);
    log.push([document.home.fileId, question, start]);
    if (question === 'advance') document.advance();
    else if (question === 'finish') document.finish().items.forEach(shapesOf);
    else
      for (const item of document.itemsIn({ start, end: start + 5 }))
        if (question === 'shapes') shapesOf(item);
  }
}

function edited(text: string, random: Random): string {
  const lines = text.split('\n');
  const line = random.between(0, lines.length);
  const items = scanItems(text, 'ml');
  const { start, end } = random.pick(items) ?? { start: 0, end: 0 };
  return random.oneOf(
    [3, () => lines.toSpliced(line, 0, randomItem(random)).join('\n')],
    [1, () => lines.toSpliced(line, 1).join('\n')],
    [1, () => lines.toSpliced(line, 0, random.pick(lines)).join('\n')],
    [2, () => text.slice(0, start) + random.pick(['', randomItem(random)]) + text.slice(end)],
    [1, () => `${text.slice(start, end)}\n${text.slice(0, start)}${text.slice(end)}`],
    [2, () => mutated(text, OCAML_SNIPPETS, random)],
  );
}

describe('fuzzing', () => {
  fuzz('scanning around an edit finds what scanning all finds', 300, (random, log) => {
    const dialect = random.pick(['ml', 'atm'] as const);
    const sources = new Sources(dialect);
    const history = [
      random.several(2, 8, () => randomItem(random)).join(random.pick(['\n', '\n', ' ', ';;\r\n'])),
    ];
    for (let count = 0; count < 20; count++) {
      const text = random.chance(0.3)
        ? random.pick(history)
        : mutated(history.at(-1)!, OCAML_SNIPPETS, random);
      log.splice(0, Infinity, history.at(-1), text);
      history.push(text);
      assert.deepEqual(
        sources.scan(text).map(({ start, source }) => [start, source.text]),
        scanItems(text, dialect).map(({ start, end }) => [start, text.slice(start, end)]),
      );
    }
  });

  fuzz('a mutated fixture gives what it gives when opened', 8, (random, log) => {
    const file = random.chance(0.25) ? 'corpus/papers.atm' : random.pick(FIXTURES);
    const dialect = dialectOf(file);
    const original = excerptOf(file, 3, random);
    const document = analyseText(original, dialect, 'steps');
    for (let count = 0; count < 3; count++) {
      const text = mutated(random.chance(0.5) ? original : document.text, OCAML_SNIPPETS, random);
      log.push(text);
      assertAsFresh(document.setText(text), analyseText(text, dialect, 'steps'));
    }
  });

  fuzz('an edited project gives what a fresh one gives', 6, (random, log) => {
    const names = ['main.ml', 'a.ml', 'b.ml'];
    const program = (most: number) =>
      [...PREAMBLE, ...random.several(1, most, () => randomItem(random))].join('\n');
    const files = new Map(names.map((name) => [name, program(name === 'main.ml' ? 9 : 3)]));
    const open = () =>
      new Project('steps', {
        siblingOf: (_, module) =>
          names.find((name) => files.has(name) && name === `${module.toLowerCase()}.ml`),
        read: (name) => files.get(name),
      });
    const project = open();
    log.push([...files]);
    for (let count = 1; count <= 12; count++) {
      askAtRandom(project.document(random.pick(['main.ml', ...files.keys()])), random, log);
      const name = random.pick(['main.ml', ...names]);
      const before = files.get(name);
      if (name !== 'main.ml' && random.chance(0.05)) files.delete(name);
      else files.set(name, before === undefined ? program(3) : edited(before, random));
      log.push([name, 'becomes', files.get(name)]);
      if (before === undefined || !files.has(name)) project.filesChanged();
      else project.changed(name);
      if (count % 6 > 0) continue;
      const fresh = open();
      for (const each of random.shuffled([...files.keys()])) {
        log.push([each, 'compared']);
        assertAsFresh(project.document(each), fresh.document(each));
      }
    }
  });

  fuzz('a mutated FL file gives what it gives when opened', 10, (random, log) => {
    const original = fs.readFileSync(new URL('../../../examples/shapes.fl', import.meta.url), 'utf8');
    const document = new FlDocument(original);
    for (let count = 0; count < 3; count++) {
      const text = mutated(document.text, FL_SNIPPETS, random);
      log.push(text);
      document.setText(text);
      const fresh = new FlDocument(text);
      const diagnostics = flDiagnosticsOf(document);
      assertWithin(
        text,
        diagnostics.map(({ span }) => span),
      );
      assert.deepEqual(diagnostics, flDiagnosticsOf(fresh));
      const { start } = random.pick([
        ...fresh.definitions.map(({ nameSpan }) => nameSpan),
        ...fresh.occurrences.map(({ span }) => span),
      ]) ?? { start: 0 };
      assert.deepEqual(document.describeAt(start), fresh.describeAt(start));
    }
  });
});
