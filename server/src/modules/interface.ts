// An .mli as a signature. An item is parsed only when something is asked that its first words do not tell.
import { namesDefinedBy, outlineModule } from '../core/outline.ts';
import { preprocess } from '../syntax/cppo.ts';
import { isTooLarge } from '../syntax/limits.ts';
import { ItemParser } from '../syntax/parser.ts';
import { scanInterface } from '../syntax/scan-interface.ts';
import type * as Surface from '../syntax/surface.ts';
import { touches } from '../text/span.ts';
import { Sources, type ModuleSource, type PlainSource } from './sources.ts';
import type { Module, Place } from './definitions.ts';
import { declarationEntry } from './elaborate.ts';
import { definitionEntry, headOf, keysDefinedBy } from './entries.ts';
import { inDoubt, lazyModule, UNSEEN } from './modules.ts';
import { itemOf } from './parts.ts';
import { Structure, type Entry } from './structure.ts';

const DECLARATION = /^(val|external|type|exception)(?![\w'])/;

export interface InterfaceItem {
  readonly start: number;
  readonly text: string;
  /** Whether cppo leaves it as it is. */
  readonly isCertain: boolean;
  /** With the insides of its structures cut out, which the spans of its tree leave out too. */
  source(): ModuleSource;
  parse(): Surface.ParsedSignatureItem;
}

/** Keeps the trees of one text. */
export class Interface {
  readonly items = once(() => itemsOf(this.text));

  constructor(readonly text: string) {}

  /** `place` is the start of the .mli, whose environment is what its .ml sees of other files. */
  at(place: Place): Module {
    return isTooLarge(this.text) ? UNSEEN : lazyModule(() => this.structureAt(place));
  }

  /** With one entry for each item. */
  structureAt(place: Place): Structure {
    const structure = new Structure(place.environment);
    const slots = place.slot.keepOnly(this.items().map(({ text }) => text));
    this.items().forEach((item, index) =>
      structure.add((environment) => {
        const entry = entryOf(item, { ...place, environment, origin: item, slot: slots[index]! });
        return item.isCertain ? entry : perhaps(entry);
      }),
    );
    return structure;
  }
}

function itemsOf(original: string): InterfaceItem[] {
  if (isTooLarge(original)) return [];
  const parser = new ItemParser('ml');
  const cppo = preprocess(original);
  const whole = cppo?.text ?? original;
  return scanInterface(whole).map((span) => {
    const text = whole.slice(span.start, span.end);
    const source = once(() => new Sources('ml').moduleSource(text));
    return {
      start: span.start,
      text,
      isCertain: !cppo?.branchesAt(span.start).size && !cppo?.undecided.some((each) => touches(each, span)),
      source,
      parse: once(() => parser.parseSignatureItem(DECLARATION.test(text) ? text : source().header)),
    };
  });
}

function entryOf(item: InterfaceItem, place: Place): Entry {
  const { text } = item;
  if (DECLARATION.test(text) && !mayBeSubstitution(text)) return definitionEntry(declarationIn(item), place);
  return lazyEntry(text, () => {
    const parsed = item.parse();
    if (parsed.kind === 'failed') return brokenEntry(text);
    return declarationEntry(parsed.item, { ...place, source: item.source() }, undefined);
  });
}

/** Of an item that cppo may leave out. */
function perhaps({ role, keys, module }: Entry): Entry {
  const member: Module['member'] = (space, name, opened) => {
    const found = module.member(space, name, opened);
    return found && inDoubt(space, found);
  };
  const offers: Module['offers'] = (space, name) => (module.offers(space, name) === 'no' ? 'no' : 'maybe');
  return { role, keys, module: { member, offers }, leaves: () => [] };
}

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

function mayBeSubstitution(text: string): boolean {
  return /^(type[^=]*|module[^:(]*):=/.test(text);
}

function declarationIn({ text, parse: parseItem }: InterfaceItem): PlainSource {
  const parse = (): Surface.ParsedItem => {
    const result = parseItem();
    return {
      dialect: 'ml',
      text,
      ...(result.kind === 'failed' ? result : { ...result, item: itemOf(result.item) }),
    };
  };
  return {
    kind: 'plain',
    dialect: 'ml',
    text,
    names: once(() => namesDefinedBy(text, 'ml')),
    parse: once(parse),
  };
}

function lazyEntry(text: string, make: () => Entry): Entry {
  if (text.startsWith('[@@@')) return { role: 'defines', keys: [], module: UNSEEN, leaves: () => [] };
  const head = mayBeSubstitution(text) ? undefined : headOf(text);
  if (!head) return make();
  const module = lazyModule(() => make().module);
  return {
    ...head,
    module: head.keys.length > 0 ? { ...module, offers: () => 'yes' } : module,
    leaves: () => [],
  };
}

/** It has the names that its words show, and we know nothing of them. */
function brokenEntry(text: string): Entry {
  const leaves = (): [] => [];
  if (/^(open|include)/.test(text))
    return { role: text.startsWith('open') ? 'open' : 'include', keys: [], module: UNSEEN, leaves };
  const { space, names } = outlineModule(text, 'ml');
  const keys = text.startsWith('module')
    ? names.map((name) => `${space} ${name}`)
    : keysDefinedBy({ names: () => namesDefinedBy(text, 'ml') });
  return { role: 'defines', keys, module: { ...UNSEEN, offers: () => 'yes' }, leaves };
}
