import assert from 'node:assert/strict';
import { expressionsOf } from '../../src/ide/names.ts';
import { printType } from '../../src/types/print.ts';
import { compile } from '../support/compile.ts';

/** The type of the last definition. Every node of its group must have one too. */
export function check(source: string, expected: string): void {
  const last = compile(source).at(-1);
  const definition = last?.group.definitions.at(-1);
  assert.ok(last && definition);
  assert.equal(printType(last.types.ofBinder(definition.binder)), expected);
  for (const expr of expressionsOf(last.group)) assert.ok(last.types.ofExpr(expr));
}
