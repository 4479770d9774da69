import { printStaged } from '../staging/print.ts';
import { stagingToJson } from './check-json.ts';
import { definitionNamed, notAnalysed } from './definition.ts';
import type { StageJob } from './job.ts';
import { printableLines } from './printable.ts';
import { analyseFile } from './source-file.ts';
import type { Terminal } from './terminal.ts';

export function stage({ file, name }: StageJob, terminal: Terminal): void {
  const { send, colours } = terminal;
  const source = analyseFile(file, terminal);
  const found = definitionNamed(source, name);
  const { text, group } = found.item.analysis;
  const { staging, binder, span } = found;
  const definition = group?.definitions.find((candidate) => candidate.binder === binder);
  if (!definition || !staging) throw notAnalysed(found);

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
