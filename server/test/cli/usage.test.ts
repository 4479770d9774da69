import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import manifest from '../../../package.json' with { type: 'json' };
import { atmost, COMMAND, folderWith, POWER } from './command.ts';

const MISTAKES: [args: string[], says: RegExp][] = [
  [['check', 'missing.ml'], /cannot read missing\.ml: no such file/],
  [['check', 'notes.txt'], /notes\.txt is not a \.ml or \.atm file/],
  [['check', 'a.ml', '--metrik', 'steps'], /unknown option '--metrik'.*--metric/],
  [['check', 'a.ml', '--metric', 'joules'], /joules.*steps, calls/],
  [['check', 'a.ml', '--deny', 'slowness'], /slowness.*unbounded.*slow-pattern/],
  [['check', 'a.ml', '--format', 'xml'], /xml.*sarif, github/],
  [['chek'], /unknown command 'chek'.*check/],
  [['run', 'a.ml'], /missing required argument 'call'/],
  [['run', '.', '1'], /cannot read \./],
  [['run', 'a.ml', '1', '--fuel', 'lots'], /whole number/],
  [['stage', 'a.ml', 'powr'], /no definition of `powr`\. Did you mean `power`/],
];

describe('atmost', () => {
  it('prints its version', () => {
    assert.deepEqual(atmost({}, ['--version']), { status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  });

  it('describes itself and each command', () => {
    const { status, stdout } = atmost({}, ['--help']);
    assert.equal(status, 0);
    assert.match(stdout, /^ {2}check [^]*^ {2}run [^]*^ {2}stage [^]*^ {2}lsp /m);
    assert.match(atmost({}, ['run', '--help']).stdout, /--fuel/);
  });

  it('shows its usage when given no command', () => {
    const { status, stderr } = atmost({}, []);
    assert.equal(status, 2);
    assert.match(stderr, /^Usage: atmost/);
  });

  for (const [args, says] of MISTAKES) {
    it(`answers \`${args.join(' ')}\` with one line, and one document if asked`, () => {
      const files = { 'a.ml': POWER, 'notes.txt': '' };
      const { status, stdout, stderr } = atmost(files, args);
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, /^atmost: .*\n$/);
      assert.match(stderr, says);
      const { errors } = JSON.parse(atmost(files, [...args, '--json']).stdout) as { errors: string[] };
      assert.match(errors.join(), says);
    });
  }

  it('colours only a terminal, unless told otherwise', () => {
    const coloured = (env: NodeJS.ProcessEnv) =>
      atmost({ 'a.ml': POWER }, ['check', 'a.ml'], env).stdout.includes('\x1b[');
    assert.equal(coloured({ CI: 'true' }), false);
    assert.equal(coloured({ FORCE_COLOR: '1' }), true);
    assert.equal(coloured({ FORCE_COLOR: '1', NO_COLOR: '1' }), false);
  });

  it("never passes the user's control characters to the terminal", () => {
    const files = { 'a.atm': 'let f x = "\x1b[2J\u009b\u202e" ^ x\nlet g = "\x1b[2J\u009b\u202e" + 1' };
    const commands = [
      ['check', 'a.atm'],
      ['check', '\x1b[2J.ml'],
      ['run', 'a.atm', 'f "\x1b[2J"'],
      ['stage', 'a.atm', 'f'],
      ['stage', 'a.atm', 'f', '--json'],
    ];
    for (const args of commands) {
      const { stdout, stderr } = atmost(files, args);
      assert.match(stdout + stderr, /\[2J/);
      assert.doesNotMatch(stdout + stderr, /(?!\n)[\p{Cc}\u202e]/u);
    }
  });

  it('stays quiet when its reader leaves', async () => {
    const child = spawn(process.execPath, [COMMAND, 'check', '.'], { cwd: folderWith({ 'a.ml': POWER }) });
    child.stdout.destroy();
    const [stderr] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual({ stderr, status: child.exitCode }, { stderr: '', status: 0 });
  });
});
