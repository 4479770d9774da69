import { check, LENGTH, POWER } from './check.ts';

describe('inlay hints', () => {
  it('give each parameter a binding time, and show lifts', () =>
    check(
      'hints',
      POWER,
      'let rec power (n‹S› [@static]) x‹D› = if n = 0 then ‹lift›1 else x * power (n - 1) x',
    ));

  it('follow let-bound names', () =>
    check(
      'hints',
      'let f a b = let c = a + 1 in let d = b * b in d',
      'let f a‹S› b‹D› = let c‹S› = a + 1 in let d‹D› = b * b in d',
    ));

  it('follow the names of a destructuring let, but not those of a case', () => {
    check('hints', 'let f a b = let c, d = b in c', 'let f a‹S› b‹D› = let c‹D›, d‹D› = b in c');
    check('hints', 'let f a b = match b with c, d -> c', 'let f a‹S› b‹D› = match b with c, d -> c');
  });

  it('leave out a parameter that has no name', () =>
    check('hints', 'let f a = function (b, _) -> b', 'let f a‹S› = function (b, _) -> b'));

  it('leave alone an unmarked function of one parameter', () => check('hints', LENGTH, LENGTH));

  it('appear on a marked function of one parameter', () =>
    check('hints', 'let f (x [@static]) = x', 'let f (x‹S› [@static]) = x'));

  it('leave alone what is not a function', () =>
    check('hints', 'let n = let k = 2 in k * k', 'let n = let k = 2 in k * k'));

  it('need no types', () =>
    check('hints', 'let f = λa. λx. x x', 'let f = λa‹S›. λx‹D›. x x', { dialect: 'atm' }));

  it('can be kept to marked definitions', () =>
    check(
      'hints',
      'let f a b = b\nlet g a (b [@dynamic]) = b',
      'let f a b = b\nlet g a‹S› (b‹D› [@dynamic]) = b',
      {
        mode: 'marked',
      },
    ));

  it('can be turned off', () => check('hints', POWER, POWER, { mode: 'off' }));

  it('explain themselves', () => {
    check('tooltip', 'let f a$0 b = a + b', /^Static\n.*`a`/);
    check('tooltip', 'let f a b$0 = a + b', /^Dynamic\n.*`b`/);
    check('tooltip', 'let f a b = $0a + b', /^Lift\n`a` is known early but needed late/);
  });
});

describe('underlines', () => {
  it('mark the dynamic operators of a marked definition', () =>
    check('underlines', POWER, POWER.replace('*', '‹*›')));

  it('leave unmarked definitions alone', () => check('underlines', 'let f a b = a * b', 'let f a b = a * b'));
});
