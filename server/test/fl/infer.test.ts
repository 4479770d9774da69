import assert from 'node:assert/strict';
import fs from 'node:fs';
import { FlDocument } from '../../src/fl/document.ts';
import { inferResult } from '../../src/fl/infer.ts';
import { parseType } from '../../src/fl/types/parse.ts';
import { printType } from '../../src/fl/types/print.ts';
import { documentOf, typeOf } from './support.ts';

const EXAMPLES = fs.readFileSync(new URL('../../../examples/shapes.fl', import.meta.url), 'utf8');

const RESULTS: [body: string, given: string, result: string][] = [
  ['product', 'Any', 'Int | Err(!SeqOf(Int))'],
  ['copy', 'Seq', 'Seq'],
  ['copy', 'SeqOf(Int)', 'SeqOf(Int)'],
  ['copy', 'Any', 'Seq | Err(<"s1", !Seq>)'],
  ['copy', '<Int, Char>', '<Int, Char>'],
  ['size', 'Seq', 'Int'],
  ['join', '<SeqOf(Int), SeqOf(Int)>', 'SeqOf(Int)'],
  ['factorial', 'Int', 'Int'],
  ['backwards', 'SeqOf(<Int, Char>)', 'SeqOf(<Int, Char>)'],
  ['leaves', 'fix a. Int | SeqOf(a)', 'SeqOf(Int)'],
  ['addTwoToAll', 'SeqOf(Int)', 'SeqOf(Int)'],
  ['ispair → [f ∘ s2, f ∘ s1]; id', 'fix a. Int | <a, a>', 'fix a. Int | <a, a>'],
  ['isnull → []; al ∘ [[s1, ischar ∘ s1], f ∘ tl]', 'SeqOf(Int)', 'SeqOf(<Int, False>)'],
  ['isnull → []; isint ∘ s1 → al ∘ [s1, f ∘ tl]; f ∘ tl', 'Seq', 'SeqOf(Int)'],
  ['and ∘ [isint ∘ s1, not ∘ isnull ∘ s2] → [s1, s1 ∘ s2]; ~0', '<Any, SeqOf(Char)>', '0 | <Int, Char>'],
  ['isnull → []; [f ∘ tl, s1, f ∘ tl]', 'SeqOf(Int)', 'fix a. Null | <a, Int, a>'],
  ['product', 'Seq', 'Int | Err(Seq & !SeqOf(Int))'],
  ['iszero ∘ s2 → ~0; div', '<Int, Int>', 'Int'],
  ['apply ∘ [K, ~1]', 'Char', 'Char'],
  ['apply ∘ [comp ∘ α:(~(+ ∘ [id, id])), ~1]', 'Seq', 'Int'],
  ['insert:+', 'SeqOf(Int)', 'Int | Err(<"insert", Null>)'],
  ['catch:<tl, ~0>', 'Any', '0 | Seq'],
  ['(apply ∘ [id, id]):(apply ∘ [id, id])', 'Any', 'Nothing'],
];

function hover(text: string): string | undefined {
  return new FlDocument(text.replace('$0', '')).describeAt(text.indexOf('$0'))?.lines.join(' ');
}

describe('the types of FL', () => {
  for (const [body, given, result] of RESULTS) {
    it(`${body} takes ${given} to ${result}`, () => {
      const { program } = documentOf(`${EXAMPLES}\ndef f ≡ ${body}`);
      assert.equal(printType(inferResult(program, program.named('f')!, typeOf(given).values)), result);
    });
  }

  it('complements among exceptions only outside sequences', () => {
    const printed = ['!Int', 'Any & !Int', '!Any', '!Err', '<!Int>'].map((each) => printType(typeOf(each)));
    assert.deepEqual(printed, ['!Int', 'Any & !Int', 'Err', 'Any', '<!Int>']);
    assert.equal(printType(typeOf('!Int :: Seq | Err')), '!Int :: Seq | Err');
    assert.equal(printType(typeOf('<<1>> & fix a. <a | !Seq>')), '<<1>>');
  });

  it('says what is wrong with a type', () => {
    assert.deepEqual(
      ['Itn', 'SeqOf(Int', 'Int |', 'fix a. !<a>'].map((each) => parseType(each)),
      [
        { error: 'There is no type `Itn`. Did you mean `Int`?' },
        { error: 'Expected `,` or `)` after `Int`.' },
        { error: 'Expected a type after `|`.' },
        { error: 'The variable of a `fix` cannot stand under `!`.' },
      ],
    );
  });
});

describe('an FL document', () => {
  it("gives a primitive's arguments", () => {
    assert.equal(
      hover('def f ≡ seqof:isint → $0*; signal'),
      'Here it only ever receives sequences of integers: `SeqOf(Int)`.',
    );
    assert.equal(hover('def f ≡ ~false → $0tl; id'), 'Here it is never applied.');
  });

  it('counts on any use of a function that is returned, even one hidden in `Any`', () => {
    for (const body of [
      '~$0tl',
      'isint → ~$0tl; id',
      'isint → ~$0tl; s1',
      'catch:<apply ∘ [id, ~$0tl] , ~0>',
    ])
      assert.equal(hover(`def f ≡ ${body}`), 'Here it can receive any value: `Any`.', body);
  });

  it('keeps a broken definition from harming the others', () => {
    const text = 'def a ≡ <1, 2\ndef b ≡ p → q\ndef $0c ≡ isint\ndef d ≡ tll\ndef d ≡ id';
    assert.equal(hover(text), 'On any argument it gives `True | False`. It raises no exception.');
    assert.deepEqual(
      new FlDocument(text.replace('$0', '')).problems.map(({ message }) => message),
      [
        'Expected `,` or `>` after `2`.',
        'Expected `;` after `q`.',
        '`tll` is neither defined nor a primitive.',
        '`d` is defined twice.',
      ],
    );
  });

  it('parses only what has changed, and follows what that changes', () => {
    const document = new FlDocument('def f ≡ g ∘ id\ndef g ≡ ~1');
    const before = document.definitions[0]!.body;
    assert.match(document.describeAt(4)!.lines[0]!, /`1`/);
    document.setText('def f ≡ g ∘ id\ndef g ≡ ~2');
    assert.equal(document.definitions[0]!.body, before);
    assert.match(document.describeAt(4)!.lines[0]!, /`2`/);
  });
});

describe('a long chain of FL definitions', () => {
  const chain = (first: string, next: (before: string) => string): string =>
    [`def f0 ≡ ${first}`, ...Array.from({ length: 230 }, (_, i) => `def f${i + 1} ≡ ${next(`f${i}`)}`)].join(
      '\n',
    );

  function resultsOf(text: string, names: string[], given?: string): string[] {
    const { program } = documentOf(text);
    const shape = given === undefined ? undefined : typeOf(given).values;
    return names.map((name) => printType(inferResult(program, program.named(name)!, shape)));
  }

  it('has a type at its far end, whichever is asked about first', () => {
    const text = chain('isint → id; signal', (before) => `${before} ∘ id`);
    const expected = ['Int | Err(!Int)', 'Int | Err(!Int)'];
    assert.deepEqual(resultsOf(text, ['f230', 'f40'], 'Any'), expected);
    assert.deepEqual(resultsOf(text, ['f40', 'f230'], 'Any'), expected);
    assert.deepEqual(resultsOf(text, ['f40', 'f230'], '3'), ['3', 'Int']);
    assert.deepEqual(
      resultsOf(
        chain('0', (before) => `+:<${before}, 1>`),
        ['f230'],
      ),
      ['230'],
    );
  });

  it('still follows the closures that come up through it', () => {
    const text = `${chain('~tl', (before) => `${before} ∘ id`)}\ndef g ≡ f40:0:<1, 2>`;
    assert.deepEqual(resultsOf(text, ['g']), ['<2>']);
  });
});
