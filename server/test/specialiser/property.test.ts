import assert from 'node:assert/strict';
import process from 'node:process';
import {
  allTerms,
  blocksOf,
  termsOf,
  type Block,
  type ResidualProgram,
  type Term,
} from '../../src/specialiser/residual.ts';
import { withHoles } from '../../src/engine/runs/holes.ts';
import { specialise } from '../../src/engine/runs/specialise.ts';
import { documentOf, fixtures, outcomeOf, type Fixture } from './support.ts';
import { effectfulTrial, recursiveTrial } from './trials.ts';

const TRIALS = Number(process.env.ATMOST_TRIALS ?? 120);
const FUEL = 20_000;

describe('a residual program gives the value or exception of the original', () => {
  it('for the fixtures', () => {
    const all = fixtures();
    assert.ok(all.some(({ inputs }) => inputs.length > 0));
    for (const fixture of all) assert.equal(compare(fixture), fixture.inputs.length, fixture.call);
  });

  for (const [title, trial] of [
    ['for generated recursions', recursiveTrial],
    ['and its effects in their order', effectfulTrial],
  ] as const) {
    it(title, function () {
      this.timeout(TRIALS * 1000);
      let compared = 0;
      for (let index = 0; index < TRIALS; index++) compared += compare(trial(index));
      assert.ok(compared > 2 * TRIALS, `only ${compared} runs ended`);
    });
  }
});

describe('the specialiser follows the binding times', () => {
  it('leaves no operator that they call static, unless it says why', () => {
    let checked = 0;
    for (let index = 0; index < TRIALS; index++) {
      const { source, call } = effectfulTrial(index);
      const document = documentOf(source);
      const { text, staging } = document.items.at(-1)!.analysis;
      const [times] = staging!.definitions.values();
      const early: string[] = [];
      let operators = 0;
      const result = specialise(document, call, (program) => {
        for (const { term, origin } of blocksIn(program).flatMap(({ statements }) => statements)) {
          const time = origin?.kind === term.operator.kind ? times!.timeOf(origin) : undefined;
          if (!time || (origin!.kind !== 'primitive' && origin!.kind !== 'match')) continue;
          operators++;
          if (!time.isLate) early.push(text.slice(origin!.span.start, origin!.span.end));
        }
      });
      assert.ok('notes' in result, `${source}\n${call}`);
      if (result.notes.length > 0) continue;
      assert.deepEqual(early, [], `${source}\n${call}`);
      checked += operators;
    }
    assert.ok(checked > 3 * TRIALS, `only ${checked} operators`);
  });
});

/** Returns how many runs of the original ended. */
function compare({ file, source, call, inputs }: Fixture): number {
  const original = documentOf(source);
  const result = specialise(original, call);
  const context = `${file}\n${source}\n${call}\n`;
  assert.ok('program' in result, `${context}${JSON.stringify(result)}`);
  const residual = documentOf(result.program);
  return inputs.filter((input) => {
    const expected = outcomeOf(original, `(${withHoles(call, 'ml')}) () ${input}`, FUEL);
    if (expected === undefined) return false;
    assert.doesNotMatch(expected, /^cannot run/, context);
    const found = outcomeOf(residual, `${call.split(' ')[0]} ${input}`, 20 * FUEL);
    assert.equal(found, expected, `${context}${result.program}\non ${input}: ${found}, not ${expected}`);
    return true;
  }).length;
}

function blocksIn({ entry }: ResidualProgram): Block[] {
  const bodies = new Set([entry.body]);
  const terms: Term[] = [];
  for (const body of bodies) {
    for (const term of allTerms(termsOf(body))) {
      terms.push(term);
      if (term.operator.kind === 'call') bodies.add(term.operator.callee.body);
    }
  }
  return [...bodies, ...terms.flatMap(blocksOf)];
}
