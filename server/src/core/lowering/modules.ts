// Lowers the modules that stand inside expressions.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import type { Expr } from '../language.ts';
import { callBuiltIn, construct } from '../primitives.ts';
import type { Lower } from './lower.ts';
import { Block } from './modules/block.ts';
import { mentioning, type Site } from './modules/definitions.ts';
import { moduleOf, named } from './modules/elaborate.ts';
import { naming, type Module } from './modules/members.ts';
import { packageOf, UNSEEN_SIGNATURES, type Package } from './modules/packages.ts';
import { memberIn, withOpen } from './modules/places.ts';
import type { Names } from './names.ts';
import { lowerAnnotation } from './types.ts';

const LOCAL_EXCEPTIONS = 'first-class modules that export a local exception';

export function lowerOpen(
  { module, body, span }: Surface.ExpressionOf<'open'>,
  names: Names,
  lower: Lower,
): Expr {
  const site = siteAt(span, names, lower);
  const inside = withOpen(site.place, moduleOf(module, site));
  return site.block.around(names.at(inside, () => lower(body)));
}

export function lowerLetModule(
  { binding, body, span }: Surface.ExpressionOf<'let-module'>,
  names: Names,
  lower: Lower,
): Expr {
  const site = siteAt(span, names, lower);
  const inside = withOpen(site.place, naming(binding.name.name, named(binding, site)));
  return site.block.around(names.at(inside, () => lower(body)));
}

export function lowerPack(
  { module, type: written, span }: Surface.ExpressionOf<'pack'>,
  names: Names,
  lower: Lower,
): Expr {
  const site = siteAt(span, names, lower);
  const packed = moduleOf(module, site);
  const topic = names.inquiry.about(span, 'pack');
  const type = written ? lowerAnnotation(written, names) : topic.answer;
  const found = packageOf(type);
  if (found && type) {
    const fields = fieldsOf(packed, found, span, names);
    const record = construct(found.record, fields, span);
    const body: Expr = written ? { kind: 'annotated', body: record, type, span } : record;
    const isWhole = !found.isPartial && !fields.some((field) => field.kind === 'foreign' && field.unanalysed);
    return site.block.around(isWhole ? body : mentioning(packed.locals?.() ?? [], body));
  }
  announceValues(packed);
  const unknown: Expr = { kind: 'foreign', name: '(module)', unanalysed: UNSEEN_SIGNATURES, span };
  topic.ask(unknown, (inferred) => packageOf(inferred) !== undefined);
  return site.block.around(mentioning(packed.locals?.() ?? [], unknown));
}

/** Cycles through recursive modules are found before inference tells which of a module's values are packed. */
function announceValues(module: Module): void {
  const origin = module.origin?.();
  if (origin?.kind !== 'outer' || !origin.scope.inRecursiveModule) return;
  for (const name of origin.scope.namesIn(origin.path, 'values'))
    origin.scope.cycleMemberAt(`${origin.path}.${name}`);
}

function siteAt(span: Span, names: Names, lower: Lower): Site {
  return { names, lower, block: new Block(span), place: names.place };
}

/** Whoever unpacks it takes its exceptions for unseen ones, and those are never local. */
function fieldsOf(module: Module, { record, constructors }: Package, { start }: Span, names: Names): Expr[] {
  const span = { start, end: start };
  const hasLocalException = constructors.some((path) => {
    const member = memberIn(module, 'constructors', path);
    return member?.kind === 'own' && (member.meaning.renames ?? member.meaning).isLocal;
  });
  return (record.labels ?? []).map(({ name }): Expr => {
    if (hasLocalException) return { kind: 'foreign', name, unanalysed: LOCAL_EXCEPTIONS, span };
    const value = names.valueOf(memberIn(module, 'values', name), { name, span });
    return value.kind === 'built-in' ? callBuiltIn(value.builtIn, [], span, span) : value;
  });
}
