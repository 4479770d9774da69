// An .mli as a signature. An item is parsed only when something is asked that its first words do not tell.
import { namesDefinedBy, outlineModule } from '../core/outline.ts';
import { preprocess } from '../syntax/cppo.ts';
import { isTooLarge } from '../syntax/limits.ts';
import { ItemParser } from '../syntax/parser.ts';
import { scanInterface } from '../syntax/scan-interface.ts';
import type * as Surface from '../syntax/surface.ts';
import { touches } from '../text/span.ts';
import { Sources, type PlainSource } from './sources.ts';
import type { Module, Place, SignatureUse } from './definitions.ts';
import { declarationEntry } from './elaborate.ts';
import { definitionEntry, headOf, keysDefinedBy } from './entries.ts';
import { inDoubt, lazyModule, UNSEEN } from './modules.ts';
import { itemOf } from './parts.ts';
import { Structure, type Entry } from './structure.ts';

const DECLARATION = /^(val|external|type|exception)(?![\w'])/;

type EntryAt = (place: Place, given: SignatureUse['given']) => Entry;

/** Keeps the trees of one text. */
export class Interface {
  private readonly parser = new ItemParser('ml');
  private items: readonly EntryAt[] | undefined;

  constructor(readonly text: string) {}

  /** `place` is the start of the .mli, whose environment is what its .ml sees of other files. */
  at(place: Place, given?: SignatureUse['given']): Module {
    const { text } = this;
    if (isTooLarge(text)) return UNSEEN;
    return lazyModule(() => {
      const structure = new Structure(place.environment);
      this.items ??= this.scan();
      const slots = place.slot.keepOnly(this.items.map(() => ''));
      this.items.forEach((entryAt, index) =>
        structure.add((environment) => entryAt({ ...place, environment, slot: slots[index]! }, given)),
      );
      return structure;
    });
  }

  private scan(): EntryAt[] {
    const cppo = preprocess(this.text);
    const { text } = cppo ?? this;
    return scanInterface(text).map((span): EntryAt => {
      const entryAt = this.itemAt(span.start, text.slice(span.start, span.end));
      const isCertain =
        !cppo?.branchesAt(span.start).size && !cppo?.undecided.some((each) => touches(each, span));
      return isCertain ? entryAt : (...at) => perhaps(entryAt(...at));
    });
  }

  private itemAt(start: number, text: string): EntryAt {
    const origin = { start };
    if (DECLARATION.test(text) && !mayBeSubstitution(text)) {
      const source = declarationIn(text, this.parser);
      return (place, given) => definitionEntry(source, { ...place, origin }, given);
    }
    const cut = once(() => new Sources('ml').moduleSource(text));
    const parse = once(() => this.parser.parseSignatureItem(cut().header));
    return (place, given) =>
      lazyEntry(text, () => {
        const parsed = parse();
        if (parsed.kind === 'failed') return brokenEntry(text);
        return declarationEntry(parsed.item, { ...place, origin, source: cut() }, given);
      });
  }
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

function declarationIn(text: string, parser: ItemParser): PlainSource {
  const parse = (): Surface.ParsedItem => {
    const result = parser.parseSignatureItem(text);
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
