import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Metric } from '../../src/core/metric.ts';
import { actionsIn } from '../../src/ide/actions.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';
import { dynamicOperators, inlayHints, type HintMode } from '../../src/ide/hints.ts';
import { hoverAt } from '../../src/ide/hover.ts';
import { codeLenses } from '../../src/ide/lenses.ts';
import { toPlainText } from '../../src/ide/rich-text.ts';
import { DocumentView } from '../../src/ide/view.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import type { Span } from '../../src/text/span.ts';

export const LENGTH = 'let rec length xs = match xs with [] -> 0 | _ :: rest -> 1 + length rest';
export const STUCK = LENGTH.replace(/rest$/, 'xs');
export const POWER = 'let rec power (n [@static]) x = if n = 0 then 1 else x * power (n - 1) x';

interface Options {
  readonly dialect?: Dialect;
  readonly metric?: Metric;
  readonly mode?: HintMode;
}

/** What each feature shows, as text. */
const FEATURES = {
  hover(view: DocumentView, cursor: number): string {
    const hover = hoverAt(view, cursor);
    return hover ? toPlainText(hover.blocks, sourceOf(view)) : '';
  },
  hints(view: DocumentView, _cursor: number, { mode = 'all' }: Options): string {
    const hints = inlayHints(view, { start: 0, end: Infinity }, mode);
    return insert(
      view,
      hints.map(({ offset, label }) => [offset, `‹${label}›`]),
    );
  },
  tooltip(view: DocumentView, cursor: number): string {
    return toPlainText(
      inlayHints(view, { start: cursor, end: cursor }, 'all').flatMap(({ tooltip }) => tooltip ?? []),
      sourceOf(view),
    );
  },
  underlines(view: DocumentView): string {
    return insert(
      view,
      dynamicOperators(view).flatMap(({ start, end }) => [
        [start, '‹'],
        [end, '›'],
      ]),
    );
  },
  lenses(view: DocumentView): string {
    return codeLenses(view)
      .map(({ span, title }) => `${textOf(view, span)}: ${title}`)
      .join('\n');
  },
  /** The text after each action that is offered. */
  actions(view: DocumentView, cursor: number): string {
    const { text: old } = view.document;
    return actionsIn(view, { start: cursor, end: cursor })
      .map(({ span, text }) => old.slice(0, span.start) + text + old.slice(span.end))
      .join('\n---\n');
  },
  diagnostics(view: DocumentView): string {
    return diagnosticsOf(view.document)
      .map(({ severity, code, span, message }) => `${severity} ${code} ‹${textOf(view, span)}› ${message}`)
      .join('\n');
  },
};

/** A fixture is a text, or the versions of one in the order typed. `$0` marks the cursor in the last. */
export function check(
  feature: keyof typeof FEATURES,
  fixture: string | readonly string[],
  expected: string | RegExp,
  options: Options = {},
): void {
  const versions = [fixture].flat();
  const view = new DocumentView(options.dialect ?? 'ml', options.metric ?? 'steps');
  for (const version of versions) view.setText(version.replace('$0', '')).document.finish();
  const shown = FEATURES[feature](view, versions.at(-1)?.indexOf('$0') ?? -1, options);
  if (typeof expected === 'string') assert.equal(shown, expected);
  else assert.match(shown, expected);
}

function sourceOf(view: DocumentView): TextDocument {
  return TextDocument.create('untitled:fixture', 'ocaml', 1, view.document.text);
}

function textOf(view: DocumentView, { start, end }: Span): string {
  return view.document.text.slice(start, end);
}

function insert(view: DocumentView, marks: readonly (readonly [number, string])[]): string {
  return marks.reduceRight(
    (text, [at, mark]) => text.slice(0, at) + mark + text.slice(at),
    view.document.text,
  );
}
