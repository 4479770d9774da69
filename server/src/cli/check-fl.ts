import { inferInGeneral } from '../fl/infer.ts';
import type { FlDefinition } from '../fl/program.ts';
import { printType } from '../fl/types/print.ts';
import { flDiagnosticsOf } from '../ide/fl.ts';
import { attempt } from '../core/fault.ts';
import { reportFault } from './faults.ts';
import type { CheckedFile, Finding } from './findings.ts';
import type { Send } from './job.ts';
import { readFl } from './source-file.ts';

export function checkFl(path: string, send: Send): CheckedFile {
  const file = readFl(path);
  const { definitions, program } = file.document;
  function typeOf(definition: FlDefinition): string | undefined {
    const result = attempt(definition.nameSpan, () => printType(inferInGeneral(program, definition)));
    if (typeof result === 'string') return result;
    if (result.fault) reportFault(file, definition.nameSpan.start, result.fault, send);
    return undefined;
  }
  return {
    file,
    definitions: [],
    findings: flDiagnosticsOf(file.document).map((each): Finding => ({ ...each, severity: 'error' })),
    results: definitions.map((definition) => ({
      name: definition.name,
      line: file.placeOf(definition.nameSpan.start).line,
      type: definition.body && typeOf(definition),
    })),
  };
}

/** The fields in which an FL file differs. Its definitions have those that scripts read of OCaml's. */
export function flFileToJson({ results }: CheckedFile): object {
  const absent = {
    cost: null,
    skipped: 'Costs are not analysed in FL.',
    bindingTime: null,
    raises: null,
    shapes: null,
  };
  return results
    ? { definitions: results.map((each) => ({ ...each, type: each.type ?? null, ...absent })) }
    : {};
}
