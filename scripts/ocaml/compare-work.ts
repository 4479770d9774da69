// The ticks of generated expressions as `ocaml` counts them, against our run and our bound.
import { Document } from '../../server/src/workspace/document.ts';
import { Runner } from '../../server/src/workspace/run.ts';
import { Random } from '../../server/test/property/random.ts';
import type { Figure } from './figure.ts';
import { runOcaml } from './top-level.ts';
import { DECLARATIONS, labelledWork, orderedWork } from './work-programs.ts';

const EXPRESSIONS = 2000;

export function compareWork(): Figure[] {
  const random = new Random('work');
  const expressions = random.several(EXPRESSIONS, EXPRESSIONS, (index) =>
    (index % 4 === 0 ? labelledWork : orderedWork)(random),
  );
  const counts = runOcaml(
    ['let ticks = ref 0 let tick n = ticks := !ticks + n', DECLARATIONS],
    expressions.map((each) => ({ call: `ticks := 0; (try ignore (${each}) with _ -> ()); !ticks` })),
  );
  const document = new Document('ml', 'ticks');
  const refused: string[] = [];
  const [differing, below]: string[][] = [[], []];
  for (const [index, expression] of expressions.entries()) {
    if (!/^\d+$/.test(counts[index])) {
      refused.push(expression);
      continue;
    }
    const { cost, bound } = countOurselves(document, expression);
    const miss = `${expression}\n    ocaml: ${counts[index]}, run: ${cost}, bound: ${bound}`;
    if (cost !== Number(counts[index])) differing.push(miss);
    if (bound !== 'omega' && !(Number(bound) >= Number(counts[index]))) below.push(miss);
  }
  const total = expressions.length - refused.length;
  return [
    { title: 'generated expressions that OCaml accepts', total: EXPRESSIONS, misses: refused, needed: 0.99 },
    { title: 'expressions that tick as often', total, misses: differing, needed: 1 },
    { title: 'expressions whose bound covers their ticks', total, misses: below, needed: 1 },
  ];
}

function countOurselves(document: Document, expression: string): { cost?: number; bound?: string } {
  const text = `${DECLARATIONS}\nlet it () = ${expression}`.replace(/tick (\d+)/g, '(() [@tick $1])');
  const found = document.setText(text).scope.find('values', 'it');
  const binder = found?.meaning.binder;
  const answer = new Runner(document, 1_000_000).run('it ()');
  const result = 'run' in answer ? answer.run.result : undefined;
  return {
    cost: result && 'cost' in result ? Number(result.cost) : undefined,
    bound: binder && found.item.analysis.costs?.reports.get(binder)?.bound.plain,
  };
}
