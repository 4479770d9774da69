// The text of the prelude's modules. They are analysed like the user's own code, and cost what they cost.
import { DERIVED } from './derived.ts';
import { SOURCES } from './prelude.ohm-bundle.js';

const WRITTEN = new Map(SOURCES);

export const PRELUDE_MODULES: ReadonlySet<string> = new Set(
  [...WRITTEN.keys(), ...Object.keys(DERIVED)].sort(),
);

export function preludeText(module: string): string {
  const written = (name: string): string => WRITTEN.get(name) ?? '';
  return DERIVED[module]?.(written).join('\n') ?? written(module);
}
