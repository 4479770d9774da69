// The object as its own methods see it: a binder for each member.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import type { Binder, Expr } from '../../language.ts';
import { apply, local, PARAMETER, syntheticBinder } from '../../terms.ts';
import type { Lower } from '../lower.ts';
import type { Names } from '../names.ts';
import { unitAt } from '../sugar.ts';
import { unanalysedCall, unanalysedValue } from '../unanalysed.ts';
import { localsBesideClasses } from './classes.ts';
import { keyOf, type Calling, type Member } from './heritage.ts';
import { ROLES } from './methods.ts';

const LABELLED = 'the uses that an inherited method makes of members with labels or formats';
const WHOLE = 'self';
/** Before the variables that a copy replaces. */
const COPY = 'copy';

const enclosing = new WeakMap<Names, Self | undefined>();

export function lowerCopy({ fields, span }: Surface.ExpressionOf<'copy'>, names: Names, lower: Lower): Expr {
  const copy = enclosing.get(names)?.binderOf([COPY, ...fields.map(({ name }) => name.name)].join(' '));
  if (!copy) return unanalysedCall('{< >}', 'copies outside a method', localsBesideClasses(names), span);
  return apply(
    { kind: 'local', binder: copy, span },
    [unitAt(span), ...fields.map(({ value }) => value)].map(lower),
    span,
  );
}

export class Self {
  /** By their keys. Beside the members, there is a function that gives the whole object, and one for each kind of copy. */
  readonly binders = new Map<string, Binder>();
  readonly whole: Binder;
  /** An inherited method was typed without these, so it cannot be given them. */
  private readonly needingTypes = new Set<string>();

  /** A member without a place is inherited. */
  constructor(
    members: readonly { readonly member: Member; readonly place?: Span }[],
    pattern: Surface.Pattern | undefined,
    private readonly keyword: Span,
  ) {
    for (const { member, place } of members) {
      const name = member.kind === 'initializer' ? member.kind : member.name;
      const binder = place ? { name, span: place } : syntheticBinder(name, keyword);
      if (member.kind === 'variable' && member.mutable) ROLES.set(binder, { kind: 'cell' });
      this.binders.set(keyOf(member), binder);
      if (member.needsTypes) this.needingTypes.add(keyOf(member));
    }
    this.whole = nameIn(pattern) ?? syntheticBinder('_', keyword);
    this.binders.set(WHOLE, this.whole);
    ROLES.set(this.whole, {
      kind: 'self',
      method: ({ name, span }) => {
        const binder = this.binders.get(keyOf({ kind: 'method', name }));
        return binder && { kind: 'local', binder, span };
      },
    });
  }

  /** Those that have been asked for. Each takes `()`, and then the new values of these variables. */
  get copies(): { binder: Binder; replaced: string[] }[] {
    return [...this.binders].flatMap(([key, binder]) => {
      const [first, ...replaced] = key.split(' ');
      return first === COPY ? { binder, replaced } : [];
    });
  }

  binderOf(key: string): Binder | undefined {
    if (key.startsWith(COPY) && !this.binders.has(key))
      this.binders.set(key, syntheticBinder(COPY, this.keyword));
    return this.binders.get(key);
  }

  /** An inherited function, given the members that it needs. */
  forwarding(inherited: Binder, { needs, arity }: Calling, span: Span): Expr {
    const callee: Expr = { kind: 'local', binder: inherited, span };
    if (needs.length === 0) return callee;
    const parameters = Array.from({ length: arity }, () => syntheticBinder(PARAMETER, span));
    const needed = needs.map((key) => {
      const binder = this.needingTypes.has(key) ? undefined : this.binderOf(key);
      return binder ? local(binder) : unanalysedValue(key.replace(/^method /, '#'), LABELLED, span);
    });
    return {
      kind: 'fun',
      parameters,
      body: apply(callee, [...needed, ...parameters.map(local)], span),
      span,
    };
  }

  /** Lowers a method, which sees the object and these other names. */
  inside(names: Names, others: readonly Binder[], lower: () => Expr): Expr {
    const [outer, visible] = [enclosing.get(names), [this.whole, ...others]];
    enclosing.set(names, this);
    names.bind(visible);
    const lowered = lower();
    names.unbind(visible);
    enclosing.set(names, outer);
    return lowered;
  }
}

function nameIn(self: Surface.Pattern | undefined): Binder | undefined {
  if (self?.kind === 'variable') return { name: self.name, span: self.span };
  if (self?.kind === 'alias') return { ...self.name };
  return self && 'body' in self ? nameIn(self.body) : undefined;
}
