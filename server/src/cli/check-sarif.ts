// A log in the Static Analysis Results Interchange Format, version 2.1.0.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };
import type { FileTree } from '../project/tree.ts';
import type { Severity } from '../ide/diagnostics.ts';
import { messageWithHint } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { checkoutRoot, pathFrom } from './checkout.ts';
import { CODES, MEANINGS } from './codes.ts';
import type { CheckedFile, Finding } from './findings.ts';
import type { TextFile } from './source-file.ts';

const ROOT_ID = 'SRCROOT';
const LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

export function toSarif(
  files: readonly CheckedFile[],
  disk: FileTree,
  complaints: readonly string[],
  properties: object,
): object {
  const root = checkoutRoot(disk);
  const rules = CODES.map((id) => ({ id, shortDescription: { text: MEANINGS[id] } }));
  const invocation = {
    executionSuccessful: complaints.length === 0,
    toolExecutionNotifications: complaints.map((text) => ({ level: 'error', message: messageOf(text) })),
  };
  const run = {
    tool: { driver: { name: 'Atmost', version: manifest.version, rules } },
    invocations: [invocation],
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(path.join(root, path.sep)).href } },
    columnKind: 'utf16CodeUnits',
    results: files.flatMap(({ file, findings }) => findings.map((each) => resultOf(each, file, root))),
    properties,
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}

function resultOf(finding: Finding, file: TextFile, root: string): object {
  const { code, severity, span, related, fix } = finding;
  const artifactLocation = locationOf(file, root);
  const at = (span: Span): object => ({
    physicalLocation: { artifactLocation, region: regionOf(file, span) },
  });
  const replacements = fix && [
    { deletedRegion: regionOf(file, fix.span), insertedContent: { text: fix.text } },
  ];
  return {
    ruleId: code,
    ruleIndex: CODES.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(messageWithHint(finding)),
    locations: [at(span)],
    relatedLocations: related?.map(({ span, label }, id) => ({ id, ...at(span), message: messageOf(label) })),
    fixes: fix && [
      { description: messageOf(fix.title), artifactChanges: [{ artifactLocation, replacements }] },
    ],
  };
}

function locationOf({ id }: TextFile, root: string): object {
  const relative = pathFrom(root, id);
  return relative.startsWith('../') || path.isAbsolute(relative)
    ? { uri: pathToFileURL(id).href }
    : { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
}

function regionOf(file: TextFile, span: Span): object {
  const [start, end] = [file.placeOf(span.start), file.placeOf(span.end)];
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

/** In SARIF, `{0}` is a placeholder and `[text](target)` a link. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') };
}
