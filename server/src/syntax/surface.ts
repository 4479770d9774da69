import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

/** OCaml, or OCaml with the papers' notation. */
export type Dialect = 'ml' | 'atm';

/** One top-level item. Its spans are relative to `text`. */
export type ParsedItem = { readonly dialect: Dialect; readonly text: string } & (
  { readonly kind: 'parsed'; readonly item: Item } | { readonly kind: 'failed'; readonly problem: Problem }
);

export type Item =
  | ({ readonly kind: 'let' } & Bindings)
  | {
      readonly kind: 'expression';
      readonly expression: Expression;
      readonly attributes: readonly Attribute[];
    }
  | { readonly kind: 'type'; readonly recursive: boolean; readonly definitions: readonly TypeDefinition[] }
  /** A floating attribute, or no text at all. */
  | { readonly kind: 'nothing' };

export interface Name {
  readonly name: string;
  readonly span: Span;
}

export interface Attribute extends Name {
  /** The text between the name and the closing bracket. */
  readonly payload: string;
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
}

/** `let f x : t = e` arrives as `let f = fun x -> (e : t)`. */
export interface Binding {
  readonly pattern: Pattern;
  readonly value: Expression;
  readonly attributes: readonly Attribute[];
}

type Leaf = Constant | { readonly kind: 'variable'; readonly name: string };

export type Expression = { readonly span: Span } & (
  | Leaf
  /** `a :: b` is the constructor `::` with a pair. */
  | { readonly kind: 'constructor'; readonly name: Name; readonly argument?: Expression }
  | { readonly kind: 'tuple'; readonly parts: readonly Expression[] }
  | { readonly kind: 'list'; readonly elements: readonly Expression[] }
  | { readonly kind: 'annotated'; readonly body: Expression; readonly type: TypeExpression }
  | { readonly kind: 'attributed'; readonly body: Expression; readonly attribute: Attribute }
  /** Operators too: `a + b` applies the variable `+`, and `-a` the variable `~-`. */
  | { readonly kind: 'apply'; readonly callee: Expression; readonly arguments: readonly Expression[] }
  | { readonly kind: 'fun'; readonly parameters: readonly Pattern[]; readonly body: Expression }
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
  | { readonly kind: 'sequence'; readonly effects: readonly Expression[]; readonly result: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Case {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

export type Pattern = { readonly span: Span } & (
  | Leaf
  /** `a :: b` is the constructor `::` with a pair. */
  | { readonly kind: 'constructor'; readonly name: Name; readonly argument?: Pattern }
  | { readonly kind: 'tuple'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'list'; readonly elements: readonly Pattern[] }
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
  | { readonly kind: 'arrow'; readonly from: TypeExpression; readonly to: TypeExpression }
  | { readonly kind: 'tuple'; readonly parts: readonly TypeExpression[] }
  | { readonly kind: 'named'; readonly name: Name; readonly arguments: readonly TypeExpression[] }
);

export interface TypeDefinition {
  readonly name: Name;
  readonly parameters: readonly string[];
  /** An abstract type is a variant without constructors. */
  readonly body:
    | { readonly kind: 'alias'; readonly type: TypeExpression }
    | { readonly kind: 'variant'; readonly constructors: readonly ConstructorDefinition[] };
}

export interface ConstructorDefinition {
  readonly name: Name;
  readonly fields: readonly TypeExpression[];
}
