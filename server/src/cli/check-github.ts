// The workflow commands that GitHub Actions turns into annotations.
import type { FileTree } from '../project/tree.ts';
import { messageWithHint } from '../text/problem.ts';
import { checkoutRoot, pathFrom } from './checkout.ts';
import type { CheckedFile } from './findings.ts';
import { printableLines } from './printable.ts';

const COMMANDS = { error: 'error', warning: 'warning', information: 'notice' } as const;

/** One line for each finding. Hints are left out: a step may have only a few annotations. */
export function toWorkflowCommands({ file, findings }: CheckedFile, disk: FileTree): string[] {
  return findings.flatMap((finding) => {
    const { severity, span, code } = finding;
    if (severity === 'hint') return [];
    const [start, end] = [file.placeOf(span.start), file.placeOf(span.end)];
    const properties = {
      file: pathFrom(checkoutRoot(disk), file.id),
      line: start.line,
      endLine: end.line,
      // GitHub takes columns only within one line.
      ...(start.line === end.line && { col: start.column, endColumn: end.column }),
      title: `Atmost: ${code}`,
    };
    const listed = Object.entries(properties).map(
      ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
    );
    return `::${COMMANDS[severity]} ${listed.join(',')}::${escape(messageWithHint(finding), /[%\r\n]/g)}`;
  });
}

function escape(text: string, special: RegExp): string {
  return printableLines(text.replace(special, encodeURIComponent));
}
