import type { Binder, ExprOf } from '../core/language.ts';
import type { CostReport, ReportedUnknown } from '../cost/report.ts';
import type { Route } from '../cost/summary/summary.ts';
import { rootCauseOf } from '../engine/causes.ts';
import type { BindingTime } from '../staging/report.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import { qualifiedName, type Item, type ItemAnalysis } from '../engine/document.ts';
import { lastShapesOf, shapesOf } from '../engine/shapes.ts';
import { describeCost, type Cause, type LeadingCall } from './describe-cost.ts';
import { describeShapes } from './describe-shapes.ts';
import { describeStages } from './describe-stages.ts';
import { describeTime, hasStaticInput } from './describe-time.ts';
import { place } from './last-good.ts';
import { expressionsOf, inPrefixForm, namesBoundBy } from './names.ts';
import { paragraph, type Block } from './rich-text.ts';
import type { DocumentView } from './view.ts';

export interface Hover {
  readonly span: Span;
  readonly blocks: readonly Block[];
}

/** A name where it is bound, or where it is used. */
type Name = Binder | ExprOf<'local' | 'global' | 'foreign'>;

/** A name, with the analysis that it belongs to, which may be an earlier one than its item's. */
interface Mention<Of extends Name = Name> {
  readonly name: Of;
  readonly analysis: ItemAnalysis;
  readonly item: Item;
}

const OUTDATED = paragraph(' · from the last version of this code that could be analysed.', 'Outdated');
const UNSEEN = paragraph(
  ' · Atmost cannot see this code. What a call of it costs is an unknown in bounds.',
  'Unknown cost',
);
const PARAMETER = paragraph(
  " · It comes from the functor's parameter. What a call of it costs is a symbol in bounds.",
  'Parameter',
);

/** The cost and exceptions of the function whose name is at this offset, and the binding time of a local name. */
export function hoverAt(view: DocumentView, offset: number, findShapes = shapesOf): Hover | undefined {
  const [cost, time] = [costAt(view, offset, findShapes), timeAt(view, offset)];
  if (!cost || !time) return cost ?? time;
  if (cost.span.start !== time.span.start) return cost.span.start > time.span.start ? cost : time;
  // The notice of being outdated is given once.
  return { span: cost.span, blocks: [...new Set([...cost.blocks, ...time.blocks])] };
}

function timeAt(view: DocumentView, offset: number): Hover | undefined {
  const [last] = view
    .itemsIn({ start: offset, end: offset })
    .flatMap((item) =>
      view.stretchesOf(item, 'staging').flatMap((stretch) =>
        timedNamesOf(stretch.analysis).flatMap(({ span: written, binder, time }) => {
          const span = place(stretch, written);
          return span && span.start <= offset && offset <= span.end
            ? { span, binder, time, item, analysis: stretch.analysis }
            : [];
        }),
      ),
    )
    .sort((one, other) => other.span.start - one.span.start);
  if (!last) return undefined;
  const { span, binder, time, item, analysis } = last;
  const blocks = describeTime(binder, time, (cause) => view.placeOf(item, analysis, cause));
  return { span, blocks: analysis === item.analysis ? blocks : [OUTDATED, ...blocks] };
}

/** Local names where they are bound and used, without those whose binding time would be noise. */
function timedNamesOf({
  group,
  staging,
  text,
}: ItemAnalysis): { span: Span; binder: Binder; time: BindingTime }[] {
  const times = new Map(
    [...(staging?.definitions.values() ?? [])].flatMap((definition) =>
      [...definition.binders].filter(
        ([, { short }]) => hasStaticInput(definition) || (definition.parameters.length > 0 && short === 'D'),
      ),
    ),
  );
  const uses = (group ? expressionsOf(group) : []).flatMap((expr) => {
    if (expr.kind !== 'local') return [];
    const { span, binder } = expr;
    const time = times.get(binder);
    return time && spells(text.slice(span.start, span.end), binder.name) ? { span, binder, time } : [];
  });
  return [...[...times].map(([binder, time]) => ({ span: binder.span, binder, time })), ...uses];
}

function costAt(view: DocumentView, offset: number, findShapes: typeof shapesOf): Hover | undefined {
  const candidates = view
    .itemsIn({ start: offset, end: offset })
    .flatMap((item) => mentionsIn(view, item))
    .filter(({ span }) => span.start <= offset && offset <= span.end)
    .filter(({ name, span }) => isWritten(name, view.document.text.slice(span.start, span.end)))
    // Between two names, as in `xs@ys`, the cursor is on the second.
    .sort((one, other) => other.span.start - one.span.start);
  for (const mention of candidates) {
    const blocks = describe(view, mention, findShapes);
    if (blocks) return { span: mention.span, blocks };
  }
  return undefined;
}

/** Those with costs come first. A skipped item still has its own names, and perhaps uses of others. */
function mentionsIn(view: DocumentView, item: Item): (Mention & { readonly span: Span })[] {
  const costed = view.stretchesOf(item, 'costs').flatMap((stretch) =>
    namesOf(stretch.analysis).flatMap((name) => {
      const span = place(stretch, name.span);
      return span ? { name, span, item, analysis: stretch.analysis } : [];
    }),
  );
  const { analysis } = item;
  if (analysis.costs) return costed;
  const own = namesOf(analysis).map((name) => ({
    name,
    span: shiftSpan(name.span, item.span.start),
    item,
    analysis,
  }));
  return [...costed, ...own];
}

function namesOf({ binders, group }: ItemAnalysis): Name[] {
  const inside = (group ? expressionsOf(group) : []).flatMap((expr): Name[] =>
    expr.kind === 'global' ||
    (expr.kind === 'foreign' && !expr.native) ||
    (expr.kind === 'local' && !expr.binder.synthetic)
      ? [expr]
      : namesBoundBy(expr),
  );
  return [...binders, ...inside];
}

/** Lowering also makes up names, and gives them the place of a whole expression. */
function isWritten(name: Name, text: string): boolean {
  return !('kind' in name) || name.kind === 'local' || spells(text, name.name);
}

function spells(text: string, name: string): boolean {
  const last = (path: string): string => path.replace(/[\s()]/g, '').replace(/^(?:[A-Z][\w']*\.)+/, '');
  return last(text) === last(name);
}

function describe(view: DocumentView, mention: Mention, findShapes: typeof shapesOf): Block[] | undefined {
  if ('kind' in mention.name && mention.name.kind === 'foreign')
    return [mention.name.isParameter ? PARAMETER : UNSEEN];
  const definition = definitionOf(view, mention);
  if (!definition) return undefined;
  const { name: binder, analysis } = definition;
  if (analysis.skipped) {
    return analysis.binders.includes(binder)
      ? [paragraph(` · ${analysis.skipped.message}`, 'Not analysed')]
      : undefined;
  }

  const use = 'kind' in mention.name ? mention.name : undefined;
  const isFunction = analysis.types?.ofBinder(binder).kind === 'arrow';
  // A value costs something where it is computed, and nothing where it is used.
  const report = isFunction || !use ? analysis.costs?.reports.get(binder) : undefined;
  if (!report) return undefined;
  const instance = use && mention.analysis.costs?.instances.get(use);
  const leadingCall = leadingCallOf(view, definition, report);
  const { metric } = view.document;
  const shapes = shapesIn(definition, isFunction, findShapes);
  const causeOf = ({ route }: ReportedUnknown, of: CostReport): Cause | undefined =>
    causeAt(view, of === instance ? mention : definition, route);
  const blocks = [
    ...describeCost(
      {
        name: nameOf(view, definition),
        report,
        instance,
        isFunction,
        leadingCall,
        causeOf,
        library: view.libraryOf(definition.item),
      },
      metric,
      shapes,
    ),
    ...describeStages(analysis, binder, metric),
  ];
  return isOutdated(definition) || (instance && isOutdated(mention)) ? [OUTDATED, ...blocks] : blocks;
}

/** Only top-level definitions have them, and an outdated one only if they were worked out in its time. */
function shapesIn(definition: Mention<Binder>, isFunction: boolean, findShapes: typeof shapesOf): Block[] {
  const { name: binder, analysis, item } = definition;
  if (!analysis.binders.includes(binder)) return [];
  const shapes = isOutdated(definition) ? lastShapesOf({ ...item, analysis }) : findShapes(item);
  return shapes ? describeShapes(shapes.reports.get(binder), isFunction) : [];
}

/** Qualified from the top of this file, which takes the name of the other file, if it is in one. */
function nameOf(view: DocumentView, { name: binder, analysis, item }: Mention<Binder>): string {
  const name = inPrefixForm(binder.name);
  if (!analysis.binders.includes(binder)) return name;
  const stem = otherFileOf(view, item)?.replace(/\.\w+$/, '');
  return (stem ? `${stem.charAt(0).toUpperCase()}${stem.slice(1)}.` : '') + qualifiedName(item, name);
}

/** The prelude's code is not the user's to mend. */
function leadingCallOf(view: DocumentView, definition: Mention, report: CostReport): LeadingCall | undefined {
  const { item } = definition;
  const call = item.home.inPrelude ? undefined : report.leadingCall;
  if (!call) return undefined;
  const position = isOutdated(definition) ? undefined : view.positionOf(item, call.span.start);
  const callee = item.scope.find('values', call.name)?.item;
  const library = callee && view.libraryOf(callee);
  return { name: call.name, line: position && position.line + 1, file: otherFileOf(view, item), library };
}

function causeAt(view: DocumentView, start: Mention, route: Route): Cause | undefined {
  if (isOutdated(start) || start.item.home.inPrelude) return undefined;
  const { item, span, detail } = rootCauseOf(start.item, route);
  if (item.home === view.document.home) return { offset: item.span.start + span.start, detail };
  const position = view.positionOf(item, span.start);
  return { elsewhere: position && { ...position, fileId: item.home.fileId! }, detail };
}

function otherFileOf({ document }: DocumentView, { home }: Item): string | undefined {
  return home === document.home ? undefined : home.fileId?.split(/[\\/]/).at(-1);
}

function definitionOf(view: DocumentView, { name, analysis, item }: Mention): Mention<Binder> | undefined {
  if (!('kind' in name)) return { name, analysis, item };
  if (name.kind === 'local') return { name: name.binder, analysis, item };

  const found = item.scope.find('values', name.name);
  const binder = found?.meaning.binder;
  if (!found || !binder) return undefined;
  for (const { analysis } of view.stretchesOf(found.item, 'costs')) {
    const costed = analysis.binders.find((candidate) => candidate.name === binder.name);
    if (costed) return { name: costed, analysis, item: found.item };
  }
  return { name: binder, analysis: found.item.analysis, item: found.item };
}

function isOutdated({ analysis, item }: Mention): boolean {
  return analysis !== item.analysis;
}
