import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import { analyseStages } from '../../src/staging/analyse.ts';
import { stage, type Staged } from './stage.ts';

/** Takes the expected print-out of the last definition, and finds the source by erasing its annotations. */
function check(annotated: string, before: string = ''): void {
  assert.equal(last(before + erase(annotated)).printed, annotated);
}

function erase(annotated: string): string {
  const plain = annotated.replace(/(?<=\w):(?:[SD]|\([SD →×]+(?: list| option)?\))/g, '');
  const wrapper = /(?:lift|_apply_|_fun_|_fix_)\(((?:[^()]|\([^()]*\))*)\)/g;
  return plain
    .replace(wrapper, '$1')
    .replace(wrapper, '$1')
    .replace(/_([^\s_]+)_/g, '$1');
}

function last(source: string): Staged {
  const staged = stage(source).at(-1);
  assert.ok(staged);
  return staged;
}

function operatorsOf(source: string): string[] {
  return last(source).staging.dynamicOperators.map(({ name }) => name);
}

const POWER = 'let rec power n x = if n = 0 then 1 else x * power (n - 1) x\n';
const MAP = 'let rec map f xs = match xs with [] -> [] | x :: r -> f x :: map f r\n';

describe('binding times', () => {
  describe("the paper's examples", () => {
    it('leaves only the inner application of (λx. x y) z dynamic', () => {
      check('let it = (λx:D. _apply_(x) late) late');
    });

    it('leaves only the multiplication of power dynamic', () => {
      check('let rec power n:S x:D = if n = 0 then lift(1) else x _*_ power (n - 1) x');
      const { parameters, result, lifts, marked } = last(POWER).staging;
      assert.deepEqual(
        [parameters.map(({ time }) => time.short), result.short, operatorsOf(POWER), lifts.length, marked],
        [['S', 'D'], 'D', ['*'], 1, false],
      );
    });

    it('makes self-application dynamic by the occurs check', () => {
      check('let self (x:D [@static]) = _apply_(x) x');
      check('let omega = (λx:D. _apply_(x) x) (_λ_x:D. _apply_(x) x)');
    });

    it('never lifts a function', () => {
      check('let f n:S x:D = let _fun_(g:D) a:D = a _+_ lift(n) in _apply_(late) g');
      check('let f n:S x:D = _if_ x then _fun_ a:D -> a else _fun_ b:D -> lift(n)');
    });

    it('makes fix dynamic with its function', () => {
      check('let f x:D = _apply_(late) (_fix_ go:D. _λ_n:D. _apply_(go) n)');
    });
  });

  describe('the division', () => {
    it('follows the marks', () => {
      check('let f a:S b:S c:D = a + b');
      check('let f a:D (b:S [@static]) c:D = b');
      check('let f (a:D [@dynamic]) b:S c:S = b');
      check('let f (a:S [@static]) (b:D [@dynamic]) c:D = a');
      check('let f n:S x:D = let (m:D [@dynamic]) = lift(n) in m');
      assert.ok(last('let f (a [@static]) b = a').staging.marked);
    });

    it('counts parameters through fix, let and function', () => {
      check('let f = λa:S. fix go:(D → S). λn:D. a');
      check('let f a:S = let k:S = a + 1 in fun b:D -> k');
      check('let f a:S = _function_ 0 -> lift(a) | n:D -> n');
    });

    it('unfolds a static function parameter, whose result follows its argument', () => {
      check('let rec map f:(D → D) xs:D = _match_ xs with [] -> lift([]) | x:D :: r:D -> f x _::_ map f r');
      check('let f g:(S → S) x:D = lift(g 1) _+_ x');
    });

    it('gives up a static parameter that cannot stay so', () => {
      check('let rec sum a:D n:D = _if_ n _=_ lift(0) then a else sum (a _+_ n) (n _-_ lift(1))');
      check('let f g:D x:D = _apply_(late) g _+_ _apply_(g) lift(1)');
    });

    it('is printed from its keyword, though a comment has one too', () => {
      const [only] = stage('let (* this (* and *) and that *) f n x = x');
      assert.equal(only?.printed, 'let (* this (* and *) and that *) f n:S x:D = x');
    });

    it('gives each member of a group its own', () => {
      const [ping, pong] = stage('let rec ping n x = pong n x\nand pong (n [@dynamic]) x = ping n x');
      assert.equal(ping?.printed, 'let rec ping n:S x:D = pong n x');
      assert.equal(pong?.printed, 'and pong (n:D [@dynamic]) x:S = ping n x');
    });
  });

  describe('data', () => {
    it('is built late only where it is needed late', () => {
      check('let f n:S x:D = Node (Leaf, n, x)');
      check('let f n:S x:D = _if_ x then _Node_ (lift(Leaf), lift(n), x) else lift(Leaf)');
      check('let f n:S x:D = _apply_(late) (_Some_ (lift(n)_,_ x))');
      check('let f n:S x:D = _apply_(late) (if n then lift([]) else x _::_ lift([]))');
      check('let f n:S x:D = let p:(S × D) = (n, x) in _apply_(late) lift(p)');
    });

    it('keeps apart the values of a match that builds no tuple', () => {
      check('let f xs:S ys:D = _match_ (xs, ys) with (a:S :: _, b:D :: _) -> lift(a) _*_ b | _ -> lift(0)');
    });

    it('makes a match dynamic for a dynamic guard', () => {
      check('let f n:S x:D = _match_ n with 0 when x -> lift(1) | m:S -> lift(m + 1)');
    });

    it('makes the functions in it dynamic', () => {
      check('let f n:S x:D = match Some (_fun_ a:D -> lift(n)) with Some g:D -> _apply_(g) lift(1)');
    });

    it('lifts no function out of a static parameter', () => {
      check('let f fs:(D list) x:D = match fs with g:D :: _ -> _apply_(g) lift(1)');
      check('let f g:D x:D = let p:(D option) = Some g in match p with Some h:D -> _apply_(h) x');
      check('let f fs:(D list) x:D = first fs x', 'let first fs x = head(fs) x\n');
      check('let f p:(D × S) x:D = _apply_(fst p) x');
    });
  });

  describe('what lowering invents', () => {
    it('is neither an operator nor lifted', () => {
      check('let f n:S x:D = x _||_ lift(n > 0)');
      check('let f x:D = _if_ x then x');
      check('let f n:S x:D = [lift(n); x; lift(1)]');
      check('let f n:S x:D = _apply_(late) _[_lift(n); x; lift(1)]');
      check('let f n:S x:D = _apply_(late) ((x) _::_ lift([n]))');
      check('let f n:S (a:D, b:D) = let c:D, _ = a in lift(n)');
      check('let f n:S x:D = if n < 0 then failwith "negative" else _failwith_ x');
      assert.deepEqual(operatorsOf('let f x = late ( + )'), ['apply', '+']);
    });
  });

  describe('other definitions', () => {
    it('get an instance at each use', () => {
      check('let f n:S x:D = let a:S = power n 2 in let b:D = power n x in a', POWER);
      check('let f xs:D = let _ = map (fun a:S -> a) [1] in map (fun b:D -> b) xs', MAP);
    });

    it('have a fingerprint that changes only with their behaviour', () => {
      const fingerprint = (source: string): string => last(source).summary.fingerprint;
      assert.equal(fingerprint('let f a b = a + b'), fingerprint('let  g (x [@static]) y = 2 * y - x'));
      assert.notEqual(fingerprint('let f a b = a + b'), fingerprint('let f a b = a + 1'));
    });

    it('keep small summaries when their types explode', () => {
      const doubling = 'let d x = λk. k x x\n' + 'let d x = d (d x)\n'.repeat(30);
      assert.ok(stage(doubling).every(({ summary }) => summary.variableCount <= 256));
    });
  });

  it('says why a name is dynamic', () => {
    const { parameters } = last('let rec f (a [@static]) n = f (a + n) n').staging;
    assert.deepEqual(
      parameters.map(({ time }) => time.explanation),
      [
        '`a` is marked static, but is dynamic: it depends on `n`, which is dynamic.',
        '`n` is dynamic: only the parameters marked `[@static]` are static.',
      ],
    );
  });

  it('analyses a term deeper than the JavaScript stack', () => {
    const span = { start: 0, end: 1 };
    let value: Expr = { kind: 'global', name: 'late', span };
    for (let i = 0; i < 30_000; i++)
      value = { kind: 'primitive', name: 'succ', arguments: [value], keyword: span, span };
    const binder = { name: 'deep', span };
    const group = { recursive: false, uses: ['late'], definitions: [{ binder, value, attributes: [] }] };
    const { staging } = analyseStages(group, () => undefined);
    assert.equal(staging.definitions.get(binder)?.dynamicOperators.length, 30_000);
  });
});
