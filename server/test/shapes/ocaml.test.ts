import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { analyseText } from '../../src/engine/document.ts';
import { shapesOf } from '../../src/engine/shapes.ts';
import { documentOf } from '../specialiser/support.ts';

const BEFORE = `let is_empty l = match l with [] -> true | _ -> false
let rec insert x = function [] -> [x] | y :: r -> if x < y then x :: y :: r else y :: insert x r
let fail message = raise (Failure message)
exception Empty
`;

function last(source: string) {
  const item = documentOf(BEFORE + source).items.at(-1)!;
  const { reports, problems } = shapesOf(item);
  return { report: [...reports.values()][0]!, problems, text: item.analysis.text };
}

/** The exceptions, then what is passed on after a `+`. */
function raises(source: string, expected: string): void {
  const { raises: own, passesOn, raisesOthers } = last(source).report;
  const said = own.map(({ name, when }) =>
    when ? `${name} ${when.isEnough ? 'when' : 'only when'} ${when.text}` : name,
  );
  const others = [...passesOn.parameters, ...passesOn.unseen, ...(raisesOthers ? ['others'] : [])];
  assert.equal([...said, ...others.map((each) => `+${each}`)].join('; '), expected, source);
}

function returns(source: string, expected: string | undefined): void {
  assert.equal(last(source).report.resultPhrase, expected, source);
}

function finds(source: string, ...expected: string[]): void {
  const { problems, text } = last(source);
  assert.deepEqual(
    problems.map(({ code, span }) => `${code}: ${text.slice(span.start, span.end)}`),
    expected,
    source,
  );
}

describe('what an OCaml function raises', () => {
  it('comes with the arguments that it needs', () => {
    raises('let f l = List.hd l', 'Failure when `l` is `[]`');
    raises('let f a b = a / b', 'Division_by_zero when `b` is `0`');
    raises('let f = function Some x -> x', 'Match_failure when its argument is `None`');
    raises(
      'let rec f n = if n < 0 then invalid_arg "f" else if n = 0 then 1 else n * f (n - 1)',
      'Invalid_argument when `n` is negative',
    );
    raises('let f l = List.map List.hd l', 'Failure only when `l` is not empty');
    raises('let f k l = List.assoc k l', 'Not_found');
  });

  it('is nothing behind a match or a test', () => {
    for (const test of [
      'l = []',
      'is_empty l',
      'List.length l = 0',
      'not (List.length l > 0)',
      'l = [] || List.hd l = 0',
    ])
      raises(`let f l = if ${test} then 0 else List.hd l`, '');
    raises('let f l = match l with [] -> 0 | _ -> List.hd (List.rev l)', '');
    raises('let f x = List.nth [x; 2; 3] 2 + List.assoc "b" [("a", x); ("b", 2)]', '');
    raises('let f x l = List.hd (insert x l)', '');
    raises('let f a b = if b > 0 then a / b else 0', '');
    raises('let f a = Array.fold_left ( + ) 0 a', '');
    raises("let f s = String.split_on_char ',' (String.uppercase_ascii (String.trim s))", '');
    raises('let f = function `A -> 1 | `B -> 2', '');
  });

  it('follows handlers', () => {
    raises('let f l = try List.hd l with Failure _ -> raise Empty', 'Empty when `l` is `[]`');
    raises('let f k l = try List.assoc k l with Failure _ -> 0', 'Not_found');
    raises('let f g = try g () with _ -> 0', '');
    raises('let f g = try g () with e -> print_newline (); raise e', '+`g`');
  });

  it('is apart from what parameters and unseen code raise', () => {
    raises('let f g l = List.map g l', '+`g`');
    raises('let f x = Other.run (fun () -> raise Empty)', 'Empty; +Other.run');
    raises('let f r = !r ()', '+others');
  });

  it('changes with a callee whose cost does not', () => {
    const source = (message: string) => `let g () = "${message}"\nlet f () = if g () = "a" then raise Exit`;
    const document = analyseText(source('a'), 'ml', 'steps');
    const raised = () => [...shapesOf(document.finish().items[1]!).reports.values()][0]!.raises.length;
    assert.equal(raised(), 1);
    document.setText(source('b'));
    assert.equal(raised(), 0);
  });
});

describe('what an OCaml function returns', () => {
  it('is said where the type does not', () => {
    returns('let f x l = insert x l', 'never empty');
    returns('let f x = if x > 0 then Some 1 else Some x', 'always `Some _`');
    returns('let f l = List.rev l', undefined);
    returns('module S = Set.Make (Int)\nlet f () = S.empty', undefined);
  });

  it('allows for an exception that can come from anywhere', () =>
    returns('let f l = try Some (List.length l) with Stack_overflow -> None', undefined));
});

describe('the diagnostics of shapes', () => {
  it('warn of a call that must fail', () => {
    finds('let f () = List.hd []', 'always-raises: List.hd []');
    finds('let f l = if is_empty l then List.tl l else l', 'always-raises: List.tl l');
    for (const call of ['List.nth [1; 2] 5', 'List.assoc "c" [("a", 1); ("b", 2)]', 'Option.get None'])
      finds(`let f () = ${call}`, `always-raises: ${call}`);
    finds('let f x = x / 0', 'always-raises: x / 0');
  });

  it('pass over a failure that is meant, or only possible', () => {
    for (const body of [
      'failwith "no"',
      'assert false',
      'fail "no"',
      'List.hd l',
      'List.iter (fun _ -> fail "no") [1]',
    ])
      finds(`let f l = ${body}`);
    finds('let g () = List.hd []\nlet f () = g ()');
    finds('let f l = let first m = List.hd m in first l + (try first [1] with _ -> 0)');
  });

  it('fade a branch that no argument reaches', () => {
    finds('let f x l = match insert x l with [] -> 0 | y :: _ -> y', 'unreachable: [] -> 0');
    finds('let f = function [] -> 0 | l -> if is_empty l then 1 else 2', 'unreachable: 1');
  });

  it('fade a guard only if it does not run either', () => {
    finds('let f r n = match n with _ when (r := n; false) -> 0 | _ -> 1', 'unreachable: 0');
    finds('let f x l = match insert x l with [] when x > 0 -> 0 | _ -> 1', 'unreachable: [] when x > 0 -> 0');
  });

  it('leave a branch that others may reach, or that says it cannot be', () => {
    finds('let f x l = match insert x l with [] -> assert false | y :: _ -> y');
    finds('let f () = let r = ref [] in Other.fill r; match !r with [] -> 0 | _ -> 1');
    finds('let f () = let g = function [] -> 0 | _ -> 1 in ignore (g []); g');
    finds('let f () = while true do () done');
    finds('let f x = match x with Other.A -> 0 | Other.B -> 1');
  });

  it('are these on the fixtures, each of which is true', () => {
    const root = path.resolve(import.meta.dirname, '../../../test-fixtures');
    const files = fs
      .readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ml'));
    const found = files
      .sort()
      .flatMap((file) =>
        documentOf(fs.readFileSync(path.join(root, file), 'utf8')).items.flatMap((item) =>
          shapesOf(item).problems.map(({ code }) => `${file} ${item.analysis.binders[0]?.name} ${code}`),
        ),
      );
    assert.deepEqual(found, [
      'modules/names.ml t40 unreachable',
      'modules/names.ml t43 unreachable',
      'samples/effects.ml tag_payload unreachable',
      'samples/effects.ml guard_assigns unreachable',
      'samples/effects.ml negative_size always-raises',
      'samples/trees.ml rb_insert unreachable',
    ]);
  });
});
