import assert from 'node:assert/strict';
import { FlDocument } from '../../src/fl/document.ts';
import { depthGauge as flDepthGauge } from '../../src/fl/syntax/nesting.ts';
import { tokenize as tokenizeFl } from '../../src/fl/syntax/scanner.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';
import { LARGEST_FILE } from '../../src/syntax/limits.ts';
import { depthGauge } from '../../src/syntax/nesting.ts';
import { tokenize } from '../../src/syntax/tokens.ts';
import { analyseText } from '../../src/engine/document.ts';
import { nest, repeat } from '../support/long-text.ts';
import { diagnose, type Language } from './support.ts';

function assertLimit(text: string, language: Language, message: RegExp): void {
  const found = diagnose(text, language);
  assert.deepEqual(
    found.map(({ code }) => code),
    ['limit'],
  );
  assert.match(found[0]!.message, message);
}

describe('a file past the limit', () => {
  const [small, smallFl] = ['let f x = x\n', 'def f ≡ id\n'];

  it('gets one diagnostic in each language', () => {
    assertLimit(small.repeat(500_000), 'ml', /larger than 5 MB/);
    assertLimit(small.repeat(500_000), 'atm', /larger than 5 MB/);
    assertLimit(smallFl.repeat(500_000), 'fl', /larger than 5 MB/);
    assertLimit('\n'.repeat(LARGEST_FILE + 1), 'atm', /larger than 5 MB/);
  });

  it('is analysed again once it has shrunk to the limit', () => {
    const document = analyseText(small, 'atm', 'steps');
    const namesAt = (length: number) =>
      definitionsOf(document.setText(small.padEnd(length)).finish()).map(({ name }) => name);
    assert.deepEqual(namesAt(LARGEST_FILE + 1), []);
    assert.deepEqual(namesAt(LARGEST_FILE), ['f']);
    assert.deepEqual(diagnosticsOf(document), []);

    const fl = new FlDocument(smallFl.padEnd(LARGEST_FILE + 1));
    fl.setText(smallFl.padEnd(LARGEST_FILE));
    assert.deepEqual([fl.definitions.length, fl.problems], [1, []]);
  });
});

describe('nesting', () => {
  const OCAML: Record<string, (depth: number) => string> = {
    brackets: (depth) => `let x = ${nest(depth, '(', '1', ')')}`,
    'unclosed brackets': (depth) => `let x = ${nest(depth, '[', '1')}`,
    blocks: (depth) => `let x = ${nest(depth, 'begin ', '1', ' end')}`,
    'bodies of lets': (depth) => `let x = ${nest(depth, 'let y = 1 in ', 'y')}`,
    'values of lets': (depth) => `let x = ${nest(depth, 'let y = ', '1', ' in y')}`,
    ifs: (depth) => `let x = ${nest(depth, 'if true then ', '1', ' else 2')}`,
    funs: (depth) => `let x = ${nest(depth, 'fun y -> ', '1')}`,
    lambdas: (depth) => `let x = ${nest(depth, 'λy. ', '1')}`,
    matches: (depth) => `let x = ${nest(depth, 'match 1 with 0 -> 0 | _ -> ', '1')}`,
    patterns: (depth) => `let f ${nest(depth, '(Some ', 'x', ')')} = x`,
    types: (depth) => `type t = ${nest(depth, '(', 'int', ' list)')}`,
    arrows: (depth) => `type t = ${nest(depth, 'int -> ', 'int')}`,
  };
  const FL: typeof OCAML = {
    brackets: (depth) => `def x ≡ ${nest(depth, '(', 'id', ')')}`,
    constructions: (depth) => `def x ≡ ${nest(depth, '[', 'id', ']')}`,
    sequences: (depth) => `def x ≡ ${nest(depth, '<', '1', '>')}`,
    constants: (depth) => `def x ≡ ${nest(depth, '~', '1')}`,
    conditionals: (depth) => `def x ≡ ${nest(depth, 'id → ', 'id', '; id')}`,
  };
  const depthOf = (text: string) => Math.max(...tokenize(text, 'atm').map(depthGauge()));
  const depthOfFl = (text: string) => Math.max(...tokenizeFl(text).map(flDepthGauge()));

  for (const [name, make] of Object.entries(OCAML)) {
    it(`of ${name} stops after 2,000`, () => {
      assert.equal(depthOf(make(2000)), 2000);
      assertLimit(`${make(2001)}\nlet after = 1`, 'atm', /nested more than 2,000 deep/);
    });
  }

  for (const [name, make] of Object.entries(FL)) {
    it(`of FL's ${name} stops after 2,000`, () => {
      assert.equal(depthOfFl(make(2000)), 2000);
      assertLimit(`${make(2001)}\ndef after ≡ id`, 'fl', /nested more than 2,000 deep/);
    });
  }

  it('is not found in what is only long', () => {
    const flat = [
      'if a then b else ',
      'if a then b; ',
      'if a then b else c; ',
      '(let x = 1 in x); ',
      '(fun x -> x) :: ',
      '| A -> let x = 1 in if x then fun y -> y else z ',
      'and f x = let y = 1 in match y with _ -> 1 ',
      'val f : a -> b ',
      'f : a -> b; ',
    ];
    for (const part of flat) assert.ok(depthOf(`let g = let f = function ${part.repeat(50)}`) <= 5, part);
    for (const part of ['p → ~1; ', '< ∘ [~<1>, >] ∘ ', '~(f) ∘ ', '<|1, <>|> , '])
      assert.ok(depthOfFl(`def f ≡ ${part.repeat(50)}`) <= 3, part);
  });
});

describe('a definition that is too large to parse', () => {
  it('is told by its tokens', () => {
    assertLimit(`let l = [${repeat(40_000, () => '1;')}]\nlet m = l`, 'ml', /more than 80,000 tokens/);
    assertLimit(`def l ≡ <${repeat(40_000, () => '1,')}1>`, 'fl', /more than 80,000 tokens/);
  });

  it('is told by its characters', () => {
    assertLimit(`let s = "${'a'.repeat(4_000_000)}"`, 'atm', /more than 500,000 characters/);
    assertLimit(`def s ≡ "${'a'.repeat(4_000_000)}"`, 'fl', /more than 500,000 characters/);
  });

  it('may be a pattern whose every name has a copy of the value', () => {
    assertLimit(
      `let ${repeat(400, (index) => `a${index}`, ', ')} = ${repeat(400, String, ', ')}`,
      'atm',
      /too many parts/,
    );
  });

  it('may be thousands of comments or strings that never end', () => {
    for (const part of ['(* a ', '/* a ', '\\"'])
      assertLimit(`def s ≡ "${part.repeat(400_000)}`, 'fl', /characters/);
    for (const part of ['(* a ', '{| a '])
      assertLimit(`let s = ${part.repeat(400_000)}`, 'atm', /characters/);
  });
});
