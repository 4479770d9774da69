import { constructorNamed, OPTION, type Label } from '../core/data-types.ts';
import type { Binder, Binding, Expr, ExprOf, Group, Pattern } from '../core/language.ts';
import { PARAMETER, syntheticBinder } from '../core/terms.ts';
import type { Span } from '../text/span.ts';
import type { Placement, Slot } from './arguments.ts';
import { mapChildren, mapSubpatterns } from './rebuild.ts';
import { arrow, resolve, type Compound, type Term } from './unify.ts';

const NONE = constructorNamed(OPTION, 'None');
const SOME = constructorNamed(OPTION, 'Some');

/** Rewrites a typed group so that no later pass meets a label. It adds the term of each node that it makes. */
export class Elaboration {
  private readonly calls = new Map<Expr, { placement: Placement; result: Term }>();
  private readonly defaulted = new Map<Expr, { placement: Placement; callee: Term }>();
  private readonly constructs = new Map<Expr, Expr>();
  private readonly patterns = new Map<Pattern, Pattern>();

  constructor(private readonly terms: Map<Binder | Expr | Pattern, Term>) {}

  /** `result` is the type of the call itself. */
  placeCall(call: ExprOf<'apply'>, placement: Placement, result: Term): void {
    if (call.labels || placement.slots.some(({ source }, index) => source !== index))
      this.calls.set(call, { placement, result });
  }

  /** `expr`, of type `callee`, stands where a function without optional parameters is needed. */
  passDefaults(expr: Expr, placement: Placement, callee: Term): void {
    this.defaulted.set(expr, { placement, callee });
  }

  replaceConstruct(written: Expr, intended: Expr): void {
    this.constructs.set(written, intended);
  }

  replacePattern(written: Pattern, intended: Pattern): void {
    this.patterns.set(written, intended);
  }

  patternFor(written: Pattern): Pattern {
    return this.patterns.get(written) ?? written;
  }

  run(group: Group): Group {
    if (this.calls.size + this.defaulted.size + this.constructs.size + this.patterns.size === 0) return group;
    return {
      ...group,
      definitions: group.definitions.map((each) => ({ ...each, value: this.rewrite(each.value) })),
    };
  }

  private rewrite(written: Expr): Expr {
    const [call, defaults] = [this.calls.get(written), this.defaulted.get(written)];
    const whole = this.terms.get(written) as Term;
    let expr = mapChildren(
      this.constructs.get(written) ?? written,
      (child) => this.rewrite(child),
      (pattern) => this.rewritePattern(pattern),
    );
    if (call && expr.kind === 'apply') expr = this.reorder(expr, call.placement, call.result);
    if (!defaults) return this.typed(expr, whole);
    const { span } = expr;
    const callee = this.typed(expr, defaults.callee);
    const bare: ExprOf<'apply'> = { kind: 'apply', callee, arguments: [], span };
    return this.typed(this.reorder(bare, withDefaults(defaults.placement, whole), whole), whole);
  }

  private rewritePattern(written: Pattern): Pattern {
    if (this.patterns.size === 0) return written;
    return mapSubpatterns(this.patternFor(written), (part) => this.rewritePattern(part));
  }

  private reorder(call: ExprOf<'apply'>, { slots, rest }: Placement, result: Term): Expr {
    const { span } = call;
    const gap = slots.findIndex(({ source }) => source === 'later');
    // What a partial call is given is evaluated once, and not at each later call.
    const held: Binding[] = [];
    const hold = (value: Expr): Expr => {
      if (['local', 'global', 'foreign', 'literal'].includes(value.kind)) return value;
      const binder = this.binder(PARAMETER, this.terms.get(value) as Term, value.span);
      held.push({ binder, value });
      return this.use(binder);
    };
    const parameters: Binder[] = [];
    const labels: (Label | undefined)[] = [];
    const argumentFor = ({ label, term, source }: Slot, keep: (value: Expr) => Expr): Expr => {
      if (source === 'default') return this.none(term, span);
      if (source === 'later') {
        const parameter = this.binder(label?.name ?? PARAMETER, term, span);
        parameters.push(parameter);
        labels.push(label);
        return this.use(parameter);
      }
      const value = keep(call.arguments[source] as Expr);
      if (!label?.optional || call.labels?.[source]?.optional) return value;
      return this.typed({ kind: 'construct', constructor: SOME, fields: [value], span: value.span }, term);
    };
    const applied = (
      callee: Expr,
      some: readonly Slot[],
      term: Term,
      keep = (value: Expr): Expr => value,
    ): Expr =>
      this.typed(
        { kind: 'apply', callee, arguments: some.map((slot) => argumentFor(slot, keep)), span },
        term,
      );
    if (gap < 0) return applied(call.callee, slots, rest);
    // What comes before the first gap is passed at once, unless it is all optional, and may set work going.
    const early = slots.slice(0, gap).some(({ label }) => !label?.optional) ? gap : 0;
    const late = slots.slice(early);
    const waiting = late.reduceRight<Term>((to, { label, term }) => arrow(term, to, label), rest);
    const callee = hold(early > 0 ? applied(call.callee, slots.slice(0, early), waiting) : call.callee);
    const body = applied(callee, late, rest, hold);
    return held.reduceRight(
      (inner, binding) => this.typed({ kind: 'let', ...binding, body: inner, span }, result),
      this.typed({ kind: 'fun', parameters, labels, body, span }, result),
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

/** OCaml passes the defaults anew with each argument. That matters only to a function that works in between. */
function withDefaults(placement: Placement, expected: Term): Placement {
  if (!placement.slots.some(({ label }) => label?.isLast)) return placement;
  const [term, rest] = (resolve(expected) as Compound).parts as [Term, Term];
  return { ...placement, slots: [...placement.slots, { label: undefined, term, source: 'later' }], rest };
}

/** The type of a call: a function of the parameters that it leaves out. */
export function resultOf({ slots, rest }: Placement): Term {
  return slots.reduceRight<Term>(
    (to, { label, term, source }) => (source === 'later' ? arrow(term, to, label) : to),
    rest,
  );
}

/** What `~x:e` must give for an optional parameter, which receives an option. */
export function contentsOf(option: Term): Term {
  return (resolve(option) as Compound).parts[0] as Term;
}
