import type { Binder } from '../core/language.ts';
import { arrowsOf } from '../core/type-terms.ts';
import type { Span } from '../text/span.ts';
import { qualifiedName, type Document } from '../engine/document.ts';
import { inPrefixForm } from './names.ts';
import { divisionOf } from './switch-time.ts';

/** A call to specialise, for the user to fill in. */
export interface CallTemplate {
  /** Such as `power n _`. */
  readonly call: string;
  /** What to type over: the first static arguments that stand together. */
  readonly selection: Span;
  /** Calls are read at the end of the file, where the name means something else, or nothing. */
  readonly isHidden: boolean;
}

/** For the function whose definition holds this offset. */
export function callTemplateAt(document: Document, offset: number): CallTemplate | undefined {
  const item = document.items.findLast(({ span }) => span.start <= offset && offset <= span.end);
  if (!item) return undefined;
  const { binders, staging, types } = item.analysis;
  const binder = binders.findLast(({ span }) => item.span.start + span.start <= offset) ?? binders[0];
  const parameters =
    (binder && staging?.definitions.get(binder))?.parameters.map(({ binder }) => binder) ?? [];
  if (!binder || parameters.length === 0) return undefined;

  const arrows = types ? arrowsOf(types.ofBinder(binder)) : [];
  const division = divisionOf(parameters);
  let call = qualifiedName(item, inPrefixForm(binder.name));
  let selection: Span | undefined;
  for (const [index, parameter] of parameters.entries()) {
    const label = arrows[index]?.label;
    // Whether a dynamic optional argument is given at all is not known early.
    const sign = label?.optional && division[index] === 'dynamic' ? '?' : '~';
    call += label ? ` ${sign}${label.name}:` : ' ';
    const start = call.length;
    call += division[index] === 'static' ? placeholderFor(parameter, label?.name) : '_';
    if (division[index] === 'static' && (!selection || selection.end === start - 1))
      selection = { start: selection?.start ?? start, end: call.length };
  }
  const isHidden = document.scope.find('values', qualifiedName(item, binder.name))?.meaning.binder !== binder;
  return { call, selection: selection ?? { start: call.length, end: call.length }, isHidden };
}

function placeholderFor({ name, synthetic }: Binder, label: string | undefined): string {
  return synthetic ? (label ?? 'value') : inPrefixForm(name);
}
