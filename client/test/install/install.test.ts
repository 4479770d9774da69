import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '../../../server/test/lsp/client.ts';
import { ROOT } from '../code-server.ts';

const PATIENCE_MS = 300_000;
const VSIX = path.join(ROOT, 'atmost.vsix');
const PROGRAM = `let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest
let rec count xs = match xs with [] -> 0 | _ :: rest -> 1 + count xs
`;
/** `npm run` puts the checkout's tools on PATH, where a user would not have them. */
const PATH = process.env.PATH!.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));

describe('outside the checkout', function () {
  this.timeout(PATIENCE_MS);
  let scratch: string;
  let program: string;

  before(() => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost install é-'));
    program = path.join(scratch, 'lists.ml');
    fs.writeFileSync(program, PROGRAM);
  });
  after(() => fs.rmSync(scratch, { recursive: true, force: true }));

  function run(command: string, args: string[], cwd = scratch, variables = {}): string {
    const env = { ...process.env, PATH: PATH.join(path.delimiter), ...variables };
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: PATIENCE_MS });
  }

  function npmInstall(args: string[], cwd = scratch): void {
    run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...args], cwd);
  }

  async function doesTheMainJob(script: string, command = [script]): Promise<void> {
    const { files } = JSON.parse(run(command[0]!, [...command.slice(1), 'check', '--json', 'lists.ml']));
    assert.equal(files[0].definitions[0].cost.bound, 'xs');

    const client = new Client(script);
    const uri = pathToFileURL(program).href;
    try {
      await client.initialize();
      await client.open(uri, PROGRAM);
      const hover = await client.hover(uri, 0, PROGRAM.indexOf('length'));
      assert.match(hover!.contents.value, /at most `\|xs\|` steps/);
    } finally {
      await client.stop();
    }
  }

  describe('the .vsix', () => {
    const inside = (file: string) => path.join(scratch, 'vsix', 'extension', file);
    before(() => run('unzip', ['-q', VSIX, '-d', 'vsix']));

    it('is under 3 MB', () => assert.ok(fs.statSync(VSIX).size < 3_000_000));

    it('has every file that its manifest names, and all that is built', () => {
      const manifest = fs.readFileSync(inside('package.json'), 'utf8');
      const { icon, main, contributes } = JSON.parse(manifest);
      const named = JSON.stringify(contributes).match(/(?<=")[\w./-]+\/[\w.-]+\.(json|md)(?=")/g)!;
      const built = fs.readdirSync(path.join(ROOT, 'dist')).map((file) => `dist/${file}`);
      const missing = [icon, main, ...named, ...built].filter((file) => !fs.existsSync(inside(file)));
      assert.deepEqual(missing, []);
    });

    it('passes on the licences of its libraries', () => {
      const notices = fs.readFileSync(inside('dist/NOTICES.txt'), 'utf8');
      for (const name of ['ohm-js', 'uplot', 'vscode-languageclient'])
        assert.match(notices, new RegExp(`^${name} .*\n\n[^]{0,200}Copyright`, 'm'));
    });

    it('checks a file and answers a hover', () => {
      const script = inside('dist/atmost.cjs');
      return doesTheMainJob(script, [process.execPath, script]);
    });
  });

  describe('the tarball', () => {
    const bin = () => path.join(scratch, 'global', 'bin');
    before(() => {
      const packed = run('npm', ['pack', '--silent', '--pack-destination', scratch], ROOT);
      npmInstall([
        '--global',
        '--prefix',
        path.join(scratch, 'global'),
        `./${packed.trim().split('\n').at(-1)}`,
      ]);
    });

    it('checks a file and answers a hover', () => doesTheMainJob(path.join(bin(), 'atmost')));

    it('gives Neovim a hover and a warning, set up as the manual says', () => {
      const manual = fs.readFileSync(path.join(ROOT, 'docs', 'installing.md'), 'utf8');
      fs.writeFileSync(path.join(scratch, 'init.lua'), /```lua\n([^]*?)```/.exec(manual)![1]!);
      fs.copyFileSync(path.join(import.meta.dirname, 'neovim.lua'), path.join(scratch, 'user.lua'));
      const args = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'lists.ml', '-c', 'luafile user.lua'];
      const variables = { HOME: scratch, PATH: [bin(), ...PATH].join(path.delimiter) };
      const { hover, ...diagnostic } = JSON.parse(run('nvim', args, scratch, variables));
      assert.deepEqual(diagnostic, { code: 'unbounded', line: 2 });
      assert.match(hover, /at most `\|xs\|` steps/);
    });
  });

  describe('an install from a git URL', () => {
    it('checks a file and answers a hover', async () => {
      // A repository of its own, so that what is not yet committed is tested too.
      const repository = fs.mkdtempSync(path.join(os.tmpdir(), 'atmost-repository-'));
      const project = path.join(scratch, 'project');
      try {
        const git = (...args: string[]) => run('git', ['--git-dir', repository, ...args], ROOT);
        git('init', '--quiet', '--bare');
        git('--work-tree', ROOT, 'add', '--all');
        const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
        git('--work-tree', ROOT, ...author, 'commit', '--quiet', '--no-gpg-sign', '--message', 'All');
        fs.mkdirSync(project);
        fs.writeFileSync(path.join(project, 'package.json'), '{}');
        npmInstall(['--save-dev', `git+${pathToFileURL(repository).href}`], project);
      } finally {
        fs.rmSync(repository, { recursive: true, force: true });
      }
      await doesTheMainJob(path.join(project, 'node_modules', '.bin', 'atmost'));
    });
  });
});
