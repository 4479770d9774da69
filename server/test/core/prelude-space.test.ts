import assert from 'node:assert/strict';
import type { Metric } from '../../src/core/metric.ts';
import { Document } from '../../src/engine/document.ts';

const INSTANCES = 'module S = Set.Make (Int)\nmodule M = Map.Make (Int)';

/** The growth of each body, as a function of the names in it, with every size called `n`. */
function check(metric: Metric, growth: string, bodies: readonly string[]): void {
  const document = new Document('ml', metric);
  for (const body of bodies) {
    it(`${body} is ${growth}`, () => {
      const { scope } = document.setText(`${INSTANCES}\nlet it c d f n xs = ${body}`);
      const { meaning, item } = scope.find('values', 'it')!;
      const { order } = item.analysis.costs!.reports.get(meaning.binder!)!;
      const terms = order.plain.replace(/^O\((.*)\)$/, '$1').replace(/\b(?:[cd]\.cardinal|xs)\b/g, 'n');
      assert.equal([...new Set(terms.replaceAll('n + n', 'n').split(' + '))].join(' + '), growth);
    });
  }
}

describe("the prelude's growth in alloc", () => {
  const repeated = (call: string): string => `for i = 1 to n do ignore (${call}) done`;
  // prettier-ignore
  check('alloc', 'n', [
    'Queue.add i c', 'Queue.push i c', 'Stack.push i c', 'Hashtbl.create 1', 'Hashtbl.add c i i',
    'Hashtbl.replace c i i', 'Hashtbl.find_opt c i', 'Hashtbl.of_seq Seq.empty', 'Buffer.create 1', 'Buffer.reset c',
    "Buffer.add_char c 'a'", 'Buffer.add_string c d', 'Buffer.add_buffer c d', 'Buffer.add_substring c d 0 1',
    'int_of_string_opt c', 'float_of_string_opt c', 'Float.of_string_opt c', 'read_int_opt ()', 'read_float_opt ()',
    'frexp c', 'modf c',
  ].map(repeated));
  // prettier-ignore
  check('alloc', '1', [
    'Queue.pop c', 'Hashtbl.find c i', 'Hashtbl.mem c i', 'Hashtbl.remove c i', 'int_of_string c', 'S.mem i c',
  ].map(repeated));
  check('alloc', 'n * log n', ['S.subset c d']);
});

describe("the prelude's growth in stack", () => {
  // prettier-ignore
  check('stack', 'log n', [
    'S.fold f c 0', 'S.iter f c', 'S.cardinal c', 'S.elements c', 'S.exists f c', 'S.for_all f c', 'S.filter f c',
    'S.partition f c', 'S.filter_map f c', 'S.union c d', 'S.inter c d', 'S.diff c d', 'S.disjoint c d', 'S.subset c d',
    'M.fold f c 0', 'M.iter f c', 'M.cardinal c', 'M.bindings c', 'M.exists f c', 'M.for_all f c', 'M.map f c',
    'M.filter f c', 'M.filter_map f c', 'M.partition f c', 'M.merge f c d', 'M.union f c d', 'M.update 0 f c',
  ]);
  check('stack', 'n', ['List.init n f', 'List.of_seq (List.to_seq xs)']);
  check('stack', '1', [
    'S.mem 0 c',
    'S.equal c d',
    'M.find 0 c',
    'M.equal f c d',
    'Array.of_seq (List.to_seq xs)',
  ]);

  it("puts a function's own stack on top of the walk that calls it", () => {
    const { scope } = new Document('ml', 'stack').setText(
      `${INSTANCES}\nlet rec it n s = if n > 0 then S.iter (fun _ -> it (n - 1) s) s`,
    );
    const { meaning, item } = scope.find('values', 'it')!;
    assert.match(item.analysis.costs!.reports.get(meaning.binder!)!.order.plain, /n \* .*s\.cardinal/);
  });
});
