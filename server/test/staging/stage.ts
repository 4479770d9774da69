import assert from 'node:assert/strict';
import { lowerItem } from '../../src/core/lowering/items.ts';
import { analyseStages, type StagingSummary } from '../../src/staging/analyse.ts';
import { printStaged } from '../../src/staging/print.ts';
import type { DefinitionStaging } from '../../src/staging/report.ts';
import { ItemParser } from '../../src/syntax/parser.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import { Program } from '../support/compile.ts';

export interface Staged {
  readonly staging: DefinitionStaging;
  readonly summary: StagingSummary;
  readonly printed: string;
}

/** Each definition of the source, without type checking. `late` is a value whose code is not known. */
export function stage(source: string): Staged[] {
  let declarations = 'let late = 0\ntype tree = Leaf | Node of tree * int * tree';
  const summaries = new Map<string, StagingSummary>();
  return scanItems(source, 'atm').flatMap(({ start, end }) => {
    const text = source.slice(start, end);
    const item = lowerItem(new ItemParser('atm').parse(text), new Program(declarations, 'atm'));
    assert.equal(item.kind, 'group', item.kind === 'failed' ? item.problem.message : text);
    const result = analyseStages(item.group, (name) => summaries.get(name));
    return item.group.definitions.map((definition, index) => {
      const staging = result.staging.definitions.get(definition.binder);
      const summary = result.summaries[index];
      assert.ok(staging && summary);
      declarations += `\nlet ${definition.binder.name} = 0`;
      summaries.set(definition.binder.name, summary);
      return { staging, summary, printed: printStaged(text, definition, staging) };
    });
  });
}
