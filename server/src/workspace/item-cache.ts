import { lowerItem, type LoweredItem } from '../core/lower.ts';
import type { Metric } from '../core/metric.ts';
import { ItemParser } from '../syntax/parser.ts';
import { firstWordOf } from '../syntax/overflow.ts';
import type { Dialect, ParsedItem } from '../syntax/surface.ts';
import { ItemScope } from './environment.ts';
import { attempt } from './fault.ts';
import { analyseItem, type ItemAnalysis } from './item.ts';
import { meanTheSame, type Meaning, type Named } from './meanings.ts';

/** One for each item: two with the same text may see different scopes, and declare different types. */
export interface Slot {
  readonly text: string;
  parsed?: ParsedItem;
  analysis?: ItemAnalysis;
  /** Every name that `analysis` looked up, with what it found, which may be nothing. */
  lookups?: readonly Named<Meaning | undefined>[];
}

/** The trees and results of one document's items, by their text. */
export class ItemCache {
  private readonly parser: ItemParser;
  private slots: readonly Slot[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly metric: Metric,
  ) {
    this.parser = new ItemParser(dialect);
  }

  /** Gives a slot for each of these texts, and forgets all others. */
  keepOnly(texts: readonly string[]): readonly Slot[] {
    const byText = new Map<string, Slot[]>();
    for (const slot of this.slots.toReversed()) {
      const alike = byText.get(slot.text);
      if (alike) alike.push(slot);
      else byText.set(slot.text, [slot]);
    }
    this.slots = texts.map((text) => byText.get(text)?.pop() ?? { text: detached(text) });
    return this.slots;
  }

  /** The slot's analysis, if all that it used is still the same in this scope. */
  reuse({ analysis, lookups }: Slot, scope: ItemScope): ItemAnalysis | undefined {
    const holds = lookups?.every(({ namespace, name, meaning }) =>
      meanTheSame(meaning, scope.find(namespace, name)?.meaning),
    );
    return holds ? analysis : undefined;
  }

  analyse(slot: Slot, scope: ItemScope): ItemAnalysis {
    const lookups = new Map<string, Named<Meaning | undefined>>();
    const watched = new ItemScope((namespace, name) => {
      const found = scope.find(namespace, name);
      lookups.set(`${namespace} ${name}`, { namespace, name, meaning: found?.meaning });
      return found;
    });
    const { lowered, fault } = this.lower(slot, watched);
    // Looked up now: a result that held on to its scope would keep a whole version alive.
    const uses = lowered.kind === 'group' ? lowered.group.uses : [];
    const used = new Map(uses.map((name) => [name, watched.find('values', name)?.meaning]));
    const analysis = analyseItem(slot.text, lowered, used, this.metric);
    slot.lookups = [...lookups.values()];
    slot.analysis = fault ? { ...analysis, faults: [fault] } : analysis;
    return slot.analysis;
  }

  private lower(slot: Slot, scope: ItemScope): { lowered: LoweredItem; fault?: string } {
    const { text } = slot;
    const result = attempt(firstWordOf(text), () => ({
      lowered: lowerItem((slot.parsed ??= this.parser.parse(text)), scope),
    }));
    if ('lowered' in result) return result;
    const { problem, fault } = result;
    return { lowered: lowerItem({ kind: 'failed', dialect: this.dialect, text, problem }, scope), fault };
  }
}

/** In V8 a slice keeps the whole string alive; this is a slice of a copy of the item alone. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
