import fc from 'fast-check';
import assert from 'node:assert/strict';
import type { CostReport } from '../../src/cost/report.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';
import { expressionsOf } from '../../src/ide/names.ts';
import { DocumentView } from '../../src/ide/view.ts';
import type { DefinitionStaging } from '../../src/staging/report.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import { analyseText, type Document } from '../../src/engine/document.ts';
import { dialectOf, programsIn, readFixture } from '../support/fixtures.ts';

const RUNS = Number(process.env.ATMOST_EDIT_RUNS ?? 3);
/** Enough for chains of dependents, and few enough to analyse afresh for each sequence. */
const ITEMS_PER_FIXTURE = 10;

// prettier-ignore
const SNIPPETS = [
  '', ' ', '\n', '\r\n', '(', ')', '(*', '*)', '"', ' in ', ' + 1', ' :: []', 'rec ', '\nlet ', '\nand ', ';;', '😀',
  ' [@static]', ' [@@atmost "1"]', '\ntype t = Leaf | Node\n', '\nlet ( + ) a b = a\n', '\nlet ( @ ) a b = b\n',
];

const edits = fc.record({
  kind: fc.constantFrom('type', 'swap word', 'swap number', 'delete item', 'copy item', 'undo'),
  at: fc.noBias(fc.nat()),
  from: fc.noBias(fc.nat()),
  snippet: fc.constantFrom(...SNIPPETS),
  /** How many items are analysed before the next edit comes, if not all. */
  interruptedAfter: fc.option(fc.nat(2), { freq: 2 }),
});
type Edit = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

describe('after random edits, a document gives what a fresh one gives', () => {
  for (const file of programsIn('corpus')) {
    it(file, function () {
      this.timeout(RUNS * 30_000);
      const dialect = dialectOf(file);
      const whole = readFixture(file);
      const original = whole.slice(0, scanItems(whole, dialect)[ITEMS_PER_FIXTURE]?.start);
      fc.assert(
        fc.property(fc.array(edits, { minLength: 4, maxLength: 8 }), (all) => replay(original, dialect, all)),
        { seed: 2003 + whole.length, numRuns: RUNS },
      );
    });
  }
});

function replay(original: string, dialect: Dialect, all: readonly Edit[]): void {
  const view = new DocumentView(dialect, 'steps').setText(original);
  const document = view.document.finish();
  const history = [original];
  for (const edit of all) {
    history.push(apply(edit, history, dialect));
    view.setText(history.at(-1) ?? '');
    if (edit.interruptedAfter === null) document.finish();
    else for (let count = 0; count < edit.interruptedAfter; count++) document.advance();
  }
  assertFresh(view);
}

function assertFresh(view: DocumentView): void {
  const document = view.document.finish();
  const { text, dialect, items } = document;
  assert.deepEqual(
    items.flatMap(({ analysis }) => analysis.faults),
    [],
  );
  assert.deepEqual(resultsOf(document), resultsOf(analyseText(text, dialect, 'steps')));

  // What is kept from earlier versions must have moved with its text.
  for (const { start, end, shift, analysis } of items.flatMap((item) => view.stretchesOf(item, 'costs'))) {
    assert.equal(text.slice(start, end), analysis.text.slice(start - shift, end - shift));
  }
}

function resultsOf(document: Document): unknown {
  return {
    diagnostics: diagnosticsOf(document),
    definitions: definitionsOf(document).map(({ item, cost, staging, ...rest }) => ({
      ...rest,
      cost: wordsOf(cost),
      staging: staging && timesOf(staging),
    })),
    instances: document.items.map(
      ({ analysis: { group, costs } }) =>
        group && expressionsOf(group).flatMap((expr) => costs?.instances.get(expr)?.bound ?? []),
    ),
  };
}

function timesOf({
  marked,
  parameters,
  result,
  binders,
  dynamicOperators,
  lifts,
}: DefinitionStaging): unknown {
  const times = [result, ...parameters.map(({ time }) => time), ...binders.values()];
  const words = times.map(({ short, full, isPartial, explanation, causes }) => [
    short,
    full,
    isPartial,
    explanation,
    causes,
  ]);
  return [marked, [...binders.keys()], words, dynamicOperators, lifts];
}

function wordsOf(report: CostReport | undefined): unknown {
  if (!report) return undefined;
  const { bound, order, reason, assumes, trusts, resultSize, sizedType, recurrences } = report;
  // A symbol's quantity holds the serial numbers of types, which differ between documents.
  const meanings = resultSize?.symbols.map(({ means }) => means);
  return [bound, order, reason, assumes, trusts, resultSize?.text, meanings, sizedType, recurrences];
}

function apply({ kind, at, from, snippet }: Edit, history: readonly string[], dialect: Dialect): string {
  const text = history.at(-1) ?? '';
  const pick = <Element>(elements: readonly Element[], index: number) => elements[index % elements.length];
  const replace = (start: number, end: number, by: string) => text.slice(0, start) + by + text.slice(end);
  const items = scanItems(text, dialect);
  const target = pick(items, at) ?? { start: 0, end: 0 };
  const code = text.slice(target.start, target.end);
  switch (kind) {
    case 'type': {
      const start = target.start + (from % (code.length + 1));
      return replace(start, start + (at % 3), snippet);
    }
    case 'swap word':
    case 'swap number': {
      const words = [...code.matchAll(kind === 'swap word' ? /[a-z_]\w*/g : /\d+/g)];
      const old = pick(words, from);
      if (!old) return text;
      const start = target.start + old.index;
      const word = kind === 'swap word' ? (pick(words, at)?.[0] ?? '') : String(at % 4);
      return replace(start, start + old[0].length, word);
    }
    case 'delete item':
      return replace(target.start, target.end, '');
    case 'copy item': {
      const place = pick(items, from)?.start ?? 0;
      return replace(place, place, `${code}\n`);
    }
    case 'undo':
      return pick(history, at) ?? text;
  }
}
