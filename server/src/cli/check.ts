import { isFl } from '../project/tree.ts';
import { definitionsOf } from '../ide/definitions.ts';
import { diagnosticsOf } from '../ide/diagnostics.ts';
import { shapesOf } from '../engine/shapes.ts';
import { checkFl, flFileToJson } from './check-fl.ts';
import { toWorkflowCommands } from './check-github.ts';
import { comparisonToJson, fileToJson } from './check-json.ts';
import { toSarif } from './check-sarif.ts';
import { describeComparison, describeFile, describeTally, tallyOf } from './check-text.ts';
import { reportFaults } from './faults.ts';
import { denying, type CheckedFile } from './findings.ts';
import { Complaint, type CheckJob } from './job.ts';
import { toJson } from './printable.ts';
import { Comparison } from './since.ts';
import { WorkTree } from './source-file.ts';
import { findSources, foldersAmong } from './sources.ts';
import type { Terminal } from './terminal.ts';

/** A file that cannot be read does not stop the others. */
export function check({ paths, metric, format, deny, since }: CheckJob, terminal: Terminal): void {
  const { send, colours, searchPath } = terminal;
  const complaints: string[] = [];
  function complain(text: string): void {
    complaints.push(text);
    send({ kind: 'complaint', text });
  }
  function orComplain<Result>(task: () => Result): Result | undefined {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof Complaint)) throw error;
      return void complain(error.message);
    }
  }

  const workTree = new WorkTree(metric, terminal);
  const comparison =
    since === undefined
      ? undefined
      : orComplain(() => new Comparison(since, paths, workTree, metric, searchPath));
  const sources = complaints.length > 0 ? [] : findSources(paths, workTree, complain);

  function checkOCaml(path: string): CheckedFile {
    const file = workTree.analyse(path);
    const definitions = definitionsOf(file.document);
    const findings = [...diagnosticsOf(file.document), ...(comparison?.compare(file, definitions) ?? [])];
    reportFaults(file, (item) => [shapesOf(item).fault ?? []].flat(), send);
    return { file, definitions, findings };
  }

  function report(found: CheckedFile): CheckedFile {
    const findings = found.findings
      .map((finding) => denying(deny, finding))
      .sort((one, other) => one.span.start - other.span.start);
    const checked = { ...found, findings };
    if (findings.some(({ severity }) => severity === 'error')) send({ kind: 'errors-found' });
    if (format === 'text') send({ kind: 'text', text: describeFile(checked, metric, colours) });
    if (format === 'github')
      for (const text of toWorkflowCommands(checked, workTree.files)) send({ kind: 'text', text });
    return checked;
  }

  const files = workTree.parsingAhead(sources, () =>
    sources.flatMap((path, done) => {
      send({ kind: 'progress', done, total: sources.length, path });
      return orComplain(() => report(isFl(path) ? checkFl(path, send) : checkOCaml(path))) ?? [];
    }),
  );
  const problems = [
    ...files.flatMap(({ file }) => (isFl(file.id) ? [] : workTree.libraries.problemsAround(file.id))),
    ...foldersAmong(paths).flatMap((folder) => workTree.libraries.problemsBelow(folder)),
  ];
  for (const [id, problem] of new Map(problems.map((each) => [each.file, each])))
    files.push(
      report({ file: workTree.textOf(id), definitions: [], findings: [{ ...problem, severity: 'warning' }] }),
    );

  const summary = tallyOf(files);
  if (format === 'json') {
    const since = comparison && comparisonToJson(comparison);
    send({
      kind: 'json',
      fields: {
        metric,
        files: files.map((each) => ({ ...fileToJson(each, workTree), ...flFileToJson(each) })),
        summary,
        since,
      },
    });
  } else if (format === 'sarif') {
    send({ kind: 'text', text: toJson(toSarif(files, workTree.files, complaints, { metric, summary })) });
  } else if (files.length > 0) {
    if (comparison) send({ kind: 'text', text: `${describeComparison(comparison, colours)}\n` });
    if (files.some(({ results }) => !results)) send({ kind: 'text', text: describeTally(summary) });
  } else if (complaints.length === 0) send({ kind: 'text', text: 'No .ml, .atm or .fl files found.' });
}
