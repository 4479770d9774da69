import assert from 'node:assert/strict';
import { analyseCosts } from '../../src/cost/analyse.ts';
import { problemsIn } from '../../src/findings/problems.ts';
import { compile } from '../support/compile.ts';

export const LIBRARY = `
let rec length = function [] -> 0 | _ :: rest -> 1 + length rest
let rec append xs ys = match xs with [] -> ys | x :: rest -> x :: append rest ys
let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let rec count n = if n = 0 then 0 else 1 + count (n - 1)
let rec spin n = if n <= 0 then 0 else 1 + spin (n - 1)
`;

/** The reports by name, and the problems with the text that each points at. */
export function analysed(source, { metric = 'steps', solver = undefined } = {}) {
  const [summaries, reports, problems] = [new Map(), new Map(), []];
  for (const { group, types, names, offset, inPrelude } of compile(source)) {
    const result = analyseCosts({
      group,
      types,
      metric,
      solver,
      inPrelude,
      calleeNamed: (name) => summaries.get(name),
    });
    result.callees.forEach((summary, i) => summaries.set(names[i], summary));
    group.definitions.forEach(({ binder }, i) => reports.set(names[i], result.costs.reports.get(binder)));
    for (const problem of problemsIn(result.solved, '')) {
      problems.push({ ...problem, at: source.slice(offset + problem.span.start, offset + problem.span.end) });
    }
  }
  return { reports, problems };
}

/** Checks the bound of `it`, with its assumptions, after the library. Unknowns other than unseen code follow by kind. */
export function check(source, expected, metric = 'steps') {
  const { bound, assumes, unknowns } = analysed(LIBRARY + source, { metric }).reports.get('it');
  const kinds = [...new Set(unknowns.map(({ kind }) => kind).filter((kind) => kind !== 'unseen'))].sort();
  const stated = [bound, ...assumes].map(({ plain }) => plain).join(' if ');
  assert.equal(kinds.length > 0 ? `${stated} with ${kinds.join(' ')}` : stated, expected);
}
