import { isRecord, type Constructor } from '../core/data-types.ts';
import type { UntypedGroup } from '../core/inquiry.ts';
import type { Attribute, Binder, Group } from '../core/language.ts';
import type { LoweredItem } from '../core/lowering/items.ts';
import type { Metric } from '../core/metric.ts';
import type { TypeDeclaration } from '../core/scope.ts';
import { analyseCosts, type CostRequest } from '../cost/analyse.ts';
import type { Reusable } from '../cost/summary/reuse.ts';
import { uncheckedBudgets } from '../cost/attributes.ts';
import type { GroupCosts } from '../cost/report.ts';
import { problemsIn } from '../findings/problems.ts';
import type { GroupStaging } from '../staging/report.ts';
import { firstWordOf } from '../syntax/overflow.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { inferGroup, type GroupTypes, type InferenceOptions } from '../types/infer.ts';
import { skippedAlias } from './names/aliases.ts';
import { attempt, type Failure } from '../core/fault.ts';
import { DOUBTFUL_VALUE, namedValue, type Named, type ValueSummary } from './names/meanings.ts';
import { Stages } from './stages.ts';

/** All that is known of one top-level item. Its spans are relative to `text`, so it outlives edits elsewhere. */
export interface ItemAnalysis {
  readonly text: string;
  /** The top-level values that the user named in it, also if it was skipped. */
  readonly binders: readonly Binder[];
  readonly group?: Group;
  readonly types?: GroupTypes;
  readonly costs?: GroupCosts;
  /** Set where its costs and their findings can outlive a change to the code of a callee. */
  readonly reusable?: Reusable & { readonly problems: readonly Problem[] };
  /** Needs no types, so a skipped item may have it too. */
  readonly staging?: GroupStaging;
  /** Whether it may have a `[@static]` or `[@dynamic]`. If not, its binding times wait until they are read. */
  readonly mayHaveMarks?: boolean;
  /** What stopped its analysis. It is among `problems` too, unless the item only names a skipped value. */
  readonly skipped?: Problem;
  readonly problems: readonly Problem[];
  /** Mistakes of ours, for a log. Reading its binding times may add one. */
  readonly faults: readonly string[];
  /** What it adds to the scope of later items. */
  readonly defines: readonly Named[];
}

export interface Surroundings extends Pick<CostRequest, 'inPrelude' | 'modulePath'> {
  readonly earlier?: ItemAnalysis['reusable'];
  readonly declared?: InferenceOptions['declared'];
}

/** The values that an item may mention. Which it does mention is only known once it is typed. */
export interface Globals {
  get(name: string): ValueSummary | undefined;
}

/** Runs every analysis on one item. Without a metric it has no costs. */
export function analyseItem(
  text: string,
  lowered: LoweredItem,
  globals: Globals,
  metric: Metric | undefined,
  { declared, ...surroundings }: Surroundings = {},
): ItemAnalysis {
  const empty = { text, binders: [], problems: [], faults: [], defines: [] };
  switch (lowered.kind) {
    case 'nothing':
      return empty;
    case 'types': {
      const types = lowered.types.map(namedType);
      const constructors = lowered.constructors.map((meaning): Named => ({
        namespace: 'constructors',
        name: meaning.name,
        meaning,
      }));
      return { ...empty, defines: [...types, ...constructors, ...lowered.constructors.flatMap(fieldsOf)] };
    }
    case 'failed':
      return { ...empty, ...describeSkipped(lowered) };
    case 'group': {
      const analysis = analyseGroup(
        text,
        typeGroup(text, lowered.group, globals, declared),
        metric,
        surroundings,
      );
      if (!lowered.types) return analysis;
      return { ...analysis, defines: [...analysis.defines, ...lowered.types.map(namedType)] };
    }
  }
}

function namedType(meaning: TypeDeclaration): Named {
  return { namespace: 'types', name: meaning.name, meaning };
}

/** The fields of an inline record, whose constructor the user has named, are only seen through that. */
function fieldsOf(record: Constructor): Named[] {
  if (!isRecord(record)) return [];
  return (record.labels ?? []).map(({ name }) => ({ namespace: 'fields', name, meaning: [record] }));
}

/** It refers to no scope, which would keep every earlier version of the item alive. */
interface TypedItem {
  readonly group: Group;
  readonly types?: GroupTypes;
  readonly failure?: Failure;
  readonly used: ReadonlyMap<string, ValueSummary | undefined>;
}

function typeGroup(
  text: string,
  written: UntypedGroup,
  globals: Globals,
  declared: Surroundings['declared'],
): TypedItem {
  const { inquiry, ...untyped } = written;
  const result = attempt(placeOf(written, text), () =>
    inferGroup(written, (name) => globals.get(name)?.type, { declared }),
  );
  const typed = 'problem' in result ? { group: untyped, failure: result } : result;
  return { ...typed, used: new Map(typed.group.uses.map((name) => [name, globals.get(name)])) };
}

function placeOf({ definitions }: Group, text: string): Span {
  return definitions[0]?.binder.span ?? firstWordOf(text);
}

function analyseGroup(
  text: string,
  { group, types, failure, used }: TypedItem,
  metric: Metric | undefined,
  { inPrelude, modulePath, earlier }: Surroundings,
): ItemAnalysis {
  const span = placeOf(group, text);
  const failures = failure ? [failure] : [];
  function run<Result extends object>(pass: () => Result | Failure): Result | undefined {
    const result = attempt(span, pass);
    if (!('problem' in result)) return result;
    failures.push(result);
    return undefined;
  }

  const alias = skippedAlias(group, used);
  const costed = alias
    ? undefined
    : types &&
      metric &&
      run(() => {
        const { costs, callees, solved } = analyseCosts({
          group,
          types,
          metric,
          inPrelude,
          modulePath,
          earlier,
          inDoubt: group.uses.filter((name) => used.get(name) === DOUBTFUL_VALUE),
          calleeNamed: (name) => used.get(name)?.cost,
        });
        if (earlier) return { costs, callees, problems: earlier.problems, reusable: earlier };
        const problems = problemsIn(solved, text);
        const reusable = solved.reusable();
        return { costs, callees, problems, reusable: reusable && { ...reusable, problems } };
      });
  const skipped = failures[0]?.problem ?? alias;
  const faults = failures.map(({ fault }) => fault).filter((fault) => fault !== undefined);
  const stages = new Stages(group, (name) => used.get(name)?.staging, span, faults);
  const mayHaveMarks = text.includes('[@');

  const costProblems =
    costed?.problems ??
    group.definitions.flatMap(({ binder, attributes }) => uncheckedBudgets(binder.name, attributes));
  const binders: Binder[] = [];
  const defines: Named[] = [];
  group.definitions.forEach(({ binder }, index) => {
    if (!binder.synthetic) binders.push(binder);
    else if (!binder.isExported) return;
    const [type, cost] = [types?.ofBinder(binder), costed?.callees[index]];
    defines.push(
      namedValue(binder.name, { binder, type, cost, staging: { stages, index }, isSkipped: !!skipped }),
    );
  });
  return {
    text,
    binders,
    group,
    types,
    costs: costed?.costs,
    reusable: costed?.reusable,
    staging: stages,
    mayHaveMarks,
    skipped,
    problems: [
      ...failures.map(({ problem }) => problem),
      ...costProblems,
      ...(mayHaveMarks ? stages.problems : []),
    ],
    faults,
    defines,
  };
}

function describeSkipped({
  problem,
  binders,
  attributes,
  hides,
}: Extract<LoweredItem, { kind: 'failed' }>): Partial<ItemAnalysis> {
  const ownerOf = (attribute: Attribute): string =>
    binders.findLast(({ span }) => span.start < attribute.span.start)?.name ?? '_';
  return {
    binders,
    skipped: problem,
    problems: [
      problem,
      ...attributes.flatMap((attribute) => uncheckedBudgets(ownerOf(attribute), [attribute])),
    ],
    defines: [
      ...hides.values.map((name) =>
        namedValue(name, { binder: binders.find((binder) => binder.name === name), isSkipped: true }),
      ),
      ...hides.constructors.map((name): Named => ({ namespace: 'constructors', name, meaning: 'hidden' })),
      ...hides.types.map((name): Named => ({ namespace: 'types', name, meaning: 'hidden' })),
      ...hides.fields.map((name): Named => ({ namespace: 'fields', name, meaning: 'hidden' })),
    ],
  };
}
