// Each library function that calls a function of the user's, with ones that print, raise or do neither.
import type { Type } from '../../server/src/core/data-types.ts';
import type { Fixture } from '../../server/test/specialiser/support.ts';
import { argumentsOf, callOf, kindOf, libraryFunctions, partsOf, type Inputs } from './library-calls.ts';

/** Mode 1 prints, and 2 raises. If `x` is 0, a second collection is the shorter. */
const DECLARATIONS = `
exception Stop of int
module S = Set.Make (struct type t = int let compare a b = print_int a; print_int b; a - b end)
module M = Map.Make (struct type t = int let compare a b = print_int a; print_int b; a - b end)
let note mode n = if mode = 1 then print_int n else if mode = 2 && n mod 3 = 2 then raise (Stop n)
let front x = [ 3; 1; x; 5; 4 ]
let back x = if x = 0 then [ 4; 7; 1 ] else [ 4; 7; 1; 2; 6 ]
let attempt call mode x = print_string " / "; try Ok (call mode x) with failure -> Error failure
let attempts call modes () = List.map (fun (mode, x) -> attempt call mode x) modes
let rec first n seq = if n = 0 then [] else match seq () with Seq.Nil -> [] | Seq.Cons (e, rest) -> e :: first (n - 1) rest
`;

/** A comparison finds some different numbers equal. */
const INPUTS: Inputs = {
  number: '3',
  numbers: (position) => (position === 0 ? '(front x)' : '(back x)'),
  body(integers, result, resultFrom) {
    const key = integers.reduce((sum, each) => `(10 * ${sum} + ${each})`, '0');
    const isComparison = integers.length === 2 && result.kind === 'data' && kindOf(result) === 'int';
    return `note mode ${key}; ${isComparison ? `${integers[0]} / 2 - ${integers[1]} / 2` : resultFrom(key)}`;
  },
};

export function libraryFixtures(stride: number): Fixture[] {
  const callers = libraryFunctions(stride).filter(
    ({ name, parameters }) =>
      /^[SM]\./.test(name) || parameters.some(({ type }) => ['function', 'seq'].includes(kindOf(type))),
  );
  const definitions = callers.map((each) => {
    const args = argumentsOf(each, INPUTS);
    // What was changed in place is part of the outcome.
    const changed = each.parameters.findIndex(({ type }) => ['array', 'Hashtbl'].includes(kindOf(type)));
    const call = callOf(each, changed < 0 ? args : args.with(changed, 'held'));
    const outcome = shown(call, each.result);
    const body =
      changed < 0
        ? outcome
        : `let held = ${args[changed]} in let r = ${outcome} in (r, ${shown('held', each.parameters[changed].type)})`;
    const name = `call_${each.name.replace('.', '_')}`;
    const lists = each.parameters.filter(({ type }) => kindOf(type) === 'list');
    const modes = `[ (0, 2); (1, 2); (2, 2)${lists.length > 1 ? '; (1, 0)' : ''} ]`;
    return { call: `attempts ${name} ${modes} _`, text: `let ${name} mode x = ${body}` };
  });
  const source = DECLARATIONS + definitions.map(({ text }) => text).join('\n');
  return definitions.map(({ call }) => ({ file: 'prelude/functions', source, call, inputs: ['()'] }));
}

/** As data that the top level prints in full. */
function shown(value: string, type: Type): string {
  const kind = kindOf(type);
  if (kind === 'tuple') {
    const names = partsOf(type).map((_, index) => `r${index}`);
    const parts = partsOf(type).map((part, index) => shown(names[index], part));
    return `(let ${names.join(', ')} = ${value} in (${parts.join(', ')}))`;
  }
  const readers: Record<string, string | undefined> = {
    seq: 'first 6',
    lazy_t: 'Lazy.force',
    Dynarray: 'Dynarray.to_list',
    S: 'S.elements',
    M: 'M.bindings',
    Hashtbl: '(fun t -> List.of_seq (Hashtbl.to_seq t))',
  };
  return `(${readers[kind] ?? ''} (${value}))`;
}
