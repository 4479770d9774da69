// Reads the types that `atmost shapes` is given.
import type { Grammar, Node, Semantics } from 'ohm-js';
import { didYouMean } from '../../core/suggest.ts';
import { anyUnder, tupleSymbol } from '../../shapes/ocaml/symbols.ts';
import { atomSymbol } from '../../shapes/trees/literals.ts';
import { complement, fix, intersection, ofSorts, tree, union } from '../../shapes/trees/operations.ts';
import {
  EVERYTHING,
  NOTHING,
  shapesIn,
  SORT,
  symbolsOf,
  type Shape,
  type TreeSymbol,
} from '../../shapes/trees/shape.ts';
import { loadTypes } from '../syntax/grammars.ohm-bundle.js';
import { charactersOf, realOf } from '../syntax/literals.ts';
import { syntaxProblem } from '../syntax/syntax-error.ts';
import { ATOM, BOOL, CHAR, cons, FALSE, FUNC, INT, isTooMuch, NULL, NUM, REAL, SEQ, seqOf } from './basic.ts';
import { stringShape, symbolOf, TAGGED, TRUE, tuple, type Type } from './basic.ts';

export type ParsedType = { readonly type: Type; readonly mentionsErr: boolean } | { readonly error: string };

/** Given for OCaml, whose types may name its constructors, and whose strings are atoms. */
export type Constructors = (name: string) => TreeSymbol | undefined;

interface Scope {
  readonly variables: ReadonlyMap<string, Shape>;
  readonly constructors?: Constructors;
}

type Meaning = (scope: Scope) => Type;

class Mistake extends Error {}

// prettier-ignore
const NAMED = new Map<string, Shape>(Object.entries({
  Any: EVERYTHING, Nothing: NOTHING, Int: INT, Pos: ofSorts(SORT.positive), Neg: ofSorts(SORT.negative), Real: REAL,
  Num: NUM, Char: CHAR, True: TRUE, False: FALSE, true: TRUE, false: FALSE, Bool: BOOL, Atom: ATOM, Null: NULL,
  Seq: SEQ, Func: FUNC,
}));

let loaded: { grammar: Grammar; semantics: Semantics } | undefined;

export function parseType(text: string, constructors?: Constructors): ParsedType {
  const { grammar, semantics } = (loaded ??= load());
  try {
    const result = grammar.match(text, 'Type');
    if (result.failed()) return { error: syntaxProblem(result, text, 'a type').message };
    const type = meaningOf(semantics(result) as Node)({ variables: new Map(), constructors });
    return { type, mentionsErr: /\bErr\b/.test(text.replace(/"(\\.|[^"\\])*"/g, '')) };
  } catch (error) {
    if (error instanceof Mistake) return { error: error.message };
    if (isTooMuch(error)) return { error: 'This type is too large.' };
    throw error;
  }
}

function load(): NonNullable<typeof loaded> {
  const grammar = loadTypes();
  const semantics = grammar.createSemantics().addOperation<Meaning>('meaning', {
    Type: (list) => (scope) => pointwise(listed(list, scope), (shapes) => union(...shapes)),
    Meet: (list) => (scope) =>
      pointwise(listed(list, scope), (shapes) =>
        shapes.reduce((a, b) => intersection(closed(a, '&'), closed(b, '&'))),
      ),
    Prefixed_cons: (head, _sign, tail) => (scope) =>
      normal(cons(meaningOf(head)(scope).values, meaningOf(tail)(scope).values)),
    Simple_complement: (_sign, inner) => (scope) =>
      pointwise([meaningOf(inner)(scope)], ([shape]) => complement(closed(shape!, '!'))),
    Simple_fix: (_fix, name, _dot, body) => (scope) => {
      const given = (self: Shape): Type =>
        meaningOf(body)({ ...scope, variables: new Map(scope.variables).set(name.sourceString, self) });
      const values = fix((self) => given(self).values);
      return { values, raised: /Err|[!¬]/.test(body.sourceString) ? given(values).raised : NOTHING };
    },
    Simple_bracketed: (_open, list, _close) => (scope) => {
      const all = listed(list, scope);
      if (all.length === 1) return all[0]!;
      if (!scope.constructors) throw new Mistake('A sequence is written `<T, U>`.');
      return normal(tree(tupleSymbol(all.length), valuesOf(all)));
    },
    Simple_sequence: (_open, list, _close) => (scope) => normal(tuple(...valuesOf(listed(list, scope)))),
    Simple_applied: (name, _open, list, _close) => (scope) =>
      applied(name.sourceString, valuesOf(listed(list, scope)), scope),
    Simple: (only) => (scope) => {
      const text = only.sourceString;
      if (only.ctorName === 'word') return named(text, scope);
      if (only.ctorName === 'integer') return normal(tree(symbolOf(BigInt(text))));
      if (only.ctorName === 'real') return normal(tree(symbolOf(realOf(text))));
      if (only.ctorName === 'character')
        return normal(tree(symbolOf({ kind: 'char', value: charactersOf(text.slice(1))[0]! })));
      if (only.ctorName !== 'string') return meaningOf(only)(scope);
      const value = charactersOf(text.slice(1, -1)).join('');
      return normal(scope.constructors ? tree(atomSymbol({ type: 'string', value })) : stringShape(value));
    },
  });
  return { grammar, semantics };
}

function named(name: string, { variables, constructors }: Scope): Type {
  const known = variables.get(name) ?? NAMED.get(name);
  if (known) return normal(known);
  if (name === 'Err') return { values: NOTHING, raised: EVERYTHING };
  if (name === 'String') return normal(constructors ? ofSorts(SORT.string) : seqOf(CHAR));
  if (name === 'SeqOf' || name === 'Tag') throw new Mistake(`\`${name}\` needs types in brackets after it.`);
  const symbol = constructors?.(name === 'Unit' ? '()' : name);
  if (!symbol) throw unknownName(name, [...variables.keys()]);
  return normal(anyUnder(symbol));
}

function applied(name: string, fields: readonly Shape[], { constructors }: Scope): Type {
  const isUnary = ['Err', 'SeqOf', 'Seqof'].includes(name);
  const symbol = constructors ? constructors(name) : name === 'Tag' ? TAGGED : undefined;
  if (!isUnary && !symbol)
    throw NAMED.has(name) ? new Mistake(`\`${name}\` takes no types in brackets.`) : unknownName(name, []);
  const arity = isUnary ? 1 : symbol!.arity;
  if (fields.length !== arity)
    throw new Mistake(`\`${name}\` takes ${arity} in brackets, but has ${fields.length}.`);
  if (name === 'Err') return { values: NOTHING, raised: fields[0]! };
  return normal(isUnary ? seqOf(fields[0]!) : tree(symbol!, fields));
}

function unknownName(name: string, variables: readonly string[]): Mistake {
  const hint = didYouMean(name, [...NAMED.keys(), 'Err', 'SeqOf', 'String', 'Tag', ...variables]);
  return new Mistake(`There is no type \`${name}\`. ${hint ?? ''}`.trim());
}

/** The least fixed point is found only through unions and constructors. */
function closed(shape: Shape, sign: string): Shape {
  if ([...shapesIn(shape)].some((each) => symbolsOf(each).some(({ meaning }) => meaning === 'variable')))
    throw new Mistake(`The variable of a \`fix\` cannot stand under \`${sign}\`.`);
  return shape;
}

function pointwise(types: readonly Type[], combine: (shapes: Shape[]) => Shape): Type {
  return { values: combine(valuesOf(types)), raised: combine(types.map(({ raised }) => raised)) };
}

function listed(list: Node, scope: Scope): Type[] {
  return list.asIteration().children.map((each) => meaningOf(each)(scope));
}

function meaningOf(node: Node): Meaning {
  return (node as Node & { meaning(): Meaning }).meaning();
}

function valuesOf(types: readonly Type[]): Shape[] {
  return types.map(({ values }) => values);
}

function normal(values: Shape): Type {
  return { values, raised: NOTHING };
}
