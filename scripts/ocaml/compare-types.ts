// Atmost on the sources under `ocamlc -where`, read in place as one project, against `ocamlc -i`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Type } from '../../server/src/core/data-types.ts';
import { definitionsOf } from '../../server/src/ide/definitions.ts';
import { printType } from '../../server/src/types/print.ts';
import { qualifiedName, type Document, type Item } from '../../server/src/engine/document.ts';
import { meaningOf } from '../../server/src/engine/names/meaning-of.ts';
import type { ValueSummary } from '../../server/src/engine/names/meanings.ts';
import type { Members, Module, Space } from '../../server/src/modules/definitions.ts';
import { UNSEEN } from '../../server/src/modules/modules.ts';
import { NO_ITEM } from '../../server/src/engine/names/scope.ts';
import { Project } from '../../server/src/engine/project.ts';
import { shapesOf } from '../../server/src/engine/shapes.ts';
import { Slot } from '../../server/src/modules/slot.ts';
import type { Figure } from './figure.ts';
import { EXCUSES, judge, type Verdict } from './judge.ts';
import { spell } from './printed-types.ts';
import { Signatures } from './signatures.ts';

/** `onlyFiles` are names such as `list.ml`; with none, it reads all. */
export function compareTypes(onlyFiles: readonly string[]): Figure[] {
  const files = libraryFiles();
  const signatures = new Signatures(files);
  const project = new Project('steps', {
    // `Stdlib.stdout` and `stdout` must be one value, and the second is the prelude's.
    siblingOf: (fileId, name) =>
      name === 'Stdlib' || files.get(name) === fileId ? undefined : files.get(name),
    read: (fileId) => fs.readFileSync(fileId, 'utf8'),
  });
  const [survived, found, typed, bounded] = [new Tally(), new Tally(), new Tally(), new Tally()];
  const [shaped, quiet] = [new Tally(), new Tally()];
  const untyped: string[] = [];
  const verdicts: { verdict: Verdict; text: string }[] = [];

  for (const [moduleName, file] of files) {
    const fileName = path.basename(file);
    if (onlyFiles.length > 0 && !onlyFiles.includes(fileName)) continue;
    const document = project.document(file);
    const faults = faultsOf(document);
    survived.add(faults.length === 0, `${fileName}: ${faults.join('\n')}`);

    for (const { name, type, cost, skipped, span } of definitionsOf(document)) {
      const place = `${fileName}:${document.text.slice(0, span.start).split('\n').length} ${name}`;
      typed.add(type !== undefined, `${place}: ${skipped}`);
      if (fileName === 'list.ml' && (type?.includes('->') ?? true))
        bounded.add(cost?.exact.cost !== undefined, `${place}: ${cost?.reason ?? skipped}`);
    }

    for (const item of document.items.filter(({ analysis }) => analysis.types)) {
      const { reports, problems, fault } = shapesOf(item);
      const place = `${fileName}:${document.text.slice(0, item.span.start).split('\n').length}`;
      shaped.add(
        [...reports.values()].every(({ isUnknown }) => !isUnknown),
        place,
      );
      quiet.add(!fault && problems.length === 0, `${place}: ${fault ?? problems[0]?.message}`);
    }

    for (const [name, theirs] of signatures.of(moduleName)?.values ?? []) {
      const ours = valueNamed(name, document);
      found.add(ours !== undefined, `${fileName} ${name}`);
      if (!ours?.type) {
        untyped.push(`${fileName} ${name}`);
        continue;
      }
      const { fileId } = ours.item.home;
      const isInstance = fileId !== undefined && !project.document(fileId).finish().items.includes(ours.item);
      const text = `${fileName} ${name}\n    ocamlc: ${spell(theirs)}\n    atmost: ${printType(ours.type)}`;
      verdicts.push({
        verdict: judge({ file, name, type: ours.type, item: ours.item, isInstance }, theirs, signatures),
        text,
      });
    }
  }

  const judged = (wanted: Verdict): string[] =>
    verdicts.flatMap(({ verdict, text }) => (verdict === wanted ? text : []));
  return [
    { title: 'files read without a crash', ...survived, needed: 1 },
    { title: 'values of `ocamlc -i` that are found', ...found, needed: 1 },
    { title: 'definitions that are typed', ...typed, needed: 1 },
    {
      title: 'values of `ocamlc -i` that get the same type',
      total: found.total,
      misses: [
        ...untyped,
        ...verdicts.flatMap(({ verdict, text }) => (verdict === 'agrees' ? [] : text.split('\n', 1))),
      ],
      needed: 0.85,
    },
    {
      title: 'types that are the same, of those with no listed reason to differ',
      total: judged('agrees').length + judged('differs').length,
      misses: judged('differs'),
      needed: 1,
      apart: Object.values(EXCUSES).map((title) => ({ title, cases: judged(title) })),
    },
    { title: 'items whose shapes are found', ...shaped, needed: 0.98 },
    // In OCaml 4.13's sources nothing is known to deserve one, so any new diagnostic must be read.
    { title: 'items with no diagnostic of shapes', ...quiet, needed: 1 },
    { title: 'functions of list.ml that have a bound', ...bounded, needed: 0.9 },
  ];
}

class Tally {
  total = 0;
  readonly misses: string[] = [];

  add(holds: boolean, otherwise: string): void {
    this.total++;
    if (!holds) this.misses.push(otherwise);
  }
}

/** By module name. */
function libraryFiles(): Map<string, string> {
  const folder = execFileSync('ocamlc', ['-where'], { encoding: 'utf8' }).trim();
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.ml'));
  return new Map(
    names.sort().map((name) => [name[0].toUpperCase() + name.slice(1, -3), path.join(folder, name)]),
  );
}

function faultsOf(document: Document): string[] {
  try {
    return document.finish().items.flatMap(({ analysis }) => analysis.faults);
  } catch (error) {
    return [String(error instanceof Error ? error.stack : error)];
  }
}

/** Among the file's own exports, so that the prelude cannot stand in for a value that was missed. */
function valueNamed(name: string, document: Document): { type?: Type; item: Item } | undefined {
  const prefix = /^([A-Z][\w']*\.)*/.exec(name)?.[0] ?? '';
  let owner: Module | undefined = document.exportsTo(document);
  for (const step of prefix.split('.').slice(0, -1)) owner = memberOf(owner, 'modules', step);
  const bare = name.slice(prefix.length);
  const found = meaningOf('values', memberOf(owner, 'values', bare), NO_ITEM);
  // What comes from a module that is not followed is there, but has no type.
  if (!found) return owner?.offers('values', bare) === 'maybe' ? { item: NO_ITEM } : undefined;
  // The body of a functor, as the document shows it, also knows the types of the functor's parameters.
  const inside = document.items.filter((item) => qualifiedName(item, bare) === name);
  const own = inside.find(
    ({ span }) => span.start === found.item.span.start && found.item.home === document.home,
  );
  const meaning = own?.analysis.defines.findLast((each) => each.name === bare)?.meaning as
    ValueSummary | undefined;
  if (own && meaning) return { type: meaning.type, item: own };
  const included = inside.at(-1)?.scope.find('values', bare);
  const best = included?.item.span.start === found.item.span.start ? included : found;
  return { type: best.meaning.type, item: best.item };
}

const bodies = new WeakMap<Module, Module | undefined>();
/** A module with a signature can be applied without end, since it may hide a functor. */
const MOST_ARGUMENTS = 4;

/** A functor is applied until it has the member, to arguments of which only the signature is known. */
function memberOf<In extends Space>(
  module: Module | undefined,
  space: In,
  name: string,
): Members[In] | undefined {
  for (let given = 0; module && given <= MOST_ARGUMENTS; given++) {
    const member = module.offers(space, name) === 'yes' && module.member(space, name);
    if (member) return member;
    if (!bodies.has(module)) bodies.set(module, module.apply?.(UNSEEN, new Slot()));
    const body = bodies.get(module);
    if (!body) return module.member(space, name);
    module = body;
  }
  return undefined;
}
