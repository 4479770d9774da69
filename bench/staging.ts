// Shows how the time of the binding-time analysis grows with the size of a program. See docs/measurements.md.
import { CONS, FALSE, NIL, TRUE } from '../server/src/core/data-types.ts';
import type { Binder, Expr, Group, Pattern, Primitive } from '../server/src/core/language.ts';
import { analyseStages, type StagingSummary } from '../server/src/staging/analyse.ts';
import type { Span } from '../server/src/text/span.ts';

const SIZES = [10_000, 100_000, 1_000_000];
const MOST_RATIO = 12;
const ROUNDS = Number(process.env.ATMOST_BENCH_ROUNDS ?? 2);
/** Every sample has this many, in as many programs as that takes, so that all sizes meet the same caches and heap. */
const NODES_IN_A_SAMPLE = 1_000_000;

/** Makes core terms, and counts their expressions. */
class Builder {
  nodes = 0;
  private offset = 0;

  span(): Span {
    return { start: this.offset, end: (this.offset += 4) };
  }

  name(name: string): Binder {
    return { name, span: this.span() };
  }

  int(value: number): Expr {
    return { kind: 'literal', literal: { type: 'int', value: BigInt(value) }, span: this.node() };
  }

  use(binder: Binder): Expr {
    return { kind: 'local', binder, span: this.node() };
  }

  global(name: string): Expr {
    return { kind: 'global', name, span: this.node() };
  }

  op(name: Primitive, ...operands: Expr[]): Expr {
    return { kind: 'primitive', name, arguments: operands, keyword: this.span(), span: this.node() };
  }

  call(callee: Expr, ...operands: Expr[]): Expr {
    return { kind: 'apply', callee, arguments: operands, span: this.node() };
  }

  fun(parameters: Binder[], body: Expr): Expr {
    return { kind: 'fun', parameters, body, span: this.node() };
  }

  pair(...parts: Expr[]): Expr {
    return { kind: 'tuple', parts, span: this.node() };
  }

  list(...fields: Expr[]): Expr {
    return { kind: 'construct', constructor: fields.length > 0 ? CONS : NIL, fields, span: this.node() };
  }

  match(scrutinee: Expr, ...cases: [Pattern, Expr][]): Expr {
    const all = cases.map(([pattern, body]) => ({ pattern, body }));
    return {
      kind: 'match',
      written: 'match',
      scrutinee,
      cases: all,
      keyword: this.span(),
      span: this.node(),
    };
  }

  if(test: Expr, yes: Expr, no: Expr): Expr {
    return this.match(test, [this.case(TRUE), yes], [this.case(FALSE), no]);
  }

  case(constructor: typeof CONS, ...binders: Binder[]): Pattern {
    const span = this.span();
    const fields = binders.map((binder): Pattern => ({
      kind: 'bind',
      binder,
      pattern: { kind: 'any', span },
      span,
    }));
    return { kind: 'construct', constructor, fields, span };
  }

  /** `let v = first in let v = next(v) in … v`, until the program has `size` nodes. */
  chain(size: number, first: Expr, next: (previous: Binder) => Expr): Expr {
    let last = this.name('v');
    const bindings = [{ binder: last, value: first }];
    while (this.nodes + bindings.length < size) {
      const previous = last;
      bindings.push({ binder: (last = this.name('v')), value: next(previous) });
    }
    return bindings.reduceRight<Expr>(
      (body, { binder, value }) => ({ kind: 'let', binder, value, body, span: this.node() }),
      this.use(last),
    );
  }

  private node(): Span {
    this.nodes += 1;
    return this.span();
  }
}

function groupOf(recursive: boolean, bindings: { binder: Binder; value: Expr }[]): Group {
  return { recursive, uses: [], definitions: bindings.map((binding) => ({ ...binding, attributes: [] })) };
}

/** One function of a static `n` and a dynamic `x`. */
function single(b: Builder, body: (n: Binder, x: Binder) => Expr, name: string = 'f'): Group {
  const [binder, n, x] = [b.name(name), b.name('n'), b.name('x')];
  return groupOf(false, [{ binder, value: b.fun([n, x], body(n, x)) }]);
}

const PROGRAMS: Record<string, (b: Builder, size: number) => Group[]> = {
  'One definition, first-order': (b, size) => [
    single(b, (n, x) =>
      b.chain(size, b.use(x), (v) =>
        b.if(b.op('<', b.use(n), b.int(3)), b.op('*', b.use(v), b.op('+', b.use(n), b.int(1))), b.int(0)),
      ),
    ),
  ],
  'One definition, higher-order': (b, size) => [
    single(b, (n, x) => {
      const adding = (): Expr => {
        const y = b.name('y');
        return b.fun([y], b.op('+', b.use(y), b.use(x)));
      };
      return b.chain(size, adding(), (v) => {
        const [g, y] = [b.name('g'), b.name('y')];
        const twice = b.fun([g, y], b.call(b.use(g), b.call(b.use(g), b.op('-', b.use(y), b.use(n)))));
        return b.call(twice, b.use(v));
      });
    }),
  ],
  'One definition, with data': (b, size) => [
    single(b, (n, x) =>
      b.chain(size, b.list(), (v) => {
        const [first, rest] = [b.name('first'), b.name('rest')];
        const entry = b.pair(b.op('fst', b.use(first)), b.op('+', b.op('snd', b.use(first)), b.use(x)));
        return b.match(
          b.use(v),
          [b.case(NIL), b.list(b.pair(b.use(n), b.use(x)), b.use(v))],
          [b.case(CONS, first, rest), b.list(entry, b.use(rest))],
        );
      }),
    ),
  ],
  'Many small definitions': (b, size) => {
    const groups = [single(b, (n, x) => b.pair(b.use(n), b.use(x)), 'f0')];
    while (b.nodes < size) {
      const earlier = (n: Binder, x: Binder): Expr =>
        b.call(b.global(`f${groups.length - 1}`), b.use(n), b.use(x));
      const step = (n: Binder, v: Binder): Expr =>
        b.pair(b.op('+', b.op('fst', b.use(v)), b.use(n)), b.op('*', b.op('snd', b.use(v)), b.int(2)));
      groups.push(
        single(b, (n, x) => b.chain(b.nodes + 40, earlier(n, x), (v) => step(n, v)), `f${groups.length}`),
      );
    }
    return groups;
  },
  'One `let rec` of many members': (b, size) => {
    const names = Array.from({ length: Math.round(size / 14) }, (_, index) => b.name(`f${index}`));
    const bindings = names.map((binder, index) => {
      const [n, x, next] = [b.name('n'), b.name('x'), names[(index + 1) % names.length] as Binder];
      const again = b.call(b.use(next), b.op('-', b.use(n), b.int(1)), b.op('succ', b.use(x)));
      return { binder, value: b.fun([n, x], b.if(b.op('=', b.use(n), b.int(0)), b.use(x), again)) };
    });
    return [groupOf(true, bindings)];
  },
};

/** The workspace keeps its results too. With none alive, each full collection discards the compiled analysis. */
const kept: unknown[] = [];

/** Asks for all that `atmost stage` prints, so that nothing lazy is left out. */
function analyse(groups: readonly Group[]): unknown {
  const results: unknown[] = [];
  const summaries = new Map<string, StagingSummary | undefined>();
  let read = 0;
  for (const group of groups) {
    const result = analyseStages(group, (name) => summaries.get(name));
    for (const [index, { binder }] of group.definitions.entries())
      summaries.set(binder.name, result.summaries[index]);
    results.push(result);
    for (const { binders, dynamicOperators, lifts } of result.staging.definitions.values()) {
      read += dynamicOperators.length + lifts.length;
      for (const { full } of binders.values()) read += full.length;
    }
  }
  if (read === 0) throw new Error('The analysis found nothing.');
  return results;
}

/** Processor time in milliseconds for each program, the collector's threads included. */
function timeOf(programs: readonly Group[][]): number {
  globalThis.gc?.();
  const before = process.cpuUsage();
  const results = programs.map(analyse);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / results.length;
}

/** The best round, since other work on the machine can only add time. */
function measure(build: (typeof PROGRAMS)[string], size: number): number {
  kept.push(analyse(build(new Builder(), SIZES[0] as number)));
  const sample = Array.from({ length: NODES_IN_A_SAMPLE / size }, () => build(new Builder(), size));
  return Math.min(...Array.from({ length: ROUNDS }, () => timeOf(sample)));
}

const wanted = process.argv[2] ?? '';
console.log(
  `| Program | ${SIZES.map((size) => `${size.toLocaleString('en')} nodes`).join(' | ')} | Ratios |`,
);
for (const [name, build] of Object.entries(PROGRAMS).filter(([name]) => name.includes(wanted))) {
  const times = SIZES.map((size) => measure(build, size));
  const ratios = times.slice(1).map((time, index) => time / (times[index] as number));
  const cells = [
    name,
    ...times.map((time) => `${time.toFixed(0)} ms`),
    ratios.map((ratio) => ratio.toFixed(1)).join(', '),
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (ratios.some((ratio) => ratio > MOST_RATIO)) process.exitCode = 1;
}
console.log(
  `Peak memory, with the programs themselves: ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`,
);
if (process.exitCode) console.error(`A ratio is above ${MOST_RATIO}.`);
