// Calls of the standard library, with callbacks that it makes at once or later.
import { atom, callback, integer, list, test, work } from './expressions.ts';
import { integerLoop, listWalk } from './loops.ts';
import type { Sort } from './names.ts';
import type { Place } from './place.ts';

/**
 * In a form, `$` stands for the collection, and a word in capitals for a random argument: an INT, a LIST, a
 * function that MAPS, TESTS, VISITS, FOLDS or ORDERS, or a COST.
 */
const LIST_USES = [
  'List.iter VISITS $; 0',
  'List.iteri (fun _ -> VISITS) $; 0',
  'List.fold_left FOLDS 0 $',
  'List.fold_right FOLDS $ 0',
  'if List.exists TESTS $ then 1 else 0',
  'if List.for_all TESTS $ then 1 else 0',
  'List.find TESTS $',
  'List.nth $ INT',
  'if List.mem INT $ then COST else 0',
  'Option.value (List.find_opt TESTS $) ~default:0',
];

const NEW_LISTS = [
  'List.map MAPS $',
  'List.rev_map MAPS $',
  'List.mapi FOLDS $',
  'List.filter TESTS $',
  'fst (List.partition TESTS $)',
  'List.rev $',
  'List.rev_append $ LIST',
  'List.sort ORDERS $',
  'List.sort_uniq ORDERS $',
  'List.merge ORDERS $ LIST',
  'List.concat_map (fun each -> [each; INT]) $',
  'List.init (abs INT) MAPS',
  'List.of_seq (Seq.map MAPS (List.to_seq $))',
  'Array.to_list (Array.of_list $)',
];

// prettier-ignore
const COLLECTIONS: Partial<Record<Sort, { made: string[]; uses: string[] }>> = {
  array: {
    made: ['Array.of_list LIST', 'Array.init (abs INT) MAPS', 'Array.make (abs INT) 0'],
    uses: [
      'Array.fold_left FOLDS 0 $', 'Array.fold_right FOLDS $ 0', 'Array.iter VISITS $; 0', 'Array.length (Array.map MAPS $)',
      'Array.sort ORDERS $; 0', 'Array.stable_sort ORDERS $; 0', 'List.length (Array.to_list $)', '$.(INT)',
      'if Array.exists TESTS $ then 1 else 0', 'Seq.fold_left FOLDS 0 (Array.to_seq $)',
    ],
  },
  queue: {
    made: ['Queue.create ()'],
    uses: [
      'List.iter (fun each -> Queue.add each $) LIST; Queue.length $', 'Queue.push INT $; Queue.pop $', 'Queue.peek $',
      'Queue.fold FOLDS 0 $', 'List.iter (fun _ -> ignore (Queue.take_opt $)) LIST; 0', 'Queue.length (Queue.copy $)',
    ],
  },
  table: {
    made: ['Hashtbl.create 8192'],
    uses: [
      'List.iter (fun each -> Hashtbl.add $ each each) LIST; Hashtbl.length $', 'Hashtbl.find $ INT',
      'List.iter (fun each -> Hashtbl.replace $ each 0) LIST; 0', 'List.length (List.filter (Hashtbl.mem $) LIST)',
      'List.iter (fun each -> ignore (Hashtbl.find_opt $ each)) LIST; 0', 'List.iter (Hashtbl.remove $) LIST; 0',
      'Hashtbl.fold (fun _ -> FOLDS) $ 0',
    ],
  },
  set: {
    made: ['Ints.of_list LIST', 'List.fold_left (fun set each -> Ints.add each set) Ints.empty LIST'],
    uses: [
      'Ints.fold FOLDS $ 0', 'Ints.fold ( + ) $ 0', 'Ints.iter VISITS $; 0', 'Ints.cardinal $', 'Ints.min_elt $',
      'List.length (Ints.elements $)', 'ignore (Ints.filter TESTS $); 0', 'ignore (Ints.map MAPS $); 0',
      'ignore (Ints.add INT $); 0', 'ignore (Ints.remove INT $); 0', 'if Ints.mem INT $ then 1 else 0',
      'ignore (Ints.union $ (Ints.of_list LIST)); 0', 'ignore (Ints.diff $ (Ints.of_list LIST)); 0',
      'if Ints.for_all TESTS $ then 1 else 0', 'if Ints.equal $ $ then 1 else 0', 'if Ints.subset $ $ then 1 else 0',
      'Seq.fold_left FOLDS 0 (Ints.to_seq $)',
    ],
  },
  map: {
    made: ['List.fold_left (fun map each -> Table.add each each map) Table.empty LIST'],
    uses: [
      'Table.fold (fun _ -> FOLDS) $ 0', 'Table.iter (fun _ -> VISITS) $; 0', 'Table.cardinal $', 'Table.find INT $',
      'List.length (Table.bindings $)', 'ignore (Table.map MAPS $); 0', 'ignore (Table.filter (fun _ -> TESTS) $); 0',
      'ignore (Table.add INT 0 $); 0', 'ignore (Table.remove INT $); 0', 'ignore (Table.update INT (Option.map MAPS) $); 0',
      'ignore (Table.union (fun _ left _ -> Some left) $ $); 0', 'if Table.exists (fun _ -> TESTS) $ then 1 else 0',
    ],
  },
  lists: {
    made: ['List.map (fun _ -> LIST) LIST', '[LIST; LIST]'],
    uses: [
      'List.length (List.concat $)', 'List.iter (List.iter VISITS) $; 0', 'List.fold_left (List.fold_left FOLDS) 0 $',
      'Seq.fold_left FOLDS 0 (Seq.flat_map List.to_seq (List.to_seq $))',
    ],
  },
};

const SEQUENCE_USES = [
  'Seq.fold_left FOLDS 0 (Seq.map MAPS (List.to_seq $))',
  'Seq.iter VISITS (Seq.filter TESTS (List.to_seq $)); 0',
  'Seq.fold_left FOLDS 0 (Seq.append (List.to_seq $) (List.to_seq LIST))',
  'let stack = Stack.create () in List.iter (fun each -> Stack.push each stack) $; Stack.length stack',
];

function filled(at: Place, forms: readonly string[], collection: string, depth: number): string {
  const body = (within: Place): string => integer(within, at.random.chance(0.4) ? -1 : depth - 1);
  const taking = (write: (x: string, within: Place) => string): string =>
    at.withLocal('x', 'int', (x, within) => `(fun ${x} -> ${write(x, within)})`);
  const holes: Record<string, () => string> = {
    $: () => collection,
    INT: () => atom(at),
    LIST: () => list(at, 0),
    COST: () => work(at),
    MAPS: () => callback(at, depth - 1),
    TESTS: () => taking((_, within) => test(within)),
    VISITS: () => taking((_, within) => `ignore ${body(within)}`),
    FOLDS: () => taking((x, within) => `fun other -> ${x} + other + ${body(within)}`),
    ORDERS: () => taking((x, within) => `fun other -> ignore ${body(within)}; compare ${x} other`),
  };
  return `(${at.random.pick(forms).replace(/\$|\b[A-Z]{3,}\b/g, (hole) => holes[hole]())})`;
}

export function listUse(at: Place, depth: number): string {
  return filled(at, LIST_USES, list(at, 1), depth);
}

export function listFromLibrary(at: Place, depth: number): string {
  return filled(at, NEW_LISTS, list(at, depth - 1), depth - 1);
}

export function collectionUse(at: Place, depth: number): string {
  const all = Object.entries(COLLECTIONS);
  const given = all.filter(([sort]) => at.has(sort));
  const ofGiven = (): string => {
    const [sort, { uses }] = at.random.pick(given);
    return filled(at, uses, at.local(sort), depth);
  };
  const ofNew = (): string => {
    const [sort, { made, uses }] = at.random.pick(all);
    return at.withLocal(
      sort,
      sort,
      (name, within) => `(let ${name} = ${filled(at, made, '', 0)} in ${filled(within, uses, name, depth)})`,
    );
  };
  return at.oneOf(
    [given.length && 8, ofGiven],
    [2, ofNew],
    [0.7, () => filled(at, SEQUENCE_USES, list(at, 0), depth)],
  );
}

/** The callback runs later than where it is passed: never, once, or in every round of a loop. */
export function lateCallback(at: Place, depth: number): string {
  const name = at.fresh('late');
  const cost = at.random.chance(0.7) ? work(at) : integer(at, depth - 1);
  const later = (value: string, use: (within: Place) => string): string => {
    const uses = at.oneOf(
      [1, () => use(at)],
      [3 * at.has('list'), () => listWalk(at, use)],
      [1, () => integerLoop(at, use)],
    );
    return `(let ${name} = ${value} in ${uses})`;
  };
  const printer = `(fun () _ -> string_of_int ${cost})`;
  const leave = (): string => at.random.pick(['exit 0', `if ${test(at)} then exit 1 else 0`, integer(at, 0)]);
  return at.oneOf(
    [2, () => `(at_exit (fun () -> print_int ${cost}); ${leave()})`],
    [
      2,
      () =>
        later(
          `Printf.sprintf "%a:%d" ${printer} ()`,
          (within) => `(String.length (${name} ${atom(within)}))`,
        ),
    ],
    [
      1,
      () =>
        later(`Printf.sprintf "%t%d" (fun () -> string_of_int ${cost})`, () => `(String.length (${name} 0))`),
    ],
    [1, () => `(String.length (Printf.sprintf "%d%a" ${atom(at)} ${printer} ${list(at, 0)}))`],
    [1.5, () => later(`lazy ${cost}`, () => `(Lazy.force ${name})`)],
    [1, () => later(`ref (fun () -> 0) in let () = ${name} := (fun () -> ${cost})`, () => `(!${name} ())`)],
    [
      1,
      () =>
        later(
          `Seq.map (fun _ -> ${cost}) (List.to_seq ${list(at, 0)})`,
          () => `(Seq.fold_left max 0 ${name})`,
        ),
    ],
  );
}
