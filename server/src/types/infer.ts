// Types one group: runs inference, and has the item lowered again for as long as that answers its questions.
import { unseenType } from '../core/built-in-types.ts';
import { dataType, OPTION, type Type } from '../core/data-types.ts';
import type { Inquiry, Typed, UntypedGroup } from '../core/inquiry.ts';
import type { Binder, Expr, Group } from '../core/language.ts';
import { problemOf } from '../core/rejection.ts';
import { LARGEST_TYPE, sizeOfType } from '../core/type-terms.ts';
import type { Problem } from '../text/problem.ts';
import { notInGroup } from './context.ts';
import { Inference, type Environment } from './expressions.ts';
import { compound, type Unifier } from './unify.ts';

/** Variable ids are consistent across the group. A use of a polymorphic name has the type of that instance. */
export interface GroupTypes {
  ofBinder(binder: Binder): Type;
  ofExpr(expr: Expr): Type;
  /** Inference failed somewhere in the group. */
  readonly hasClash: boolean;
  /** An annotation in it has `(type a)` or `'a.`. */
  readonly hasRigidTypes: boolean;
}

export interface InferenceOptions extends Pick<Environment, 'declared'> {
  /** Whether a failure is the user's error, and not just the loss of one type. By default, only in .atm. */
  readonly isStrict?: boolean;
}

const MOST_ROUNDS = 16;
const UNCONFIRMED = unseenType('?', 0);

/** Hindley-Milner inference. The `group` returned has its labels, constructors and fields resolved. */
export function inferGroup(
  written: UntypedGroup,
  typeOfGlobal: Environment['typeOfGlobal'],
  { isStrict = written.inquiry?.dialect === 'atm', declared }: InferenceOptions = {},
): { types: GroupTypes; group: Group } | { problem: Problem } {
  const span = written.definitions[0]?.binder.span ?? { start: 0, end: 0 };
  try {
    const [{ inquiry, ...settled }, inference] = settle(written, { typeOfGlobal, declared, isStrict });
    const group = inference.elaboration.run(settled);
    const types = finishedTypes(inference);
    const message = 'The types in this definition are too large to analyse.';
    const problem = inference.unifier.gaveUp
      ? ({ code: 'limit', message, span } as const)
      : (inquiry?.misfit ?? inference.problem);
    return isStrict && problem ? { problem } : { types: lookUpIn(types, inference), group };
  } catch (error) {
    return { problem: problemOf(error, span) };
  }
}

function settle(written: UntypedGroup, environment: Environment): [UntypedGroup, Inference] {
  let group = written;
  for (let round = 1; ; round++) {
    const inference = new Inference(environment).run(group);
    const { inquiry } = group;
    if (!inquiry || round === MOST_ROUNDS) return [group, inference];
    let news = newsFor(inquiry, inference);
    if (news.size === 0 && !environment.isStrict)
      news = secondThoughts(group, inquiry, inference, environment);
    const again = news.size > 0 && inquiry.lowerAgain?.(new Map([...inquiry.answers, ...news]));
    if (!again) return [group, inference];
    group = again;
  }
}

/**
 * Where a guess has led to a clash, the compiler may have known the type sooner than we did. So the group is typed
 * without such guesses, and without those that could hide a cost. If nothing confirms one of these, its type is unseen.
 */
function secondThoughts(
  group: Group,
  inquiry: Inquiry,
  { unifier, guessed, guessedBlindly, suspects }: Inference,
  environment: Environment,
): Map<string, Type> {
  const unsafe = new Set([...suspects, ...[...inquiry.risky].filter((data) => guessedBlindly.has(data))]);
  const doubted = new Set([...unsafe, ...[...unifier.clashed].filter((data) => guessed.has(data))]);
  if (doubted.size === 0) return new Map();
  const neutral = new Inference(environment, doubted).run(group);
  for (const [guess, expected] of neutral.unanswered)
    if (unsafe.has(guess)) neutral.unifier.unify(expected, compound(UNCONFIRMED));
  return newsFor(inquiry, neutral);
}

function newsFor({ questions }: Inquiry, { terms, unifier }: Inference): Map<string, Type> {
  const news = new Map<string, Type>();
  for (const { place, node, matters } of questions) {
    const term = terms.get(node);
    const type = term && unifier.finish(term);
    if (type && type.kind !== 'variable' && matters(type)) news.set(place, type);
  }
  return news;
}

function finishedTypes({ terms, unifier }: Inference): Map<Typed, Type> {
  const types = new Map<Typed, Type>();
  for (const [node, term] of terms) types.set(node, withinLimit(unifier.finish(term), unifier));
  return types;
}

/** Of a type that is too large, only the arguments that it takes are kept. */
function withinLimit(type: Type, unifier: Unifier, most = LARGEST_TYPE): Type {
  if (sizeOfType(type) <= most) return type;
  unifier.gaveUp = true;
  if (type.kind !== 'arrow' || most < 3) return unifier.finish(unifier.fresh(Infinity));
  const half = Math.floor((most - 1) / 2);
  const from = type.label?.optional
    ? dataType(OPTION, unifier.finish(unifier.fresh(Infinity)))
    : withinLimit(type.from, unifier, half);
  return { ...type, from, to: withinLimit(type.to, unifier, half) };
}

function lookUpIn(types: ReadonlyMap<object, Type>, { hasClash, hasRigidTypes }: Inference): GroupTypes {
  const typeOf = (node: Binder | Expr): Type => types.get(node) ?? notInGroup();
  return { ofBinder: typeOf, ofExpr: typeOf, hasClash, hasRigidTypes };
}
