// Files of varied, valid OCaml definitions, some of which use earlier ones.
import { Random } from '../../server/test/property/random.ts';

interface Names {
  /** A new name. */
  readonly it: string;
  /** A small number. */
  readonly k: number;
  /** An earlier function of type `int list -> int`, and one of type `int list -> int list`. */
  readonly measure: string;
  readonly change: string;
}

type Template = readonly [gives: 'measure' | 'change' | 'other', write: (names: Names) => string];

// prettier-ignore
const TEMPLATES: readonly Template[] = [
  ['measure', ({ it, k }) => `let rec ${it} xs =\n  match xs with\n  | [] -> ${k}\n  | x :: rest -> x + ${it} rest`],
  ['measure', ({ it, k }) => `let ${it} xs =\n  List.fold_left (fun sum x -> sum + ${k} * x) 0 xs`],
  ['measure', ({ it, k }) => `let ${it} xs =\n  let rec go best = function\n    | [] -> best\n    | x :: rest -> go (if x > best then x else best) rest\n  in\n  go ${k} xs`],
  ['measure', ({ it, k }) => `let ${it} xs =\n  let count = ref 0 in\n  List.iter (fun x -> if x mod ${k} = 0 then incr count) xs;\n  !count`],
  ['change', ({ it, k }) => `let rec ${it} xs =\n  match xs with\n  | [] -> []\n  | x :: rest when x > ${k} -> x :: ${it} rest\n  | _ :: rest -> ${it} rest`],
  ['change', ({ it, k }) => `let ${it} xs = List.map (fun x -> x * ${k} + 1) xs`],
  ['change', ({ it, k }) => `let ${it} xs =\n  let rec insert x = function\n    | y :: rest when y + ${k} < x -> y :: insert x rest\n    | ys -> x :: ys\n  in\n  List.fold_right insert xs []`],
  ['other', ({ it, k, measure, change }) => `let ${it} xs =\n  let ys = ${change} xs in\n  if ys = [] then ${k} else ${measure} ys`],
  ['other', ({ it, measure }) => `let ${it} rows =\n  List.map (fun row -> (${measure} row, row)) rows`],
  ['other', ({ it, k }) => `let rec ${it} n x =\n  if n <= 0 then ${k}\n  else x * ${it} (n - 1) x`],
  ['other', ({ it, k }) => `let ${it} n =\n  let total = ref ${k} in\n  for i = 1 to n do\n    total := !total + i\n  done;\n  !total`],
  ['other', ({ it, k }) => `let ${it} key pairs =\n  try Some (List.assoc key pairs + ${k})\n  with Not_found -> None`],
  ['other', ({ it, k }) => `(* Clamps its argument. *)\nlet ${it} x =\n  if x < 0 then 0\n  else if x > ${k} then ${k}\n  else x`],
  ['other', ({ it, k }) => `let ${it} name count =\n  Printf.sprintf "%s: %d of ${k}" name count`],
  ['other', ({ it, k }) => `type ${it}_t = { ${it}_x : int; ${it}_y : int }\n\nlet ${it} p =\n  { p with ${it}_x = p.${it}_y + ${k} }`],
  ['other', ({ it, k }) => `type ${it}_t =\n  | Leaf_${it}\n  | Node_${it} of ${it}_t * int * ${it}_t\n\nlet rec ${it} = function\n  | Leaf_${it} -> ${k}\n  | Node_${it} (l, x, r) -> ${it} l + x + ${it} r`],
  ['other', ({ it, k }) => `module M_${it} = struct\n  let empty = []\n  let push x stack = (x + ${k}) :: stack\n  let top = function [] -> None | x :: _ -> Some x\nend`],
];

/** It is edited: `HOLE` stands for a number. */
const EDITED =
  'let rec edited xs =\n  match xs with\n  | [] -> HOLE\n  | x :: rest -> x + edited rest\n\nlet user xs = edited xs + 1';
/** Its warning comes only once the shapes of the whole file are known. */
const MUST_FAIL = 'let must_fail () = List.hd []';
const LAST = 'let last_of_all xs = List.length xs';

export function fileOf(lines: number, seed: string, opening = ''): string {
  const random = new Random(seed);
  const earlier = { measure: ['List.length'], change: ['List.rev'], other: [] as string[] };
  const items = opening ? [opening] : [];
  let [written, hasEdited] = [8, false];
  while (written < lines) {
    const [gives, write] = random.pick(TEMPLATES);
    const it = `f${items.length}`;
    const names = {
      it,
      k: random.between(2, 99),
      measure: random.pickLate(earlier.measure),
      change: random.pickLate(earlier.change),
    };
    items.push(write(names));
    earlier[gives].push(it);
    written += items.at(-1)!.split('\n').length + 1;
    if (!hasEdited && written >= lines / 2) hasEdited = items.push(EDITED.replace('HOLE', '0')) > 0;
  }
  return `${[...items, MUST_FAIL, LAST].join('\n\n')}\n`;
}

/** Each file of about 60 lines uses two earlier ones, so that the last needs many. */
export function projectOf(count: number): Record<string, string> {
  const files = Array.from({ length: count }, (_, index) => {
    const uses =
      index === 0
        ? ['List.length xs']
        : [index >> 1, index - 1].map((each) => `Part${each}.${each === index - 1 ? 'own' : 'total'} xs`);
    const opening = `let own xs = List.length xs + ${index}\n\nlet total xs = ${uses.join(' + ')}`;
    return [`part${index}.ml`, fileOf(60, `part ${index}`, opening)];
  });
  return {
    ...Object.fromEntries(files),
    dune: '(library (name parts))\n',
    'dune-project': '(lang dune 2.0)\n',
  };
}
