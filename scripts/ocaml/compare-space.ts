// How the allocation and the stack of OCaml's own library grow, against the bounds of the prelude.
import { evaluate } from '../../server/src/algebra/functions.ts';
import { Document } from '../../server/src/engine/document.ts';
import type { Figure } from './figure.ts';
import { argumentsOf, callOf, kindOf, libraryFunctions, type Inputs } from './library-calls.ts';
import { runOcaml } from './top-level.ts';

const GROWTHS = ['1', 'log n', 'n', 'n log n', 'n^2'];

/** Each is four times the last. Long arrays and strings, which `alloc` leaves out, are not in the minor heap. */
const SIZES = { alloc: [300, 1200, 4800], stack: [8, 32, 128] } as const;

const declarations = (probe: string): string => `
let probe () = ${probe}
module S = Set.Make (struct type t = int let compare a b = probe (); a - b end)
module M = Map.Make (struct type t = int let compare a b = probe (); a - b end)
`;

/** The depth is seen only where the library calls a function of ours. */
const MEASURES = `
let deepest = ref (-1)
let look () =
  if !deepest >= 0 then deepest := max !deepest (Printexc.raw_backtrace_length (Printexc.get_callstack max_int))
let attempt call = try call () with _ -> ()
let alloc call = let before = Gc.minor_words () in attempt call; int_of_float (Gc.minor_words () -. before)
let stack call = deepest := 0; attempt call; let found = !deepest in deepest := -1; found
let remembered make =
  let made = Hashtbl.create 8 in
  fun n -> if not (Hashtbl.mem made n) then Hashtbl.add made n (make n); Hashtbl.find made n
let shuffled = remembered (fun (n, shift) -> List.init n (fun i -> 2 * (i * 7919 mod n) + shift))
`;

/** What allocates a constant amount shows only when it is repeated. */
// prettier-ignore
const REPEATED = [
  ['Queue.create ()', 'Queue.add i c'], ['Queue.create ()', 'Queue.push i c'], ['Stack.create ()', 'Stack.push i c'],
  ['Hashtbl.create 1', 'Hashtbl.add c i i'], ['Hashtbl.create 1', 'Hashtbl.replace c i i'],
  ['Hashtbl.of_seq (Seq.return (0, 0))', 'Hashtbl.find_opt c 0'], ['()', 'Hashtbl.of_seq Seq.empty'],
  ['Buffer.create 1', 'Buffer.reset c'], ['1', 'Hashtbl.create c'], ['1', 'Buffer.create c'], ['()', 'Queue.create c'],
  ['()', 'Stack.create c'], ['"1"', 'int_of_string_opt c'], ['"1"', 'float_of_string_opt c'], ['1.', 'frexp c'],
  ['1.', 'modf c'],
].map(([made, call]): Subject => ({
  title: `${call}, repeated`,
  args: [made, 'n'],
  body: `let c = a0 in for i = 1 to a1 do ignore (${call}) done`,
}));

const IS_MUTABLE = /\b(Array|Bytes|Buffer|Dynarray|Hashtbl|Queue|Stack)\./;

interface Subject {
  readonly title: string;
  /** In terms of the size `n`. The body calls them `a0`, `a1` and so on. */
  readonly args: readonly string[];
  readonly body: string;
}

export function compareSpace(stride: number): Figure[] {
  const subjects = [...libraryCalls(stride), ...REPEATED];
  // Calls share the inputs that none can change, which take longer to make than to use.
  const shared = [...new Set(subjects.flatMap(({ args }) => args))].filter((each) => !IS_MUTABLE.test(each));
  const makers = shared.map((each, index) => `let input${index} = remembered (fun n -> ${each})`);
  const inputOf = (argument: string): string =>
    shared.includes(argument) ? `input${shared.indexOf(argument)} n` : argument;
  const measured = runOcaml(
    [MEASURES, declarations('look ()'), ...makers],
    subjects.map(({ args, body }) => {
      const given = args.map((argument, index) => `let a${index} = ${inputOf(argument)} in`).join(' ');
      const runs = Object.entries(SIZES).map(
        ([metric, sizes]) => `[ ${sizes.map((n) => `${metric} (call ${n})`).join('; ')} ]`,
      );
      return { call: `let call n = ${given} fun () -> ${body} in ${runs.join(' @ ')}` };
    }),
  );
  return (['alloc', 'stack'] as const).map((metric, position) => {
    const document = new Document('ml', metric);
    const misses = subjects.flatMap((subject, index) => {
      if (!/^\[[\d; ]+\]$/.test(measured[index])) return `${subject.title}: ${measured[index]}`;
      const counts = measured[index]
        .match(/\d+/g)!
        .map(Number)
        .slice(3 * position, 3 * position + 3);
      const real = measuredGrowth(counts);
      const ours = real === 0 ? 0 : boundGrowth(subject, document);
      return ours < real ? `${subject.title}: ${GROWTHS[ours]}, but OCaml takes ${counts.join(', ')}` : [];
    });
    const title = `library calls whose bound in \`${metric}\` grows at least as fast as OCaml's library`;
    return { title, total: subjects.length, misses, needed: 1 };
  });
}

/** Each with functions that say yes and with ones that say no, and on collections that are equal and disjoint. */
function libraryCalls(stride: number): Subject[] {
  const sized = libraryFunctions(stride).filter(
    ({ name }) => !/^(Option|Result|Either|Fun|Lazy)\./.test(name),
  );
  return sized.flatMap((each) => {
    const variants = [0, 1].map((variant): Subject => {
      const inputs: Inputs = {
        number: '(n / 2 - 1)',
        numbers: (position) => `(shuffled (n, ${position * variant}))`,
        body(integers, result, resultFrom) {
          const isComparison = integers.length === 2 && result.kind === 'data' && kindOf(result) === 'int';
          return `probe (); ${isComparison ? integers.join(' - ') : resultFrom(String(variant))}`;
        },
      };
      const values = argumentsOf(each, inputs);
      // A function is written in the call, so that the bound does not depend on a parameter's cost.
      const isFunction = (index: number): boolean => kindOf(each.parameters[index].type) === 'function';
      const args = values.map((value, index) => (isFunction(index) ? '()' : value));
      const call = callOf(
        each,
        values.map((value, index) => (isFunction(index) ? value : `a${index}`)),
      );
      return { title: call, args, body: `ignore (${call})` };
    });
    return JSON.stringify(variants[0]) === JSON.stringify(variants[1]) ? [variants[0]] : variants;
  });
}

/** An index into `GROWTHS`, by how the counts rise. A linear one rises 16 times in all. */
function measuredGrowth([small, middle, large]: readonly number[]): number {
  if (middle <= small || large <= middle) return 0;
  if (large < 4 * small) return 1;
  return 2 + [1.25 * 16, 4 * 16].filter((limit) => large / small > limit).length;
}

/** The same for our bound. Having none is never too low. */
function boundGrowth({ args, body }: Subject, document: Document): number {
  const parameters = args.map((_, index) => `a${index}`).join(' ');
  const { scope } = document.setText(`${declarations('()')}\nlet it ${parameters} = ${body}`);
  const { meaning, item } = scope.find('values', 'it')!;
  const report = item.analysis.costs?.reports.get(meaning.binder!);
  if (!report) throw new Error(`Atmost does not analyse ${body}`);
  const formula = report.exact.cost?.formula;
  if (!formula) return Infinity;
  const [small, large] = [2 ** 20, 2 ** 40].map((size) => 1 + evaluate(formula, () => size));
  return [1.01, 2 ** 10, 1.05 * 2 ** 20, 2 ** 30].filter((limit) => large / small > limit).length;
}
