// Prints how many milliseconds Ohm takes to parse a file's items and build their trees, in a new process.
import fs from 'node:fs';
import { ItemParser } from '../../server/src/syntax/parser.ts';
import { scanItems } from '../../server/src/syntax/scanner.ts';

const text = fs.readFileSync(process.argv[2]!, 'utf8');
const items = scanItems(text, 'ml').map(({ start, end }) => text.slice(start, end));
const start = performance.now();
const parser = new ItemParser('ml');
if (!items.every((item) => parser.parse(item).kind === 'parsed')) throw new Error('The file does not parse.');
console.log(performance.now() - start);
