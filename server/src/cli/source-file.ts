import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Metric } from '../core/metric.ts';
import { analyseText, type Document } from '../workspace/document.ts';
import { dialectOf, readSource } from './sources.ts';

/** Both start at 1. Columns count UTF-16 units, as editors do. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface SourceFile {
  readonly path: string;
  readonly document: Document;
  placeOf(offset: number): Place;
}

export function analyseFile(path: string, metric: Metric): SourceFile {
  const text = readSource(path);
  const dialect = dialectOf(path);
  const lines = TextDocument.create(path, dialect, 0, text);
  return {
    path,
    document: analyseText(text, dialect, metric),
    placeOf(offset) {
      const { line, character } = lines.positionAt(offset);
      return { line: line + 1, column: character + 1 };
    },
  };
}
