import { FlDocument } from '../../src/fl/document.ts';
import { diagnosticsOf, type Diagnostic } from '../../src/ide/diagnostics.ts';
import { flDiagnosticsOf } from '../../src/ide/fl.ts';
import { analyseText } from '../../src/workspace/document.ts';

export type Language = 'ml' | 'atm' | 'fl';

export function repeat(count: number, part: (index: number) => string, separator = ''): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

export function nest(depth: number, before: string, inner: string, after = ''): string {
  return before.repeat(depth) + inner + after.repeat(depth);
}

/** What an editor would be told. */
export function diagnose(text: string, language: Language): Diagnostic[] {
  if (language === 'fl') return flDiagnosticsOf(new FlDocument(text));
  return diagnosticsOf(analyseText(text, language, 'steps'));
}
