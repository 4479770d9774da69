import assert from 'node:assert/strict';
import fc from 'fast-check';
import { actionsIn } from '../../src/ide/actions.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { DocumentView } from '../../src/ide/view.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import { check as checkFeature } from './check.ts';

const viewOf = (text: string, dialect: Dialect) => {
  const view = new DocumentView(dialect, 'steps').setText(text);
  view.document.finish();
  return view;
};

/** The text after the switch that is offered at `$0`. */
function switched(fixture: string, dialect: Dialect = 'ml'): string | undefined {
  const [text, at] = [fixture.replace('$0', ''), fixture.indexOf('$0')];
  const action = actionsIn(viewOf(text, dialect), { start: at, end: at }).find(({ title }) =>
    title.startsWith('Make'),
  );
  return action && text.slice(0, action.span.start) + action.text + text.slice(action.span.end);
}

const check = (fixture: string, expected: string | undefined, dialect?: Dialect) =>
  assert.equal(switched(fixture, dialect), expected);

describe('the action that switches a parameter', () => {
  it('adds, changes or removes its mark', () => {
    check('let f (a [@static]) $0b c = 0', 'let f (a [@static]) (b [@static]) c = 0');
    check('let f ($0a [@dynamic]) = 0', 'let f (a [@static]) = 0');
    check('let f (a [@static]) ($0b [@static]) = 0', 'let f (a [@static]) b = 0');
    check('let f (a [@static]) (($0b [@static]) : int) = 0', 'let f (a [@static]) (b : int) = 0');
    check('let f (a [@static])($0b [@static])c = 0', 'let f (a [@static])(b)c = 0');
  });

  it('marks others where they would change with it', () => {
    check('let f $0a b c d = 0', 'let f (a [@dynamic]) b c (d [@dynamic]) = 0');
    check('let f a $0b = 0', 'let f (a [@static]) (b [@static]) = 0');
    check('let f $0a b = function _ -> 0', 'let f (a [@dynamic]) (b [@static]) = function _ -> 0');
  });

  it('writes what OCaml accepts', () => {
    check('let f ($0a : int) = 0', 'let f ((a [@static]) : int) = 0');
    check('let f ~$0a = 0', 'let f ~a:(a [@static]) = 0');
    check('let f ~($0a : int) = 0', 'let f ~a:((a [@static]) : int) = 0');
    check('let f ?($0a = 1) () = 0', 'let f ?a:((a [@dynamic]) = 1) (() [@dynamic]) = 0');
    check('let f ($0a, b) = 0', 'let f ((a, b) [@static]) = 0');
    check('let f ( $0* ) = 0', 'let f ( (( * ) [@static]) ) = 0');
    check('let f = λ$0a. a', 'let f = λ(a [@static]). a', 'atm');
  });

  it('is not offered where the parameter of a `function` would change too', () =>
    check('let f $0a = function _ -> 0', undefined));

  it('is not offered on the parameter of an inner function, or on a use', () => {
    check('let f xs = List.map (fun $0x -> x) xs', undefined);
    check('let f a = $0a', undefined);
  });

  it('removes a mark of an inner name that cannot be honoured', () =>
    checkFeature(
      'actions',
      'let f a b = let ($0c [@static]) = b in c [@@atmost "1"]',
      'let f a b = let c = b in c [@@atmost "1"]',
    ));

  it('flips exactly that parameter, whatever the forms and marks', () => {
    // `#` is the name, and `‹…›` where a mark may stand.
    const plain = [
      '‹#›',
      '(‹#› : int)',
      '‹(# : int)›',
      '‹(#, _)›',
      '‹(_ as #)›',
      '‹{ contents = # }›',
      '(‹#›)',
    ];
    const labelled = [
      '~#',
      '~(# : int)',
      '~l#:‹#›',
      '?#',
      '?(# = 1)',
      '?(# : int = 1)',
      '?l#:(‹#› = 1)',
      '?l#:(#, _ = 1, 2)',
    ];
    const parameter = fc.record({
      form: fc.constantFrom(...plain, ...labelled),
      mark: fc.constantFrom('', '', 'static', 'dynamic'),
      opener: fc.constantFrom('', '', 'fun', 'λ'),
    });
    const definition = fc.tuple(fc.array(parameter, { minLength: 1, maxLength: 4 }), fc.nat(), fc.boolean());
    const analysed = (text: string) => {
      const [{ staging, type } = assert.fail(text)] = definitionsOf(viewOf(text, 'atm').document);
      assert.ok(staging && type, text);
      return { type, division: staging.parameters.map(({ time }) => time.short) };
    };

    fc.assert(
      fc.property(definition, ([parameters, choice, endsInFunction]) => {
        const chosen = choice % parameters.length;
        const written = parameters.map(({ form, mark }, index) =>
          form
            .replace(/‹(.*)›/, mark ? `($1 [@${mark}])` : '$1')
            .replace(/#(?!:)/, index === chosen ? '$$0#' : '#')
            .replaceAll('#', `p${index}`),
        );
        const inHead = parameters.findIndex(({ opener }) => opener !== '') >>> 0;
        const nested = written
          .map((code, index) =>
            parameters[index]?.opener === 'λ' && !/^[~?]/.test(code) ? `λ${code}. ` : `fun ${code} -> `,
          )
          .slice(inHead);
        const fixture = `let f ${written.slice(0, inHead).join(' ')} = ${nested.join('')}${endsInFunction ? 'function _ -> ' : ''}0`;

        const before = analysed(fixture.replace('$0', ''));
        const wanted = before.division.with(chosen, before.division[chosen] === 'S' ? 'D' : 'S');
        const after = switched(fixture, 'atm');
        // No marks make a `function`'s parameter and all the others static, or all of them dynamic.
        const isImpossible = endsInFunction && wanted.every((time) => time === wanted[0]);
        if (after === undefined) assert.ok(isImpossible, fixture);
        else
          assert.deepEqual(analysed(after), { type: before.type, division: wanted }, `${fixture}\n${after}`);
      }),
      { seed: 5, numRuns: 150 },
    );
  }).timeout(60_000);
});
