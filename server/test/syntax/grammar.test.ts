import assert from 'node:assert/strict';
import { ItemParser } from '../../src/syntax/parser.ts';
import { scanInterface } from '../../src/syntax/scan-interface.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import { tokenize } from '../../src/syntax/tokens.ts';
import { readFixture } from '../support/fixtures.ts';

const parser = new ItemParser('ml');
const tokensOf = (text) => tokenize(text, 'ml').map((token) => token.text);

/** The same tokens, with this in the place of every blank between them. */
function laidOut(text, blank) {
  const tokens = tokenize(text, 'ml');
  return tokens
    .map((token, i) => (i > 0 && tokens[i - 1].end < token.start ? blank : '') + token.text)
    .join('');
}

for (const [file, scan, parse] of [
  ['structure.ml', (text) => scanItems(text, 'ml'), (text) => parser.parse(text)],
  ['signature.mli', scanInterface, (text) => parser.parseSignatureItem(text)],
]) {
  describe(`every form in ${file}`, () => {
    const text = readFixture(`grammar/${file}`);
    const items = text
      .trim()
      .split(/\n(?=\S)/)
      .slice(1);
    const cut = (source) => scan(source).map(({ start, end }) => source.slice(start, end));

    it('parses', () => {
      for (const item of items) assert.equal(parse(item).problem?.message, undefined, item);
    });

    for (const blank of [' ', '\n', '\n  ', '\n# 12 "lexer.mll"\n']) {
      it(`is cut into the same items with ${JSON.stringify(blank)} for each blank`, () => {
        assert.deepEqual(cut(laidOut(text, blank)).map(tokensOf), items.map(tokensOf));
      });
    }

    it('is cut so inside a module, too', () => {
      const module = file.endsWith('i') ? `module M : sig ${text} end` : `module M = struct ${text} end`;
      assert.equal(cut(laidOut(`${module} type t`, ' ')).length, 2);
    });
  });
}

describe('the tree', () => {
  const treeOf = (text) =>
    JSON.stringify(parser.parse(text).item, (key, value) => (['span', 'keyword'].includes(key) ? 0 : value));
  function same(text, other) {
    assert.ok(treeOf(text), text);
    assert.equal(treeOf(text), treeOf(other));
  }

  it('has one spelling for each name', () => {
    same('\\#f ~\\#x \\#y.\\#z', 'f ~x y.z');
    same('dure\u0301e', 'durée');
  });

  it('has `effect` as a name wherever it starts no pattern of OCaml 5.3', () => {
    same('function effect, k -> effect', 'function (effect), k -> (effect)');
  });

  it('has no trace of a line directive', () => {
    same('let f =\n# 3 "a.mll"\nfunction\n# 4 "b" 1\nA -> o\n#m', 'let f = function A -> o#m');
  });

  it('binds `#` tighter than a call, and looser than `.`', () => {
    same('f a#m b##c.d##e', 'f (a#m) ((b ## (c.d)) ## e)');
  });

  it('assigns to the operand just before `<-`', () => {
    same('a, b = c.d <- e, f + g', 'a, (b = (c.d <- (e, (f + g))))');
  });

  it('extends all that follows a `;%name`', () => {
    same('a; b ;%e c; d', 'a; (b ;%e (c; d))');
  });

  it('gathers several indices in an array, unless they are in brackets', () => {
    const index = (text) => parser.parse(text).item.expression;
    assert.deepEqual(
      [index('a.M.%(1; 2)').through.name, index('a.%(1; 2)').index.kind],
      ['M..%(;..)', 'array'],
    );
    assert.deepEqual([index('a.%((1; 2))').through.name, index('a.(1; 2)').index.kind], ['.%()', 'sequence']);
  });

  it('ends a quoted string only at its own tag', () => {
    assert.equal(parser.parse('{a|{b|x|b}|a}').item.expression.text, '{a|{b|x|b}|a}');
  });
});

describe('a half-typed interface', () => {
  it('keeps the items below an unclosed bracket', () => {
    const text = 'val a : (int\nval b : int\nmodule M : sig\n  val c : int\nend';
    const items = scanInterface(text).map(({ start, end }) => text.slice(start, end));
    assert.deepEqual(items, ['val a : (int', 'val b : int', 'module M : sig\n  val c : int\nend']);
  });
});
