// Takes the README's picture. It looks best with the JetBrains Mono font installed.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './code-server.ts';
import { launchEditor } from './editor.ts';

const wholeTour = fs.readFileSync(path.join(ROOT, 'examples', 'tour.ml'), 'utf8');
// It ends after `sort`, so that the hover has nothing to hide.
const tour = wholeTour.slice(0, wholeTour.indexOf('\n\n', wholeTour.indexOf('let rec sort')));
const editor = await launchEditor({
  files: { 'tour.ml': tour },
  viewport: { width: 980, height: 700 },
  scale: 2,
  settings: {
    'workbench.colorTheme': 'Default Dark Modern',
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.fontFamily': "'JetBrains Mono', 'DejaVu Sans Mono', monospace",
    'editor.fontSize': 14,
    'editor.guides.indentation': false,
    'editor.hover.above': false,
    'editor.matchBrackets': 'never',
    'editor.overviewRulerBorder': false,
    'editor.padding.top': 10,
    'editor.scrollBeyondLastLine': false,
    'editor.renderLineHighlight': 'none',
    'editor.scrollbar.vertical': 'hidden',
    'editor.stickyScroll.enabled': false,
  },
});

try {
  const { page } = editor;
  await editor.open('tour.ml');
  await page.keyboard.press('ControlOrMeta+B');
  await page.locator('.squiggly-warning').first().waitFor();
  await page.locator('.codelens-decoration', { hasText: 'O(' }).first().waitFor();
  await editor.line(/lift/).first().waitFor();
  const lines = tour.split('\n');
  await editor.goTo(lines.length, (lines.at(-1) ?? '').indexOf('sort') + 1);
  await (await editor.hover()).filter({ hasText: 'steps' }).waitFor();
  await page
    .locator('.part.editor')
    .screenshot({ path: path.join(ROOT, 'docs', 'screenshot.png'), animations: 'disabled' });
} finally {
  await editor.close();
}
