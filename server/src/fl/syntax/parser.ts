import type { Grammar, Node, Semantics } from 'ohm-js';
import { exceededLimit } from '../../syntax/limits.ts';
import { firstWordOf, overflowProblem } from '../../syntax/overflow.ts';
import type { Problem } from '../../text/problem.ts';
import type { Span } from '../../text/span.ts';
import { loadFl } from './grammars.ohm-bundle.js';
import { charactersOf, realOf } from './literals.ts';
import { depthGauge } from './nesting.ts';
import { NAME, tokenize, withoutComments } from './scanner.ts';
import { syntaxProblem } from './syntax-error.ts';
import type { Expr, Literal, Name } from './tree.ts';

export type Parsed = { readonly expr: Expr } | { readonly problem: Problem };

/** A broken definition still has its name, if that much is written. */
export type ParsedDefinition = Parsed & { readonly name?: { readonly text: string; readonly span: Span } };

const HEAD = new RegExp(`^def\\s+(${NAME.source})`, 'u');

let loaded: { grammar: Grammar; semantics: Semantics } | undefined;

/** Of a text without comments. */
export function parseDefinition(text: string): ParsedDefinition {
  const [head, name] = HEAD.exec(text) ?? [];
  const parsed = parse(text, 'Definition');
  if (!head || !name) return parsed;
  return { ...parsed, name: { text: name, span: { start: head.length - name.length, end: head.length } } };
}

export function parseExpression(text: string): Parsed {
  return parse(withoutComments(text), 'Expression');
}

function parse(text: string, rule: string): Parsed {
  const problem = exceededLimit(text, () => tokenize(text), depthGauge());
  if (problem) return { problem };
  const { grammar, semantics } = (loaded ??= load());
  try {
    const result = grammar.match(text, rule);
    if (result.failed()) return { problem: syntaxProblem(result, text, 'an expression') };
    return { expr: build(semantics(result) as Node) };
  } catch (error) {
    return { problem: overflowProblem(error, firstWordOf(text)) };
  }
}

function load(): NonNullable<typeof loaded> {
  const grammar = loadFl();
  const semantics = grammar.createSemantics().addOperation<Expr>('build', {
    Definition: (_def, _name, _defines, body, _end) => build(body),
    Expression_conditional: (test, arrow, yes, _semicolon, no) =>
      form('cond', arrow, sequence([test, yes, no].map(build))),
    Composition: (first, signs, rest) =>
      signs.children[0]
        ? form('comp', signs.children[0], sequence([first, ...rest.children].map(build)))
        : build(first),
    Application: (first, _colons, rest) =>
      rest.children
        .map(build)
        .reduce((callee, argument) => ({ kind: 'apply', callee, argument }), build(first)),
    Operand_constant: (sign, value) => form('K', sign, build(value)),
    Operand_bracketed: (_open, inner, _close) => build(inner),
    Operand_construction: (open, items, _close) => form('cons', open, listed(items)),
    Operand_tagged: (_open, { sourceString: tag }, _comma, item, _close) => ({
      kind: 'tagged',
      tag: tag === 'err' ? tag : BigInt(tag),
      item: build(item),
    }),
    Operand_empty: (_open, _close) => sequence([]),
    Operand_sequence: (_open, items, _close) => listed(items),
    Operand(only) {
      const text = only.sourceString;
      if (only.ctorName === 'name' || only.ctorName === 'operator') return nameAt(text, only);
      if (only.ctorName === 'truth') return literal(text === 'true');
      if (only.ctorName === 'integer') return literal(BigInt(text));
      if (only.ctorName === 'real') return literal(realOf(text));
      if (only.ctorName === 'character') return character(charactersOf(text.slice(1))[0]!);
      if (only.ctorName === 'string') return sequence(charactersOf(text.slice(1, -1)).map(character));
      return build(only);
    },
  });
  return { grammar, semantics };
}

function build(node: Node): Expr {
  return (node as Node & { build(): Expr }).build();
}

function form(name: string, sign: Node, argument: Expr): Expr {
  return { kind: 'apply', callee: { ...nameAt(name, sign), isImplied: true }, argument };
}

function nameAt(name: string, { source }: Node): Name {
  return { kind: 'name', name, span: { start: source.startIdx, end: source.endIdx } };
}

function listed(list: Node): Expr {
  return sequence(list.asIteration().children.map(build));
}

function sequence(items: readonly Expr[]): Expr {
  return { kind: 'sequence', items };
}

function character(value: string): Expr {
  return literal({ kind: 'char', value });
}

function literal(value: Literal): Expr {
  return { kind: 'literal', value };
}
