import { definitionsOf } from '../ide/definitions.ts';
import { diagnosticsOf } from '../ide/diagnostics.ts';
import { fileToJson } from './check-json.ts';
import { describeFile, describeTally, verdictOf, type Verdict } from './check-text.ts';
import { Complaint, type CheckJob } from './job.ts';
import { analyseFile } from './source-file.ts';
import { findSources } from './sources.ts';
import type { Terminal } from './terminal.ts';

/** A file that cannot be read does not stop the others. */
export function check({ paths, metric }: CheckJob, { send, colours }: Terminal): void {
  let complained = false;
  function complain(text: string): void {
    complained = true;
    send({ kind: 'complaint', text });
  }

  const files: object[] = [];
  const tally: Record<Verdict, number> = { bounded: 0, unbounded: 0, skipped: 0 };
  for (const path of findSources(paths, complain)) {
    try {
      const file = analyseFile(path, metric);
      const definitions = definitionsOf(file.document);
      const diagnostics = diagnosticsOf(file.document);
      for (const definition of definitions) tally[verdictOf(definition)] += 1;
      if (diagnostics.some(({ severity }) => severity === 'error')) send({ kind: 'errors-found' });
      files.push(fileToJson(file, definitions, diagnostics));
      send({ kind: 'text', text: describeFile(file, definitions, diagnostics, colours) });
    } catch (error) {
      if (!(error instanceof Complaint)) throw error;
      complain(error.message);
    }
  }

  send({ kind: 'json', fields: { metric, files } });
  if (files.length > 0) send({ kind: 'text', text: describeTally(tally) });
  else if (!complained) send({ kind: 'text', text: 'No .ml or .atm files found.' });
}
