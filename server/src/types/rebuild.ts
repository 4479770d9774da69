import type { Case, Expr, Pattern } from '../core/language.ts';

type Rewrite<Node> = (node: Node) => Node;

/** The same object if no child changes. */
export function mapChildren(expr: Expr, onExpr: Rewrite<Expr>, onPattern: Rewrite<Pattern>): Expr {
  const watch = new Watch();
  return watch.choose(expr, copyWith(expr, watch.over(onExpr), watch.over(onPattern)));
}

/** The same object if no part changes. */
export function mapSubpatterns(pattern: Pattern, rewrite: Rewrite<Pattern>): Pattern {
  const watch = new Watch();
  return watch.choose(pattern, copyPatternWith(pattern, watch.over(rewrite)));
}

class Watch {
  private changed = false;

  over<Node>(rewrite: Rewrite<Node>): Rewrite<Node> {
    return (node) => {
      const rewritten = rewrite(node);
      if (rewritten !== node) this.changed = true;
      return rewritten;
    };
  }

  choose<Node>(original: Node, copy: Node): Node {
    return this.changed ? copy : original;
  }
}

function copyPatternWith(pattern: Pattern, one: Rewrite<Pattern>): Pattern {
  switch (pattern.kind) {
    case 'any':
    case 'literal':
      return pattern;
    case 'bind':
    case 'annotated':
      return { ...pattern, pattern: one(pattern.pattern) };
    case 'tuple':
      return { ...pattern, parts: pattern.parts.map(one) };
    case 'construct':
      return { ...pattern, fields: pattern.fields.map(one) };
    case 'or':
      return { ...pattern, left: one(pattern.left), right: one(pattern.right) };
  }
}

function copyWith(expr: Expr, one: Rewrite<Expr>, onPattern: Rewrite<Pattern>): Expr {
  const inCases = (cases: readonly Case[]): Case[] =>
    cases.map((each) => ({
      ...each,
      pattern: onPattern(each.pattern),
      ...(each.guard && { guard: one(each.guard) }),
      body: one(each.body),
    }));
  switch (expr.kind) {
    case 'literal':
    case 'local':
    case 'global':
    case 'foreign':
      return expr;
    case 'fun':
    case 'tick':
    case 'annotated':
      return { ...expr, body: one(expr.body) };
    case 'apply':
      return { ...expr, callee: one(expr.callee), arguments: expr.arguments.map(one) };
    case 'let':
      return { ...expr, value: one(expr.value), body: one(expr.body) };
    case 'letrec': {
      const bindings = expr.bindings.map(({ binder, value }) => ({ binder, value: one(value) }));
      return { ...expr, bindings, body: one(expr.body) };
    }
    case 'tuple':
      return { ...expr, parts: expr.parts.map(one) };
    case 'construct':
      return { ...expr, fields: expr.fields.map(one) };
    case 'match':
      return { ...expr, scrutinee: one(expr.scrutinee), cases: inCases(expr.cases) };
    case 'try': {
      const cases = expr.cases && { cases: inCases(expr.cases) };
      return { ...expr, body: one(expr.body), ...cases, handlers: inCases(expr.handlers) };
    }
    case 'primitive':
      return { ...expr, arguments: expr.arguments.map(one) };
    case 'raise':
      return { ...expr, exception: one(expr.exception) };
  }
}
