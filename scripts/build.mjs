// Bundles the command line, its two worker threads, the extension and the plot's page into dist/.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { indexedArrays } from './indexed-arrays.mjs';
import { noticesFor } from './notices.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const shared = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  logLevel: 'warning',
  write: false,
  metafile: true,
};

const results = await Promise.all([
  build({
    ...shared,
    entryPoints: {
      atmost: 'server/src/cli/main.ts',
      'cli-worker': 'server/src/cli/worker.ts',
      worker: 'server/src/lsp/worker.ts',
      'parse-worker': 'server/src/lsp/parse-worker.ts',
      extension: 'client/src/extension.ts',
    },
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // Less text starts sooner. Names stay, for the stack traces in a log.
    minifyWhitespace: true,
    external: ['vscode'],
    define: { 'import.meta.dirname': '__dirname' },
    plugins: [indexedArrays(path.join(root, 'server/tsconfig.json'))],
  }),
  build({
    ...shared,
    entryPoints: ['client/webview/main.ts', 'client/webview/style.css'].map((file) => ({
      in: file,
      out: 'plot',
    })),
    target: 'es2023',
  }),
]).catch(() => process.exit(1)); // esbuild has said what is wrong.

function write(target, text) {
  // An editor may start the server at any moment, and must never find half a file.
  const draft = `${target}.${process.pid}`;
  fs.writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, target);
}

fs.mkdirSync(dist, { recursive: true });
for (const { path: target, text } of results.flatMap(({ outputFiles }) => outputFiles)) write(target, text);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
write(path.join(dist, 'NOTICES.txt'), noticesFor(root, inputs));
