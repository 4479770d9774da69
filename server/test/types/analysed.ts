import assert from 'node:assert/strict';
import { Document } from '../../src/engine/document.ts';
import { printType } from '../../src/types/print.ts';
import { outcomeOf } from '../specialiser/support.ts';

/** A .ml source of which nothing is skipped, and what is known of its `it`. */
export function analysed(source: string) {
  const document = new Document('ml', 'steps').setText(source).finish();
  for (const { analysis } of document.items) {
    assert.equal(analysis.skipped?.message, undefined, analysis.text);
    assert.deepEqual(analysis.faults, []);
  }
  const item = document.items.findLast(({ analysis }) => analysis.binders.some(({ name }) => name === 'it'))!;
  const binder = item.analysis.binders.find(({ name }) => name === 'it')!;
  const { bound, unknowns } = item.analysis.costs!.reports.get(binder)!;
  return {
    item,
    type: printType(item.analysis.types!.ofBinder(binder)),
    bound: bound.plain,
    unknowns,
    isSettled: unknowns.length === 0,
    run: (call: string) => outcomeOf(document, call, 100_000),
  };
}

export function hasType(source: string, expected: string): void {
  assert.equal(analysed(source).type, expected, source);
}

export function hasBound(source: string, expected: string): void {
  assert.equal(analysed(source).bound, expected, source);
}

export function runs(source: string, call: string, expected: string): void {
  assert.equal(analysed(source).run(call), expected, source);
}

export const LENGTH = 'let rec length = function [] -> 0 | _ :: rest -> 1 + length rest\n';
