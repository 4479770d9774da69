// The ticks of generated programs as `ocaml` counts them, against our run and our bound.
import { Document } from '../../server/src/engine/document.ts';
import { Runner } from '../../server/src/engine/runs/run.ts';
import { Random } from '../../server/test/property/random.ts';
import type { Figure } from './figure.ts';
import { namedWork } from './module-programs.ts';
import { runOcaml } from './top-level.ts';
import { labelledWork, orderedWork } from './work-programs.ts';

const GENERATORS = [
  [1000, orderedWork],
  [300, labelledWork],
  [400, namedWork],
] as const;

export function compareWork(): Figure[] {
  const random = new Random('work');
  const programs = GENERATORS.flatMap(([count, generate]) =>
    random.several(count, count, () => generate(random)),
  );
  const counts = runOcaml(
    ['let ticks = ref 0 let tick n = ticks := !ticks + n'],
    programs.map((program) => ({
      call: `let module P = struct ${program} end in ticks := 0; (try ignore (P.it ()) with _ -> ()); !ticks`,
    })),
  );
  const document = new Document('ml', 'ticks');
  const [differing, below]: string[][] = [[], []];
  let total = 0;
  for (const [index, program] of programs.entries()) {
    // The generators keep no track of types, and leave it to OCaml to refuse a program.
    if (!/^\d+$/.test(counts[index])) continue;
    total++;
    const { cost, bound } = countOurselves(document, program);
    const miss = `${program}\n    ocaml: ${counts[index]}, run: ${cost}, bound: ${bound}`;
    if (cost !== Number(counts[index])) differing.push(miss);
    if (bound !== 'omega' && !(Number(bound) >= Number(counts[index]))) below.push(miss);
  }
  if (total < programs.length / 2) differing.push(`OCaml ran only ${total} of ${programs.length}.`);
  return [
    { title: 'generated programs that tick as often', total, misses: differing, needed: 1 },
    { title: 'generated programs whose bound covers their ticks', total, misses: below, needed: 1 },
  ];
}

function countOurselves(document: Document, program: string): { cost?: number; bound?: string } {
  const found = document
    .setText(program.replace(/tick (\d+)/g, '(() [@tick $1])'))
    .scope.find('values', 'it');
  const binder = found?.meaning.binder;
  const answer = new Runner(document, 1_000_000).run('it ()');
  const result = 'run' in answer ? answer.run.result : undefined;
  const report = binder && found.item.analysis.costs?.reports.get(binder);
  return {
    cost: result && 'cost' in result ? Number(result.cost) : undefined,
    bound: report && (report.exact.cost ? report.bound.plain : 'omega'),
  };
}
