// The claims written as (*? … *) in test-fixtures/cases, against what the command line prints.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkJson, folderWith } from '../cli/command.ts';
import { evaluateFormula } from '../property/formula.ts';

const FOLDER = path.join(import.meta.dirname, '../../../test-fixtures/cases');
const GROWTHS = { '1': () => 1, 'log n': Math.log2, n: (n) => n, 'n^2': (n) => n * n };

/** Positive where the formula grows faster than the class, negative where slower. Costs and unknowns are 1. */
function against(growth, { bound, symbols }, unknowns) {
  const isFixed = (name) => symbols[name].kind === 'cost' || unknowns.some(({ symbol }) => symbol === name);
  const names = Object.keys(symbols);
  const valueAt = (n, growing) =>
    evaluateFormula(
      bound,
      new Map(names.map((name) => [name, growing.includes(name) && !isFixed(name) ? n : 1])),
    );
  const ratioAt = (n) =>
    Math.max(1, valueAt(n, names), ...names.map((name) => valueAt(n, [name]))) / GROWTHS[growth](n);
  const drift = ratioAt(2 ** 60) / ratioAt(2 ** 20);
  return drift > 2 ? 1 : drift < 0.5 ? -1 : 0;
}

/** Whether fixes keep a program's behaviour needs OCaml, and is the judge's to say. */
const CLAIMS = [
  [
    /^clean$/,
    (_read, file) => {
      const { definitions, diagnostics } = file();
      const refusals = diagnostics.filter(({ code }) => ['syntax', 'type', 'unsupported'].includes(code));
      assert.deepEqual([...refusals, ...definitions.filter(({ skipped }) => skipped)], []);
    },
  ],
  [
    /^(\S+) (steps|alloc|stack) (=|>=|<=) (.+)$/,
    (read, name, metric, relation, growth) => {
      const { cost } = read(name, metric).definition;
      const isSettled = cost.bound !== 'omega' && cost.unknowns.length === 0;
      if (relation === '>=') assert.ok(!isSettled || against(growth, cost, []) >= 0, cost.bound);
      else if (relation === '<=') assert.ok(isSettled && against(growth, cost, []) <= 0, cost.bound);
      else assert.deepEqual([isSettled, against(growth, cost, [])], [true, 0], cost.bound);
    },
  ],
  [
    /^(\S+) own steps = (.+?) with (.+)$/,
    (read, name, growth, kinds) => {
      const { cost } = read(name).definition;
      // Unseen code may come on top, as the library that an extension is used with.
      const found = cost.unknowns
        .map(({ kind }) => kind)
        .filter((kind) => kind !== 'unseen' || kinds.includes(kind));
      assert.deepEqual([...new Set(found)].sort(), kinds.split(' ').sort());
      assert.equal(against(growth, cost.partial ?? cost, cost.unknowns), 0);
    },
  ],
  [
    /^(\S+) (has|has no) ([\w-]+)$/,
    (read, name, verb, code) => assert.equal(read(name).codes.includes(code), verb === 'has'),
  ],
  [
    /^(\S+) raises (\S+)$/,
    (read, name, exception) => assert.ok(read(name).definition.raises?.includes(exception) ?? true),
  ],
];

/** A project stays as it is. Any other file gets a folder of its own, so that it sees no other. */
function placeOf(name) {
  return name.startsWith('projects') ? name : path.join(name.replace(/\.ml$/, ''), 'case.ml');
}

describe('the cases', () => {
  const texts = fs
    .readdirSync(FOLDER, { recursive: true })
    .filter((name) => fs.statSync(path.join(FOLDER, name)).isFile())
    .sort()
    .map((name) => [name, fs.readFileSync(path.join(FOLDER, name), 'utf8')]);
  const reports = {};
  let copy;
  before(() => (copy = folderWith(Object.fromEntries(texts.map(([name, text]) => [placeOf(name), text])))));

  for (const [source, text] of texts) {
    const file = (metric = 'steps') =>
      (reports[metric] ??= checkJson(copy, '.', '--metric', metric, '--no-installed')).files.find(
        (each) => each.path === placeOf(source),
      );
    const read = (name, metric) => {
      const { definitions, diagnostics } = file(metric);
      const definition = definitions.findLast((each) => each.name === name);
      const next = definitions.find(({ line }) => line > definition.line)?.line ?? Infinity;
      return {
        definition,
        codes: diagnostics
          .filter(({ line }) => line >= definition.line && line < next)
          .map(({ code }) => code),
      };
    };
    for (const [, claim] of text.matchAll(/\(\*\? (?!fixes )(.+?) \*\)/g)) {
      it(`${source}: ${claim}`, () => {
        const [form, check] = CLAIMS.find(([pattern]) => pattern.test(claim));
        check(read, ...form.exec(claim).slice(1), file);
      });
    }
  }
});
