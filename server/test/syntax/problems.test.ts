import assert from 'node:assert/strict';
import { ItemParser } from '../../src/syntax/parser.ts';

/** The place of the problem stands between `«` and `»`. */
function check(fixture: string, code: string, message: string): void {
  const text = fixture.replace(/[«»]/g, '');
  const parsed = new ItemParser('ml').parse(text);
  assert.ok(parsed.kind === 'failed');
  const { start, end } = parsed.problem.span;
  const marked = `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
  assert.deepEqual([marked, parsed.problem.code, parsed.problem.message], [fixture, code, message]);
}

describe('syntax errors', () => {
  for (const [fixture, message] of [
    ['let f x «=»', 'Expected an expression after `=`.'],
    ['let f x = (1, «)»', 'Expected an expression after `,`, but found `)`.'],
    ['let f x «->» x', 'Expected `=` after `x`, but found `->`.'],
    ['let f x = match x «with»', 'Expected a pattern after `with`.'],
    ['let f (x : «)» = 1', 'Expected a type after `:`, but found `)`.'],
    ['let «type» = 1', 'Expected a name after `let`, but found `type`.'],
    ['let f x = «(»(x) + 1', 'This `(` has no `)`.'],
    ['let f x = «let» y = 1', 'This `let` has no `in`.'],
    ['let f x = if x 1 «else» 2', 'Expected `then`, but found `else`.'],
    ['let r = «{» a = 1', 'This `{` has no `}`.'],
    ['let f () = while true «do» ()', 'This `do` has no `done`.'],
    ['let f g = «try» g ()', 'This `try` has no `with`.'],
    ['let f x = x«)»', 'Did not expect `)` here.'],
    ['let f x = «"»text', 'This string is never closed.'],
    ['let f = «(*») 1', 'This comment is never closed.'],
    ['let f x = x«\u00A0»+ 1', 'Found a no-break space (U+00A0), which OCaml does not allow here.'],
    ['let f = «“»a”', 'Found a curly quote (U+201C), which OCaml does not allow here.'],
    ['let f = «λ»x. x', 'Found a lambda (U+03BB), which OCaml does not allow here.'],
  ] as const) {
    it(fixture, () => check(fixture, 'syntax', message));
  }
});
