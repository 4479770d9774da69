// Takes the README's picture. It looks best with the JetBrains Mono and Inter fonts installed.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './code-server.ts';
import { launchEditor } from './editor.ts';

const tour = fs.readFileSync(path.join(ROOT, 'examples', 'tour.ml'), 'utf8');
const editor = await launchEditor({
  files: { 'tour.ml': tour },
  viewport: { width: 960, height: 680 },
  scale: 2,
  settings: {
    'workbench.colorTheme': 'Default Dark Modern',
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.fontFamily': "'JetBrains Mono', 'DejaVu Sans Mono', monospace",
    'editor.fontSize': 14,
    'editor.hover.above': false,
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
  await editor.goTo(tour.split('\n').findIndex((line) => line.startsWith('let rec sort')) + 1, 9);
  await (await editor.hover()).filter({ hasText: 'steps' }).waitFor();
  await page
    .locator('.part.editor')
    .screenshot({ path: path.join(ROOT, 'docs', 'screenshot.png'), animations: 'disabled' });
} finally {
  await editor.close();
}
