import assert from 'node:assert/strict';
import { Document } from '../../src/engine/document.ts';
import { printType } from '../../src/types/print.ts';
import { ran } from '../eval/run-call.ts';

const CLASSES = `
let square xs = List.fold_left (fun sum _ -> sum + List.length xs) 0 xs
class cheap = object (self)
  method work (_ : int list) = 1
  method twice xs = self#work xs + self#work xs
  method length (xs : int list) = match xs with [] -> 0 | _ :: rest -> 1 + self#length rest
end
class dear = object inherit cheap as super method! work xs = super#work xs + square xs end
class dearer = object inherit dear method other = 0 end
class bag (first : int list) = object (self)
  val mutable items = first
  val fixed = first
  method add x = items <- x :: items
  method size = List.length items
  method fixed = List.length fixed
  method itself = self
  method scaled ?(by = 1) ~plus (xs : int list) = (by * List.length xs) + plus
  initializer self#add 0
end
`;

/** What `it [1; 2; 3]` gives, as under OCaml, and the class of a bound that covers that run. */
function check(definition, value, order) {
  const { shown, cost, promised } = ran(CLASSES + definition, 'it [1; 2; 3]');
  assert.equal(shown, value);
  assert.equal(promised.report.unknowns.length > 0 ? 'partial' : promised.report.order.plain, order);
  if (order !== 'partial') assert.ok(cost <= promised.bound, `${cost} is over ${promised.bound}`);
}

describe('an object whose class is known', () => {
  it('has the costs of its methods', () => {
    check('let it xs = (new cheap)#twice xs', '2', 'O(1)');
    check('let it xs = (new cheap)#length xs', '3', 'O(xs)');
    check('let it xs = let o = object method n = square xs end in o#n + o#n', '18', 'O(xs^2)');
    check('let it xs = (new bag xs)#itself#fixed', '3', 'O(xs)');
  });

  it('binds methods and variables late', () => {
    check('let it xs = (new dearer)#twice xs', '20', 'O(xs^2)');
    check('let it xs = (object inherit bag [] val! fixed = xs @ xs end)#fixed', '6', 'O(xs)');
    check('let it xs = (object method work _ = 0 inherit! dear end)#work xs', '10', 'O(xs^2)');
    check('let it xs = (object inherit dearer end)#length xs', '3', 'O(xs)');
  });

  it('fills in virtual members', () => {
    const shape =
      'class virtual shape = object (self) val virtual n : int method virtual sides : int list method cost = n + square self#sides end';
    check(
      `${shape} let it xs = (object inherit shape val n = 1 method sides = xs end)#cost`,
      '10',
      'O(xs^2)',
    );
  });

  it('keeps its class through a coercion', () => {
    check('let it xs = (if xs = [] then new cheap else (new dearer :> cheap))#twice xs', '20', 'O(xs^2)');
    const either = 'let either b o xs = (if b then new cheap else o)#twice xs';
    check(`${either} let it xs = either false (new dearer :> cheap) xs`, '20', 'O(xs^2)');
  });

  it('takes an inherited variable before an outer name', () => {
    check('let fixed = [] let it xs = (object inherit bag xs method n = square fixed end)#n', '9', 'O(xs^2)');
  });

  it('runs initializers in order', () => {
    check('let it xs = (new bag xs)#size', '4', 'partial');
    check('let it xs = (object inherit bag [] initializer items <- xs end)#size', '3', 'partial');
  });

  it('puts labelled arguments in their places', () => {
    check('let it xs = (new bag [])#scaled ~plus:1 xs', '4', 'O(xs)');
    check('let it xs = (object inherit bag [] end)#scaled xs ~plus:1 ~by:2', '7', 'O(xs)');
  });

  it('is copied with its class and its other variables, and not initialized again', () => {
    const holder =
      'class holder = object val x : int list = [] method set y = {< x = y >} method n = square x end';
    check(`${holder} let it xs = ((new holder)#set xs)#n`, '9', 'O(xs^2)');
    check(
      `${holder} let it xs = ((object inherit holder val k = xs method m = square (k @ x) end)#set xs)#m`,
      '36',
      'O(xs^2)',
    );
    const copied =
      'let a = object inherit bag xs method copy = {< >} end in let b = a#copy in b#add 1; (a#size, b#size)';
    check(`let it xs = ${copied}`, '(4, 5)', 'partial');
  });

  it('may inherit a class that is written in its place', () => {
    const parent = 'object val f = fun ?(k = 1) xs -> k + square xs method m xs = square xs end';
    check(`let it xs = (object inherit ${parent} end)#m xs`, '9', 'O(xs^2)');
  });

  it('shares what its class makes before the parameters', () => {
    const shared =
      'class c = let all = ref [] in object method add xs = all := xs @ !all method n = List.length !all end';
    check(`${shared} let it xs = (new c)#add xs; (new c)#n`, '3', 'partial');
  });

  it('is shown with the type that OCaml gives it', () => {
    const document = new Document('ml', 'steps').setText(
      'let o = object method b x = x + 1 method a = "" end',
    );
    assert.equal(
      printType(document.scope.find('values', 'o').meaning.type),
      '< a : string; b : int -> int >',
    );
  });
});

describe('a budget on a method', () => {
  it('is refused, since nothing would check it', () => {
    const { items } = new Document('ml', 'steps')
      .setText('let o = object method m = 1 [@@atmost "1"] end')
      .finish();
    assert.equal(items[0].analysis.skipped.message, 'Atmost reads `atmost` only on a top-level definition.');
  });
});

describe('any other object', () => {
  it('has unknown methods, whatever its type says', () => {
    check(
      'let use (o : < twice : int list -> int; .. >) xs = o#twice xs let it xs = use !(ref (new dear)) xs',
      '20',
      'partial',
    );
    check(
      'let it xs = List.fold_left (fun n (o : cheap) -> n + o#twice xs) 0 [ new cheap; (new dearer :> cheap) ]',
      '22',
      'partial',
    );
  });

  for (const [what, definition, reason] of [
    [
      'an unseen parent',
      'let it xs = (object method work _ = 0 inherit Lib.c end)#work xs',
      /whose code Atmost does not have/,
    ],
    [
      'a parent that hides members',
      'class c : object method m : int end = object val x = 1 method m = x end let it x = (object inherit c method n = x end)#n',
      /inherit members/,
    ],
    [
      'an inherited call with labels',
      'class c = object (self) method m ?(k = 1) xs = k + square xs method n xs = self#m xs end let it xs = (object inherit c end)#n xs',
      /members with labels/,
    ],
    [
      'a function whose defaults may be passed',
      'let f ?(k = 1) xs = k + square xs let use o xs = o#apply f xs let it xs = use (object method apply g xs = g xs + 1 end) xs',
      /class it does not know/,
    ],
    [
      'a format',
      'let use o = o#say "%d" 1 let it _ = use (object method say format = Printf.sprintf format end)',
      /type of that method/,
    ],
    ['a comparison', 'let it xs = let o = new cheap in o = o', /does not compare objects/],
  ]) {
    it(`is not run with ${what}`, () =>
      assert.match(ran(CLASSES + definition, 'it [1; 2; 3]').shown, reason));
  }
});

describe('an edit to a class', () => {
  it('reaches the users of its heirs', () => {
    const text = (body) =>
      `class a = object (self) val v = [] method m (xs : int list) = 0 method n xs = ${body} end
class b = object inherit a method! m xs = List.length xs end
let it xs = (new b)#n (xs : int list)`;
    const orderIn = (document) => {
      const { binders, costs } = document.finish().items.at(-1).analysis;
      return costs.reports.get(binders[0]).order.plain;
    };
    const document = new Document('ml', 'steps');
    const bodies = ['0', 'self#m xs', 'self#m v', 'List.length (List.map (fun _ -> self#m xs) xs)'];
    assert.deepEqual(
      bodies.map((body) => orderIn(document.setText(text(body)))),
      ['O(1)', 'O(xs)', 'O(1)', 'O(xs^2)'],
    );
  });
});
