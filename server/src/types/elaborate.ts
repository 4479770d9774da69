import { constructorNamed, OPTION } from '../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf, Group, Pattern } from '../core/language.ts';
import { doesWork } from '../core/order.ts';
import { PARAMETER, syntheticBinder } from '../core/terms.ts';
import { writtenName } from '../core/traverse.ts';
import type { Span } from '../text/span.ts';
import type { Placement, Slot } from './arguments.ts';
import { mapChildren } from '../core/rebuild.ts';
import { arrow, resolve, type Compound, type Term } from './unify.ts';

const NONE = constructorNamed(OPTION, 'None');
const SOME = constructorNamed(OPTION, 'Some');

const LOST_LABELS = 'labelled functions at an unknown type';

/** A parameter, with its argument unless the call leaves it for later. */
interface Passed extends Pick<Slot, 'label' | 'term'> {
  readonly value?: Expr;
}

/** Rewrites a typed group so that no later pass meets a label. It adds the term of each node that it makes. */
export class Elaboration {
  private readonly calls = new Map<Expr, Placement>();
  private readonly defaulted = new Map<Expr, { placement: Placement; callee: Term; plain: Term }>();
  private readonly concealed = new Set<Expr>();

  constructor(private readonly terms: Map<Binder | Expr | Pattern, Term>) {}

  placeCall(call: ExprOf<'apply'>, placement: Placement): void {
    if (call.labels || placement.slots.some(({ source }, index) => source !== index))
      this.calls.set(call, placement);
  }

  /** `expr`, of type `callee`, stands where a `plain` function, without optional parameters, is needed. */
  passDefaults(expr: Expr, placement: Placement, callee: Term, plain: Term): void {
    this.defaulted.set(expr, { placement, callee, plain });
  }

  /** The value of `expr` is a function with labels, and goes where they are not known. Nothing may follow it there. */
  conceal(expr: Expr): void {
    this.concealed.add(expr);
  }

  run(group: Group): Group {
    if (this.calls.size + this.defaulted.size + this.concealed.size === 0) return group;
    return {
      ...group,
      definitions: group.definitions.map((each) => ({ ...each, value: this.rewrite(each.value) })),
    };
  }

  private rewrite(written: Expr): Expr {
    const value = this.withArgumentsPlaced(written);
    if (!this.concealed.has(written)) return value;
    const { span } = written;
    const term = this.terms.get(written) as Term;
    const body = this.typed(
      { kind: 'foreign', name: writtenName(written) ?? 'fun', unanalysed: LOST_LABELS, span },
      term,
    );
    return this.typed({ kind: 'let', binder: this.binder('_', term, span), value, body, span }, term);
  }

  private withArgumentsPlaced(written: Expr): Expr {
    const [call, defaults] = [this.calls.get(written), this.defaulted.get(written)];
    const whole = this.terms.get(written) as Term;
    let expr = mapChildren(written, (child) => this.rewrite(child));
    if (call && expr.kind === 'apply') expr = this.reorder(expr, call);
    if (!defaults) return this.typed(expr, whole);
    // OCaml passes the defaults anew with each argument.
    const [term, rest] = (defaults.plain as Compound).parts as [Term, Term];
    const slots: Slot[] = [...defaults.placement.slots, { label: undefined, term, source: 'later' }];
    const callee = this.typed(expr, defaults.callee);
    return this.typed(
      this.reorder({ kind: 'apply', callee, arguments: [], span: expr.span }, { slots, rest }),
      whole,
    );
  }

  private reorder(call: ExprOf<'apply'>, { slots, rest }: Pick<Placement, 'slots' | 'rest'>): Expr {
    const passed = slots.map(({ label, term, source }): Passed => {
      if (source === 'later') return { label, term };
      if (source === 'default') return { label, term, value: this.none(term, call.span) };
      const value = call.arguments[source] as Expr;
      if (!label?.optional || call.labels?.[source]?.optional) return { label, term, value };
      const some: Expr = { kind: 'construct', constructor: SOME, fields: [value], span: value.span };
      return { label, term, value: this.typed(some, term) };
    });
    return this.pass(call.callee, passed, rest, call.span);
  }

  /** A call, or a function that waits for the first argument that is missing and goes on from there. */
  private pass(callee: Expr, passed: readonly Passed[], rest: Term, span: Span): Expr {
    const gap = passed.findIndex(({ value }) => !value);
    const missing = passed[gap];
    if (!missing) {
      const values = passed.map(({ value }) => value as Expr);
      return this.typed({ kind: 'apply', callee, arguments: values, span }, rest);
    }
    const held: Binding[] = [];
    const hold = (value: Expr): Expr => {
      if (!doesWork(value)) return value;
      const binder = this.binder(PARAMETER, this.terms.get(value) as Term, value.span);
      held.push({ binder, value });
      return this.use(binder);
    };
    // What stands before the gap is passed at once. If it is all optional it waits, and is evaluated at each call.
    const [before, after] = [passed.slice(0, gap), passed.slice(gap + 1)];
    const waits = before.every(({ label }) => label?.optional);
    const head = hold(waits ? callee : this.pass(callee, before, arrows([missing, ...after], rest), span));
    const parameter = this.binder(missing.label?.name ?? PARAMETER, missing.term, span);
    const next = [
      ...(waits ? before : []),
      { ...missing, value: this.use(parameter) },
      ...after.map(({ label, term, value }) => ({ label, term, ...(value && { value: hold(value) }) })),
    ];
    const body = this.pass(head, next, rest, span);
    const type = arrow(missing.term, this.terms.get(body) as Term, missing.label);
    return held.reduceRight(
      (inner, binding) => this.typed({ kind: 'let', ...binding, body: inner, span }, type),
      this.typed({ kind: 'fun', parameters: [parameter], labels: [missing.label], body, span }, type),
    );
  }

  private none(term: Term, span: Span): Expr {
    return this.typed({ kind: 'construct', constructor: NONE, fields: [], span }, term);
  }

  private binder(name: string, term: Term, span: Span): Binder {
    const binder = syntheticBinder(name, span);
    this.terms.set(binder, term);
    return binder;
  }

  private use(binder: Binder): Expr {
    return this.typed({ kind: 'local', binder, span: binder.span }, this.terms.get(binder) as Term);
  }

  private typed(expr: Expr, term: Term): Expr {
    this.terms.set(expr, term);
    return expr;
  }
}

function arrows(parameters: readonly Pick<Slot, 'label' | 'term'>[], rest: Term): Term {
  return parameters.reduceRight<Term>((to, { label, term }) => arrow(term, to, label), rest);
}

/** The type of a call: a function of the parameters that it leaves out. */
export function resultOf({ slots, rest }: Placement): Term {
  return arrows(
    slots.filter(({ source }) => source === 'later'),
    rest,
  );
}

/** What `~x:e` must give for an optional parameter, which receives an option. */
export function contentsOf(option: Term): Term {
  return (resolve(option) as Compound).parts[0] as Term;
}
