import assert from 'node:assert/strict';
import { analyseText, Document } from '../../src/engine/document.ts';
import { analyserFor, type Analyser } from '../../src/engine/item-cache.ts';
import { attempt } from '../../src/core/fault.ts';
import { analysedAgain } from './analysed-again.ts';

describe('a document', () => {
  it('gives the binding times at the end of a long chain, where none have been read', () => {
    const links = Array.from({ length: 3000 }, (_, i) => `let x${i + 1} = x${i}`);
    const document = new Document('ml', 'steps', undefined, { analyse: analyserFor(undefined) });
    const { analysis } = document
      .setText(['let x0 = read_int ()', ...links].join('\n'))
      .finish()
      .items.at(-1)!;
    assert.equal(analysis.staging!.definitions.get(analysis.binders[0]!)!.result.short, 'D');
  });

  const length = (step: string) => `let rec length xs = match xs with [] -> 0 | _ :: rest -> ${step}`;
  const user = 'let user xs = length xs';
  const bystander = 'let bystander x = x';

  it('spares the users of a reformatted item at the end of a long chain', () => {
    const chain = ['let x0 = 0', ...Array.from({ length: 3000 }, (_, i) => `let x${i + 1} = x${i}`)];
    const version = (last: string) => [...chain, last, 'let user = last'];
    assert.deepEqual(analysedAgain(version('let last = x3000'), version('let last  = x3000')), [
      'let last  = x3000',
    ]);
  });

  it('analyses nothing again when items only move', () =>
    assert.deepEqual(
      analysedAgain(
        [length('1 + length rest'), user, bystander],
        [bystander, '(* *)', length('1 + length rest'), user],
      ),
      [],
    ));

  it('spares the users of a definition whose summary is unchanged', () => {
    const edited = length('1 + (* the tail *) (length rest)');
    assert.deepEqual(analysedAgain([length('1 + length rest'), user], [edited, user]), [edited]);
  });

  it('analyses the users of a definition whose cost has changed, and nothing else', () => {
    const edited = length('length rest + length rest');
    assert.deepEqual(analysedAgain([length('1 + length rest'), bystander, user], [edited, bystander, user]), [
      edited,
      user,
    ]);
  });

  it('notices a change of type alone', () =>
    assert.deepEqual(analysedAgain(["let a = 'a'", 'let b = a'], ['let a = 1.0', 'let b = a']), [
      'let a = 1.0',
      'let b = a',
    ]));

  it('notices that a missing name has been defined', () =>
    assert.deepEqual(analysedAgain([user], ['let length x = x', user]), ['let length x = x', user]));

  it('notices that a built-in name has been shadowed', () =>
    assert.deepEqual(analysedAgain(['let n = succ 1'], ['let succ x = x', 'let n = succ 1']), [
      'let succ x = x',
      'let n = succ 1',
    ]));

  it('notices a new declaration of a type, also through values', () => {
    const users = ['let a = A', 'let b = a'];
    assert.deepEqual(analysedAgain(['type t = A', ...users], ['type t = A | B', ...users]), [
      'type t = A | B',
      ...users,
    ]);
  });

  it('tells apart two declarations with the same text', () => {
    const { items } = analyseText(
      'type t = A\nlet a = A\ntype t = A\nlet b = A\nlet c = a = b',
      'atm',
      'steps',
    );
    assert.equal(items.at(-1)?.analysis.skipped?.code, 'type');
  });

  it('forgets what the current version does not need', () => {
    const document = analyseText(bystander, 'ml', 'steps').setText('').finish().setText(bystander);
    assert.equal(document.advance()?.text, bystander);
  });

  it('keeps its results through a version that was interrupted', () => {
    const document = analyseText(`let a = 1\n${bystander}`, 'ml', 'steps');
    const kept = document.items[1]?.analysis;
    document.setText(`let a = 2\n${bystander}`).advance();
    assert.equal(document.setText(`let a = 3\n${bystander}`).finish().items[1]?.analysis, kept);
  });

  it('analyses one item at a time', () => {
    const document = new Document('ml', 'steps').setText('let a = 1\nlet b = 2');
    document.advance();
    assert.deepEqual([document.items.length, document.finished], [1, false]);
  });

  it('analyses only what a place needs, when that is asked for first', () => {
    const analysed: string[] = [];
    const analyse: Analyser = (text, ...rest) => (analysed.push(text), analyserFor('steps')(text, ...rest));
    const document = new Document('ml', 'steps', undefined, { analyse }).setText(
      'let a = 1\nlet b = 2\nlet c = a',
    );
    assert.equal(document.itemsIn({ start: 24, end: 24 }).length, 1);
    assert.deepEqual(analysed, ['let a = 1', 'let c = a']);
  });

  it('keeps the very items that an edit does not concern, and moves them', () => {
    const document = analyseText('let a = 1\nlet b = 2\nlet c = a', 'ml', 'steps');
    const [, b, c] = document.items;
    const { items } = document.setText('let a = 100\nlet b = 2\nlet c = a').finish();
    assert.deepEqual([items[1] === b, items[2] === c, b!.span.start], [true, false, 12]);
  });

  it('gives each item the names defined before it', () => {
    const { items, scope } = analyseText('let a = 1\nlet b = a\nlet a = 2', 'ml', 'steps');
    assert.equal(items[0]?.scope.find('values', 'a'), undefined);
    assert.equal(items[1]?.scope.find('values', 'a')?.item, items[0]);
    assert.equal(scope.find('values', 'a')?.item, items[2]);
    assert.ok(scope.find('values', '@')?.item.home.inPrelude);
  });

  it('loses only the definition that overflows the stack', () => {
    const deep = `let deep = ${'('.repeat(20_000)}1${')'.repeat(20_000)}`;
    const { items } = analyseText(`${deep}\nlet after x = deep`, 'ml', 'steps');
    assert.deepEqual(
      items.map(({ analysis }) => analysis.skipped?.code),
      ['limit', undefined],
    );
  });
});

describe('a pass that throws', () => {
  it('becomes a problem, with the stack for the log', () => {
    const { problem, fault } = attempt({ start: 0, end: 1 }, () => assert.fail('no such case'));
    assert.match(problem.message, /Atmost failed on this definition \(no such case\)/);
    assert.match(fault ?? '', /document\.test\.ts/);
  });
});
