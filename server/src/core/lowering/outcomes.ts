// The cases of a `match`, by what they take from its subject: a value, an exception or an effect.
import type * as Surface from '../../syntax/surface.ts';

export type Outcome = 'value' | 'exception' | 'effect';

/** The part of a case that takes this outcome. An effect comes in a pair with its continuation. */
export function caseFor(outcome: Outcome, written: Surface.Case): Surface.Case | undefined {
  const pattern = partOf(written.pattern, outcome);
  return pattern === written.pattern ? written : pattern && { ...written, pattern };
}

/** What is left of a case without its `effect` patterns. */
export function withoutEffects(written: Surface.Case): Surface.Case[] {
  if (!partOf(written.pattern, 'effect')) return [written];
  const [returned, raised] = [caseFor('value', written), caseFor('exception', written)];
  const handler = raised && {
    ...raised,
    pattern: { kind: 'exception', body: raised.pattern, span: raised.pattern.span } as const,
  };
  return [returned ?? [], handler ?? []].flat();
}

function partOf(pattern: Surface.Pattern, outcome: Outcome): Surface.Pattern | undefined {
  switch (pattern.kind) {
    case 'exception':
      return outcome === 'exception' ? pattern.body : undefined;
    case 'effect': {
      const { body, continuation, span } = pattern;
      return outcome === 'effect' ? { kind: 'tuple', parts: [body, continuation], span } : undefined;
    }
    case 'or': {
      const [left, right] = [partOf(pattern.left, outcome), partOf(pattern.right, outcome)];
      return left && right ? { ...pattern, left, right } : (left ?? right);
    }
    case 'annotated':
    case 'attributed':
    case 'open': {
      const body = partOf(pattern.body, outcome);
      // A type that is written around it is that of the value.
      return pattern.kind === 'annotated' && outcome !== 'value' ? body : body && { ...pattern, body };
    }
    default:
      return outcome === 'value' ? pattern : undefined;
  }
}
