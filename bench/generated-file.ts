// OCaml of any length for the benchmarks: varied definitions, some of which call earlier ones.

/** Ten lines. No two blocks have the same text, so none finds its work in a cache. */
function block(n: number): string[] {
  return [
    `type tree${n} = Leaf${n} | Node${n} of tree${n} * int * tree${n}`,
    `let rec size${n} t = match t with Leaf${n} -> 0 | Node${n} (l, _, r) -> size${n} l + 1 + size${n} r`,
    `let rec insert${n} x t = match t with`,
    `  | Leaf${n} -> Node${n} (t, x, t)`,
    `  | Node${n} (l, y, r) -> if x < y then Node${n} (insert${n} x l, y, r) else Node${n} (l, y, insert${n} x r)`,
    `let rec last${n} l = match l with [] -> failwith "last" | [x] -> x | _ :: r -> last${n} r`,
    `let scaled${n} l = List.map (fun x -> x * ${n + 2}) l`,
    `let top${n} l = if l = [] then 0 else last${n} (scaled${n} l)`,
    `let find${n} k l = try Some (List.assoc k l) with Not_found -> None`,
    `let mean${n} l = List.fold_left (+) (top${Math.floor(n / 2)} l) l / List.length l`,
  ];
}

export function generatedLines(count: number): string[] {
  return Array.from({ length: Math.ceil(count / 10) }, (_, n) => block(n)).flat();
}
