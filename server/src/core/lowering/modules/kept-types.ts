// An item is lowered again with the types that inference has found, so a type that it declares must stay the same one.
import type { Declared, Scope } from '../../scope.ts';

/** All the rounds of one item have one scope. */
const lastRounds = new WeakMap<Scope, Map<string, Declared>>();

export class KeptTypes {
  private kept: Map<string, Declared> | undefined;
  private readonly visits = new Map<string, number>();

  constructor(
    private readonly scope: Scope,
    private readonly isFirstRound: boolean,
  ) {}

  /** What `declare` gave when an earlier round came to this place as often. */
  at(place: string, declare: () => Declared): Declared {
    this.kept ??= (this.isFirstRound ? undefined : lastRounds.get(this.scope)) ?? new Map<string, Declared>();
    lastRounds.set(this.scope, this.kept);
    const visit = this.visits.get(place) ?? 0;
    this.visits.set(place, visit + 1);
    const key = `${place} ${visit}`;
    if (!this.kept.has(key)) this.kept.set(key, declare());
    return this.kept.get(key)!;
  }
}
