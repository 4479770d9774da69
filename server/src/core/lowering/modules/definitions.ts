// The items of a local structure that hold no modules: values, types and exceptions.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import { rejectMisplaced } from '../../attributes.ts';
import { isRecord, NOTHING } from '../../data-types.ts';
import { declaring, placeholdersOf } from '../../forward-types.ts';
import type { Binder, Binding, Expr } from '../../language.ts';
import { valueOfClass } from '../../objects.ts';
import { construct } from '../../primitives.ts';
import type { Declared } from '../../scope.ts';
import { apply, local, syntheticBinder } from '../../terms.ts';
import { lowerValue } from '../bindings.ts';
import type { Lower } from '../lower.ts';
import { lowerDeclaration } from '../declarations.ts';
import { extendBindings } from '../extensions.ts';
import { lowerExternal } from '../externals.ts';
import type { Names } from '../names.ts';
import { lowerClasses, typesOfClasses } from '../objects/classes.ts';
import { plainBinder, undress } from '../patterns.ts';
import { afterEffect } from '../unanalysed.ts';
import type { Block } from './block.ts';
import { isInertBinding, unlessRejected } from './inlining.ts';
import { Definitions, own, unseenMember, type Members, type Place, type Why } from './members.ts';
import { localsAt, withOpen } from './places.ts';
import { declaredBy, variablesOf } from './written-names.ts';

/** Where a module expression stands, and where its definitions go. */
export interface Site {
  readonly names: Names;
  readonly lower: Lower;
  readonly block: Block;
  readonly place: Place;
}

const UNREAD = 'the part of a functor that it could not read';
/** No program can write this name. */
const SUBJECT = 'matched value';

/** One call of unknown code, which may use these locals. */
export function unknownCall(name: string, why: Why, locals: readonly Binder[], span: Span): Expr {
  const code: Expr = { kind: 'foreign', name, ...why, span };
  return mentioning(locals, apply(code, [construct(NOTHING, [], span)], span));
}

/** The locals escape, so nothing is assumed of what a reference among them holds. */
export function mentioning(locals: readonly Binder[], last: Expr): Expr {
  const { span } = last;
  const start = { start: span.start, end: span.start };
  return locals.reduceRight((body, binder) => afterEffect({ ...local(binder), span: start }, body), last);
}

/** What is evaluated for its effect alone. */
export function defineEffect(value: () => Expr, span: Span, site: Site): void {
  site.block.define(
    () => syntheticBinder('_', span),
    () => lowerAt(site, value),
    true,
  );
}

/** Code that is there but is not followed. */
export function defineUnknown(name: string, unanalysed: string, span: Span, site: Site): void {
  defineEffect(() => unknownCall(name, { unanalysed }, localsAt(site.place), span), span, site);
}

export function defineValues(item: Surface.Bindings, outside: Site): Definitions {
  const { recursive, bindings } = extendBindings(item);
  const held: (() => Binder)[] = [];
  const part = new Definitions(() => held.map((use) => use()));
  const place = { ...(recursive ? withOpen(outside.place, part) : outside.place), typeVariables: new Map() };
  const { names } = outside;

  function define(written: Surface.Binding, at: Place, into: Definitions, isHidden = false): void {
    const site = { ...outside, place: at };
    const { bare } = undress(written.pattern);
    const isNeeded = !at.isInlined || (!at.scope.inPrelude && !isInertBinding(written));
    const binder = (): Binder => {
      const read = (): Binder | undefined => names.at(at, () => plainBinder(written.pattern, names));
      const plain = (at.isInlined ? unlessRejected(read) : read()) ?? syntheticBinder('_', bare.span);
      return isHidden || at.isInlined ? { ...plain, synthetic: true } : plain;
    };
    const value = (): Expr => lowerAt(site, () => lowerValue(written, names, site.lower), written.value.span);
    const use = site.block.define(binder, value, isNeeded);
    if (bare.kind !== 'variable') return;
    if (isNeeded) held.push(use);
    into.define('values', bare.name, () => own((span) => ({ ...local(use()), span })));
  }

  for (const written of bindings) {
    rejectMisplaced(written.attributes);
    const { pattern } = written;
    if (['variable', 'any'].includes(undress(pattern).bare.kind)) {
      define(written, place, part);
      continue;
    }
    // `let a, b = e` is `let v = e  let a = (let a, b = v in a)  let b = …`.
    const span = { start: pattern.span.start, end: pattern.span.start };
    const subject = { kind: 'variable', name: SUBJECT, span } as const;
    const hidden = new Definitions();
    define({ ...written, pattern: subject }, place, hidden, true);
    const variables = variablesOf(pattern).map((name) => ({ ...name, kind: 'variable' }) as const);
    for (const variable of variables.length > 0 ? variables : [undefined]) {
      const body: Surface.Expression = variable
        ? { ...variable, span }
        : { kind: 'constructor', name: { name: '()', span }, span };
      const matching = [{ pattern, value: subject, attributes: [] }];
      const value: Surface.Expression = {
        kind: 'let',
        recursive: false,
        bindings: matching,
        body,
        span: pattern.span,
      };
      define(
        { pattern: variable ?? { kind: 'any', span }, value, attributes: [] },
        withOpen(place, hidden),
        part,
        true,
      );
    }
  }
  return part;
}

export function defineExternal(item: Extract<Surface.Item, { kind: 'external' }>, site: Site): Definitions {
  const { names, block, place } = site;
  const binder = (): Binder =>
    place.isInlined ? syntheticBinder(item.name.name, item.name.span) : { ...item.name };
  const value = (): Expr =>
    lowerAt(
      { ...site, place: { ...place, typeVariables: new Map() } },
      () => lowerExternal(item, names).value,
      item.name.span,
    );
  const use = block.define(binder, value, !place.isInlined);
  return new Definitions().define('values', item.name.name, () => own((span) => ({ ...local(use()), span })));
}

export function defineClasses(
  item: Extract<Surface.Item, { kind: 'class' | 'class-type' }>,
  site: Site,
): Definitions {
  const { names, block, lower } = site;
  const place = { ...site.place, typeVariables: new Map<string, number>() };
  const part = new Definitions();
  for (const type of names.at(place, () => typesOfClasses(item.classes, names)))
    part.define('types', type.name, () => own(type));
  if (item.kind === 'class-type') return part;
  let lowered: readonly Binding[] | undefined;
  const named = (name: string): Binding =>
    (lowered ??= names.at(place, () => lowerClasses(item.classes, names, lower).definitions)).find(
      ({ binder }) => binder.name === name,
    )!;
  for (const written of item.classes) {
    for (const purpose of written.isVirtual ? (['inherit'] as const) : (['new', 'inherit'] as const)) {
      const name = valueOfClass(written.name.name, purpose);
      const use = block.define(
        () => named(name).binder,
        () => named(name).value,
        true,
      );
      part.define('values', name, () => own((span) => ({ ...local(use()), span })));
    }
  }
  return part;
}

export function defineTypes(item: Surface.Declaration, { names, block, place }: Site): Definitions {
  const part = new Definitions();
  const definitions = item.kind === 'type' ? item.definitions : [];
  const declare = (): Declared =>
    declaring(part, definitions, () => names.at(place, () => lowerDeclaration(item, names)));
  const made = definitions.find(({ body }) => body.kind !== 'alias')?.name;
  const read = (): Declared =>
    made ? names.keptTypes.at([made.span.start, ...place.path, made.name].join(' '), declare) : declare();
  let declared: Declared | undefined;
  const lowered = (): Declared => {
    const placeholders = placeholdersOf(part);
    if (placeholders) return { types: placeholders, constructors: [] };
    if (declared) return declared;
    const { types = [], constructors = [] } = (place.isInlined ? unlessRejected(read) : read()) ?? {};
    const generated = constructors.map((each) =>
      item.kind === 'type' || each.renames ? each : block.exception(each),
    );
    return (declared = { types, constructors: generated });
  };
  if (!place.isInlined) block.check(lowered);

  for (const [space, name] of declaredBy(item)) {
    part.define(space, name, () => {
      const { types, constructors } = lowered();
      const records = constructors.filter(
        (each) => isRecord(each) && each.labels?.some((label) => label.name === name),
      );
      const meaning =
        space === 'fields'
          ? records.length > 0 && records.toReversed()
          : (space === 'types' ? types : constructors).findLast((each) => each.name === name);
      return meaning
        ? (own(meaning) as Members[typeof space])
        : unseenMember(space, [...place.path, name].join('.'));
    });
  }
  return part;
}

function lowerAt({ names, place }: Site, lower: () => Expr, span?: Span): Expr {
  const read = (): Expr => names.at(place, lower);
  if (!place.isInlined || !span) return read();
  return (
    unlessRejected(read) ?? unknownCall(place.path.join('.'), { unanalysed: UNREAD }, localsAt(place), span)
  );
}
