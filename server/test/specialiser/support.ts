import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { printValue } from '../../src/eval/print.ts';
import { analyseStages } from '../../src/staging/analyse.ts';
import { inferGroup } from '../../src/types/infer.ts';
import { Document } from '../../src/workspace/document.ts';
import { analyserFor, type Analyser } from '../../src/workspace/item-cache.ts';
import { namedValue } from '../../src/workspace/meanings.ts';
import { Runner } from '../../src/workspace/run.ts';
import { specialise, type Specialised } from '../../src/workspace/specialise.ts';

/** Costs take nearly all of an analysis's time, and are not needed here. */
const withoutCosts: Analyser = (text, lowered, scope) => {
  const meaningOf = (name: string) => scope.find('values', name)?.meaning;
  const typed = lowered.kind === 'group' && inferGroup(lowered.group, (name) => meaningOf(name)?.type);
  if (!typed || 'problem' in typed) return analyserFor('steps')(text, lowered, scope);
  const { group, types } = typed;
  const { staging, summaries } = analyseStages(group, (name) => meaningOf(name)?.staging);
  const binders = group.definitions.map(({ binder }) => binder);
  const defines = binders.map((binder, index) =>
    namedValue(binder.name, { binder, type: types.ofBinder(binder), staging: summaries[index] }),
  );
  return { text, binders, group, types, staging, defines, problems: [], faults: [] };
};

export function documentOf(source: string): Document {
  return new Document('ml', 'steps', undefined, { analyse: withoutCosts }).setText(source).finish();
}

export function specialised(source: string, call: string): Specialised {
  const result = specialise(documentOf(source), call);
  assert.ok('program' in result, 'problem' in result ? result.problem.message : '');
  return result;
}

/** The value or the exception, as text. Nothing, if it runs out of fuel. */
export function outcomeOf(document: Document, call: string, fuel: number): string | undefined {
  const ran = new Runner(document, fuel).run(call);
  if ('problem' in ran) return `cannot run: ${ran.problem.message}`;
  const { result } = ran.run;
  if (result.outcome === 'out-of-fuel') return undefined;
  return result.outcome === 'value' ? printValue(result.value) : `raises ${printValue(result.exception)}`;
}

export interface Fixture {
  readonly file: string;
  readonly source: string;
  readonly call: string;
  /** Each has one argument for each `_`. */
  readonly inputs: readonly string[];
}

/** The `(*> call | arguments | arguments *)` comments of test-fixtures/staging. */
export function fixtures(): Fixture[] {
  const folder = path.resolve(import.meta.dirname, '../../../test-fixtures/staging');
  return fs.readdirSync(folder).flatMap((file) => {
    const source = fs.readFileSync(path.join(folder, file), 'utf8');
    return [...source.matchAll(/^\(\*> (.+) \*\)$/gm)].map(([, written]) => {
      const [call, ...inputs] = written!.split(' | ');
      return { file, source, call: call!, inputs };
    });
  });
}
