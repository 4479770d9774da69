// Compares Atmost with the OCaml on the PATH: `npm run test:ocaml [-- types | names | values | library | work | callbacks | space | residuals | judge]`.
// Several parts may be joined by commas.
import process from 'node:process';
import { judgeSample } from '../judge/series.ts';
import { compareCallbacks } from './compare-callbacks.ts';
import { compareLibrary } from './compare-library.ts';
import { compareNames } from './compare-names.ts';
import { compareResiduals } from './compare-residuals.ts';
import { compareSpace } from './compare-space.ts';
import { compareTypes } from './compare-types.ts';
import { compareValues } from './compare-values.ts';
import { compareWork } from './compare-work.ts';
import type { Figure } from './figure.ts';

const [part, ...onlyFiles] = process.argv.slice(2);
const parts = part?.split(',');
const isWanted = (name: string): boolean => parts?.includes(name) ?? true;
// All of the library's functions take half a minute, so they are checked only when their part alone is asked for.
const stride = parts?.length === 1 ? 1 : 4;
const figures = [
  ...(isWanted('types') ? compareTypes(onlyFiles) : []),
  ...(isWanted('names') ? compareNames() : []),
  ...(isWanted('values') ? compareValues() : []),
  ...(isWanted('library') ? compareLibrary(stride === 1 ? 1 : 9) : []),
  ...(isWanted('work') ? compareWork() : []),
  ...(isWanted('callbacks') ? compareCallbacks() : []),
  ...(isWanted('space') ? compareSpace(stride) : []),
  ...(isWanted('residuals') ? compareResiduals(stride) : []),
  ...(isWanted('judge') ? judgeSample() : []),
];

for (const { title, misses, apart = [] } of figures) {
  for (const list of [{ title: `Not among the ${title}`, cases: misses }, ...apart])
    if (list.cases.length > 0) console.log(`${list.title}:\n  ${list.cases.join('\n  ')}\n`);
}
for (const figure of figures) {
  const { title, total, misses, needed, apart = [] } = figure;
  const share = `${(100 * shareOf(figure)).toFixed(1)}%, at least ${100 * needed}% needed`;
  console.log(`${passes(figure) ? 'ok  ' : 'FAIL'} ${total - misses.length} of ${total} ${title} (${share})`);
  for (const { title, cases } of apart) console.log(`       ${title}: ${cases.length}`);
}
process.exitCode = figures.length > 0 && figures.every(passes) ? 0 : 1;

function shareOf({ total, misses }: Figure): number {
  return total === 0 ? 0 : (total - misses.length) / total;
}

function passes(figure: Figure): boolean {
  return shareOf(figure) >= figure.needed;
}
