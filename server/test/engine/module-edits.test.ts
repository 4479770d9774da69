import assert from 'node:assert/strict';
import { analyseText, Document } from '../../src/engine/document.ts';
import { Random } from '../property/random.ts';
import { boundsOf } from './bounds.ts';

const OTHERS = Array.from({ length: 50 }, (_, index) => `let other${index} x = x + ${index}`).join('\n');
const inner = (ticks: number) =>
  `${OTHERS}\nlet edited () = (0 [@tick ${ticks}])\nlet caller () = edited ()\n${OTHERS}`;

/** The names of the items that an edit makes anew, whether or not they then have to be analysed. */
function revisited(before: string, after: string): string[] {
  const document = analyseText(before, 'ml', 'ticks');
  const old = new Set(document.items);
  const { items } = document.setText(after).finish();
  return items.filter((item) => !old.has(item)).map(({ analysis }) => analysis.binders[0]!.name);
}

describe('an edit inside a module', () => {
  const modules = {
    'a structure': (body: string) => `module M = struct ${body} end`,
    'one with a signature': (body: string) =>
      `module M : sig val caller : unit -> int end = struct ${body} end`,
    'a nested one': (body: string) =>
      `module M = struct let a = 1 module N = struct ${body} end let b = 2 end`,
    'a functor': (body: string) => `module F (X : sig type t end) (Y : sig end) = struct ${body} end`,
    "a functor's argument": (body: string) => `module M = Unseen.Make (struct ${body} end)`,
  };
  for (const [name, around] of Object.entries(modules)) {
    it(`revisits only the item and its callers in ${name}`, () => {
      const text = (ticks: number) => `let first = 1\n${around(inner(ticks))}\nlet last = first`;
      assert.deepEqual(revisited(text(1), text(200)), ['edited', 'caller']);
    });
  }

  it('revisits only the items of a later module that name it', () => {
    const text = (ticks: number) =>
      `module M = struct ${inner(ticks)} end\nmodule N = struct ${OTHERS} let user () = M.caller () end`;
    assert.deepEqual(revisited(text(1), text(2)), ['edited', 'caller', 'user']);
  });

  it('gives what a fresh document gives, with every item in its place', () => {
    const random = new Random('edits in modules');
    const NAMES = ['f', 'g', 'h'];
    const item = () =>
      random.pick([
        () => `let ${random.pick(NAMES)} () = (0 [@tick ${random.pick([1, 20, 300])}])`,
        () =>
          `let ${random.pick(NAMES)} () = ${random.pick(['', 'A.', 'B.', 'B.C.', 'I.', 'X.'])}${random.pick(NAMES)} ()`,
        () => `let ${random.pick(NAMES)} () = ${random.pick(NAMES)} () + ${random.pick(NAMES)} ()`,
        () =>
          random.pick([
            '',
            '',
            'open A',
            'include A',
            'module A = struct end',
            'module type S = sig end',
            'let (',
          ]),
      ])();
    const shape = `#\nmodule type S = sig val f : unit -> int end\n#\nmodule A = struct\n#\n#\n#\nend\n#
module B = struct\n#\nmodule C : S = struct\n#\n#\nend\n#\nend
module F (X : S) = struct\n#\n#\n#\nend\nmodule I = F (struct\n#\n#\nend)\ninclude struct\n#\nend\n#\n#`.split(
      '#',
    );
    const parts = shape.map(item);
    const resultsOf = (document: Document) => [
      boundsOf(document),
      document.items.map(({ span, analysis }) => [
        span,
        analysis.text,
        analysis.binders.map((binder) => analysis.costs?.reports.get(binder)?.bound.pretty),
      ]),
    ];
    const document = new Document('ml', 'ticks');
    for (let round = 0; round < 60; round++) {
      parts[random.pick([...parts.keys()])] = item();
      const text = shape.map((fixed, index) => fixed + parts[index]).join('');
      document.setText(text);
      if (round % 3 === 0) document.advance();
      else assert.deepEqual(resultsOf(document), resultsOf(analyseText(text, 'ml', 'ticks')), text);
    }
  });
});
