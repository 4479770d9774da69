import assert from 'node:assert/strict';
import { specialise } from '../../src/engine/runs/specialise.ts';
import { documentOf, outcomeOf, specialised } from './support.ts';

const MAKER = `let make () = let exception E in ((fun () -> raise E), (fun f -> try f () with E -> 0), E)`;
const RETURN = 'let with_return f = let exception R of int in try f (fun x -> raise (R x)) with R x -> x';
const run = (source: string, call = 'f 1'): string | undefined => outcomeOf(documentOf(source), call, 10_000);

// prettier-ignore
const ESCAPING = [
  [`${MAKER} let f n = let throw, _, _ = make () and _, catch, _ = make () in try catch throw with _ -> n`, '1'],
  [`${MAKER} let f _ = let _, _, a = make () and _, _, b = make () in (a = b, a == b, a = a)`, '(false, false, true)'],
  [`${RETURN} let f n = with_return (fun outer -> 10 + with_return (fun _ -> outer n))`, '1'],
  ['let rec f n = let exception E in if n = 0 then raise E else try f (n - 1) with E -> 0', 'raises E'],
  [`let kept = ref (fun () -> 0)
    let g () = let exception E in try let old = !kept in kept := (fun () -> raise E); old () with E -> 5
    let f n = ignore (g ()); try g () with _ -> n`, '1'],
] as const;

describe('a local exception', () => {
  for (const [source, expected] of ESCAPING) {
    it(`is new each time in ${source}`, () => {
      assert.equal(run(source), expected);
      const result = specialise(documentOf(source), 'f _');
      assert.match('problem' in result ? result.problem.message : '', /may leave its `let exception`/);
    });
  }

  it('is specialised where it stays inside', () => {
    const search = (iter: string): string =>
      `let f n = let exception E of int in let test x = if x > n then raise (E x) in
       try ${iter} test [ 1; 2; 3 ]; 0 with E x -> x`;
    for (const source of [
      search('List.iter'),
      `let rec each g = function [] -> () | x :: r -> g x; each g r ${search('each')}`,
      'let throw, catch = let exception E in ((fun () -> raise E), fun g -> try g () with E -> 2) let f _ = catch throw',
      'let f = let exception E in fun n -> try if n > 0 then raise E else 0 with E -> 2',
    ])
      assert.equal(run(specialised(source, 'f _').program, 'f 1'), '2');
  });
});

describe("a library's exception", () => {
  const source = 'let f n = try raise Lib.E with Not_found -> n';

  it('stops a run that must tell it from another', () =>
    assert.match(run(source) ?? '', /^cannot run.*`Lib.E`/));

  it('is told from another only by the residual program', () => {
    assert.match(specialised(source, 'f _').program, /Not_found ->/);
    assert.match(
      specialised('let f n = if (Lib.E : exn) = Exit then n else 0', 'f _').program,
      /Lib.E = Exit/,
    );
  });
});
