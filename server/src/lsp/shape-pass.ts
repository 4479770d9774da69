import type { Document, Item } from '../workspace/document.ts';
import { hasShapes, type ItemShapes } from '../workspace/shapes.ts';

/** Seeing that an item's shapes still hold means looking up its names, which adds up in a long file. */
const CHECKS_IN_A_STEP = 500;

/** Works out the shapes of one finished version of a document, in steps that keep no message waiting long. */
export class ShapePass {
  private readonly items: readonly Item[];
  private passed = 0;

  constructor(
    readonly document: Document,
    private readonly shapesOf: (item: Item) => ItemShapes,
  ) {
    this.items = document.items;
  }

  /** Analyses at most one item afresh, and says whether there is more to do. */
  step(): boolean {
    for (const item of this.items.slice(this.passed, this.passed + CHECKS_IN_A_STEP)) {
      const isKnown = hasShapes(item);
      this.shapesOf(item);
      this.passed++;
      if (!isKnown) break;
    }
    return this.passed < this.items.length;
  }
}
