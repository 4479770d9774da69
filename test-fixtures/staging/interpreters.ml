type expr = Num of int | Var of string | Add of expr * expr | Sub of expr * expr | Mul of expr * expr | Less of expr * expr

type statement =
  | Assign of string * expr
  | Print of expr
  | If of expr * statement list * statement list
  | While of expr * statement list

let rec lookup name env =
  match env with [] -> failwith ("unbound " ^ name) | (key, value) :: rest -> if key = name then value else lookup name rest

let rec update name value env =
  match env with
  | [] -> [ (name, value) ]
  | (key, old) :: rest -> if key = name then (key, value) :: rest else (key, old) :: update name value rest

let rec eval find e =
  match e with
  | Num n -> n
  | Var name -> find name
  | Add (a, b) -> eval find a + eval find b
  | Sub (a, b) -> eval find a - eval find b
  | Mul (a, b) -> eval find a * eval find b
  | Less (a, b) -> if eval find a < eval find b then 1 else 0

let value env e = eval (fun name -> lookup name env) e

(* Each statement returns the new environment. *)
let rec execute env statement =
  match statement with
  | Assign (name, e) -> update name (value env e) env
  | Print e -> print_int (value env e); env
  | If (test, yes, no) -> block env (if value env test <> 0 then yes else no)
  | While (test, body) -> if value env test <> 0 then execute (block env body) statement else env

and block env statements = List.fold_left execute env statements

let direct program input = lookup "result" (block [ ("input", input) ] program)

(* The statements that are left stand for the continuation. *)
let rec steps todo env =
  match todo with
  | [] -> lookup "result" env
  | Assign (name, e) :: rest -> steps rest (update name (value env e) env)
  | Print e :: rest -> print_int (value env e); steps rest env
  | If (test, yes, no) :: rest -> if value env test <> 0 then steps (yes @ rest) env else steps (no @ rest) env
  | While (test, body) :: rest -> if value env test <> 0 then steps (body @ todo) env else steps rest env

let stepping program input = steps program [ ("input", input) ]

(* Each name has a reference, and a loop is OCaml's own. *)
let imperative names program input =
  let cells = ("input", ref input) :: List.map (fun name -> (name, ref 0)) names in
  let value e = eval (fun name -> !(List.assoc name cells)) e in
  let rec run statement =
    match statement with
    | Assign (name, e) -> List.assoc name cells := value e
    | Print e -> print_int (value e)
    | If (test, yes, no) -> if value test <> 0 then List.iter run yes else List.iter run no
    | While (test, body) -> while value test <> 0 do List.iter run body done
  in
  List.iter run program;
  !(List.assoc "result" cells)

let decrease name = Assign (name, Sub (Var name, Num 1))

let factorial =
  [ Assign ("result", Num 1); While (Var "input", [ Assign ("result", Mul (Var "result", Var "input")); decrease "input" ]) ]

(* `next` is first assigned inside the loop. *)
let fibonacci =
  [
    Assign ("result", Num 0);
    Assign ("ahead", Num 1);
    While
      ( Less (Num 0, Var "input"),
        [
          Assign ("next", Add (Var "result", Var "ahead"));
          Assign ("result", Var "ahead");
          Assign ("ahead", Var "next");
          decrease "input";
        ] );
  ]

let nested =
  [
    Assign ("result", Num 0);
    Assign ("row", Num 0);
    Assign ("column", Num 0);
    While
      ( Less (Var "row", Var "input"),
        [
          Assign ("column", Num 0);
          While
            ( Less (Var "column", Var "input"),
              [
                If (Less (Var "column", Var "row"), [ Assign ("result", Add (Var "result", Var "column")) ], [ Print (Var "row") ]);
                Assign ("column", Add (Var "column", Num 1));
              ] );
          Assign ("row", Add (Var "row", Num 1));
        ] );
  ]

(*> direct factorial _ | 0 | 5 *)
(*> direct fibonacci _ | 0 | 1 | 10 *)
(*> direct nested _ | 0 | 4 *)
(*> stepping factorial _ | 0 | 5 *)
(*> stepping fibonacci _ | 0 | 1 | 10 *)
(*> stepping nested _ | 0 | 4 *)
(*> imperative ["result"] factorial _ | 0 | 5 *)
(*> imperative ["result"; "row"; "column"] nested _ | 0 | 4 *)

(* Its static fuel has too many values, but the program must stay known. *)
let rec fuelled fuel todo env =
  match todo with
  | _ when fuel = 0 -> -1
  | [] -> lookup "result" env
  | Assign (name, e) :: rest -> fuelled (fuel - 1) rest (update name (value env e) env)
  | While (test, body) :: rest -> fuelled (fuel - 1) (if value env test <> 0 then body @ todo else rest) env
  | _ :: rest -> fuelled (fuel - 1) rest env
(*> fuelled 5000 factorial ["input", _] | 0 | 5 *)
