import assert from 'node:assert/strict';
import path from 'node:path';
import { FlDocument } from '../../src/fl/document.ts';
import { replaced } from '../../src/ide/navigation/rename-edits.ts';
import { DocumentView } from '../../src/ide/view.ts';
import { NOWHERE } from '../../src/lsp/messages.ts';
import { flNavigationAnswerOf, navigationAnswerOf } from '../../src/lsp/navigation-answers.ts';
import { Project } from '../../src/engine/project.ts';

const FOLDER = path.resolve('/no-such-folder');

/** `$0` marks the cursor. `files` are the others of its folder, by name, or else `'fl'` says that it is FL. */
export function ask(fixture: string, question: object, files: Record<string, string> | 'fl' = {}) {
  const text = fixture.replace('$0', '');
  const all = Object.entries({ ...(files !== 'fl' && files), 'main.atm': text });
  const buffers = new Map(all.map(([name, each]) => [path.join(FOLDER, name), each]));
  const asked = { span: NOWHERE, text, offset: fixture.indexOf('$0'), buffers, ...question };
  if (files === 'fl') return flNavigationAnswerOf(new FlDocument(text), asked);
  const project = new Project('steps', {
    siblingOf: (_file, name) =>
      [...buffers.keys()].find((each) => path.parse(each).name === name.toLowerCase()),
    read: (file) => buffers.get(file),
  });
  return navigationAnswerOf(
    new DocumentView('atm', 'steps', { project, id: path.join(FOLDER, 'main.atm') }),
    asked,
  );
}

/** The fixture has `‹›` around each place that is expected, and so may the other files. */
export function finds(kind: 'definition' | 'references', fixture: string, files = {}): void {
  const plain = (text: string) => text.replace(/[‹›]/g, '');
  const others = files === 'fl' ? {} : files;
  const bare = Object.fromEntries(Object.entries(others).map(([name, text]) => [name, plain(text)]));
  const places = ask(plain(fixture), { kind, withDefinitions: true }, files === 'fl' ? files : bare);
  for (const [name, expected] of Object.entries({ ...others, '': fixture.replace('$0', '') })) {
    const text = plain(expected);
    const marks = places
      .filter(({ file }) => path.basename(file?.id ?? '') === name)
      .map(({ span }) => ({ span, text: `‹${text.slice(span.start, span.end)}›` }));
    assert.equal(replaced(text, marks), expected);
  }
}

/** Gives the text, or is refused in words that match. */
export function renames(fixture: string, newName: string, expected: string | RegExp, files = {}): void {
  const answer = ask(fixture, { kind: 'rename', newName }, files);
  const outcome = answer.refusal ?? replaced(fixture.replace('$0', ''), answer);
  if (typeof expected === 'string') assert.equal(outcome, expected);
  else assert.match(answer.refusal ?? `not refused: ${outcome}`, expected);
}
