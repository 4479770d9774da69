import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { printValue } from '../../src/eval/print.ts';
import { Document } from '../../src/engine/document.ts';
import { analyserFor } from '../../src/engine/item-cache.ts';
import { Runner } from '../../src/engine/runs/run.ts';
import { specialise, type Specialised } from '../../src/engine/runs/specialise.ts';

export function documentOf(source: string): Document {
  return new Document('ml', 'steps', undefined, { analyse: analyserFor(undefined) }).setText(source).finish();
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
