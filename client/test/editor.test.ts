import { createVSIX } from '@vscode/vsce';
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './code-server.ts';
import { launchEditor, PATIENCE_MS, type Editor } from './editor.ts';

const LENGTH = 'let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest';
const POWER = 'let rec power (n [@static]) x = if n = 0 then 1 else x * power (n - 1) x';
const CHAIN =
  'let scale factor input =\n  let shifted = input + 1 in\n  let product = factor * shifted in\n  product\n';
const DEAD = 'let first l = match 1 :: l with [] -> 0 | x :: _ -> x\nlet bad () = List.hd []\n';
const PRODUCT = 'def f ≡ seqof:isint → *; signal';
const PLOTTED = `let rec insert x = function y :: r when y < x -> y :: insert x r | ys -> x :: ys
let rec sort xs = match xs with [] -> [] | x :: r -> insert x (sort r)
let rec ( </> ) n x = if n <= 1 then x else 1 + ((if n mod 2 = 0 then n / 2 else 3 * n + 1) </> x)
let size table = Hashtbl.length table
let rec forks = function [] -> 1 | x :: r -> if x mod 1000 = 999 then forks r + forks r else forks r
type t = Leaf | Node of t * int * t
let rec find x = function Leaf -> false | Node (l, y, r) -> find x (if x < y then l else r)
`;
const JUMP = 'let one = 1\nlet double = λx. 2 * x\nlet two = double one\n';
const UNDERLINE = '.view-overlays [class*="TextEditorDecorationType"]';

describe('in VS Code', function () {
  this.timeout(2 * PATIENCE_MS);
  let editor: Editor;

  const see = (selector: string, hasText?: string) =>
    editor.page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();
  const seeLanguage = (name: string) =>
    editor.page.locator('.statusbar').getByText(name, { exact: true }).waitFor();

  const keepPicture = (name: string) =>
    editor.page.screenshot({ path: path.join(ROOT, '.cache', `editor-${name}.png`), animations: 'disabled' });

  const metric = () => editor.page.locator('.statusbar-item', { hasText: 'Atmost: ' });
  const workspaceSettings = () => path.join(editor.folder, '.vscode', 'settings.json');

  async function switchMetric(from: string, to: string): Promise<void> {
    await metric().filter({ hasText: from }).click();
    await see('.quick-input-list', 'not tail calls');
    await keepPicture('metrics');
    await editor.page.locator('.quick-input-list').getByText(to, { exact: true }).click();
    await metric().filter({ hasText: to }).waitFor();
  }

  afterEach(async function () {
    if (this.currentTest?.state === 'failed') await keepPicture('failure');
  });

  describe('with no other extension', () => {
    before(async () => {
      editor = await launchEditor({
        files: {
          'length.ml': LENGTH,
          'power.atm': '',
          'count.atm': '',
          'why (é).ml': CHAIN,
          'cube.ml': POWER,
          'dead.ml': DEAD,
          'plotted.ml': PLOTTED,
          'jump.atm': JUMP,
        },
      });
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
      await see('.codelens-decoration', 'O(rounds)');
      await editor.page.keyboard.press('Backspace');
      await editor.page.keyboard.press('Backspace');
      await editor.page.keyboard.type('rest');
      await see('.codelens-decoration', 'O(|xs|)');
      await editor.page.locator('.squiggly-warning').waitFor({ state: 'detached' });
    });

    it('says why a name is dynamic, with links to the causes', async () => {
      await editor.open('why (é).ml');
      await editor.line(/product\W*D/).waitFor();
      await editor.goTo(4, 4);
      const hover = (await editor.hover()).filter({ hasText: 'product is dynamic' });
      const origin = hover.getByRole('listitem').filter({ hasText: 'input is dynamic' }).getByText('line 1');
      await origin.waitFor();
      await keepPicture('why-dynamic');
      await origin.click();
      await see('.statusbar', `Ln 1, Col ${CHAIN.indexOf('input') + 1}`);
    });

    it('gives the same on the hint', async () => {
      // A hover that the keyboard opened stays, whatever the mouse does.
      await editor.page.keyboard.press('Escape');
      await editor.page
        .locator('.monaco-hover', { hasText: 'product is dynamic' })
        .waitFor({ state: 'hidden' });
      await editor
        .line(/let\sshifted/)
        .getByText(/^\W*D\W*$/)
        .hover();
      await see('.monaco-hover', 'shifted is dynamic');
    });

    it('specialises a call, and opens the result beside the source', async () => {
      const { keyboard } = editor.page;
      const input = editor.page.locator('.quick-input-box input');
      await editor.open('cube.ml');
      await editor.command('Atmost: Specialise…');
      await see('.quick-input-title', 'Specialise a call');
      assert.equal(await input.inputValue(), 'power n _');
      await keyboard.type('true');
      await keyboard.press('Enter');
      await see('.quick-input-message', 'bool');
      assert.equal(await input.inputValue(), 'power true _');
      await keepPicture('specialise-mistake');
      await input.fill('power 3 _');
      await keyboard.press('Enter');
      const beside = editor.page.locator('.editor-group-container').nth(1);
      await beside.locator('.view-line', { hasText: /x\s\*\s\(?x/ }).waitFor();
      await seeLanguage('OCaml (Atmost)');
      await beside.locator('.codelens-decoration', { hasText: 'O(1)' }).waitFor();
      await keepPicture('specialise');
      await editor.command('View: Revert and Close Editor');
    });

    it('fades a branch that never runs, and warns of a call that must fail', async () => {
      await editor.open('dead.ml');
      await see('.squiggly-warning');
      const faded = editor.page.locator('.squiggly-inline-unnecessary');
      await faded.first().waitFor();
      assert.equal((await faded.allInnerTexts()).join('').replace(/\s/g, ' '), '[] -> 0');
      await editor.goTo(2, 20);
      await (await editor.hover()).filter({ hasText: 'Can raise Failure, when' }).waitFor();
      await keepPicture('shapes');
    });

    it('goes to a definition in an .atm file', async () => {
      await editor.open('jump.atm');
      await see('.codelens-decoration', 'O(1)');
      await editor.goTo(3, 12);
      await editor.page.keyboard.press('F12');
      await see('.statusbar', 'Ln 2, Col 5');
    });

    it('switches the metric from the status bar', async () => {
      await editor.open('length.ml');
      await switchMetric('steps', 'stack');
      await see('.codelens-decoration', 'O(|xs|) stack frames');
      assert.equal(fs.existsSync(workspaceSettings()), false);
      await switchMetric('stack', 'steps');
    });

    describe('a click on a lens', () => {
      const panel = () => editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
      const click = (title: string) =>
        editor.page.locator('.codelens-decoration a', { hasText: title }).click();
      const legend = () => panel().locator('.u-legend .u-label:visible').allInnerTexts();
      before(() => editor.open('plotted.ml'));
      after(() => editor.command('View: Close Editors in Other Groups'));

      /** Waits until the canvas has a pixel in the theme's blue, which it gives. */
      const drawnBlue = (unlike?: string) =>
        panel()
          .locator('html')
          .evaluate(async (html, unlike) => {
            for (; ; await new Promise(requestAnimationFrame)) {
              const blue = html.style.getPropertyValue('--vscode-charts-blue');
              const canvas = html.querySelector('canvas')!;
              const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
              const pixel = parseInt(`ff${blue.match(/\w\w/g)!.reverse().join('')}`, 16);
              if (blue !== unlike && new Uint32Array(data.buffer).includes(pixel)) return blue;
            }
          }, unlike);

      it('plots the bound against measured costs, in the colours of each theme', async () => {
        await click('O(|xs|²)');
        await panel().getByRole('heading', { name: 'sort O(|xs|²)' }).waitFor();
        assert.deepEqual(await legend(), ['bound', 'ascending, all equal', 'descending', 'random']);
        await panel()
          .getByRole('img', { name: 'descending: 4,224 steps at size 64, against a bound of 4,224' })
          .waitFor();
        const inLight = await drawnBlue();
        await keepPicture('plot-light');
        await editor.command('Preferences: Toggle between Light/Dark Themes');
        await drawnBlue(inLight);
        await panel().getByText('Measurements as a table').click();
        await panel().getByRole('row', { name: '64 192 4,224 4,224 4,224' }).waitFor();
        await panel().locator('.u-over').hover();
        await keepPicture('plot-dark');
      });

      it('shows the measurements of a function whose bound has an unknown, and its name as text', async () => {
        await click('O(rounds)');
        await panel().getByRole('heading', { name: '</> O(rounds)' }).waitFor();
        assert.deepEqual(await legend(), ['measured']);
      });

      it('takes a logarithmic scale for a bound that is far above', async () => {
        await click('O(2');
        await panel().getByRole('heading', { name: 'forks' }).waitFor();
        assert.ok(await panel().getByLabel('Logarithmic scale').isChecked());
        await keepPicture('plot-logarithmic');
      });

      it('draws each bound, where trees of one size differ in theirs', async () => {
        await click('height');
        await panel().getByRole('heading', { name: 'find' }).waitFor();
        assert.ok((await legend()).includes('bound (leaning left, leaning right)'));
        await keepPicture('plot-trees');
      });

      it('says why a function cannot be run', async () => {
        await click('O(1)');
        await see('.notification-toast', 'cannot make inputs of type');
        await editor.command('Notifications: Clear All Notifications');
      });
    });

    it('has a walkthrough, which opens the tour', async () => {
      await editor.command('Welcome: Open Walkthrough...');
      await editor.page.locator('.quick-input-list').getByText('Get started with Atmost').click();
      await editor.page.getByRole('button', { name: 'Open the Tour', exact: true }).click();
      await editor.line(/let\srec\spower/).waitFor();
      await see('.codelens-decoration', 'O(n) steps');
      await keepPicture('walkthrough');
      await editor.command('View: Revert and Close Editor');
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
        files: { 'length.ml': LENGTH, 'product.fl': `${PRODUCT}\n\ndef g ≡ nowhere` },
        packages: [await packOcaml(scratch)],
        workspaceSettings: { 'atmost.metric': 'calls' },
      });
    });
    after(async () => {
      await editor?.close();
      fs.rmSync(scratch, { recursive: true });
    });

    // First, so that it is this file which activates the extension.
    it('highlights FL, and says what a primitive receives', async () => {
      await editor.open('product.fl');
      await seeLanguage('FL');
      await see('.view-line span[class^="mtk"]:not(.mtk1)', 'def');
      // A hover that is asked for before the server has started gets nothing.
      await see('.squiggly-error');
      await editor.goTo(1, PRODUCT.indexOf('*') + 1);
      await (await editor.hover()).filter({ hasText: 'sequences of integers' }).waitFor();
      assert.equal(await metric().isVisible(), false);
      await keepPicture('fl');
    });

    it('serves a .ml file in the chosen metric, and leaves its language alone', async () => {
      await editor.open('length.ml');
      await see('.codelens-decoration', 'O(|xs|) calls');
      await seeLanguage('OCaml');
    });

    it("switches the metric in the workspace's settings, where it is set", async () => {
      await editor.open('length.ml');
      await switchMetric('calls', 'steps');
      await see('.codelens-decoration', 'O(|xs|) steps');
      assert.match(fs.readFileSync(workspaceSettings(), 'utf8'), /"atmost.metric": ?"steps"/);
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
