import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FALSE, TRUE } from '../../src/core/data-types.ts';
import type { Binder, Expr, Group } from '../../src/core/language.ts';
import { analyseStages, type StagingSummary } from '../../src/staging/analyse.ts';
import type { Span } from '../../src/text/span.ts';
import { ARITY, BINDERS, type Completion, completions, leaves, type Term, termsOfSize } from './two-level.ts';

describe('binding times against a search over all annotations', () => {
  it('finds the minimal completion of every term of up to five nodes', () => {
    let count = 0;
    for (let size = 1; size <= 5; size++) {
      for (const term of termsOfSize(size)) {
        check(term);
        count += 1;
      }
    }
    assert.ok(count > 1000);
  });

  it('finds the minimal completion of random larger terms', () => {
    fc.assert(fc.property(terms(12, 0), check), { seed: 1991, numRuns: 1500 });
  });

  it('constrains a use through a summary just as through a copy of the definition', () => {
    const use = (term: Term, context: Term): Term => ({ kind: 'apply', parts: [context, term] });
    fc.assert(
      fc.property(terms(12, 0), terms(12, 1), (term, body) => {
        const context: Term = { kind: 'lambda', parts: [body] };
        const [summary] = analyseStages(groupOf(toCore(term)), () => undefined).summaries;
        const modular = analysed(toCore(use({ kind: 'late' }, context), sizeOf(context) + 1), summary);
        const whole = analysed(toCore(use(term, context)));
        const inContext = (nodes: readonly number[]): number[] =>
          nodes.filter((node) => node <= sizeOf(context));
        assert.deepEqual(inContext(modular.underlined), inContext(whole.underlined));
        assert.deepEqual(inContext(modular.lifted), inContext(whole.lifted));
        assert.deepEqual(inContext(modular.lateParameters), inContext(whole.lateParameters));
      }),
      { seed: 1991, numRuns: 3000 },
    );
  });
});

/** Our annotation is one of the well-annotated ones, and has only what all of them have. */
function check(term: Term): void {
  const ours = analysed(toCore(term));
  const all = completions(term);
  const message = JSON.stringify({ term, ours });
  const spelling = ({ underlined, lifted, lateParameters }: Completion): string =>
    [underlined, lifted, lateParameters].join('|');
  assert.ok(all.map(spelling).includes(spelling(ours)), `not well annotated: ${message}`);
  const isAboveOurs = (other: Completion): boolean =>
    ours.underlined.every((node) => other.underlined.includes(node)) &&
    ours.lateParameters.every((node) => other.lateParameters.includes(node));
  assert.ok(all.every(isAboveOurs), `not minimal: ${message}`);
}

function terms(size: number, bound: number): fc.Arbitrary<Term> {
  const [variable = { kind: 'constant' }] = leaves(bound);
  if (size <= 1) return fc.constantFrom<Term>(variable, ...leaves(bound));
  const kinds = [
    'lambda',
    'lambda',
    'lambda',
    'apply',
    'apply',
    'apply',
    'apply',
    'fix',
    'op',
    'if',
  ] as const;
  return fc.tuple(fc.constantFrom(...kinds), fc.nat(size - 1)).chain(([kind, cut]) => {
    const sizes = [[size - 1], [cut, size - 1 - cut], [1, cut, size - 2 - cut]][ARITY[kind] - 1] ?? [];
    return fc
      .tuple(...sizes.map((part) => terms(part, bound + BINDERS[kind])))
      .map((parts) => ({ kind, parts }));
  });
}

function sizeOf(term: Term): number {
  return 'parts' in term ? term.parts.reduce((sum, part) => sum + sizeOf(part), 1) : 1;
}

/** Subterm `n` is given the offsets from `n * WIDTH`, so that a span tells which subterm it came from. */
const WIDTH = 20;

function analysed(term: Expr, summary?: StagingSummary): Completion {
  // Under a `let`, the term's λs are not parameters of the definition, and so get no division.
  const { span } = term;
  const body: Expr = { kind: 'literal', span, literal: { type: 'int', value: 0n } };
  const group = groupOf({ kind: 'let', span, binder: { name: 'term', span }, value: term, body });
  const { staging } = analyseStages(group, (name) => (name === 'defined' ? summary : undefined));
  const [result] = staging.definitions.values();
  assert.ok(result);
  const nodeAt = ({ start }: Span): number => Math.floor(start / WIDTH);
  const underlined = result.dynamicOperators.map(({ name, span }) => nodeAt(span) - Number(name === 'apply'));
  return {
    underlined: [...new Set(underlined)].sort((a, b) => a - b),
    lifted: result.lifts.map(nodeAt),
    lateParameters: [...result.binders]
      .filter(([{ name }, time]) => name === 'x' && time.short === 'D')
      .map(([{ span }]) => nodeAt(span)),
  };
}

function groupOf(value: Expr): Group {
  const binder = { name: 'it', span: { start: 0, end: 0 } };
  return { recursive: false, uses: [], definitions: [{ binder, value, attributes: [] }] };
}

/** The subterm numbered `definedAt` becomes a use of the top-level name `defined`. */
function toCore(root: Term, definedAt?: number): Expr {
  let nodes = 0;
  const lower = (term: Term, context: readonly Binder[]): Expr => {
    const node = nodes++;
    const from = (offset: number): Span => ({ start: node * WIDTH + offset, end: (node + 1) * WIDTH - 1 });
    const span = from(0);
    if (node === definedAt) return { kind: 'global', span, name: 'defined' };
    if (term.kind === 'variable') return { kind: 'local', span, binder: context[term.index] as Binder };
    if (term.kind === 'late') return { kind: 'global', span, name: 'late' };
    if (!('parts' in term)) return { kind: 'literal', span, literal: { type: 'int', value: 1n } };
    const [x, f] = [
      { name: 'x', span: from(12) },
      { name: 'f', span: from(4) },
    ];
    const inner = [...[x, f].slice(0, BINDERS[term.kind]), ...context];
    const [a, b, c] = term.parts.map((part) => lower(part, inner)) as [Expr, Expr, Expr];
    switch (term.kind) {
      case 'lambda':
        return { kind: 'fun', span, parameters: [x], body: a };
      case 'fix': {
        const value: Expr = { kind: 'fun', span: from(8), parameters: [x], body: a };
        return {
          kind: 'letrec',
          span,
          bindings: [{ binder: f, value }],
          body: { kind: 'local', span, binder: f },
        };
      }
      case 'apply':
        return { kind: 'apply', span, callee: a, arguments: [b] };
      case 'op':
        return { kind: 'primitive', span, keyword: span, name: '+', arguments: [a, b] };
      case 'if': {
        const cases = [TRUE, FALSE].map((constructor) => ({
          pattern: { kind: 'construct' as const, span, constructor, fields: [] },
          body: constructor === TRUE ? b : c,
        }));
        return { kind: 'match', span, keyword: span, written: 'if', scrutinee: a, cases };
      }
    }
  };
  return lower(root, []);
}
