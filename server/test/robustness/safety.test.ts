import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import picocolors from 'picocolors';
import { check } from '../../src/cli/check.ts';
import type { Message } from '../../src/cli/job.ts';
import { openOutput } from '../../src/cli/output.ts';
import { Evaluator as CostEvaluator } from '../../src/cost/paths/evaluator.ts';
import { Rewriting } from '../../src/fl/rules/rewriting.ts';
import { Evaluator as ShapeEvaluator } from '../../src/shapes/ocaml/evaluator.ts';
import { atmost, checkJson, folderWith, ROOT } from '../cli/command.ts';

describe("users' text", () => {
  const ODD = '\x1b[31m\x07\x9b\u202E';
  const name = `::error::${ODD}\n::warning::x`;
  const OCAML = `let f x = (* ${ODD} *) if x then "${ODD}" else failwith "${ODD}"\nlet bad = 1 + "${ODD}"\n`;
  const files = { [`${name}.atm`]: OCAML, [`${name}.fl`]: `def f ≡ ~"${ODD}"\ndef bad ≡ "${ODD}" )\n` };
  const COMMANDS = [
    ['check', '.'],
    ['check', '.', '--json'],
    ['check', '.', '--format', 'sarif'],
    ['check', '.', '--format', 'github'],
    ['run', `${name}.atm`, 'f true', 'f false', `"${ODD}" 1`],
    ['run', `${name}.fl`, 'f:1', `tl:'\x9b`, 'bad:1'],
    ['stage', `${name}.atm`, 'f'],
    ['specialize', `${name}.atm`, 'f _'],
    ['shapes', `${name}.atm`, 'f', '--within', `"${ODD}x"`],
    ['shapes', `${name}.fl`, 'f'],
  ];
  for (const words of COMMANDS) {
    const title = words.map((word) => word.replace(name, 'file').replace(/[^ -~]/g, '')).join(' ');
    it(`is not obeyed in ${title}`, () => {
      const { stdout, stderr } = atmost(files, words);
      assert.match(stdout, /31m/);
      assert.doesNotMatch(stdout + stderr, /(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
      const commands = (stdout + stderr).split('\n').filter((line) => /^\s*::/.test(line));
      assert.equal(commands.length, words.includes('github') ? 2 : 0);
      for (const command of commands)
        assert.match(command, /^::error file=%3A%3Aerror[^:]*title=Atmost%3A \w+::/);
    });
  }
});

describe('a fault in one definition', () => {
  afterEach(() => mock.restoreAll());

  /** Makes a method throw when its first argument is the number 666, or is named so. */
  function sabotage<Key extends string>(
    prototype: Record<Key, (...args: never[]) => unknown>,
    key: Key,
  ): void {
    const original = prototype[key];
    mock.method(
      prototype as Record<string, typeof original>,
      key as string,
      function (this: unknown, ...args: never[]) {
        const subject = args[0] as unknown as { literal?: { value: unknown }; name?: string };
        if (subject.literal?.value === 666n || subject.name === 'x666')
          throw new Error('broken\n::error::\x1b');
        return original.apply(this, args);
      },
    );
  }

  function checked(name: string, text: string) {
    const file = path.join(folderWith({ [name]: text }), name);
    const messages: Message[] = [];
    check(
      { command: 'check', paths: [file], metric: 'steps', format: 'json', deny: [] },
      { send: (message) => messages.push(message), colours: picocolors.createColors(false) },
    );
    const write = mock.method(process.stderr, 'write', () => true);
    for (const message of messages) if (message.kind === 'fault') openOutput(true).send(message);
    const stderr = write.mock.calls.map((call) => String(call.arguments[0])).join('');
    write.mock.restore();
    assert.ok(
      stderr.startsWith(`atmost: internal error at ${file}:2: Error: broken\natmost: ::error::␛\n`),
      stderr,
    );
    const { fields } = messages.find((message) => message.kind === 'json')!;
    return (fields as { files: { definitions: Record<string, unknown>[] }[] }).files[0]!.definitions;
  }

  const TEXT = 'let a x = x\nlet b x = x + 666\nlet c x = a x\n';

  it('costs only its bound', () => {
    sabotage(CostEvaluator.prototype, 'evaluate');
    assert.deepEqual(
      checked('a.ml', TEXT).map(({ cost }) => cost !== null),
      [true, false, true],
    );
  });

  it('costs only its shapes', () => {
    sabotage(ShapeEvaluator.prototype, 'atom');
    const found = checked('a.ml', TEXT);
    assert.deepEqual(
      found.map(({ raises }) => raises),
      [[], null, []],
    );
    assert.ok(found.every(({ cost }) => cost !== null));
  });

  it('costs only its type in FL', () => {
    sabotage(Rewriting.prototype, 'valueOf');
    const found = checked('a.fl', 'def a ≡ ~1\ndef x666 ≡ ~2\ndef c ≡ ~3\n');
    assert.deepEqual(
      found.map(({ type }) => type),
      ['1', null, '3'],
    );
  });
});

describe("a user's code", () => {
  const EFFECTS = `let () = print_endline "printed"
let write () = close_out (open_out "made")
let remove () = Sys.remove "a.ml"
let shell () = Sys.command "touch made"
external native : string -> int = "caml_sys_system_command"
let rec spin x = spin x
let () = write (); remove (); ignore (shell ()); exit 7
`;

  it('does no I/O, and stops when its fuel is gone', () => {
    const folder = folderWith({ 'a.ml': EFFECTS });
    assert.deepEqual([checkJson(folder, 'a.ml').status, fs.readdirSync(folder)], [0, ['a.ml']]);
    const calls = [
      'print_string "printed"',
      'read_line ()',
      'spin 1',
      'write ()',
      'remove ()',
      'shell ()',
      'native "touch made"',
    ];
    const { stdout } = atmost(folder, ['run', 'a.ml', ...calls, '--fuel', '1000', '--json']);
    const { runs } = JSON.parse(stdout) as { runs: { outcome?: string }[] };
    assert.deepEqual(
      runs.map(({ outcome }) => outcome ?? 'refused'),
      ['value', 'exception', 'out-of-fuel', 'refused', 'refused', 'refused', 'refused'],
    );
    assert.deepEqual(fs.readdirSync(folder), ['a.ml']);
  });

  it('is run by interpreters that cannot reach the machine', () => {
    for (const folder of ['eval', 'fl', 'specialiser']) {
      const root = path.join(ROOT, 'server/src', folder);
      const sources = fs
        .readdirSync(root, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.ts'));
      assert.ok(sources.length > 10);
      for (const file of sources) {
        assert.doesNotMatch(
          fs.readFileSync(path.join(root, file), 'utf8'),
          /from '(?!\.|ohm-js')[\w:/-]+';|\b(process\.\w|globalThis|console\.|(require|import|eval|fetch|Function)\()/,
          file,
        );
      }
    }
  });
});
