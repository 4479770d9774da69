import type { Binder, Case, Expr, Literal, Pattern } from '../../src/core/language.ts';

/** The core language as an S-expression. Synthetic names start with `%`, globals with `^`, and foreign ones with `?`. */
export function show(expr: Expr): string {
  switch (expr.kind) {
    case 'literal':
      return showLiteral(expr.literal);
    case 'local':
      return nameOf(expr.binder);
    case 'global':
      return `^${expr.name}`;
    case 'foreign':
      return `?${expr.name}`;
    case 'fun':
      return list('fun', ...expr.parameters.map(showBinder), show(expr.body));
    case 'apply':
      return list('apply', show(expr.callee), ...expr.arguments.map(show));
    case 'let':
      return list('let', showBinder(expr.binder), show(expr.value), show(expr.body));
    case 'letrec': {
      const bindings = expr.bindings.flatMap(({ binder, value }) => [showBinder(binder), show(value)]);
      return list('letrec', ...bindings, show(expr.body));
    }
    case 'tuple':
      return list(',', ...expr.parts.map(show));
    case 'construct':
      return list(expr.constructor.name, ...expr.fields.map(show));
    case 'match':
      return list(expr.written, show(expr.scrutinee), ...expr.cases.map(showCase));
    case 'try':
      return list(
        'try',
        show(expr.body),
        ...(expr.cases ?? []).map(showCase),
        'with',
        ...expr.handlers.map(showCase),
      );
    case 'primitive':
      return list(expr.name, ...expr.arguments.map(show));
    case 'raise':
      return list('raise', show(expr.exception));
    case 'tick':
      return list('tick', String(expr.amount), show(expr.body));
    case 'annotated':
      return list(':', show(expr.body));
  }
}

function showCase({ pattern, guard, body }: Case): string {
  return `[${showPattern(pattern)}${guard ? ` when ${show(guard)}` : ''} ${show(body)}]`;
}

function showPattern(pattern: Pattern): string {
  switch (pattern.kind) {
    case 'any':
      return '_';
    case 'bind': {
      const name = showBinder(pattern.binder);
      return pattern.pattern.kind === 'any' ? name : list('as', showPattern(pattern.pattern), name);
    }
    case 'literal':
      return showLiteral(pattern.literal);
    case 'tuple':
      return list(',', ...pattern.parts.map(showPattern));
    case 'construct':
      return list(pattern.constructor.name, ...pattern.fields.map(showPattern));
    case 'or':
      return list('|', showPattern(pattern.left), showPattern(pattern.right));
    case 'annotated':
      return list(':', showPattern(pattern.pattern));
  }
}

function showLiteral({ value }: Literal): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function showBinder(binder: Binder): string {
  return binder.mark ? `${nameOf(binder)}@${binder.mark}` : nameOf(binder);
}

function nameOf({ name, synthetic }: Binder): string {
  return synthetic ? `%${name}` : name;
}

function list(head: string, ...parts: string[]): string {
  return parts.length === 0 ? head : `(${[head, ...parts].join(' ')})`;
}
