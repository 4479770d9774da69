import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Project } from '../../src/engine/project.ts';
import { boundsOf, QUICK, WALK } from './bounds.ts';

type Files = Record<string, string | undefined>;

/** One folder. It reads `files` anew each time. */
function projectOf(files: Files, read: string[] = []): Project {
  const existing = (name: string) => (files[name] === undefined ? undefined : name);
  return new Project('steps', {
    siblingOf: (_, moduleName) => existing(`${moduleName.toLowerCase()}.ml`),
    interfaceOf: (fileId) => existing(`${fileId}i`),
    read(fileId) {
      read.push(fileId);
      return files[fileId];
    },
  });
}

const boundIn = (project: Project) => boundsOf(project.document('main.ml')).it;
const USER = 'let it xs = Util.walk xs';

describe('a project', () => {
  it('forgets the files that no open one has used', () => {
    const texts: Record<string, string> = { a: 'let it = B.one', b: 'let one = 1', c: 'let two = B.one' };
    const project = new Project('steps', {
      siblingOf: (_, name) => name.toLowerCase(),
      read: (id) => texts[id],
    });
    const before = ['a', 'b', 'c'].map((id) => project.document(id).finish());
    project.keepOnly(['a']);
    assert.deepEqual(
      ['a', 'b', 'c'].map((id, index) => project.document(id) === before[index]),
      [true, true, false],
    );
  });

  it('finds a module in its sibling, and says so', () => {
    const project = projectOf({ 'util.ml': WALK, 'main.ml': USER });
    assert.equal(boundIn(project), 'xs + 1');
    assert.equal(project.document('main.ml').scope.find('values', 'Util.walk')?.item.home.fileId, 'util.ml');
  });

  it("prefers its own list.ml, in which `List` is still the library's", () => {
    const project = projectOf({
      'list.ml': 'let length _ = 0 let size xs = List.length xs',
      'main.ml': 'let it xs = List.length xs',
    });
    assert.equal(boundIn(project), '1');
    assert.match(boundsOf(project.document('list.ml')).size ?? '', /xs \+ \d$/);
  });

  it('reads no file that the used definitions do not need', () => {
    const files: Files = { 'util.ml': `let other = Far.x ${WALK}`, 'far.ml': 'let x = 1', 'main.ml': USER };
    const read: string[] = [];
    assert.equal(boundIn(projectOf(files, read)), 'xs + 1');
    assert.deepEqual(read, ['main.ml', 'util.ml']);
  });

  it('analyses again only what used a changed summary', () => {
    const files = { 'util.ml': WALK, 'middle.ml': 'include Util', 'other.ml': 'let b = 1' };
    const all = Object.assign(files, { 'main.ml': 'let a = 1\nlet it xs = Middle.walk xs' });
    const project = projectOf(all);
    const [main, other] = [project.document('main.ml').finish(), project.document('other.ml').finish()];
    files['util.ml'] = QUICK;
    project.changed('util.ml');
    assert.deepEqual([main.stale, main.finished, other.stale], [true, false, false]);
    assert.equal(main.advance()?.text, 'let it xs = Middle.walk xs');
    assert.equal(boundIn(project), '1');

    files['util.ml'] = `let more = 2 ${QUICK}`;
    project.changed('util.ml');
    assert.equal(main.advance(), undefined);
  });

  it('notices files that come and go', () => {
    const files: Files = { 'main.ml': USER };
    const project = projectOf(files);
    const bounds = [undefined, WALK, undefined].map((text) => {
      files['util.ml'] = text;
      project.filesChanged();
      return boundIn(project);
    });
    assert.match(bounds[0] ?? '', /Util\.walk/);
    assert.deepEqual(bounds.slice(1), ['xs + 1', bounds[0]]);
  });

  it('lets an .mli hide names', () => {
    const files = { 'util.ml': WALK, 'util.mli': '', 'main.ml': `${QUICK} open Util let it xs = walk xs` };
    const project = projectOf(files);
    assert.equal(boundIn(project), '1');
    files['util.mli'] = 'val walk : int list -> int';
    project.changed('util.mli');
    assert.equal(boundIn(project), 'xs + 1');
  });

  it('reads substitutions and inner signatures in an .mli', () => {
    const bound = (signature: string, use: string) =>
      boundIn(
        projectOf({
          'util.ml': `module M = struct ${WALK} end`,
          'util.mli': signature,
          'main.ml': `${QUICK} module M = struct ${QUICK} end ${use}`,
        }),
      );
    const [outer, inner] = ['open Util let it xs = M.walk xs', 'open Util.M let it xs = walk xs'];
    assert.equal(bound('module M := List', outer), '1');
    assert.equal(bound('module M : S with type t := int', outer), 'xs + 1');
    assert.equal(bound('module M : sig end', inner), '1');
    assert.equal(bound('module M : sig val walk : int list -> int end [@@deprecated]', inner), 'xs + 1');
    assert.equal(bound('type t = A [@default None]', 'open Util let it _ = None = Some 1'), '0');
  });

  it('skips the definitions that need each other, whichever is asked for first', () => {
    const files = { 'a.ml': 'let f x = B.g x let fine = 1', 'b.ml': 'let g x = A.f x' };
    const cycle = 'This definition depends on itself through another file.';
    for (const first of ['a.ml', 'b.ml']) {
      const project = projectOf(files);
      project.document(first).finish();
      assert.deepEqual(boundsOf(project.document('a.ml')), { f: cycle, fine: '0' });
      assert.deepEqual(boundsOf(project.document('b.ml')), { g: cycle });
    }
  });

  it('ends on modules that are made of each other', () => {
    for (const text of [
      'include %',
      'module M = %.M include M',
      'module F (X : sig end) = struct include %.F (X) end include F (List)',
      'module type S = sig include %.S end include (List : S)',
    ]) {
      const files = { 'util.ml': text.replace('%', 'Other'), 'other.ml': text.replace('%', 'Util') };
      assert.match(boundIn(projectOf({ ...files, 'main.ml': USER })) ?? '', /Util\.walk/);
    }
  });

  it('follows a chain of definitions that is longer than the stack is deep', () => {
    const chain = Array.from({ length: 1500 }, (_, index) => `type t${index + 1} = t${index}`);
    const util = ['type t0 = int', ...chain].join('\n');
    assert.equal(boundIn(projectOf({ 'util.ml': util, 'main.ml': 'let it (x : Util.t1500) = x + 1' })), '0');
  });
});

describe('after random edits, a project gives what a fresh one gives', () => {
  const NAMES = ['a.ml', 'b.ml', 'c.ml'];
  const lines = fc
    .tuple(
      fc.constantFrom(
        WALK,
        QUICK,
        'let walk xs = %.walk xs',
        'let use xs = walk xs + %.walk xs',
        'let local xs = %.(walk xs)',
        'let inner xs = %.M.walk xs + M.walk xs',
        'open %',
        'include %',
        'module M = %',
        `module M = struct ${WALK} end`,
        'module M : sig end = %.M',
        'module F (X : sig val walk : int list -> int end) = struct let walk xs = X.walk xs + X.walk xs end',
        'module M = %.F (%)',
        'type t = K | L let k = K',
        'let same = %.k = %.K',
        'module M = struct',
      ),
      fc.constantFrom('A', 'B', 'C'),
    )
    .map(([line, module]) => line.replaceAll('%', module));
  const texts = fc.array(lines, { minLength: 2, maxLength: 5 });
  const edits = fc.record({
    file: fc.constantFrom(...NAMES),
    kind: fc.constantFrom('insert', 'insert', 'remove', 'delete file', 'toggle interface'),
    at: fc.nat(5),
    line: lines,
    thenAnalysed: fc.shuffledSubarray(NAMES),
  });

  it('also where files use each other', () => {
    const runs = 10 * Number(process.env.ATMOST_EDIT_RUNS ?? 3);
    const property = fc.property(
      fc.tuple(texts, texts, texts),
      fc.array(edits, { minLength: 3 }),
      (start, all) => {
        const files: Files = Object.fromEntries(NAMES.map((name, index) => [name, start[index]?.join('\n')]));
        const project = projectOf(files);
        for (const { file, kind, at, line, thenAnalysed } of all) {
          const before = files[file];
          const old = (before ?? '').split('\n');
          const edited = kind === 'insert' ? old.toSpliced(at, 0, line) : old.toSpliced(at, 1);
          if (kind === 'toggle interface') files[`${file}i`] = files[`${file}i`] ? undefined : 'val k : t';
          else files[file] = kind === 'delete file' ? undefined : edited.join('\n');
          if (before !== undefined && (kind === 'insert' || kind === 'remove')) project.changed(file);
          else project.filesChanged();
          for (const name of thenAnalysed) project.document(name).finish();
        }
        for (const name of NAMES) {
          const document = project.document(name).finish();
          assert.deepEqual(
            document.items.flatMap(({ analysis }) => analysis.faults),
            [],
          );
          assert.deepEqual(boundsOf(document), boundsOf(projectOf(files).document(name)));
        }
      },
    );
    fc.assert(property, { seed: 2003, numRuns: runs });
  }).timeout(600_000);
});
