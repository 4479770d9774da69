// What an editor shows of an FL document.
import type { FlDocument } from '../fl/document.ts';
import { diagnosticsOfText, type Diagnostic } from './diagnostics.ts';
import type { Hover } from './hover.ts';
import { paragraph } from './rich-text.ts';

/** FL has no other judge than Atmost, so its problems weigh as those of a `.atm` file do. */
export function flDiagnosticsOf({ problems, text }: FlDocument): Diagnostic[] {
  return diagnosticsOfText(problems, text, 0, 'atm');
}

export function flHoverAt(document: FlDocument, offset: number): Hover | undefined {
  // A cursor just after a name is still on it, as in OCaml.
  const description = document.describeAt(offset) ?? document.describeAt(offset - 1);
  if (!description) return undefined;
  const { span, title, lines } = description;
  return { span, blocks: [{ kind: 'code', lines: [title] }, ...lines.map((line) => paragraph(line))] };
}
