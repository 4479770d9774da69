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

const inSource = (name) => new URL(`../server/src/${name}`, import.meta.url);
const read = (name) => readFileSync(inSource(name), 'utf8');

/** Only Ohm's traces read a grammar's text and the places in it, which are two thirds of a recipe. */
function withoutSource(recipe) {
  return recipe.replace(/\{"source":"(\\.|[^"\\])*"\}|\{"sourceInterval":\[\d+,\d+\]\}/g, '{}');
}

/** `recipes` has one for each function that loads a grammar. */
function writeGrammars(folder, recipes) {
  const loaders = Object.entries(recipes);
  const code = loaders.map(
    ([name, recipe]) => `export const ${name} = () => makeRecipe(${withoutSource(recipe)});\n`,
  );
  const types = loaders.map(([name]) => `export function ${name}(): Grammar;\n`);
  const bundle = `${folder}/grammars.ohm-bundle`;
  write(inSource(`${bundle}.js`), `import { makeRecipe } from 'ohm-js';\n${code.join('')}`);
  write(inSource(`${bundle}.d.ts`), `import type { Grammar } from 'ohm-js';\n${types.join('')}`);
}

const ocaml = grammar(read('syntax/ocaml.ohm'));
const atm = grammar(read('syntax/atm.ohm'), { OCaml: ocaml });
writeGrammars('syntax', { loadOCaml: ocaml.toRecipe(), loadAtm: atm.toRecipe('loadOCaml()') });

const { FL, Types } = grammars(read('fl/syntax/fl.ohm'));
writeGrammars('fl/syntax', { loadFl: FL.toRecipe(), loadTypes: Types.toRecipe('loadFl()') });

const modules = readdirSync(inSource('library/prelude'))
  .filter((file) => file.endsWith('.ml'))
  .sort()
  .map((file) => [file[0].toUpperCase() + file.slice(1, -'.ml'.length), read(`library/prelude/${file}`)]);

write(inSource('library/prelude.ohm-bundle.js'), `export const SOURCES = ${JSON.stringify(modules)};\n`);
write(
  inSource('library/prelude.ohm-bundle.d.ts'),
  'export const SOURCES: readonly (readonly [module: string, source: string])[];\n',
);
