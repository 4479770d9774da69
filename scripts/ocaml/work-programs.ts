// Programs whose work depends on when OCaml evaluates each part: parts tick, and some raise.
import type { Random } from '../../server/test/property/random.ts';

const DECLARATIONS = `
type r = { a : int; mutable b : int; c : int }
type v = A of int * int | B of { x : int; y : int } | C
exception Two of int * int
let add a b = a + b
let staged a = ignore (tick 1); fun b -> a + b
let labelled ~a ?(b = tick 1; 0) ~c d = a + b + c + d
let ( let* ) x f = f x
let ( and* ) x y = (x, y)
let ( .%() ) a i = a + i
let ( .%()<- ) a i x = ignore (a + i + x)
`;

/** Each is an integer, and so is each `#` in it. */
const FORMS = [
  '# + #',
  '# / #',
  '(# mod #) - #',
  'compare # #',
  'max # #',
  '( + ) # #',
  '(( - ) #) #',
  'let f = ( * ) # in f # + f #',
  'add # #',
  '(add #) #',
  'staged # #',
  'let f = staged # in f # + f #',
  '(ignore #; add) # #',
  '(if # > 0 then add else staged) # #',
  '# |> add #',
  'add # @@ #',
  '# |> staged # |> add #',
  '# |> (ignore #; succ)',
  '(ignore #; succ) @@ #',
  'labelled ~a:# ~c:# #',
  'labelled # ~c:# ~b:# ~a:#',
  'let f = labelled ~c:# in f ~a:# # + f ~a:# ~b:# #',
  'let f = labelled ~b:# ~c:# # in f ~a:#',
  'if # > 0 && # > 0 then # else #',
  'if # > 0 || # > 0 then # else #',
  'if (# > 0) |> ( && ) (# > 0) then # else #',
  'fst (#, #)',
  'snd (#, #)',
  'let a, b = (#, #) in a + b',
  'let (a, _), b = ((#, #), #) in a + b',
  'let Some a, b = (Some #, #) in a + b',
  'let a = # and b = # in a + b',
  'let a, _ = (#, #) and b = # in a + b',
  'let _ = # and _ = # in #',
  'let rec f n = n + # and a = # and b = # in f a + b',
  'let rec l = # :: l and a = # in a + List.hd l',
  'let rec l = # :: m and m = # :: l in List.hd l',
  'let { a; _ } = { a = #; b = #; c = # } and b = # in a + b',
  'let (a : int), b = ((#, #) : int * int) in a + b',
  'let (a, _ | _, a) = (#, #) in a',
  'match ((#, #) : int * int) with 0, _ -> # | _ -> #',
  'match Some (#, #) with Some (a, _) -> a | None -> #',
  'match [| #; # |] with [| 0; a |] -> a | _ -> #',
  '(function 0, _ -> # | _ -> #) (#, #)',
  'if (#, #) < (#, #) then # else #',
  'if not (# > 0) then ignore #; #',
  'if # == # then # else #',
  '(-(#)) + abs #',
  '(# lsl (# land 1)) lor #',
  'int_of_float (float # +. float #)',
  'List.(length [ # ] + #)',
  'let exception E of int in try raise (E #) with E a -> a + #',
  '(failwith (ignore #; "") : int -> int) #',
  'raise (ignore #; Exit) #',
  'String.length (Printf.sprintf "%d %d" # #)',
  'let f = Printf.sprintf "%d %d" # in String.length (f #)',
  'Bytes.set (ignore #; Bytes.make 2 (Char.chr 0)) # (Char.chr (# land 1)); #',
  'Array.length (Array.make (# land 3) #)',
  'incr (ref #); !(ref #)',
  '(ref #).contents <- #; #',
  'match (#, #) with 0, _ -> # | _, b -> b',
  'match (#, #) with 0, _ -> # | p -> fst p',
  'match (#, (#, #)) with _, (0, _) -> # | _ -> #',
  'match (#, #) with a, _ -> a | exception Exit -> #',
  'match # with 0 when # > 0 -> # | _ when # > 0 -> # | _ -> #',
  'match [ #; #; # ] with a :: _ -> a | [] -> #',
  'match # :: # :: [] with [ a; _ ] -> a | _ -> #',
  'List.length ([ # ] @ [ #; # ])',
  'match A (#, #) with A (a, _) -> a | _ -> #',
  'match B { y = #; x = # } with B { x; _ } -> x | _ -> #',
  'match `T (#, #) with `T (a, _) -> a',
  'match (lazy #, #) with (lazy 0), 0 -> # | _, 1 -> # | _ -> #',
  'match (#, lazy #) with 0, (lazy 0) -> # | _ -> #',
  'let l = lazy # in # + Lazy.force l',
  'try raise (Two (#, #)) with Two (a, _) -> a + #',
  'try # with Exit -> #',
  'try # with Exit when # > 0 -> # | Division_by_zero -> #',
  'try (assert (# > 0); #) with Assert_failure _ -> #',
  '{ c = #; a = #; b = # }.a',
  '{ { a = #; b = #; c = # } with c = #; a = # }.b',
  '({ a = #; b = 0; c = 0 }.b <- #); #',
  '[| #; #; # |].(#)',
  '([| #; # |].(#) <- #); #',
  'Array.get [| # |] #',
  'Char.code (ignore #; "ab").[#]',
  'String.length (string_of_int # ^ string_of_int #)',
  '(ref # := #); #',
  'let r = ref # in (r := !r + #; !r) + (r := 0; #)',
  'for _ = # land 1 to # land 3 do ignore # done; #',
  'for _ = # land 3 downto # land 1 do ignore # done; #',
  'let r = ref 0 in while ignore #; !r < 2 do incr r; ignore # done; !r',
  'let* a = # and* b = # and* c = # in a + b + c + #',
  '#.%(#)',
  '(#.%(#) <- #); #',
  '(fun a b -> a + b + #) # #',
  '(fun ?(a = #) ?(b = #) () -> a + b) ()',
  'let f ?(a = #) b c = a + b + c in let g = f # in g # + g #',
  'List.fold_left (ignore #; add) # [ #; # ]',
  'List.fold_right staged [ #; # ] #',
  'List.length (List.map (staged #) [ #; # ])',
  'Option.value (Some #) ~default:#',
  'try if (#, succ) = (#, succ) then # else # with Invalid_argument _ -> #',
  'try compare [ succ ] [ add # ] with Invalid_argument _ -> #',
  'try if List.mem succ [ add # ] then # else # with Invalid_argument _ -> #',
  'try fst (max (#, succ) (#, pred)) with Invalid_argument _ -> #',
  'try Array.length (Array.make (# mod 3) 0) with Invalid_argument _ -> #',
  'try Array.length (Array.sub [| 1 |] # #) with Invalid_argument _ -> #',
  'try String.length (String.sub "ab" # #) with Invalid_argument _ -> #',
  'try String.length (String.make (# mod 3) (Char.chr #)) with Invalid_argument _ -> #',
  'try Bytes.length (Bytes.create (# mod 3)) with Invalid_argument _ -> #',
  'try int_of_string (if # > 0 then "1" else "") with Failure _ -> #',
  'try List.nth [ 1; 2 ] # with Failure _ -> # | Invalid_argument _ -> #',
  'try List.length (List.init (# mod 3) (fun _ -> #)) with Invalid_argument _ -> #',
  'try List.length (List.map2 staged [ #; # ] [ # ]) with Invalid_argument _ -> #',
  'try List.fold_right2 (fun a _ -> staged a) [ #; # ] [ # ] 0 with Invalid_argument _ -> #',
  'try List.fold_left2 (fun a _ -> staged a) 0 [ #; # ] [ # ] with Invalid_argument _ -> #',
  'try List.iter2 (fun _ _ -> ignore #) [ 1 ] [ 1; 2 ]; 0 with Invalid_argument _ -> #',
  'try Array.length (Array.map2 staged [| #; # |] [| # |]) with Invalid_argument _ -> #',
  'try Queue.pop (Queue.create ()) with Queue.Empty -> #',
  'try Hashtbl.find (Hashtbl.create 1) # with Not_found -> #',
  'try let 0 = # in # with Match_failure _ -> #',
  'try (function 0 -> # | 1 when # > 0 -> #) # with Match_failure _ -> #',
  'let rec l = lazy (# + Lazy.force l) in try Lazy.force l with Lazy.Undefined -> #',
  'let l = lazy # in (try Lazy.force l with Exit -> #) + Lazy.force l',
  'let s = Seq.map (fun x -> x + #) (List.to_seq [ 1; 2 ]) in Seq.fold_left add 0 (Seq.append s s)',
  'let r = { a = 0; b = #; c = 0 } in match r with { b = 0; _ } -> # | { b; _ } when r.b <- 0; b > 1 -> # | _ -> #',
  'match (#, #) with (a, _ | _, a) when a > # -> # | _ -> #',
  'let r = ref # in let s = r in s := #; if !r > 0 then # else #',
  'let r = ref 0 in (try r := #; r := # with Exit -> ()); if !r > 0 then # else #',
  'let r = ref # in List.iter (fun _ -> incr r) [ 1; 2 ]; if !r > 2 then # else #',
  'if nan = nan || nan < float # || nan >= float # then # else #',
  'if (-7) / # < (-7) mod # then # else #',
  'if (# - 3) asr 1 < -1 || (# - 2) lsr 1 > 9 then # else #',
  'if (# - 2) land (# - 3) < (# - 2) lxor 1 then # else #',
  'if String.length "é\\u{e9}\\n" > 4 + # then # else #',
  'if [ # ] == [ # ] || C != C then # else #',
  'if compare (Some #) None > # then # else #',
  'Fun.protect ~finally:(fun () -> try ignore # with _ -> ()) (fun () -> #)',
];

export function orderedWork(random: Random): string {
  let weight = 0;
  const integer = (depth: number): string =>
    random.oneOf(
      [depth === 2 ? 0 : 8, () => `(tick ${(++weight) ** 2}; ${random.between(-1, 2)})`],
      [depth === 2 ? 0 : 1, () => `(tick ${(++weight) ** 2}; (raise Exit : int))`],
      [depth > 0 && 2, () => `(${random.pick(FORMS).replace(/#/g, () => integer(depth - 1))})`],
    );
  return `${DECLARATIONS}let it () = ${integer(2)}`;
}

interface Parameter {
  readonly name: string;
  readonly mark: '' | '~' | '?';
}

/** A function that works between its parameters, and is given them a few at a time, in any order. */
export function labelledWork(random: Random): string {
  const count = random.between(2, 5);
  let left = random.several(count, count, (index): Parameter => {
    return { name: 'abcde'[index], mark: random.pick(index + 1 < count ? ['', '~', '?'] : ['', '~']) };
  });
  const maybeTick = (): string => (random.chance(0.3) ? `tick ${random.between(1, 99)}; ` : '');
  let text = `let it () = let f = ${left.map(({ name, mark }) => `fun ${mark}${name} -> ${maybeTick()}`).join('')}0 in `;
  while (left.length > 0 && random.chance(0.85)) {
    const some = left.filter(() => random.chance(0.5));
    const plain = left.filter(({ mark }) => !mark).slice(0, some.filter(({ mark }) => !mark).length);
    const given = [...some.filter(({ mark }) => mark), ...plain];
    if (given.length === 0) continue;
    const call = ['f', ...given.map(({ name, mark }) => `${mark && `~${name}:`}(${maybeTick()}1)`)].join(' ');
    text += `${random.chance(0.5) ? `let _ = ${call} in ` : ''}let f = ${call} in `;
    const defaulted = left.findLastIndex((each) => plain.includes(each));
    left = left.filter((each, index) => !given.includes(each) && !(each.mark === '?' && index < defaulted));
    if (left.find(({ mark }) => mark !== '?')?.mark === '' && random.chance(0.5))
      text += 'let _ = List.map f [ 1; 2; 3 ] in ';
  }
  return `${text}0`;
}
