// Atmost on the sources under `ocamlc -where`, read in place as one project, against `ocamlc -i`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Expr } from '../../server/src/core/language.ts';
import { children } from '../../server/src/core/traverse.ts';
import { definitionsOf, type DefinitionReport } from '../../server/src/ide/definitions.ts';
import { printType } from '../../server/src/types/print.ts';
import type { Document, Item } from '../../server/src/workspace/document.ts';
import { Project } from '../../server/src/workspace/project.ts';
import type { Figure } from './figure.ts';
import { generalises, readType, spell, Tokens, type Tree } from './printed-types.ts';
import { Signatures } from './signatures.ts';

const UNSEEN = 'Only more general, because they use a module that Atmost cannot see';
const AFTER_SKIPPED = 'Only more general, because they use a skipped definition';

type Verdict = 'agrees' | 'differs' | typeof UNSEEN | typeof AFTER_SKIPPED;

/** `onlyFiles` are names such as `list.ml`; with none, it reads all. */
export function compareTypes(onlyFiles: readonly string[]): Figure[] {
  const files = libraryFiles();
  const signatures = new Signatures(files);
  const project = new Project('steps', {
    siblingOf: (fileId, name) => (files.get(name) === fileId ? undefined : files.get(name)),
    read: (fileId) => fs.readFileSync(fileId, 'utf8'),
  });
  const [survived, found, typed, bounded] = [new Tally(), new Tally(), new Tally(), new Tally()];
  const verdicts: { verdict: Verdict; text: string }[] = [];

  for (const [moduleName, file] of files) {
    const fileName = path.basename(file);
    if (onlyFiles.length > 0 && !onlyFiles.includes(fileName)) continue;
    const document = project.document(file);
    const faults = faultsOf(document);
    survived.add(faults.length === 0, `${fileName}: ${faults.join('\n')}`);

    const definitions = definitionsOf(document);
    for (const { name, type, cost, skipped, span } of definitions) {
      const place = `${fileName}:${document.text.slice(0, span.start).split('\n').length} ${name}`;
      typed.add(type !== undefined, `${place}: ${skipped}`);
      if (fileName === 'list.ml' && (type?.includes('->') ?? true))
        bounded.add(
          cost !== undefined && cost.bound.plain !== 'omega',
          `${place}: ${cost?.reason ?? skipped}`,
        );
    }

    for (const [name, theirs] of signatures.of(moduleName)?.values ?? []) {
      const ours = valueNamed(name, document, definitions);
      found.add(ours !== undefined, `${fileName} ${name}`);
      if (!ours?.type) continue;
      const text = `${fileName} ${name}\n    ocamlc: ${spell(theirs)}\n    atmost: ${ours.type}`;
      verdicts.push({ verdict: judge(readType(new Tokens(ours.type)), theirs, ours.item), text });
    }
  }

  const judged = (wanted: Verdict): string[] =>
    verdicts.flatMap(({ verdict, text }) => (verdict === wanted ? text : []));
  return [
    { title: 'files read without a crash', ...survived, needed: 1 },
    { title: 'values of `ocamlc -i` that are found', ...found, needed: 1 },
    { title: 'definitions that are typed', ...typed, needed: 0.85 },
    {
      title: 'types that agree with `ocamlc -i`',
      total: judged('agrees').length + judged('differs').length,
      misses: judged('differs'),
      needed: 1,
      apart: ([UNSEEN, AFTER_SKIPPED] as const).map((title) => ({ title, cases: judged(title) })),
    },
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

/** The scope has what `include` brings, and the definitions have what is inside a functor. */
function valueNamed(
  name: string,
  document: Document,
  definitions: readonly DefinitionReport[],
): { type?: string; item: Item } | undefined {
  const visible = document.scope.find('values', name);
  const defined = definitions.findLast((definition) => definition.name === name);
  // The prelude must not stand in for a value of the file that we missed.
  const isOwn = defined !== undefined || /^\s*(include|module \w+ = \w)/m.test(document.text);
  if (!visible || !isOwn) return defined;
  return { type: visible.meaning.type && printType(visible.meaning.type), item: visible.item };
}

function judge(ours: Tree, theirs: Tree, item: Item): Verdict {
  if (!generalises(ours, theirs)) return 'differs';
  return generalises(theirs, ours) ? 'agrees' : (blindSpotOf(item, new Set()) ?? 'differs');
}

/** What the item uses, directly or not, that has no type. */
function blindSpotOf(item: Item, visited: Set<Item>): Verdict | undefined {
  const { group, types } = item.analysis;
  if (visited.has(item)) return undefined;
  visited.add(item);
  if (!group || !types) return AFTER_SKIPPED;
  if (group.definitions.some(({ value }) => usesUnseen(value))) return UNSEEN;
  for (const name of group.uses) {
    const used = item.scope.find('values', name);
    const spot = used ? blindSpotOf(used.item, visited) : UNSEEN;
    if (spot) return spot;
  }
  return undefined;
}

function usesUnseen(expr: Expr): boolean {
  return expr.kind === 'foreign' ? !expr.type : children(expr).some(usesUnseen);
}
