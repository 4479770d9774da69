import assert from 'node:assert/strict';
import fs from 'node:fs';
import { analysed } from './analysed.ts';

const page = fs.readFileSync(new URL('../../../docs/recursion.md', import.meta.url), 'utf8');
const source = [...page.matchAll(/```ocaml\n([^]*?)```/g)].map(([, code]) => code).join('\n');
const examples = source.split(/\n\n+/).filter((item) => item.startsWith('let '));

describe('the examples of docs/recursion.md', () => {
  let reports;
  before(() => ({ reports } = analysed(source)));

  it('are found', () => assert.ok(examples.length > 20));
  for (const example of examples) {
    const name = /^let (?:rec )?(\w+)/.exec(example)[1];
    const order = /\(\* (.*) \*\)\s*$/.exec(example)?.[1];
    it(`${name} is ${order}`, () => assert.equal(reports.get(name).order.plain, order));
  }
});
