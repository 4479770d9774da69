// What OCaml's top level answers.
import { spawnSync } from 'node:child_process';

const [MARK, END] = ['<<next call>>', '<<its end>>'];

/** One line for each call, with what it printed. A call may bring definitions of its own, which come `before` it. */
export function runOcaml(
  setUp: readonly string[],
  calls: readonly { before?: string; call: string }[],
): string[] {
  const input = [
    ...setUp,
    '#print_depth 1_000_000',
    '#print_length 1_000_000',
    // Even an idle phrase takes the top level milliseconds, so an answer ends at the next mark where it can.
    ...calls.flatMap(({ before, call }) => [
      ...(before === undefined ? [] : [`let () = print_endline "${END}"`, before]),
      `let () = print_endline "${MARK}"`,
      call,
    ]),
    '',
  ].join(';;\n');
  const options = { input, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 120_000 } as const;
  const { stdout } = spawnSync('ocaml', ['-noprompt', '-noinit', '-w', '-a'], options);
  return stdout
    .split(MARK)
    .slice(1)
    .map((answer) =>
      oneLine(answer.split(END)[0])
        .replace(/- : [^=]*= /, '')
        .replace(/Exception: Stdlib\./, 'Exception: ')
        // Our `Match_failure` and `Assert_failure` do not say where.
        .replace(/((?:Match|Assert)_failure) \([^)]*\)/g, '$1'),
    );
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
