import { check, LENGTH } from './check.ts';

const STUCK = 'let rec stuck xs = match xs with [] -> 0 | _ :: rest -> 1 + stuck xs';

describe('diagnostics', () => {
  it('say nothing of a bounded function', () => check('diagnostics', LENGTH, ''));

  it('warn at the call that causes an ω, and not at its callers', () =>
    check('diagnostics', `${STUCK}\nlet user xs = stuck xs`, /^warning unbounded ‹stuck xs› [^\n]+$/));

  it('keep quiet about an expected ω', () => check('diagnostics', `${STUCK} [@@atmost "omega"]`, ''));

  it('report syntax and type errors in .atm', () => {
    check('diagnostics', 'let f x = x + )', /^error syntax ‹\)› /, { dialect: 'atm' });
    check('diagnostics', 'let a = 1\nlet f x = 1 + true', /^error type ‹true› /, { dialect: 'atm' });
  });

  it('only hint at them in .ml', () => {
    check('diagnostics', 'let f x = x + )', /^hint unsupported ‹\)› Not analysed\. /);
  });

  it('do not spread from a skipped definition to its users', () =>
    check('diagnostics', 'let f x = x + )\nlet g y = f y', /^error syntax [^\n]+$/, { dialect: 'atm' }));

  it('make a broken budget an error, even in .ml', () =>
    check('diagnostics', `${LENGTH} [@@atmost "1"]`, /^error over-budget /));

  it('make a budget that cannot be checked an error', () => {
    check('diagnostics', 'let f x = 1 + ) [@@atmost "1"]', /\nerror over-budget ‹\[@@atmost "1"\]› .*`f`/);
    check('diagnostics', 'let f x = 1 and g x = ) [@@atmost "1"]', /\nerror over-budget .*`g`/);
  });

  it('report once what a destructuring let does once', () =>
    check('diagnostics', 'let a, b = let rec spin x = spin x in (spin 1, 2)', /^warning unbounded [^\n]+$/));
});
