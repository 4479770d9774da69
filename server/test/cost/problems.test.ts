import assert from 'node:assert/strict';
import { analysed, LIBRARY } from './analysed.ts';

/** Each expected problem is the text that it points at, and its message and hint. */
function check(source, ...expected) {
  const { problems } = analysed(LIBRARY + source);
  const found = problems
    .filter(({ code }) => code !== 'slow-pattern')
    .map(({ at, message, hint }) => `${at} => ${message}${hint ? ` ${hint}` : ''}`);
  assert.equal(found.length, expected.length, found.join('\n'));
  expected.forEach((pattern, i) => assert.match(found[i], pattern));
}

const LOOP = 'let rec loop xs = match xs with [] -> 0 | _ :: rest -> loop xs\n';

describe('a warning of no bound', () => {
  it('is on the call, with the likely intent', () =>
    check(
      LOOP,
      /^loop xs => No bound found for `loop`: this call passes `xs` on unchanged\. Did you mean `rest`\?$/,
    ));
  it('is given once, not at callers', () =>
    check(`${LOOP}let a xs = loop xs\nlet b = a\nlet c xss = map loop xss`, /^loop xs =>/));
  it('is given once for functions that call each other', () =>
    check(
      'let rec ping n = if n = 0 then 0 else pong (n - 1) and pong n = ping (n + 1)',
      /^ping \(n \+ 1\) =>/,
    ));
  it('is silenced, for callers too', () => check(`${LOOP} [@@atmost "omega"]\nlet a xs = loop xs`));
  it('is inside a local function', () =>
    check(
      'let outer n = let rec go k = if k = 0 then 0 else go (k - 2) in go n',
      /^go \(k - 2\) => .*`outer`/,
    ));
  it('names an assumption that is broken', () =>
    check('let broken () = count (-1)', /^count \(-1\) => .*`count` assumes `n ≥ 0`/));
  it('waits for the use, where the cost depends on what a parameter returns', () => {
    const general = 'let after f x = length (f x)\n';
    check(`${general}let fine xs = after (append xs) xs`);
    assert.match(analysed(LIBRARY + general).reports.get('after').reason, /size of what `f` returns/);
  });
});

describe('a budget', () => {
  const SLOW = 'let rec slow l = match l with [] -> [] | x :: rest -> append (slow rest) [ x ]';
  const POWER = 'let rec power n x = if n <= 0 then 1 else x * power (n - 1) x';
  const BITS = 'let rec bits n = if n <= 0 then 0 else 1 + bits (n / 2)';

  it('is met by an equal or greater formula', () =>
    check(`${SLOW} [@@atmost "l^2 + 2*l"] [@@atmost "3 * l * l"] [@@atmost "O(l^2)"] [@@atmost "O(2^l)"]`));
  it('tells a difference from its opposite', () => {
    const either = 'let either a b = if a > b then spin (a - b) else spin (b - a)';
    assert.equal(analysed(LIBRARY + either).reports.get('either').order.plain, 'O(max(b - a, a - b))');
    check(`${either} [@@atmost "O(max(b - a, a - b))"]`);
    check(
      'let up a b = spin (b - a) [@@atmost "O(max(a - b, b - a))"] [@@atmost "O(a - b)"]',
      /over its budget of `O\(a - b\)`/,
    );
  });
  it('is met by a least size, in either order', () =>
    check(
      'let rec take n xs = match xs with x :: r when n > 0 -> x :: take (n - 1) r | _ -> [] [@@atmost "O(min(xs, n))"] [@@atmost "O(min(n, xs))"]',
    ));
  it('is broken with both formulas and sizes that show it', () =>
    check(
      `${SLOW} [@@atmost "100*l"]`,
      /`l\^2 \+ 2\*l`, over its budget of `100\*l`: at `l = 100` the bound is 10200 and the budget 10000/,
    ));
  it('is broken by a greater growth class', () =>
    check(
      `${SLOW} [@@atmost "O(l * log l)"]`,
      /`O\(l\^2\)`, over its budget of `O\(l \* log l\)`: at `l = 1000`/,
    ));
  it('is not read as negative', () => check(`${POWER} [@@atmost "2*n + 1"] [@@atmost "O(n)"]`));
  it('must be in the right parameter', () => check(`${POWER} [@@atmost "O(x)"]`, /over its budget/));
  it('can have logarithms', () => {
    check(`${BITS} [@@atmost "O(log n)"] [@@atmost "log n + 1"] [@@atmost "ceil(log2(n + 1))"]`);
    check(`${BITS} [@@atmost "log n"]`, /at `n = 1` the bound is 1 and the budget 0/);
  });
  it('counts all the nodes of a tree by its name', () =>
    check(
      'type t = L | U of t | N of t * t\nlet rec size t = match t with L -> 0 | U a -> size a | N (a, b) -> size a + size b [@@atmost "2*t"]',
    ));
  it('is broken by no bound', () =>
    check(`${LOOP} [@@atmost "xs"]`, /passes `xs` on unchanged/, /No bound was found on the cost of `loop`/));
  it('can be on the size of the result', () => {
    check('let twice xs = append xs xs [@@atmost.size "2*xs"]');
    check(
      'let twice xs = append xs xs [@@atmost.size "xs"]',
      /result of `twice` is `2\*xs`, over its budget of `xs`/,
    );
    check('let flag b = not b [@@atmost.size "1"]', /has no size to check/);
  });

  for (const [attribute, cause] of [
    ['atmost "2*ys"', /`ys` is not a size of `it`\. Its sizes are `xs`/],
    ['atmost "2*xs +"', /missing at its end/],
    ['atmost "(xs"', /`\)` is missing/],
    ['atmost "xs / xs"', /divide by a positive number/],
    ['atmost "xs ^ 100"', /whole exponent up to 16/],
    ['atmost.sise "xs"', /no attribute `atmost\.sise`/],
    ['atmost 3', /takes a formula in a string/],
    ['atmost.assume "O(xs)"', /not a growth class/],
  ]) {
    it(`names the mistake in [@@${attribute}]`, () => check(`let it xs = length xs [@@${attribute}]`, cause));
  }
});

describe('a cost on trust', () => {
  it('does not take two unknown arguments to be equal', () => {
    const span = 'let span lo hi = spin (hi - lo) [@@atmost.assume "hi - lo"]';
    const { reports } = analysed(`${LIBRARY}${span}\nlet it a = span a.(0) a.(1)\nlet same n = span n n`);
    assert.deepEqual(
      ['it', 'same'].map((name) => reports.get(name).bound.plain),
      ['2 + 2*size', '2'],
    );
  });

  it('stands for the real one, and is named by every bound that rests on it', () => {
    const source = `${LOOP} [@@atmost.assume "3*xs"]\nlet a xs = loop (append xs xs)\nlet rec b n xs = if n <= 0 then 0 else a xs + b (n - 1) xs`;
    const { reports, problems } = analysed(LIBRARY + source);
    assert.deepEqual(
      problems.map(({ code, at }) => `${code} ${at}`),
      ['slow-pattern a xs'],
    );
    assert.equal(reports.get('a').bound.plain, '8*xs + 3');
    assert.deepEqual(
      ['loop', 'a', 'b', 'length'].map((name) => reports.get(name).trusts),
      [['loop'], ['loop'], ['loop'], []],
    );
  });
});
