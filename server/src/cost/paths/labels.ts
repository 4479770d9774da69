// Inference has put a call's arguments in the order of the callee's type. Where that type was lost or guessed,
// the function that arrives may have other labels, and then we do not know which argument is which.
import type { Label, Type } from '../../core/data-types.ts';
import { arrowsOf } from '../../core/type-terms.ts';
import type { Head } from '../sizes/head.ts';
import type { Sized } from '../sizes/sized.ts';
import type { CodeHead } from './code.ts';

/** `type` is the one at which it is called, with `count` arguments. */
export function hasOtherLabels(callee: Sized, type: () => Type, count: number): boolean {
  return labelsAwaitedBy(callee).some((labels) => {
    const arrows = arrowsOf(type());
    return labels.slice(0, count).some((label, i) => arrows[i] && label?.name !== arrows[i].label?.name);
  });
}

type Labels = readonly (Label | undefined)[];

/** Of each function with labels that the value may be. */
function labelsAwaitedBy(value: Sized): Labels[] {
  if (value.kind === 'some') {
    const { cases } = value.shape.kind === 'variant' ? value.shape : value.shape.family;
    return cases.flatMap(({ head, fields }) => labelsAfter(head, fields.length));
  }
  if (value.kind !== 'node' || value.head.kind !== 'code') return [];
  const { role } = value.head as CodeHead;
  if (role !== 'summarised' && role !== 'trusted') return labelsAfter(value.head, value.fields.length);
  return labelsAwaitedBy(value.fields[0]!).map((labels) => labels.slice(value.fields.length - 1));
}

function labelsAfter(head: Head, fields: number): Labels[] {
  const known = head.kind === 'code' ? (head as CodeHead) : undefined;
  if (known?.role !== 'closure') return [];
  const { fun, captured } = known.code;
  return fun.labels ? [fun.labels.slice(fields - captured.length)] : [];
}
