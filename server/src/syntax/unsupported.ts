import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

/** `construct` is a plural, such as `GADTs`. */
export function unsupported(construct: string, span: Span): Problem {
  return { code: 'unsupported', message: `Atmost does not analyse ${construct}.`, span };
}

export const OBJECTS = 'objects and classes';
export const FIRST_CLASS_MODULES = 'first-class modules';
export const EXTENSIONS = 'ppx extensions';
export const GADTS = 'GADTs';
export const LOCAL_MODULES = 'modules that are made inside an expression';
