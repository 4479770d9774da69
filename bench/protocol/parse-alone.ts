// Prints how many milliseconds Ohm takes to parse a file's items and build their trees, in a new process.
import fs from 'node:fs';
import { Sources, type Placed, type Source } from '../../server/src/workspace/sources.ts';

function sourcesIn(items: readonly Placed[]): Source[] {
  return items.flatMap(({ source }) => [
    source,
    ...(source.kind === 'module' ? source.bodies.flatMap((body) => sourcesIn(body.items)) : []),
  ]);
}

const sources = sourcesIn(new Sources('ml').scan(fs.readFileSync(process.argv[2]!, 'utf8')));
const start = performance.now();
if (!sources.every((source) => source.parse().kind === 'parsed')) throw new Error('The file does not parse.');
console.log(performance.now() - start);
