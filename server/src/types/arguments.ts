import type { Label } from '../core/data-types.ts';
import { expand, type Term } from './unify.ts';

/** A parameter that a call passes or reaches past. */
export interface Slot {
  readonly label: Label | undefined;
  readonly term: Term;
  /** The index of its argument. A `default` one gets `None`; a `later` one is left to the call's result. */
  readonly source: number | 'default' | 'later';
}

export interface Placement {
  readonly slots: readonly Slot[];
  /** The callee's type after the slots. */
  readonly rest: Term;
  /** The indices of the arguments that none of the known parameters takes. */
  readonly unplaced: readonly number[];
}

/** Gives a call's arguments, with these labels, to the parameters that the callee is known to have. */
export function placeArguments(callee: Term, labels: readonly (Label | undefined)[]): Placement {
  const byPosition = omitsLabels(callee, labels);
  const unplaced = [...labels.keys()];
  const slots: Slot[] = [];
  let rest = expand(callee);
  while (unplaced.length > 0 && rest.kind === 'compound' && rest.head === 'arrow') {
    const { label, parts } = rest;
    const wanted = byPosition && !label?.optional ? undefined : label?.name;
    const position = unplaced.findIndex((index) => labels[index]?.name === wanted);
    const [given] = position < 0 ? [] : unplaced.splice(position, 1);
    const isDefaulted = label?.optional && unplaced.some((index) => !labels[index]);
    slots.push({ label, term: parts[0] as Term, source: given ?? (isDefaulted ? 'default' : 'later') });
    rest = expand(parts[1] as Term);
  }
  return { slots, rest, unplaced };
}

/** The optional parameters before a function's first plain one, and its type without them. */
export function leadingOptionals(callee: Term): Placement | undefined {
  const slots: Slot[] = [];
  let rest = expand(callee);
  while (rest.kind === 'compound' && rest.label?.optional) {
    slots.push({ label: rest.label, term: rest.parts[0] as Term, source: 'default' });
    rest = expand(rest.parts[1] as Term);
  }
  const fits = slots.length > 0 && (rest.kind === 'unknown' || isPlainArrow(rest));
  return fits ? { slots, rest, unplaced: [] } : undefined;
}

export function isPlainArrow(term: Term): boolean {
  const found = expand(term);
  return found.kind === 'compound' && found.head === 'arrow' && !found.label;
}

/** A call with no labels may fill labelled parameters, if it is sure to fill them all. */
function omitsLabels(callee: Term, labels: readonly (Label | undefined)[]): boolean {
  if (labels.some(Boolean)) return false;
  let required = 0;
  let rest = expand(callee);
  while (rest.kind === 'compound' && rest.head === 'arrow') {
    if (!rest.label?.optional) required++;
    rest = expand(rest.parts[1] as Term);
  }
  return rest.kind !== 'unknown' && required === labels.length;
}
