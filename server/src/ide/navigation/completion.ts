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
import { holds, visibleIn, type Definition, type Scope, type Space } from './names.ts';
import { isInPrelude, read, type Subject } from './read-file.ts';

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
  const typed = /[\w']*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset };
  const place = /^[\d']/.test(typed) ? undefined : placeOf(subject, span);
  if (!place) return { span, items: [], isIncomplete: false };

  const { space, visible, path } = place;
  const offered = visible.filter(
    (each) => OFFERED[space].includes(each.space) && !/^atmost_/i.test(each.name),
  );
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
  const fits = (label: string): boolean =>
    /^[A-Za-z_][\w']*$/.test(label) &&
    startsLike(label, typed) &&
    !seen.has(label) &&
    Boolean(seen.add(label));
  const definitions = offered.filter(({ name }) => fits(name));
  const items = [
    ...definitions
      .slice(0, MOST_COMPLETIONS)
      .map((each, index) =>
        describe(each, index < MOST_TYPES ? typeOf(each, path, subject, view) : undefined),
      ),
    ...others.filter(({ label }) => fits(label)),
  ];
  return { span, items, isIncomplete: definitions.length > MOST_TYPES };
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

interface Place {
  readonly space: Space | 'pattern';
  readonly visible: readonly Definition[];
  readonly path: readonly string[];
}

/** Reads the text with a made-up name for the word. In a comment or a string, that name is never met. */
function placeOf(subject: Subject, { start, end }: Span): Place | undefined {
  const { text } = subject.file;
  const before = text.slice(0, start);
  const rest = text.slice(end).replace(/^[\w']+/, '');
  const isModule = /\b(open!?|include|module\s+\w+\s*=)\s+([A-Z][\w']*\.)*$/.test(before.slice(-200));
  const name = isModule ? `M${PROBE}` : PROBE;
  // At the margin a new item starts, which sees the one before it and not its locals.
  const separator = /(^|[\r\n\uFEFF])$/.test(before.slice(-1)) ? ';;' : '';
  const file = { ...subject.file, text: before + separator + name + rest };
  let place: Place | undefined;
  const found = (space: Place['space'], scope: Scope, path: string[]): void =>
    void (place ??= { space, visible: visibleIn(scope), path });
  read(
    { ...subject, file },
    {
      probe: { name, found },
      in: (_source, span, home) =>
        home !== file
          ? 'names'
          : holds(span, start + separator.length)
            ? 'parse'
            : span.start < start
              ? 'names'
              : 'nothing',
    },
  );
  return place;
}

function describe({ name, space, isLocal }: Definition, detail: string | undefined): Completion {
  const kind = space !== 'values' ? space : isLocal ? 'local' : detail?.includes('->') ? 'function' : space;
  return { label: name, kind, detail };
}

let preludeTypes: PathScope | undefined;

function typeOf(
  definition: Definition,
  path: readonly string[],
  subject: Subject,
  view: DocumentView,
): string | undefined {
  const { name, space, isLocal, file } = definition;
  if (space !== 'values' || isLocal) return undefined;
  const typeIn = (scope: ItemScope, modules: readonly string[]): Type | undefined => {
    const found = scope.find('values', [...modules, name].join('.'));
    // At the end of the document, the name may have come to mean something else.
    return found && (found.item.home.fileId ?? file.id) === file.id ? found.meaning.type : undefined;
  };
  // Costs take many times as long as types.
  preludeTypes ??= new PathScope(preludeEnvironment(analyserFor(undefined)));
  const type = isInPrelude(definition)
    ? typeIn(preludeTypes, file.id.split(' ').slice(1))
    : file.id === subject.file.id
      ? ownTypeOf(definition, view)
      : typeIn(view.document.scope, path);
  return type && printType(type);
}

/** The first letters of an item run into the one before it, which then has only its last good type. */
function ownTypeOf({ name, item: { start } }: Definition, view: DocumentView): Type | undefined {
  const [item] = view.itemsIn({ start: start + 1, end: start + 1 });
  const analysis = item && view.stretchesOf(item, 'costs')[0]?.analysis;
  const binder = analysis?.binders.findLast((each) => each.name === name);
  return binder && analysis?.types?.ofBinder(binder);
}
