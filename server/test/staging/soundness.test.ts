import assert from 'node:assert/strict';
import { CONS, NIL } from '../../src/core/data-types.ts';
import type { Binder } from '../../src/core/language.ts';
import { evaluateGroup, measureCall } from '../../src/eval/machine.ts';
import type { Value } from '../../src/eval/value.ts';
import { analyseStages, type StagingSummary } from '../../src/staging/analyse.ts';
import { parametersOf } from '../../src/core/traverse.ts';
import { Instances, type Known, type Layout } from '../../src/staging/instances.ts';
import { Random } from '../property/random.ts';
import { compile } from '../support/compile.ts';

type Type = 'int' | 'pair' | 'list' | 'table' | 'nest';
type Scope = readonly { name: string; type: Type }[];

const TYPES: readonly Type[] = ['int', 'pair', 'list', 'table', 'nest'];
const PROGRAMS = Number(process.env.ATMOST_STAGING_RUNS ?? 250);

/** `wide` has more fields than the analysis keeps apart. */
const HELPERS = `let swap (a, b) = (b, a)
let same a b = a = b
let choose c a b = if c = 0 then a else b
let twice f v = f (f v)
let wide v = (${'0, '.repeat(65)}v)
let narrow (${'_, '.repeat(65)}v) = v
let rec find k default = function [] -> default | (key, v) :: rest -> if key = k then v else find k default rest
`;

/** In a template, `<type>` is any expression of that type, and `<type:a=type,…>` one that may use more names. */
// prettier-ignore
const FORMS: Record<Type | 'any', readonly string[]> = {
  int: ['<int> + <int>', 'fst <pair>', 'snd <pair>', 'List.length <table>', 'List.length <list>', 'compare <nest> <nest>',
    'find <int> <int> <table>', 'List.fold_left (fun a b -> <int:a=int,b=int>) <int> <list>'],
  pair: ['(<int>, <int>)', '(<int>, <int>)', 'swap <pair>', 'fst <nest>', 'min <pair> <pair>'],
  list: ['<int> :: <list>', '[<int>; <int>]', '<list> @ <list>', 'List.rev <list>', 'snd <nest>',
    'List.map (fun a -> <int:a=pair>) <table>', 'List.filter (fun a -> <int:a=int> = 0) <list>'],
  table: ['<pair> :: <table>', '[<pair>]', 'List.map (fun a -> <pair:a=int>) <list>', 'List.map swap <table>',
    'let rec go acc = function [] -> acc | a :: r -> go (<pair:a=int> :: acc) r in go <table> <list>'],
  nest: ['(<pair>, <list>)'],
  any: ['if <int> = 0 then <same> else <same>', 'if same <table> <table> then <same> else <same>',
    'choose <int> <same> <same>', 'twice (fun a -> <same:a=same>) <same>', 'narrow (wide <same>)',
    'let (a, b) = <pair> in <same:a=int,b=int>', 'let a = <table> in <same:a=table>',
    'match <list> with [] -> <same> | a :: b -> <same:a=int,b=list>',
    'match <table> with (0, a) :: _ | [_; (a, _)] -> <same:a=int> | _ -> <same>',
    'match <nest> with ((_, 1) as a, _) -> <same:a=pair> | (_, a) -> <same:a=list>'],
};
const CONSTANTS = { int: '1', pair: '(0, 1)', list: '[0]', table: '[(1, 0)]', nest: '((0, 1), [])' };

function expression(type: Type, scope: Scope, depth: number, random: Random): string {
  const names = scope.filter((each) => each.type === type).map(({ name }) => name);
  if (depth === 0 || random.chance(0.15)) return random.pick([...names, CONSTANTS[type]]);
  const resolve = (written: string) => (written === 'same' ? type : (written as Type));
  const form = random.pick(FORMS[random.chance(0.35) ? 'any' : type]);
  const filled = form.replace(/<(\w+):?([\w=,]*)>/g, (_, inner: string, bound: string) => {
    const added = [...bound.matchAll(/(\w)=(\w+)/g)].map(([, name, of]) => ({
      name: name!,
      type: resolve(of!),
    }));
    const kept = scope.filter(({ name }) => !added.some((each) => each.name === name));
    return expression(resolve(inner), [...kept, ...added], depth - 1, random);
  });
  return `(${filled})`;
}

const pair = (a: Value, b: Value): Value => ({ kind: 'tuple', parts: [a, b] });
const list = (elements: Value[]): Value =>
  elements.reduceRight<Value>(
    (rest, first) => ({ kind: 'construct', constructor: CONS, fields: [first, rest] }),
    {
      kind: 'construct',
      constructor: NIL,
      fields: [],
    },
  );

/** The value with a hole wherever the layout says that it is dynamic. */
function staticPart(value: Value, layout: Layout): unknown {
  if (layout.isDynamic) return '_';
  if (typeof value !== 'object') return value;
  if (value.kind === 'tuple') return value.parts.map((part, i) => staticPart(part, layout.field('tuple', i)));
  assert.equal(value.kind, 'construct');
  return value.fields.map((field, i) => staticPart(field, layout.field(value.constructor, i)));
}

describe('binding times of generated programs with data', () => {
  it('call static only what stays the same when the dynamic inputs change', function () {
    this.timeout(PROGRAMS * 400);
    const random = new Random('partly static');
    const scope: Scope = [
      { name: 'n', type: 'int' },
      { name: 'x', type: 'int' },
      { name: 'p', type: 'pair' },
      { name: 'xs', type: 'list' },
    ];
    // Of `p` only the first part is known, and of `xs` only the length.
    const known: Known[] = [
      'static',
      'dynamic',
      { head: 'tuple', fields: ['static', 'dynamic'] },
      { head: CONS, fields: ['dynamic', { head: CONS, fields: ['dynamic', 'static'] }] },
    ];
    const sources = Array.from({ length: PROGRAMS }, () => {
      const body = expression(random.pick(TYPES), scope, 3, random);
      return `let f (n : int) (x : int) (p : int * int) (xs : int list) = let result = ${body} in result`;
    });

    const summaries = new Map<string, StagingSummary>();
    const values = new Map<string, Value>();
    const seen = { static: 0, partial: 0, dynamic: 0 };
    let next = 0;
    for (const { group, names } of compile(HELPERS + sources.join('\n'))) {
      const evaluated = evaluateGroup(group, (name) => values.get(name), { fuel: 1000 });
      assert.equal(evaluated.outcome, 'value');
      if (names[0] !== 'f') {
        const made = analyseStages(group, (name) => summaries.get(name)).summaries;
        names.forEach((name, i) => (summaries.set(name, made[i]!), values.set(name, evaluated.values[i]!)));
        continue;
      }
      const source = sources[next++];
      const { value } = group.definitions[0]!;
      assert.ok(value.kind === 'fun' && value.body.kind === 'let');
      const seeds = new Map<Binder, Known>(parametersOf(value).map((binder, i) => [binder, known[i]!]));
      const layout = new Instances(group, (name) => summaries.get(name))
        .under(seeds)
        .layoutOf(value.body.binder);
      const small = () => BigInt(random.between(0, 2));
      const [n, first] = [small(), small()];
      const parts = Array.from({ length: 8 }, () => {
        const inputs = [n, small(), pair(first, small()), list([small(), small()])];
        const run = measureCall(evaluated.values[0]!, inputs, { fuel: 100_000, metric: 'steps' });
        assert.equal(run.outcome, 'value', source);
        return staticPart(run.value, layout);
      });
      for (const part of parts) assert.deepEqual(part, parts[0], source);
      seen[parts[0] === '_' ? 'dynamic' : [parts[0]].flat(20).includes('_') ? 'partial' : 'static'] += 1;
    }
    // Calling everything dynamic would be sound too.
    for (const count of Object.values(seen)) assert.ok(count > PROGRAMS / 10, JSON.stringify(seen));
  });
});
