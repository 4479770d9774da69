// How often OCaml's own library calls the functions that it is given, against the bounds of the prelude.
import { evaluate } from '../../server/src/algebra/functions.ts';
import { Document } from '../../server/src/engine/document.ts';
import type { Figure } from './figure.ts';
import { runOcaml } from './top-level.ts';

const SIZES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 15, 16, 20, 31, 32, 63, 64, 100, 255, 256, 1000];

const CALLBACKS = `
let cmp (a : int) b = tick 1; compare a b
let f x = tick 1; x
let f2 _ y = tick 1; y
let yes _ = tick 1; true
let no _ = tick 1; false
let eq _ _ = tick 1; true
let drop _ = tick 1
module S = Set.Make (struct type t = int let compare = cmp end)
module M = Map.Make (struct type t = int let compare = cmp end)
`;

const PARAMETERS = '(key : int) (xs : int list) (ys : int list) (a : int array) (text : string) s t m k';

// prettier-ignore
const CALLS = Object.entries({
  List: [
    'sort cmp xs', 'stable_sort cmp xs', 'fast_sort cmp xs', 'sort_uniq cmp xs', 'merge cmp xs ys', 'compare cmp xs xs',
    'equal eq xs ys', 'iter drop xs', 'map f xs', 'mapi f2 xs', 'rev_map f xs', 'fold_left f2 0 xs', 'fold_right f2 xs 0',
    'map2 f2 xs ys', 'for_all yes xs', 'exists no xs', 'find_opt no xs', 'filter yes xs', 'partition yes xs',
    'filter_map (fun x -> Some (f x)) xs', 'concat_map (fun x -> [ f x ]) xs', 'init (List.length xs) f',
  ],
  Array: [
    'sort cmp a', 'stable_sort cmp a', 'fast_sort cmp a', 'iter drop a', 'map f a', 'mapi f2 a', 'fold_left f2 0 a',
    'fold_right f2 a 0', 'map2 f2 a a', 'for_all yes a', 'exists no a', 'init (Array.length a) f',
  ],
  String: ['iter drop text', 'map f text', 'mapi f2 text', 'for_all yes text', 'exists no text'],
  S: [
    'mem key s', 'find_opt key s', 'add key s', 'remove key s', 'of_list xs', 'union s t', 'inter s t', 'diff s t',
    'subset s t', 'subset s s', 'disjoint s t', 'equal s s', 'compare s s', 'iter drop s', 'fold f2 s 0', 'filter yes s',
    'partition yes s', 'exists no s', 'for_all yes s', 'map (fun x -> -f x) s', 'map (fun x -> f x * 7919 mod 1009) s',
    'filter_map (fun x -> Some (f x * 7919 mod 1009)) s', 'split key s', 'to_seq_from key s',
    'find_first_opt (fun x -> cmp x key >= 0) s', 'find_last_opt (fun x -> cmp x key <= 0) s',
  ],
  M: [
    'mem key m', 'find_opt key m', 'add key 0 m', 'remove key m', 'update key f m', 'map f m', 'mapi f2 m', 'filter eq m',
    'partition eq m', 'merge (fun _ -> f2) m k', 'union (fun _ x _ -> Some (f x)) m k', 'equal eq m m', 'compare cmp m m',
    'fold (fun _ -> f2) m 0', 'filter_map (fun _ x -> Some (f x)) m', 'split key m', 'to_seq_from key m',
  ],
}).flatMap(([module, calls]) => calls.map((call) => `${module}.${call}`));

/** The most ticks over several orders, some of which make the tallest trees that OCaml's sets allow. */
const WORST = `
let rec tall height low =
  if height <= 0 then ([], low)
  else
    let left, root = tall (height - 1) low in
    let right, high = tall (height - 3) (root + 1) in
    ((0, root) :: List.map (fun (depth, x) -> (depth + 1, x)) (left @ right), high)
let rec tallest n height =
  let keys, count = tall height 0 in
  if count >= n then List.filteri (fun i _ -> i < n) (List.map snd (List.sort compare keys)) else tallest n (height + 1)
let orders n =
  let shuffled _ = List.map snd (List.sort compare (List.init n (fun x -> (Random.bits (), x)))) in
  [ List.init n Fun.id; List.init n (fun x -> n - x); tallest n 0 ] @ List.init 12 shuffled
let inputs n =
  let set xs = List.fold_left (fun s x -> S.add x s) S.empty xs in
  let map xs = List.fold_left (fun m x -> M.add x x m) M.empty xs in
  let both xs gap =
    let xs = List.map (fun x -> 2 * x) xs in
    let ys = List.map (fun x -> x + gap) (List.rev xs) in
    (xs, ys, set xs, set ys, map xs, map ys)
  in
  (n, List.concat_map (fun xs -> [ both xs 0; both xs 1 ]) (orders n))
let all = List.map inputs [ ${SIZES.join('; ')} ]
let worst call =
  let most (n, inputs) =
    let count key (xs, ys, s, t, m, k) =
      ticks := 0;
      call key xs ys (Array.of_list xs) (String.make n 'a') s t m k;
      !ticks
    in
    List.fold_left max 0 (List.concat_map (fun key -> List.map (count key) inputs) [ -1; n lor 1; 4 * n ])
  in
  List.map most all
`;

export function compareCallbacks(): Figure[] {
  const counts = runOcaml(
    ['let ticks = ref 0 let tick n = ticks := !ticks + n', CALLBACKS, WORST],
    CALLS.map((call) => ({ call: `worst (fun ${PARAMETERS} -> ignore (${call}))` })),
  );
  const document = new Document('ml', 'ticks');
  const misses = CALLS.flatMap((call, index) => {
    const text = `${CALLBACKS}\nlet it ${PARAMETERS} = ${call}`.replaceAll('tick 1', '(() [@tick 1])');
    const { meaning, item } = document.setText(text).scope.find('values', 'it')!;
    const report = item.analysis.costs?.reports.get(meaning.binder!);
    const formula = report?.exact.cost?.formula;
    if (!formula) return `${call}: no bound`;
    if (!/^\[[\d; ]+\]$/.test(counts[index])) return `${call}: ${counts[index]}`;
    const measured = counts[index].match(/\d+/g)!.map(Number);
    const above = SIZES.flatMap((size, at) => {
      const bound = evaluate(formula, () => size);
      return measured[at] > bound ? `${measured[at]} > ${bound} at ${size}` : [];
    });
    return above.length > 0 ? `${call}: ${report.bound.plain}: ${above.join(', ')}` : [];
  });
  const title = "library calls whose bound covers the calls that OCaml's library makes";
  return [{ title, total: CALLS.length, misses, needed: 1 }];
}
