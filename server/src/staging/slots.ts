import { type Member, MOST_FIELDS, type Skeletons, type Variable } from './skeletons.ts';
import { NONE, Table } from './table.ts';

/**
 * A place inside a value that has a binding time of its own: a field of one skeleton, at whatever depth. All the
 * elements of a list share one. Each skeleton also has a slot for the fields that only other definitions know.
 */
export type Slot = number;

const [WHOLE, BELOW_WHOLE] = [1, 2];

/** The slots of each skeleton, once unification is over. */
export class Slots {
  readonly skeletons: Skeletons;
  readonly classCount: number;
  /** By variable. Skeletons are numbered from 0, and that number is also the slot for their unknown fields. */
  private readonly classes: Int32Array;
  private readonly representatives: Variable[] = [];
  private readonly flags: Uint8Array;
  /** Each skeleton's slots are a stretch of the pool. */
  private readonly pool = new Table(1);
  private readonly starts: Int32Array;
  private readonly counts: Uint8Array;

  constructor(skeletons: Skeletons) {
    this.skeletons = skeletons;
    const classes = (this.classes = new Int32Array(skeletons.variableCount).fill(NONE));
    for (let variable = 0; variable < classes.length; variable++) {
      const root = skeletons.find(variable);
      if (classes[root] === NONE) classes[root] = this.representatives.push(root) - 1;
      classes[variable] = classes[root] as number;
    }
    this.classCount = this.representatives.length;
    this.flags = new Uint8Array(this.classCount);
    this.starts = new Int32Array(this.classCount);
    this.counts = new Uint8Array(this.classCount);
    this.listAll();
    this.flagHidden();
  }

  classOf(variable: Variable): number {
    return this.classes[variable] as number;
  }

  countOf(variable: Variable): number {
    return this.counts[this.classOf(variable)] as number;
  }

  /** Slots are counted from 1, as 0 is the value itself. */
  at(variable: Variable, position: number): Slot {
    return this.pool.get((this.starts[this.classOf(variable)] as number) + position - 1, 0);
  }

  /** `NONE` if the variable has no such slot. */
  positionOf(variable: Variable, slot: Slot): number {
    for (let position = this.countOf(variable); position > 0; position--) {
      if (this.at(variable, position) === slot) return position;
    }
    return NONE;
  }

  ofMember(member: Member): Slot {
    return this.classCount + this.skeletons.current(member);
  }

  /** `NONE` for the slot of unknown fields. */
  memberAt(slot: Slot): Member {
    return slot < this.classCount ? NONE : slot - this.classCount;
  }

  /** A variable of the skeleton whose field it is. */
  ownerOf(slot: Slot): Variable {
    const member = this.memberAt(slot);
    return member === NONE ? (this.representatives[slot] as Variable) : this.skeletons.wholeOf(member);
  }

  /** It has too many fields, and so no slots: it is Λ if any part is. */
  isWhole(variable: Variable): boolean {
    return ((this.flags[this.classOf(variable)] as number) & WHOLE) !== 0;
  }

  /** Its values are, or may be inside, values that have no slots. */
  isHidden(variable: Variable): boolean {
    return this.flags[this.classOf(variable)] !== 0;
  }

  /** Inner skeletons come first, so that a large one costs those around it only one slot. */
  private listAll(): void {
    const { skeletons, representatives } = this;
    for (const root of representatives) if (skeletons.isOpaque(root)) this.flags[this.classOf(root)] = WHOLE;
    const entered = new Uint8Array(this.classCount);
    const listedFor = new Int32Array(this.classCount).fill(NONE);
    const stack: Variable[] = [];
    for (const root of representatives) {
      for (let next: Variable | undefined = root; next !== undefined; next = stack.pop()) {
        if (next < 0) this.list(~next, listedFor);
        if (next < 0 || entered[this.classOf(next)] || this.isWhole(next)) continue;
        entered[this.classOf(next)] = 1;
        stack.push(~next);
        this.pushParts(next, stack);
      }
    }
  }

  private list(variable: Variable, listedFor: Int32Array): void {
    const { skeletons, pool } = this;
    const own = this.classOf(variable);
    const start = pool.add(own);
    listedFor[own] = own;
    let fields = 0;
    for (let at = start; at < pool.size && fields <= MOST_FIELDS; at++) {
      const slot = pool.get(at, 0);
      if (slot >= this.classCount) continue;
      for (let member = skeletons.firstMember(this.ownerOf(slot)); member !== NONE;) {
        fields += 1;
        pool.add(this.ofMember(member));
        const part = skeletons.partOf(member);
        if (!this.isWhole(part) && listedFor[this.classOf(part)] !== own) pool.add(this.classOf(part));
        listedFor[this.classOf(part)] = own;
        member = skeletons.nextMember(member);
      }
    }
    if (fields > MOST_FIELDS) {
      this.flags[own] = WHOLE;
      pool.size = start;
    }
    this.starts[own] = start;
    this.counts[own] = pool.size - start;
  }

  private flagHidden(): void {
    const stack = this.representatives.filter((root) => this.isWhole(root));
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const flags = this.flags[this.classOf(next)] as number;
      if (flags & BELOW_WHOLE) continue;
      this.flags[this.classOf(next)] = flags | BELOW_WHOLE;
      this.pushParts(next, stack);
    }
  }

  private pushParts(variable: Variable, stack: Variable[]): void {
    const { skeletons } = this;
    for (
      let member = skeletons.firstMember(variable);
      member !== NONE;
      member = skeletons.nextMember(member)
    ) {
      stack.push(skeletons.partOf(member));
    }
  }
}
