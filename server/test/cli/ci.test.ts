import assert from 'node:assert/strict';
import path from 'node:path';
import { atmost, checkJson, folderWith, LENGTH, POWER, STUCK } from './command.ts';

const WRONG = 'let wrong = 1 +\n';

describe('atmost check, in CI', () => {
  it('closes with a summary, and shows no progress to a pipe', () => {
    const files = { 'a.ml': POWER + STUCK, 'lib/b.ml': LENGTH + WRONG };
    assert.deepEqual(checkJson(files, '.').summary, {
      bounded: 2,
      unbounded: 1,
      skipped: 1,
      settled: 2,
      partial: 1,
    });
    const { stdout, stderr } = atmost(files, ['check', '.']);
    assert.deepEqual(
      [stdout.split('\n').at(-2), stderr],
      ['2 settled, 1 partial, 0 without a bound, 1 skipped', ''],
    );
  });

  it('shows progress on a terminal, and erases it', () => {
    const files = { 'a.ml': POWER, 'b.ml': POWER, 'terminal.cjs': 'process.stderr.isTTY = true;' };
    const { stderr } = atmost(files, ['check', '.'], { NODE_OPTIONS: '--require ./terminal.cjs' });
    assert.deepEqual(stderr.split('\r\x1b[K'), ['', '[1/2] a.ml', '', '[2/2] b.ml', '']);
  });

  it('passes over what .gitignore files list, the inner overruling the outer', () => {
    const kept = ['Made.ml', 'lib/gen/a.ml', 'lib/keep.gen.ml', 'lib/top.ml', 'local.ml'];
    const ignored = ['made.ml.atm', 'gen/a.ml', 'lib/gen/b.gen.ml', 'lib/deep/local.ml', 'top.ml'];
    const folder = folderWith({
      ...Object.fromEntries([...kept, ...ignored].map((name) => [name, ''])),
      '.gitignore': '# made\r\nmade.ml*\r\ngen/\r\n*.gen.ml\r\n/top.ml\r\n',
      'lib/.gitignore': '!gen/\n!keep.gen.ml\nlocal.ml\n',
    });
    const found = (place: string) =>
      checkJson(folder, place).files.map((file) => file.path.replaceAll(path.sep, '/'));
    assert.deepEqual(found('.'), kept);
    assert.deepEqual(found('lib'), kept.slice(1, -1));
    assert.deepEqual([found('gen'), found('top.ml')], [['gen/a.ml'], ['top.ml']]);
  });

  it('fails on each code that is denied', () => {
    const outcome = (...codes: string[]) => {
      const { status, files } = checkJson(
        { 'a.ml': STUCK + WRONG },
        '.',
        ...codes.flatMap((code) => ['--deny', code]),
      );
      return [status, ...(files[0]?.diagnostics.map(({ severity }) => severity) ?? [])];
    };
    assert.deepEqual(outcome('limit'), [0, 'warning', 'hint']);
    assert.deepEqual(outcome('unbounded', 'unsupported'), [1, 'error', 'error']);
    assert.deepEqual(outcome('syntax'), [1, 'warning', 'error']);
  });

  it('writes workflow commands that no name can break out of', () => {
    const folder = folderWith({ '.git/HEAD': '', 'lib/50%,a:b\n::error::.ml': STUCK + WRONG });
    const { status, stdout } = atmost(path.join(folder, 'lib'), ['check', '.', '--format', 'github']);
    const column = STUCK.lastIndexOf('stuck') + 1;
    const [command, ...rest] = stdout.split('\n');
    assert.deepEqual([status, rest], [0, ['0 settled, 1 partial, 0 without a bound, 1 skipped', '']]);
    const place = `file=lib/50%25%2Ca%3Ab%0A%3A%3Aerror%3A%3A.ml,line=1,endLine=1,col=${column},endColumn=${column + 8}`;
    assert.ok(command?.startsWith(`::warning ${place},title=Atmost%3A unbounded::No bound found`), command);
  });

  it('writes a SARIF log, also when a file cannot be read', () => {
    const { status, stdout } = atmost({ 'my lib/#1.ml': STUCK }, ['check', '.', 'gone.ml', '--format=sarif']);
    const { version, runs } = JSON.parse(stdout);
    const [{ tool, results, invocations }] = runs;
    assert.deepEqual([status, version, invocations[0].executionSuccessful], [2, '2.1.0', false]);
    const [{ ruleId, ruleIndex, level, locations }] = results;
    assert.deepEqual([ruleId, tool.driver.rules[ruleIndex].id, level], ['unbounded', 'unbounded', 'warning']);
    const startColumn = STUCK.lastIndexOf('stuck') + 1;
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20lib/%231.ml', uriBaseId: 'SRCROOT' },
      region: { startLine: 1, startColumn, endLine: 1, endColumn: startColumn + 8 },
    });
  });

  it('takes `--format json` for `--json`', () => {
    const folder = folderWith({ 'a.ml': POWER });
    assert.equal(atmost(folder, ['check', '.', '--format', 'json']).stdout, checkJson(folder, '.').stdout);
  });
});
