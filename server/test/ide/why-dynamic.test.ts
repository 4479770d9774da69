import { check, POWER } from './check.ts';

const CHAIN = 'let f a b =\n  let c = b + 1 in\n  let d = c * a in\n  d';

describe('why a name is dynamic', () => {
  const why = /^Dynamic\n`d` is dynamic.*\n(- .* · line [23]\n)+- `b` .* · line 1$/;

  it('is told where it is bound, where it is used, and on its hint', () => {
    check('hover', CHAIN.replace('d =', '$0d ='), why);
    check('hover', CHAIN.replace(/d$/, '$0d'), why);
    check('tooltip', CHAIN.replace('d =', 'd$0 ='), why);
  });

  it('is told for the names of a case', () =>
    check('hover', 'let f a b = match b with [] -> a | $0h :: _ -> h', /^Dynamic\n`h`[^]*- `b` .* line 1$/));

  it('follows the cost of a local function', () =>
    check('hover', 'let f a b = let g y = y + b in $0g a', /^O\(1\)[^]*\nStatic · `S → D`\n/));

  it('takes one sentence for a parameter that is its own cause', () =>
    check('hover', 'let f $0x = x', /^Dynamic\n.*last parameter.*$/));

  it('is shortened in the middle of a long chain', () => {
    const lets = Array.from({ length: 30 }, (_, index) => `let x${index + 1} = x${index} + a in\n`);
    check(
      'hover',
      `let f a x0 =\n${lets.join('')}$0x30`,
      /^Dynamic\n.*\n(- .* line \d\d\n){4}- … \d+ more steps …(\n- .* line \d){4}$/,
    );
  });

  it('moves its links with the edits to a half-typed item, and drops those to edited text', () => {
    const used = CHAIN.replace(/d$/, '$0d');
    check(
      'hover',
      [CHAIN, used.replace('=\n', '= (\n\n')],
      /^Outdated.*\nDynamic\n.*\n(- .* · line [34]\n)+- `b` .* · line 1$/,
    );
    check('hover', [CHAIN, used.replace('a b', 'a (')], /^Outdated[^]* · line 2\n- `b` [^·]*$/);
  });
});

describe('a partly static name', () => {
  it('has a hint of its own, which says which parts are known', () => {
    check('hints', 'let f a b = let p = (a, b) in fst p', /let p‹S\/D› =/);
    check(
      'tooltip',
      'let f a b = let p$0 = (a, b) in fst p',
      /^Partly static · `S × D`\n[^]*- `b` .* line 1$/,
    );
  });
});

describe('a marked definition', () => {
  it('has its cost by stage after its whole cost', () =>
    check(
      'hover',
      POWER.replace('power', '$0power'),
      /^O\(n\)[^]*\nOnce, early · at most `2·n` steps\nEach call · no steps$/,
    ));
});

describe('a static name', () => {
  it('says so where there is a choice', () =>
    check('hover', 'let f a b = $0a + b', /^Static\n`a` is static/));

  it('says nothing in a value, or an unmarked function of one parameter', () => {
    check('hover', 'let f x = let k = 2 in $0k * x', '');
    check('hover', 'let n = let k = ref 2 in !$0k', '');
  });
});
