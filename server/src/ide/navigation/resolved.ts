// What each name that is written in a file means, for a comparison with the compiler.
import type { Space } from '../../modules/definitions.ts';
import type { Project } from '../../engine/project.ts';
import type { Span } from '../../text/span.ts';
import type { Neighbours, SourceFile, Target } from './names.ts';
import { read, subjectOf } from './read-file.ts';

export interface ResolvedName {
  readonly span: Span;
  readonly space: Space;
  readonly name: string;
  /** Undefined for what is built in or unseen. */
  readonly means: Meant | 'doubt' | undefined;
}

export interface Meant {
  readonly fileId?: string;
  readonly inPrelude: boolean;
  /** Behind the modules around it in its file, as `List.map` in the prelude. Empty for the module that a file is. */
  readonly path: string;
  readonly span: Span;
}

/** The uses, with each module of a path by itself. Nothing is analysed. */
export function resolvedNamesIn(project: Project, fileId: string): ResolvedName[] {
  const fileAt = (id: string): SourceFile => {
    const { dialect, text } = project.document(id);
    return { id, dialect, text };
  };
  const neighbours: Neighbours = {
    surroundingsOf: ({ id }) => project.document(id).surroundings,
    read: (id) => ({ id, dialect: 'ml', text: '' }),
    interfaceOf: () => undefined,
    usersOf: () => [],
  };
  return read(subjectOf(fileAt(fileId), neighbours), { reads: () => true })
    .occurrences.filter(({ role }) => role === 'use')
    .map(({ span, space, name, target }) => ({ span, space, name, means: target && meaningOf(target) }));
}

function meaningOf({ definition, file, span, name, isLocal }: Target): ResolvedName['means'] {
  if (definition.unseen) return undefined;
  if (definition.isInDoubt) return 'doubt';
  const modules = isLocal ? [] : (definition.item?.place.modulePath ?? []);
  return { fileId: file?.id, inPrelude: !file, path: [...modules, name].join('.'), span };
}
