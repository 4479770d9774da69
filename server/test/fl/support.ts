import assert from 'node:assert/strict';
import { FlDocument } from '../../src/fl/document.ts';
import { evaluate } from '../../src/fl/eval/machine.ts';
import { printException, printValue } from '../../src/fl/eval/print.ts';
import { parseExpression } from '../../src/fl/syntax/parser.ts';
import type { Expr } from '../../src/fl/syntax/tree.ts';
import type { Type } from '../../src/fl/types/basic.ts';
import { parseType } from '../../src/fl/types/parse.ts';

export function documentOf(text: string): FlDocument {
  const document = new FlDocument(text);
  assert.deepEqual(document.problems, [], text);
  return document;
}

export function expressionOf(text: string): Expr {
  const parsed = parseExpression(text);
  return 'expr' in parsed ? parsed.expr : assert.fail(`${text}: ${parsed.problem.message}`);
}

export function typeOf(text: string): Type {
  const parsed = parseType(text);
  return 'type' in parsed ? parsed.type : assert.fail(`${text}: ${parsed.error}`);
}

export function run(call: string, program = '', fuel = 10_000_000): string {
  const result = evaluate(documentOf(program).program, expressionOf(call), fuel);
  if (result.outcome === 'out-of-fuel') return result.outcome;
  return (result.outcome === 'value' ? printValue : printException)(result.value);
}
