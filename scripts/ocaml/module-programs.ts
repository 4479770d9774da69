// Programs whose work depends on what each name means: modules open, include, hide and shadow the same few names.
import type { Random } from '../../server/test/property/random.ts';

/** So that a name without a module always means something. */
const START = `
exception E
let f () = tick 1
let g () = tick 2
let ( + ) a b = tick 3; a - b
module type F = sig val f : unit -> unit end
module type G = sig include F val g : unit -> unit end
module A = struct let f () = tick 4 let g () = tick 5 end
module B = struct exception E let f () = tick 6; raise E let g = f module A = A end
module Wrap (X : F) = struct let f () = X.f (); g () end
module Extend (X : G) = struct exception E include X let g () = try X.f () with E -> tick 7 end
`;

/** `%m` is a module, `%p` a path to one, `%i` an item, `%e` an expression and `%s` a signature. */
const FORMS: Record<string, readonly string[]> = {
  p: ['A', 'B'],
  s: [
    'F',
    'G',
    'sig val f : unit -> unit end',
    'sig include F module A : G end',
    'sig include G exception E end',
    'module type of %p',
    'sig include module type of %p end',
  ],
  m: [
    '%p',
    'struct %i let f () = %e let g () = %e end',
    'struct let f () = %e let g () = %e %i %i end',
    'struct include %m %i end',
    'struct exception E let f () = %e let g () = %e; raise E module A = %m end',
    '(%m : %s)',
    'Wrap (%m)',
    'Extend (%m)',
  ],
  i: [
    'let f () = %e',
    'let g () = %e',
    'let f () = %e and g () = %e',
    'let (f, g) = (g, f)',
    'let rec f () = tick %n and g () = f (); %p.f ()',
    'let ( + ) a b = %e; a - b',
    'let ignore _ = %e',
    'exception E',
    'exception E = B.E',
    'open %p',
    'open %m',
    'include %m',
    'module %p = %m',
    'module %p : %s = %m',
    'module List = struct include List let iter _ _ = %e end',
    'module type F = %s',
    'module Wrap (%p : %s) = struct open %p let f () = %e end',
    'module Wrap (X : %s) : %s = struct let f () = %e let g () = %e include X end',
    'module Extend (X : G) = Wrap (X)',
  ],
  e: [
    'tick %n',
    'f ()',
    'g ()',
    '%p.f ()',
    '%p.g ()',
    'ignore (1 + 2)',
    'List.iter f [ (); () ]',
    '(%e; %e)',
    '%p.(%e)',
    '(let open %p in %e)',
    '(let module %p = %p in %e)',
    '(let g () = %e in %p.(g ()))',
    '(try %e with E -> %e)',
    '(try %e; raise E with B.E -> %e)',
    '(let exception E in try %e with E -> %e)',
  ],
};

/** The first few forms of each kind hold nothing that could go on. */
const SIMPLE: Record<string, number> = { p: 2, s: 3, m: 1, i: 2, e: 7 };

/** Items, the last of which is `it`. */
export function namedWork(random: Random): string {
  const written = (form: string, depth: number): string =>
    form.replace(/%(\w)/g, (_, kind: string) => {
      if (kind === 'n') return `${random.between(10, 9999)}`;
      return written(random.pick(FORMS[kind].slice(0, depth > 0 ? undefined : SIMPLE[kind])), depth - 1);
    });
  const guarded = '(try %e with E -> tick %n | _ -> ())';
  // A structure may not define a module twice, but may shadow one that it has taken in.
  const start = `${random.pick(['open', 'include'])} struct ${START}end\n`;
  return (
    start + written(`${'%i\n'.repeat(random.between(1, 4))}let it () = ${guarded}; ${guarded}; f (); g ()`, 3)
  );
}
