// What navigation knows of names. It asks the resolver, which reads only syntax, so it waits for no analysis, and can
// try out a text that the document does not have yet.
import type { Definition, Environment, Space } from '../../modules/definitions.ts';
import type { Dialect } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';

export type { Space };

export interface SourceFile {
  /** Its path, if it has one. */
  readonly id: string;
  readonly dialect: Dialect;
  readonly text: string;
  /** Of an .mli. */
  readonly implementation?: SourceFile;
}

/** The other files of a project. */
export interface Neighbours {
  /** What the analyses of this file see of other files and the prelude. */
  surroundingsOf(file: SourceFile): Environment;
  read(file: string): SourceFile | undefined;
  interfaceOf(file: string): SourceFile | undefined;
  /** Those that may see its names, directly or through others. */
  usersOf(file: string): SourceFile[];
}

/** The place that gives a name its meaning. */
export interface Target {
  /** The same in every reading of one text. */
  readonly key: string;
  readonly space: Space;
  readonly name: string;
  /** Missing in the prelude. */
  readonly file: SourceFile | undefined;
  /** Empty for the module that a file is. */
  readonly span: Span;
  /** The item that it is in. */
  readonly item: Span;
  readonly isLocal: boolean;
  readonly definition: Definition;
}

export interface Occurrence {
  readonly space: Space;
  readonly name: string;
  readonly span: Span;
  readonly target: Target | undefined;
  readonly role: 'definition' | 'use' | 'budget';
  /** Its pattern, group or structure has defined this name before. */
  readonly repeats?: boolean;
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
