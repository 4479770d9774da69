import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..', '..');
const ENTRY = path.join(ROOT, '.cache/code-server/node_modules/code-server/out/node/entry.js');

export interface CodeServer {
  readonly url: string;
  stop(): Promise<void>;
}

/** Serves a VS Code on loopback, with these extensions installed and all its state under `home`. */
export async function startCodeServer(
  home: string,
  packages: string[],
  settings: object,
): Promise<CodeServer> {
  const data = path.join(home, 'data');
  fs.mkdirSync(path.join(data, 'User'), { recursive: true });
  fs.writeFileSync(path.join(data, 'User', 'settings.json'), JSON.stringify(settings));
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const command = [ENTRY, '--user-data-dir', data, '--extensions-dir', path.join(home, 'extensions')];
  const installs = packages.flatMap((vsix) => ['--install-extension', vsix]);
  execFileSync(process.execPath, [...command, ...installs], { env, stdio: 'pipe' });

  const off = ['telemetry', 'update-check', 'workspace-trust', 'getting-started-override', 'proxy'];
  const flags = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', ...off.map((name) => `--disable-${name}`)];
  // Its own process group, so that the extension host and the language server end with it.
  const server = spawn(process.execPath, [...command, ...flags], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.pid !== undefined && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  const url = await new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server stopped:\n${log}`)), reject);
  });

  return {
    url,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
