import { inferInGeneral } from '../fl/infer.ts';
import { printType } from '../fl/types/print.ts';
import type { CheckedFile, Finding } from './findings.ts';
import { readFl } from './source-file.ts';

export function checkFl(path: string): CheckedFile {
  const file = readFl(path);
  const { definitions, problems, program } = file.document;
  return {
    file,
    definitions: [],
    findings: problems.map((problem): Finding => ({ ...problem, fix: undefined, severity: 'error' })),
    results: definitions.map((definition) => ({
      name: definition.name,
      line: file.placeOf(definition.nameSpan.start).line,
      type: definition.body && printType(inferInGeneral(program, definition)),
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
