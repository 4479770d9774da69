// The whole tree of a functor, whose structures are otherwise parsed item by item.
import type * as Surface from '../syntax/surface.ts';
import type { ModuleSource, Source } from './sources.ts';

type Functor = Extract<Surface.ModuleExpression, { kind: 'functor' }>;

/** The spans of its items are each in a text of their own. */
export function wholeFunctor(functor: Functor, source: ModuleSource): Functor {
  const { span } = functor;
  const unread = { kind: 'unsupported', construct: 'functors that it cannot parse', span } as const;
  return { ...functor, body: filled(functor.body, source) ?? unread };
}

function filled(
  module: Surface.ModuleExpression,
  source: ModuleSource,
): Surface.ModuleExpression | undefined {
  switch (module.kind) {
    case 'struct': {
      const cut = source.bodies.find(({ at }) => module.span.start < at && at < module.span.end);
      const items = cut?.items.map((each) => itemOf(each.source)) ?? module.items;
      return items.every((item) => item !== undefined) ? { ...module, items } : undefined;
    }
    case 'functor':
    case 'constraint': {
      const body = filled(module.body, source);
      return body && { ...module, body };
    }
    case 'apply': {
      const functor = filled(module.functor, source);
      const argument = module.argument && filled(module.argument, source);
      return functor && (argument || !module.argument) ? { ...module, functor, argument } : undefined;
    }
    default:
      return module;
  }
}

function itemOf(source: Source): (Surface.Item & { readonly span: Surface.Name['span'] }) | undefined {
  const parsed = source.parse();
  if (parsed.kind === 'failed') return undefined;
  const item = { ...parsed.item, span: { start: 0, end: 0 } };
  if (source.kind === 'plain') return item;
  if (item.kind === 'open' || item.kind === 'include') {
    const module = filled(item.module, source);
    return module && { ...item, module };
  }
  if (item.kind !== 'module') return item;
  const bindings = item.bindings.flatMap(({ name, value }) => {
    const whole = filled(value, source);
    return whole ? { name, value: whole } : [];
  });
  return bindings.length === item.bindings.length ? { ...item, bindings } : undefined;
}
