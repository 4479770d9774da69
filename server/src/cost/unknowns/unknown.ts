// What is not known, by name. An unknown stands for the worst over all the times that one call meets it.
import { sharedVariable } from '../../algebra/poly.ts';
import type { Shared, Variable } from '../../algebra/poly.ts';
import { layoutOf } from '../layout.ts';
import type { Spot } from '../sizes/loss.ts';
import { hashOf } from '../summary/fingerprint.ts';

export type UnknownKind = 'unseen' | 'callee' | 'loop' | 'size' | 'unanalysed';

export interface Unknown {
  readonly kind: UnknownKind;
  /** Its spellings for programs and for people, unless another symbol has them already. */
  readonly name: string;
  readonly pretty: string;
  readonly measures: 'cost' | 'rounds' | 'length' | 'value' | 'nodes';
  readonly means: string;
  /** Why it is not known: a clause, without a capital or a full stop. */
  readonly reason: string;
  readonly origin: Origin;
  /** It hangs on a function parameter, so a use that passes a known function may well be settled. */
  readonly isPerUse?: true;
  /** Set where nothing is seen to end a loop or recursion, and nothing unseen is likely to. */
  readonly alarm?: { readonly hint?: string };
}

/** A function in a functor's parameter. Its cost is a symbol as any parameter's is, and no unknown. */
export interface FunctorParameter {
  readonly kind: 'parameter';
  readonly name: string;
}

/** The root cause: one expression of a group, or the nearest mention of a name. */
export type Origin =
  | { readonly group: string; readonly node: number }
  | { readonly mention: string; readonly isSkipped: boolean };

export function originAt({ expr, owner }: Spot): Origin {
  const { nodes } = layoutOf(owner);
  // Forcing a lazy value is a call that the code does not have.
  const node = nodes.indexOf(expr.kind === 'apply' && expr.arguments.length === 0 ? expr.callee : expr);
  return { group: owner.id, node: Math.max(node, 0) };
}

const KEY_LENGTH = 10;

/** Equal records have the same variable. */
export function variableFor(symbol: Unknown | FunctorParameter): Variable {
  const shared = (isRough: boolean): Shared & { symbol: typeof symbol } => ({
    name: symbol.name,
    isRough,
    symbol,
  });
  if (symbol.kind === 'unseen') return sharedVariable(`${symbol.name} ${symbol.reason}`, shared(false));
  if (symbol.kind === 'parameter') return sharedVariable(`${symbol.name} parameter`, shared(false));
  const hash = hashOf(JSON.stringify(symbol));
  return sharedVariable(`~${hash.slice(0, KEY_LENGTH)}`, shared(true));
}

export function symbolOf({ shared }: Variable): Unknown | FunctorParameter | undefined {
  return (shared as { symbol: Unknown | FunctorParameter } | undefined)?.symbol;
}

export function unknownOf(variable: Variable): Unknown | undefined {
  const symbol = symbolOf(variable);
  return symbol?.kind === 'parameter' ? undefined : symbol;
}
