import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Browser, type Locator, type Page, type ViewportSize } from 'playwright-core';
import { ROOT, startCodeServer } from './code-server.ts';

export const PATIENCE_MS = 90_000;

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'chat.commandCenter.enabled': false,
  'extensions.ignoreRecommendations': true,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: false },
  'editor.occurrencesHighlight': 'off',
  'editor.selectionHighlight': false,
};

export interface EditorOptions {
  /** The folder to open: each file's name and text. */
  readonly files: Record<string, string>;
  readonly settings?: object;
  readonly workspaceSettings?: object;
  /** More .vsix files to install beside ours. */
  readonly packages?: string[];
  readonly viewport?: ViewportSize;
  readonly scale?: number;
}

export interface Editor {
  readonly page: Page;
  /** The open folder, on disk. */
  readonly folder: string;
  open(file: string): Promise<void>;
  /** The line on screen that matches, with its inlay hints as part of its text. */
  line(text: string | RegExp): Locator;
  /** Runs a command from the palette. */
  command(name: string): Promise<void>;
  goTo(line: number, column: number): Promise<void>;
  /** Opens the hover at the cursor. */
  hover(): Promise<Locator>;
  close(): Promise<void>;
}

/** A real VS Code with the built atmost.vsix installed, driven through Chromium. */
export async function launchEditor(options: EditorOptions): Promise<Editor> {
  const browser = await launchBrowser();
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-editor-'));
  const folder = path.join(home, 'examples');
  fs.mkdirSync(folder);
  for (const [name, text] of Object.entries(options.files)) fs.writeFileSync(path.join(folder, name), text);
  if (options.workspaceSettings) {
    fs.mkdirSync(path.join(folder, '.vscode'));
    fs.writeFileSync(
      path.join(folder, '.vscode', 'settings.json'),
      JSON.stringify(options.workspaceSettings),
    );
  }

  const packages = [path.join(ROOT, 'atmost.vsix'), ...(options.packages ?? [])];
  const server = await startCodeServer(home, packages, { ...QUIET, ...options.settings });
  const page = await browser.newPage({ viewport: options.viewport, deviceScaleFactor: options.scale });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${server.url}/?folder=${encodeURIComponent(folder)}`);

  return {
    page,
    folder,
    async open(file) {
      // A file that is opened through the URL shows no diagnostics.
      await page.getByRole('treeitem', { name: file }).dblclick();
      const encoded = encodeURIComponent(file).replaceAll('(', '%28').replaceAll(')', '%29');
      await page.locator(`.monaco-editor.focused[data-uri$="/${encoded}"]`).waitFor();
    },
    line: (text) => page.locator('.view-line', { hasText: text }),
    async command(name) {
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(`>${name}`);
      await page.locator('.quick-input-list').getByText(name, { exact: true }).click();
    },
    async goTo(line, column) {
      await page.keyboard.press('Control+G');
      await page.locator('.quick-input-box input').fill(`:${line}:${column}`);
      await page.locator('.quick-input-list', { hasText: `line ${line} and character ${column}` }).waitFor();
      await page.keyboard.press('Enter');
      await page.locator('.statusbar', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
    },
    async hover() {
      await page.keyboard.press('ControlOrMeta+K');
      await page.keyboard.press('ControlOrMeta+I');
      return page.locator('.monaco-editor .monaco-hover:visible');
    },
    async close() {
      await browser.close();
      await server.stop();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

function findChromium(): string {
  const found = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
    )
    .find((file) => fs.existsSync(file));
  if (!found) throw new Error('The editor test needs chromium on PATH.');
  return found;
}
