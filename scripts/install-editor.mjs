// Installs code-server, a real VS Code served to a browser, for the editor test. It is too large to
// be a dependency of the project, so it gets a folder of its own.
import { execSync } from 'node:child_process';
import console from 'node:console';
import fs from 'node:fs';
import path from 'node:path';

const folder = path.resolve(import.meta.dirname, '..', '.cache', 'code-server');
const stamp = path.join(folder, 'installed.json');
const manifest = JSON.stringify({
  private: true,
  dependencies: { 'code-server': '4.100.3' },
  // This version ships its binaries, so nothing has to be compiled or downloaded.
  overrides: { argon2: '0.44.0' },
});

function install(cwd) {
  execSync('npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    cwd,
    stdio: 'inherit',
  });
}

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== manifest) {
  console.log('Installing code-server…');
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), manifest);
  install(folder);
  install(path.join(folder, 'node_modules', 'code-server', 'lib', 'vscode'));
  fs.writeFileSync(stamp, manifest);
}
