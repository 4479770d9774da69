// Lowers an item whose functions call themselves through recursive modules.
import { firstWordOf } from '../../syntax/overflow.ts';
import type * as Surface from '../../syntax/surface.ts';
import { lowerAttributes } from '../attributes.ts';
import { Inquiry, type Answers, type UntypedGroup } from '../inquiry.ts';
import type { Binder, Definition } from '../language.ts';
import type { Scope, Written } from '../scope.ts';
import { local } from '../terms.ts';
import { lowerValue } from './bindings.ts';
import { lowerExpr } from './expressions.ts';
import { isFunction } from './functions.ts';
import { inlined } from './modules/inlining.ts';
import { Definitions, own, type Placed } from './modules/members.ts';
import { withOpen } from './modules/places.ts';
import { packageType } from './modules/signatures.ts';
import { Names } from './names.ts';
import { plainBinder, undress } from './patterns.ts';

/** Its bindings, if it defines nothing but functions. */
export function functionsOf(parsed: Surface.ParsedItem): Surface.Bindings | undefined {
  const item = parsed.kind === 'parsed' ? parsed.item : undefined;
  const isNamedFunction = ({ pattern, value }: Surface.Binding): boolean =>
    undress(pattern).bare.kind === 'variable' &&
    isFunction(value.kind === 'abstracting' ? value.body : value);
  return item?.kind === 'let' && !item.extension && item.bindings.every(isNamedFunction) ? item : undefined;
}

/**
 * One recursive group: the item's functions, and a copy of those of the `others` in its cycle. Its scope
 * gives the item the index 0 in that cycle, and the others theirs from 1.
 */
export function lowerCycle(
  parsed: Surface.ParsedItem,
  scope: Scope,
  others: readonly Written<Surface.Bindings>[],
  answers?: Answers,
): UntypedGroup {
  const inquiry = new Inquiry(parsed.dialect, answers, (next) => lowerCycle(parsed, scope, others, next));
  const names = new Names(scope, parsed.dialect, inquiry, packageType);
  const items: Placed<Surface.Bindings>[] = [
    { written: functionsOf(parsed)!, place: names.place },
    ...others.map((other) => inlined(other, firstWordOf(parsed.text))),
  ];
  const declared = items.map(({ written, place: outside }) => {
    const place = outside.isInlined ? { ...outside, typeVariables: new Map<string, number>() } : outside;
    const [byName, part] = [new Map<string, Binder>(), new Definitions()];
    const bindings = written.bindings.map((binding) => {
      const plain = names.at(place, () => plainBinder(binding.pattern, names))!;
      const binder: Binder = place.isInlined
        ? { ...plain, name: [...place.path, plain.name].join('.'), synthetic: true }
        : plain;
      byName.set(plain.name, binder);
      part.define('values', plain.name, () => own((span) => ({ ...local(binder), span })));
      return { binder, binding, place: written.recursive ? withOpen(place, part) : place };
    });
    names.cycle.push(byName);
    return bindings;
  });
  const definitions = declared.flat().map(({ binder, binding, place }): Definition => ({
    binder,
    value: names.at(place, () => lowerValue(binding, names, (inner) => lowerExpr(inner, names))),
    attributes: lowerAttributes(binding.attributes),
  }));
  return { recursive: true, definitions, uses: [...names.uses], inquiry };
}
