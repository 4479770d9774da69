import { check, LENGTH } from './check.ts';

describe('code lenses', () => {
  it('give the growth class and name the metric', () => {
    check('lenses', LENGTH, 'length: O(|xs|) steps');
    check('lenses', LENGTH, 'length: O(|xs|) stack frames', { metric: 'stack' });
  });

  it('stand above each top-level function and nothing else', () =>
    check(
      'lenses',
      'type t = A\nlet n = 3\nlet f x = let g y = y in g x and h x = x\nlet () = ignore n',
      'f: O(1) steps\nh: O(1) steps',
    ));

  it('show ω', () => check('lenses', 'let rec spin x = spin x', 'spin: ω steps · no bound found'));

  it('survive a broken item before them', () =>
    check('lenses', `let broken x = (x +\n${LENGTH}`, 'length: O(|xs|) steps'));
});
