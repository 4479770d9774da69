// Renders the extension's icon from its source, since a .vsix may not have an SVG for one.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './code-server.ts';
import { launchBrowser } from './editor.ts';

const media = path.join(ROOT, 'client', 'media');
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.setContent(fs.readFileSync(path.join(media, 'icon.svg'), 'utf8'));
  await page.locator('svg').screenshot({ path: path.join(media, 'icon.png'), omitBackground: true });
} finally {
  await browser.close();
}
