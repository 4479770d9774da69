import { partsOf, type Value } from './value.ts';

/** Whether a tuple or a constructed value contains itself, without going through anything mutable. */
export function isCyclic(root: Value): boolean {
  const [entered, left] = [new Set<Value>(), new Set<Value>()];
  const pending: { readonly value: Value; readonly isLeaving?: true }[] = [{ value: root }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { value } = task;
    if (task.isLeaving) left.add(value);
    if (left.has(value) || typeof value !== 'object' || !['tuple', 'construct'].includes(value.kind))
      continue;
    if (entered.has(value)) return true;
    entered.add(value);
    pending.push({ value, isLeaving: true }, ...partsOf(value).map((part) => ({ value: part })));
  }
  return false;
}
