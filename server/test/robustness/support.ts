import { FlDocument } from '../../src/fl/document.ts';
import { diagnosticsOf, type Diagnostic } from '../../src/ide/diagnostics.ts';
import { flDiagnosticsOf } from '../../src/ide/fl.ts';
import { analyseText } from '../../src/engine/document.ts';

export type Language = 'ml' | 'atm' | 'fl';

/** What an editor would be told. */
export function diagnose(text: string, language: Language): Diagnostic[] {
  if (language === 'fl') return flDiagnosticsOf(new FlDocument(text));
  return diagnosticsOf(analyseText(text, language, 'steps'));
}
