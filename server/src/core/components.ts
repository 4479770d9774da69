import { deeper, perform, type Task } from './task.ts';

/** Tarjan's strongly connected components of all that the roots lead to, each after those that it uses. */
export function componentsOf<Node>(
  roots: readonly Node[],
  usedBy: (node: Node) => readonly Node[],
): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** Its place in `open`, or infinity once its component is out. */
  const places = new Map<Node, number>();
  function* visit(node: Node): Task<number> {
    const place = open.push(node) - 1;
    places.set(node, place);
    let lowest = place;
    for (const used of usedBy(node))
      lowest = Math.min(lowest, places.get(used) ?? (yield* deeper(visit(used))));
    if (lowest < place) return lowest;
    components.push(open.splice(place));
    for (const member of components.at(-1)!) places.set(member, Infinity);
    return Infinity;
  }
  for (const root of roots) if (!places.has(root)) perform(visit(root));
  return components;
}
