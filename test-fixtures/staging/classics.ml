let rec power n x = if n = 0 then 1 else x * power (n - 1) x
(*> power 3 _ | 0 | 2 | (-5) *)
(*> power _ 2 | 0 | 10 *)
(*> power _ _ | 3 4 *)
(*> power 3 | 2 *)

let rec fast_power n x =
  if n = 0 then 1
  else if n mod 2 = 0 then
    let half = fast_power (n / 2) x in
    half * half
  else x * fast_power (n - 1) x
(*> fast_power 13 _ | 2 | (-3) *)

let rec dot xs ys = match (xs, ys) with x :: xr, y :: yr -> (x * y) + dot xr yr | _ -> 0
(*> dot [1; 2; 3] _ | [4; 5; 6] | [4] | [] | [1; 1; 1; 1] *)
(*> dot [1; 2; 3] [_; _; _] | 4 5 6 *)

let dot2 xs ys = List.fold_left2 (fun sum x y -> sum +. (x *. y)) 0. xs ys
(*> dot2 [0.5; -2.] _ | [4.; 5.] | [4.] *)

let rec horner coefficients x = match coefficients with [] -> 0 | c :: rest -> c + (x * horner rest x)
(*> horner [1; -2; 3] _ | 0 | 7 *)

let horner_fold coefficients x = List.fold_left (fun sum c -> (sum * x) + c) 0 coefficients
(*> horner_fold [3; 2; 1] _ | 0 | 7 *)

let rec ack m n = if m = 0 then n + 1 else if n = 0 then ack (m - 1) 1 else ack (m - 1) (ack m (n - 1))
(*> ack 2 _ | 0 | 5 *)
(*> ack 3 _ | 0 | 3 *)

let rec count seen xs = match xs with [] -> seen | _ :: rest -> count (seen + 1) rest
(*> count 0 _ | [] | [5; 6; 7] *)

let rec reverse_onto front xs = match xs with [] -> front | x :: rest -> reverse_onto (x :: front) rest
(*> reverse_onto [0] _ | [] | [5; 6; 7] *)

let rec sum_then k xs = match xs with [] -> k 0 | x :: rest -> sum_then (fun sum -> k (sum + x)) rest
(*> sum_then (fun sum -> sum * 2) _ | [] | [5; 6; 7] *)

let occurs pattern text =
  let rec from start = start + String.length pattern <= String.length text && compare_at start 0
  and compare_at start i =
    i = String.length pattern || if pattern.[i] = text.[start + i] then compare_at start (i + 1) else from (start + 1)
  in
  from 0
(*> occurs "aba" _ | "" | "ccabab" | "abba" *)
