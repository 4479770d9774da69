// The definition that a command is asked about.
import { didYouMean } from '../core/suggest.ts';
import { definitionsOf, type DefinitionReport } from '../ide/definitions.ts';
import { Complaint } from './job.ts';
import type { SourceFile } from './source-file.ts';

/** Of several of one name the last is meant, as it would be at the end of the file. */
export function definitionNamed({ path, document }: SourceFile, name: string): DefinitionReport {
  const definitions = definitionsOf(document);
  const found = definitions.findLast((definition) => definition.name === name);
  if (!found) throw missing(path, name, definitions);
  return found;
}

export function missing(file: string, name: string, definitions: readonly { name: string }[]): Complaint {
  const names = definitions.map((definition) => definition.name);
  return new Complaint(`${file} has no definition of \`${name}\`. ${didYouMean(name, names) ?? ''}`.trim());
}

export function notAnalysed({ name, item }: DefinitionReport): Complaint {
  const { skipped, problems } = item.analysis;
  return new Complaint(`\`${name}\` was not analysed. ${(skipped ?? problems[0])?.message ?? ''}`.trim());
}
