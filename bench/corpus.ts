// Times the analysis of each definition of the corpus, once the engine is warm: `npm run bench:definitions`.
import fs from 'node:fs';
import path from 'node:path';
import { analyseCosts, type Callee } from '../server/src/cost/analyse.ts';
import { analyseStages, type StagingSummary } from '../server/src/staging/analyse.ts';
import { inferGroup } from '../server/src/types/infer.ts';
import { compile } from '../server/test/support/compile.ts';
import type { Type } from '../server/src/core/data-types.ts';

const WARM_UP = 20;
const ROUNDS = 9;
const folder = process.argv[2] ?? 'test-fixtures/corpus';

interface Timing {
  readonly typing: number[];
  readonly whole: number[];
}

const timings = new Map<string, Timing>();
const files = fs.readdirSync(folder).filter((name) => /\.(ml|atm)$/.test(name));
const programs = files.map((name) => ({
  name,
  groups: compile(fs.readFileSync(path.join(folder, name), 'utf8'), name.endsWith('.atm') ? 'atm' : 'ml'),
}));

// Each round starts from no summaries. Only the solver's guesses are kept, as they are between keystrokes.
for (let round = 0; round < WARM_UP + ROUNDS; round++) {
  for (const { name, groups } of programs) {
    const known = new Map<string, { type: Type; cost: Callee; staging: StagingSummary }>();
    for (const { untyped, names, inPrelude } of groups) {
      const start = performance.now();
      const inferred = inferGroup(untyped, (used) => known.get(used)?.type);
      if ('problem' in inferred) throw new Error(inferred.problem.message);
      const typed = performance.now();
      const { group, types } = inferred;
      const costs = analyseCosts({
        group,
        types,
        metric: 'steps',
        calleeNamed: (used) => known.get(used)?.cost,
      });
      const stages = analyseStages(group, (used) => known.get(used)?.staging);
      const end = performance.now();
      group.definitions.forEach(({ binder }, i) =>
        known.set(names[i]!, {
          type: types.ofBinder(binder),
          cost: costs.callees[i]!,
          staging: stages.summaries[i]!,
        }),
      );
      if (round < WARM_UP || inPrelude) continue;
      const label = `${name} ${group.definitions[0]!.binder.name}`;
      const timing = timings.get(label) ?? { typing: [], whole: [] };
      timings.set(label, timing);
      timing.typing.push(typed - start);
      timing.whole.push(end - start);
    }
  }
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

const rows = [...timings].map(([label, { typing, whole }]) => ({
  label,
  typing: median(typing),
  whole: median(whole),
}));
rows.sort((a, b) => b.whole - a.whole);
const [typical, typing] = [median(rows.map((row) => row.whole)), median(rows.map((row) => row.typing))];
console.log(
  `${rows.length} definitions; types, costs and binding times; the median of ${ROUNDS} rounds for each`,
);
console.log(
  `median   ${typical.toFixed(2).padStart(7)} ms  ${(typical / typing).toFixed(0)} times type inference alone`,
);
for (const { label, whole } of rows.slice(0, 8)) {
  console.log(
    `slowest  ${whole.toFixed(2).padStart(7)} ms  ${(whole / typical).toFixed(0)} times the median: ${label}`,
  );
}
