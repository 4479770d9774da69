// Lowers `object … end`. Its variables are locals, and its methods local functions, which call each other directly.
// Late binding is settled here: an inherited method is passed the members that this object ends up with.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { componentsOf } from '../components.ts';
import { NOTHING, type Type } from '../data-types.ts';
import type { Binder, Binding, Expr, ExprOf } from '../language.ts';
import { fieldOfMethod, objectRecord } from '../objects.ts';
import { construct } from '../primitives.ts';
import { apply, binding, destructure, local, PARAMETER, primitive, syntheticBinder } from '../terms.ts';
import { freeBinders } from '../traverse.ts';
import type { Lower } from './cases.ts';
import { asExpression, localsBesideClasses, thunk, type ObjectExpression } from './classes.ts';
import {
  heritageIn,
  heritageWith,
  keyOf,
  SELF,
  type Calling,
  type Heritage,
  type Member,
} from './heritage.ts';
import { ROLES } from './methods.ts';
import type { Names } from './names.ts';
import { afterEffect, unanalysedCall, unanalysedValue } from './unanalysed.ts';

const UNKNOWN_PARENTS = 'objects that inherit members which it does not know';

export function lowerObject(written: ObjectExpression, names: Names, lower: Lower): Expr {
  const parents = new Map<Surface.Member, Parent>();
  const asked: Expr[] = [];
  for (const member of written.members) {
    if (member.kind !== 'inherit') continue;
    const value = lower(asExpression(member.parent, 'inherit'));
    const topic = names.inquiry.about(member.span, 'parent');
    const heritage = heritageIn(topic.answer);
    if (heritage) parents.set(member, { value, heritage });
    else asked.push(topic.ask(value, (type) => heritageIn(type) !== undefined));
  }
  if (asked.length > 0 || written.members.some(({ kind }) => kind === 'unsupported')) {
    const unknown = unanalysedCall('object', UNKNOWN_PARENTS, localsBesideClasses(names), written.span);
    return asked.reduceRight((rest, parent) => afterEffect(parent, rest), unknown);
  }
  const builder = new ObjectBuilder(written, names, lower);
  for (const member of written.members) builder.add(member, parents.get(member));
  return builder.build();
}

interface Parent {
  readonly value: Expr;
  readonly heritage: Heritage;
}

/** The latest definition of a member. A virtual one has neither a binder nor code. */
interface Slot {
  readonly member: Member;
  /** It holds a variable, or an inherited function. */
  readonly binder?: Binder;
  readonly code?: Code;
}

/** A method or an initializer that is written in this object, with the names that stand above it. */
interface Code {
  readonly value: Surface.Expression;
  readonly place: Span;
  readonly variables: readonly string[];
  readonly parents: readonly NamedParent[];
}

interface NamedParent {
  readonly alias: Binder;
  readonly slots: ReadonlyMap<string, Slot>;
}

/** The binders of the members that a method uses, by their keys. */
type Binders = ReadonlyMap<string, Binder>;

const NO_CALLING: Calling = { needs: [], arity: 0, hasLabels: false };

class ObjectBuilder {
  private readonly slots = new Map<string, Slot>();
  private readonly parents: NamedParent[] = [];
  /** What is computed before the methods exist, in order. */
  private readonly steps: ((rest: Expr) => Expr)[] = [];
  private readonly span: Span;
  private readonly keyword: Span;

  constructor(
    private readonly written: ObjectExpression,
    private readonly names: Names,
    private readonly lower: Lower,
  ) {
    this.span = written.span;
    this.keyword = { start: this.span.start, end: this.span.start + 'object'.length };
  }

  add(written: Surface.Member, parent: Parent | undefined): void {
    switch (written.kind) {
      case 'variable':
        return this.addVariable(written);
      case 'method': {
        const { name, value, isPrivate } = written;
        const member: Member = {
          kind: 'method',
          name: name.name,
          isVirtual: !value,
          isPrivate,
          ...NO_CALLING,
        };
        return this.define({ member, code: value && this.codeOf(value, name.span) });
      }
      case 'initializer': {
        const member: Member = { kind: 'initializer', name: '', isVirtual: false, ...NO_CALLING };
        return this.define({ member, code: this.codeOf(written.body, written.span) });
      }
      case 'inherit':
        return this.inherit(parent!, written.alias, written.span);
      case 'unsupported':
        return;
    }
  }

  build(): Expr {
    const innermost = this.written.forHeirs ? this.membersForHeirs() : this.object();
    return this.steps.reduceRight((rest, step) => step(rest), innermost);
  }

  private addVariable({ name, mutable, value }: Surface.Member & { kind: 'variable' }): void {
    const member: Member = { kind: 'variable', name: name.name, isVirtual: !value, mutable };
    if (!value) return this.define({ member });
    const [binder, initial] = [{ ...name }, this.lower(value)];
    this.bind(binder, mutable ? primitive('cell', [initial], initial.span) : initial);
    this.define({ member, binder });
  }

  private inherit({ value, heritage }: Parent, alias: Surface.Name | undefined, span: Span): void {
    const slots = heritage.members.map((member): Slot =>
      member.isVirtual ? { member } : { member, binder: syntheticBinder(member.name, span) },
    );
    const fields = slots.flatMap(({ binder }) => (binder ? binding(binder) : []));
    const pattern = { kind: 'construct', constructor: heritage.record, fields, span } as const;
    this.steps.push((rest) => destructure(value, pattern, rest, this.span));
    for (const slot of slots) this.define(slot);
    if (!alias) return;
    const parent = { alias: { ...alias }, slots: new Map(slots.map((slot) => [keyOf(slot.member), slot])) };
    this.bind(parent.alias, construct(NOTHING, [], alias.span));
    this.parents.push(parent);
  }

  private bind(binder: Binder, value: Expr): void {
    this.steps.push((body) => ({ kind: 'let', binder, value, body, span: this.span }));
  }

  /** A definition replaces an earlier one, and a virtual member never does. Initializers add up. */
  private define(slot: Slot): void {
    const { member } = slot;
    const name = member.kind === 'initializer' ? String(this.slots.size) : member.name;
    const key = keyOf({ kind: member.kind, name });
    const earlier = this.slots.get(key);
    const kept = earlier && member.isVirtual ? earlier : slot;
    const isPublic = [member, earlier?.member].some((each) => each?.kind === 'method' && !each.isPrivate);
    this.slots.set(key, { ...kept, member: { ...kept.member, name, ...(isPublic && { isPrivate: false }) } });
  }

  private codeOf(value: Surface.Expression, place: Span): Code {
    const variables = [...this.slots]
      .filter(([, { member }]) => member.kind === 'variable')
      .map(([key]) => key);
    return { value, place, variables, parents: [...this.parents] };
  }

  private object(): Expr {
    const { span, keyword } = this;
    const slots = [...this.slots].filter(([, { member }]) => !member.isVirtual);
    const binders = this.bindersFor(slots, ({ member, binder }) =>
      member.kind === 'variable' ? binder : undefined,
    );
    const functions: Binding[] = [];
    const fields: [field: string, method: Binder][] = [];
    const initializers: Binder[] = [];
    for (const [key, { member, binder: inherited, code }] of slots) {
      if (member.kind === 'variable') continue;
      const binder = binders.get(key)!;
      const own = code && this.lowerCode(code, binders);
      functions.push({ binder, value: own ?? forwarder(inherited!, member, binders, inherited!.span) });
      const hasLabels = own ? this.hasLabels(own, code.place) : member.hasLabels;
      if (member.kind === 'initializer') initializers.push(binder);
      else if (!member.isPrivate) fields.push([fieldOfMethod(member.name, hasLabels), binder]);
    }
    fields.sort(([, one], [, other]) => (one.name < other.name ? -1 : 1));
    const record = objectRecord(fields.map(([field]) => field));
    const whole = (): Expr =>
      construct(
        record,
        fields.map(([, method]) => local(method)),
        span,
      );

    const self = binders.get(SELF)!;
    if (functions.some(({ value }) => freeBinders(value).includes(self))) {
      const parameters = [syntheticBinder('_', keyword)];
      functions.push({ binder: self, value: { kind: 'fun', parameters, body: whole(), span } });
    }
    const initialized = initializers.reduceRight(
      (rest, each) => afterEffect(apply(local(each), [construct(NOTHING, [], each.span)], each.span), rest),
      whole(),
    );
    return defineInOrder(functions, initialized, span);
  }

  private membersForHeirs(): Expr {
    const fields: Expr[] = [];
    const members = [...this.slots.values()].map(({ member, binder, code }): Member => {
      if (binder) fields.push(local(binder));
      if (!code) return member;
      const binders = this.bindersFor([...this.slots], () => undefined);
      const value = this.lowerCode(code, binders);
      const free = freeBinders(value);
      const needed = [...binders].filter(([, each]) => free.includes(each));
      const field = withFirstParameters(
        needed.map(([, each]) => each),
        value,
      );
      fields.push(field);
      const hasLabels = this.hasLabels(field, code.place);
      const labelled = value.labels?.findIndex(Boolean);
      const calling = {
        needs: needed.map(([key]) => key),
        arity: labelled ?? value.parameters.length,
        hasLabels,
      };
      return { ...member, ...calling };
    });
    return construct(heritageWith(members).record, fields, this.span);
  }

  private bindersFor(
    slots: readonly [string, Slot][],
    existing: (slot: Slot) => Binder | undefined,
  ): Binders {
    const binders = new Map<string, Binder>();
    for (const [key, slot] of slots) {
      const { member, code } = slot;
      const name = member.kind === 'initializer' ? member.kind : member.name;
      const binder =
        existing(slot) ?? (code ? { name, span: code.place } : syntheticBinder(name, this.keyword));
      if (member.kind === 'variable' && member.mutable) ROLES.set(binder, { kind: 'cell' });
      binders.set(key, binder);
    }
    const self: Binder = { ...(nameIn(this.written.self) ?? syntheticBinder('_', this.keyword)) };
    ROLES.set(self, {
      kind: 'self',
      method({ name, span }) {
        const binder = binders.get(keyOf({ kind: 'method', name }));
        return binder && { kind: 'local', binder, span };
      },
    });
    return binders.set(SELF, self);
  }

  private lowerCode(code: Code, binders: Binders): ExprOf<'fun'> {
    const { names } = this;
    for (const { alias, slots } of code.parents) {
      ROLES.set(alias, {
        kind: 'parent',
        method({ name, span }) {
          const { member, binder } = slots.get(keyOf({ kind: 'method', name })) ?? {};
          return binder && member?.kind === 'method' ? forwarder(binder, member, binders, span) : undefined;
        },
      });
    }
    const visible = [SELF, ...code.variables].flatMap((key) => binders.get(key) ?? []);
    visible.push(...code.parents.map(({ alias }) => alias));
    names.bind(visible);
    const value = this.lower(thunk(code.value)) as ExprOf<'fun'>;
    names.unbind(visible);
    return value;
  }

  private hasLabels(method: ExprOf<'fun'>, place: Span): boolean {
    const topic = this.names.inquiry.about(place, 'labels');
    if (method.labels || topic.answer) return true;
    topic.ask(method, mentionsLabels);
    return false;
  }
}

/** An inherited function, given the members that it needs. */
function forwarder(inherited: Binder, { needs, arity }: Calling, binders: Binders, span: Span): Expr {
  const callee: Expr = { kind: 'local', binder: inherited, span };
  if (needs.length === 0) return callee;
  const parameters = Array.from({ length: arity }, () => syntheticBinder(PARAMETER, span));
  const needed = needs.map((key) => {
    const binder = binders.get(key);
    return binder ? local(binder) : unanalysedValue(key, UNKNOWN_PARENTS, span);
  });
  return { kind: 'fun', parameters, body: apply(callee, [...needed, ...parameters.map(local)], span), span };
}

function withFirstParameters(first: readonly Binder[], value: ExprOf<'fun'>): ExprOf<'fun'> {
  const { parameters, labels, signatures } = value;
  return {
    ...value,
    parameters: [...first, ...parameters],
    ...(labels && { labels: [...first.map(() => undefined), ...labels] }),
    ...(signatures && {
      signatures: signatures.map(({ given, type }) => ({ given: given + first.length, type })),
    }),
  };
}

/** Only the functions that call each other make a recursion. */
function defineInOrder(functions: readonly Binding[], body: Expr, span: Span): Expr {
  const byBinder = new Map(functions.map((each) => [each.binder, each]));
  const usedBy = ({ value }: Binding): Binding[] =>
    freeBinders(value).flatMap((each) => byBinder.get(each) ?? []);
  return componentsOf(functions, usedBy).reduceRight<Expr>((rest, bindings) => {
    const first = bindings[0]!;
    return bindings.length > 1 || usedBy(first).includes(first)
      ? { kind: 'letrec', bindings, body: rest, span }
      : { kind: 'let', ...first, body: rest, span };
  }, body);
}

function nameIn(self: Surface.Pattern | undefined): Surface.Name | undefined {
  if (self?.kind === 'variable') return { name: self.name, span: self.span };
  if (self?.kind === 'alias') return self.name;
  return self && 'body' in self ? nameIn(self.body) : undefined;
}

function mentionsLabels(type: Type): boolean {
  if (type.kind === 'arrow')
    return type.label !== undefined || mentionsLabels(type.from) || mentionsLabels(type.to);
  return (
    type.kind !== 'variable' && (type.kind === 'tuple' ? type.parts : type.arguments).some(mentionsLabels)
  );
}
