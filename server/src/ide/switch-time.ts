// The action that makes one parameter static or dynamic, and no other.
import type { Binder } from '../core/language.ts';
import { undress } from '../core/lowering/patterns.ts';
import { whyDynamic } from '../staging/division.ts';
import type { Dialect } from '../syntax/surface.ts';
import { shiftSpan, touches, type Span } from '../text/span.ts';
import type { Item, ItemAnalysis } from '../engine/document.ts';
import type { Rewrite } from './diagnostics.ts';
import { isAt, WrittenParameters, type Mark, type Replacement } from './marks.ts';

export type Time = NonNullable<Mark>;

export interface Switch extends Rewrite {
  /** The place of the `binding-time` warning that it mends. */
  readonly mends?: Span;
}

/** What the marks ask for, which the analysis may be unable to grant. */
export function divisionOf(parameters: readonly Binder[]): Time[] {
  return parameters.map((binder) => (whyDynamic(binder, parameters) ? 'dynamic' : 'static'));
}

/** Editors ask at every move of the cursor. */
const parsed = new WeakMap<ItemAnalysis, WrittenParameters>();

function writtenIn(analysis: ItemAnalysis, dialect: Dialect): WrittenParameters {
  const written = parsed.get(analysis) ?? new WrittenParameters(analysis.text, dialect);
  parsed.set(analysis, written);
  return written;
}

/** For the parameters that touch the span, and the other names there whose marks cannot be honoured. */
export function switchesIn(item: Item, absolute: Span, dialect: Dialect): Switch[] {
  const { analysis } = item;
  const span = shiftSpan(absolute, -item.span.start);
  const lists = [...(analysis.staging?.definitions.values() ?? [])].map(({ parameters }) =>
    parameters.map(({ binder }) => binder),
  );
  const broken = analysis.problems.flatMap(({ code, span }) => (code === 'binding-time' ? span : []));
  const offer = (title: string, edit: Replacement | undefined, mends: Span | undefined): Switch[] =>
    edit
      ? [
          {
            title,
            span: shiftSpan(edit, item.span.start),
            text: edit.text,
            mends: mends && shiftSpan(mends, item.span.start),
          },
        ]
      : [];

  const switches = lists.flatMap((parameters) =>
    parameters.flatMap((binder, index) => {
      const written = writtenIn(analysis, dialect);
      const parameter = written.find(binder);
      if (!parameter || !touches(parameter.pattern.span, span)) return [];
      const to = divisionOf(parameters)[index] === 'static' ? 'dynamic' : 'static';
      const { bare } = undress(parameter.pattern);
      return offer(
        `Make ${bare.kind === 'variable' ? bare.name : 'this parameter'} ${to}`,
        joined(analysis.text, editsFor(parameters, index, to, written)),
        broken.find((name) => isAt(parameter, name)),
      );
    }),
  );
  const isOfParameter = (name: Span): boolean =>
    lists.flat().some((binder) => {
      const parameter = writtenIn(analysis, dialect).find(binder);
      return parameter && isAt(parameter, name);
    });
  const removals = broken
    .filter((name) => touches(name, span) && !isOfParameter(name))
    .flatMap((name) =>
      offer('Remove the [@static] mark', writtenIn(analysis, dialect).eraseStaticAfter(name), name),
    );
  return [...switches, ...removals];
}

/** What an unmarked parameter means depends on the other marks, so some may have to be written out. */
function editsFor(
  parameters: readonly Binder[],
  switched: number,
  to: Time,
  written: WrittenParameters,
): Replacement[] {
  const wanted = divisionOf(parameters).with(switched, to);
  const old = parameters.map(({ mark }) => mark);
  const spellingOut = (time: Time): Mark[] =>
    old.with(switched, to).map((mark, index) => mark ?? (wanted[index] === time ? time : undefined));
  const changed = (marks: readonly Mark[]): Binder[] =>
    parameters.filter(({ mark }, index) => mark !== marks[index]);
  const isValid = (marks: readonly Mark[]): boolean =>
    // With no mark left, the definition would lose its underlines and its cost by stage.
    marks.some(Boolean) &&
    changed(marks).every((binder) => written.find(binder)) &&
    divisionOf(parameters.map((binder, index) => ({ ...binder, mark: marks[index] }))).every(
      (time, index) => time === wanted[index],
    );

  const [best] = [
    old.with(switched, undefined),
    old.with(switched, to),
    spellingOut('static'),
    spellingOut('dynamic'),
  ]
    .filter(isValid)
    .sort((one, other) => changed(one).length - changed(other).length);
  return (best ? changed(best) : []).flatMap((binder) => {
    const parameter = written.find(binder);
    return parameter ? written.remark(parameter, best?.[parameters.indexOf(binder)]) : [];
  });
}

function joined(text: string, replacements: readonly Replacement[]): Replacement | undefined {
  const [first, ...others] = replacements.toSorted((one, other) => one.start - other.start);
  return (
    first &&
    others.reduce(
      (sofar, next) => ({
        start: sofar.start,
        end: next.end,
        text: sofar.text + text.slice(sofar.end, next.start) + next.text,
      }),
      first,
    )
  );
}
