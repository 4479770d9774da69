// Where the results for an item are kept from one version of its file to the next.

/**
 * What outlives a version of one item. Two items with the same text have a slot each, since they may see
 * different scopes and declare different types. A module's slot holds those of the items in it.
 */
export class Slot {
  /** Whatever is kept for the item. The resolver never reads it. */
  result?: object;
  private listed: readonly Slot[] = [];
  private named: Map<string, Slot> | undefined;

  /** `applications` counts the functor applications around it. */
  constructor(
    private readonly key = '',
    readonly applications = 0,
    /** Whether it is inside a `module rec`. */
    readonly isRecursive = false,
  ) {}

  /** Gives a slot for each of these keys, and forgets those of the last call that are not among them. */
  keepOnly(keys: readonly string[]): readonly Slot[] {
    return this.splice(0, this.listed.length, keys);
  }

  /** The same for a run of them. */
  splice(from: number, count: number, keys: readonly string[]): readonly Slot[] {
    const byKey = new Map<string, Slot[]>();
    for (const slot of this.listed.slice(from, from + count).reverse()) {
      const alike = byKey.get(slot.key);
      if (alike) alike.push(slot);
      else byKey.set(slot.key, [slot]);
    }
    const slots = keys.map(
      (key) => byKey.get(key)?.pop() ?? new Slot(key, this.applications, this.isRecursive),
    );
    this.listed = this.listed.slice(0, from).concat(slots, this.listed.slice(from + count));
    return slots;
  }

  child(key: string, applications = this.applications, isRecursive = this.isRecursive): Slot {
    const slot = this.named?.get(key) ?? new Slot(key, applications, isRecursive);
    (this.named ??= new Map()).set(key, slot);
    return slot;
  }
}
