import assert from 'node:assert/strict';
import process from 'node:process';
import type { Expr } from '../../src/core/language.ts';
import { printValue } from '../../src/eval/print.ts';
import { partsOf, type Value } from '../../src/eval/value.ts';
import { shapesGiven, type ShapeReport } from '../../src/shapes/ocaml/analyse.ts';
import { constructorSymbol, tupleSymbol } from '../../src/shapes/ocaml/symbols.ts';
import { atomSymbol } from '../../src/shapes/trees/literals.ts';
import { tree } from '../../src/shapes/trees/operations.ts';
import {
  EVERYTHING,
  productsOf,
  SORT,
  sortsOf,
  type Shape,
  type TreeSymbol,
} from '../../src/shapes/trees/shape.ts';
import type { Problem } from '../../src/text/problem.ts';
import { mapChildren } from '../../src/core/rebuild.ts';
import { Document } from '../../src/engine/document.ts';
import { analyserFor, type Analyser } from '../../src/engine/item-cache.ts';
import { Runner } from '../../src/engine/runs/run.ts';
import { shapesOf, unitOf } from '../../src/engine/shapes.ts';
import { documentOf } from '../specialiser/support.ts';
import { effectfulProgramOf, recursiveProgramOf, type Generated } from '../specialiser/trials.ts';

const TRIALS = Number(process.env.ATMOST_TRIALS ?? 80);
/** A run that does what a diagnostic says cannot happen is charged this. */
const ALARM = 1_000_000_000n;

describe('the shapes of generated OCaml programs', () => {
  for (const [title, generate] of [
    ['recursions', recursiveProgramOf],
    ['handlers, references and closures', effectfulProgramOf],
  ] as const) {
    it(`hold every value and exception of ${title}, and no diagnostic is false`, function () {
      this.timeout(TRIALS * 1000);
      const tally = { runs: 0, raised: 0, narrow: 0, diagnostics: 0, unknown: 0 };
      for (let index = 0; index < TRIALS; index++) check(generate(index), tally);
      const { runs, raised, narrow, diagnostics, unknown } = tally;
      const isTelling =
        runs > 3 * TRIALS && narrow > runs / 2 && diagnostics > TRIALS / 20 && unknown < TRIALS / 10;
      assert.ok(isTelling && (raised > 0 || generate === effectfulProgramOf), JSON.stringify(tally));
    });
  }

  it('would be caught out by a false diagnostic', () => {
    const source = 'let f x = if x > 0 then succ x else 0';
    for (const code of ['unreachable', 'always-raises'] as const) {
      const problems = new Map([[source, [{ code, message: '', span: { start: 24, end: 30 } }]]]);
      const ran = new Runner(armedDocument(source, problems), 100).run('f 1');
      assert.equal('run' in ran && ran.run.cost, Number(ALARM));
    }
  });
});

function check({ source, name, args }: Generated, tally: Record<string, number>): void {
  const { items } = documentOf(source);
  for (const item of items) assert.equal(shapesOf(item).fault, undefined, source);
  const problems = new Map(items.map((item) => [item.analysis.text, shapesOf(item).problems]));
  const document = armedDocument(source, problems);
  // This document's constructors are the ones that its values have.
  const item = document.items.at(-1)!;
  const binder = item.analysis.binders.find((each) => each.name === name)!;
  const general = shapesOf(item).reports.get(binder)!;
  tally.diagnostics! += [...problems.values()].flat().length;
  tally.unknown! += Number(general.isUnknown);

  const runner = new Runner(document, 5000);
  const run = (call: string) => {
    const ran = runner.run(call);
    assert.ok('run' in ran, `${source}\n${call}`);
    return ran.run;
  };
  for (let round = 0; round < 4; round++) {
    const given = args();
    const call = `${name} ${given.join(' ')}`;
    const { result, cost } = run(call);
    if (result.outcome === 'out-of-fuel') continue;
    assert.ok(
      cost === null || cost < ALARM,
      `${source}\n${call}\n${JSON.stringify([...problems.values()].flat())}`,
    );
    const exact = given.map((text) => {
      const { result: argument } = run(`(${text}, ())`);
      return argument.outcome === 'value' ? shapeOfValue(partsOf(argument.value)[0]!) : EVERYTHING;
    });
    const reports: ShapeReport[] = [general, shapesGiven(unitOf(item)!, binder, exact)];
    for (const { result: returned, raised } of reports) {
      const [shape, value] =
        result.outcome === 'value' ? [returned, result.value] : [raised, result.exception];
      assert.ok(holds(shape, value), `${source}\n${call} gives ${printValue(value)}`);
      tally.narrow! += Number(shape !== EVERYTHING) / 2;
    }
    tally.runs!++;
    tally.raised! += Number(result.outcome === 'exception');
  }
}

function armedDocument(source: string, problems: ReadonlyMap<string, readonly Problem[]>): Document {
  return new Document('ml', 'ticks', undefined, { analyse: withAlarms(problems) }).setText(source).finish();
}

function withAlarms(problems: ReadonlyMap<string, readonly Problem[]>): Analyser {
  return (text, lowered, scope) => {
    const has = (code: string, { span }: Expr) =>
      problems
        .get(text)
        ?.some((each) => each.code === code && each.span.end === span.end && each.span.start === span.start);
    const alarm = (body: Expr): Expr => ({ kind: 'tick', amount: ALARM, body, span: body.span });
    const armed = (written: Expr): Expr => {
      const expr = mapChildren(written, armed, (pattern) => pattern);
      const { span } = expr;
      if (expr.kind === 'match') {
        const cases = expr.cases.map((each) => {
          const { pattern, guard, body } = each;
          const whole = { ...body, span: { start: pattern.span.start, end: body.span.end } };
          if (expr.written !== 'if' && has('unreachable', whole))
            return { ...each, guard: guard && alarm(guard), body: alarm(body) };
          return has('unreachable', body) ? { ...each, body: alarm(body) } : each;
        });
        return { ...expr, cases };
      }
      if ((expr.kind !== 'apply' && expr.kind !== 'primitive') || !has('always-raises', expr)) return expr;
      const binder = { name: 'returned', span };
      return { kind: 'let', binder, value: expr, body: alarm({ kind: 'local', binder, span }), span };
    };
    if (lowered.kind !== 'group') return analyserFor(undefined)(text, lowered, scope);
    const definitions = lowered.group.definitions.map((each) => ({ ...each, value: armed(each.value) }));
    return analyserFor(undefined)(text, { kind: 'group', group: { ...lowered.group, definitions } }, scope);
  };
}

function symbolOf(value: Value): TreeSymbol | undefined {
  if (typeof value !== 'object')
    return atomSymbol({ type: typeof value === 'bigint' ? 'int' : 'float', value });
  if (value.kind === 'char' || value.kind === 'string')
    return atomSymbol({ type: value.kind, value: value.value });
  if (value.kind === 'tuple') return tupleSymbol(value.parts.length);
  return value.kind === 'construct' ? constructorSymbol(value.constructor) : undefined;
}

function shapeOfValue(value: Value): Shape {
  const symbol = symbolOf(value);
  return symbol ? tree(symbol, partsOf(value).map(shapeOfValue)) : EVERYTHING;
}

/** Of a function or of mutable data, only the sort is checked. */
function holds(shape: Shape, value: Value): boolean {
  const symbol = symbolOf(value);
  if (shape === EVERYTHING) return true;
  if (!symbol) return (sortsOf(shape) & (SORT.function | SORT.data)) !== 0;
  return productsOf(shape, symbol).some((product) =>
    partsOf(value).every((part, index) => holds(product[index]!, part)),
  );
}
