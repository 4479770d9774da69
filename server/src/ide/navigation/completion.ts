import { BUILT_IN_CONSTRUCTORS, BUILT_IN_TYPES } from '../../core/built-in-types.ts';
import { builtInNames } from '../../core/primitives.ts';
import type { Type } from '../../core/data-types.ts';
import type { Span } from '../../text/span.ts';
import { printType } from '../../types/print.ts';
import { analyserFor } from '../../engine/item-cache.ts';
import { preludeEnvironment } from '../../engine/library.ts';
import type { ItemScope } from '../../engine/names/members.ts';
import { PathScope } from '../../engine/names/scope.ts';
import type { DocumentView } from '../view.ts';
import { holds, type Space, type Target } from './names.ts';
import { read, type Subject } from './read-file.ts';
import type { Probed } from './reading.ts';

export interface Completion {
  readonly label: string;
  readonly kind: Space | 'local' | 'function' | 'keyword';
  readonly detail?: string;
}

export interface Completions {
  /** The start of the word, up to the cursor. */
  readonly span: Span;
  /** The nearest definitions first. */
  readonly items: readonly Completion[];
  /** A longer start may give others. */
  readonly isIncomplete: boolean;
}

const MOST_COMPLETIONS = 300;
/** A type may take an analysis to find. */
const MOST_TYPES = 80;
const WORD = /^[\p{L}_][\p{L}\p{M}\d_']*$/u;
const PROBE = 'atmost__cursor';
const KEYWORDS =
  `and as assert begin do done downto else end exception external false for fun function functor if in
  include lazy let match mod module mutable of open rec sig struct then to true try type val when while with`.split(
    /\s+/,
  );

const OFFERED: Record<Space | 'pattern', readonly Space[]> = {
  values: ['values', 'constructors', 'modules'],
  pattern: ['constructors', 'modules'],
  constructors: ['constructors', 'modules'],
  types: ['types', 'modules'],
  fields: ['fields'],
  modules: ['modules'],
  signatures: ['signatures', 'modules'],
};

export function completionsAt(subject: Subject, view: DocumentView, offset: number): Completions {
  const { text, dialect } = subject.file;
  const typed = /[\p{L}\p{M}\d_']*$/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset };
  const place = /^[\d']/.test(typed) ? undefined : placeOf(subject, span);
  if (!place) return { span, items: [], isIncomplete: false };

  const { space, owner, path, reading } = place;
  const offered = (owner.names?.() ?? []).flatMap((key) => {
    const [kind, name] = [key.slice(0, key.indexOf(' ')) as Space, key.slice(key.indexOf(' ') + 1)];
    return OFFERED[space].includes(kind) && !/^atmost_/i.test(name) ? { kind, name } : [];
  });
  const builtIn = (kind: Completion['kind'], names: Iterable<string>): Completion[] =>
    [...names].map((label) => ({ label, kind }));
  const others =
    path.length > 0
      ? []
      : [
          ...(OFFERED[space].includes('values') ? builtIn('function', builtInNames(dialect)) : []),
          ...(OFFERED[space].includes('constructors')
            ? builtIn('constructors', BUILT_IN_CONSTRUCTORS.keys())
            : []),
          ...(space === 'types' ? builtIn('types', BUILT_IN_TYPES.keys()) : []),
          ...(space === 'fields' ? [] : builtIn('keyword', KEYWORDS)),
        ];
  const seen = new Set<string>();
  const fits = (label: string): boolean => WORD.test(label) && startsLike(label, typed) && !seen.has(label);
  const items: Completion[] = [];
  for (const { kind, name } of offered) {
    if (items.length === MOST_COMPLETIONS) break;
    // To find a module may take reading its file.
    if (!fits(name) || (kind !== 'modules' && !owner.member(kind, name))) continue;
    seen.add(name);
    const target = kind === 'values' ? reading.targetOf(kind, owner.member(kind, name)) : undefined;
    const detail = target && items.length < MOST_TYPES ? typeOf(target, path, subject, view) : undefined;
    items.push({
      label: name,
      kind: target?.isLocal ? 'local' : detail?.includes('->') ? 'function' : kind,
      detail,
    });
  }
  const isIncomplete = items.length > MOST_TYPES;
  for (const other of others) if (fits(other.label) && seen.add(other.label)) items.push(other);
  return { span, items, isIncomplete };
}

/** Clients match the rest loosely, each in its own way, so only the first letter has to be the first. */
export function startsLike(label: string, typed: string): boolean {
  const [letters, wanted] = [label.toLowerCase(), typed.toLowerCase()];
  let at = 0;
  return (
    letters.startsWith(wanted.slice(0, 1)) &&
    [...wanted].every((letter) => (at = letters.indexOf(letter, at) + 1) > 0)
  );
}

/** Reads the text with a made-up name for the word. In a comment or a string, that name is never met. */
function placeOf(subject: Subject, { start, end }: Span): Probed | undefined {
  const { text } = subject.file;
  const before = text.slice(0, start);
  const rest = text.slice(end).replace(/^[\w']+/, '');
  const isModule = /\b(open!?|include|module\s+\w+\s*=)\s+([A-Z][\w']*\.)*$/.test(before.slice(-200));
  const name = isModule ? `M${PROBE}` : PROBE;
  // At the margin a new item starts, which sees the one before it and not its locals.
  const separator = /(^|[\r\n\uFEFF])$/.test(before.slice(-1)) ? ';;' : '';
  const file = { ...subject.file, text: before + separator + name + rest };
  return read(
    { ...subject, file },
    { probe: name, names: [], reads: (_source, span) => holds(span, start + separator.length) },
  ).probed;
}

let preludeTypes: PathScope | undefined;

function typeOf(
  target: Target,
  path: readonly string[],
  subject: Subject,
  view: DocumentView,
): string | undefined {
  const { name, isLocal, file, definition } = target;
  if (isLocal) return undefined;
  const typeIn = (scope: ItemScope, modules: readonly string[]): Type | undefined => {
    const found = scope.find('values', [...modules, name].join('.'));
    // At the end of the document, the name may have come to mean something else.
    return found && (found.item.home.fileId ?? file?.id) === file?.id ? found.meaning.type : undefined;
  };
  // Costs take many times as long as types.
  preludeTypes ??= new PathScope(preludeEnvironment(analyserFor(undefined)));
  const type = !file
    ? typeIn(preludeTypes, definition.item?.place.modulePath ?? [])
    : file.id === subject.file.id
      ? ownTypeOf(target, view)
      : typeIn(view.document.scope, path);
  return type && printType(type);
}

/** The first letters of an item run into the one before it, which then has only its last good type. */
function ownTypeOf({ name, item: { start } }: Target, view: DocumentView): Type | undefined {
  const [item] = view.itemsIn({ start: start + 1, end: start + 1 });
  const analysis = item && view.stretchesOf(item, 'costs')[0]?.analysis;
  const binder = analysis?.binders.findLast((each) => each.name === name);
  return binder && analysis?.types?.ofBinder(binder);
}
