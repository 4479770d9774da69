// An extension node stands for code that a ppx writes, and that we never see.
import type * as Surface from '../../syntax/surface.ts';
import { EXTENSIONS } from '../../syntax/unsupported.ts';
import { NOTHING } from '../data-types.ts';
import type { Expr } from '../language.ts';
import type { Names } from './names.ts';
import { construct } from '../primitives.ts';
import { apply, syntheticBinder } from '../terms.ts';

/** One call of unknown code. That may use any local which the payload names, so each is mentioned first. */
export function lowerExtension({ name, payload, span }: Surface.Attribute, names: Names): Expr {
  const code: Expr = { kind: 'foreign', name: `[%${name}]`, unanalysed: EXTENSIONS, span };
  const words = wordsOf(payload);
  const start = { start: span.start, end: span.start };
  return names
    .localsInScope()
    .filter((binder) => words.has(binder.name) || isOperatorIn(payload, binder.name))
    .reduceRight<Expr>(
      (body, binder) => {
        const value: Expr = { kind: 'local', binder, span: start };
        return { kind: 'let', binder: syntheticBinder('_', start), value, body, span };
      },
      apply(code, [construct(NOTHING, [], span)], span),
    );
}

/** In a string, a name may also stand between quotes or straight after an escape. */
function wordsOf(payload: string): Set<string> {
  const readings = [payload, payload.replace(/\\(?:\d+|.)/g, ' ')];
  return new Set(
    readings.flatMap((text) => [/[a-z_][\w']*/gi, /\w+/g].flatMap((word) => text.match(word) ?? [])),
  );
}

/** An index operator is written around its operand, so only its start is looked for. */
function isOperatorIn(payload: string, name: string): boolean {
  return /[^\w']/.test(name) && payload.includes(name.replace(/[([{].*/, ''));
}
