import assert from 'node:assert/strict';
import { analyseText, type Document } from '../../src/engine/document.ts';
import { Runner } from '../../src/engine/runs/run.ts';
import { dialectOf, readFixture } from '../support/fixtures.ts';
import { grade, promisedBy, reaches, type Grade } from './grade.ts';

interface Case {
  readonly name: string;
  readonly want: Grade | 'omega';
  readonly runs: readonly { readonly call: string; readonly steps: number | null }[];
}

interface Measured {
  readonly usesLibrary?: boolean;
  readonly cases: readonly Case[];
}

/** Enough to build any case's arguments, and all that a call which does not end is given. */
const SPARE_FUEL = 100_000;

function check(document: Document, { name, want, runs }: Case, usesLibrary = false): void {
  // The definition's own bound, not the one that a run instantiates with the functions that it passes.
  const found = document.scope.find('values', name);
  const report = found?.meaning.binder && found.item.analysis.costs?.reports.get(found.meaning.binder);
  assert.ok(report, `${name} was not analysed`);

  const runner = new Runner(document, SPARE_FUEL + 2 * Math.max(...runs.map(({ steps }) => steps ?? 0)));
  const points = runs.map(({ call, steps }) => {
    // A bound in unknowns promises no number, so its calls need not be run for their sizes.
    if (!report.exact.cost) return { call, cost: steps ?? Infinity, bound: Infinity };
    const ran = runner.run(call);
    if ('problem' in ran) assert.fail(`${call}: ${ran.problem.message}`);
    const { cost, failedIn, sizes } = ran.run;
    assert.equal(failedIn, undefined, `${call} never began`);
    const bound = promisedBy(report, sizes);
    // Such steps were counted with another implementation of the library, so only their growth carries over.
    if (usesLibrary) assert.ok(cost !== null && cost <= bound, `${call} takes ${cost} steps, over ${bound}`);
    else assert.equal(cost, steps, `${call} takes ${steps} steps, not ${cost}`);
    return { call, cost: steps ?? Infinity, bound: usesLibrary ? Math.max(bound, steps) : bound };
  });

  const got = grade(points);
  const { call, cost, bound } = points.find((point) => grade([point]) === 'wrong') ?? points.at(-1)!;
  assert.ok(reaches(got, want), `${report.bound.plain} is ${got}: ${bound} for ${call}, which takes ${cost}`);
}

for (const folder of ['corpus', 'samples']) {
  const measured = JSON.parse(readFixture(`${folder}/measured.json`)) as Record<string, Measured>;
  for (const [file, { cases, usesLibrary }] of Object.entries(measured)) {
    describe(`the bounds of ${folder}/${file}`, () => {
      let document: Document;
      before(() => {
        document = analyseText(readFixture(`${folder}/${file}`), dialectOf(file), 'steps');
      });
      for (const entry of cases)
        it(`${entry.name} is ${entry.want}`, () => check(document, entry, usesLibrary));
    });
  }
}
