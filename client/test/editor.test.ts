import { createVSIX } from '@vscode/vsce';
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './code-server.ts';
import { launchEditor, PATIENCE_MS, type Editor } from './editor.ts';

const LENGTH = 'let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest';
const POWER = 'let rec power (n [@static]) x = if n = 0 then 1 else x * power (n - 1) x';
const UNDERLINE = '.view-overlays [class*="TextEditorDecorationType"]';

describe('in VS Code', function () {
  this.timeout(2 * PATIENCE_MS);
  let editor: Editor;

  const see = (selector: string, hasText?: string) =>
    editor.page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();
  const seeLanguage = (name: string) =>
    editor.page.locator('.statusbar').getByText(name, { exact: true }).waitFor();

  afterEach(async function () {
    if (this.currentTest?.state !== 'failed') return;
    await editor.page.screenshot({ path: path.join(ROOT, '.cache', 'editor-failure.png') });
  });

  describe('with no other extension', () => {
    before(async () => {
      editor = await launchEditor({ files: { 'length.ml': LENGTH, 'power.atm': '', 'count.atm': '' } });
    });
    after(() => editor?.close());

    // First, so that it is this file which activates the extension.
    it('highlights a .ml file, and gives it a lens and a hover', async () => {
      await editor.open('length.ml');
      await seeLanguage('OCaml (Atmost)');
      await see('.view-line span[class^="mtk"]:not(.mtk1)', 'match');
      await see('.codelens-decoration', 'O(');
      await editor.goTo(1, LENGTH.indexOf('length') + 2);
      const hover = await editor.hover();
      assert.match(await hover.filter({ hasText: 'steps' }).innerText(), /O\(\|xs\|\)/);
    });

    it('shows binding times for what is typed, and underlines the dynamic operator', async () => {
      await editor.open('power.atm');
      await editor.page.keyboard.type(POWER);
      await editor.line(/\(n\W*S.*x\W*D.*lift/).waitFor();
      await see(UNDERLINE);
      assert.equal(await editor.page.locator(UNDERLINE).count(), 1);
      const underline = await editor.page.locator(UNDERLINE).boundingBox();
      const star = await editor.line('power').getByText('*', { exact: true }).boundingBox();
      assert.ok(underline && star && Math.abs(underline.x - star.x) < 2, 'the line is under `*`');
    });

    it('warns of a call that makes nothing smaller, until it is mended', async () => {
      await editor.open('count.atm');
      await editor.page.keyboard.type(LENGTH.replace(/rest$/, 'xs'));
      await see('.squiggly-warning');
      await see('.codelens-decoration', 'ω');
      await editor.page.keyboard.press('Backspace');
      await editor.page.keyboard.press('Backspace');
      await editor.page.keyboard.type('rest');
      await see('.codelens-decoration', 'O(');
      await editor.page.locator('.squiggly-warning').waitFor({ state: 'detached' });
    });

    it('serves an untitled document', async () => {
      await editor.command('File: New Untitled Text File');
      await seeLanguage('Plain Text');
      await editor.command('Change Language Mode');
      await editor.page.locator('.quick-input-box input').fill('Atmost');
      await editor.page.locator('.quick-input-list').getByText('Atmost', { exact: true }).first().click();
      await seeLanguage('Atmost');
      await editor.page.keyboard.type('let id = λx. x');
      await see('.codelens-decoration', 'O(1) steps');
    });
  });

  describe('beside another OCaml extension', () => {
    let scratch: string;

    before(async () => {
      scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-other-'));
      editor = await launchEditor({
        files: { 'length.ml': LENGTH },
        packages: [await packOcaml(scratch)],
        settings: { 'atmost.metric': 'calls' },
      });
    });
    after(async () => {
      await editor?.close();
      fs.rmSync(scratch, { recursive: true });
    });

    it('serves a .ml file in the chosen metric, and leaves its language alone', async () => {
      await editor.open('length.ml');
      await see('.codelens-decoration', 'O(|xs|) calls');
      await seeLanguage('OCaml');
    });
  });
});

/** The least extension that claims `.ml` as the usual ones do. */
async function packOcaml(cwd: string): Promise<string> {
  const manifest = {
    name: 'other-ocaml',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    files: ['package.json'],
    contributes: { languages: [{ id: 'ocaml', aliases: ['OCaml'], extensions: ['.ml'] }] },
  };
  fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify(manifest));
  const packagePath = path.join(cwd, 'other.vsix');
  await createVSIX({
    cwd,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return packagePath;
}
