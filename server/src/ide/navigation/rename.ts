// A rename is tried out: the new text is read again, and every name in it must mean what it meant.
import type { Metric } from '../../core/metric.ts';
import { preprocess } from '../../syntax/cppo.ts';
import { tokenize, words, type Token } from '../../syntax/tokens.ts';
import type { Span } from '../../text/span.ts';
import { Document } from '../../engine/document.ts';
import { holds, type Occurrence, type SourceFile, type Target } from './names.ts';
import { subjectOf, type Subject } from './read-file.ts';
import type { Reading } from './reading.ts';
import { occurrenceAt, readAbout, tiedTo, tokensIn } from './references.ts';
import { replaced, replacementsFor, type Replacement } from './rename-edits.ts';

export interface Refusal {
  readonly refusal: string;
}

const BUDGET = /\[@@?\s*atmost/;
/** `a.(i)` and `s.[i]` use these without naming them. */
const IMPLIED_MODULES = ['Array', 'String'];
/** In `.atm` these take a bracket that touches them before any other function does. */
const TIGHT_PRIMITIVES = ['null', 'head', 'tail'];
/** They bind unlike others that start as they do, are also signs, or are what a sign stands for. */
const SPECIAL_OPERATORS = words('|| && & != | -> <- ~ ? + - +. -. ~+ ~- ~+. ~-.');

/** The name under the cursor, unless no new name would do. */
export function renameableAt(subject: Subject, offset: number): Span | Refusal {
  const plan = planAt(subject, offset, []);
  return 'refusal' in plan ? plan : plan.span;
}

export function renameAt(
  subject: Subject,
  offset: number,
  newName: string,
  metric: Metric,
): Replacement[] | Refusal {
  const plan = planAt(subject, offset, [newName]);
  if ('refusal' in plan) return plan;
  const { target, reading, renamed, tokens } = plan;
  const { name } = target;
  if (newName === name) return [];
  const refuse = (why: string): Refusal => ({ refusal: `\`${name}\` cannot become \`${newName}\`: ${why}.` });
  const { file } = subject;

  const invalid = whyInvalid(newName, target, file);
  if (invalid) return refuse(invalid);
  const obstacle = whyNotSafe(subject, plan, newName);
  if (obstacle) return refuse(obstacle);
  const isTight = file.dialect === 'atm' && [name, newName].some((each) => TIGHT_PRIMITIVES.includes(each));
  if (isTight && renamed.some(({ span }) => file.text[span.end] === '('))
    return refuse('a call such as `head(xs)` binds more tightly than others');

  const replacements = replacementsFor(renamed, reading.occurrences, tokens, newName);
  const changed = { ...file, text: replaced(file.text, replacements) };
  const after = readAbout({ ...subject, file: changed }, target, [name, newName], BUDGET);
  const difference = differenceBetween(reading, after);
  if (difference) return refuse(difference);

  const broken = budgetBrokenBy(plan, newName, after, metric);
  return broken
    ? refuse(`the budget of the definition on ${lineOf(file, broken)} would mean something else`)
    : replacements;
}

interface Plan {
  readonly span: Span;
  readonly target: Target;
  readonly group: ReadonlyMap<string, Target>;
  readonly reading: Reading;
  readonly renamed: readonly Occurrence[];
  /** Of all the code that can see it. */
  readonly tokens: readonly Token[];
}

function planAt(subject: Subject, offset: number, newNames: readonly string[]): Plan | Refusal {
  const { file } = subject;
  const found = occurrenceAt(subject, offset);
  if (!found) return { refusal: 'There is no name here, or its definition has a syntax error.' };
  const { name, span, target } = found;
  const refuse = (why: string): Refusal => ({ refusal: `\`${name}\` cannot be renamed: ${why}.` });
  if (!target) return refuse('it is built in, or its definition is not in sight');
  if (!/^[\p{L}_][\p{L}\p{M}\d_']*$/u.test(name) && !precedenceOf(name))
    return refuse('it has a syntax of its own');
  if (!target.isLocal && file.dialect === 'ml' && preprocess(file.text))
    return refuse('its file goes through cppo');
  if (name === '_') return refuse('it is no name');

  if (target.file?.id !== file.id) return refuse(`it is defined ${whereIs(target)}`);

  const reading = readAbout(subject, target, [name, ...newNames], BUDGET);
  const group = tiedTo(target, reading.ties);
  const renamed = reading.occurrences.filter((each) => each.target && group.has(each.target.key));
  const start = Math.min(...[...group.values()].map(({ item }) => item.start));
  const tokens = tokensIn(file, target.isLocal ? target.item : { start, end: file.text.length });
  const plan = { span, target, group, reading, renamed, tokens };
  const obstacle = whyNotSafe(subject, plan, name);
  const reason = whyTied(target, reading, subject) ?? obstacle ?? whyTiedByUsers(subject, target);
  return reason ? refuse(reason) : plan;
}

/** Its own .mli is left to `whyNotSafe`, unless that takes the name from elsewhere. */
function whyTied(
  target: Target,
  { ties, pinned }: Reading,
  { file, neighbours }: Subject,
): string | undefined {
  const own = [file.id, neighbours.interfaceOf(file.id)?.id ?? file.id];
  const group = [...tiedTo(target, ties).values()];
  const other = group.find((each) => !each.file || !own.includes(each.file.id));
  return other
    ? `it has to match a name defined ${whereIs(other)}`
    : group.flatMap(({ key }) => pinned.get(key) ?? [])[0];
}

/** Another file may give its module to a functor or a signature, without a word of the name. */
function whyTiedByUsers(subject: Subject, target: Target): string | undefined {
  const { file, neighbours } = subject;
  for (const user of target.isLocal ? [] : neighbours.usersOf(file.id)) {
    const why = whyTied(target, readAbout(subjectOf(user, neighbours), target, [target.name]), subject);
    if (why) return `in ${baseName(user)}, ${why}`;
  }
  return undefined;
}

function whereIs({ file }: Target): string {
  return file ? `in ${baseName(file)}` : 'by the prelude';
}

function whyInvalid(newName: string, { name, space }: Target, file: SourceFile): string | undefined {
  const [token, ...more] = tokenize(newName, file.dialect);
  if (token?.text !== newName || more.length > 0) return 'that is not one name';
  if (token.kind === 'keyword') return 'that is a keyword';
  const precedence = precedenceOf(name);
  if (precedence) {
    if (precedenceOf(newName) === precedence) return undefined;
    return `only an ordinary operator that starts with \`${precedence}\` is sure to bind as it does`;
  }
  if (['constructors', 'modules', 'signatures'].includes(space))
    return token.kind === 'capitalised' ? undefined : 'its name must start with a capital letter';
  return token.kind === 'name' ? undefined : 'its name must start with a small letter or `_`';
}

/** The start of an ordinary operator, which decides how tightly it binds. */
function precedenceOf(name: string): string | undefined {
  return SPECIAL_OPERATORS.has(name) ? undefined : /^(\*\*|[!$%&*+\-/<=>?@^|~])/.exec(name)?.[0];
}

/** What reading the new text would not show, of a name that the definition is to lose or to get. */
function whyNotSafe({ file, neighbours }: Subject, plan: Plan, name: string): string | undefined {
  const { target, group, reading, tokens } = plan;
  const { space } = target;
  if (space === 'modules' && IMPLIED_MODULES.includes(name))
    return `indexing uses the module called \`${name}\``;

  const understood = new Set(reading.occurrences.map(({ span }) => span.start));
  const stray = tokens.find(
    ({ text, start }, index) =>
      text === name &&
      !understood.has(start) &&
      (reading.unread.some((span) => holds(span, start)) || !isOtherKindOfWord(tokens, index)),
  );
  if (stray) return `code that is not analysed, on ${lineOf(file, stray)}, may use \`${name}\``;

  if (space === 'fields' || space === 'constructors') {
    const namesake = reading.occurrences.find(
      (each) => each.space === space && each.name === name && !group.has(each.target?.key ?? ''),
    );
    if (namesake)
      return `there is another \`${name}\` on ${lineOf(file, namesake.span)}, and only types tell such names apart`;
  }

  if (target.isLocal) return undefined;
  const user = [neighbours.interfaceOf(file.id) ?? [], neighbours.usersOf(file.id)]
    .flat()
    .find(
      ({ text, dialect }) =>
        text.includes(name) && tokenize(text, dialect).some((token) => token.text === name),
    );
  return user && `${baseName(user)} may use \`${name}\``;
}

/** A label, a type variable, a tag, a method or the name of an attribute. */
function isOtherKindOfWord(tokens: readonly Token[], index: number): boolean {
  let first = index;
  while (tokens[first - 1]?.text === '.' && tokens[first - 2]?.kind === 'name') first -= 2;
  const before = tokens[index - 1]?.text ?? '';
  return (
    tokens[index + 1]?.text === ':' ||
    ["'", '`', '#', 'method'].includes(before) ||
    /^\[@/.test(tokens[first - 1]?.text ?? '')
  );
}

function differenceBetween(before: Reading, after: Reading): string | undefined {
  if (before.occurrences.length !== after.occurrences.length || before.unread.length !== after.unread.length)
    return 'the code around it would be read differently';
  const [was, is] = [meaningsIn(before), meaningsIn(after)];
  for (const [index, { span, repeats, target }] of before.occurrences.entries()) {
    const now = after.occurrences[index]!;
    const line = (): string => lineOf(before.file, span);
    if (now.repeats && !repeats)
      return `\`${now.name}\` would be defined twice, the second time on ${line()}`;
    if (was(target) !== is(now.target))
      return `the \`${now.name}\` on ${line()} would then mean something else`;
  }
  const [old, fresh] = [before.ties.flat().map(was), after.ties.flat().map(is)];
  return old.join() === fresh.join() ? undefined : 'a signature would then stand for something else';
}

/** Tells definitions apart in a way that does not depend on their names or offsets. */
function meaningsIn({ occurrences, file }: Reading): (target: Target | undefined) => string {
  const ranks = new Map<string, number>();
  occurrences.forEach(
    ({ target }, index) => target && !ranks.has(target.key) && ranks.set(target.key, index),
  );
  return (target) => (target?.file?.id === file.id ? String(ranks.get(target.key)) : (target?.key ?? ''));
}

/** Only the cost analysis knows what it calls a size or a cost that the budget's own item does not name. */
function budgetBrokenBy(
  { target, reading, renamed }: Plan,
  newName: string,
  after: Reading,
  metric: Metric,
): Span | undefined {
  const mayNameSizes = target.isLocal || target.space !== 'values';
  const mentions = ({ start, end }: Span): boolean =>
    [target.name, newName].some((name) => reading.file.text.slice(start, end).includes(name));
  const doubtful = reading.budgets.flatMap(({ item, isLoose }, index) => {
    const isTouched = isLoose
      ? mentions(item) || (mayNameSizes && item.end > target.item.start)
      : mayNameSizes && renamed.some(({ span }) => holds(item, span.start));
    return isTouched ? index : [];
  });
  const [was, is] = [verdictsOn(reading, doubtful, metric), verdictsOn(after, doubtful, metric)];
  return reading.budgets[doubtful.find((_, index) => was[index] !== is[index]) ?? -1]?.item;
}

function verdictsOn({ file, budgets }: Reading, indices: readonly number[], metric: Metric): string[] {
  if (indices.length === 0) return [];
  const document = new Document(file.dialect, metric).setText(file.text);
  return indices.map((index) => {
    const { start } = budgets[index]!.item;
    return document
      .itemsIn({ start: start + 1, end: start + 1 })
      .flatMap(({ analysis }) => analysis.problems.filter(({ code }) => code === 'over-budget'))
      .map(({ message }) => message.split('`')[0])
      .join();
  });
}

function lineOf({ text }: SourceFile, { start }: Span): string {
  return `line ${text.slice(0, start).split(/\r\n?|\n/).length}`;
}

function baseName({ id }: SourceFile): string {
  return id.replace(/^.*[\\/]/, '');
}
