import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

/** OCaml, or OCaml with the papers' notation. */
export type Dialect = 'ml' | 'atm';

/** One top-level item. Its spans are relative to `text`. */
export type ParsedItem = { readonly dialect: Dialect; readonly text: string } & (
  { readonly kind: 'parsed'; readonly item: Item } | { readonly kind: 'failed'; readonly problem: Problem }
);

/** One item of an .mli. Its spans are relative to its own text. */
export type ParsedSignatureItem =
  | { readonly kind: 'parsed'; readonly item: SignatureItem }
  | { readonly kind: 'failed'; readonly problem: Problem };

export type Item =
  | ({ readonly kind: 'let' } & Bindings)
  | {
      readonly kind: 'expression';
      readonly expression: Expression;
      readonly attributes: readonly Attribute[];
    }
  | Declaration
  | {
      readonly kind: 'external';
      readonly name: Name;
      readonly type: TypeExpression;
      /** The characters of its first string. A signature's `val` has none. */
      readonly primitive: string | undefined;
      /** The same, where it is a signature that says `external`. */
      readonly promised?: string;
      readonly attributes: readonly Attribute[];
    }
  /** The classes of one item may use each other. */
  | { readonly kind: 'class'; readonly classes: readonly ClassDefinition[] }
  | ClassTypes
  /** `[%%name payload]`, or `{%%name|payload|}`. */
  | ({ readonly kind: 'item-extension' } & Attribute)
  | ModuleItem;

/** What a structure and a signature write alike. */
export type Declaration =
  | { readonly kind: 'type'; readonly recursive: boolean; readonly definitions: readonly TypeDefinition[] }
  | { readonly kind: 'exception'; readonly constructor: ConstructorDefinition }
  /** `type t += A | B`. */
  | {
      readonly kind: 'extension';
      readonly type: Name;
      readonly parameters: readonly string[];
      readonly constructors: readonly ConstructorDefinition[];
    }
  /** A floating attribute, or no text at all. */
  | { readonly kind: 'nothing' };

export type ModuleItem =
  | { readonly kind: 'module'; readonly recursive: boolean; readonly bindings: readonly ModuleBinding[] }
  | { readonly kind: 'module-type'; readonly name: Name; readonly type: ModuleType | undefined }
  | { readonly kind: 'open'; readonly module: ModuleExpression }
  | { readonly kind: 'include'; readonly module: ModuleExpression };

/** `module F (X : S) : T = e` arrives as `module F = functor (X : S) -> (e : T)`. The name may be `_`. */
export interface ModuleBinding {
  readonly name: Name;
  readonly value: ModuleExpression;
}

/** `()` has neither a name nor a type, and the `S` of `S -> T` no name. */
export interface FunctorParameter {
  readonly name: Name | undefined;
  readonly type: ModuleType | undefined;
}

export type ModuleExpression = { readonly span: Span } & (
  | { readonly kind: 'path'; readonly name: string }
  /** From `struct` to `end`. Outside expressions it is parsed with its items left out, since each is parsed alone. */
  | { readonly kind: 'struct'; readonly items: readonly (Item & { readonly span: Span })[] }
  /** `(val value : type)`. Of `(val e : S :> T)` the type is `T`. */
  | { readonly kind: 'unpack'; readonly value: Expression; readonly type: PackageType | undefined }
  | { readonly kind: 'functor'; readonly parameter: FunctorParameter; readonly body: ModuleExpression }
  /** `F ()` has no argument. */
  | {
      readonly kind: 'apply';
      readonly functor: ModuleExpression;
      readonly argument: ModuleExpression | undefined;
    }
  | { readonly kind: 'constraint'; readonly body: ModuleExpression; readonly type: ModuleType }
  | Unsupported
);

export type ModuleType = { readonly span: Span } & (
  | { readonly kind: 'path'; readonly name: string }
  | { readonly kind: 'sig'; readonly items: readonly SignatureItem[] }
  | { readonly kind: 'functor'; readonly parameter: FunctorParameter; readonly body: ModuleType }
  | { readonly kind: 'with'; readonly body: ModuleType; readonly constraints: readonly WithConstraint[] }
  /** `module type of M`, or with `isAlias` the `= M` of an alias in a signature. */
  | { readonly kind: 'typeof'; readonly module: ModuleExpression; readonly isAlias?: true }
  | Unsupported
);

/** `destructive` is `:=`. The names may be paths. */
export type WithConstraint = { readonly destructive: boolean } & (
  | { readonly kind: 'type'; readonly definition: TypeDefinition }
  | { readonly kind: 'module'; readonly name: Name; readonly path: Name }
  | { readonly kind: 'module-type'; readonly name: Name; readonly type: ModuleType }
);

/** `isSubstitution` is for `type t := …` and its like, which the signature does not export. */
export type SignatureItem = { readonly span: Span; readonly isSubstitution?: boolean } &
  /** `val`, or `external`. */
  (
    | {
        readonly kind: 'value';
        readonly name: Name;
        readonly type: TypeExpression;
        /** The characters of an `external`'s first string. */
        readonly primitive?: string;
        readonly attributes: readonly Attribute[];
      }
    | Declaration
    | { readonly kind: 'class'; readonly classes: readonly ClassDescription[] }
    | ClassTypes
    | {
        readonly kind: 'module';
        readonly recursive: boolean;
        readonly bindings: readonly { readonly name: Name; readonly type: ModuleType }[];
      }
    | { readonly kind: 'module-type'; readonly name: Name; readonly type: ModuleType | undefined }
    | { readonly kind: 'open'; readonly module: ModuleExpression }
    | { readonly kind: 'include'; readonly type: ModuleType }
    | Unsupported
  );

/** An extension node in the place of a type, a module or a class. */
export interface Unsupported {
  readonly kind: 'unsupported';
}

/** Where OCaml allows a path, the name is all of it, without blanks: `List.map`, `Stdlib.+`, `Set.Make(T).t`. */
export interface Name {
  readonly name: string;
  readonly span: Span;
}

export interface Attribute extends Name {
  /** The text between the name and the closing bracket. */
  readonly payload: string;
  /** What it stands in for, in the plural, if it was not written as an extension node. */
  readonly construct?: string;
}

/** Kept as written; `literals.ts` finds its value. */
export interface Constant {
  readonly kind: 'constant';
  readonly type: 'int' | 'float' | 'char' | 'string';
  readonly text: string;
  readonly span: Span;
}

export interface Bindings {
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
  /** The `let%name` of an item. In an expression it is an `extended` around the `let`. */
  readonly extension?: Name;
}

/** `let f x : t = e` arrives as `let f = fun x -> (e : t)`. */
export interface Binding {
  readonly pattern: Pattern;
  readonly value: Expression;
  readonly attributes: readonly Attribute[];
}

export interface Label {
  readonly name: string;
  readonly optional: boolean;
}

export interface Parameter {
  readonly pattern: Pattern;
  readonly label?: Label;
  /** The `e` of `?(x = e)`. */
  readonly fallback?: Expression;
}

/** `{ x }` arrives as `{ x = x }`. */
export interface Field<Value> {
  readonly name: Name;
  readonly value: Value;
}

type Leaf = Constant | { readonly kind: 'variable'; readonly name: string };

export type Expression = { readonly span: Span } & (
  | Leaf
  /** `a :: b` is the constructor `::` with a pair. The name of a polymorphic variant's tag has its backquote. */
  | { readonly kind: 'constructor'; readonly name: Name; readonly argument?: Expression }
  | { readonly kind: 'tuple'; readonly parts: readonly Expression[] }
  | { readonly kind: 'list'; readonly elements: readonly Expression[] }
  | { readonly kind: 'array'; readonly elements: readonly Expression[] }
  | {
      readonly kind: 'record';
      readonly base: Expression | undefined;
      readonly fields: readonly Field<Expression>[];
    }
  | { readonly kind: 'field'; readonly record: Expression; readonly name: Name }
  /**
   * `a.(i)` is through `.()`, `s.[i]` through `.[]`, `a.%(i)` through the operator `.%()`, and `a.M.%(i)` through
   * `M..%()`. `a.%(i; j)` is through `.%(;..)`, with an array for its index.
   */
  | {
      readonly kind: 'index';
      readonly through: Name;
      readonly target: Expression;
      readonly index: Expression;
    }
  /** `target <- value`. */
  | {
      readonly kind: 'assign';
      readonly keyword: Span;
      readonly target: Expression;
      readonly value: Expression;
    }
  | { readonly kind: 'assert'; readonly keyword: Span; readonly body: Expression }
  | { readonly kind: 'lazy'; readonly keyword: Span; readonly body: Expression }
  /** `fun (type a b) -> body`. */
  | { readonly kind: 'abstracting'; readonly types: readonly Name[]; readonly body: Expression }
  | { readonly kind: 'open'; readonly module: ModuleExpression; readonly body: Expression }
  | { readonly kind: 'let-module'; readonly binding: ModuleBinding; readonly body: Expression }
  | { readonly kind: 'let-exception'; readonly constructor: ConstructorDefinition; readonly body: Expression }
  /** `let* a = b and* c = d in body`. */
  | {
      readonly kind: 'let-operator';
      readonly bindings: readonly (Binding & { readonly operator: Name })[];
      readonly body: Expression;
    }
  | {
      readonly kind: 'while';
      readonly keyword: Span;
      readonly condition: Expression;
      readonly body: Expression;
    }
  | {
      readonly kind: 'for';
      readonly keyword: Span;
      readonly index: Pattern;
      readonly first: Expression;
      readonly direction: 'to' | 'downto';
      readonly last: Expression;
      readonly body: Expression;
    }
  /** `(module M : S)`. */
  | { readonly kind: 'pack'; readonly module: ModuleExpression; readonly type: PackageType | undefined }
  | ({ readonly kind: 'object' } & ClassBody)
  | { readonly kind: 'new'; readonly name: Name }
  /** `target#name`. */
  | { readonly kind: 'send'; readonly target: Expression; readonly name: Name }
  /** `{< x = e >}`. */
  | { readonly kind: 'copy'; readonly fields: readonly Field<Expression>[] }
  /** The `.` of `| _ -> .`. */
  | { readonly kind: 'refutation' }
  | {
      readonly kind: 'annotated';
      readonly body: Expression;
      readonly type: TypeExpression;
      /** `:>`, so the body may have a subtype. */
      readonly isCoercion?: true;
    }
  | { readonly kind: 'attributed'; readonly body: Expression; readonly attribute: Attribute }
  /** `let%lwt …`, `match%ext …` or `a ;%ext b`. The name has the keyword too. */
  | { readonly kind: 'extended'; readonly extension: Name; readonly body: Expression }
  /** `[%name payload]`, `{%name|payload|}`, or a number such as `12z`, whose name is its text. */
  | ({ readonly kind: 'extension' } & Attribute)
  /** Operators too: `a + b` applies the variable `+`, and `-a` the variable `~-`. */
  | { readonly kind: 'apply'; readonly callee: Expression; readonly arguments: readonly Expression[] }
  /** Only ever an argument. `~x` arrives as `~x:x`. */
  | { readonly kind: 'labelled'; readonly label: Label; readonly body: Expression }
  | { readonly kind: 'fun'; readonly parameters: readonly Parameter[]; readonly body: Expression }
  | { readonly kind: 'function'; readonly keyword: Span; readonly cases: readonly Case[] }
  | { readonly kind: 'fix'; readonly name: Name; readonly body: Expression }
  | ({ readonly kind: 'let'; readonly body: Expression } & Bindings)
  | {
      readonly kind: 'if';
      readonly keyword: Span;
      readonly condition: Expression;
      readonly consequent: Expression;
      readonly alternative: Expression | undefined;
    }
  | {
      readonly kind: 'match';
      readonly keyword: Span;
      readonly scrutinee: Expression;
      readonly cases: readonly Case[];
    }
  | {
      readonly kind: 'try';
      readonly keyword: Span;
      readonly body: Expression;
      readonly cases: readonly Case[];
    }
  | { readonly kind: 'sequence'; readonly effects: readonly Expression[]; readonly result: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface Case {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

/** `(module M : S)` arrives as the variable `M`, annotated with a package type. */
export type Pattern = { readonly span: Span } & (
  | Leaf
  /** `a :: b` is the constructor `::` with a pair. */
  | {
      readonly kind: 'constructor';
      readonly name: Name;
      readonly argument?: Pattern;
      /** The `a` of `C (type a) p`. They are in scope wherever the pattern's variables are. */
      readonly existentials?: readonly Name[];
    }
  /** `effect body, continuation`. */
  | { readonly kind: 'effect'; readonly body: Pattern; readonly continuation: Pattern }
  | ({ readonly kind: 'extension' } & Attribute)
  | { readonly kind: 'tuple'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'list' | 'array'; readonly elements: readonly Pattern[] }
  | { readonly kind: 'record'; readonly fields: readonly Field<Pattern>[] }
  | { readonly kind: 'lazy' | 'exception'; readonly body: Pattern }
  | { readonly kind: 'open'; readonly module: Name; readonly body: Pattern }
  /** `#colour`: any tag of that type. */
  | { readonly kind: 'tags'; readonly type: Name }
  | { readonly kind: 'annotated'; readonly body: Pattern; readonly type: TypeExpression }
  | { readonly kind: 'attributed'; readonly body: Pattern; readonly attribute: Attribute }
  | { readonly kind: 'any' }
  | { readonly kind: 'range'; readonly from: Constant; readonly to: Constant }
  | { readonly kind: 'or'; readonly left: Pattern; readonly right: Pattern }
  | { readonly kind: 'alias'; readonly body: Pattern; readonly name: Name }
);

export type TypeExpression = { readonly span: Span } & (
  | { readonly kind: 'any' }
  | { readonly kind: 'variable'; readonly name: string }
  | {
      readonly kind: 'arrow';
      readonly from: TypeExpression;
      readonly to: TypeExpression;
      readonly label?: Label;
    }
  /** `'a 'b. body`, or without the quotes `type a b. body`. */
  | { readonly kind: 'polymorphic'; readonly variables: readonly string[]; readonly body: TypeExpression }
  | { readonly kind: 'alias'; readonly body: TypeExpression; readonly variable: string }
  /** A polymorphic variant: its own tags, and the types whose tags it takes in. */
  | {
      readonly kind: 'tags';
      readonly tags: readonly ConstructorDefinition[];
      readonly inherited: readonly TypeExpression[];
    }
  | Unsupported
  | { readonly kind: 'tuple'; readonly parts: readonly TypeExpression[] }
  | { readonly kind: 'named'; readonly name: Name; readonly arguments: readonly TypeExpression[] }
  | PackageType
  /** `< m : t; other; .. >`. `'a #c` arrives as `< 'a c; .. >`. */
  | {
      readonly kind: 'object';
      readonly methods: readonly Field<TypeExpression>[];
      readonly inherited: readonly TypeExpression[];
      readonly isOpen: boolean;
    }
);

/** `(module S with type t = u)`. */
export interface PackageType {
  readonly kind: 'package';
  readonly path: Name;
  readonly constraints: readonly { readonly name: Name; readonly type: TypeExpression }[];
  readonly span: Span;
}

export interface TypeDefinition {
  readonly name: Name;
  readonly parameters: readonly string[];
  /** An abstract type is a variant without constructors. */
  readonly body:
    | { readonly kind: 'alias'; readonly type: TypeExpression }
    | { readonly kind: 'variant'; readonly constructors: readonly ConstructorDefinition[] }
    | { readonly kind: 'record'; readonly fields: readonly FieldDefinition[] }
    | { readonly kind: 'extensible' };
  /** The `M.t` of `type t = M.t = A | B`. */
  readonly original?: TypeExpression;
  /** Each `constraint a = b`. */
  readonly constraints?: readonly (readonly [TypeExpression, TypeExpression])[];
}

export interface ConstructorDefinition {
  readonly name: Name;
  readonly fields: readonly TypeExpression[];
  /** An inline record, in place of `fields`. */
  readonly record?: readonly FieldDefinition[];
  /** The result type of a GADT's constructor. */
  readonly result?: TypeExpression;
  /** The `M.E` of `exception E = M.E`. */
  readonly original?: Name;
  /** An exception or an extension that a signature declares. */
  readonly isOpaque?: true;
}

export interface FieldDefinition {
  readonly name: Name;
  readonly mutable: boolean;
  readonly type: TypeExpression;
}

/** A class also defines a type of its name, with these parameters. */
export interface ClassHead {
  readonly name: Name;
  readonly parameters: readonly string[];
  readonly isVirtual: boolean;
}

/** `class c x : t = e` arrives as `class c = fun x -> (e : t)`. */
export interface ClassDefinition extends ClassHead {
  readonly value: ClassExpression;
  readonly attributes: readonly Attribute[];
}

export interface ClassDescription extends ClassHead {
  readonly type: ClassType;
}

export interface ClassTypes {
  readonly kind: 'class-type';
  readonly classes: readonly ClassDescription[];
}

interface ClassPath {
  readonly kind: 'path';
  readonly name: Name;
  readonly arguments: readonly TypeExpression[];
}

export type ClassExpression = { readonly span: Span } & (
  | ClassPath
  | ({ readonly kind: 'object' } & ClassBody)
  | { readonly kind: 'fun'; readonly parameters: readonly Parameter[]; readonly body: ClassExpression }
  | { readonly kind: 'apply'; readonly callee: ClassExpression; readonly arguments: readonly Expression[] }
  | ({ readonly kind: 'let'; readonly body: ClassExpression } & Bindings)
  | { readonly kind: 'open'; readonly module: ModuleExpression; readonly body: ClassExpression }
  | { readonly kind: 'constraint'; readonly body: ClassExpression; readonly type: ClassType }
  | Unsupported
);

export interface ClassBody {
  readonly self: Pattern | undefined;
  readonly members: readonly Member[];
}

export type Member = { readonly span: Span; readonly attributes?: readonly Attribute[] } &
  /** A virtual one has no value. `method m x = e` arrives as `method m = fun x -> e`. */
  (
    | {
        readonly kind: 'method';
        readonly name: Name;
        readonly isPrivate: boolean;
        readonly value: Expression | undefined;
      }
    | {
        readonly kind: 'variable';
        readonly name: Name;
        readonly mutable: boolean;
        readonly value: Expression | undefined;
      }
    | { readonly kind: 'inherit'; readonly parent: ClassExpression; readonly alias: Name | undefined }
    | { readonly kind: 'initializer'; readonly body: Expression }
    | Unsupported
  );

export type ClassType = { readonly span: Span } & (
  | ClassPath
  | { readonly kind: 'arrow'; readonly from: TypeExpression; readonly to: ClassType; readonly label?: Label }
  | { readonly kind: 'open'; readonly module: ModuleExpression; readonly body: ClassType }
  | { readonly kind: 'object'; readonly members: readonly MemberType[] }
  | Unsupported
);

export type MemberType =
  | { readonly kind: 'method' | 'variable'; readonly name: Name; readonly type: TypeExpression }
  | { readonly kind: 'inherit'; readonly parent: ClassType };
