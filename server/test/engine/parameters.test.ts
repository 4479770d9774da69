import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import { children } from '../../src/core/traverse.ts';
import { analyseText, type Document } from '../../src/engine/document.ts';
import type { Item } from '../../src/engine/names/members.ts';

/** Whether the code that we lack, behind the last definition, is a parameter's. */
function restsOnParameter(document: Document): boolean {
  const seen = new Set<Item>();
  const inItem = (item: Item | undefined): boolean => {
    if (!item || seen.has(item)) return false;
    seen.add(item);
    const inExpr = (expr: Expr): boolean => {
      if (expr.kind === 'global') return inItem(item.scope.find('values', expr.name)?.item);
      return expr.kind === 'foreign' ? expr.isParameter === true : children(expr).some(inExpr);
    };
    return item.analysis.group?.definitions.some(({ value }) => inExpr(value)) ?? false;
  };
  return inItem(document.finish().items.at(-1));
}

const functor = (signature: string, body: string): string =>
  `module F (K : ${signature}) = struct ${body} end`;

function check(source: string, expected: boolean): void {
  assert.equal(restsOnParameter(analyseText(source, 'ml', 'steps')), expected, source);
}

describe("a value of a functor's parameter", () => {
  it('is marked, whether or not we see the signature', () => {
    check(functor('sig val f : int -> int end', 'let it = K.f'), true);
    check(functor('sig module A : sig val f : int end end', 'let it = K.A.f'), true);
    check(functor('Hashtbl.HashedType', 'let it = K.equal'), true);
    check(functor('Unseen.S', 'let it = K.A.B.f'), true);
    check(functor('sig include Unseen.S val g : int end', 'let it = K.f'), true);
    check(functor('module type of List', 'let it = K.rev'), true);
  });

  it('is marked behind an alias, an include or an application', () => {
    check(functor('Unseen.S', 'module A = K let it = A.f'), true);
    check(functor('Unseen.S', 'let it = let module A = K in A.f'), true);
    check(functor('Unseen.S', 'module A = struct include K end let it = A.f'), true);
    check(functor('Unseen.S', 'module M = Map.Make (K) let it = M.find'), true);
    check(functor('Map.OrderedType', 'module M = Map.Make (K) let it = M.find'), true);
  });

  it('is not any other code that we lack', () => {
    check(functor('Unseen.S', 'external it : int -> int = "it"'), false);
    check(functor('Unseen.S', 'let it = Unix.sleep'), false);
    check(functor('Unseen.S', 'open K let it = f'), false);
    check(functor('Unseen.S', 'module A = struct include K include Unix end let it = A.f'), false);
    check(`${functor('Unseen.S', 'let f = K.f')} module A = F (Unix) let it = A.f`, false);
  });

  it('follows an edit', () => {
    const text = (module: string): string => functor('Unseen.S', `module A = ${module} let it = A.f`);
    assert.equal(restsOnParameter(analyseText(text('K'), 'ml', 'steps').setText(text('Unix'))), false);
  });
});
