// What the analysis asks about a project's files.
import type { Span } from '../text/span.ts';

/** The files, as the editor or the command line sees them. An id is any string that names one file. */
export interface ProjectHost {
  /**
   * What a module's name stands for in the code of `fileId`: a file, `ALIASES` or `IN_DOUBT`. The members of `ALIASES`
   * are asked for by their paths, as `Shop.Cart`. A file that `read` does not have is there, but unseen.
   */
  siblingOf(fileId: string, modulePath: string, layer?: Layer): string | undefined;
  /** The files, or `ALIASES`, that a module in doubt may be. */
  candidatesFor?(fileId: string, modulePath: string, layer?: Layer): readonly string[];
  read(fileId: string): string | undefined;
  /** The file's .mli, if it has one. It is read with `read`, and its edits are told with `changed`. */
  interfaceOf?(fileId: string): string | undefined;
  /** What the compiler's flags open before the file's first line, in order. */
  openedIn?(fileId: string): readonly Opened[];
  /** Those that the file may name, other than the standard ones; or those of the `ALIASES` at a path. */
  moduleNamesFor?(fileId: string, modulePath?: string): readonly string[];
  /** The oldest version of OCaml that the file's project allows, as 501 for 5.1, or else 0. */
  oldestOCamlFor?(fileId: string): number;
  /** The library that the file is part of. */
  libraryOf?(fileId: string): string | undefined;
}

/** The `inner` modules, those of the file's own wrapped library, hide what flags open. That hides the `outer` ones. */
export type Layer = 'inner' | 'outer';

export interface Opened {
  readonly path: string;
  /** If it is not, the names that it would bring are in doubt. */
  readonly isCertain: boolean;
}

/** Why a file that describes the build cannot be read. */
export interface BuildProblem {
  readonly code: 'project';
  readonly file: string;
  readonly span: Span;
  readonly message: string;
  readonly hint: string;
}

/** A module that the build makes, with nothing in it but other names for modules. */
export const ALIASES = '<aliases>';

/** A name that may stand for more than one module. */
export const IN_DOUBT = '<in doubt>';

export function isFileId(answer: string | undefined): answer is string {
  return answer !== undefined && answer !== ALIASES && answer !== IN_DOUBT;
}
