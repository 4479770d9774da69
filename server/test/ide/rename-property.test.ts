// The judge is lowering, which resolves names for the analyses and shares only the resolver of top-level names with navigation.
import assert from 'node:assert/strict';
import { expressionsOf } from '../../src/ide/names.ts';
import { subjectOf } from '../../src/ide/navigation/read-file.ts';
import { definitionAt } from '../../src/ide/navigation/references.ts';
import { replaced } from '../../src/ide/navigation/rename-edits.ts';
import { renameAt } from '../../src/ide/navigation/rename.ts';
import { ProjectFiles } from '../../src/lsp/neighbours.ts';
import { tokenize } from '../../src/syntax/tokens.ts';
import { Document } from '../../src/engine/document.ts';
import { analyserFor } from '../../src/engine/item-cache.ts';
import { preludeEnvironment } from '../../src/engine/library.ts';
import { PathScope } from '../../src/engine/names/scope.ts';
import { Random } from '../property/random.ts';

const PROGRAMS = 25;
const RENAMES_EACH = 12;
const NAMES = ['a', 'b', 'c', 'd'];

/** Few names and many binders, so that most renames come close to a capture. Every value is an integer. */
function generate(random: Random): string {
  const name = () => random.pick(NAMES);
  function expression(depth: number): string {
    const inner = () => expression(depth - 1);
    const [x, y] = random.shuffled(NAMES);
    if (depth === 0) return random.pick([name(), name(), `M.${random.pick(['a', 'b'])}`]);
    return random.pick([
      () => `(${inner()} + ${inner()})`,
      () => `(let ${x} = ${inner()} and ${y} = ${inner()} in ${inner()})`,
      () => `(let rec go ${x} = go ${inner()} in go ${inner()})`,
      () => `(match A ${inner()} with A ${x} | B (${x}, _) -> ${inner()})`,
      () => `(match { a; b = ${inner()} } with { a; _ } -> ${inner()})`,
      () => `((fun ~${x} ?(${y} = ${inner()}) () -> ${inner()}) ~${x} ())`,
      () => `M.(${inner()})`,
      () => `(let module N = M in N.a + { a; b }.b)`,
    ])();
  }
  const item = () => random.pick([`let ${name()} = ${expression(2)}`, `let f ${name()} = ${expression(2)}`]);
  return [
    'type r = { a : int; b : int } and v = A of int | B of int * int',
    'let a = 0 and b = 1 and c = 2 and d = 3',
    `module M ${random.pick(['', ': sig val a : int val b : int end'])} = struct let a = b let b = a let ${name()} = ${name()} end`,
    item(),
    random.pick(['open M', 'include M', '']),
    item(),
  ].join('\n');
}

const analyse = analyserFor(undefined);
const prelude = new PathScope(preludeEnvironment(analyse));

/** Each use of a value, with the place of what it means. */
function usesIn(text: string) {
  const { items } = new Document('atm', 'steps', () => prelude, { analyse }).setText(text).finish();
  assert.deepEqual(
    items.flatMap(({ analysis }) => analysis.skipped?.message ?? []),
    [],
    text,
  );
  return items.flatMap(({ analysis: { group }, span, scope }) =>
    (group ? expressionsOf(group) : []).flatMap((expr) => {
      const found = expr.kind === 'global' ? scope.find('values', expr.name) : undefined;
      const binder = expr.kind === 'local' ? expr.binder : found?.meaning.binder;
      if (!binder) return [];
      const isWritten = !binder.synthetic && text.slice(0, span.start + expr.span.end).endsWith(binder.name);
      return {
        isWritten,
        at: span.start + expr.span.end,
        means: (found?.item.span ?? span).start + binder.span.start,
      };
    }),
  );
}

/** Says which uses mean the same, and in what order their binders stand. */
function meaningOf(text: string): number[] {
  const uses = usesIn(text).filter(({ isWritten }) => isWritten);
  const binders = [...new Set(uses.map(({ means }) => means))].sort((one, other) => one - other);
  return uses.map(({ means }) => binders.indexOf(means));
}

describe('on generated programs', () => {
  const programs = Array.from({ length: PROGRAMS }, (_, seed) => generate(new Random(`names ${seed}`)));
  const subject = (text: string) => subjectOf({ id: '', dialect: 'atm', text }, new ProjectFiles(new Map()));

  it('go to definition agrees with the analyses', () => {
    for (const text of programs) {
      const own = subject(text);
      const uses = usesIn(text).filter(({ isWritten }) => isWritten);
      assert.ok(uses.length > 0, text);
      for (const { at, means } of uses)
        assert.equal(definitionAt(own, at)[0]?.span.start, means, `at ${at} of\n${text}`);
    }
  });

  it('a rename keeps what each name refers to', () => {
    const random = new Random('renames');
    const done = { fresh: 0, taken: 0, refused: 0 };
    for (const text of programs) {
      const [own, meaning] = [subject(text), meaningOf(text)];
      const words = tokenize(text, 'atm').filter(({ kind }) => kind === 'name' || kind === 'capitalised');
      for (const word of random.shuffled(words).slice(0, RENAMES_EACH)) {
        const newName = random.pick(word.kind === 'name' ? [...NAMES, 'fresh'] : ['A', 'M', 'N', 'Fresh']);
        if (newName === word.text) continue;
        const answer = renameAt(own, word.start, newName, 'steps');
        done['refusal' in answer ? 'refused' : /fresh/i.test(newName) ? 'fresh' : 'taken']++;
        if ('refusal' in answer) continue;
        const after = replaced(text, answer);
        assert.ok(answer.length > 0);
        assert.deepEqual(meaningOf(after), meaning, `${text}\nbecame\n${after}`);
      }
    }
    assert.ok(
      Object.values(done).every((count) => count >= 20),
      JSON.stringify(done),
    );
  });
});
