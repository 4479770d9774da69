import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import { children } from '../../src/core/traverse.ts';
import { compile } from '../support/compile.ts';

/** The locals and the unanalysed code that the definition mentions. */
function check(source: string, expected: string): void {
  const mentions = (expr: Expr): string[] =>
    expr.kind === 'local'
      ? [expr.binder.name]
      : expr.kind === 'foreign' && expr.unanalysed
        ? [expr.name]
        : children(expr).flatMap(mentions);
  assert.equal(mentions(compile(source).at(-1)!.group.definitions[0].value).join(' '), expected);
}

describe('an extension node', () => {
  it('is a call of unanalysed code, of any type', () => {
    check('let f _ = [%show: int list] [ 1 ] ^ [%a.b]', '[%show] [%a.b]');
    check('let f _ = 1 + {%sql|]|} + {%sql end|a|}|end}', '[%sql] [%sql]');
  });

  it('mentions each local that its payload names', () => {
    check('let f r s rs = [%log incr r; [ s ]]', 'r s [%log]');
    check('let f r s t = [%string "\\nr \'%{s}\' tt"]', 'r s [%string]');
    check('let f ( >>= ) ( +! ) = {%m|a >>= b|}', '>>= [%m]');
  });
});
