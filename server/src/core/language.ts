import type { Primitive } from '../library/primitives.ts';
import type { Span } from '../text/span.ts';
import type { Constructor, Label, Type } from './data-types.ts';

/** One top-level `let` or `let rec … and`, the unit of analysis and caching. */
export interface Group {
  readonly recursive: boolean;
  /** Within a recursive group its own names are `local`s. */
  readonly definitions: readonly Definition[];
  /** The names of the `global`s that it mentions. */
  readonly uses: readonly string[];
}

export interface Binding {
  readonly binder: Binder;
  readonly value: Expr;
}

export interface Definition extends Binding {
  readonly attributes: readonly Attribute[];
}

/** `[@@atmost…]`. The payload is the text of its string, if it has exactly that. */
export interface Attribute {
  readonly name: string;
  readonly payload: string | undefined;
  readonly span: Span;
}

/** Where a name is introduced. Compared by identity, so the analyses never meet shadowing. */
export interface Binder {
  readonly name: string;
  readonly span: Span;
  /** Made by lowering, as for the parameter of a `function`: the user never wrote this name. */
  readonly synthetic?: true;
  /** Later items may use it although it is synthetic, as they do the members of a class. */
  readonly isExported?: true;
  /** For the stamp of a `let exception`. Its value is `()` to whatever does not tell exceptions apart. */
  readonly makes?: Constructor;
  readonly mark?: 'static' | 'dynamic';
  /** The types written for it, as in `fun (n : int) -> …`. Only type inference reads them. */
  readonly annotations?: readonly Type[];
}

/** A type written for a function once it has `given` of its arguments. Only type inference reads it. */
export interface Signature {
  readonly given: number;
  readonly type: Type;
}

export type Literal =
  | { readonly type: 'int'; readonly value: bigint }
  | { readonly type: 'float'; readonly value: number }
  | { readonly type: 'char' | 'string'; readonly value: string };

export type Expr = { readonly span: Span } & (
  | { readonly kind: 'literal'; readonly literal: Literal }
  | { readonly kind: 'local'; readonly binder: Binder }
  /** A definition of an earlier item or of the prelude. */
  | { readonly kind: 'global'; readonly name: string }
  /** Directly nested functions are merged: the body is entered once all parameters are there. */
  | {
      readonly kind: 'fun';
      readonly parameters: readonly Binder[];
      readonly body: Expr;
      readonly signatures?: readonly Signature[];
      /** One for each parameter. Only type inference reads them; an optional one receives an option. */
      readonly labels?: readonly (Label | undefined)[];
      /** One round of a `for` or `while`. It is only ever called by name, and entering it is not a call. */
      readonly loop?: true;
      /** `[@tail_mod_cons]`. */
      readonly tailModCons?: true;
    }
  | {
      readonly kind: 'apply';
      readonly callee: Expr;
      readonly arguments: readonly Expr[];
      /** As written. Type inference returns the group with every argument in its place, and none of these. */
      readonly labels?: readonly (Label | undefined)[];
      /** The start of a loop, which costs no step; each further call of it is the step of one round. */
      readonly startsLoop?: true;
    }
  /**
   * A value whose code we do not have. A `native` one is built into the interpreter, costs nothing and calls
   * nothing; any other (a library's, or a functor's parameter's) has a cost symbol. Without a type it has any.
   */
  | {
      readonly kind: 'foreign';
      readonly name: string;
      readonly type?: Type;
      readonly native?: true;
      /** What the interpreter knows a native by. One without it is not run, and may have any effect. */
      readonly primitive?: string;
      /** Why the cost of this function of the standard library is not known. */
      readonly outside?: string;
      /** It comes from a parameter of a functor around it, so its cost is a parameter of the bound. */
      readonly isParameter?: true;
      /** It stands for code that is there but is not handled, named in the plural: `ppx extensions`. */
      readonly unanalysed?: string;
      /** It stands for reading, writing or building a record of a library, and is no name of OCaml's. */
      readonly isField?: true;
      /** It takes this field from an object, at no cost. Only for any other argument is it `unanalysed`. */
      readonly selects?: string;
    }
  | { readonly kind: 'let'; readonly binder: Binder; readonly value: Expr; readonly body: Expr }
  /** Each value is a `fun`, unless the bindings make cyclic data. */
  | { readonly kind: 'letrec'; readonly bindings: readonly Binding[]; readonly body: Expr }
  | { readonly kind: 'tuple'; readonly parts: readonly Expr[] }
  | { readonly kind: 'construct'; readonly constructor: Constructor; readonly fields: readonly Expr[] }
  | {
      readonly kind: 'match';
      readonly scrutinee: Expr;
      readonly cases: readonly Case[];
      /** What the user wrote; `pattern` is a destructuring `let` or parameter. */
      readonly written: 'match' | 'if' | '&&' | '||' | 'pattern';
      /** The keyword or operator. */
      readonly keyword: Span;
    }
  /** Always has all its arguments. */
  | {
      readonly kind: 'primitive';
      readonly name: Primitive;
      readonly arguments: readonly Expr[];
      readonly keyword: Span;
    }
  | { readonly kind: 'raise'; readonly exception: Expr }
  /** `handlers` catch what `body` raises. `cases`, of a `match` with `exception` cases, take its value. */
  | {
      readonly kind: 'try';
      readonly body: Expr;
      readonly handlers: readonly Case[];
      readonly cases?: readonly Case[];
      readonly keyword: Span;
    }
  | { readonly kind: 'tick'; readonly amount: bigint; readonly body: Expr }
  /** Variables are shared by all the annotations of a group; each `_` is a variable with a negative id. */
  | { readonly kind: 'annotated'; readonly body: Expr; readonly type: Type }
);

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;

export interface Case {
  readonly pattern: Pattern;
  readonly guard?: Expr;
  readonly body: Expr;
}

export type Pattern = { readonly span: Span } & (
  | { readonly kind: 'any' }
  /** `p as x`; a plain variable is `_ as x`. */
  | { readonly kind: 'bind'; readonly binder: Binder; readonly pattern: Pattern }
  | { readonly kind: 'literal'; readonly literal: Literal }
  | { readonly kind: 'tuple'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'construct'; readonly constructor: Constructor; readonly fields: readonly Pattern[] }
  /** Both sides bind the same binders. */
  | { readonly kind: 'or'; readonly left: Pattern; readonly right: Pattern }
  | { readonly kind: 'annotated'; readonly pattern: Pattern; readonly type: Type }
);

export type { Primitive };
