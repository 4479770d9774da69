import type { Type } from '../../src/core/data-types.ts';
import type { Binder, Group } from '../../src/core/language.ts';
import type { LoweredItem } from '../../src/core/lowering/items.ts';
import { children } from '../../src/core/traverse.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import type { Problem } from '../../src/text/problem.ts';
import { inferGroup, type GroupTypes } from '../../src/types/infer.ts';
import { Document, type ItemAnalysis } from '../../src/engine/document.ts';
import { analyseItem } from '../../src/engine/item.ts';
import { preludeEnvironment } from '../../src/engine/library.ts';
import { namedValue } from '../../src/engine/names/meanings.ts';
import { type ItemScope, qualifiedName } from '../../src/engine/names/members.ts';
import { PathScope } from '../../src/engine/names/scope.ts';

export interface Compiled {
  readonly group: Group;
  /** Before inference put labelled arguments in order. */
  readonly untyped: Group;
  readonly types: GroupTypes;
  /** For each definition, the name that later groups' `global`s have for it, such as `List.map`. */
  readonly names: readonly string[];
  /** Where its item starts in the source, or in its module of the prelude. */
  readonly offset: number;
  readonly inPrelude: boolean;
}

/** The typed groups of the source, each after those of the prelude that it needs. Throws on any problem. */
export function compile(source: string, dialect: Dialect = 'ml'): Compiled[] {
  const program = new Program(source, dialect);
  const [first] = program.problems;
  if (first) throw new Error(`${first.problem.code} at "${first.at}": ${first.problem.message}`);
  return program.groups;
}

/** A source taken through the front end, without costs or binding times. It is also the scope at its end. */
export class Program extends PathScope {
  readonly groups: Compiled[] = [];
  readonly items: LoweredItem[] = [];
  /** Each with the text that it points at. */
  readonly problems: { problem: Problem; at: string }[] = [];
  readonly values = {
    get: (path: string): Type | undefined => this.find('values', path)?.meaning.type,
  };

  constructor(source: string, dialect: Dialect = 'ml') {
    given.source.clear();
    const document = new Document(dialect, 'steps', () => PRELUDE, {
      analyse: (text, lowered, scope) => analyse(text, lowered, scope),
    })
      .setText(source)
      .finish();
    super(document.scope.environment);
    const listed = new Set<ItemAnalysis>();
    const list = (analysis: ItemAnalysis, offset: number): void => {
      if (listed.has(analysis)) return;
      listed.add(analysis);
      const { group, types, skipped, text } = analysis;
      for (const used of details.get(analysis)?.needs ?? []) list(used.analysis, used.offset);
      if (skipped)
        this.problems.push({ problem: skipped, at: text.slice(skipped.span.start, skipped.span.end) });
      if (!group || !types) return;
      const names = group.definitions.map(({ binder }) => globalNames.get(binder) ?? binder.name);
      const { inPrelude, untyped = group } = details.get(analysis)!;
      this.groups.push({ group, untyped, types, names, offset, inPrelude });
    };
    for (const { analysis } of document.items) {
      for (const used of details.get(analysis)?.needs ?? [])
        if (used.isShared) list(used.analysis, used.offset);
    }
    for (const { analysis, span } of document.items) {
      this.items.push(details.get(analysis)!.lowered);
      list(analysis, span.start);
    }
  }
}

interface Need {
  readonly analysis: ItemAnalysis;
  readonly offset: number;
  /** Of the prelude, and not in an instance of a functor, which may need the source in turn. */
  readonly isShared: boolean;
}

const details = new WeakMap<
  ItemAnalysis,
  { lowered: LoweredItem; needs: Need[]; inPrelude: boolean; untyped?: Group }
>();
const globalNames = new WeakMap<Binder, string>();
/** How often each name has been given in the prelude, or in the source that is being compiled. */
const given = { prelude: new Map<string, number>(), source: new Map<string, number>() };
const PRELUDE = new PathScope(
  preludeEnvironment((text, lowered, scope) => analyse(text, lowered, scope, true)),
);

function analyse(text: string, lowered: LoweredItem, scope: ItemScope, inPrelude = false): ItemAnalysis {
  if (lowered.kind !== 'group') {
    const analysis = analyseItem(text, lowered, new Map(), 'steps');
    details.set(analysis, { lowered, needs: [], inPrelude });
    return analysis;
  }
  const used = new Map<string, NonNullable<ReturnType<typeof scope.find<'values'>>>>();
  const typeOf = new Map<string, Type | undefined>();
  const nameOf = (path: string): string => {
    const found = scope.find('values', path)!;
    const name = (found.meaning.binder && globalNames.get(found.meaning.binder)) ?? path;
    used.set(path, found);
    typeOf.set(name, found.meaning.type);
    return name;
  };
  const untyped = renamed(lowered.group, nameOf);
  const inferred = inferGroup(untyped, (name) => typeOf.get(name));
  const { group, types } = 'types' in inferred ? inferred : { group: lowered.group, types: undefined };
  const binders = group.definitions.map(({ binder }) => binder).filter(({ synthetic }) => !synthetic);
  for (const binder of binders) globalNames.set(binder, globalName(binder, scope, inPrelude));
  const analysis: ItemAnalysis = {
    text,
    binders,
    group,
    types,
    skipped: 'problem' in inferred ? inferred.problem : undefined,
    problems: [],
    faults: [],
    defines: binders.map((binder) => namedValue(binder.name, { binder, type: types?.ofBinder(binder) })),
  };
  const needs = [...used.values()].map(({ item }) => ({
    analysis: item.analysis,
    offset: item.span.start,
    isShared:
      item.home.inPrelude &&
      PRELUDE.find('values', qualifiedName(item, item.analysis.binders[0]?.name ?? ''))?.item === item,
  }));
  details.set(analysis, { lowered, needs, inPrelude, untyped });
  return analysis;
}

/** Tests keep one table of globals, so a second `M.add`, of another module `M`, is `M.add/2`. */
function globalName(binder: Binder, scope: ItemScope, inPrelude: boolean): string {
  const name = qualifiedName(scope, binder.name);
  if (!inPrelude && scope.modulePath.length === 0) return name;
  const counts = inPrelude ? given.prelude : given.source;
  const count = (counts.get(name) ?? 0) + 1;
  counts.set(name, count);
  return count === 1 ? name : `${name}/${count}`;
}

/** Each `global` gets the name of its definition, in place of the path that was written. */
function renamed(group: Group, nameOf: (path: string) => string): Group {
  const all = new Set(group.definitions.map(({ value }) => value));
  for (const expr of all) {
    if (expr.kind === 'global') Object.assign(expr, { name: nameOf(expr.name) });
    for (const child of children(expr)) all.add(child);
  }
  const { inquiry } = group;
  const lowerAgain = inquiry?.lowerAgain;
  if (lowerAgain) {
    const again: typeof lowerAgain = (answers) => {
      const next = lowerAgain(answers);
      return next && renamed(next, nameOf);
    };
    Object.assign(inquiry, { lowerAgain: again });
  }
  return { ...group, uses: [...new Set(group.uses.map(nameOf))] };
}
