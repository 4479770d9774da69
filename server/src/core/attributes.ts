import { stringValue, valueOfConstant } from '../syntax/literals.ts';
import type * as Surface from '../syntax/surface.ts';
import { tokenize, type Token } from '../syntax/tokens.ts';
import type { Attribute, Binder } from './language.ts';
import { Rejection } from './rejection.ts';

/** The `[@@atmost…]` among a definition's attributes. */
export function lowerAttributes(attributes: readonly Surface.Attribute[]): Attribute[] {
  return attributes
    .filter(({ name }) => name === 'atmost' || name.startsWith('atmost.'))
    .map(({ name, payload, span }) => {
      const token = onlyToken(payload);
      return { name, payload: token?.kind === 'string' ? stringValue(token.text) : undefined, span };
    });
}

/** Nothing would check a budget written anywhere else, and it must not seem to hold. */
export function rejectMisplaced(attributes: readonly Surface.Attribute[]): void {
  const [misplaced] = lowerAttributes(attributes);
  if (!misplaced) return;
  throw new Rejection({
    code: 'unsupported',
    message: `Atmost reads \`${misplaced.name}\` only on a top-level definition.`,
    span: misplaced.span,
    hint: `Write \`[@@${misplaced.name} …]\` at the end of the whole definition.`,
  });
}

export function markOf({ name }: Surface.Attribute): Binder['mark'] {
  return name === 'static' || name === 'dynamic' ? name : undefined;
}

/** The `n` of `[@tick n]`, or undefined for any other attribute. */
export function tickOf({ name, payload, span }: Surface.Attribute): bigint | undefined {
  if (name !== 'tick') return undefined;
  const text = onlyToken(payload)?.text ?? '';
  const amount = /^\d[\d_]*$/.test(text) && valueOfConstant({ kind: 'constant', type: 'int', text, span });
  if (amount && 'type' in amount && amount.type === 'int' && amount.value >= 0n) return amount.value;
  throw new Rejection({
    code: 'syntax',
    message: 'A tick needs a whole number that is not negative.',
    span,
    hint: 'Write, for example, `[@tick 1]`.',
  });
}

function onlyToken(payload: string): Token | undefined {
  const tokens = tokenize(payload, 'ml');
  return tokens.length === 1 ? tokens[0] : undefined;
}
