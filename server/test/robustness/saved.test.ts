import assert from 'node:assert/strict';
import { Project } from '../../src/engine/project.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { checkJson, LENGTH, STUCK, type Files, withoutPath } from '../cli/command.ts';
import { diagnose, type Language } from './support.ts';

const OCAML = `(* café *)\n${LENGTH}let s =\n "é"\n(* é *) ${STUCK}let broken = (1 +)\n`;
const SOURCES: Record<Language, string> = {
  ml: OCAML,
  atm: OCAML,
  fl: '-- café\ndef f =\n length . tl\n/* é */ def g = nothing\ndef broken = (f .)\n',
};
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const FORMS: Record<string, (text: string) => string | Buffer> = {
  mark: (text) => `\uFEFF${text}`,
  utf16le: (text) => utf16(`\uFEFF${text}`),
  utf16be: (text) => utf16(`\uFEFF${text}`).swap16(),
  unmarked: utf16,
  latin1: (text) => Buffer.from(text, 'latin1'),
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  unended: (text) => text.trimEnd(),
};

describe('files as people save them', () => {
  for (const [language, text] of Object.entries(SOURCES)) {
    it(`give the same results at the same places in .${language}`, () => {
      const files: Files = { [`a.${language}`]: text, [`mes données/Été 1.${language.toUpperCase()}`]: text };
      for (const [name, form] of Object.entries(FORMS)) files[`${name}.${language}`] = form(text);
      const [plain, ...others] = checkJson(files, '.').files;
      assert.deepEqual(
        plain!.diagnostics.map(({ line }) => line),
        language === 'fl' ? [4, 5] : [5, 6],
      );
      assert.equal(others.length, 9);
      for (const other of others) assert.deepEqual(withoutPath(other), withoutPath(plain));
    });

    it(`mark the same text in an editor's .${language}`, () => {
      const marked = (version: string) =>
        diagnose(version, language as Language).map(({ message, span }) => [
          message,
          version.slice(span.start, span.end),
        ]);
      assert.equal(marked(text).length, 2);
      for (const form of [FORMS.mark!, FORMS.crlf!, FORMS.unended!])
        assert.deepEqual(marked(form(text) as string), marked(text));
    });
  }

  it('may have a capital extension as a sibling', () => {
    const texts: Record<string, string> = { 'main.atm': 'let it = Util.one', 'Util.ATM': 'let one = λx. 1' };
    const project = new Project('steps', { siblingOf: (_, name) => `${name}.ATM`, read: (id) => texts[id] });
    assert.equal(definitionsOf(project.document('main.atm').finish())[0]?.type, "'a -> int");
  });
});

describe('a pasted character', () => {
  // prettier-ignore
  const CASES: [Language, pasted: string, name: string, mended: string][] = [
    ['atm', 'let f x =\u00A0x\u00A0+ 1', 'a no-break space (U+00A0)', 'let f x = x + 1'],
    ['atm', 'let f x = x\u2009+ 1', 'a typographic space (U+2009)', 'let f x = x + 1'],
    ['ml', 'let s = “a” ^ "“"', 'a curly quote (U+201C)', 'let s = "a" ^ "“"'],
    ['atm', 'let c = ‘a’', 'a curly quote (U+2018)', "let c = 'a'"],
    ['atm', 'let f x = x — 1', 'a typographic dash (U+2014)', 'let f x = x - 1'],
    ['atm', 'let f = fun x −> x', 'a typographic dash (U+2212)', 'let f = fun x -> x'],
    ['atm', 'let f x\u200B = x', 'a zero-width character (U+200B)', 'let f x = x'],
    ['atm', 'let half\u0323 = 1', 'a combining accent (U+0323)', 'let half = 1'],
    ['atm', 'let ﬁrst x = x', 'a ligature (U+FB01)', 'let first x = x'],
    ['atm', 'let f x = x ≤ 1', 'a comparison sign (U+2264)', 'let f x = x <= 1'],
    ['atm', 'let s = \x93a\x94', 'a curly quote (U+0093)', 'let s = "a"'],
    ['fl', 'def a ≡ id\ndef s ≡ “a”', 'a curly quote (U+201C)', 'def a ≡ id\ndef s ≡ "a"'],
    ['fl', 'def f ≡ − ∘ id', 'a typographic dash (U+2212)', 'def f ≡ - ∘ id'],
    ['fl', 'def f ≡ id\u200B ∘ id', 'a zero-width character (U+200B)', 'def f ≡ id ∘ id'],
    ['fl', 'def f ≡ id\u2009∘ id', 'a typographic space (U+2009)', 'def f ≡ id ∘ id'],
  ];
  for (const [language, pasted, name, mended] of CASES) {
    it(`is named as ${name} in .${language}, and mended`, () => {
      const { message, hint, fix } = diagnose(pasted, language)[0]!;
      assert.ok(message.includes(`Found ${name}`), message);
      assert.match(hint!, /^(Replace it with|Delete it)/);
      assert.equal(pasted.slice(0, fix!.span.start) + fix!.text + pasted.slice(fix!.span.end), mended);
      assert.deepEqual(diagnose(mended, language), []);
    });
  }
});
