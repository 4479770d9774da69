// Residual programs against their originals, both run by `ocaml`: values, exceptions and what they print.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { withHoles } from '../../server/src/engine/runs/holes.ts';
import { specialise } from '../../server/src/engine/runs/specialise.ts';
import { documentOf, fixtures, type Fixture } from '../../server/test/specialiser/support.ts';
import { effectfulTrial } from '../../server/test/specialiser/trials.ts';
import { gradedFiles } from './compare-values.ts';
import type { Figure } from './figure.ts';
import { libraryFixtures } from './library-residuals.ts';
import { runOcaml } from './top-level.ts';

const GENERATED = Number(process.env.ATMOST_TRIALS ?? 40);
const MAY_BE_REFUSED = /type annotations|cannot be copied|specialise objects/;

export function compareResiduals(stride: number): Figure[] {
  const generated = Array.from({ length: GENERATED }, (_, index) => effectfulTrial(-1 - index));
  // The graded programs come last, since some define a `List` of their own.
  const all = [
    ...generated,
    ...fixtures(),
    ...libraryFixtures(stride),
    ...gradedFiles().flatMap(gradedCalls),
  ];
  const documents = new Map(
    [...new Set(all.map(({ source }) => source))].map((each) => [each, documentOf(each)]),
  );
  let loaded: string | undefined;
  const refused: string[] = [];
  const runs = all.flatMap(({ file, source, call, inputs }) => {
    const result = specialise(documents.get(source)!, call);
    if ('problem' in result && MAY_BE_REFUSED.test(result.problem.message) && file === 'corpus/language.ml') {
      refused.push(`${call}: ${result.problem.message}`);
      return [];
    }
    const program =
      'program' in result ? result.program : `let () = ${JSON.stringify(result.problem.message)}`;
    return inputs.map((input) => {
      // Only the graded programs are long, and they keep no state from one call to the next.
      const before = source === loaded && file.includes('/') ? undefined : source;
      loaded = source;
      const original = { before, call: `(${withHoles(call, 'ml')}) () ${input}` };
      // In a module, so that nothing of an earlier program is in sight.
      const residual = {
        before: `module Residual = struct end;;\nmodule Residual = struct\n${program}end`,
        call: `Residual.(${call.split(' ')[0]} ${input})`,
      };
      return { title: `${file}: ${call} on ${input}`, original, residual };
    });
  });
  const [expected, found] = (['original', 'residual'] as const).map((side) =>
    runOcaml(
      [],
      runs.map((run) => run[side]),
    ).map((answer) => answer.replace(/\b(?:[A-Z]\w*\.)+(?=[A-Za-z])/g, '')),
  );
  const misses = runs.flatMap(({ title }, index) =>
    expected[index] && expected[index] === found[index] && !expected[index].includes('Error: ')
      ? []
      : `${title}\n    original: ${expected[index]}\n    residual: ${found[index]}`,
  );
  return [
    {
      title: 'runs of residual programs that agree with the original',
      total: runs.length,
      misses,
      apart: [{ title: 'Refused, as the manual says', cases: refused }],
      needed: 1,
    },
  ];
}

/** Each `(*= grade call *)` that ends. Its last size is dynamic, and any others are static. */
function gradedCalls(file: string): Fixture[] {
  const source = fs.readFileSync(file, 'utf8');
  const name = path.join(path.basename(path.dirname(file)), path.basename(file));
  return [...source.matchAll(/^\(\*= (?!omega)\w+ (?:upto=\d+ )?(.*)\bN\b(.*) \*\)$/gm)].map(
    ([, before, after]) => {
      return { file: name, source, call: `${before.replace(/\bN\b/g, '3')}_${after}`, inputs: ['0', '3'] };
    },
  );
}
