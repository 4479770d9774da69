import { analyseText } from '../../src/engine/document.ts';

/** A text, or its lines. */
type Version = string | readonly string[];

/** The items that are analysed afresh when `before` becomes `after`. */
export function analysedAgain(before: Version, after: Version): string[] {
  const textOf = (version: Version) => [version].flat().join('\n');
  const document = analyseText(textOf(before), 'ml', 'steps').setText(textOf(after));
  const texts: string[] = [];
  for (let analysis; (analysis = document.advance());) texts.push(analysis.text);
  return texts;
}
