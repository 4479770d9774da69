import assert from 'node:assert/strict';
import { METRICS } from '../../src/core/metric.ts';
import { KINDS } from './generate/writer.ts';
import { addTally, type Tally } from './tally.ts';
import { describeTrial, programOf, runTrial } from './trial.ts';

const SERIES = { seed: 'ci', longest: 420, thorough: 0.4 };
const EXAMPLES_OF_EACH_KIND = 3;
const LEAST_PROGRAMS = 40;

describe('generated programs', function () {
  this.timeout(600_000);
  const tally: Tally = {};
  const failures: string[] = [];

  // Past the first programs it runs only those of a kind that is still short of examples.
  before(() => {
    const isWanted = (kind: string) => (tally[`kind: ${kind}`] ?? 0) < EXAMPLES_OF_EACH_KIND;
    for (let index = 0; index < 3000 && (index < LEAST_PROGRAMS || KINDS.some(isWanted)); index++) {
      const kinds = [...programOf(SERIES, index).kinds.values()].flatMap((each) => [...each]);
      if (index >= LEAST_PROGRAMS && !kinds.some(isWanted)) continue;
      const { faults, tally: more } = runTrial(SERIES, index);
      addTally(tally, more);
      if (faults.length > 0)
        failures.push(
          describeTrial(
            SERIES,
            index,
            faults.map(({ kind, message }) => `${kind}: ${message}`),
          ),
        );
    }
  });

  it('never pass a bound on a cost or a size, nor make the analysis throw', () => {
    assert.equal(failures.length, 0, failures.join('\n'));
  });

  it('mostly get a finite bound', () => {
    assert.ok(tally['definitions bounded'] > 0.7 * tally.definitions, JSON.stringify(tally));
  });

  it('often meet their bound exactly, so that a lower one would be noticed', () => {
    assert.ok(tally['runs that meet a positive bound'] > 0.2 * tally['runs compared'], JSON.stringify(tally));
  });

  it('include bounded definitions of every kind', () => {
    assert.deepEqual(
      KINDS.filter((kind) => !(tally[`kind: ${kind}`] >= EXAMPLES_OF_EACH_KIND)),
      [],
    );
  });

  it('exercise every metric, every sort of report and every way to end', () => {
    const wanted = [
      ...METRICS.map((metric) => `runs under ${metric}`),
      ...['definitions', 'local functions', 'uses'].map((role) => `runs of ${role}`),
      ...['value', 'exception', 'out-of-fuel'].map((outcome) => `runs ending in ${outcome}`),
      'runs with latent costs',
      'sizes compared',
    ];
    assert.deepEqual(
      wanted.filter((what) => !(tally[what] > 0)),
      [],
    );
  });
});
