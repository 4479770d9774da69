// Bundles the command line, its two worker threads and the extension into dist/.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const root = path.resolve(import.meta.dirname, '..');

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: {
    atmost: 'server/src/cli/main.ts',
    'cli-worker': 'server/src/cli/worker.ts',
    worker: 'server/src/lsp/worker.ts',
    extension: 'client/src/extension.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  external: ['vscode'],
  define: { 'import.meta.dirname': '__dirname' },
  logLevel: 'warning',
  write: false,
}).catch(() => process.exit(1)); // esbuild has said what is wrong.

fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
for (const { path: target, contents, text } of outputFiles) {
  // An editor may start the server at any moment, and must never find half a file.
  const draft = `${target}.${process.pid}`;
  fs.writeFileSync(draft, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, target);
}
