// What each definition of an item can return and raise, after Aiken and Murphy.
import type { Binder } from '../../core/language.ts';
import { parametersOf } from '../../core/traverse.ts';
import { arrowsOf } from '../../core/type-terms.ts';
import type { Problem } from '../../text/problem.ts';
import { gather } from '../engine/gather.ts';
import { isNode, narrow, node, shapeIn, unknown, type Outcome, type Value } from '../engine/state.ts';
import { trimCaches } from '../trees/grammar.ts';
import { union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING, SORT, symbolsOf, type Shape } from '../trees/shape.ts';
import { phraseFor, resultPhraseFor } from './describe.ts';
import { Evaluator } from './evaluator.ts';
import { AMBIENT, UNFOLLOWED } from './exceptions.ts';
import { Findings } from './findings.ts';
import { define, KNOWN, resultOf, withSomeEffort } from './known.ts';
import { constructorOf, functionSymbol } from './symbols.ts';
import type { Unit } from './unit.ts';

export interface GroupShapes {
  readonly reports: ReadonlyMap<Binder, ShapeReport>;
  /** `always-raises` and `unreachable`. */
  readonly problems: readonly Problem[];
}

/** Of a call with all the arguments that the definition's type takes, or of computing a value. */
export interface ShapeReport {
  /** The work ran out, so it may return and raise anything. */
  readonly isUnknown: boolean;
  /** What it can raise itself, sorted by name. */
  readonly raises: readonly { readonly name: string; readonly when?: Condition }[];
  /** The function parameters and the unseen code whose exceptions it lets through, by their names. */
  readonly passesOn: { readonly parameters: readonly string[]; readonly unseen: readonly string[] };
  /** It also calls a function, or raises a value, that the analysis has lost track of. */
  readonly raisesOthers: boolean;
  readonly returns: boolean;
  /** Such as "never empty", if that says more than the type. */
  readonly resultPhrase?: string;
  readonly result: Shape;
  readonly raised: Shape;
}

/** It raises only if this holds. */
export interface Condition {
  /** Such as "`l` is `[]`". */
  readonly text: string;
  /** No call that raises for this reason has arguments like those of one that returns. */
  readonly isEnough: boolean;
}

const UNKNOWN: ShapeReport = {
  isUnknown: true,
  raises: [],
  passesOn: { parameters: [], unseen: [] },
  raisesOthers: true,
  returns: true,
  result: EVERYTHING,
  raised: EVERYTHING,
};

/** `text` is the item's. */
export function analyseShapes(unit: Unit, text: string): GroupShapes {
  trimCaches();
  const binders = unit.group.definitions.map(({ binder }) => binder);
  const analysed = withSomeEffort((effort) => {
    const findings = new Findings(unit);
    const evaluator = new Evaluator(unit, KNOWN, effort, findings);
    const reports = new Map(binders.map((binder) => [binder, reportOf(unit, binder, evaluator, [])]));
    return { reports, problems: findings.problems(text) };
  });
  return analysed ?? { reports: new Map(binders.map((binder) => [binder, UNKNOWN])), problems: [] };
}

/** The report for first arguments of these shapes. */
export function shapesGiven(unit: Unit, binder: Binder, given: readonly Shape[]): ShapeReport {
  return (
    withSomeEffort((effort) => reportOf(unit, binder, new Evaluator(unit, KNOWN, effort), given)) ?? UNKNOWN
  );
}

/** The source of what a parameter raises. No library's name starts so. */
const PARAMETER = ' ';

function reportOf(unit: Unit, binder: Binder, evaluator: Evaluator, given: readonly Shape[]): ShapeReport {
  const arrows = arrowsOf(unit.types.ofBinder(binder));
  const written = parametersOf(unit.group.definitions.find((each) => each.binder === binder)!.value);
  const names = arrows.map(({ label }, index) => {
    const name = written[index]?.synthetic === undefined ? written[index]?.name : label?.name;
    return name ? `\`${name}\`` : arrows.length === 1 ? 'its argument' : `argument ${index + 1}`;
  });
  const args = arrows.map(({ from }, index): Value => {
    const source = PARAMETER + names[index];
    if (given[index]) return unknown(given[index]);
    return from.kind === 'arrow' ? node(functionSymbol('unseen', source, unit)) : unknown(EVERYTHING);
  });
  const defined = define(unit, binder, evaluator);
  const outcomes =
    args.length === 0
      ? defined
      : gather(defined, ({ value, state, raises }) => (raises ? [] : evaluator.apply(value, args, state)));

  const sourceOf = ({ value }: Outcome): string | undefined => (isNode(value) ? undefined : value.source);
  const raising = outcomes.filter((outcome) => outcome.raises && sourceOf(outcome) !== AMBIENT);
  const byName = new Map<string, Outcome[]>();
  const sources = new Set<string>();
  for (const outcome of raising) {
    const shape = shapeIn(outcome.value, outcome.state);
    const source = sourceOf(outcome);
    if (shape.others & SORT.data) sources.add(source ?? UNFOLLOWED);
    for (const name of symbolsOf(shape).flatMap((symbol) => constructorOf(symbol)?.name ?? []))
      byName.set(name, [...(byName.get(name) ?? []), outcome]);
  }
  const conditionOf = (all: readonly Outcome[]): Condition | undefined => {
    const facts = args.flatMap((argument, index) => {
      const shape = union(...all.map(({ state }) => shapeIn(argument, state)));
      const phrase = phraseFor(shape);
      return phrase ? { argument, shape, text: `${names[index]} is ${phrase}` } : [];
    });
    const isExcluded = ({ state }: Outcome): boolean =>
      facts.some(({ argument, shape }) => !narrow(argument, shape, state));
    const isEnough = outcomes.every((outcome) => outcome.raises || isExcluded(outcome));
    return facts.length > 0 ? { text: facts.map(({ text }) => text).join(' and '), isEnough } : undefined;
  };
  const result = resultOf(outcomes);
  const named = [...sources].filter((source) => source !== UNFOLLOWED).sort();
  return {
    isUnknown: false,
    raises: [...byName.keys()].sort().map((name) => ({ name, when: conditionOf(byName.get(name)!) })),
    passesOn: {
      parameters: named.filter((source) => source.startsWith(PARAMETER)).map((source) => source.slice(1)),
      unseen: named.filter((source) => !source.startsWith(PARAMETER)),
    },
    raisesOthers: sources.has(UNFOLLOWED),
    returns: result !== NOTHING,
    resultPhrase: resultPhraseFor(result),
    result,
    raised: union(...raising.map(({ value, state }) => shapeIn(value, state))),
  };
}
