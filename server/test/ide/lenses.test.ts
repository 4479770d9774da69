import { check, LENGTH } from './check.ts';

describe('code lenses', () => {
  it('give the growth class and name the metric', () => {
    check('lenses', LENGTH, 'length: O(|xs|) steps');
    check('lenses', LENGTH, 'length: O(|xs|) stack frames', { metric: 'stack' });
  });

  it('show the unknowns that a class rests on', () => {
    check('lenses', 'let rec spin x = spin x', 'spin: O(rounds) steps');
    check('lenses', 'let all xs = List.iter Remote.send xs', 'all: O(|xs|·Remote.send) steps');
  });

  it('fold many unknowns into one, and count them', () =>
    check(
      'lenses',
      'let all xs = List.iter (fun x -> R.a x; R.b x; R.c x; R.d x) xs',
      'all: O(|xs|·?) steps, with 4 unknowns',
    ));

  it('give an alias the standing of what it names', () =>
    check(
      'lenses',
      'let send = Remote.send\nlet make () = )\nlet other = make',
      'send: O(Remote.send) steps\nmake: not analysed\nother: not analysed',
    ));

  it('say that an item is skipped, and go on after it', () =>
    check('lenses', `let broken x = (x +\n${LENGTH}`, 'broken: not analysed\nlength: O(|xs|) steps'));
});
