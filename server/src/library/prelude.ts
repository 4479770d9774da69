import { withDerived } from './derived.ts';
import { SOURCES } from './prelude.ohm-bundle.js';

/** The text of each module of the prelude. They are analysed like the user's own code, and cost what they cost. */
export const PRELUDE_MODULES: ReadonlyMap<string, string> = withDerived(new Map(SOURCES));
