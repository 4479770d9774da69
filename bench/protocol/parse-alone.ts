// Prints how many milliseconds Ohm takes to parse a file's items and build their trees, in a new process.
import fs from 'node:fs';
import { plainSourcesIn, Sources } from '../../server/src/modules/sources.ts';

const sources = plainSourcesIn(new Sources('ml').scan(fs.readFileSync(process.argv[2]!, 'utf8')));
const start = performance.now();
if (!sources.every((source) => source.parse().kind === 'parsed')) throw new Error('The file does not parse.');
console.log(performance.now() - start);
