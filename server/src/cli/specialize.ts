import { sentencesOf } from '../text/problem.ts';
import { specialise } from '../engine/runs/specialise.ts';
import { Complaint, type SpecializeJob } from './job.ts';
import { printableLines } from './printable.ts';
import { analyseFile } from './source-file.ts';
import type { Terminal } from './terminal.ts';

export function specialize({ file, call }: SpecializeJob, terminal: Terminal): void {
  const { send } = terminal;
  const result = specialise(analyseFile(file, terminal).document, call);
  if ('problem' in result) throw new Complaint(`cannot specialize '${call}': ${sentencesOf(result.problem)}`);
  const { program, notes } = result;
  send({ kind: 'text', text: printableLines(program.trimEnd()) });
  for (const text of notes) send({ kind: 'note', text });
  send({ kind: 'json', fields: { call, program, notes } });
}
