import type { Severity } from '../ide/diagnostics.ts';
import type { Span } from '../text/span.ts';
import type { Finding } from './findings.ts';
import { printable, printablePath } from './printable.ts';
import type { TextFile } from './source-file.ts';
import { paintProse, widthOf, type Colours } from './terminal.ts';

/** How much of a long line is shown on each side of where a span starts. */
const CONTEXT = 80;

const COLOURS = {
  error: 'red',
  warning: 'yellow',
  information: 'blue',
  hint: 'dim',
} as const satisfies Record<Severity, keyof Colours>;

/** Starts with `path:line:column`, which terminals and editors turn into a link. */
export function describeDiagnostic(file: TextFile, diagnostic: Finding, colours: Colours): string {
  const { severity, code, message, span, related = [], hint } = diagnostic;
  const paint = colours[COLOURS[severity]];
  const { line, column } = file.placeOf(span.start);
  const place = `${printablePath(file.path)}:${line}:${column}`;
  const heading = `${place}: ${paint(`${severity}[${code}]`)}: ${paintProse(message, colours)}`;
  // What we cannot read is no fault of the user's, so it takes little room.
  if (severity === 'hint') return heading;

  const marks = [
    { span, label: '', paint },
    ...related.map(({ span, label }) => ({
      span,
      label: ` ${paintProse(label, colours)}`,
      paint: colours.blue,
    })),
  ];
  const margin = Math.max(...marks.map(({ span }) => String(file.placeOf(span.start).line).length)) + 2;
  const gutter = (text: string): string => colours.dim(`${text.padStart(margin)} │ `);
  const excerpts = marks.flatMap(({ span, label, paint }) => {
    const { before, marked, after } = cutLine(file, span);
    return [
      gutter(String(file.placeOf(span.start).line)) + before + marked + after,
      gutter('') + ' '.repeat(widthOf(before)) + paint('^'.repeat(Math.max(1, widthOf(marked)))) + label,
    ];
  });
  return [heading, ...excerpts, ...(hint ? [gutter('') + paintProse(hint, colours)] : [])].join('\n');
}

/** The line on which a span starts, in three parts. */
function cutLine(file: TextFile, { start, end }: Span): Record<'before' | 'marked' | 'after', string> {
  const { text } = file;
  const lineStart = start - (file.placeOf(start).column - 1);
  const newline = text.indexOf('\n', start);
  const lineEnd = newline < 0 ? text.length : newline;
  const from = Math.max(lineStart, start - CONTEXT);
  const to = Math.min(lineEnd, start + CONTEXT);
  return {
    before: (from > lineStart ? '…' : '') + printable(text.slice(from, start)),
    marked: printable(text.slice(start, Math.min(end, to))),
    after: printable(text.slice(Math.min(end, to), to)) + (to < lineEnd ? '…' : ''),
  };
}
