// Shows a newcomer the built product: first in the terminal, then in VS Code.
import { spawnSync } from 'node:child_process';
import console from 'node:console';
import path from 'node:path';
import process from 'node:process';

const root = path.resolve(import.meta.dirname, '..');
const tour = path.join('examples', 'tour.ml');

function code(args, stdio) {
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawnSync('code', words, { cwd: root, stdio, shell }).status === 0;
}

console.log(`\n$ node dist/atmost.cjs check ${tour}\n`);
const checked = spawnSync(process.execPath, ['dist/atmost.cjs', 'check', tour], {
  cwd: root,
  stdio: 'inherit',
});
if (checked.status !== 0) process.exit(checked.status ?? 1);

const launch = [`--extensionDevelopmentPath=${root}`, path.join(root, 'examples'), path.join(root, tour)];
if (code(['--version'], 'ignore') && code(launch, 'inherit')) {
  console.log('\nVS Code is opening the examples with Atmost loaded. To keep it in every window:');
  console.log('  code --install-extension atmost.vsix');
} else {
  console.log('\nTo see this as you type, run "Extensions: Install from VSIX…" in VS Code, choose');
  console.log(`  ${path.join(root, 'atmost.vsix')}`);
  console.log(`and open ${tour}. With \`code\` on PATH, \`npm start\` opens it for you.`);
}
