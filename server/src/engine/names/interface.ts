// An .mli as a signature. An item is parsed only when something is asked that its first words do not tell.
import { namesDefinedBy, outlineModule } from '../../core/outline.ts';
import { isTooLarge } from '../../syntax/limits.ts';
import { ItemParser } from '../../syntax/parser.ts';
import { scanInterface } from '../../syntax/scan-interface.ts';
import type * as Surface from '../../syntax/surface.ts';
import { Sources, type PlainSource } from '../sources.ts';
import type { Module, Place, SignatureUse } from './definitions.ts';
import { declarationEntry } from './elaborate.ts';
import { definitionEntry, headOf, keysDefinedBy } from './entries.ts';
import { lazyModule, UNSEEN } from './modules.ts';
import { itemOf } from './parts.ts';
import { Structure, type Entry } from './structure.ts';

const DECLARATION = /^(val|external|type|exception)(?![\w'])/;

/** Keeps the trees of one text. */
export class Interface {
  private readonly parser = new ItemParser('ml');
  private items: readonly ((place: Place, given: SignatureUse['given']) => Entry)[] | undefined;

  constructor(readonly text: string) {}

  /** `place` is the start of the .mli, whose environment is what its .ml sees of other files. */
  at(place: Place, given?: SignatureUse['given']): Module {
    const { text } = this;
    if (isTooLarge(text)) return UNSEEN;
    return lazyModule(() => {
      const structure = new Structure(place.environment);
      this.items ??= scanInterface(text).map(({ start, end }) => this.itemAt(start, text.slice(start, end)));
      const slots = place.slot.keepOnly(this.items.map(() => ''));
      this.items.forEach((entryAt, index) =>
        structure.add((environment) => entryAt({ ...place, environment, slot: slots[index]! }, given)),
      );
      return structure;
    });
  }

  private itemAt(start: number, text: string): (place: Place, given: SignatureUse['given']) => Entry {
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
