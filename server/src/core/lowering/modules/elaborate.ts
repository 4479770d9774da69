// Works out which module a module expression is, and puts all that it computes into the block.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import type { Binder, Expr } from '../../language.ts';
import { syntheticBinder } from '../../terms.ts';
import { EXTENSIONS } from '../unanalysed.ts';
import { lowerAnnotation } from '../types.ts';
import {
  defineClasses,
  defineEffect,
  defineExternal,
  defineTypes,
  defineUnknown,
  defineValues,
  unknownCall,
  type Site,
} from './definitions.ts';
import { inlined, isInert } from './inlining.ts';
import {
  ANYTHING,
  constrained,
  Definitions,
  lazyModule,
  naming,
  outerModule,
  own,
  Structure,
  unseenModule,
  type Module,
  type Origin,
  type Outer,
  type Why,
} from './members.ts';
import { moduleAt, withModule, withOpen } from './places.ts';
import { describe, expanded } from './signatures.ts';

const TOO_MANY = 'so many applications of functors in one definition';

export function moduleOf(expression: Surface.ModuleExpression, site: Site): Module {
  const { names, place } = site;
  switch (expression.kind) {
    case 'path':
      return lazyModule(() => moduleAt(place, expression.name));
    case 'struct':
      return structureOf(expression.items, site);
    case 'constraint':
      return constrained(moduleOf(expression.body, site), describe(expression.type, place, names));
    case 'functor':
      return {
        member: () => undefined,
        offers: () => 'no',
        origin: () => ({ kind: 'functor', written: expression, place }),
      };
    case 'apply': {
      // OCaml evaluates the argument first.
      const argument = expression.argument ? moduleOf(expression.argument, site) : new Structure();
      return applied(moduleOf(expression.functor, site), argument, expression.span, site);
    }
    case 'unpack':
      return unpack(expression, site);
    case 'unsupported':
      defineUnknown(nameAt(site), EXTENSIONS, expression.span, site);
      return unseenModule(nameAt(site), { unanalysed: EXTENSIONS });
  }
}

export function named({ name, value }: Surface.ModuleBinding, site: Site): Module {
  return moduleOf(value, { ...site, place: { ...site.place, path: [...site.place.path, name.name] } });
}

function nameAt({ place }: Site): string {
  return place.path.join('.') || 'Module';
}

function structureOf(items: readonly (Surface.Item & { readonly span: Span })[], start: Site): Module {
  const structure = new Structure();
  let site = start;
  for (const item of items) {
    const part = partOf(item, site);
    if (item.kind !== 'open') structure.add(part);
    site = { ...site, place: withOpen(site.place, part) };
  }
  return structure;
}

/** The names that one item brings. */
function partOf(item: Surface.Item & { readonly span: Span }, site: Site): Module {
  const { span } = item;
  switch (item.kind) {
    case 'let':
      return defineValues(item, site);
    case 'expression': {
      const { expression: value, attributes } = item;
      const pattern = { kind: 'any', span: { start: span.start, end: span.start } } as const;
      return defineValues({ recursive: false, bindings: [{ pattern, value, attributes }] }, site);
    }
    case 'external':
      return defineExternal(item, site);
    case 'type':
    case 'exception':
    case 'extension':
    case 'nothing':
      return defineTypes(item, site);
    case 'module-type':
      return new Definitions().define('signatures', item.name.name, () =>
        own({ written: item.type, place: site.place }),
      );
    case 'open':
    case 'include':
      return moduleOf(item.module, site);
    case 'module':
      return item.recursive
        ? recursiveModules(item.bindings, site)
        : naming(item.bindings[0]!.name.name, named(item.bindings[0]!, site));
    case 'item-extension':
      defineUnknown(`[%%${item.name}]`, EXTENSIONS, span, site);
      return unseenModule(nameAt(site), { unanalysed: EXTENSIONS });
    case 'class':
    case 'class-type':
      return defineClasses(item, site);
  }
}

function recursiveModules(bindings: readonly Surface.ModuleBinding[], outside: Site): Module {
  const made = new Map<string, Module>();
  const [ahead, all] = [new Definitions(), new Structure()];
  const site = { ...outside, place: withOpen(outside.place, ahead) };
  for (const { name, value } of bindings) {
    const signature = describe(value.kind === 'constraint' ? value.type : undefined, site.place, site.names);
    const module = constrained(
      lazyModule(() => made.get(name.name)),
      signature,
    );
    ahead.define('modules', name.name, () => module);
  }
  for (const binding of bindings) {
    const { name, value } = binding;
    const isItself =
      value.kind === 'constraint' && value.body.kind === 'path' && value.body.name === name.name;
    made.set(name.name, isItself ? typesOnly(value.type, site) : named(binding, site));
    all.add(naming(name.name, made.get(name.name)!));
  }
  return all;
}

/** `module rec M : S = M` has the types that `S` declares. */
function typesOnly(type: Surface.ModuleType, site: Site): Module {
  const { written, place } = expanded({ written: type, place: site.place });
  if (written?.kind !== 'sig') return describe(written, place, site.names);
  const structure = new Structure();
  let inner = { ...site, place };
  for (const item of written.items) {
    const [submodule] = item.kind === 'module' ? item.bindings : [];
    const part = submodule
      ? naming(submodule.name.name, typesOnly(submodule.type, inner))
      : item.kind === 'type'
        ? defineTypes(item, inner)
        : describe({ kind: 'sig', items: [item], span: item.span }, inner.place, site.names);
    structure.add(part);
    inner = { ...inner, place: withOpen(inner.place, part) };
  }
  return structure;
}

function unpack(
  { value, type, span }: Extract<Surface.ModuleExpression, { kind: 'unpack' }>,
  site: Site,
): Module {
  const { names, place, block } = site;
  const binder = (): Binder => ({
    ...syntheticBinder(nameAt(site), span),
    ...(type && { annotations: [names.at(place, () => lowerAnnotation(type, names))] }),
  });
  const use = block.define(binder, (): Expr => names.at(place, () => site.lower(value)), true);
  return lazyModule(() => names.unpacking(use()));
}

/** A functor's body is lowered anew for each application, so that what it computes is charged each time. */
function applied(functor: Module, argument: Module, span: Span, site: Site): Module {
  const origin = functor.origin?.();
  switch (origin?.kind) {
    case 'constrained': {
      const described = origin.signature.origin?.();
      const outer =
        described?.kind === 'outer'
          ? outerModule(described.scope, described.scope.applied(described.path, '_'))
          : ANYTHING;
      const signature = described?.kind === 'described' ? described.result(argument) : outer;
      return constrained(applied(origin.module, argument, span, site), signature);
    }
    case 'functor':
      return instance(origin, argument, span, site);
    case 'outer':
      return outerInstance(origin, argument, span, site);
    default: {
      const { name = nameAt(site), why = {} } = origin?.kind === 'unseen' ? origin : {};
      return unknownInstance(name, why, argument, span, site);
    }
  }
}

function instance(
  { written, place }: Extract<Origin, { kind: 'functor' }>,
  argument: Module,
  span: Span,
  site: Site,
): Module {
  if (!site.names.mayApplyFunctor())
    return unknownInstance(nameAt(site), { unanalysed: TOO_MANY }, argument, span, site);
  const { name, type } = written.parameter;
  const inside = withModule(place, name?.name, constrained(argument, describe(type, place, site.names)));
  return moduleOf(written.body, { ...site, place: { ...inside, path: site.place.path } });
}

function outerInstance({ scope, path }: Outer, argument: Module, span: Span, site: Site): Module {
  const functor = scope.functorAt(path);
  // A signature around the functor, or its file's interface, says which names there are.
  const result = scope.applied(path, '_');
  const exported = outerModule(scope, result);
  if (!functor) {
    const why = scope.isParameter(`${result}._`) ? ({ isParameter: true } as const) : {};
    return constrained(unknownInstance(path, why, argument, span, site), exported);
  }
  // The scope's instance is as good if it captures no local and computes nothing, and it has summaries.
  const given = argument.origin?.();
  const isShared =
    given?.kind === 'outer' &&
    given.scope === scope &&
    !scope.inRecursiveModule &&
    (functor.scope.inPrelude || isInert(functor.written.body));
  if (isShared) return outerModule(scope, scope.applied(path, given.path));
  return constrained(
    instance({ kind: 'functor', ...inlined(functor, span) }, argument, span, site),
    exported,
  );
}

function unknownInstance(functor: string, why: Why, argument: Module, span: Span, site: Site): Module {
  defineEffect(() => unknownCall(functor, why, argument.locals?.() ?? [], span), span, site);
  return unseenModule(nameAt(site), why);
}
