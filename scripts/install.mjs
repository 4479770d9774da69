// Installs the dependencies unless node_modules already holds what the lock file lists.
// It runs on a fresh clone, so it can import only from Node.
import { spawnSync } from 'node:child_process';
import console from 'node:console';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const root = path.resolve(import.meta.dirname, '..');

function readJson(...segments) {
  const file = path.join(root, ...segments);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

function isInstalled([folder, { version, optional, link }]) {
  if (!folder.includes('node_modules/')) return true;
  const manifest = readJson(folder, 'package.json');
  // Optional packages include the binaries of other platforms.
  if (!manifest) return optional === true;
  return link === true || manifest.version === version;
}

// npm writes this file last, so an interrupted install does not have it.
const finished = fs.existsSync(path.join(root, 'node_modules', '.package-lock.json'));
if (!finished || !Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…');
  // No dependency needs its install script, and those of vsce download binaries.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  process.exit(spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status ?? 1);
}
