// Builds the Ohm grammars into recipes, which load about twenty times faster than their source.
// Ohm's own command cannot, since one grammar inherits from a grammar in another file.
// It also bundles the prelude's sources as text, since the analysis reads no files.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { URL } from 'node:url';
import { grammar, grammars } from 'ohm-js';

/** Only what differs, so that a check that runs beside this one never reads half a file. */
function write(file, text) {
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

const inSyntax = (name) => new URL(`../server/src/syntax/${name}`, import.meta.url);

const ocaml = grammar(readFileSync(inSyntax('ocaml.ohm'), 'utf8'));
const atm = grammar(readFileSync(inSyntax('atm.ohm'), 'utf8'), { OCaml: ocaml });

write(
  inSyntax('grammars.ohm-bundle.js'),
  `import { makeRecipe } from 'ohm-js';
export const loadOCaml = () => makeRecipe(${ocaml.toRecipe()});
export const loadAtm = () => makeRecipe(${atm.toRecipe('loadOCaml()')});
`,
);
write(
  inSyntax('grammars.ohm-bundle.d.ts'),
  `import type { Grammar } from 'ohm-js';
export function loadOCaml(): Grammar;
export function loadAtm(): Grammar;
`,
);

const inFl = (name) => new URL(`../server/src/fl/syntax/${name}`, import.meta.url);

const { FL, Types } = grammars(readFileSync(inFl('fl.ohm'), 'utf8'));

write(
  inFl('grammars.ohm-bundle.js'),
  `import { makeRecipe } from 'ohm-js';
export const loadFl = () => makeRecipe(${FL.toRecipe()});
export const loadTypes = () => makeRecipe(${Types.toRecipe('loadFl()')});
`,
);
write(
  inFl('grammars.ohm-bundle.d.ts'),
  `import type { Grammar } from 'ohm-js';
export function loadFl(): Grammar;
export function loadTypes(): Grammar;
`,
);

const inCore = (name) => new URL(`../server/src/core/${name}`, import.meta.url);

const modules = readdirSync(inCore('prelude'))
  .filter((file) => file.endsWith('.ml'))
  .sort()
  .map((file) => [
    file[0].toUpperCase() + file.slice(1, -'.ml'.length),
    readFileSync(inCore(`prelude/${file}`), 'utf8'),
  ]);

write(inCore('prelude.ohm-bundle.js'), `export const SOURCES = ${JSON.stringify(modules)};\n`);
write(
  inCore('prelude.ohm-bundle.d.ts'),
  'export const SOURCES: readonly (readonly [module: string, source: string])[];\n',
);
