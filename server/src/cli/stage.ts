import { didYouMean } from '../core/suggest.ts';
import { definitionsOf } from '../ide/definitions.ts';
import { printStaged } from '../staging/print.ts';
import { stagingToJson } from './check-json.ts';
import { Complaint, type StageJob } from './job.ts';
import { printableLines } from './printable.ts';
import { analyseFile } from './source-file.ts';
import type { Terminal } from './terminal.ts';

/** Of several definitions of one name, the last is meant, as it would be at the end of the file. */
export function stage({ file, name }: StageJob, { send, colours }: Terminal): void {
  const source = analyseFile(file, send);
  const definitions = definitionsOf(source.document);
  const found = definitions.findLast((definition) => definition.name === name);
  if (!found) {
    const hint = didYouMean(
      name,
      definitions.map((definition) => definition.name),
    );
    throw new Complaint(`${file} has no definition of \`${name}\`. ${hint ?? ''}`.trim());
  }
  const { text, group, problems } = found.item.analysis;
  const { staging, binder, span } = found;
  const definition = group?.definitions.find((candidate) => candidate.binder === binder);
  if (!definition || !staging)
    throw new Complaint(`\`${name}\` was not analysed. ${problems[0]?.message ?? ''}`);

  const style = { dynamic: (part: string) => colours.bold(colours.magenta(part)), note: colours.cyan };
  send({ kind: 'text', text: printStaged(printableLines(text), definition, staging, style) });
  send({
    kind: 'json',
    fields: {
      name,
      line: source.placeOf(span.start).line,
      annotated: printStaged(text, definition, staging),
      bindingTime: stagingToJson(staging),
    },
  });
}
