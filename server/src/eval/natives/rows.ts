// Immutable rows, as trees that are kept shallow by rebuilding any part that has become lopsided.
import { instance, int, listElements } from '../arguments.ts';
import type { Meter } from '../meter.ts';
import { expected } from '../raised.ts';
import type { Abstract, Value } from '../value.ts';
import { binary, type Natives, ternary, unary } from './native.ts';

type Tree = Node | undefined;

interface Node {
  readonly left: Tree;
  readonly value: Value;
  readonly right: Tree;
  readonly size: number;
}

class Row implements Abstract {
  readonly kind = 'abstract';

  constructor(readonly tree: Tree) {}

  parts(): readonly Value[] {
    return flatten(this.tree, []);
  }
}

export const ROWS: Natives = {
  empty_row: new Row(undefined),
  row_of_list: unary((list, meter) => new Row(build(listElements(list), meter))),
  row_get: binary((row, index) => valueAt(instance(Row, row).tree, Number(int(index)))),
  row_set: ternary((row, index, value, meter) =>
    edited(row, index, meter, (at) => node(at.left, value, at.right)),
  ),
  row_insert: ternary(
    (row, index, value, meter) =>
      new Row(inserted(instance(Row, row).tree, Number(int(index)), value, meter)),
  ),
  row_sub: ternary(
    (row, start, end, meter) =>
      new Row(build(listed(row, meter).slice(Number(int(start)), Number(int(end))), meter)),
  ),
  row_append: binary(
    (front, back, meter) => new Row(build([...listed(front, meter), ...listed(back, meter)], meter)),
  ),
  row_remove: binary((row, index, meter) => edited(row, index, meter, (at) => withoutRoot(at, meter))),
};

function listed(row: Value, meter: Meter): readonly Value[] {
  const values = instance(Row, row).parts();
  meter.burn(values.length);
  return values;
}

function sizeOf(tree: Tree): number {
  return tree?.size ?? 0;
}

function node(left: Tree, value: Value, right: Tree): Node {
  return { left, value, right, size: sizeOf(left) + 1 + sizeOf(right) };
}

function balanced(left: Tree, value: Value, right: Tree, meter: Meter): Tree {
  meter.burn(1);
  const joined = node(left, value, right);
  const isLopsided = 4 * Math.max(sizeOf(left), sizeOf(right)) > 3 * joined.size;
  return isLopsided ? build(flatten(joined, []), meter) : joined;
}

function build(values: readonly Value[], meter: Meter): Tree {
  meter.burn(values.length);
  const between = (start: number, end: number): Tree => {
    const middle = Math.floor((start + end) / 2);
    return start >= end
      ? undefined
      : node(between(start, middle), values[middle] as Value, between(middle + 1, end));
  };
  return between(0, values.length);
}

function flatten(tree: Tree, into: Value[]): Value[] {
  if (!tree) return into;
  flatten(tree.left, into).push(tree.value);
  return flatten(tree.right, into);
}

function valueAt(tree: Tree, index: number): Value {
  if (!tree) return expected('a position within the row');
  const before = sizeOf(tree.left);
  if (index === before) return tree.value;
  return index < before ? valueAt(tree.left, index) : valueAt(tree.right, index - before - 1);
}

function inserted(tree: Tree, index: number, value: Value, meter: Meter): Tree {
  if (!tree) return node(undefined, value, undefined);
  const before = sizeOf(tree.left);
  return index <= before
    ? balanced(inserted(tree.left, index, value, meter), tree.value, tree.right, meter)
    : balanced(tree.left, tree.value, inserted(tree.right, index - before - 1, value, meter), meter);
}

function edited(row: Value, index: Value, meter: Meter, edit: (at: Node) => Tree): Row {
  return new Row(editedAt(instance(Row, row).tree, Number(int(index)), meter, edit));
}

function editedAt(tree: Tree, index: number, meter: Meter, edit: (at: Node) => Tree): Tree {
  if (!tree) return expected('a position within the row');
  const before = sizeOf(tree.left);
  if (index === before) return edit(tree);
  return index < before
    ? balanced(editedAt(tree.left, index, meter, edit), tree.value, tree.right, meter)
    : balanced(tree.left, tree.value, editedAt(tree.right, index - before - 1, meter, edit), meter);
}

function withoutRoot({ left, right }: Node, meter: Meter): Tree {
  if (!right) return left;
  const rest = editedAt(right, 0, meter, (first) => first.right);
  return balanced(left, valueAt(right, 0), rest, meter);
}
