import { check, LENGTH } from './check.ts';

describe('code lenses', () => {
  it('give the growth class and name the metric', () => {
    check('lenses', LENGTH, 'length: O(|xs|) steps');
    check('lenses', LENGTH, 'length: O(|xs|) stack frames', { metric: 'stack' });
  });

  it('show ω', () => check('lenses', 'let rec spin x = spin x', 'spin: ω steps · no bound found'));

  it('survive a broken item before them', () =>
    check('lenses', `let broken x = (x +\n${LENGTH}`, 'length: O(|xs|) steps'));
});
