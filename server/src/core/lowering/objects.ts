// Lowers `object … end`. Its variables are locals, and its methods local functions, which call each other directly.
// Late binding is settled here: an inherited method is passed the members that this object ends up with.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { rejectMisplaced } from '../attributes.ts';
import { NOTHING } from '../data-types.ts';
import type { Topic } from '../inquiry.ts';
import type { Binder, Binding, Expr, ExprOf } from '../language.ts';
import { fieldOfMethod, needsInference, objectRecord } from '../objects.ts';
import { construct } from '../primitives.ts';
import { apply, binding, destructure, local, primitive, syntheticBinder } from '../terms.ts';
import { freeBinders } from '../traverse.ts';
import type { Lower } from './lower.ts';
import { assemble, assembleCopyable } from './objects/assemble.ts';
import { asExpression, localsBesideClasses, type ObjectExpression } from './objects/classes.ts';
import {
  heritageIn,
  heritageWith,
  keyOf,
  type Calling,
  type Heritage,
  type Member,
} from './objects/heritage.ts';
import { ROLES } from './objects/methods.ts';
import type { Names } from './names.ts';
import { Self } from './objects/self.ts';
import { thunk } from './sugar.ts';
import { afterEffect, unanalysedCall } from './unanalysed.ts';

const UNKNOWN_PARENTS = 'objects that inherit members which it does not know';

export function lowerObject(written: ObjectExpression, names: Names, lower: Lower): Expr {
  const parents = new Map<Surface.Member, Parent>();
  const unknownParents: Expr[] = [];
  for (const member of written.members) {
    rejectMisplaced(member.attributes ?? []);
    if (member.kind !== 'inherit') continue;
    const value = lower(asExpression(member.parent, 'inherit'));
    const topic = names.inquiry.about(member.span, 'parent');
    const heritage = heritageIn(topic.answer);
    // A parent in this very item may change with the answers to its own questions.
    topic.ask(value, (type) => (heritageIn(type)?.record ?? heritage?.record) !== heritage?.record);
    if (heritage) parents.set(member, { value, heritage });
    else unknownParents.push(value);
  }
  if (unknownParents.length > 0 || written.members.some(({ kind }) => kind === 'unsupported')) {
    const unknown = unanalysedCall('object', UNKNOWN_PARENTS, localsBesideClasses(names), written.span);
    return unknownParents.reduceRight((rest, parent) => afterEffect(parent, rest), unknown);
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
  /** Where it is written, if that is in this object. */
  readonly place?: Span;
}

/** A method or an initializer that is written in this object, with the names that stand above it. */
interface Code {
  readonly value: Surface.Expression;
  /** Whether it needs inference. */
  readonly topic: Topic;
  readonly variables: readonly string[];
  readonly parents: readonly NamedParent[];
}

interface NamedParent {
  readonly alias: Binder;
  readonly slots: ReadonlyMap<string, Slot>;
}

const NO_CALLING: Calling = { needs: [], arity: 0 };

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
      case 'method':
        return this.addMethod(written);
      case 'initializer': {
        const member: Member = { kind: 'initializer', name: '', isVirtual: false, ...NO_CALLING };
        return this.define({ member, code: this.codeOf(written.body), place: written.span });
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

  private addMethod({ name, value, isPrivate }: Surface.Member & { kind: 'method' }): void {
    const code = value && this.codeOf(value);
    const hasLabels = value?.kind === 'fun' && value.parameters.some(({ label }) => label);
    const needsTypes = hasLabels || code?.topic.answer !== undefined;
    const member: Member = {
      kind: 'method',
      name: name.name,
      isVirtual: !value,
      isPrivate,
      needsTypes,
      ...NO_CALLING,
    };
    this.define({ member, code, place: name.span });
  }

  private addVariable({ name, mutable, value }: Surface.Member & { kind: 'variable' }): void {
    const member: Member = { kind: 'variable', name: name.name, isVirtual: !value, mutable };
    if (!value) return this.define({ member });
    const topic = this.names.inquiry.about(name.span, 'labels');
    const [binder, initial] = [
      syntheticBinder(name.name, name.span),
      topic.ask(this.lower(value), needsInference),
    ];
    this.bind(binder, mutable ? primitive('cell', [initial], initial.span) : initial);
    this.define({ member: { ...member, needsTypes: topic.answer !== undefined }, binder, place: name.span });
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

  private codeOf(value: Surface.Expression): Code {
    const variables = [...this.slots]
      .filter(([, { member }]) => member.kind === 'variable')
      .map(([key]) => key);
    return {
      value,
      topic: this.names.inquiry.about(value.span, 'labels'),
      variables,
      parents: [...this.parents],
    };
  }

  private object(): Expr {
    const { span, keyword } = this;
    const slots = [...this.slots.values()].filter(({ member }) => !member.isVirtual);
    const self = new Self(slots, this.written.self, keyword);
    const variables: Binding[] = [];
    const functions: Binding[] = [];
    const fields: [field: string, method: Binder][] = [];
    const initializers: Expr[] = [];
    for (const { member, binder: held, code, place = keyword } of slots) {
      const binder = self.binders.get(keyOf(member))!;
      if (member.kind === 'variable') {
        variables.push({ binder, value: local(held!) });
        continue;
      }
      const own = code && this.lowerCode(code, self);
      functions.push({ binder, value: own ?? self.forwarding(held!, member, held!.span) });
      if (own) code.topic.ask(own, needsInference);
      if (member.kind === 'initializer')
        initializers.push(apply(local(binder), [construct(NOTHING, [], place)], place));
      else if (!member.isPrivate)
        fields.push([fieldOfMethod(member.name, member.needsTypes ?? false), binder]);
    }
    fields.sort(([, one], [, other]) => (one.name < other.name ? -1 : 1));
    const record = objectRecord(fields.map(([field]) => field));
    const whole = (): Expr =>
      construct(
        record,
        fields.map(([, method]) => local(method)),
        span,
      );
    if (functions.some(({ value }) => freeBinders(value).includes(self.whole))) {
      const parameters = [syntheticBinder('_', keyword)];
      functions.push({ binder: self.whole, value: { kind: 'fun', parameters, body: whole(), span } });
    }
    const parts = { variables, functions, initializers, whole: whole() };
    return self.copies.length > 0 ? assembleCopyable(parts, self.copies, keyword) : assemble(parts);
  }

  private membersForHeirs(): Expr {
    const slots = [...this.slots.values()];
    const fields: Expr[] = [];
    const members = slots.map(({ member, binder, code }): Member => {
      if (binder) fields.push(local(binder));
      if (!code) return member;
      const self = new Self(slots, this.written.self, this.keyword);
      const value = this.lowerCode(code, self);
      const free = freeBinders(value);
      const needed = new Map([...self.binders].filter(([, each]) => free.includes(each)));
      const field = withFirstParameters([...needed.values()], value);
      fields.push(code.topic.ask(field, needsInference));
      const arity = value.labels?.findIndex(Boolean) ?? value.parameters.length;
      const calling: Calling = { needs: [...needed.keys()], arity };
      return { ...member, ...calling };
    });
    return construct(heritageWith(members).record, fields, this.span);
  }

  private lowerCode({ value, variables, parents }: Code, self: Self): ExprOf<'fun'> {
    for (const { alias, slots } of parents) {
      ROLES.set(alias, {
        kind: 'parent',
        method({ name, span }) {
          const { member, binder } = slots.get(keyOf({ kind: 'method', name })) ?? {};
          return binder && member?.kind === 'method' ? self.forwarding(binder, member, span) : undefined;
        },
      });
    }
    const visible = [
      ...variables.flatMap((key) => self.binders.get(key) ?? []),
      ...parents.map(({ alias }) => alias),
    ];
    return self.inside(this.names, visible, () => this.lower(thunk(value))) as ExprOf<'fun'>;
  }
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
